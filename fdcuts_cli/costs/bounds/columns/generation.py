"""The best price bound of a case, estimated by column generation.

The master's duals swing widely, so they are held in a box around a *centre*: the duals with the
best estimated bound so far. Sets are priced between the two. The centre's bound rises as the
master's value falls, until they round to the same cost.

Each side of the box widens while its dual presses on it, and else narrows again. In a case with no
colouring the centre thus runs away, and its bound soon passes any goal.
"""

import copy
import math
from collections.abc import Generator

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.costs.bounds.columns.case import Case, Scaled
from fdcuts_cli.costs.bounds.columns.master import Master
from fdcuts_cli.costs.bounds.columns.pool import Pool
from fdcuts_cli.costs.bounds.columns.pricing import Estimate, add_columns
from fdcuts_cli.costs.bounds.columns.proof import ROUNDING
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_SMOOTHING = (0.4, 0.0)
"""The centre's part in the priced duals. A failure to find a column moves on to the next."""
_NARROWEST, _WIDEST, _WIDEN, _NARROW = 0.3, 1e9, 2.5, 0.9
_TABU_SHARE = 0.3
"""Tabu search gets this much time for each second of the master."""


class Generation:
    """Column generation on one case after another. The columns and the pool carry over."""

    center: Estimate

    def __init__(self, scaled: Scaled, random: Array) -> None:
        self.scaled, self._random = scaled, random
        self.master, self.pool = Master(scaled), Pool(scaled.n)

    @property
    def estimate(self) -> int:
        """The bound that a proof of the centre should give."""
        return self._rounded(self.center.value)

    def copy(self) -> "Generation":
        """Return another search, which starts with the sets and the columns of this one."""
        other = Generation(self.scaled, self._random)
        other.master.add(self.master.sets, self.master.colors)
        other.pool = copy.deepcopy(self.pool)
        return other

    def pose(self, allowed: Array, duals: Array | None) -> Search:
        """Turn to another case, and start from some duals or else from `level_prices`."""
        self.master.pose(Case(self.scaled, allowed))
        self._widths = np.full(len(self.master.duals), _NARROWEST)
        yield 4 * seconds_per.CALL + (allowed.size + self.master.sets.size / 8) * seconds_per.CELL
        self.center = yield from (self.level_prices() if duals is None else self._estimate(duals))

    def level_prices(self) -> Generator[float, None, Estimate]:
        """Price each vertex at the cost of its j-th cheapest colour, for the best j.

        For the least sum these are equal prices, whose proof needs just the stability number.
        """
        scaled = self.scaled
        ladder = scaled.ladder[:, np.diff(scaled.ladder, prepend=-1).any(axis=0)] / scaled.unit
        rungs = np.vstack([ladder, np.zeros((scaled.low.size, ladder.shape[1]))]).T
        low, high = 0, len(rungs) - 1
        while low < high:  # the bound rises with j and then falls, and a large j is dear to try
            j = min((low + high) // 2, 2 * low + 8)
            lower = yield from self._estimate(rungs[j])
            upper = yield from self._estimate(rungs[j + 1])
            lower.meet()
            low, high = (j + 1, high) if upper.value > lower.value else (low, j)
        return (yield from self._estimate(rungs[low]))

    def improve(self, goal: int) -> Generator[float, None, bool | None]:
        """Do one round, and tell whether another could raise the estimate. None is a failure."""
        master, before, pressed = self.master, self.center, self.master.outside
        if self.estimate >= goal:
            return False
        solving = master.solve(before.duals, self._widths)
        if self._widths.max() > _WIDEST or not (yield from solving):
            return None
        if master.solved and self.estimate >= self._rounded(master.value):
            return False
        for smoothing in _SMOOTHING:
            met, duals = len(self.pool), smoothing * before.duals + (1 - smoothing) * master.duals
            trial = yield from self._estimate(duals, master.seconds * _TABU_SHARE)
            self.center.meet(met)
            self.center = max(self.center, trial, key=lambda estimate: estimate.value)
            added = add_columns(master, self.pool)
            yield 5 * seconds_per.CALL + self.pool.seconds()
            if added:
                break
        pressing = master.outside * pressed > 0 if added else master.outside != 0
        widen = 1 if added and self.center is before else _WIDEN  # columns may yet relieve it
        self._widths = np.maximum(_NARROWEST, self._widths * np.where(pressing, widen, _NARROW))
        return bool(added) or not master.solved

    def _estimate(self, duals: Array, seconds: float = 0) -> Generator[float, None, Estimate]:
        case = self.master.case
        estimate = Estimate(case, np.maximum(duals, case.floor), self.pool)
        yield from estimate.search(seconds, self._random)
        return estimate

    def _rounded(self, value: float) -> int:
        return math.ceil(self.scaled.in_units(value) - 2 * ROUNDING)
