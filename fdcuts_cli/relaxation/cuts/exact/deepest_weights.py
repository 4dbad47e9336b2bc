"""The weights whose exact x-cut is most violated at a point, by row generation."""

from functools import cache

import highspy
import numpy as np

from fdcuts_cli.graphs.bitsets import int_rows
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.exact.cheap_colorings import CheapColorings
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline

_TOLERANCE = 1e-8
_SCALES_AT_ONCE = 500


class Undecided(Exception):
    """The subgraph is too hard for the steps allowed, or its LP was not solved."""


class DeepestWeights:
    """Maximises t - a·x, with Σ a = 1 and t ≤ a·c for each colouring c found so far.

    Each search for a colouring may take `steps`. All of it is in floating point.
    """

    def __init__(self, graph: Graph, point: Array, steps: int, deadline: Deadline) -> None:
        self.n, self.point, self.steps, self.deadline = graph.n, point, steps, deadline
        self._search, self._colorings = CheapColorings(int_rows(graph)), np.empty((0, graph.n))
        self._highs = highs = highspy.Highs()
        for name, value in {"output_flag": False, "presolve": "off", "threads": 1}.items():
            highs.setOptionValue(name, value)
        n = graph.n
        highs.addVars(n + 1, np.zeros(n + 1), np.full(n + 1, float(n)))
        highs.changeColsCost(n + 1, np.arange(n + 1), np.append(point, -1.0))
        highs.addRow(1, 1, n, np.arange(n), np.ones(n))

    def whole(self, floor: float, heaviest: int) -> list[int] | None:
        """Return the best whole weights up to `heaviest`, or None if t - a·x cannot exceed `floor`.

        The optimum is rounded at every scale, and of the best results the smallest is taken.
        """
        if (best := self._optimum(floor)) is None:
            return None
        while True:
            weights = self._rounded(*best, heaviest)
            if not self._add_below(weights, (self._colorings @ weights).min() - 0.5):
                return list((weights // np.gcd.reduce(weights)).tolist())

    def _optimum(self, floor: float) -> tuple[Array, float] | None:
        weights, t, depth = np.full(self.n, 1 / self.n), float(self.n), np.inf
        while self._add_below(weights, t - _TOLERANCE):
            self._highs.run()
            if self._highs.getModelStatus() == highspy.HighsModelStatus.kNotset:
                self._highs.setOptionValue("threads", 0)  # the process has a pool of another size
                self._highs.run()
            if self._highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
                raise Undecided
            if (depth := -self._highs.getObjectiveValue()) <= floor:
                return None
            weights = np.array(self._highs.getSolution().col_value[:-1])
            weights[weights < _TOLERANCE] = 0
            t = (self._colorings @ weights).min()
        return weights, depth

    def _rounded(self, optimum: Array, depth: float, heaviest: int) -> Array:
        shape, gaps = optimum / optimum.max(), (self._colorings - self.point).T
        best, reached = shape, -np.inf
        for first in range(1, heaviest + 1, _SCALES_AT_ONCE):
            scales = np.arange(first, min(first + _SCALES_AT_ONCE, heaviest + 1))
            tries = np.outer(scales, shape).round()
            depths = (tries @ gaps).min(axis=1) / tries.sum(axis=1)
            if depths.max() > reached + 1e-12:
                reached = depths.max()
                best = tries[np.argmax(depths > reached - 1e-12)]
            if reached > depth - 1e-11:
                break
        return np.asarray(best, dtype=np.int64)

    def _add_below(self, weights: Array, limit: float) -> bool:
        """Add colourings whose sum is below the limit, and tell whether there were any."""
        self.deadline.check()
        if (found := self._search.below(weights, limit, self.steps)) is None:
            raise Undecided
        if count := len(found):
            self._colorings = np.vstack([self._colorings, found])
            width, zeros = self.n + 1, np.zeros(count)
            values = np.column_stack([found, zeros - 1]).ravel()
            start, index = np.arange(count) * width, np.arange(count * width) % width
            self._highs.addRows(count, zeros, zeros + np.inf, len(values), start, index, values)
        return count > 0


@cache
def warm_up() -> None:
    """Compile the kernel, or load it from the cache."""
    CheapColorings([2, 1]).below(np.ones(2), 2.0, 100)
