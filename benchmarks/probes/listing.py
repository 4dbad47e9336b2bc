"""Probes of the costs of column enumeration."""

from itertools import islice

from benchmarks.probes import Work, probe
from fdcuts_cli.chromatic.enumeration.barrier import central_weights
from fdcuts_cli.chromatic.enumeration.lp_tree import LpTree
from fdcuts_cli.chromatic.enumeration.plain import PlainTree
from fdcuts_cli.chromatic.enumeration.sets import ListedSets, list_sets
from fdcuts_cli.graphs.graph import Graph


def _listed(graph: Graph, colors: int) -> ListedSets:
    listing = list_sets(graph, colors)
    while True:
        try:
            next(listing)
        except StopIteration as end:
            assert isinstance(end.value, ListedSets)
            return end.value


@probe("LISTING_NODE_WORD", 125, 0.5)
def listing_sets(graph: Graph) -> Work:
    return lambda: sum(list_sets(graph, 16))


@probe("COVER_STEP", 100, 0.5)
def plain_tree(graph: Graph) -> Work:
    listed = _listed(graph, 14)
    return lambda: sum(islice(PlainTree(listed).run(), 5))


@probe("PIVOT_MEMBER PIVOT_CELL", 125, 0.5)
def lp_tree(graph: Graph) -> Work:
    listed = _listed(graph, 17)
    return lambda: sum(islice(LpTree(listed).run(), 30))


@probe("PIVOT_CELL", 250, 0.9)
def lp_tree_with_few_sets(graph: Graph) -> Work:
    listed = _listed(graph, 72)
    return lambda: sum(islice(LpTree(listed).run(), 30))


@probe("BARRIER_CELL", 100, 0.5)
def barrier(graph: Graph) -> Work:
    listed = _listed(graph, 14)
    return lambda: sum(central_weights(listed.members, graph.n))
