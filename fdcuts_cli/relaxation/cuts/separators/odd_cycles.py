"""All odd cycles, by shortest paths. As in the paper, they may be triangles and may have chords.

Each edge gets a length such that a cycle's cut is violated exactly when the cycle is short. A walk
from a vertex to its twin in the doubled graph, where every edge changes sides, is odd and closed.

For x-cuts the edge uv has the length x_u + x_v - 1. Once no length is negative, a cut is violated
exactly when its cycle is shorter than 3, so the cuts of single edges are separated too. For the 0-1
cut of a colour j, the lengths are 1 - (y_uj + y_vj)/w_j and the limit is 1. A z-cut is an x-cut at
the point z - x.
"""

from collections.abc import Iterator
from functools import partial
from importlib import import_module

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.cuts.separators.protocol import MARGIN, Separator
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline

_STEP = 1e-9
"""Added to every length, so that of equally short cycles the one with fewest edges is found."""
_SOURCES_AT_ONCE = 32


def x_separator(searches: Searches) -> Separator:
    """Return the separator of the x-cuts of single edges, and of odd cycles with s = 1."""
    return partial(_x_cuts, _prepared(searches))


def zero_one_separator(searches: Searches) -> Separator:
    """Return the separator of the 0-1 cuts of odd cycles."""
    return partial(_zero_one_cuts, _prepared(searches))


def _prepared(searches: Searches) -> Graph:
    with searches.uncharged():
        import_module("scipy.sparse.csgraph")
    return searches.graph


def _x_cuts(graph: Graph, x: Array, deadline: Deadline) -> Iterator[ProvedWeighting]:
    """Find the edges and odd cycles whose x-cut the point violates.

    Σ x ≥ (q + 3)/2 says that the lengths x_u + x_v - 1 sum to at least 3.
    """
    lengths = x[graph.edges].sum(axis=1) - 1
    if (lengths < -2 * MARGIN).any():
        worst_first = np.argsort(lengths, kind="stable")[: np.count_nonzero(lengths < -2 * MARGIN)]
        for edge in graph.edges[worst_first].tolist():
            yield ProvedWeighting.uniform("clique", edge, 1)
    yield from _short_cycles(graph, lengths, 3, deadline)


def _zero_one_cuts(graph: Graph, y: Array, deadline: Deadline) -> Iterator[ProvedWeighting]:
    """Find the odd cycles whose 0-1 cut the point violates.

    Σ y ≤ (q - 1)/2 says that the lengths 1 - y_u - y_v sum to at least 1.
    """
    return _short_cycles(graph, 1 - y[graph.edges].sum(axis=1), 1, deadline)


def _short_cycles(
    graph: Graph, lengths: Array, limit: float, deadline: Deadline
) -> Iterator[ProvedWeighting]:
    """Find for each vertex an odd cycle within the shortest odd closed walk through it."""
    from scipy.sparse import csgraph, csr_array

    n, usable = graph.n, lengths < limit
    (u, v), weights = graph.edges[usable].T, np.tile(np.maximum(lengths[usable], 0) + _STEP, 2)
    doubled = csr_array((weights, (np.append(u, v), np.append(v, u) + n)), (2 * n, 2 * n))
    vertices = np.unique(graph.edges[usable])
    for at in range(0, len(vertices), _SOURCES_AT_ONCE):
        deadline.check()
        sources = vertices[at : at + _SOURCES_AT_ONCE]
        distances, before = csgraph.dijkstra(
            doubled, False, sources, return_predecessors=True, limit=limit
        )
        for i in np.flatnonzero(distances[np.arange(len(sources)), sources + n] < limit - MARGIN):
            cycle = _first_cycle(before[i], int(sources[i]) + n, n)
            yield ProvedWeighting.uniform("odd cycle", cycle, len(cycle) // 2, q=len(cycle), s=1)


def _first_cycle(before: Array, end: int, n: int) -> list[int]:
    """Return the odd cycle that closes when a path, followed back, first repeats a vertex.

    The vertex comes again on the other side of the doubled graph, so the cycle is odd.
    """
    walk: dict[int, int] = {}
    while end % n not in walk:
        walk[end % n], end = len(walk), int(before[end])
    return list(walk)[walk[end % n] :]
