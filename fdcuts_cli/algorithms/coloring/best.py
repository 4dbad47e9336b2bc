"""The best colouring that the searches have found so far."""

from collections.abc import Callable, Sequence

import numpy as np

from fdcuts_cli.algorithms.coloring.dsatur import dsatur
from fdcuts_cli.graphs.cores import peel
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array


class BestColoring:
    """The best colouring so far: v has the colour `classes[v]`, one of `size`, by `method`.

    It starts from n colours, so that there is always an answer. It is a `Partition`.
    """

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.on_change: Callable[[], None] = lambda: None
        self.classes: Array = np.arange(graph.n)
        self.size, self.method = graph.n, "one colour each"

    def offer(self, coloring: Sequence[int] | Array, method: str) -> None:
        """Keep a colouring if it uses fewer colours."""
        used, colors = np.unique(coloring, return_inverse=True)
        if len(used) < self.size:
            if (colors[self.graph.edges[:, 0]] == colors[self.graph.edges[:, 1]]).any():
                raise AssertionError(f"{method} returned a colouring that is not proper")
            self.classes, self.size, self.method = colors, len(used), method
            self.on_change()

    def offer_greedy(self) -> None:
        """Offer a greedy colouring of the whole graph."""
        self.offer(self.greedy(self.graph), "DSATUR")

    def greedy(self, graph: Graph) -> list[int]:
        """Colour any graph at once: by DSATUR, or if it is large, from its core outwards."""
        if not graph.is_large:
            return dsatur(graph)
        from fdcuts_cli.graphs.first_fit import first_fit

        return list(first_fit(graph, peel(graph)[0], np.full(graph.n, -1)).tolist())
