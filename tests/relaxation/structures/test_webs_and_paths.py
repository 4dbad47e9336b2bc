from itertools import combinations, pairwise

import networkx as nx
import pytest
from oracles import as_networkx, random_graph, shuffled

from fdcuts_cli.experiments.paper.published import published_rows
from fdcuts_cli.graphs.constructed import gnp, web
from fdcuts_cli.graphs.cores import core_numbers
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.structures.paths import find_paths
from fdcuts_cli.relaxation.structures.webs import find_webs
from fdcuts_cli.support.deadline import Deadline

TABLE_3 = [tuple(map(int, row.split(","))) for row in published_rows(3)]


def shapes_in(graph):
    """The shapes found, each checked edge by edge."""
    webs, complete = find_webs(graph, Deadline())
    assert complete
    for found in webs:
        q, r = len(set(found.vertices)), found.capacity
        for (i, u), (j, v) in combinations(enumerate(found.vertices), 2):
            assert v in graph.neighbors[u] or not r <= j - i <= q - r
    return {(len(found.vertices), found.capacity) for found in webs}


@pytest.mark.parametrize(("q", "r"), [*TABLE_3, (13, 5), (19, 2), (31, 15)])
def test_a_shuffled_web_is_found(q, r):
    assert (q, r) in shapes_in(shuffled(web(q, r), q + r))


@pytest.mark.parametrize(("q", "r"), TABLE_3)
@pytest.mark.parametrize("background", ["random", "bipartite"])
def test_a_planted_web_is_found(q, r, background):
    edges = gnp(100, 0.04 if background == "random" else 0.1, q * r).edges.tolist()
    if background == "bipartite":  # the web is then in every odd cycle
        edges = [(u, v) for u, v in edges if (u + v) % 2 and u >= q - 1]
    graph = shuffled(Graph.from_edges(100, edges + web(q, r).edges.tolist()), q)
    assert (q, r) in shapes_in(graph)


@pytest.mark.parametrize("seed", range(10))
def test_small_graphs_against_networkx(seed):
    graph = random_graph(seed, 7, 8)
    matches = {
        shape
        for shape in [(5, 2), (7, 2), (7, 3), (8, 3)]
        if nx.isomorphism.GraphMatcher(
            as_networkx(graph), as_networkx(web(*shape))
        ).subgraph_is_monomorphic()
    }
    assert shapes_in(graph) == matches


@pytest.mark.parametrize("seed", range(10))
def test_paths_and_cores(seed):
    graph = random_graph(seed, 20, 40, 0.15)
    paths, _ = find_paths(graph, Deadline())
    assert paths
    for path in paths:
        assert len(set(path.vertices)) == len(path.vertices) >= 4
        assert len(path.vertices) % 2 == 0
        assert all(v in graph.neighbors[u] for u, v in pairwise(path.vertices))
    assert dict(enumerate(core_numbers(graph))) == nx.core_number(as_networkx(graph))
