"""How far each kind of cut takes the LP, for χ and for the sum of colours: `make cut-strength`."""

import argparse
import json
from itertools import groupby
from typing import Any

from benchmarks.common import BENCHMARKS, RESULTS, publish, run_json
from fdcuts_cli.inputs import catalog
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import describe_environment, or_dash

SUMS = json.loads((BENCHMARKS / "reference-sums.json").read_text())
Run = dict[str, Any]


def bench(*arguments: object) -> tuple[list[list[Run]], str]:
    """Return each graph's runs, and where they were measured."""
    document = run_json("bench", *arguments)
    by_graph = groupby(document["runs"], lambda run: run["instance"])
    return [list(runs) for _, runs in by_graph], describe_environment(document["environment"])


def shown(run: Run, digits: int) -> str:
    return or_dash(run["bound"], f".{digits}f") + ("" if run["status"] == "optimal" else "+")


def root_bounds(*limits: object) -> Table:
    families = "odd-cycle", "weighted", "exact"
    chosen = "--cuts", ",".join(families), "--reduce", "--optimum"
    graphs, machine = bench(*catalog.paper_names(), *chosen, *limits)
    rows, reached = [], [0] * len(families)
    for runs in graphs:
        lower, upper = (runs[0]["optimum"][side] for side in ("lower", "upper"))
        chi = str(upper) if lower == upper else f"{lower}..{upper}"
        rows.append([runs[0]["instance"], str(runs[0]["n"]), *(shown(r, 4) for r in runs), chi])
        reached = [
            count + (run["colors"] == upper) for count, run in zip(reached, runs, strict=True)
        ]
    rows.append(["proves χ on", "", *map(str, reached), str(len(graphs))])
    higher = sum(exact["bound"] > weighted["bound"] + 1e-4 for _, weighted, exact in graphs)
    more = [
        exact["instance"] for _, weighted, exact in graphs if exact["colors"] > weighted["colors"]
    ]
    notes = [
        "+ marks a partial search: a better cut may exist.",
        f"exact is above weighted on {higher} graphs, and proves a further colour on "
        f"{', '.join(more) or 'none'}.",
        f"Options: {' '.join(map(str, (*chosen, *limits)))}. {machine}",
    ]
    headers = ["graph", "n", "the paper's odd-cycle", "weighted", "exact", "χ"]
    return Table(headers, rows, caption="LP bounds on χ in the edge model.", notes=notes)


def sums(*limits: object) -> Table:
    chosen = "--minimize", "sum", "--model", "fd", "--separate", "root", "--solver", "highs"
    graphs, machine = bench(*SUMS["small"], "--cuts", "clique,clique+exact", *chosen, *limits)
    rows, proved, above = [], 0, 0
    for clique, exact in graphs:
        survey, best = SUMS["graphs"][clique["instance"]]
        if max(clique["whole_bound"], exact["whole_bound"]) > best:
            raise SystemExit(f"the bound on {clique['instance']} is above a published colouring")
        proved, above = (
            proved + (exact["whole_bound"] == best),
            above + (exact["whole_bound"] > survey),
        )
        cells = [clique["instance"], str(clique["n"])]
        for run in clique, exact:
            cells += [shown(run, 2), str(len(run["rounds"])), f"{run['seconds']['solve']:.2f}"]
        rows.append([*cells, str(survey), str(best)])
    notes = [
        "+ marks rounds that met the time limit, or a search for exact cuts that is partial. Exact "
        "cuts are separated by a heuristic, so a violated one may remain without the mark too.",
        f"Rounded up, clique+exact meets the best sum on {proved} of the {len(rows)} graphs, "
        f"and is above the survey's bound on {above}. Later papers have better ones.",
        SUMS["source"],
        f"Options: {' '.join(map(str, (*chosen, *limits)))}. {machine}",
    ]
    headers = ["graph", "n", "clique", "rounds", "solve (s)", "clique+exact", "rounds", "solve (s)"]
    caption = "LP bounds on the least sum of colours, counted from 1."
    return Table([*headers, "survey's bound", "best sum"], rows, caption=caption, notes=notes)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1, help="at most one per core")
    parser.add_argument("--time-limit", type=float, default=12)
    given = parser.parse_args()
    limits = "--time-limit", given.time_limit, "--jobs", given.jobs
    publish([root_bounds(*limits), sums(*limits)], RESULTS / "relaxation/cut-strength.md")


if __name__ == "__main__":
    main()
