"""Greedy colouring in a given order, compiled."""

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.shrink import Shrunk
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import kernel


@kernel
def _fill(start: Array, target: Array, order: Array, colors: Array, taken_for: Array) -> None:
    for v in order[::-1]:
        for place in range(start[v], start[v + 1]):
            taken_for[colors[target[place]]] = v  # the last entry takes the uncoloured
        color = 0
        while taken_for[color] == v:
            color += 1
        colors[v] = color


def first_fit(graph: Graph, order: Array, colors: Array) -> Array:
    """Give each vertex of `order`, last first, the first colour that is free. -1 is no colour."""
    _fill(*graph.csr, order, colors, np.full(graph.n + 2, -1))
    return colors


def extend(shrunk: Shrunk, coloring: Array) -> Array:
    """Return a colouring of the whole graph that extends one of the shrunk graph, by first fit."""
    colors = np.full(shrunk.whole.n, -1)
    colors[shrunk.kept] = coloring
    return first_fit(shrunk.whole, shrunk.removed, colors)
