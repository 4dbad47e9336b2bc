"""Decides what a row of `bench --integer` may claim, from its branch and bounds."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import median, median_high, median_low

from fdcuts_cli.experiments.bench.integer_task import Branched
from fdcuts_cli.experiments.bench.rows import failed, infeasible, noted, with_times, without_noise
from fdcuts_cli.experiments.bench.tasks import Plan
from fdcuts_cli.records.runs import BenchRun, SeedRun, Spread, Spreads
from fdcuts_cli.workers.worker import STATUS_OF, Outcome

_LATE_SECONDS = 0.5
"""A solver that ends later than this after the limit counts as stopped, as an LP's would be."""
_ONE_SEED = "the solver's seed did not vary, so the repeats show no spread over seeds"


@dataclass(frozen=True)
class _Seed:
    """One seed's verdict, and what else the row needs of it."""

    run: SeedRun
    bound: float
    bound_from: str
    build_seconds: float
    note: str


def _judge(seed: int, outcome: Outcome, plan: Plan, allowed: float) -> _Seed:
    state: Branched = outcome.value or Branched(outcome.seconds, plan.environment)
    bound, done = without_noise(state.dual_bound), outcome.status == "done"
    if bound is not None and state.incumbent is None:  # the program may have too few colours
        bound = min(bound, plan.ceiling + 1.0)
    colors = None if bound is None else math.ceil(bound)
    seconds = state.seconds if done else max(0.0, outcome.seconds - state.build_seconds)
    status, note = "time-limit", "stopped at the time limit"
    if not done:
        status, note = STATUS_OF[outcome.status], outcome.message
    elif state.status == "optimal" and (colors is None or colors != state.incumbent):
        note = "the solver stopped before its bound met a colouring"
    elif state.status == "optimal" and state.build_seconds + seconds <= allowed + _LATE_SECONDS:
        status, note, bound = "optimal", "", float(colors or 0)
    elif state.status != "optimal" and outcome.seconds < 0.9 * allowed - _LATE_SECONDS:
        note = "" if state.notes else "the solver stopped before the time limit"
    source, floor = "solver", plan.reduction.lower
    if bound is None or bound < round(float(floor), 7):  # the solver's has 7 decimals
        source, bound, colors = "reduction", float(floor), math.ceil(floor)
    run = SeedRun(
        seed=seed,
        status=status,
        colors=colors,
        incumbent=state.incumbent,
        root_bound=without_noise(state.root_bound),
        nodes=state.nodes,
        seconds=round(seconds, 6),
        bound_from=source,
    )
    return _Seed(run, bound, source, state.build_seconds, note)


def is_final(outcome: Outcome) -> bool:
    """Return whether a solve makes other seeds needless. A stop at a limit does not."""
    verdict = outcome.value.status if outcome.value else ""
    return outcome.status == "error" or verdict in ("infeasible", "unsound")


def with_solves(
    row: BenchRun, plan: Plan, outcomes: Sequence[Outcome], first_seed: int, allowed: float
) -> BenchRun:
    """Add the medians over all seeds. The row is optimal only if every seed finished.

    A stopped seed counts with the time and the nodes that it had used. A seed's bound is the
    larger of the solver's and the reduction's. Of two middle bounds, the weaker is taken.
    """
    seeds = [_judge(first_seed + i, outcome, plan, allowed) for i, outcome in enumerate(outcomes)]
    runs = [seed.run for seed in seeds]
    states: list[Branched] = [outcome.value for outcome in outcomes if outcome.value]
    row = with_times(
        row, build=[seed.build_seconds for seed in seeds], solve=[run.seconds for run in runs]
    )
    if states:
        row = replace(row, environment=states[-1].environment, solver_settings=_settings(states))
    if outcomes[-1].status == "error":
        return failed(row, outcomes[-1].message)
    if any(state.status == "unsound" for state in states):
        return failed(row, "the solver's incumbent is not a colouring, so its bound is withdrawn")
    if is_final(outcomes[-1]):
        return infeasible(row, plan)
    if contradiction := _contradiction(runs, plan):
        return failed(row, contradiction)

    stopped = [seed for seed in seeds if seed.run.status != "optimal"]
    incumbent = median_high(math.inf if run.incumbent is None else run.incumbent for run in runs)
    roots = [run.root_bound for run in runs if run.root_bound is not None]
    row = replace(
        _with_nodes(row, runs),
        status=stopped[0].run.status if stopped else "optimal",
        incumbent=None if incumbent == math.inf else int(incumbent),
        root_bound=median_low(roots) if len(roots) == len(runs) else None,
        finished=len(runs) - len(stopped),
        seeds=runs if len(runs) > 1 else [],
    )
    if row.minimize == "sum":
        found = (state.coloring for state in states if state.incumbent == row.incumbent)
        row = replace(row, coloring=next(found, None))
    by_strength = sorted(seeds, key=lambda seed: (seed.bound_from == "solver", seed.bound))
    middle = by_strength[(len(seeds) - 1) // 2]
    row = replace(row, bound=middle.bound, bound_from=middle.bound_from, colors=middle.run.colors)
    row = noted(row, *(seed.note for seed in stopped), *(n for s in states for n in s.notes))
    used = [state.settings["seed"] for state in states if "seed" in state.settings]
    return noted(row, _ONE_SEED) if len(used) > len(set(used)) else row


def _settings(states: Sequence[Branched]) -> dict[str, str]:
    """Return the solver's settings. Values that differ between seeds are joined by slashes."""
    return {
        key: "/".join(dict.fromkeys(s.settings[key] for s in states if key in s.settings))
        for state in states
        for key in state.settings
    }


def _contradiction(runs: Sequence[SeedRun], plan: Plan) -> str:
    """Return a note if some seed's bound is above a checked colouring, and otherwise nothing."""
    claimed = max(math.ceil(max(run.colors or 0, run.root_bound or 0)) for run in runs)
    colorings = [plan.greedy_colors, *(run.incumbent for run in runs)]
    enough = min(filter(None, colorings), default=claimed)
    if claimed <= enough:
        return ""
    return f"the bound of {claimed} is withdrawn: a checked colouring has {enough} colours"


def _with_nodes(row: BenchRun, runs: Sequence[SeedRun]) -> BenchRun:
    counts = [run.nodes for run in runs if run.nodes is not None]
    if len(counts) < len(runs):  # a median of the rest would favour the seeds that finished
        return row
    middle = median(counts)
    row = replace(row, nodes=int(middle) if middle == int(middle) else middle)
    if len(counts) < 2:
        return row
    nodes = Spread(min=min(counts), max=max(counts), runs=len(counts))
    return replace(row, spread=replace(row.spread or Spreads(), nodes=nodes))


def of_empty_graph(row: BenchRun) -> BenchRun:
    """Return the row of a graph with no vertices, which needs no solver."""
    return replace(row, incumbent=0, finished=row.options.repeat)
