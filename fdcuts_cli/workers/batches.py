"""Runs many small jobs as one task, to save handing each to a worker.

A batch keeps only rows that ended by themselves within their limits. If a graph is slow, too large
or fails, the batch is stopped and that graph is run alone, under its own limits.
"""

import threading
import time
from collections.abc import Callable, Container, Sequence
from concurrent.futures import Future
from dataclasses import dataclass
from typing import Any, Generic, Protocol, Self, TypeVar

from fdcuts_cli.support.errors import RunError
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.executors import Executor
from fdcuts_cli.workers.worker import Limits, Listener, Outcome, Task

_MOST_GRAPHS = 128
_SLICE_SECONDS = 1.0
_STOP_SECONDS = 3.0
"""A batch starts no graph after its time slice, and is killed after `_STOP_SECONDS`."""


class Result(Protocol):
    """What a batch needs to know of a result."""

    @property
    def key(self) -> tuple[int, int]: ...

    @property
    def final(self) -> bool: ...


R = TypeVar("R", bound=Result)
R_co = TypeVar("R_co", bound=Result, covariant=True)


class BatchJob(Protocol[R_co]):
    """What a batch needs to know of a job."""

    @property
    def memory_limit(self) -> int | None: ...

    def without(self, done: Container[tuple[int, int]]) -> Self | None: ...

    def run(self, executor: Executor, send: Callable[[R_co], None]) -> None: ...


def batch_size(graphs: int, jobs: int) -> int:
    """Return the jobs in a batch. Each worker gets several batches, to spread slow graphs."""
    return max(1, min(_MOST_GRAPHS, graphs // (8 * jobs)))


def run_jobs(jobs: Sequence[BatchJob[R]], executor: Executor, send: Callable[[R], None]) -> None:
    """Run jobs in batches. After each failed batch, twice as many jobs are run alone."""
    done: set[tuple[int, int]] = set()

    def hear(result: R) -> None:
        if result.key not in done:
            done.add(result.key)
            send(result)

    def left() -> list[BatchJob[R]]:
        return [rest for job in jobs if (rest := job.without(done))]

    alone = 1
    while jobs := left():
        if len(jobs) == 1 or not _run_batch(jobs, executor, hear):
            jobs = left()
            for job in jobs[:alone]:
                job.run(executor, send)
            jobs, alone = jobs[alone:], 2 * alone


def _run_batch(jobs: Sequence[BatchJob[R]], executor: Executor, hear: Callable[[R], None]) -> bool:
    memory = min((job.memory_limit for job in jobs if job.memory_limit), default=None)
    outcome = executor.submit(
        _Batch(jobs, executor.jobs), Limits(_STOP_SECONDS, memory), hear
    ).result()
    if outcome.status != "done":
        return False
    for result in outcome.value:  # a cluster passes on nothing before the end
        hear(result)
    return True


@dataclass(frozen=True)
class _Batch(Generic[R]):
    jobs: Sequence[BatchJob[R]]
    side_by_side: int

    def __call__(self, link: Link) -> list[R]:
        shared, finished = _SharedLink(link), list[R]()
        executor = _SerialExecutor(shared, self.side_by_side)

        def send(result: R) -> None:
            if result.final:
                finished.append(result)
                shared.forward("progress", result)

        for job in self.jobs:
            job.run(executor, send)
            if shared.charged() > _SLICE_SECONDS:
                break
        return finished


class _SharedLink(Link):
    """Passes on a task's pauses, keeps back its reports, and has a clock that the pauses stop."""

    def __init__(self, outer: Link) -> None:
        super().__init__()
        self._tell: Callable[[str, Any], None] = outer.tell
        self._lock = threading.Lock()
        self._origin = self._paused_at = time.monotonic()

    def forward(self, kind: str, value: object) -> None:
        with self._lock:
            self._tell(kind, value)

    def tell(self, kind: str, value: object = None) -> None:
        if kind == "pause":
            self._paused_at = time.monotonic()
        elif kind == "resume":
            self._origin += time.monotonic() - self._paused_at
        if kind not in ("progress", "revision", "shorten"):
            self.forward(kind, value)

    def charged(self) -> float:
        return time.monotonic() - self._origin


class _SerialExecutor:
    """Runs tasks here, one at a time, so that none disturbs another's timing."""

    def __init__(self, link: _SharedLink, jobs: int) -> None:
        self.link, self.jobs = link, jobs
        self._lock = threading.Lock()

    def submit(
        self, task: Task, limits: Limits, listener: Listener | None = None
    ) -> Future[Outcome]:
        with self._lock:
            start = self.link.charged()
            value = task(self.link)
            seconds = self.link.charged() - start
        if seconds > limits.seconds:
            raise RunError("a graph in the batch overran its time limit")
        future: Future[Outcome] = Future()
        future.set_result(Outcome("done", value, seconds=seconds))
        return future

    def close(self) -> None:
        pass
