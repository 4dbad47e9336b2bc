"""The search for prices with covers: partitions, then the LP, then odd cycles, then branching."""

from collections.abc import Callable, Generator
from dataclasses import dataclass
from typing import TypeVar

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search, at_most, ended
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.bounds.covers.ascent import Ascent
from fdcuts_cli.costs.bounds.covers.assignment import AssignmentLP
from fdcuts_cli.costs.bounds.covers.diving import dive
from fdcuts_cli.costs.bounds.covers.duals import Duals, exact_prices
from fdcuts_cli.costs.bounds.covers.partition import partition_duals
from fdcuts_cli.costs.bounds.prices import least_of, value_of
from fdcuts_cli.costs.bounds.proofs import proof_of
from fdcuts_cli.costs.bounds.tree import branch_and_bound
from fdcuts_cli.costs.state import BY_CLIQUES, BY_CYCLES, CostState
from fdcuts_cli.records.cost_proof import Node
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import draw

T = TypeVar("T")

_SHARE_FOR_A_COLUMN = 0.01
_PARTITIONS = 8
_SECONDS_OF_PARTITIONS = 0.15
_SECONDS_OF_DIVING = 1
_SECONDS_OF_SIMPLEX = 1
"""An LP that takes longer than this waits for the ascent."""


def cover_bounds(state: CostState) -> Search:
    """Raise the certified bound, and note how much of it cliques and odd cycles supply."""
    problem, rng = state.problem, np.random.default_rng(draw(state.controls.random, 2**30))
    root = _Root(state, AssignmentLP(problem, rng))
    duals = yield from root.partitions()
    root.lp.start_from(duals)
    if not (yield from at_most(_SECONDS_OF_SIMPLEX, root.simplex(cycles=False))):
        ascent = Ascent(problem, root.lp.pool, duals)
        yield from root.reporting(ascent.run(), lambda: ascent.best, cycles=False)
        state.guide = (ascent.shares / root.lp.grouped.counts)[:, duals.group_of]
        root.lp.start_from(ascent.best, ascent.shares > _SHARE_FOR_A_COLUMN)
        yield from root.simplex(cycles=False)
    if root.point is not None:
        yield from at_most(_SECONDS_OF_DIVING, dive(state, root.lp, root.point))
    yield from root.simplex(cycles=True)

    def relax(part: CostProblem) -> AssignmentLP:
        return root.lp if part is problem else AssignmentLP(part, rng)

    yield from branch_and_bound(state, relax, BY_CYCLES)


@dataclass
class _Root:
    """The bounds that come before any branching."""

    state: CostState
    lp: AssignmentLP
    point: Array | None = None

    def partitions(self) -> Generator[float, None, Duals]:
        """Offer the bounds of a few partitions into cliques, and return the duals of the best."""
        problem, tried = self.state.problem, []

        def partition() -> Search:
            duals = yield from partition_duals(problem, self.lp.pool, self.lp.grouped.group_of)
            tried.append((self._offer(duals, cycles=False), duals))
            yield self._seconds_to_offer

        spent = 0.0
        while len(tried) < _PARTITIONS and spent < _SECONDS_OF_PARTITIONS:
            for cost in partition():
                spent += cost
                yield cost
        return max(tried, key=lambda entry: entry[0])[1]

    def simplex(self, cycles: bool) -> Generator[float, None, bool]:
        """Solve the LP, offer its bounds, and keep its point. Return true once that is done."""
        state, lp = self.state, self.lp
        rounds = lp.rounds(state.problem.allowed, state.bounds.upper, cycles=cycles)
        priced = yield from self.reporting(rounds, lambda: lp.best, cycles)
        if priced and priced.point is not None:
            state.guide = self.point = priced.point
        return True

    def reporting(
        self, search: Generator[float, None, T], best: Callable[[], Duals | None], cycles: bool
    ) -> Generator[float, None, T | None]:
        """Run a search, and offer its best duals now and then, and at its end."""
        result, offered = None, None
        while not ended(search):  # type: ignore[arg-type]
            result = yield from at_most(0.15 + 15 * self._seconds_to_offer, search)
            if (duals := best()) and duals is not offered:
                self._offer(offered := duals, cycles)
                yield self._seconds_to_offer
        return result

    @property
    def _seconds_to_offer(self) -> float:
        return 5 * seconds_per.CALL + 6 * self.state.problem.cost.size * seconds_per.CELL

    def _offer(self, duals: Duals, cycles: bool) -> int:
        """Hand in the prices of some duals, and return their bound."""
        state, problem = self.state, self.state.problem
        priced = exact_prices(problem, self.lp.pool, problem.allowed, duals)
        least = least_of(problem, priced.bound, problem.allowed)
        if state.bounds.coloring is None and least < problem.impossible:
            free = exact_prices(problem, self.lp.pool, problem.allowed, duals, with_costs=False)
            if value_of(free.bound, problem.allowed) > 0:
                priced, least = free, problem.impossible
        state.note_root(None if cycles else least, least if cycles else None)
        if least > state.bounds.certified:
            by = BY_CYCLES if cycles else BY_CLIQUES
            state.offer_proof(least, proof_of([Node(prices=priced.prices)], self.lp.structures), by)
        return least
