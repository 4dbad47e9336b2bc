"""Where to split a case: on whether a vertex takes one of a set of colours."""

from typing import NamedTuple

import numpy as np

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.support.arrays import Array

WHOLE = 1e-5
"""A share of a vertex this near to 0 or 1 counts as whole."""


class Splits(NamedTuple):
    """Each of `vertices` has the share `inside` in its `counts` cheapest colours."""

    vertices: Array
    counts: Array
    inside: Array


class Branching:
    """Ranks splits by pseudo-costs: what splitting each vertex has gained, for each share moved.

    A split parts a vertex's cheaper colours from its dearer ones. Colours of equal cost are parted
    only when no other split is left, since that seldom raises the bound.
    """

    def __init__(self, problem: CostProblem) -> None:
        self._order = np.argsort(problem.cost, axis=1, kind="stable")
        self._steps = np.diff(np.take_along_axis(problem.cost, self._order, 1), axis=1) > 0
        self._degrees = problem.graph.degrees + 1
        self._gains, self._trials = np.zeros((2, 2, problem.graph.n))

    def splits(self, allowed: Array, point: Array | None) -> Splits:
        """Return the most even split of each vertex that the point divides.

        If it divides none, or there is no point, each vertex is spread evenly over its colours.
        """
        even = allowed / allowed.sum(axis=1, keepdims=True)
        for shares in (even,) if point is None else (point * allowed, even):
            below = np.take_along_axis(shares, self._order, 1).cumsum(axis=1)
            below, total = below[:, :-1], below[:, -1:]
            balance = np.minimum(below, total - below)
            for evenness in balance * self._steps, balance:
                if len(vertices := np.flatnonzero((evenness > WHOLE).any(axis=1))):
                    last = evenness[vertices].argmax(axis=1)
                    return Splits(vertices, last + 1, below[vertices, last])
        return Splits(*np.zeros((3, 0), np.int64))

    def colors(self, vertex: int, count: int) -> Array:
        """Return flags for the vertex's `count` cheapest colours."""
        flags = np.zeros(self._order.shape[1], bool)
        flags[self._order[vertex, :count]] = True
        return flags

    def ranked(self, splits: Splits) -> Array:
        """Return the places of the splits, the most promising first."""
        gains, trials = self._gains[:, splits.vertices], self._trials[:, splits.vertices]
        degrees = self._degrees[splits.vertices]
        usual = (self._gains.sum(axis=1) + 1e-3) / (self._trials.sum(axis=1) + 1e-3)
        untried = np.outer(usual, np.sqrt(degrees / degrees.mean()))
        rates = (gains + 0.2 * untried) / (trials + 0.2)
        expected = rates * [1 - splits.inside, splits.inside]
        return np.argsort(-expected.prod(axis=0), kind="stable")

    def is_known(self, vertex: int) -> bool:
        """Tell whether a vertex has been split often enough for its pseudo-costs to be trusted."""
        return bool(self._trials[0, vertex] >= 2)

    def learn(self, vertex: int, inside: float, gains: list[float]) -> None:
        """Note how far the bound rose inside and outside a split."""
        self._gains[:, vertex] += np.divide(gains, np.maximum([1 - inside, inside], 0.05))
        self._trials[:, vertex] += 1
