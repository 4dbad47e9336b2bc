"""Probes of the searches for weightings, colourings and Mycielski steps, and of SAT."""

import sys
from itertools import islice

import numpy as np

from benchmarks.probes import Work, probe
from fdcuts_cli.algorithms.coloring.tabucol import TabuCol
from fdcuts_cli.algorithms.stable.exact import heaviest_stable_set
from fdcuts_cli.algorithms.stable.master import Master
from fdcuts_cli.algorithms.stable.tabu import heavy_stable_sets
from fdcuts_cli.chromatic.mycielski import MycielskiSearch
from fdcuts_cli.chromatic.sat import SatColoring
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.shrink import shrink
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.controls import Controls


@probe("CALL", 3, 1)
@probe("VERTEX", 3000, 0.002)
@probe("EDGE", 1000, 0.5)
def shrinking(graph: Graph) -> Work:
    return lambda: shrink(graph, 3).cost


@probe("CELL", 1000, 0.5)
def taking_a_subgraph(graph: Graph) -> Work:
    def work() -> float:
        graph.subgraph(range(100))
        return graph.m * seconds_per.CELL

    return work


@probe("STABLE_TABU_STEP", 500, 0.5)
def stable_tabu(graph: Graph) -> Work:
    adjacent, ones, random = graph.matrix(), np.ones(graph.n), Controls().random
    return lambda: heavy_stable_sets(adjacent, ones, graph.n // 5, graph.n // 2, random)[1]


@probe("STABLE_EXACT_CALL", 5, 0.5)
@probe("STABLE_EXACT_STEP", 300, 0.5)
def exact_search(graph: Graph) -> Work:
    adjacent, weights = graph.matrix(), np.random.default_rng(0).integers(1, 1000, graph.n)
    return lambda: sum(heaviest_stable_set(adjacent, weights, 0))


@probe("PIVOT PIVOT_NONZERO", 200, 0.5)
def master_lp(graph: Graph) -> Work:
    sets = heavy_stable_sets(graph.matrix(), np.ones(graph.n), 800, 5, Controls().random)[0]

    def work() -> float:
        master, predicted = Master(graph.n), 0.0
        for columns in np.eye(graph.n, dtype=bool), *np.split(sets, 16):
            master.add(columns, graph.n)
            predicted += sum(master.solve())
        return predicted

    return work


@probe("COLOR_STEP", 500, 0.5)
def tabu_moves(graph: Graph) -> Work:
    tabu = TabuCol(graph, Controls())
    return lambda: tabu.run(np.full(graph.n, -1), 48, 50_000)[2]


@probe("MYCIELSKI_STEP", 500, 0.1)
def trying_apexes(graph: Graph) -> Work:
    search = MycielskiSearch(SearchState(graph))
    return lambda: sum(islice(search.top_down(search.everything), 40))


@probe("SAT_CLAUSE", 1000, 0.05)
def building_a_formula(graph: Graph) -> Work:
    return lambda: sum(SatColoring(graph, 10, ()).building)


@probe("SAT_CONFLICT SAT_CONFLICT_CLAUSE SAT_PROPAGATION", 300, 0.1)
def sat_conflicts(graph: Graph) -> Work:
    def work() -> float:
        problem = SatColoring(graph, 8, ())
        predicted = sum(problem.building)
        for _ in range(4):
            if problem.step() is not None:
                sys.exit("the SAT probe's question was answered before its conflicts were spent")
            predicted += problem.cost
        return predicted

    return work
