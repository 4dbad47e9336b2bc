"""A probe of the annealing for cheap colourings."""

import numpy as np

from benchmarks.probes import Work, probe
from fdcuts_cli.checker.costs.problem import least_sum_problem
from fdcuts_cli.costs.colorings.walk import Climate, Walk
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.controls import Controls


@probe("ANNEALING_STEP", 500, 0.05)
def annealing(graph: Graph) -> Work:
    prices = np.full(graph.n, 7.0)
    walk = Walk(least_sum_problem(graph), np.arange(12), prices, 0.1, Controls().random)
    return lambda: walk.run(Climate(temperature=0.4, uncolored=5, rise=0.01, haste=0), 0.1)
