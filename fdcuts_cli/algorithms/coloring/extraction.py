"""Colours a dense graph by taking out large stable sets, after Wu and Hao (2012)."""

from collections.abc import Generator

import numpy as np

from fdcuts_cli.algorithms.stable.tabu import heavy_sets_in_slices
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_MOST_VERTICES = 6000
_MOVES = 300


def suits(graph: Graph, colors: int) -> bool:
    """Return whether extraction is likely to pay: the graph is dense, with many small classes."""
    dense = 10 * graph.m > graph.n**2
    return dense and graph.n <= _MOST_VERTICES and colors >= 20 and graph.n >= 6 * colors


def extract(
    graph: Graph, tries: int, random: Array, bias: float = 0
) -> Generator[float, None, Array]:
    """Return a colouring whose classes are numbered in the order in which they were taken.

    `tries` tabu runs look for sets in the whole graph, and fewer as it shrinks.
    Each round takes disjoint sets of the largest size found. Among sets of one size, those with
    the most edges come first, since they leave a sparser graph. With a `bias` the runs seek such
    sets: a vertex of average degree weighs that much more than an isolated one.
    """
    adjacent, colors, color = graph.matrix(), np.full(graph.n, -1), 0
    while len(left := np.flatnonzero(colors < 0)):
        among = adjacent[np.ix_(left, left)]
        degrees = among.sum(axis=1)
        yield among.size * seconds_per.CELL
        effort = 1 + tries * len(left) // graph.n
        weights = 1 + bias * degrees / max(1, degrees.mean())
        sets = yield from heavy_sets_in_slices(among, weights, effort, _MOVES, random)
        sets = sets[sets.sum(axis=1) == sets.sum(axis=1).max()]
        for members in sets[np.argsort(-(sets @ degrees), kind="stable")]:
            if (colors[left[members]] < 0).all():
                colors[left[members]] = color
                color += 1
    return colors
