"""One run of each tool on one case. Every colouring is checked against the case itself."""

import json
from pathlib import Path
from typing import Any

import numpy as np

from benchmarks.common import BENCHMARKS
from benchmarks.costs.cases import Case
from benchmarks.costs.watch import watch

Result = dict[str, Any]
_SECONDS_TO_BUILD = 30
"""CP-SAT's limit covers its solve alone. It is killed this much later."""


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
