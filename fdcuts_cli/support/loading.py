"""The time that goes on loading and compiling kernels, which no search is charged for.

Each kernel is loaded at its first call, in the middle of some search. `jit` reports that here, and
every `Deadline` stands still meanwhile.
"""

import threading
import time
from collections.abc import Callable, Iterator
from contextlib import AbstractContextManager, ExitStack, contextmanager, nullcontext

Pause = Callable[[], AbstractContextManager[object]]


class _Loading:
    """The clock of loading. Loads nest as kernels call kernels, and only the outermost counts."""

    def __init__(self) -> None:
        self._lock, self._open = threading.RLock(), ExitStack()
        self._depth, self._since, self._total = 0, 0.0, 0.0
        self._pause: Pause = nullcontext

    def begin(self) -> None:
        with self._lock:
            self._depth += 1
            if self._depth == 1:
                self._since = time.monotonic()
                self._open.enter_context(self._pause())

    def end(self) -> None:
        with self._lock:
            self._depth -= 1
            if self._depth == 0:
                self._total += time.monotonic() - self._since
                self._open.close()

    @contextmanager
    def importing(self) -> Iterator[None]:
        """Count the imports in a `with` block as a load."""
        self.begin()
        try:
            yield
        finally:
            self.end()

    def seconds(self) -> float:
        """Return the seconds that this process has spent on loading so far."""
        with self._lock:
            return self._total + (time.monotonic() - self._since if self._depth else 0)

    @contextmanager
    def inside(self, pause: Pause) -> Iterator[None]:
        """For a while, make each load within `pause`, which stops some other clock."""
        before, self._pause = self._pause, pause
        try:
            yield
        finally:
            self._pause = before


LOADING = _Loading()
