"""The master LP of column generation: cover each vertex by stable sets, as few as possible."""

from collections.abc import Generator

import highspy
import numpy as np

from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_PIVOTS_PER_SLICE = 400


class Master:
    """A HiGHS model that keeps its basis while columns come and go."""

    def __init__(self, n: int) -> None:
        self.n = n
        self.value, self.duals = np.inf, np.zeros(n)
        self._keys: list[bytes] = []
        self._highs = highspy.Highs()
        options = {"output_flag": False, "presolve": "off", "simplex_strategy": 4, "threads": 1}
        for name, value in {**options, "simplex_iteration_limit": _PIVOTS_PER_SLICE}.items():
            self._highs.setOptionValue(name, value)
        self._highs.addRows(n, np.ones(n), np.full(n, np.inf), 0, np.zeros(n), [], [])

    def add(self, sets: Array, most: int) -> int:
        """Add the first `most` rows of flags that are new, and return how many there were."""
        known = set(self._keys)
        keys = (packed.tobytes() for packed in np.packbits(sets, axis=1))
        fresh = list({key: i for i, key in enumerate(keys) if key not in known}.items())[:most]
        if fresh:
            self._keys += [key for key, _ in fresh]
            columns, index = np.nonzero(sets[[i for _, i in fresh]])
            count, ones = len(fresh), np.ones(len(fresh))
            start = np.searchsorted(columns, np.arange(count))
            self._highs.addCols(
                count, ones, 0 * ones, np.inf * ones, len(index), start, index, np.ones(len(index))
            )
        return len(fresh)

    def solve(self) -> Generator[float, None, bool]:
        """Reoptimise, and tell whether that worked. `value` is at least the fractional bound."""
        highs, statuses = self._highs, highspy.HighsModelStatus
        for _ in range(1000):
            highs.run()
            status = highs.getModelStatus()
            pivots = max(0, highs.getInfo().simplex_iteration_count)
            by_size = (
                self.n**2 * seconds_per.PIVOT_CELL + highs.getNumNz() * seconds_per.PIVOT_NONZERO
            )
            yield seconds_per.CALL + (pivots + 20) * (by_size + seconds_per.PIVOT)
            if status == statuses.kNotset:  # this process has a thread pool of another size
                highs.setOptionValue("threads", 0)
            elif status != statuses.kIterationLimit:
                break
        if status != statuses.kOptimal:
            return False
        solution, before = highs.getSolution(), self.value
        self.value, self.duals = highs.getObjectiveValue(), np.maximum(solution.row_dual, 0)
        if len(self._keys) > 5 * self.n + 200 and self.value < before - 1e-7:
            self._drop_dearest(np.array(solution.col_dual))
        return True

    def _drop_dearest(self, reduced_costs: Array) -> None:
        cutoff = max(1e-6, np.sort(reduced_costs)[3 * self.n])
        dropped = reduced_costs > cutoff
        self._highs.deleteCols(int(dropped.sum()), np.flatnonzero(dropped))
        self._keys = [key for key, gone in zip(self._keys, dropped, strict=True) if not gone]
