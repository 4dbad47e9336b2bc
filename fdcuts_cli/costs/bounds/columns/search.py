"""The search for prices with the exact search: the root, and then a tree beside dives."""

from functools import cache

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search, ended, interleave
from fdcuts_cli.checker.costs.problem import CostProblem, least_sum_problem
from fdcuts_cli.costs.bounds.columns.diving import Dives
from fdcuts_cli.costs.bounds.columns.relaxation import ColumnRelaxation
from fdcuts_cli.costs.bounds.prices import least_of
from fdcuts_cli.costs.bounds.proofs import proof_of
from fdcuts_cli.costs.bounds.relaxation import Priced
from fdcuts_cli.costs.bounds.tree import branch_and_bound
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.cost_proof import Node
from fdcuts_cli.support import seconds_per

BY = "prices with the exact search"
_MOST_VERTICES, _MOST_ROWS = 1000, 3000
"""A larger master LP would not converge within minutes."""


def column_bounds(state: CostState) -> Search:
    """Raise the certified bound, and find colourings. It ends early if proofs are out of reach."""
    problem, random = state.problem, state.controls.random
    n, colors = problem.cost.shape
    if not 0 < n <= _MOST_VERTICES or n + colors * (1 + len(problem.limits)) > _MOST_ROWS:
        return
    root = ColumnRelaxation(problem, random)
    yield 10 * seconds_per.CALL + (n * n + 10 * n * colors) * seconds_per.CELL

    def offer(priced: Priced) -> None:
        proof = proof_of([Node(prices=priced.prices)], root.structures)
        state.offer_proof(least_of(problem, priced.bound, problem.allowed), proof, BY)

    priced = yield from root.solve(problem.allowed, state.bounds.upper, offer)
    if priced is None or priced.point is None:
        return
    state.guide = priced.point

    def relax(part: CostProblem) -> ColumnRelaxation:
        return root if part is problem else ColumnRelaxation(part, random)

    dives, tree = Dives(state, root.generation), branch_and_bound(state, relax, BY)
    yield from interleave([(dives.share, dives.run()), (1, tree)], lambda: ended(tree))


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    pentagon_and_more = Graph.from_edges(13, [(0, 1), (0, 2), (1, 3), (2, 4), (3, 4)])
    problem = least_sum_problem(pentagon_and_more)
    for _ in ColumnRelaxation(problem, np.ones(1, np.int64)).solve(problem.allowed, 99):
        pass
