"""What every adapter offers, and what a solver says of an integer program."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Literal, Protocol

from fdcuts_cli.relaxation.lp.program import Program, Row, Solution
from fdcuts_cli.support.arrays import Array

SolverOptions = tuple[tuple[str, str], ...]
Status = Literal["optimal", "time-limit", "infeasible"]


@dataclass(frozen=True)
class IntegerSettings:
    """The settings of a branch and bound. A `seed` counts from 0; None leaves the solver's own.

    `options` are the user's, in the solver's own names. They overrule the other settings.
    `separate` gives the rows that a node's solution violates. Only SCIP can call it.
    """

    method: str = "auto"
    time_limit: float = math.inf
    seed: int | None = None
    options: SolverOptions = ()
    separate: Callable[[Array], list[Row]] | None = None

    def within(self, seconds: float) -> "IntegerSettings":
        """Return the same settings, with the time that is left."""
        return replace(self, time_limit=seconds)


@dataclass(frozen=True)
class IntegerSolution:
    """The state of a branch and bound. Whatever the solver does not tell is None.

    `dual_bound` is the solver's own lower bound, in floating point, and `root_bound` what that
    was when the root node ended. `values` are the incumbent's columns. A search that has not
    closed its gap has the status "time-limit", and a note if it was an option that stopped it.
    `settings` has the keys presolve, cuts, symmetry, threads and seed.
    """

    status: Status = "time-limit"
    dual_bound: float | None = None
    values: Array | None = None
    root_bound: float | None = None
    nodes: int | None = None
    handover: float = 0.0
    seconds: float = 0.0
    settings: dict[str, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()


Report = Callable[[IntegerSolution], object]


class Solver(Protocol):
    """The adapter of one solver. Its time limits cover the handover and the solve together."""

    def version(self) -> str: ...

    def solve(
        self, program: Program, method: str, time_limit: float, options: SolverOptions = ()
    ) -> Solution: ...

    def solve_integer(
        self, program: Program, settings: IntegerSettings, report: Report | None = None
    ) -> IntegerSolution: ...
