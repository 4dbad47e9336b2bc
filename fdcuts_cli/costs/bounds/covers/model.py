"""The assignment LP in HiGHS, with only the columns and rows that have been asked for.

Colours with the same costs and limits form a group, which has one column for each vertex and one
row for each structure. A vertex may stay uncoloured, and a minimum unmet, at a penalty. So the LP
always has a solution, and its duals are always at hand.
"""

import highspy
import numpy as np

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.bounds.covers.duals import Duals
from fdcuts_cli.costs.bounds.covers.pool import Pool
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_PIVOTS_PER_SLICE = 500
_IDLE_ROUNDS = 6
_OPTIONS = {
    "output_flag": False,
    "presolve": "off",
    "threads": 1,
    "simplex_dual_edge_weight_strategy": 1,  # Devex, whose weights are free to start afresh
    "simplex_scale_strategy": 0,
    "simplex_iteration_limit": _PIVOTS_PER_SLICE,
}


def color_groups(problem: CostProblem) -> Array:
    """Return each colour's group. Those of a group have the same costs, vertices and limits."""
    ends = [end[None] for limit in problem.limits for end in limit[1:]]
    groups: dict[bytes, int] = {}
    columns = np.vstack([problem.cost, problem.allowed, *ends]).T
    return np.array([groups.setdefault(c.tobytes(), len(groups)) for c in columns], np.int64)


