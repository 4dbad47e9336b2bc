"""The assignment LP with cliques and odd cycles, as a relaxation.

Each round solves the LP, adds the columns that its duals favour, and adds the rows that its point
breaks: known ones, those from a search for cliques, and failing those, odd cycles. The duals of
every time slice give a bound, and the best are kept.
"""

from collections.abc import Generator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.bounds.branching import WHOLE
from fdcuts_cli.costs.bounds.covers.duals import Duals, exact_prices
from fdcuts_cli.costs.bounds.covers.model import Model, color_groups
from fdcuts_cli.costs.bounds.covers.pool import Pool
from fdcuts_cli.costs.bounds.prices import value_of
from fdcuts_cli.costs.bounds.relaxation import Priced
from fdcuts_cli.records.cost_proof import Structure
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_COLUMNS_PER_VERTEX = 3
_PATIENCE_AT_ROOT, _PATIENCE = 12, 2
"""The rounds with no gain after which a divided point is handed back for branching."""
_MOST_SLICES = 20_000


class AssignmentLP:
    """A `Relaxation`. While it is solving, `best` holds the best duals so far."""

    def __init__(self, problem: CostProblem, rng: np.random.Generator) -> None:
        self.problem, self.pool = problem, Pool(problem.graph, rng)
        self.grouped = Model(problem, self.pool, color_groups(problem))
        self.best: Duals | None = None
        self._at_root = True
        (start, target), n = problem.graph.csr, problem.graph.n
        self._neighbors = csr_array((np.ones(len(target), np.float32), target, start), (n, n))

    @property
    def structures(self) -> Sequence[Structure]:
        """The cliques and cycles that the covers refer to."""
        return self.pool.structures

    @cached_property
    def _ungrouped(self) -> Model:
        """The LP for the cases that tell the colours of a group apart."""
        return Model(self.problem, self.pool, np.arange(len(self.problem.colors)))

    def start_from(self, duals: Duals, pairs: Array | bool = False) -> None:
        """Begin afresh with the rows that some duals use, their cheapest pairs, and `pairs`."""
        model = self.grouped = Model(self.problem, self.pool, duals.group_of)
        totals = model.cost + duals.payments(self.problem, self.pool)
        totals[~self.problem.allowed[:, model.first]] = np.inf
        model.add_columns(*np.nonzero((totals == totals.min(axis=1, keepdims=True)) | pairs))
        model.add_rows(duals.places, duals.groups)

    def solve(self, allowed: Array, goal: int) -> Generator[float, None, Priced | None]:
        """Price a case. Only the first gets a long search for rows, and one for odd cycles."""
        at_root, self._at_root = self._at_root, False
        patience = _PATIENCE_AT_ROOT if at_root else _PATIENCE
        return (yield from self.rounds(allowed, goal, patience, cycles=at_root))

    def rounds(
        self, allowed: Array, goal: int, patience: int = _PATIENCE_AT_ROOT, cycles: bool = False
    ) -> Generator[float, None, Priced | None]:
        """Solve, and add columns and rows, until that gains nothing or the goal is proved."""
        problem, model = self.problem, self.grouped
        if (allowed != allowed[:, model.first[model.group_of]]).any():
            model = self._ungrouped
        open_pairs, point = allowed[:, model.first], None
        model.allow(open_pairs)
        self.best, highest, mark, idle, failures = None, -np.inf, -np.inf, 0, 0
        for _ in range(_MOST_SLICES):
            solved, cost = model.run()
            yield cost + 3 * seconds_per.CALL + 4 * open_pairs.size * seconds_per.CELL
            if solved is None:
                if (failures := failures + 1) > 1:
                    break
                continue
            payments = model.duals.payments(problem, self.pool)
            value = (model.cost + payments).min(axis=1, where=open_pairs, initial=np.inf).sum()
            value -= model.duals.refund(problem, self.pool)
            if value > highest - 1e-7:
                self.best, highest = model.duals, value
                if value > goal - 1 + 1e-4 and (
                    priced := self._closing(allowed, model.duals, goal)
                ):
                    return priced
            if not solved:
                continue
            point = (model.shares / model.counts)[:, model.group_of]
            ahead = self._add_columns(model, open_pairs, payments)
            if not (grown := bool((ahead != model.shares).any())):
                if model.unmet > WHOLE:
                    if priced := self._closing(allowed, model.duals, goal, with_costs=False):
                        self.best = model.duals
                        return priced
                    if model.raise_penalty():
                        continue
                idle, mark = (0, highest) if highest > mark + 0.02 else (idle + 1, mark)
                if idle >= patience and (model.shares.max(axis=1) < 1 - WHOLE).any():
                    break
            if not (yield from self._add_rows(model, ahead, cycles and not grown)) and not grown:
                break
        if self.best is None:
            return None
        yield 3 * seconds_per.CALL + 4 * allowed.size * seconds_per.CELL
        return replace(exact_prices(problem, self.pool, allowed, self.best), point=point)

    def _closing(
        self, allowed: Array, duals: Duals, goal: int, with_costs: bool = True
    ) -> Priced | None:
        """Return the prices of some duals, if they prove the goal."""
        priced = exact_prices(self.problem, self.pool, allowed, duals, with_costs)
        return priced if value_of(priced.bound, allowed) > (goal - 1) * priced.bound.scale else None

    def _add_columns(self, model: Model, open_pairs: Array, payments: Array) -> Array:
        """Add each vertex's best few columns of negative reduced cost.

        Of equal ones, those come first that its neighbours use least. Return the shares with
        a half in each new column, so that the rows which it will meet are added at once.
        """
        reduced = np.where(open_pairs & (model.column < 0), model.reduced_costs(payments), 0)
        vertices = np.flatnonzero(reduced.min(axis=1) < -1e-6)
        crowded = reduced[vertices] + 1e-7 * (self._neighbors[vertices] @ model.shares)
        groups = np.argsort(crowded, axis=1, kind="stable")[:, :_COLUMNS_PER_VERTEX]
        rows, ranks = np.nonzero(reduced[vertices[:, None], groups] < -1e-6)
        model.add_columns(vertices[rows], groups[rows, ranks])
        ahead = model.shares.copy()
        ahead[vertices[rows], groups[rows, ranks]] = 0.5
        return ahead

    def _add_rows(self, model: Model, shares: Array, cycles: bool) -> Generator[float, None, bool]:
        """Add rows that the point breaks, searching harder while there are none."""
        pool, point = self.pool, (shares, model.counts)
        searches = [pool.separate_cliques(*point, 3), pool.separate_cliques(*point, 30)]
        for search in searches + [pool.separate_cycles(*point)] * cycles:
            yield from search
            places, groups = yield from pool.violated(*point)
            if model.add_rows(places, groups):
                return True
        return False
