"""Looks up the edges that a proof names, with no Python loop over the rest of the graph."""

import numpy as np

from fdcuts_cli.checker.fields import Rejected
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array


class Edges:
    """The edge uv, with u < v, has the key u·n + v. A graph's edges are in the order of those."""

    def __init__(self, graph: Graph) -> None:
        self._square = graph.n, graph.n
        self._keys = self._keys_of(graph.edges.T)

    def _keys_of(self, ends: Array) -> Array:
        ordered = np.minimum(*ends), np.maximum(*ends)
        return np.asarray(np.ravel_multi_index(ordered, self._square))

    def require(self, ends: Array, needed_by: str) -> None:
        """Reject unless each column of `ends` is an edge. No vertex is its own neighbour."""
        keys = self._keys_of(ends)
        missing = self._keys.searchsorted(keys) == self._keys.searchsorted(keys, "right")
        if missing.any():
            u, v = sorted(ends[:, missing.argmax()] + 1)
            raise Rejected(f"{needed_by} needs the missing edge {u}-{v}")


def induced(graph: Graph, vertices: list[int]) -> Graph:
    """Return the subgraph whose vertex i is `vertices[i]`. A repeat of a vertex has no edges."""
    place = np.full(graph.n, -1)
    place[vertices] = np.arange(len(vertices))
    ends = place[graph.edges]
    return Graph.from_edges(len(vertices), ends[np.minimum(*ends.T) >= 0])


def both_ways(ends: Array) -> Array:
    """Return the edges, one to a column, in both directions."""
    return np.hstack([ends, np.flipud(ends)])