class Model:
    """After `run`, `shares[v, g]` is how much of vertex v is in group g, and `duals` go with them.

    `column[v, g]` is -1 for a pair that has no column yet. `unmet` is how much pays the penalty.
    """

    def __init__(self, problem: CostProblem, pool: Pool, group_of: Array) -> None:
        self.problem, self.pool, self.group_of = problem, pool, group_of
        _, self.first, self.counts = np.unique(group_of, return_index=True, return_counts=True)
        n, allowed = problem.graph.n, problem.allowed[:, self.first]
        self.cost = problem.cost[:, self.first]
        cheapest = self.cost.min(axis=1, where=allowed, initial=2**60, keepdims=True)
        extra = (self.cost - cheapest) * allowed
        self.unit = max(1.0, extra.max(initial=0) / 1e4)
        self._extra = extra / self.unit
        self.column = np.full(extra.shape, -1)
        self._pairs, self._open = np.zeros(0, np.int64), np.zeros(0, bool)
        self._places, self._groups, self._idle = np.zeros((3, 0), np.int64)
        self.highs = highspy.Highs()
        for name, value in _OPTIONS.items():
            self.highs.setOptionValue(name, value)

        self._typical = np.array([max(1.0, limit.sizes.mean()) for limit in problem.limits])
        low, high = [np.ones(n)], [np.ones(n)]
        for limit, typical in zip(problem.limits, self._typical, strict=True):
            low.append(limit.low[self.first] / typical * self.counts)
            high.append(limit.high[self.first] / typical * self.counts)
        least = np.concatenate(low)
        self._fixed_rows, rows = len(least), np.flatnonzero(least)
        self.highs.addRows(len(least), least, np.concatenate(high), 0, 0 * least, [], [])
        self.penalty, self._slacks = 2 * self._extra.max(initial=0) + 2, len(rows)
        ones, each = np.ones(len(rows)), np.arange(len(rows))
        self.highs.addCols(
            len(rows), self.penalty * ones, 0 * ones, 2 * least[rows], len(rows), each, rows, ones
        )

    def raise_penalty(self) -> bool:
        """Raise the penalty, and tell whether the solver had room for that."""
        if self.penalty > 1e8:
            return False
        self.penalty *= 16
        count = self._slacks
        self.highs.changeColsCost(count, np.arange(count), np.full(count, self.penalty))
        return True

    def allow(self, allowed: Array) -> None:
        """Close the columns of the pairs that are not allowed, and open the rest."""
        wanted = allowed.reshape(-1)[self._pairs]
        changed, self._open = np.flatnonzero(wanted != self._open), wanted
        upper = 2.0 * wanted[changed]
        self.highs.changeColsBounds(len(changed), changed + self._slacks, 0 * upper, upper)

    def add_columns(self, vertices: Array, groups: Array) -> None:
        """Add columns for pairs that have none.

        Their upper bound of 2 never binds. It lets the dual simplex method go on from its basis.
        """
        n, width = self.column.shape
        first, count = self._slacks + len(self._pairs), len(vertices)
        if not count:
            return
        self.column[vertices, groups] = first + np.arange(count)
        self._pairs = np.append(self._pairs, vertices * width + groups)
        self._open = np.append(self._open, np.ones(count, bool))
        owners, columns = self._entries(self._places, self._groups, first)
        each = np.arange(count)
        entries = [(each, vertices, np.ones(count))]
        entries.append((columns - first, owners + self._fixed_rows, np.ones(len(owners))))
        for at, limit in enumerate(self.problem.limits):
            entries.append(
                (each, n + at * width + groups, limit.sizes[vertices] / self._typical[at])
            )
        columns, rows, values = map(np.concatenate, zip(*entries, strict=True))
        order, cost = np.argsort(columns, kind="stable"), self._extra[vertices, groups]
        start, upper = np.searchsorted(columns[order], each), np.full(count, 2.0)
        self.highs.addCols(
            count, cost, 0 * cost, upper, len(rows), start, rows[order], values[order]
        )

    def add_rows(self, places: Array, groups: Array) -> bool:
        """Add the row of each of some structures in a group, and tell whether any was new."""
        width = len(self.counts)
        new = ~np.isin(places * width + groups, self._places * width + self._groups)
        places, groups = places[new], groups[new]
        if not len(places):
            return False
        owners, columns = self._entries(places, groups, 0)
        count, most = len(places), self.pool.capacities[places] * self.counts[groups]
        start, least = np.searchsorted(owners, np.arange(count)), np.full(count, -np.inf)
        self.highs.addRows(count, least, most, len(owners), start, columns, np.ones(len(owners)))
        self._places, self._groups = (
            np.append(self._places, places),
            np.append(self._groups, groups),
        )
        self._idle = np.append(self._idle, 0 * places)
        return True

    def _entries(self, places: Array, groups: Array, first: int) -> tuple[Array, Array]:
        """Return the rows and columns of some structures' entries, from the column `first` on."""
        owners, vertices = self.pool.members(places)
        columns = self.column[vertices, groups[owners]]
        return owners[columns >= first], columns[columns >= first]

    def run(self) -> tuple[bool | None, float]:
        """Pivot for a slice. Return whether the LP is solved, or None on failure, and the cost."""
        highs, statuses = self.highs, highspy.HighsModelStatus
        highs.run()
        if highs.getModelStatus() == statuses.kNotset:  # the process has another size of pool
            highs.setOptionValue("threads", 0)
            highs.run()
        status, solution = highs.getModelStatus(), highs.getSolution()
        pivots, entries = max(0, highs.getInfoValue("simplex_iteration_count")[1]), highs.getNumNz()
        lines = highs.getNumRow() + highs.getNumCol()
        per_pivot = seconds_per.PIVOT + (entries / 4 + 4 * lines) * seconds_per.PIVOT_NONZERO
        cost = 4 * seconds_per.CALL + (pivots + 25) * per_pivot
        values, duals = np.array(solution.col_value), np.array(solution.row_dual) * self.unit
        usable = len(duals) == highs.getNumRow() and np.isfinite(duals).all()
        if not usable or status not in (statuses.kOptimal, statuses.kIterationLimit):
            highs.clearSolver()
            return None, cost
        self.unmet, self.shares = values[: self._slacks].sum(), np.zeros(self.column.shape)
        self.shares.reshape(-1)[self._pairs] = values[self._slacks :].clip(0, 1)
        n, width = self.column.shape
        self.vertex_duals, multiples = duals[:n], -duals[self._fixed_rows :]
        charges = -duals[n : self._fixed_rows].reshape(-1, width) / self._typical[:, None]
        used = multiples > 1e-9
        self.duals = Duals(
            self.group_of, self._places[used], self._groups[used], multiples[used], charges
        )
        if status == statuses.kOptimal:
            self._drop_idle_rows(np.array(solution.row_value)[self._fixed_rows :])
        return status == statuses.kOptimal, cost

    def reduced_costs(self, payments: Array) -> Array:
        """Return the reduced cost of each pair at the last duals, whose `payments` are given."""
        return np.asarray(self._extra * self.unit + payments - self.vertex_duals[:, None])

    def _drop_idle_rows(self, loads: Array) -> None:
        """Drop the rows that have long had room to spare, once they are many."""
        spare = loads < self.pool.capacities[self._places] * self.counts[self._groups] - 1e-4
        self._idle = (self._idle + 1) * spare
        idle = self._idle >= _IDLE_ROUNDS
        if idle.sum() > 50 + len(idle) // 5:
            self.highs.deleteRows(int(idle.sum()), np.flatnonzero(idle) + self._fixed_rows)
            self._places, self._groups = self._places[~idle], self._groups[~idle]
            self._idle = self._idle[~idle]
