"""Exact cuts on small subgraphs, grown around the point's low vertices."""

from collections.abc import Iterator
from contextlib import suppress

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.exact.subgraphs import exact_cut, grown, warm_up
from fdcuts_cli.relaxation.cuts.least_sum import least_sum_coloring
from fdcuts_cli.relaxation.cuts.separators.protocol import MARGIN, Separator
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.relaxation.structures.structure import StatedCut
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline

_SIZES, _SMALL = (10, 14, 18, 22), 25
_STEPS, _HEAVIEST = 200_000, 12
_DEPTH = 1e-3
"""Shallower cuts, for each unit of weight, would keep the rounds going for next to nothing."""
_ENOUGH, _MOST_TRIES, _FEWEST_TRIES = 20, 40, 2


def separator(searches: Searches) -> Separator:
    """Return the separator of exact cuts. Its kernel is loaded before the clock starts."""
    with searches.uncharged():
        warm_up()
    return _Subgraphs(searches.graph, searches.minimize == "sum")


class _Subgraphs:
    """A separator that looks for violated exact cuts on small subgraphs.

    It moves to larger subgraphs when few give a cut, and tries fewer after a call that found none.
    """

    def __init__(self, graph: Graph, for_sum: bool) -> None:
        self.graph, self.random = graph, np.random.default_rng(0)
        self.tries, self.level = _MOST_TRIES, 0
        self.for_sum, self.least = for_sum, -1
        self.clean: dict[tuple[int, ...], Array] = {}  # a point at which no cut was found

    def __call__(self, point: Array, deadline: Deadline) -> Iterator[StatedCut]:
        if not self.graph.m or (self.for_sum and self._is_optimal(point, deadline)):
            return
        degrees, found = self.graph.degrees, 0
        covered, tried = degrees == 0, []
        low_first = np.argsort((point + 1) / (degrees + 1) * self.random.random(len(point)))
        for attempt in range(self.tries):
            deadline.check()
            if covered.all():
                covered = degrees == 0
            seed = int(low_first[covered[low_first].argmin()])
            late = not found and 2 * attempt >= self.tries > _FEWEST_TRIES
            size = _SIZES[min(self.level + late, len(_SIZES) - 1)]
            cost = point * self.random.uniform(1, 3) + self.random.random(len(point)) * 0.7
            vertices = grown(self.graph, [seed], size, cost)
            covered[vertices] = True
            if vertices in tried:
                continue
            tried.append(vertices)
            if cut := self._cut(vertices, point[vertices], deadline):
                yield cut
                if (found := found + 1) == _ENOUGH:
                    break
        if found and 4 * found < self.tries:
            self.level = min(self.level + 1, len(_SIZES) - 1)
        self.tries = min(2 * self.tries, _MOST_TRIES) if found else _FEWEST_TRIES

    def _is_optimal(self, point: Array, deadline: Deadline) -> bool:
        """Return whether the graph is small and the point already has its least sum."""
        if self.graph.n > _SMALL:
            return False
        if self.least < 0:
            self.least, _ = least_sum_coloring(self.graph, [1] * self.graph.n, deadline)
        return bool(point.sum() > self.least - MARGIN)

    def _cut(self, vertices: list[int], x: Array, deadline: Deadline) -> StatedCut | None:
        from fdcuts_cli.relaxation.cuts.exact.deepest_weights import DeepestWeights, Undecided

        key = tuple(vertices)
        if key in self.clean and (x >= self.clean[key] - _DEPTH).all():
            return None
        subgraph = self.graph.subgraph(vertices)
        with suppress(Undecided):
            if weights := DeepestWeights(subgraph, x, _STEPS, deadline).whole(_DEPTH, _HEAVIEST):
                cut = exact_cut(subgraph, vertices, weights, deadline)
                if cut.rhs - x @ weights > _DEPTH * cut.total:
                    return cut
        self.clean[key] = x
        return None
