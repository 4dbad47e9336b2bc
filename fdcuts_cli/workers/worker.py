"""Runs a task in another process, under limits that cover that process's children too."""

import math
import queue
import threading
import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal

from fdcuts_cli.workers.child import Link, send
from fdcuts_cli.workers.process import Process, can_fork

Task = Callable[[Link], Any]
Listener = Callable[[Any], None]

_POLL_SECONDS = 0.02
_UNCHARGED_SECONDS = 300.0
_UNCHARGED_BYTES = 2**30
"""Loading or compiling that passes these has gone wrong, through no fault of the graph."""
_SUSPENDED_SECONDS = 0.25
_CATCH_UP_SECONDS = 2.0
"""After so long a gap in the watch, as from Ctrl-Z, the pipe gets this long to empty."""
_RESTART_BYTES = 400 * 2**20


@dataclass(frozen=True)
class Limits:
    """Wall-clock seconds, and resident bytes of the whole process tree. See `Link.uncharged`."""

    seconds: float = math.inf
    memory: int | None = None


@dataclass(frozen=True)
class Outcome:
    """How a task ended. Unless it is done, `value` is the last result that it reported."""

    status: Literal["done", "time", "memory", "error"]
    value: Any = None
    message: str = ""
    seconds: float = 0.0


STATUS_OF = {"time": "time-limit", "memory": "too-large", "error": "error"}
"""A row's status, after a task that is not done."""


class Worker:
    """One process at a time, kept between tasks to save its imports, and replaced when stopped."""

    def __init__(self, fork: bool = False) -> None:
        self._process = Process(fork=True) if fork and can_fork() else None
        self._lock = threading.Lock()
        self._closed = False

    def run(self, task: Task, limits: Limits, listener: Listener | None = None) -> Outcome:
        """Run a picklable task. `listener` hears each result that it reports on the way."""
        with self._lock:
            if self._closed:
                return Outcome("error", message="interrupted")
            process = self._process = self._process or Process()
        with suppress(OSError, ValueError):  # a dead process is noticed by `_watch`
            send(process.stdin, task)
        outcome = _watch(process, limits, listener)
        # Memory that one task leaves behind must not count against the next.
        keep = min(_RESTART_BYTES, (limits.memory or math.inf) / 2)
        if outcome.status != "done" or process.memory(children=False) > keep:
            self._discard()
        return outcome

    def _discard(self) -> None:
        with self._lock:
            if self._process:
                self._process.kill()
            self._process = None

    def close(self) -> None:
        """Kill the process for good. Safe to call from another thread."""
        self._closed = True
        self._discard()


class _Clock:
    """A task's charged time, kept by the times at which its messages were sent."""

    def __init__(self, allowed: float) -> None:
        self.allowed, self.paused = allowed, True
        self._since, self._before = time.monotonic(), 0.0

    def spent(self, at: float) -> float:
        return self._before + (0 if self.paused else max(0.0, at - self._since))

    def switch(self, paused: bool, at: float) -> None:
        self._before, self._since, self.paused = self.spent(at), at, paused

    def is_over(self, at: float) -> bool:
        if self.paused:
            return at - self._since > _UNCHARGED_SECONDS
        return self.spent(at) > self.allowed


def _watch(process: Process, limits: Limits, listener: Listener | None) -> Outcome:
    """Follow a task to its end. Its clock starts once the process has loaded it.

    A limit that is met while code is loaded or compiled is an error, and so is tried again.
    """
    latest, clock = None, _Clock(limits.seconds)
    last = next_memory_check = caught_up = time.monotonic()
    while True:
        try:
            kind, value, at = process.inbox.get(timeout=_POLL_SECONDS)
        except queue.Empty:
            kind, value, at = "", None, time.monotonic()
        now = time.monotonic()
        if now - last > _SUSPENDED_SECONDS and not clock.is_over(last):
            caught_up, next_memory_check = now + _CATCH_UP_SECONDS, now + _POLL_SECONDS
        last, spent = now, clock.spent(at)
        if kind == "done":
            return Outcome("done", value, seconds=spent)
        if kind in ("error", "memory"):
            return Outcome("error" if kind == "error" else "memory", latest, value, spent)
        if kind == "died":
            code = process.wait()
            cause = f"signal {-code}" if code < 0 else f"exit status {code}"
            return Outcome("error", latest, f"the worker process died ({cause})", spent)
        if kind in ("progress", "revision"):
            latest = value if kind == "progress" else value(latest)
            if listener:
                listener(latest)
        elif kind == "shorten":
            clock.allowed -= value
        elif kind:
            clock.switch(kind == "pause", at)
            process.uncharged_bytes += value or 0
        if clock.is_over(at) and now >= caught_up:
            if clock.paused:
                message = f"loading or compiling code took over {_UNCHARGED_SECONDS:.0f} s"
                return Outcome("error", latest, message, spent)
            return Outcome("time", latest, "stopped at the time limit", spent)
        # Messages that wait come first, as one may be a pause; but a flood must not hide memory.
        due = next_memory_check + (0 if process.inbox.empty() else _CATCH_UP_SECONDS)
        if limits.memory and now >= due:
            next_memory_check, excess = now + 0.05, process.memory() - limits.memory
            if clock.paused and excess > _UNCHARGED_BYTES:
                message = "loading or compiling code took far more than the memory limit"
                return Outcome("error", latest, message, spent)
            if excess > 0 and not clock.paused:
                message = f"stopped at the memory limit of {limits.memory / 2**20:,.0f} MiB"
                return Outcome("memory", latest, message, spent)
