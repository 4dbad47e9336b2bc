"""Do the paper's cuts help branch and bound? `make integer-study`.

Each comparison is between two configurations that differ in one thing, on the same graphs and
seeds. The defaults are 17 configurations of 23 graphs, with 3 seeds of 4 s each.
"""

import argparse
import math
from collections.abc import Callable, Iterator, Sequence
from itertools import product
from pathlib import Path
from statistics import fmean
from typing import NamedTuple

from benchmarks.common import BENCHMARKS, RESULTS, run_json
from fdcuts_cli.records.codec import from_json, to_json
from fdcuts_cli.records.runs import BenchRun, Environment, SeedRun
from fdcuts_cli.report.table import Table, render_tables
from fdcuts_cli.report.text import describe_environment, json_document, or_dash, short_count
from fdcuts_cli.support.files import write_file

TIME_SHIFT, NODE_SHIFT = 1, 10
DETECTION_OFF = {"highs": "mip_detect_symmetry=false", "scip": "misc/usesymmetry=0"}
CUTS = {
    "none": ("--cuts", "none"),
    "beforehand": ("--cuts", "odd-cycle"),
    "tree": ("--cuts", "odd-cycle", "--separate", "tree"),
}


class Setting(NamedTuple):
    """One configuration. `detection` is the solver's own search for symmetry."""

    solver: str
    model: str = "edge"
    detection: str = "on"
    clique: str = "free"
    cuts: str = "none"

    def flags(self) -> list[str]:
        flags = ["--solver", self.solver, "--model", self.model, *CUTS[self.cuts]]
        flags += ["--symmetry", "clique"] * (self.clique == "fixed")
        return flags + ["--solver-option", DETECTION_OFF[self.solver]] * (self.detection == "off")


Study = dict[Setting, dict[str, BenchRun]]
"""Each configuration's run on each graph."""


def settings(solvers: Sequence[str]) -> Iterator[Setting]:
    bases = ("on", "free"), ("off", "free"), ("on", "fixed")
    for solver, (detection, clique), cuts in product(solvers, bases, CUTS):
        if cuts != "tree" or solver == "scip":
            yield Setting(solver, "edge", detection, clique, cuts)
    for clique in ("free", "fixed") if "highs" in solvers else ():
        yield Setting("highs", "representatives", clique=clique)


def shifted_mean(values: Sequence[float], shift: float) -> float | None:
    """Return the shifted geometric mean."""
    return math.exp(fmean(math.log(v + shift) for v in values)) - shift if values else None


def solves(runs: dict[str, BenchRun]) -> dict[tuple[str, int], SeedRun]:
    """Return each graph's solve with each seed."""
    return {(graph, seed.seed): seed for graph, run in runs.items() for seed in run.seeds}


def solved(run: BenchRun | SeedRun) -> bool:
    return run.status == "optimal"


def summary(study: Study, limit: float) -> Table:
    """Return a table with one line for each configuration."""
    rows = []
    for number, (setting, runs) in enumerate(study.items(), 1):
        each = solves(runs).values()
        mean = shifted_mean([run.seconds if solved(run) else limit for run in each], TIME_SHIFT)
        done = sum(map(solved, each))
        bounds = sum(run.colors or 0 for run in runs.values())
        time = "≥" * (done < len(each)) + or_dash(mean, ".2f")
        rows.append([str(number), *setting, f"{done} of {len(each)}", time, str(bounds)])
    headers = ["no.", *Setting._fields, "solved", "time (s)", "sum of\nbounds"]
    notes = [
        f"A solve is one graph with one seed. Means are geometric, shifted by {TIME_SHIFT} s and "
        f"by {NODE_SHIFT} nodes. Time is the solve's, separation included, and an unsolved one "
        "counts as the whole limit. Bounds are medians over the seeds, and are not certified."
    ]
    return Table(headers, rows, (1, 2, 3, 4, 5), "The configurations.", notes)


