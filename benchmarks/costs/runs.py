"""One run of each tool on one case. Every colouring is checked."""

import json
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.common import BENCHMARKS, FDCUTS
from benchmarks.costs.cases import Case
from benchmarks.costs.watch import watch

Result = dict[str, Any]
_SECONDS_TO_BUILD = 30
"""A run is killed this long after its limit, which for CP-SAT covers the solve alone."""
_KEPT = "feasible", "cost", "lower", "certified", "certified_by", "by_cliques", "by_cycles"


def run_fdcuts(case: Case, folder: Path, seconds: float) -> Result:
    """Return the bounds of `assign`, and the wall times of that command and of `verify`."""
    certificate, (graph, *flags) = str(folder / "proof.json"), case.arguments
    asked = ["--time-limit", str(seconds), "--certificate", certificate, "--format", "json"]
    done = watch([*FDCUTS, "assign", graph, *flags, *asked], seconds + _SECONDS_TO_BUILD)
    measured = {"seconds": done.seconds, "megabytes": done.megabytes, "killed": done.killed}
    if done.killed:
        return {**dict.fromkeys(_KEPT), **measured, "verdict": "none", "verify": 0}
    document = json.loads(done.output)
    run = document["runs"][0]
    checked = watch([*FDCUTS, "verify", graph, certificate, *flags], 10 * seconds)
    return {
        **{key: run[key] for key in _KEPT},
        **measured,
        "verdict": checked.output.partition(":")[0],
        "verify": checked.seconds,
        "environment": document["environment"],
    }


def run_cpsat(case: Case, folder: Path, seconds: float, python: str) -> Result:
    """Return CP-SAT's best cost and bound, and the seconds of its solve."""
    (path := folder / "problem.json").write_text(json.dumps(case.for_peer))
    script = BENCHMARKS / "peers" / "assign_cpsat.py"
    done = watch([python, str(script), str(path), str(seconds)], seconds + _SECONDS_TO_BUILD)
    said = [json.loads(line) for line in done.output.splitlines()]
    if not said:
        raise SystemExit(f"{python} could not run {script}")
    costs = [_cost(case, np.array(line["coloring"])) for line in said if "coloring" in line]
    return {
        "version": said[0]["version"],
        "cost": min(costs, default=None),
        "lower": max((line["lower"] for line in said if "lower" in line), default=None),
        "seconds": round(said[-1].get("ended", seconds), 2),
        "megabytes": done.megabytes,
        "core": done.core,
        "killed": done.killed,
    }


def _cost(case: Case, coloring: np.ndarray[Any, Any]) -> int:
    """Return a colouring's cost. For the sum, it may use colours that could not be optimal."""
    problem = case.problem
    if "cost" not in case.for_peer and not np.equal(*coloring[problem.graph.edges.T]).any():
        return int((coloring + 1).sum())
    if fault := problem.fault_of(coloring):
        raise SystemExit(f"a colouring {fault}")
    return problem.cost_of(coloring)
