"""A graph's blocks: its maximal subgraphs with no cut vertex.

Colourings of the blocks, whole or fractional, can be permuted to agree at the cut vertices. So the
graph needs just as many colours as its neediest block. networkx finds blocks too, but needs a copy
of the graph that takes seconds and a gigabyte for a few million edges.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, cached_property

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.loading import LOADING

_WORTH_COMPILING = 5000
"""Plain Python labels this many edges in 0.01 s, far less than numba takes to load."""


@dataclass(frozen=True)
class Block:
    """`size` vertices, and the edges among them in the numbers of the whole graph."""

    size: int
    edges: Array

    @cached_property
    def vertices(self) -> Array:
        """The vertices, in increasing order."""
        return np.unique(self.edges)

    @cached_property
    def graph(self) -> Graph:
        """The subgraph whose vertex i is `vertices[i]`."""
        return Graph.from_edges(self.size, np.searchsorted(self.vertices, self.edges))


def _label(start: Array, target: Array, rank: Array, head: Array, scratch: Array) -> None:
    """Search depth first (Hopcroft and Tarjan, 1973), ranking the vertices from 1 as they are met.

    `head[v]` becomes the first vertex, below the cut vertex, of the block of v's edge upwards.
    """
    parent, low, done, order = scratch[0], scratch[1], scratch[2], scratch[3]
    met = 0
    for root in range(len(rank)):
        v = -1 if rank[root] else root
        parent[root] = parent[root] if rank[root] else -1
        while v >= 0:
            if not rank[v]:
                order[met] = v
                met += 1
                rank[v] = low[v] = met
            if start[v] + done[v] < start[v + 1]:
                u = target[start[v] + done[v]]
                done[v] += 1
                if rank[u]:
                    low[v] = min(low[v], rank[u])
                else:
                    parent[u], v = v, u
            else:
                if parent[v] >= 0:
                    low[parent[v]] = min(low[parent[v]], low[v])
                v = parent[v]
    for v in order:
        head[v] = v if parent[v] < 0 or low[v] >= rank[parent[v]] else head[parent[v]]


@cache
def _compiled() -> Callable[..., None]:
    with LOADING.importing():
        from fdcuts_cli.support.jit import kernel
    return kernel(_label)


def warm_up() -> None:
    """Compile the kernel, or load it from the cache."""
    _compiled()(
        *Graph.from_edges(1, []).csr, *np.zeros((2, 1), np.int64), np.zeros((4, 1), np.int64)
    )


def blocks(graph: Graph, names: Array) -> list[Block]:
    """Return the blocks that hold a cycle, with each vertex v called `names[v]`.

    >>> bow_tie = Graph.from_edges(6, [(0, 1), (1, 2), (0, 2), (2, 3), (3, 4), (2, 4), (4, 5)])
    >>> [block.vertices.tolist() for block in blocks(bow_tie, np.arange(6))]
    [[0, 1, 2], [2, 3, 4]]
    """
    rank, head = np.zeros((2, graph.n), dtype=np.int64)
    label = _label if graph.m < _WORTH_COMPILING else _compiled()
    label(*graph.csr, rank, head, np.zeros((4, graph.n), dtype=np.int64))
    u, v = graph.edges.T
    labels = head[np.where(rank[u] > rank[v], u, v)]
    edges = names[graph.edges[np.argsort(labels, kind="stable")]]
    sizes, counts = 1 + np.bincount(head), np.bincount(labels)
    ends = np.cumsum(counts)
    return [
        Block(int(sizes[b]), edges[ends[b] - counts[b] : ends[b]])
        for b in np.flatnonzero(counts > 1)
    ]
