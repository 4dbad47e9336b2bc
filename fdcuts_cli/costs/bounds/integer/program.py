"""The cheapest colouring as an integer program, which HiGHS solves in time slices.

HiGHS cannot be suspended, so it runs in a thread that takes turns with the caller. Its turn ends
each time that it asks whether to stop. Those questions are counted as its work, and no clock is
read but for the deadline. So a seed fixes the steps.
"""

import math
import threading
from collections.abc import Iterable, Sequence
from queue import SimpleQueue
from typing import Any

import highspy
import numpy as np
from scipy.sparse import csr_array, vstack

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.relaxation.structures.clique_cover import clique_groups
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline

_OPTIONS = {
    "output_flag": False,
    "threads": 1,
    "mip_rel_gap": 0.0,
    "mip_allow_restart": False,
    # These solve smaller programs, which never ask whether to stop.
    "mip_heuristic_run_rins": False,
    "mip_heuristic_run_rens": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_feasibility_jump": False,
}
_LARGEST_NUMBER = 10**6
"""With larger costs or sizes, a solver's tolerances can hide a whole unit."""


class IntegerProgram:
    """A 0-1 variable for each allowed pair, and in each colour a row for each clique of a cover.

    While it is solved, `coloring` is the best so far and `lower` is the solver's bound, if any.
    """

    def __init__(self, problem: CostProblem, more_cliques: Iterable[Sequence[int]] = ()) -> None:
        self.problem = problem
        self.coloring: Array | None = None
        self.lower: int | None = None
        self._vertices, self._colors = np.nonzero(problem.allowed)
        self._cheapest = problem.cost.min(axis=1, where=problem.allowed, initial=2**60)
        self._extra = problem.cost[problem.allowed] - self._cheapest[self._vertices]
        numbers = [self._extra, *(limit.sizes for limit in problem.limits)]
        self._trusted = max(part.max(initial=0) for part in numbers) <= _LARGEST_NUMBER
        groups = clique_groups(Searches(problem.graph))
        cover = (clique.vertices for group in groups for clique in group.members())
        cliques = dict.fromkeys(tuple(sorted(clique)) for clique in (*cover, *more_cliques))
        self._matrix, self._low, self._high = self._rows(list(cliques))

    @property
    def entries(self) -> int:
        """The number of entries in the rows."""
        return int(self._matrix.nnz)

    def _rows(self, cliques: list[tuple[int, ...]]) -> tuple[Any, Array, Array]:
        (n, colors), vertices = self.problem.allowed.shape, self._vertices
        each, ones = np.arange(len(vertices)), np.ones(len(vertices))
        choices = csr_array((ones, (vertices, each)), (n, len(each)))
        start, members = np.cumsum([0, *map(len, cliques)]), [v for c in cliques for v in c]
        held = csr_array((np.ones(len(members)), members, start), (len(cliques), n))
        pairs = (held @ choices).tocoo()
        keys = pairs.row.astype(np.int64) * colors + self._colors[pairs.col]
        _, rows, sizes = np.unique(keys, return_inverse=True, return_counts=True)
        clashes = csr_array((pairs.data, (rows, pairs.col)), (len(sizes), len(each)))[sizes > 1]
        count = clashes.shape[0]
        blocks = [(choices, np.ones(n), np.ones(n)), (clashes, np.zeros(count), np.ones(count))]
        for limit in self.problem.limits:
            entries = 1.0 * limit.sizes[vertices], (self._colors, each)
            blocks.append((csr_array(entries, (colors, len(each))), limit.low, limit.high))
        matrices, low, high = zip(*blocks, strict=True)
        return vstack(matrices, "csr"), np.concatenate(low), np.concatenate(high)

    def _loaded(self, goal: int, seed: int, deadline: Deadline) -> Any:
        highs, matrix, count = highspy.Highs(), self._matrix, len(self._extra)
        cutoff = goal - int(self._cheapest.sum()) - 0.5
        chosen = {"random_seed": seed, "time_limit": deadline.left, "objective_bound": cutoff}
        for name, value in {**_OPTIONS, **chosen}.items():
            highs.setOptionValue(name, value)
        highs.addVars(count, np.zeros(count), np.ones(count))
        highs.changeColsCost(count, np.arange(count), self._extra)
        highs.changeColsIntegrality(count, np.arange(count), np.ones(count, np.uint8))
        entries = matrix.nnz, matrix.indptr[:-1], matrix.indices, matrix.data
        highs.addRows(len(self._low), self._low, self._high, *entries)
        return highs

    def solve(self, goal: int, seed: int, deadline: Deadline) -> Search:
        """Look for the cheapest colouring under the goal. Closing the search stops the solver."""
        yield 100 * seconds_per.CALL + 4 * self.entries * seconds_per.PIVOT  # for its presolve
        highs = self._loaded(goal, seed, deadline)
        paused: SimpleQueue[bool] = SimpleQueue()
        resumed: SimpleQueue[bool] = SimpleQueue()
        stopped = False

        def pause(event: Any) -> None:
            nonlocal stopped
            if not stopped:
                self._see(event.data_out.mip_dual_bound, goal)
                paused.put(True)
                stopped = not resumed.get()
            event.interrupt(stopped)

        def run() -> None:
            try:
                highs.run()
            finally:
                paused.put(False)

        highs.cbMipInterrupt.subscribe(pause)
        highs.cbMipImprovingSolution.subscribe(lambda e: self._read(e.data_out.mip_solution))
        thread = threading.Thread(target=run, daemon=True)
        thread.start()
        try:
            while paused.get():
                yield 20 * seconds_per.CALL + self.entries * seconds_per.PIVOT
                resumed.put(True)
        finally:
            resumed.put(False)
            thread.join()
            highs.clearCallbacks()
        status, statuses = highs.getModelStatus(), highspy.HighsModelStatus
        if status == statuses.kOptimal:
            self._read(highs.getSolution().col_value)
            self._see(highs.getInfo().mip_dual_bound, goal)
        elif status == statuses.kInfeasible:
            self._see(math.inf, goal)

    def _read(self, values: Any) -> None:
        shares = np.zeros(self.problem.allowed.shape)
        shares[self._vertices, self._colors] = values
        self.coloring = shares.argmax(axis=1)

    def _see(self, bound: float, goal: int) -> None:
        """Round the solver's bound up, after a margin for its tolerances."""
        if self._trusted and bound > -math.inf:
            bound = min(bound, 2.0**62)
            whole = math.ceil(bound - 1e-3 - 1e-7 * abs(bound)) + int(self._cheapest.sum())
            self.lower = min(whole, goal)
