"""A power of a graph: to colour it is to make the vertices within some distance differ."""

from array import array

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.errors import InputError


def power(graph: Graph, distance: int) -> Graph:
    """Join the vertices that are at most `distance` edges apart, which is 2 or more."""
    most = int(graph.degrees.max(initial=0))
    _check_edges(most * (most + 1) // 2, distance)  # a vertex and its neighbours become a clique
    ends = array("i")
    for v in range(graph.n):
        for u in _within(graph, v, distance):
            if u > v:
                ends.extend((v, u))
        _check_edges(len(ends) // 2, distance)
    return Graph.from_edges(graph.n, ends)


def _within(graph: Graph, v: int, distance: int) -> set[int]:
    reached, rim = {v}, {v}
    while rim and distance:
        before = rim
        rim, distance = set(), distance - 1
        for u in before:
            if len(reached) < graph.n:  # which saves nearly all the work in a dense graph
                new = graph.neighbors[u] - reached
                rim |= new
                reached |= new
    return reached


def _check_edges(count: int, distance: int) -> None:
    if count > limits.MAX_EDGES:
        raise InputError(
            f"at least {count:,} pairs are within distance {distance}, "
            f"which is over the limit of {limits.MAX_EDGES:,} edges"
        )
