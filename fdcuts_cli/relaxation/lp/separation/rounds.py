"""Rounds at the root: solve the LP, add the cuts that its solution violates, and solve again."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Literal

import numpy as np

from fdcuts_cli.records.runs import Round
from fdcuts_cli.relaxation.cuts.selection import Batch
from fdcuts_cli.relaxation.lp.build import build
from fdcuts_cli.relaxation.lp.formulation import Formulation, Size
from fdcuts_cli.relaxation.lp.program import Program, Solution
from fdcuts_cli.relaxation.lp.reduction import reduce
from fdcuts_cli.relaxation.lp.separation.finder import Finder, Points
from fdcuts_cli.support.deadline import Deadline, OutOfTime

Resolve = Callable[[Program, float, bool], Solution]
"""Solves a program, given its seconds and whether it is symmetric. Each call adds rows."""

_AT_WITNESS = 5
"""The cuts to add at the reduction's witness. The best structure decides the LP there."""


@dataclass(frozen=True)
class Separated:
    """How far the rounds have come. `size` is that of the LP last solved.

    `seconds` is the time spent finding cuts, and `in_tree` counts the rows given to a tree since.
    """

    status: Literal["optimal", "time-limit", "too-large", "infeasible"] = "time-limit"
    rounds: tuple[Round, ...] = ()
    size: Size | None = None
    handover: float = 0.0
    seconds: float = 0.0
    note: str = ""
    in_tree: int = 0


@dataclass
class Rounds:
    """The cutting-plane loop, which solves an LP and adds violated cuts round by round.

    `found` has the cuts of the LP last solved, and `state` what that solve proved.
    """

    formulation: Formulation
    found: list[Batch] = field(default_factory=list)
    state: Separated = field(default_factory=Separated)

    def __post_init__(self) -> None:
        self.finder = Finder(self.formulation)

    def so_far(self) -> Formulation:
        """Return the model with the cuts found, and no others."""
        return replace(self.formulation, batches=self.found)

    def run(
        self, resolve: Resolve, deadline: Deadline, max_nonzeros: int, report: Callable[[], object]
    ) -> None:
        """Go on until no cut is violated, or a limit is met. `report` follows each round."""
        start = time.perf_counter()
        program, new, rows = build(self.so_far()), list[Batch](), 0
        self._update(handover=time.perf_counter() - start)
        symmetric = reduce(self.so_far()).upper is not None
        while not deadline.expired:
            solution = resolve(program, deadline.left, symmetric)
            self._update(handover=self.state.handover + solution.handover)
            if solution.objective is None or solution.values is None:
                return self._update(status=solution.status)
            self.found += new
            now = time.perf_counter()
            done = Round(bound=solution.objective, cuts=rows, seconds=round(now - start, 6))
            start, size = now, Size(len(program.rhs), len(program.cost), len(program.value))
            self._update(rounds=(*self.state.rounds, done), size=size)
            report()
            points, most = self._witness(solution.objective), _AT_WITNESS
            symmetric = points is not None
            if points is None:
                points, most = self.finder.points(solution.values), 2 * self.formulation.graph.n
            try:
                new = self.finder.batches(points, most, deadline)
            except OutOfTime:
                break
            if not new and not all(pool.whole for pool in self.finder.pools.values()):
                return self._update(
                    status="too-large", note="the pool holds only the strongest cuts"
                )
            if not new:
                return self._update(status="optimal")
            program = program.extended(list(self.formulation.layout.cut_rows(new)))
            rows = len(program.rhs) - size.rows
            if len(program.value) > max_nonzeros:
                note = f"the next round's LP is over the limit of {max_nonzeros:,} nonzeros"
                return self._update(status="too-large", note=note)
        return self._update(status="time-limit")

    def _update(self, **changes: Any) -> None:
        self.state = replace(self.state, seconds=self.finder.seconds, **changes)

    def _witness(self, value: float) -> Points | None:
        """Return the reduction's point, if it is optimal too. It treats all vertices alike.

        Any optimal point will do for finding cuts. A solver's is one of very many, and cutting them
        off one by one takes hundreds of rounds that leave the bound as it is.
        """
        known, ones = reduce(self.so_far()), np.ones(self.formulation.graph.n)
        if known.upper is None or known.upper > value * (1 + 1e-7):
            return None
        x, z = float(known.mean), float(known.upper) - 1
        return {"x": [x * ones], "z": [(z - x) * ones], "0-1": [ones / float(known.ratio)]}
