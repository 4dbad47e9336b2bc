"""Where tasks run: in worker processes on this machine, or in the caller's own process."""

import queue
import time
from concurrent.futures import Future, ThreadPoolExecutor
from typing import Protocol

from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.worker import Limits, Listener, Outcome, Task, Worker


class Executor(Protocol):
    """Runs up to `jobs` tasks at a time."""

    jobs: int

    def submit(
        self, task: Task, limits: Limits, listener: Listener | None = None
    ) -> Future[Outcome]: ...

    def close(self) -> None: ...


class LocalExecutor:
    """`jobs` worker processes, started when first needed.

    With `fork` they start now, as copies of this process if that is safe, which saves its imports.
    """

    def __init__(self, jobs: int = 1, fork: bool = False) -> None:
        self.jobs = jobs
        self._workers = [Worker(fork) for _ in range(jobs)]
        self._idle: queue.LifoQueue[Worker] = queue.LifoQueue()
        for worker in self._workers:
            self._idle.put(worker)
        self._threads = ThreadPoolExecutor(jobs)

    def submit(
        self, task: Task, limits: Limits, listener: Listener | None = None
    ) -> Future[Outcome]:
        return self._threads.submit(self._run, task, limits, listener)

    def _run(self, task: Task, limits: Limits, listener: Listener | None) -> Outcome:
        worker = self._idle.get()
        try:
            return worker.run(task, limits, listener)
        finally:
            self._idle.put(worker)

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        for worker in self._workers:
            worker.close()


class InlineExecutor:
    """Runs each task at once, here. Only the tasks' own clocks limit them, and errors propagate."""

    jobs = 1

    def submit(
        self, task: Task, limits: Limits, listener: Listener | None = None
    ) -> Future[Outcome]:
        start = time.monotonic()
        future: Future[Outcome] = Future()
        future.set_result(Outcome("done", task(Link()), seconds=time.monotonic() - start))
        return future

    def close(self) -> None:
        pass
