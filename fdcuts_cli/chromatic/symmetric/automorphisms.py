"""Random automorphisms of a graph, from its edges alone.

Vertices are told apart by their neighbours' classes, again and again. Where that stalls, one vertex
of a class is singled out. Two such descents that both end with every vertex alone suggest a
permutation, which is kept if it maps the edges to the edges.
"""

from collections.abc import Generator

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_DEEPEST = 40
_TRIES = 24


def automorphisms(graph: Graph, random: np.random.Generator) -> Generator[float, None, list[Array]]:
    """Return some random automorphisms of the graph.

    The list is empty, with no search, if refinement alone gives over three classes for every four
    vertices: such a graph has too little symmetry to be of use.
    """
    refiner = _Refiner(graph, random)
    classes = yield from refiner.refine(np.zeros(graph.n, dtype=np.int64))
    if 4 * (classes.max(initial=0) + 1) > 3 * graph.n:
        return []
    first = yield from refiner.descend(classes)
    found: list[Array] = []
    adjacent = graph.matrix()
    for tried in range(_TRIES if first is not None else 0):
        if (other := (yield from refiner.descend(classes))) is not None:
            image = np.argsort(other)[first]
            yield graph.m * seconds_per.CELL
            if adjacent[*image[graph.edges.T]].all():
                found.append(image)
        if tried == _TRIES // 3 and not found:
            break
    return found


class _Refiner:
    """Splits the vertices into classes, whose numbers do not depend on the vertices' numbers."""

    def __init__(self, graph: Graph, random: np.random.Generator) -> None:
        self.graph, self.random = graph, random
        self.keys = random.integers(2**40, size=graph.n + 1)

    def refine(self, classes: Array) -> Generator[float, None, Array]:
        start, target = self.graph.csr
        count = 0
        while count < (count := int(classes.max(initial=0)) + 1) < self.graph.n:
            sums = np.append(0, self.keys[classes][target].cumsum())
            around = (sums[start[1:]] - sums[start[:-1]]) % 2**40
            classes = np.unique((classes << 40) + around, return_inverse=True)[1]
            yield seconds_per.CALL + (2 * self.graph.m + 10 * self.graph.n) * seconds_per.CELL
        return classes

    def descend(self, classes: Array) -> Generator[float, None, Array | None]:
        """Single out a random vertex of the largest class, until each vertex has a class."""
        for _ in range(_DEEPEST):
            sizes = np.bincount(classes)
            if len(sizes) == self.graph.n:
                return classes
            classes = classes.copy()
            classes[self.random.choice(np.flatnonzero(classes == sizes.argmax()))] = len(sizes)
            classes = yield from self.refine(classes)
        return None
