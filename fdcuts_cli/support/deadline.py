"""A point in time at which a search gives up."""

import math
import threading
import time
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np

from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.loading import LOADING


def work_clock() -> float:
    """Seconds on a clock that stands still while kernels are loaded or compiled."""
    return time.monotonic() - LOADING.seconds()


class OutOfTime(Exception):
    """Unwinds a search to the place that keeps its result so far."""


class Deadline:
    """The moment `seconds` from now; by default, never."""

    def __init__(self, seconds: float = math.inf) -> None:
        self.end = work_clock() + seconds

    @property
    def left(self) -> float:
        """The seconds that remain."""
        return max(0.0, self.end - work_clock())

    @property
    def expired(self) -> bool:
        """Whether the time is up."""
        return work_clock() >= self.end

    def check(self) -> None:
        """Raise `OutOfTime` if the time is up."""
        if self.expired:
            raise OutOfTime

    @contextmanager
    def alarm(self) -> Iterator[Array]:
        """Yield a flag that is raised at the deadline. Compiled loops poll it, having no clock."""
        flag = np.array([self.expired], dtype=np.uint8)
        left_alone = threading.Event()

        def ring() -> None:
            while not left_alone.wait(min(max(self.left, 0.002), threading.TIMEOUT_MAX)):
                if self.expired:  # it is not yet, if a kernel was loaded meanwhile
                    flag.fill(1)
                    return

        threading.Thread(target=ring, daemon=True).start()
        try:
            yield flag
        finally:
            left_alone.set()
