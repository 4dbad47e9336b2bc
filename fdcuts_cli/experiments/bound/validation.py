"""Checks a `bound` run against its graph and its problem."""

import math
from dataclasses import replace

import numpy as np

from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.experiments.bound.answer import answered
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.certificate import Proof
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.records.runs import BoundRun

_ANSWER = ("colorable", "edge_class", "certified", "lower", "upper", "coloring", "color_names")
_CHECK_SECONDS = 2.0
"""Anyone may have edited a stored row, so the checker gets this long to reject its proof."""


def fault_in(run: BoundRun, instance: Instance, stored: bool) -> str | None:
    """Return what is wrong with a run, or None. A `stored` run's proof goes to the checker too."""
    if run.status == "error" and (run.certified, run.lower, run.upper, run.derived) == (None,) * 4:
        return None if run.colorable is None else "it is incomplete"
    if instance.graph is None:
        return "it is incomplete"
    problem, searched = instance.problem, run.as_searched()
    if run.problem != problem.identity:
        return "it is about another problem"
    return (
        _bounds_fault(problem.graph, searched)
        or _answer_fault(problem, run, searched)
        or (_rejection(problem, run) if stored else None)
    )


def _bounds_fault(graph: Graph, run: BoundRun) -> str | None:
    if run.proof is None or run.coloring is None or run.cut_bound is None:
        return "it is incomplete"
    if run.certified is None or run.lower is None or run.upper is None:
        return "it lacks a bound"
    if not (run.certified <= run.lower <= run.upper and run.cut_bound <= run.upper):
        return (
            f"its bounds are out of order: cut bound {run.cut_bound:g}, "
            f"certified {run.certified}, lower {run.lower}, upper {run.upper}"
        )
    if run.lower > run.certified and run.lower_by != "SAT":
        return "nothing stands behind its lower bound"
    if run.status == "optimal" and run.lower < run.upper:
        return "it is called optimal, and its bounds do not meet"
    return _coloring_fault(graph, run.coloring, run.upper) or _proof_fault(
        graph, run.proof, run.certified
    )


def _answer_fault(problem: DerivedProblem, run: BoundRun, searched: BoundRun) -> str | None:
    """Return a fault unless the answer follows from the derived graph and meets the problem."""
    due = answered(replace(searched, colorable=None, edge_class=None), problem)
    if any(getattr(run, key) != getattr(due, key) for key in _ANSWER):
        return "its answer does not follow from its bounds"
    if problem.identity and run.coloring:
        names = run.color_names or list(map(str, range(len(run.coloring))))
        if not problem.is_met([names[color] for color in run.coloring]):
            return "its colouring does not do what was asked"
    return None


def _coloring_fault(graph: Graph, coloring: list[int], upper: int) -> str | None:
    if len(coloring) != graph.n or not 0 <= upper <= graph.n or set(coloring) != set(range(upper)):
        return f"its colouring does not give {graph.n} vertices {upper} colours"
    ends = np.array(coloring, dtype=np.int64)[graph.edges]
    return "its colouring is not proper" if (ends[:, 0] == ends[:, 1]).any() else None


def _proof_fault(graph: Graph, proof: Proof, certified: int) -> str | None:
    """Return a fault that is cheap to see. A full check can take as long as the search did."""
    vertices, capacity = proof.weighting.vertices, proof.weighting.capacity
    if capacity < 1 or not all(1 <= v <= graph.n for v in vertices):
        return "its proof does not fit the graph"
    stated = -(-sum(proof.weighting.weights) // capacity) + len(proof.mycielski)
    if proof.version == 1 and stated != certified:
        return f"its proof gives {stated} colours, not {certified}"
    if capacity == 1 and graph.subgraph([v - 1 for v in vertices]).m < math.comb(len(vertices), 2):
        return "its clique lacks an edge"
    return None


def _rejection(problem: DerivedProblem, run: BoundRun) -> str | None:
    from fdcuts_cli.checker.verify import verify

    verdict = verify(
        problem.asked, to_json(run.certificate()), _CHECK_SECONDS, None, problem.original
    )
    return f"its proof is rejected: {verdict.reason}" if verdict.status == "rejected" else None
