"""The best price bound of a case, estimated by column generation.

The master's duals swing widely, so they are held in a box around a *centre*: the duals with the
best estimated bound so far. Sets are priced between the two. The centre's bound rises as the
master's value falls, until they round to the same cost.

A new problem first gets some steps of the volume algorithm, which are far cheaper than the master's
and bring the centre most of the way.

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
_SHORTEST_STEP, _LONGER, _SHORTER = 0.1, 1.15, 0.95
_TURN = 0.06
"""The newest subgradient's part in the direction of ascent."""
_LONGEST_REST = 8
_TABU_SHARE = 0.3
"""Tabu search gets this much time for each second of the master."""


class Generation:
    """Column generation on one case after another. The columns and the pool carry over."""

    center: Estimate

    def __init__(self, scaled: Scaled, random: Array) -> None:
        self.scaled, self._random = scaled, random
        self.master, self.pool = Master(scaled), Pool(scaled.n)
        self._rested = self._rest = 0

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
        self._step, self._ascents = 1.0, self.scaled.n // 3 if duals is None else 0
        self._direction = self.center.slope() * _TURN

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
        if self.estimate >= goal:
            return False
        if self._ascents and self._step > _SHORTEST_STEP:
            self._ascents -= 1
            yield from self._ascend()
            return True
        return (yield from self._generate())

    def scrutinize(self, seconds: float) -> Search:
        """Look harder for sets that lower the centre's estimate."""
        yield from self.center.search(seconds, self._random)
        yield self.pool.seconds()

    def _ascend(self) -> Search:
        """Take one step of the volume algorithm: from the centre, along a mean of subgradients."""
        met, scaled = len(self.pool), self.scaled
        duals = self.center.duals + self._step * self._direction
        duals[scaled.n :][(duals[scaled.n :] > 0) & (scaled.low.ravel() == 0)] = 0
        trial = yield from self._estimate(duals)
        self.center.meet(met)
        slope = trial.slope()
        if trial.value > self.center.value:
            self.center, self._step = trial, self._step * _LONGER
        else:
            self._step *= _SHORTER
        self._direction += _TURN * (slope - self._direction)
        yield 2 * seconds_per.CALL + self.pool.seconds()

    def _generate(self) -> Generator[float, None, bool | None]:
        master, before, pressed = self.master, self.center, self.master.outside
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
            yield 10 * seconds_per.CALL + self.pool.seconds()
            if added:
                break
        pressing = master.outside * pressed > 0 if added else master.outside != 0
        widen = 1 if added and self.center is before else _WIDEN  # columns may yet relieve it
        self._widths = np.maximum(_NARROWEST, self._widths * np.where(pressing, widen, _NARROW))
        return bool(added) or not master.solved

    def _estimate(self, duals: Array, seconds: float = 0) -> Generator[float, None, Estimate]:
        case = self.master.case
        estimate = Estimate(case, np.maximum(duals, case.floor), self.pool)
        self._rested += 1
        if self._rested > self._rest:  # tabu search rests while the pool does as well
            useful = yield from estimate.search(seconds, self._random)
            self._rested, self._rest = 0, 0 if useful else min(_LONGEST_REST, self._rest + 1)
        cells = len(estimate.colors) * self.scaled.n
        yield 4 * seconds_per.CALL + self.pool.seconds() + 2 * cells * seconds_per.CELL
        return estimate

    def _rounded(self, value: float) -> int:
        return math.ceil(self.scaled.in_units(value) - 2 * ROUNDING)
