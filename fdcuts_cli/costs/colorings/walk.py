"""The random walk of the annealing, over proper colourings of some of the vertices.

A vertex with no colour pays a price. The main move gives one vertex a colour and evicts its
neighbours from it, as Morgenstern's (1996) does. The other swaps two colours on a Kempe chain.
Neither ever breaks a capacity.

The prices act as Lagrange multipliers. That of a vertex rises while it has no colour, and all fall
slowly, so that a chosen number of vertices have none on average. A colour that is short of its
minimum pays a fine, which rises and falls in the same way.
"""

from typing import NamedTuple

import numpy as np

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.colorings.moves import offer_color, swap_chain
from fdcuts_cli.costs.colorings.tables import DEAREST, Tables, added_fine, empty_tables, move
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import draw, kernel, uncounted

_OFFSETS = 2**13
_CHAINS = 0.15
"""Kempe chains get this many steps for each step of the evictions."""


class Climate(NamedTuple):
    """What steers a walk for a while.

    `uncolored` vertices should have no colour, on average. After each sweep of the colours, the
    price of such a vertex goes up by `rise`, and by `haste` for each estimated second of the sweep.
    """

    temperature: float
    uncolored: float
    rise: float
    haste: float


@uncounted
def _adjust_prices(t: Tables, rise: float, fall: float, falls: int, random: Array) -> int:
    """Raise the prices of the vertices that have no colour, and lower `falls` random prices."""
    none, steps = len(t.entry), 20
    prices = t.cost[none]
    for v in t.members[none, : t.population[none]]:
        prices[v] += rise
        t.held[v] = min(DEAREST, prices[v] * t.scale)
    for _ in range(falls):
        v = draw(random, len(prices))
        prices[v] = max(prices[v] - fall, t.cost[t.color[v], v] if t.color[v] < none else 0)
        steps += move(t, v, t.color[v])
    return int(steps + 3 * t.population[none])


@uncounted
def _lacking(t: Tables, j: int) -> int:
    """Return the total size by which the colours fall short of their minimums in limit j."""
    lacking = 0
    for k in range(len(t.entry)):
        lacking += max(0, t.low[j, k] - t.load[j, k])
    return lacking


@kernel
def _walk(
    t: Tables,
    given: Array,
    climate: Climate,
    spares: Array,
    noise: Array,
    largest: Array,
    best: Array,
    record: float,
    budget: int,
    random: Array,
) -> tuple[float, int]:
    """Take the colouring `given`, if it is not empty, and then walk.

    A solution that costs less than `record` goes to `best`. Return the new record and the steps.
    """
    n, none, limits = len(t.color), len(t.entry), len(t.sizes)
    steps, for_chains, falls = 0, 0.0, 0.0
    for v in range(len(given)):
        steps += move(t, v, given[v]) if given[v] != t.color[v] else 1
    while steps < budget:
        before = steps
        for _ in range(none):
            k, at, slack = draw(random, none), draw(random, _OFFSETS), 0.0
            for j in range(limits):
                slack -= added_fine(t, j, k, t.load[j, k] + largest[j])
            work = offer_color(t, k, spares[at:], noise[at:], slack, random)
            steps, for_chains = steps + work, for_chains + work * _CHAINS
            while for_chains > 0:
                v, work = draw(random, n), 10
                near = t.color[v] + 2 * draw(random, 2) - 1
                k = near if draw(random, 2) else draw(random, none)
                if t.color[v] < none and 0 <= k < none and k != t.color[v]:
                    work += swap_chain(t, v, k, spares[draw(random, _OFFSETS)])
                steps, for_chains = steps + work, for_chains - work
            if not t.population[none] and t.total[0] < record:
                lacking = 0
                for j in range(limits):
                    lacking += _lacking(t, j)
                if not lacking:
                    record = t.total[0]
                    for v in range(n):
                        best[v] = t.color[v]
        rise = climate.rise + climate.haste * (steps - before) * seconds_per.ANNEALING_STEP
        fall = max(rise, 0.1 * climate.temperature)
        falls += climate.uncolored * rise / fall
        steps += _adjust_prices(t, rise, fall, int(falls), random)
        falls -= int(falls)
        for j in range(limits):
            serious = _lacking(t, j) > t.load[j, none]  # the uncoloured could not make it up
            for k in range(none):
                short = serious and t.load[j, k] < t.low[j, k]
                t.fine[j, k] = max(0.0, t.fine[j, k] + (short - 0.5 / none) * rise / largest[j])
    return record, steps


class Walk:
    """A walk that uses only the colours in `palette`, and starts with no vertex coloured.

    `prices` are counted as `regrets` are. `coldest` is the least temperature to come.
    """

    def __init__(
        self, problem: CostProblem, palette: Array, prices: Array, coldest: float, random: Array
    ) -> None:
        self._tables = tables = empty_tables(problem, palette, prices, coldest)
        self._names, self._random = np.append(palette, -1), random
        self._places = np.full(len(problem.colors) + 1, len(palette))
        self._places[palette] = np.arange(len(palette))
        self.restart(np.full(problem.graph.n, -1))
        self._largest = tables.sizes.max(axis=1, initial=1)
        generator = np.random.default_rng(draw(random, 2**31))
        self._luck = generator.exponential(size=_OFFSETS + len(tables.held))

    def restart(self, coloring: Array) -> None:
        """Go on from a proper colouring with -1 for none, and forget the solutions met so far.

        It must keep to the palette, the allowed pairs and the capacities.
        """
        self._given, self._record = self._places[coloring], np.inf
        self._best = self._places[np.full(len(coloring), -1)]

    def run(self, climate: Climate, seconds: float) -> float:
        """Walk for about so many estimated seconds, and return how many they were."""
        given, self._given = self._given, self._given[:0]
        spares = climate.temperature * self._luck
        noise = np.minimum(DEAREST, spares * self._tables.scale + 1).astype(np.int32)
        chances = Climate(*map(float, climate)), spares, noise, self._largest
        budget = int(seconds / seconds_per.ANNEALING_STEP)
        self._record, steps = _walk(
            self._tables, given, *chances, self._best, self._record, budget, self._random
        )
        return 2 * seconds_per.CALL + steps * seconds_per.ANNEALING_STEP

    @property
    def coloring(self) -> Array:
        """The present colouring, with -1 for a vertex that has no colour."""
        return np.asarray(self._names[self._tables.color])

    @property
    def best(self) -> Array:
        """The cheapest solution that the walk has met, or all -1."""
        return np.asarray(self._names[self._best])

    @property
    def prices(self) -> Array:
        """The vertices' present prices."""
        return np.asarray(self._tables.cost[-1])
