"""Follows a branch and bound, and decides what its numbers may claim."""

import math
import time
from dataclasses import replace

import numpy as np

from fdcuts_cli.relaxation.lp.program import Program
from fdcuts_cli.relaxation.lp.solvers.protocol import (
    IntegerSettings,
    IntegerSolution,
    Report,
    Status,
)
from fdcuts_cli.relaxation.lp.solvers.stopwatch import Stopwatch
from fdcuts_cli.support.arrays import Array

TOLERANCE = 1e-5
_INFINITE = 1e19  # solvers write "no bound" as 1e20, 1e50, 1e75 or 1e100, of either sign
_SECONDS_BETWEEN_REPORTS = 0.1


class Progress(Stopwatch):
    """The state of one solve, with its clock. `root_nodes` is what the root adds to its count."""

    def __init__(
        self,
        program: Program,
        settings: IntegerSettings,
        report: Report | None,
        root_nodes: int = 1,
    ) -> None:
        super().__init__(settings.time_limit)
        self._root_nodes = root_nodes
        self.state = IntegerSolution()
        self.incumbent = math.inf
        self._cost, self._report = program.cost, report
        self._reported = time.perf_counter()

    def describe(self, **settings: object) -> None:
        """Record the solver's settings."""
        self.state = replace(self.state, settings={k: str(v) for k, v in settings.items()})

    def note(self, text: str) -> None:
        """Add a remark for the user."""
        self.state = replace(self.state, notes=(*self.state.notes, text))

    def begin(self) -> None:
        """End the handover, and report that."""
        super().begin()
        self._send()

    def found(self, values: Array | list[float]) -> None:
        """Keep a solution, unless a better one is known."""
        values = np.array(values, dtype=float)
        objective = float(self._cost @ values)
        if objective < self.incumbent:
            self.incumbent, self.state = objective, replace(self.state, values=values)
            self._send()

    def see(self, bound: float | None, nodes: float | None = None, root: bool = False) -> None:
        """Take the solver's dual bound and node count. `root` says that the root has ended.

        A solver cuts off whatever cannot beat its incumbent, so no bound counts beyond that.
        """
        old = self.state
        dual, root_bound = old.dual_bound, old.root_bound
        if bound is not None and abs(bound) < _INFINITE:
            dual = min(float(bound if dual is None else max(bound, dual)), self.incumbent)
        if root and root_bound is None:
            root_bound = dual
        count = old.nodes if nodes is None or nodes < 0 else int(nodes)
        news = (dual, root_bound) != (old.dual_bound, old.root_bound)
        if news or count != old.nodes:
            self.state = replace(old, dual_bound=dual, root_bound=root_bound, nodes=count)
        if news or time.perf_counter() - self._reported > _SECONDS_BETWEEN_REPORTS:
            self._send()

    def see_in_tree(self, bound: float, nodes: float) -> None:
        """As `see`, for a solver whose count of nodes stays at 0 until the root has ended."""
        if nodes > 0 and self.state.root_bound is None:
            self.see(None, root=True)
        self.see(bound, nodes)

    def finish(self, status: Status, reason: str | None = None) -> IntegerSolution:
        """Close the solve. `reason` is what stopped it, if that was not the clock.

        Solvers also say "optimal" when a gap tolerance is met, so the bound must bear it out.
        A solve that ends at the root has its final bound as its root bound.
        """
        self._report = None  # SCIP, for one, raises its bound as it throws its tree away
        state = self._timed()
        dual, root = state.dual_bound, state.root_bound
        if status == "infeasible":
            return replace(state, status=status, dual_bound=None, root_bound=None, values=None)
        if status == "optimal" and (dual is None or dual < self.incumbent - TOLERANCE):
            status, reason = "time-limit", "gap tolerance"
        if dual is not None:
            dual = min(dual, self.incumbent)
            root = None if root is None else min(root, dual)
        if status == "optimal" and state.nodes is not None and state.nodes <= self._root_nodes:
            root = dual
        notes = (f"the solver stopped before the time limit: {reason}",) if reason else ()
        return replace(
            state, status=status, dual_bound=dual, root_bound=root, notes=state.notes + notes
        )

    def _timed(self) -> IntegerSolution:
        handover, seconds = self.times()
        return replace(self.state, handover=handover, seconds=seconds)

    def _send(self) -> None:
        self._reported = time.perf_counter()
        if self._report is not None:
            self._report(self._timed())
