"""Orders of the vertices by how dense their surroundings are."""

from collections.abc import Sequence
from weakref import WeakKeyDictionary

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array

_BLOCK = 1024
"""`grow_from` keeps the highest score of each block of vertices, so that a step reads few."""
_PEELED: WeakKeyDictionary[Graph, tuple[Array, Array]] = WeakKeyDictionary()


def peel(graph: Graph) -> tuple[Array, Array]:
    """Remove vertices of least degree in turn. Return that order, and the core numbers.

    A vertex's core number is the largest k such that it lies in a subgraph of minimum degree k.
    It has at most that many neighbours later in the order. A graph is peeled once, and callers
    share the arrays.
    """
    if graph not in _PEELED:
        _PEELED[graph] = _peel(graph)
    return _PEELED[graph]


def _peel(graph: Graph) -> tuple[Array, Array]:
    """Peel in rounds, which need no kernel, unless the graph is large.

    Each way is far quicker somewhere. On G(1000, 0.05) the rounds take 3 ms, and loading numba and
    the kernel 0.5 s. On a path of 100,000 vertices the rounds take 1.4 s, and the kernel 2 ms.
    """
    if graph.is_large:
        from fdcuts_cli.graphs.peeling import peel_singly

        return peel_singly(graph)
    degrees, core = graph.degrees.copy(), np.full(graph.n, -1)
    order = [np.empty(0, dtype=np.int64)]
    while len(left := np.flatnonzero(core < 0)):
        k = degrees[left].min()
        peeled = left[degrees[left] <= k]
        while len(peeled):
            core[peeled] = k
            order.append(peeled)
            touched, losses = np.unique(graph.around_all(peeled), return_counts=True)
            degrees[touched] -= losses
            peeled = touched[(degrees[touched] <= k) & (core[touched] < 0)]
    return np.concatenate(order), core


def core_numbers(graph: Graph) -> Array:
    """Return each vertex's core number."""
    return peel(graph)[1]


def densest_first(graph: Graph) -> Array:
    """Order the vertices by falling core number, and then by falling degree."""
    return np.lexsort((-graph.degrees, -core_numbers(graph)))


def grow_from(graph: Graph, seeds: Sequence[int], count: int) -> Array:
    """List `count` vertices: the seeds, then always the one with the most neighbours so far."""
    blocks = np.full((graph.n // _BLOCK + 1, _BLOCK), -np.inf)
    score = blocks.reshape(-1)
    score[: graph.n] = graph.degrees / (graph.n + 1)  # the degree breaks ties
    highest = blocks.max(axis=1)
    order = np.empty(min(count, graph.n), dtype=np.int64)
    for step in range(len(order)):
        block = int(highest.argmax())
        v = seeds[step] if step < len(seeds) else block * _BLOCK + int(blocks[block].argmax())
        order[step], around = v, graph.around(v)
        score[around] += 1
        np.maximum.at(highest, around // _BLOCK, score[around])
        score[v] = -np.inf
        highest[v // _BLOCK] = blocks[v // _BLOCK].max()
    return order


def denser(graph: Graph, size: int, kept: int, swaps: int) -> Array:
    """Return `size` vertices that have at least as many edges as the first `size` have.

    The first `kept` vertices are always among them.

    It is a tabu search: each swap takes in the vertex with the most neighbours inside, and puts out
    the one with the fewest.
    """
    inside = np.arange(graph.n) < size
    links = np.bincount(graph.csr[1][: graph.csr[0][size]], minlength=graph.n)
    resting = np.where(np.arange(graph.n) < kept, swaps, 0)  # the swap until which a vertex stays
    best, gain, most = inside.copy(), 0, 0
    for swap in range(swaps):
        for sign, rest in (1, 3), (-1, 10 + swap % 10):
            able = np.flatnonzero((inside != (sign > 0)) & (resting <= swap))
            if not len(able):
                return np.flatnonzero(best)
            v = able[(sign * links[able]).argmax()]
            inside[v], resting[v], gain = sign > 0, swap + rest, gain + sign * links[v]
            links[graph.around(v)] += sign
        if gain > most:
            best, most = inside.copy(), gain
    return np.flatnonzero(best)