def comparisons(study: Study, axis: str, caption: str) -> Table:
    """Compare each configuration with the one that has the default value on `axis`."""
    others = [field for field in Setting._fields if field != axis]
    rows = []
    for setting, runs in study.items():
        base = setting._replace(**{axis: Setting._field_defaults[axis]})
        if base == setting or base not in study:
            continue
        before, after = solves(study[base]), solves(runs)
        both = [key for key in after if solved(after[key]) and solved(before[key])]

        def change(measure: Callable[[SeedRun], float], shift: int, spec: str) -> str:
            sides = ([measure(side[key]) for key in both] for side in (before, after))  # noqa: B023
            return " → ".join(or_dash(shifted_mean(values, shift), spec) for values in sides)

        nodes = [(before[key].nodes or 0, after[key].nodes or 0) for key in both]
        rows.append(
            [
                *(getattr(setting, field) for field in (*others, axis)),
                " → ".join(str(sum(map(solved, side.values()))) for side in (before, after)),
                str(len(both)),
                change(lambda run: run.nodes or 0, NODE_SHIFT, ".0f"),
                f"{sum(b < a for a, b in nodes)} : {sum(b > a for a, b in nodes)}",
                change(lambda run: run.seconds, TIME_SHIFT, ".2f"),
            ]
        )
    headers = [*others, axis, "solved", "by both", "nodes", "fewer : more", "time (s)"]
    note = "Nodes and time are over the solves that both finished."
    return Table(headers, rows, range(5), caption, [note])


def by_graph(study: Study, caption: str, cell: Callable[[BenchRun], str]) -> Table:
    """Return a table with a line for each graph, and a column for each number of the summary."""
    graphs = next(iter(study.values()))
    rows = [[graph, *(cell(runs[graph]) for runs in study.values())] for graph in graphs]
    return Table(["graph", *(str(i + 1) for i in range(len(study)))], rows, caption=caption)


def time_or_bounds(run: BenchRun) -> str:
    if solved(run):
        return f"{run.seconds.solve:.2f}"
    return f"[{run.colors}{'*' * (run.bound_from == 'reduction')},{or_dash(run.incumbent)}]"


def node_count(run: BenchRun) -> str:
    return "-" if run.nodes is None else "≥" * (not solved(run)) + short_count(round(run.nodes))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("graphs", nargs="*", help="by default, the paper's")
    parser.add_argument("--solvers", nargs="+", choices=DETECTION_OFF, default=list(DETECTION_OFF))
    parser.add_argument("--time-limit", type=float, default=4)
    parser.add_argument("--max-cycles", type=int, default=200)
    parser.add_argument("--repeat", type=int, default=3, choices=range(2, 101), metavar="SEEDS")
    parser.add_argument("--jobs", type=int, default=1)
    parser.add_argument("--out", type=Path, default=BENCHMARKS.parent / "build/integer-study")
    parser.add_argument(
        "--results", type=Path, default=RESULTS / "relaxation", help="where the tables go"
    )
    given = parser.parse_args()
    graphs = given.graphs or [r["name"] for r in run_json("instances", "list", "--paper")["runs"]]
    shared = ["--integer", "--colors", "auto"]
    for name in ("time_limit", "max_cycles", "repeat"):
        shared += [f"--{name.replace('_', '-')}", str(getattr(given, name))]

    study: Study = {}
    environment: Environment = {}
    for setting in settings(given.solvers):
        where = "--jobs", given.jobs, "--out", given.out
        document = run_json("bench", *graphs, *shared, *setting.flags(), *where)
        environment |= document["environment"]
        study[setting] = {run["instance"]: from_json(BenchRun, run) for run in document["runs"]}

    first = summary(study, given.time_limit)
    first.notes.append(f"Options: {' '.join(shared)}. {describe_environment(environment)}")
    answers = [
        first,
        comparisons(study, "cuts", "From no cuts to the paper's odd-cycle cuts."),
        comparisons(study, "detection", "From the solver's symmetry detection to none."),
        comparisons(study, "clique", "From free colours to a fixed clique."),
    ]
    times = (
        "Median seconds by configuration, or [lower bound, incumbent] if a seed met the limit. "
        "* marks the LP's bound, where the solver had no better one."
    )
    details = by_graph(study, times, time_or_bounds), by_graph(study, "Median nodes.", node_count)
    runs = [to_json(run) for by_name in study.values() for run in by_name.values()]
    write_file(given.results / "integer-study.json", json_document(environment, runs))
    write_file(given.results / "integer-study.md", render_tables([*answers, *details], "markdown"))
    print(render_tables(answers, "table"))


if __name__ == "__main__":
    main()
