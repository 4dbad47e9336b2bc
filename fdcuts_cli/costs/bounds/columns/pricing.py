"""Estimates the bound of some duals by tabu search, and picks new columns from the sets met."""

from collections.abc import Generator

import numpy as np

from fdcuts_cli.algorithms.stable.tabu import heavy_stable_sets
from fdcuts_cli.costs.bounds.columns.case import Case
from fdcuts_cli.costs.bounds.columns.master import EPSILON, Master
from fdcuts_cli.costs.bounds.columns.pool import Pool
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_LEAST_SETS, _MOST_SETS = 40, 30
"""The least sets that a tabu search looks for in all the colours, and the most in one."""


class Estimate:
    """The bound of `duals`, if no stable set outweighs those met so far. It can only fall.

    `heaviest` has the best set met for each of `colors`, the leaders that can matter.
    """

    def __init__(self, case: Case, duals: Array, pool: Pool) -> None:
        self.case, self.duals, self._pool = case, duals, pool
        self.colors, weights = case.weights(duals)
        self._weights = np.maximum(weights, 0)
        self.heaviest = np.zeros((len(self.colors), case.scaled.n), bool)
        self._capacities = np.zeros(case.scaled.colors)
        self.meet()

    @property
    def value(self) -> float:
        """The estimated bound, as a scaled cost."""
        return self.case.bound(self.duals, self._capacities)

    @property
    def members(self) -> Array:
        """The sets of `heaviest`, without their vertices that weigh nothing."""
        return np.asarray(self.heaviest & (self._weights.T > 0))

    def slope(self) -> Array:
        """Return a subgradient of the estimate: by how much the heaviest sets miss each row."""
        scaled, copies = self.case.scaled, self.case.copies
        covered = self.members * copies[self.colors, None]
        charges, loads = self.duals[scaled.n :].reshape(scaled.low.shape), 0 * scaled.low
        loads[:, self.colors] = scaled.sizes @ covered.T
        low, high = scaled.low * copies, scaled.high * copies
        limits = np.where(charges, np.where(charges > 0, low, high), np.clip(loads, low, high))
        return np.append(1 - covered.sum(axis=0), limits - loads)

    def meet(self, first: int = 0) -> None:
        """Take account of the pool's sets, from the place `first` on."""
        gains = self._pool.gains(self._weights, self._capacities[self.colors], first)
        heavier = gains.of_color > 0
        self.heaviest[heavier] = self._pool.flags(gains.best_set[heavier])
        self._capacities[self.colors[heavier]] += gains.of_color[heavier]

    def search(self, seconds: float, random: Array) -> Generator[float, None, bool]:
        """Add the sets of a tabu search in each colour to the pool. Tell whether one mattered."""
        adjacent, found = self.case.scaled.adjacent, [self.heaviest[:0]]
        busy = np.flatnonzero(self._weights.max(axis=0) > EPSILON / 100)
        n, steps = len(adjacent), 30 + len(adjacent) // 2
        affordable = int(seconds / (steps * (n + 100) * seconds_per.STABLE_TABU_STEP))
        count = 1 + max(_LEAST_SETS, affordable) // max(1, len(busy))
        count, steps = min(count, _MOST_SETS), steps * max(1, count // _MOST_SETS)
        for i in busy:
            sets, cost = heavy_stable_sets(adjacent, self._weights[:, i], count, steps, random)
            found.append(sets)
            yield cost - 0.8 * seconds_per.CALL
        met, before = len(self._pool), self.value
        self._pool.add(np.vstack(found))
        self.meet(met)
        return self.value < before - EPSILON


def add_columns(master: Master, pool: Pool) -> int:
    """Add each colour's best set and each set's best colour, where they would improve the LP."""
    colors, weights = master.case.weights(master.duals)
    gains = pool.gains(np.maximum(weights, 0), master.capacities[colors])
    by_color = np.flatnonzero(gains.of_color > EPSILON / 2)
    by_set = np.flatnonzero(gains.of_set > EPSILON / 2)
    by_set = by_set[np.argsort(-gains.of_set[by_set], kind="stable")[: 20 + master.scaled.n // 2]]
    sets = pool.flags(np.append(gains.best_set[by_color], by_set))
    places = np.append(by_color, gains.best_color[by_set])
    pool.thin(gains.of_set)
    return master.add(sets & (weights.T[places] > -1e-9), colors[places])
