"""Full cliques have as many vertices as there are colours, so each colour is in each of them."""

from collections.abc import Generator, Sequence
from itertools import islice

import networkx as nx
import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per

_LOOKED_AT = 20
"""The maximal cliques that are looked at, for each vertex."""
_MOST_MEMBERS = 20
"""The full cliques that are kept, for each vertex that they hold."""


def large_cliques(
    graph: Graph, anchor: Sequence[int], size: int
) -> Generator[float, None, list[list[int]]]:
    """Return some cliques of at least `size` vertices.

    Each is a maximal clique outside the anchor, extended by further vertices.
    An anchor is joined to much of the graph, so with it there would be far more to look at.
    """
    rest = np.delete(np.arange(graph.n), list(anchor))
    outside = graph.subgraph(rest)
    yield outside.m * seconds_per.EDGE
    found: list[list[int]] = []
    for members in islice(nx.find_cliques(outside.to_networkx()), _LOOKED_AT * graph.n):
        clique = rest[np.array(members) - 1].tolist()
        clique += frozenset(anchor).intersection(*(graph.neighbors[v] for v in clique))
        if len(clique) > size:
            return [clique]
        if len(clique) == size and len(found) * size < _MOST_MEMBERS * graph.n:
            found.append(clique)
        yield len(clique) * seconds_per.VERTEX
    return found
