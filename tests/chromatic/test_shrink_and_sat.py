import networkx as nx
import numpy as np
import pytest
from oracles import (
    as_networkx,
    chromatic_number,
    random_graph,
)

from fdcuts_cli.algorithms.coloring.dsatur import dsatur
from fdcuts_cli.chromatic.sat import SatColoring
from fdcuts_cli.graphs.first_fit import extend
from fdcuts_cli.graphs.shrink import shrink


@pytest.mark.parametrize("seed", range(25))
def test_shrinking_and_sat_against_brute_force(seed):
    graph = random_graph(seed, 6, 9)
    chi = chromatic_number(graph)
    clique = nx.max_weight_clique(as_networkx(graph), None)[0][: seed % 4]
    for k in range(chi + 2):
        shrunk = shrink(graph, k)
        assert max(k, chromatic_number(shrunk.graph)) == max(k, chi)
        inner = dsatur(shrunk.graph)
        colors = extend(shrunk, np.array(inner))
        assert all(colors[u] != colors[v] for u, v in graph.edges)
        assert colors.max() < max(k, len(set(inner)))
        assert SatColoring(graph, k, clique).step() == (k >= chi)
