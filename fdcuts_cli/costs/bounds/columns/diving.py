"""Colourings from the columns: fix a set that the LP uses, solve again, and so on.

A dive needs no proofs. It ends once its estimate reaches the cost of the best colouring. It then
tries the next set in place of one that raised the estimate that far.
"""

from collections.abc import Generator

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.checker.costs.prices import PriceBound
from fdcuts_cli.checker.costs.tree import narrowed
from fdcuts_cli.costs.bounds.columns.generation import Generation
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_SETS_TRIED = 3
_NOISE = 0.6


class Dives:
    """Dives from the root, which `generation` has just solved. They work on a copy of it."""

    def __init__(self, state: CostState, generation: Generation) -> None:
        self._state, self._generation = state, generation.copy()
        self._duals, self._fruitless = generation.center.duals, 0

    def share(self) -> float:
        """Return the dives' share of the time, which falls from 1 while they find nothing."""
        return 1 / (1 + self._fruitless / 4)

    def run(self) -> Search:
        """Dive again and again, after the first time with some noise in the choice of sets."""
        state, generation, noise = self._state, self._generation, 0.0
        rng = np.random.default_rng(state.controls.random.view(np.uint64))
        while (yield from _solve(state, generation, state.problem.allowed, self._duals)):
            before = state.bounds.upper
            while (yield from _descend(state, generation, rng, noise)):
                pass
            self._fruitless = 0 if state.bounds.upper < before else self._fruitless + 1
            noise = _NOISE


def _solve(
    state: CostState, generation: Generation, allowed: Array, duals: Array
) -> Generator[float, None, bool]:
    """Solve a case, offer its point as a colouring, and tell whether it may hold a cheaper one."""
    yield from generation.pose(allowed, duals)
    while more := (yield from generation.improve(state.bounds.upper)):
        pass
    if more is None or not generation.master.solved:
        return False
    state.offer_coloring(generation.master.point().argmax(axis=1), "diving among stable sets")
    yield 5 * seconds_per.CALL + 10 * allowed.size * seconds_per.CELL
    return generation.estimate < state.bounds.upper


def _descend(
    state: CostState, generation: Generation, rng: np.random.Generator, noise: float
) -> Generator[float, None, bool]:
    """Fix one more set, and tell whether that leaves a case worth going on with."""
    master, duals = generation.master, generation.center.duals
    case, used, point = master.case, master.used(), master.point()
    sets, leaders = master.sets[used], master.colors[used]
    sets = sets & (case.allowed.sum(axis=1) > 1)
    merits = np.minimum(master.amounts[used], 1) + noise * rng.random(len(used))
    merits *= sets.any(axis=1)
    ranked = np.argsort(-merits, kind="stable")[: min(_SETS_TRIED, np.count_nonzero(merits))]
    nothing = PriceBound(1, 0, state.problem.cost)
    for i in ranked:
        color = (point[sets[i]].sum(axis=0) * (case.leader == leaders[i])).argmax()
        fewer = case.allowed.copy()
        fewer[sets[i]] &= np.arange(fewer.shape[1]) == color
        allowed = narrowed(state.problem.graph, fewer, nothing, state.bounds.upper)
        yield 5 * seconds_per.CALL + 10 * fewer.size * seconds_per.CELL
        if allowed is not None and (yield from _solve(state, generation, allowed, duals)):
            return True
    return False
