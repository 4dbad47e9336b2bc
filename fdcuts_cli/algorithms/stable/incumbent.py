"""The best clique and the best weighting that the searches have found so far."""

import math
from collections.abc import Callable, Sequence
from fractions import Fraction

from fdcuts_cli.algorithms.stable.partition import Partition
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.support.controls import Controls


class Incumbent:
    """The best clique and weighting so far. It starts from an edge, so there is always one.

    With `rounded`, only a weighting that proves a further colour is worth looking for. `expected`
    is the bound of weights that tabu search could not beat, while their capacity is being proved.
    """

    def __init__(
        self, graph: Graph, partition: Partition, rounded: bool, controls: Controls | None = None
    ) -> None:
        self.graph, self.partition, self.rounded = graph, partition, rounded
        self.controls = controls or Controls()
        self.on_change: Callable[[], None] = lambda: None
        self.clique: tuple[int, ...] = tuple(
            graph.edges[0].tolist() if graph.m else range(graph.n)[:1]
        )
        self.weighting = ProvedWeighting.uniform("clique", self.clique, 1)
        self.expected = 0

    @property
    def level(self) -> Fraction:
        """The ratio that a weighting must exceed to be of use."""
        ratio = self.weighting.ratio
        return Fraction(math.ceil(ratio)) if self.rounded else ratio

    @property
    def closed(self) -> bool:
        """Whether the partition shows that no weighting can be of use."""
        return self.level >= self.partition.size

    def offer(self, weighting: ProvedWeighting) -> None:
        """Keep a weighting, whose capacity is proved, if its ratio is higher."""
        if weighting.ratio > self.weighting.ratio:
            self.weighting = weighting
            self.on_change()

    def offer_clique(self, vertices: Sequence[int]) -> None:
        """Keep a clique if it is larger."""
        if len(vertices) > len(self.clique):
            if self.graph.subgraph(vertices).m != math.comb(len(vertices), 2):
                raise AssertionError("a search returned a clique that lacks an edge")
            self.clique = tuple(sorted(vertices))
            self.offer(ProvedWeighting.uniform("clique", self.clique, 1))
