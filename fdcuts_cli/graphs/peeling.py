"""Peeling one vertex at a time, compiled: Batagelj and Zaveršnik's method, in linear time."""

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import kernel


@kernel
def _peel(start: Array, target: Array, degrees: Array, order: Array, first: Array) -> None:
    """`order` stays sorted by `degrees`, and `first[d]` is where degree d begins in it."""
    place = np.empty_like(order)
    for i in range(len(order)):
        place[order[i]] = i
    for i in range(len(order)):
        v = order[i]
        for at in range(start[v], start[v + 1]):
            u = target[at]
            degree = degrees[u]
            if degree > degrees[v]:
                front, other = first[degree], order[first[degree]]
                behind = place[u]
                order[behind], place[other] = other, behind
                order[front], place[u] = u, front
                first[degree], degrees[u] = front + 1, degree - 1


def peel_singly(graph: Graph) -> tuple[Array, Array]:
    """Return the order of removal, and the core numbers."""
    degrees, counts = graph.degrees.copy(), np.bincount(graph.degrees)
    order = np.argsort(degrees, kind="stable")
    _peel(*graph.csr, degrees, order, np.cumsum(counts) - counts)
    return order, degrees
