"""Ends a check that takes too long, and says how far it has got."""

import time
from collections.abc import Callable

Progress = Callable[[str], object]


class Undecided(Exception):
    """No fault was found, but the check was not finished. The message says why."""


class Clock:
    """A check's time limit. It starts at the first tick, as work before that may be compiling."""

    def __init__(self, seconds: float, progress: Progress | None = None) -> None:
        self._seconds, self._progress = seconds, progress
        self._end = 0.0

    def tick(self, what: str, done: str = "") -> None:
        """Raise `Undecided` if time is up, and else report that `what` has got as far as `done`."""
        self._end = self._end or time.monotonic() + self._seconds
        if time.monotonic() >= self._end:
            raise Undecided(f"the time limit came before {what} was checked")
        if self._progress:
            self._progress(f"checking {what}" + (f": {done}" if done else ""))
