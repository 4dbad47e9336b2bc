"""The one clock of every solve, so that all solvers' times are booked alike."""

import time
from collections.abc import Callable, Mapping
from typing import TypeVar

import numpy as np
from numpy.typing import ArrayLike

from fdcuts_cli.relaxation.lp.program import Solution
from fdcuts_cli.relaxation.lp.solvers.protocol import Status
from fdcuts_cli.support.errors import RunError

Code = TypeVar("Code")


class Stopwatch:
    """The clock of one solve. The time until `begin` is handover, and the rest is solving."""

    def __init__(self, time_limit: float) -> None:
        self._start = time.perf_counter()
        self._deadline = self._start + time_limit
        self._begun: float | None = None

    def left(self) -> float:
        """Return the seconds to the time limit."""
        return max(0.0, self._deadline - time.perf_counter())

    def begin(self) -> None:
        """End the handover: the solver holds the program."""
        self._begun = time.perf_counter()

    def times(self) -> tuple[float, float]:
        """Return the seconds of handover and of solving, so far."""
        now = time.perf_counter()
        begun = now if self._begun is None else self._begun
        return begun - self._start, now - begun

    def lp_solution(
        self,
        code: Code,
        meanings: Mapping[Code, Status],
        objective: Callable[[], float],
        failure: str,
        values: Callable[[], ArrayLike],
    ) -> Solution:
        """Close an LP's solve on the solver's own status. Only an optimum has an objective."""
        times, status = self.times(), meanings.get(code)
        if status is None:
            raise RunError(failure)
        if status != "optimal":
            return Solution(status, None, *times)
        return Solution(status, objective(), *times, np.asarray(values(), dtype=float))
