"""The master LP: give each colour one stable set at most, so that each vertex is in one.

Its rows are the vertices, each limit in each colour, and the colours. A class of colours uses the
rows of its leader, with their bounds multiplied. Each row of the first two kinds has two artificial
columns, whose costs keep its dual in a box. So the LP always has a solution.
"""

from collections.abc import Generator

import highspy
import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import TIME_SLICE
from fdcuts_cli.costs.bounds.columns.case import Case, Scaled
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

EPSILON = 1e-6
_MOST_PIVOTS_PER_ROW = 200


class Master:
    """A HiGHS model that keeps its basis while columns, boxes and cases come and go.

    Column j gives the colour `colors[j]` to the vertices flagged in `sets[j]`. After `solve` it is
    used `amounts[j]` times, and `outside` has the signed amount of each row's artificial columns.
    If those are all 0, the box does not bind, and `value` is at least the best price bound.
    `seconds` is the estimated time that it took.
    """

    def __init__(self, scaled: Scaled) -> None:
        self.seconds = 0.0
        self.scaled, self._boxed = scaled, scaled.n + scaled.low.size
        self.sets, self.colors = np.zeros((0, scaled.n), bool), np.zeros(0, np.int64)
        self.amounts, self.value, self.outside = np.zeros(0), np.inf, np.ones(self._boxed)
        self.duals, self.capacities = np.zeros(self._boxed), np.zeros(scaled.colors)
        self._keys: set[bytes] = set()
        self._highs = highs = highspy.Highs()
        options = {"output_flag": False, "presolve": "off", "simplex_strategy": 4, "threads": 1}
        for name, value in {**options, "simplex_scale_strategy": 0}.items():
            highs.setOptionValue(name, value)
        ones = np.ones(self._boxed + scaled.colors)
        highs.addRows(len(ones), ones, ones, 0, 0 * ones, [], [])
        places, signs = np.arange(2 * self._boxed), np.repeat([1.0, -1.0], self._boxed)
        self._add_columns(0 * signs, places, places % self._boxed, signs)

    def pose(self, case: Case) -> None:
        """Turn to another case. The columns that it does not allow are held at 0."""
        scaled, highs, self.case = self.scaled, self._highs, case
        self.outside = np.ones(self._boxed)
        low = np.where(scaled.low > 0, scaled.low * case.copies, -np.inf)
        lows = np.append(low, np.full(scaled.colors, -np.inf))
        tops = np.append(scaled.high * case.copies, case.copies)
        for row, bounds in enumerate(zip(lows.tolist(), tops.tolist(), strict=True), scaled.n):
            highs.changeRowBounds(row, *bounds)
        barred = (self.sets & ~case.allowed.T[self.colors]).any(axis=1)
        tops = np.where(barred | (case.copies[self.colors] == 0), 0, np.inf)
        places = 2 * self._boxed + np.arange(len(tops))
        highs.changeColsBounds(len(tops), places, np.zeros(len(tops)), tops)
        self._barred = places[tops == 0] - 2 * self._boxed

    def add(self, sets: Array, colors: Array) -> int:
        """Add the columns that are new, and return how many there were."""
        keys = _keys_of(sets, colors)
        fresh = {key: i for i, key in enumerate(keys) if key not in self._keys}
        if fresh:
            self._keys.update(fresh)
            scaled, chosen = self.scaled, list(fresh.values())
            sets, colors, each = sets[chosen], colors[chosen], np.arange(len(chosen))
            entries = np.zeros((len(chosen), len(scaled.sizes) + 1, scaled.colors))
            entries[each, :-1, colors], entries[each, -1, colors] = sets @ scaled.sizes.T, 1
            matrix = np.hstack([sets, entries.reshape(len(chosen), -1)])
            columns, rows = np.nonzero(matrix)
            costs = (sets * scaled.cost.T[colors]).sum(axis=1)
            self._add_columns(costs, np.searchsorted(columns, each), rows, matrix[columns, rows])
            self.sets, self.colors = np.vstack([self.sets, sets]), np.append(self.colors, colors)
        return len(fresh)

    def _add_columns(self, costs: Array, starts: Array, rows: Array, values: Array) -> None:
        lows, tops = np.zeros(len(costs)), np.full(len(costs), np.inf)
        self._highs.addCols(len(costs), costs, lows, tops, len(rows), starts, rows, values)

    def solve(self, center: Array, width: Array) -> Generator[float, None, bool]:
        """Reoptimise with the duals within `width` of `center`, and tell whether that worked."""
        highs, statuses, boxed = self._highs, highspy.HighsModelStatus, self._boxed
        least = np.maximum(center - width, self.case.floor)
        highs.changeColsCost(2 * boxed, np.arange(2 * boxed), np.append(center + width, -least))
        pivot = seconds_per.PIVOT + boxed**2 * seconds_per.PIVOT_CELL
        pivot += highs.getNumNz() * seconds_per.PIVOT_NONZERO
        pivots, self.seconds = max(100, int(TIME_SLICE / pivot)), 0.0
        highs.setOptionValue("simplex_iteration_limit", pivots)
        for _ in range(3 + _MOST_PIVOTS_PER_ROW * boxed // pivots):
            highs.run()
            status = highs.getModelStatus()
            done = max(0, highs.getInfoValue("simplex_iteration_count")[1])
            self.seconds += (cost := 3 * seconds_per.CALL + (done + 20) * pivot)
            yield cost
            if status == statuses.kNotset:  # this process has a thread pool of another size
                highs.setOptionValue("threads", 0)
            elif status != statuses.kIterationLimit:
                break
        if status != statuses.kOptimal:
            return False
        solution, self.value = highs.getSolution(), highs.getObjectiveValue()
        duals, amounts = np.array(solution.row_dual), np.array(solution.col_value)
        self.duals, self.capacities = duals[:boxed], -duals[boxed:]
        self.outside = amounts[:boxed] - amounts[boxed : 2 * boxed] * (least > self.case.floor)
        self.outside[abs(self.outside) < EPSILON] = 0
        self.amounts = amounts[2 * boxed :]
        if len(self.colors) > 6 * boxed + 200:
            self._drop_dearest(np.array(solution.col_dual)[2 * boxed :])
        return True

    def _drop_dearest(self, reduced_costs: Array) -> None:
        reduced_costs[self._barred] = np.where(reduced_costs[self._barred], np.inf, 0)
        kept = reduced_costs <= max(EPSILON, np.sort(reduced_costs)[3 * self._boxed])
        kept &= reduced_costs < np.inf
        self._highs.deleteCols(int((~kept).sum()), 2 * self._boxed + np.flatnonzero(~kept))
        self._keys.difference_update(_keys_of(self.sets[~kept], self.colors[~kept]))
        self._barred = (np.cumsum(kept) - 1)[self._barred[kept[self._barred]]]
        self.sets, self.colors, self.amounts = (
            self.sets[kept],
            self.colors[kept],
            self.amounts[kept],
        )

    @property
    def solved(self) -> bool:
        """Whether the last solution is to this case, and needs no artificial column."""
        return not self.outside.any()

    def used(self) -> Array:
        """Return the columns of the last solution, those used most first."""
        used = np.flatnonzero(self.amounts > EPSILON)
        return np.asarray(used[np.argsort(-self.amounts[used], kind="stable")])

    def point(self) -> Array:
        """Return how much of each vertex has each colour.

        A class's sets fill its colours one after another, so whole columns give a colouring. Limits
        hold only for the class's total, so with limits its colours share each set evenly.
        """
        case, used = self.case, self.used()
        point = np.zeros(case.allowed.shape)
        for leader in np.unique(self.colors[used]):
            own, colors = used[self.colors[used] == leader], np.flatnonzero(case.leader == leader)
            amounts, places = self.amounts[own, None], np.arange(len(colors))
            if len(colors) == 1 or len(self.scaled.sizes):
                point[:, colors] = self.sets[own].T @ amounts / len(colors)
            else:
                filled = np.clip(amounts.cumsum(axis=0) - places, 0, 1)
                point[:, colors] = self.sets[own].T @ np.diff(filled, axis=0, prepend=0)
        # A vertex that is covered more than once keeps its cheapest colours.
        order = np.argsort(case.cost, axis=1, kind="stable")
        totals = np.minimum(np.take_along_axis(point, order, 1).cumsum(axis=1), 1)
        np.put_along_axis(point, order, np.diff(totals, prepend=0), 1)
        return point


def _keys_of(sets: Array, colors: Array) -> list[bytes]:
    marks = np.hstack([np.packbits(sets, axis=1), colors[:, None].view(np.uint8)])
    return [row.tobytes() for row in marks]
