"""The search for the exact pair with the highest bound 1 + 2β/A."""

from collections.abc import Sequence
from contextlib import suppress
from fractions import Fraction

import networkx as nx
import numpy as np

from fdcuts_cli.algorithms.coloring.best import BestColoring
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.shrink import shrink
from fdcuts_cli.graphs.weighting import ProvedWeighting, Structure
from fdcuts_cli.relaxation.cuts.exact.deepest_weights import DeepestWeights, Undecided
from fdcuts_cli.relaxation.cuts.exact.subgraphs import exact_cut, grown
from fdcuts_cli.relaxation.cuts.formulas import least_sum
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline, OutOfTime
from fdcuts_cli.support.gave_up import GaveUp

_LARGEST_WHOLE, _SUBGRAPH = 48, 32
_STEPS = 20_000_000
_HEAVIEST = 10_000
"""The largest weight. Where the optimum needs more, rounding costs about 0.0001 of the bound."""
_PATIENCE = 12
"""The search ends after this many subgraphs in a row that bring nothing."""


class _Search:
    """The state of the search: `best` is the strongest structure so far, and `mean` its β/A."""

    def __init__(self, graph: Graph, start: ProvedWeighting, deadline: Deadline) -> None:
        self.graph, self.deadline = graph, deadline
        self.best: Structure = start
        self.mean = Fraction(least_sum(start.total, start.capacity), start.total)
        self.coloring = BestColoring(graph)

    def run(self) -> bool | GaveUp:
        self.coloring.offer_greedy()
        if self._meets(self.coloring.size):
            return True
        # A vertex of degree d ≤ β/A can always take a colour up to d, so it needs no weight.
        shrunk, unsettled = shrink(self.graph, int(self.mean) + 1), []
        for members in _components(shrunk.graph):
            self.deadline.check()
            part = shrunk.kept[members]
            if self._meets(max(self.coloring.greedy(self.graph.subgraph(part))) + 1):
                continue
            if len(part) > _SUBGRAPH or not self._settle(part.tolist()):
                unsettled.append(part)
        if unsettled:
            self._wander(np.concatenate(unsettled))
        if self._meets(self.coloring.size):
            return True
        left = [p for p in unsettled if len(p) > _LARGEST_WHOLE or not self._settle(p.tolist())]
        if not left:
            return True
        return GaveUp("only small subgraphs were tried, so a better exact pair may exist")

    def _meets(self, colors: int) -> bool:
        return 1 + 2 * self.mean >= colors

    def _settle(self, vertices: Sequence[int]) -> bool:
        """Keep a subgraph's best pair if stronger or lighter, and tell whether it was found."""
        subgraph = self.graph.subgraph(vertices)
        search = DeepestWeights(subgraph, np.zeros(subgraph.n), _STEPS, self.deadline)
        try:
            weights = search.whole(float(self.mean) - 1e-9, _HEAVIEST)
        except Undecided:
            return False
        if weights:
            cut = exact_cut(subgraph, vertices, weights, self.deadline)
            if (Fraction(cut.rhs, cut.total), -cut.total) > (self.mean, -self.best.total):
                self.best, self.mean = cut, Fraction(cut.rhs, cut.total)
        return True

    def _wander(self, allowed: Array) -> None:
        """Grow subgraphs, in turn from the best pair's heavy vertices and from a random vertex."""
        random, failures = np.random.default_rng(0), 0
        degrees, cost = self.graph.degrees[allowed], np.full(self.graph.n, np.inf)
        while failures < _PATIENCE and not self._meets(self.coloring.size):
            cost[allowed] = random.random(len(allowed)) - degrees / degrees.max()
            if failures % 3 == 2:
                seeds = [int(random.choice(allowed, p=degrees / degrees.sum()))]
            else:
                noisy = self.best.weights * random.uniform(1, 1 + failures, len(self.best.weights))
                kept = np.argsort(-noisy)[: _SUBGRAPH - 4 - failures]
                seeds = [self.best.vertices[i] for i in kept]
            before = self.mean
            self._settle(grown(self.graph, seeds, _SUBGRAPH, cost))
            failures = 0 if self.mean > before else failures + 1


def best_pair(
    graph: Graph, start: ProvedWeighting, deadline: Deadline
) -> tuple[Structure, bool | GaveUp]:
    """Return a structure at least as strong as `start`, and whether no pair is stronger."""
    search = _Search(graph, start, deadline)
    complete: bool | GaveUp = False
    with suppress(OutOfTime):
        complete = search.run()
    return search.best, complete


def _components(graph: Graph) -> list[list[int]]:
    return [
        sorted(part) for part in nx.connected_components(nx.from_edgelist(graph.edges.tolist()))
    ]
