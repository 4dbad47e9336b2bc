"""What `--separate` and `--minimize sum` add to a `bench` row."""

import math
from collections.abc import Sequence
from dataclasses import replace

from fdcuts_cli.experiments.bench.rows import without_noise
from fdcuts_cli.records.runs import BenchRun, known
from fdcuts_cli.relaxation.lp.separation.rounds import Separated
from fdcuts_cli.workers.worker import Outcome


def with_rounds(row: BenchRun, outcomes: Sequence[Outcome]) -> BenchRun:
    """Add the last repeat's rounds. Each LP value is a bound, so a stopped row keeps its last."""
    state: Separated | None = outcomes[-1].value and outcomes[-1].value.separated
    if state is None or not state.rounds or row.status == "error":
        return row
    rounds = [replace(r, bound=known(without_noise(r.bound))) for r in state.rounds]
    cuts, bound = sum(r.cuts for r in rounds), rounds[-1].bound
    row = replace(
        row,
        rounds=rounds,
        cut_rows=cuts,
        cuts_added=cuts + state.in_tree,
        seconds=replace(row.seconds, separate=round(state.seconds, 6)),
        **known(state.size)._asdict(),
    )
    if state.status == "too-large" and not row.integer:
        row = replace(row, status="too-large", note=state.note)
    if row.status != "optimal" and (not row.integer or bound > known(row.bound)):
        return replace(row, bound=bound, bound_from="lp", colors=math.ceil(bound))
    return row


def on_the_sum(row: BenchRun) -> BenchRun:
    """Empty every field that a reader would take for a number of colours."""
    seeds = [replace(seed, colors=None, whole_bound=seed.colors) for seed in row.seeds]
    if row.bound_from == "reduction" and row.n:  # it knows only that each vertex costs 1
        row = replace(row, bound=None, bound_from=None, colors=None)
    return replace(row, colors=None, whole_bound=row.colors, base_bound=None, seeds=seeds)
