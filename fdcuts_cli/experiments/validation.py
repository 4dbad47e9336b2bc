"""The one check that every result passes before it is stored, written, printed or returned.

It holds a row against the graph of the job that asked for it, wherever the row was computed.
"""

import math
from dataclasses import replace

import numpy as np

from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.experiments.bound.answer import answered
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Job, Result
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.certificate import Proof
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.records.runs import BoundRun, RunT

_ANSWER = ("colorable", "edge_class", "certified", "lower", "upper", "coloring", "color_names")
_CHECK_SECONDS = 2.0
"""Anyone may have edited a stored row, so the checker gets this long to reject its proof."""


def admit(job: Job[RunT], result: Result[RunT]) -> Result[RunT]:
    """The result if it is sound, and otherwise an error with no bounds that says what was wrong."""
    if not (fault := _fault(job.instance, result)):
        return result
    note = f"a result was refused, because {fault}"
    return replace(result, run=job.experiment.failed(job.instance, result.row, note))


def _fault(instance: Instance, result: Result[RunT]) -> str | None:
    graph, run = instance.graph, result.run
    wanted = (graph.n, graph.m, graph.checksum) if graph else (None, None, None)
    if (run.n, run.m, run.checksum) != wanted:
        return "it is about another graph"
    if not isinstance(run, BoundRun):
        return None
    if run.status == "error" and (run.certified, run.lower, run.upper, run.derived) == (None,) * 4:
        return None if run.colorable is None else "it is incomplete"
    if graph is None:
        return "it is incomplete"
    problem, searched = instance.problem, run.as_searched()
    if run.problem != problem.identity:
        return "it is about another problem"
    return (
        _bounds_fault(problem.graph, searched)
        or _answer_fault(problem, run, searched)
        or (_rejection(problem, run) if result.stored else None)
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
    """What the user sees must follow from the derived graph, and must meet the question itself."""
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
    """What shows at a glance. Checking a whole proof can take as long as finding it."""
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
