"""What the search for weightings needs to know of a partition into stable sets.

No weighting's ratio exceeds the number of classes, and the classes are the master's first columns.
"""

from typing import Protocol

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array


class Partition(Protocol):
    """A partition that may improve between time slices: v is in `classes[v]`, one of `size`."""

    size: int
    classes: Array

    def greedy(self, graph: Graph) -> list[int]:
        """Partition a subgraph quickly, numbering its classes 0, 1, 2, ... without gaps."""


class Singletons:
    """The partition that takes no search: every vertex on its own."""

    def __init__(self, graph: Graph) -> None:
        self.size = graph.n
        self.classes: Array = np.arange(graph.n)

    def greedy(self, graph: Graph) -> list[int]:
        """Leave a subgraph's vertices on their own too."""
        return list(range(graph.n))
