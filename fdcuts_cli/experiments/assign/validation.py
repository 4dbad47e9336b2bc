"""Checks an `assign` run against its problem."""

import math

import numpy as np

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.checker.costs.verify import verify_costs
from fdcuts_cli.experiments.assign.answer import answered, units_in
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.records.assign_run import AssignRun
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.records.cost_certificate import or_infinity

_FINAL_SECONDS, _STORED_SECONDS = 1.0, 2.0
"""How long the checker gets to reject a proof. A whole check can take as long as the search."""


def fault_in(run: AssignRun, instance: Instance, stored: bool) -> str | None:
    """Return what is wrong with a run, or None. A final or `stored` proof goes to the checker."""
    if not run.has_result or instance.costs is None:
        claims = run.feasible, run.cost, run.lower, run.certified, run.coloring
        return None if run.status == "error" and claims == (None,) * 5 else "it is incomplete"
    problem = instance.costs.problem
    if run.digest != problem.digest:
        return "it is about another problem"
    if fault := _coloring_fault(run, problem) or _bounds_fault(run, problem):
        return fault
    due = answered(run, instance.costs)
    if run.cost != due.cost:
        return f"its colouring costs {due.cost}, not {run.cost}"
    if run != due:
        return "its answer does not follow from its colouring and its bounds"
    if run.status == "interrupted" and not stored:  # the search goes on
        return None
    seconds = _STORED_SECONDS if stored else _FINAL_SECONDS
    verdict = verify_costs(problem, to_json(run.certificate()), seconds)
    return f"its proof is rejected: {verdict.reason}" if verdict.status == "rejected" else None


def _coloring_fault(run: AssignRun, problem: CostProblem) -> str | None:
    if run.coloring is None:
        return None
    colors = [min(max(color, -1), len(problem.colors)) for color in run.coloring]
    fault = problem.fault_of(np.array(colors, np.int64))
    return fault and f"its colouring {fault}"


def _bounds_fault(run: AssignRun, problem: CostProblem) -> str | None:
    for value in run.certified, run.lower:
        if value is not None and not (
            abs(value) < math.inf and problem.value(units_in(problem, value)) == value
        ):
            return f"its bound of {value} is no multiple of {problem.value(1)}"
    certified, lower, cost = map(or_infinity, (run.certified, run.lower, run.cost))
    if not certified <= lower <= cost or certified < lower == math.inf:
        return (
            f"its bounds are out of order: certified {run.certified}, lower {run.lower}, "
            f"cost {run.cost}"
        )
    if run.status == "optimal" and not lower == cost < math.inf:
        return "it is called optimal, and its bound does not meet its cost"
    if run.status == "infeasible" and run.certified is not None:
        return "it is called infeasible, and no proof says so"
    return None
