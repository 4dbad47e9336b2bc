"""Probes of the clause proofs' costs, in the manner of `speed/operation_times.py`."""

import numpy as np

from benchmarks.probes import Work, probe
from fdcuts_cli.chromatic.clauses import trim
from fdcuts_cli.chromatic.sat import SatColoring
from fdcuts_cli.graphs.graph import Graph


def _refutation(graph: Graph) -> tuple[SatColoring, bytes]:
    problem = SatColoring(graph, 5, [0], logged=True)
    while (answer := problem.step()) is None:
        pass
    log = problem.take_log()
    assert log and not answer, "the probe's graph must need over 5 colours"
    return problem, log


@probe("TRIM_BYTE", 110, 0.15)
def reading_a_log(graph: Graph) -> Work:
    problem, log = _refutation(graph)
    return lambda: next(trim.trim(problem.formula, problem.variables.size, log))


@probe("TRIM_STEP", 110, 0.15)
def trimming(graph: Graph) -> Work:
    problem, log = _refutation(graph)
    return lambda: sum(trim.trim(problem.formula, problem.variables.size, log))


@probe("PACK_NUMBER", 500, 0.5)
def packing(graph: Graph) -> Work:
    literals = np.random.default_rng(0).integers(1, graph.n, 200_000, dtype=np.int32)
    return lambda: sum(trim._pack(literals, np.full(10_000, 20), np.full(10_000, 10_000)))
