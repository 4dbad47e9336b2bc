"""Nearly the assignment LP's bound, on problems that are too large for the simplex method.

Each vertex spreads over the colours in proportion to exp(-what it would pay / temperature). Each
row in turn moves its multiple by a Newton step, towards where the row is just full. That is
coordinate ascent on a smoothed dual, as in Sinkhorn's method, and it nears the LP's bound as the
temperature falls. The duals of any moment give a valid bound.
"""

import math

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.bounds.covers.duals import Duals
from fdcuts_cli.costs.bounds.covers.pool import Pool
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import kernel

_SWEEPS = 25
_ENTRIES_PER_SLICE = 3_000_000
_COOLING = 0.75
_STAGES = 24
_ROUNDS_PER_STAGE = 12
_OVERSHOOT = 1.4
_NEGLIGIBLE = 0.01


@kernel
def _sweep(
    odds: Array, start: Array, members: Array, groups: Array, room: Array, duals: Array, sweeps: int
) -> None:
    """Step each row's dual, which is in units of the temperature, and update `odds[g, v]`."""
    totals = np.zeros(odds.shape[1])
    for _ in range(sweeps):
        for v in range(len(totals)):
            totals[v] = 1e-200
        for g in range(len(odds)):
            for v in range(len(totals)):
                totals[v] += odds[g, v]
        for row in range(len(groups)):
            own, load, slope = odds[groups[row]], 0.0, 1e-3
            for at in range(start[row], start[row + 1]):
                share = own[members[at]] / totals[members[at]]
                load += share
                slope += share * (1 - share)
            step = max(min(_OVERSHOOT * (load - room[row]) / slope, 1.0), -1.0, -duals[row])
            if step:
                duals[row] += step
                change = math.exp(-step) - 1
                for at in range(start[row], start[row + 1]):
                    v = members[at]
                    totals[v] = max(totals[v] + change * own[v], 1e-200)
                    own[v] += change * own[v]


class Ascent:
    """Improves some duals. `shares[v, g]` is how much of vertex v is in the group g of colours."""

    def __init__(self, problem: CostProblem, pool: Pool, duals: Duals) -> None:
        self.problem, self.pool, self.duals, self.best = problem, pool, duals, duals
        _, self._first, self._counts = np.unique(duals.group_of, True, return_counts=True)
        self._cost = np.where(problem.allowed, problem.cost, np.inf)[:, self._first]
        self.shares, self._value = np.zeros(self._cost.shape), -math.inf

    def run(self) -> Search:
        """Cool by stages, and keep the `best` duals. A stage ends when it gains little."""
        extra = self._cost - self._cost.min(axis=1, keepdims=True)
        regrets = extra.min(axis=1, where=extra > 0, initial=np.inf)
        regrets = regrets[np.isfinite(regrets)]
        heat, best = 0.3 * (regrets.mean() if len(regrets) else 1), -math.inf
        for _ in range(_STAGES):
            for _ in range(_ROUNDS_PER_STAGE):
                before = self._value
                yield from self._round(heat)
                if self._value > best:
                    best = self._value
                    self.best = self.duals
                if self._value < before + 2e-3 * heat * len(extra):
                    break
            heat *= _COOLING

    def _spread(self, heat: float) -> float:
        """Set the shares and the bound that the duals give, and return the seconds that it took."""
        totals = self._cost + self.duals.payments(self.problem, self.pool)
        least = totals.min(axis=1, keepdims=True)
        self._value = least.sum() - self.duals.refund(self.problem, self.pool)
        odds = (
            np.exp(np.maximum((least - totals) / heat, -100)) * np.isfinite(totals) * self._counts
        )
        self.shares = odds / odds.sum(axis=1, keepdims=True)
        rows = len(self.duals.places)
        return 2 * seconds_per.CALL + (4 * self._cost.size + 25 * rows) * seconds_per.CELL

    def _round(self, heat: float) -> Search:
        """Add the rows that the shares overfill, drop those that are not needed, and sweep."""
        pool, width = self.pool, len(self._counts)
        yield self._spread(heat)
        shares = self.shares * (self.shares > _NEGLIGIBLE)
        yield from pool.separate_cliques(shares, self._counts, 4)
        places, groups = yield from pool.violated(self.shares, self._counts)
        old = self.duals
        kept = old.multiples > 0
        keys = np.append(old.groups[kept], groups) * 2**32 + np.append(old.places[kept], places)
        keys, firsts = np.unique(keys, return_index=True)
        groups, places = np.divmod(keys, 2**32)
        duals = np.append(old.multiples[kept], np.zeros(len(keys)))[firsts] / heat
        owners, members = pool.members(places)
        start = np.searchsorted(owners, np.arange(len(places) + 1))
        room = 1.0 * pool.capacities[places] * self._counts[groups]
        odds, charges = self.shares.T.copy(), old.charges.copy()
        entries = len(members) + 4 * len(places) + width * len(shares) // 8 + 1
        at_once = 1 if self.problem.limits else min(_SWEEPS, 1 + _ENTRIES_PER_SLICE // entries)
        for _ in range(_SWEEPS // at_once):
            self._step_charges(odds, charges, heat)
            _sweep(odds, start, members, groups, room, duals, at_once)
            yield (at_once * entries / 2 + 3 * odds.size * len(charges)) * seconds_per.CELL
        used = duals > 0
        self.duals = Duals(old.group_of, places[used], groups[used], heat * duals[used], charges)
        yield self._spread(heat)

    def _step_charges(self, odds: Array, charges: Array, heat: float) -> None:
        """Move each limit's charges by half a Newton step, in all the colours at once."""
        for (sizes, low, high), row in zip(self.problem.limits, charges, strict=True):
            odds /= odds.sum(axis=0)
            loads, slopes = odds @ sizes, (odds * (1 - odds)) @ (1.0 * sizes) ** 2 + 1e-3
            over, under = ((loads - 1.0 * end[self._first] * self._counts) for end in (high, low))
            steps = np.clip(-row / heat, over / slopes / 2, under / slopes / 2)
            steps = steps.clip(*np.array([-1, 1]) / max(1, sizes.max()))
            row += heat * steps
            odds *= np.exp(-np.outer(steps, sizes))


def warm_up() -> None:
    """Compile the kernel, or load it from the cache."""
    none = np.zeros(0, np.int64)
    _sweep(np.ones((1, 1)), none, none, none, np.zeros(0), np.zeros(0), 1)
