"""The search for prices with covers: partitions, then the LP, then odd cycles, then branching."""

from collections.abc import Generator

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search, at_most, ended
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.bounds.covers.assignment import AssignmentLP
from fdcuts_cli.costs.bounds.covers.duals import Duals, exact_prices
from fdcuts_cli.costs.bounds.covers.partition import partition_duals
from fdcuts_cli.costs.bounds.prices import least_of
from fdcuts_cli.costs.bounds.proofs import proof_of
from fdcuts_cli.costs.bounds.relaxation import Priced
from fdcuts_cli.costs.bounds.tree import branch_and_bound
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.records.cost_proof import Node
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.jit import draw

_PARTITIONS = 8
_SECONDS_OF_PARTITIONS = 0.15
_SECONDS_BETWEEN_REPORTS = 0.3


def cover_bounds(state: CostState) -> Search:
    """Raise the certified bound, and note how much of it cliques and odd cycles supply."""
    problem, rng = state.problem, np.random.default_rng(draw(state.controls.random, 2**30))
    lp = AssignmentLP(problem, rng)
    lp.start_from((yield from _best_partition(state, lp)))
    for cycles in False, True:
        rounds = lp.rounds(problem.allowed, state.bounds.upper, cycles=cycles)
        while not ended(rounds):  # type: ignore[arg-type]
            wait = _SECONDS_BETWEEN_REPORTS + 100 * problem.cost.size * seconds_per.CELL
            priced = yield from at_most(wait, rounds)
            if lp.best:
                priced = priced or exact_prices(problem, lp.pool, problem.allowed, lp.best)
                _offer(state, lp, priced, cycles)

    def relax(part: CostProblem) -> AssignmentLP:
        return lp if part is problem else AssignmentLP(part, rng)

    yield from branch_and_bound(state, relax, "prices on cliques and odd cycles")


def _best_partition(state: CostState, lp: AssignmentLP) -> Generator[float, None, Duals]:
    """Offer the bounds of a few partitions into cliques, and return the duals of the best."""
    problem, tried = state.problem, []

    def partitions() -> Search:
        duals = yield from partition_duals(problem, lp.pool, lp.grouped.group_of)
        priced = exact_prices(problem, lp.pool, problem.allowed, duals)
        tried.append((_offer(state, lp, priced, cycles=False), duals))
        yield 5 * seconds_per.CALL + 8 * problem.cost.size * seconds_per.CELL

    spent = 0.0
    while len(tried) < _PARTITIONS and spent < _SECONDS_OF_PARTITIONS:
        for cost in partitions():
            spent += cost
            yield cost
    return max(tried, key=lambda entry: entry[0])[1]


def _offer(state: CostState, lp: AssignmentLP, priced: Priced, cycles: bool) -> int:
    """Hand in the prices of the whole problem, and return their bound."""
    least = least_of(state.problem, priced.bound, state.problem.allowed)
    state.note_root(None if cycles else least, least if cycles else None)
    if least > state.bounds.certified:
        by = "prices on cliques and odd cycles" if cycles else "prices on cliques"
        state.offer_proof(least, proof_of([Node(prices=priced.prices)], lp.structures), by)
    if priced.point is not None:
        state.guide = priced.point
        state.offer_coloring(priced.point.argmax(axis=1), "the assignment LP")
    return least
