"""One case of a problem as column generation sees it, in floating point.

A vector of *duals* has a price for each vertex, and then for each limit a price for each colour,
which is the proof's multiplier with the other sign. Costs are divided by `unit` and sizes by their
mean, so that a change of 1 in any dual is a moderate step, whatever the user's units are.
"""

from functools import cached_property

import numpy as np

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.support.arrays import Array


class Scaled:
    """What all the cases of a problem share. `low` and `high` have a row for each limit."""

    def __init__(self, problem: CostProblem) -> None:
        self.problem, self.adjacent = problem, problem.graph.matrix()
        self.n, self.colors = problem.cost.shape
        self.offset = problem.cost.min(axis=1, where=problem.allowed, initial=problem.impossible)
        above = (problem.cost - self.offset[:, None]) * problem.allowed
        self.ladder = np.sort(np.where(problem.allowed, above, above.max(axis=1)[:, None]))
        rungs = np.count_nonzero(np.diff(self.ladder))
        self.unit = float(self.ladder[:, -1].sum() / rungs) if rungs else 1.0
        self.cost = above / self.unit
        sizes, low, high = (
            np.array([limit[i] for limit in problem.limits], float).reshape(-1, width)
            for i, width in enumerate((self.n, self.colors, self.colors))
        )
        self.size_units = np.maximum(sizes.mean(axis=1, keepdims=True), 1)
        self.sizes, self.low, self.high = (part / self.size_units for part in (sizes, low, high))
        same = np.vstack([problem.cost, low, high]).T
        self.kinds = first_equal(same)

    def in_units(self, value: float) -> float:
        """Return a scaled cost of all the vertices in the problem's own units."""
        return value * self.unit + float(self.offset.sum())


class Case:
    """The colourings that use only `allowed` pairs.

    Colours with the same costs, limits and allowed vertices form a *class*. Its first colour, the
    `leader` of each, stands for `copies` colours, and the others for none.
    """

    def __init__(self, scaled: Scaled, allowed: Array) -> None:
        self.scaled, self.allowed = scaled, allowed
        marks = scaled.kinds[:, None].view(np.uint8), np.packbits(allowed.T, axis=1)
        self.leader = first_equal(np.hstack(marks))
        self.copies = np.bincount(self.leader, minlength=scaled.colors)
        self.cost = np.where(allowed, scaled.cost, np.inf)
        self._cheapest = np.where(self.copies, self.cost.min(axis=0), np.inf)

    @cached_property
    def floor(self) -> Array:
        """The least useful value of each dual.

        With no minimums a vertex can always leave a set, so it is worth its cheapest colour.
        """
        floor = np.full(self.scaled.n + self.scaled.low.size, -np.inf)
        if not self.scaled.low.any():
            floor[: self.scaled.n] = self.cost.min(axis=1)
        return floor

    def weights(self, duals: Array) -> tuple[Array, Array]:
        """Return the leaders that can matter, and each vertex's weight in each of them."""
        scaled = self.scaled
        prices, charges = duals[: scaled.n], duals[scaled.n :].reshape(scaled.low.shape)
        most = prices.max() + scaled.sizes.max(axis=1) @ np.maximum(charges, 0)
        colors = np.flatnonzero(self._cheapest < most)
        weights = prices[:, None] - self.cost[:, colors]
        return colors, weights + scaled.sizes.T @ charges[:, colors] if len(charges) else weights

    def bound(self, duals: Array, capacities: Array) -> float:
        """Return the price bound, if no stable set outweighs the capacity of its colour."""
        scaled = self.scaled
        charges = duals[scaled.n :].reshape(scaled.low.shape)
        limits = (charges * np.where(charges > 0, scaled.low, scaled.high)).sum(axis=0)
        return float(duals[: scaled.n].sum() + (limits - capacities) @ self.copies)


def first_equal(rows: Array) -> Array:
    """Return for each row the place of the first row that equals it."""
    seen: dict[bytes, int] = {}
    return np.array([seen.setdefault(row.tobytes(), i) for i, row in enumerate(rows)], np.int64)
