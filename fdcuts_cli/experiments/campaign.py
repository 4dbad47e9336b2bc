"""Runs jobs on an executor, and validates the results that come back.

Each result then goes to the output files, the store and the printer, in that order and all in the
caller's thread. So a row that has been reported is on disk.
"""

import json
import queue
import time
import zlib
from collections.abc import Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import suppress
from dataclasses import replace
from typing import Generic, Protocol

from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Experiment, Job, Result, Send
from fdcuts_cli.experiments.validation import admit
from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.records.codec import Json, Malformed, from_json, to_json
from fdcuts_cli.records.runs import RunT, known
from fdcuts_cli.workers.batches import batch_size, run_jobs
from fdcuts_cli.workers.executors import Executor
from fdcuts_cli.workers.store import Store

_IDLE_SECONDS = 0.2


class WritesFiles(Protocol[RunT]):
    """Writes files from results. It may put some off until it is asked to catch up."""

    def keep(self, job: Job[RunT], result: Result[RunT]) -> None: ...

    def catch_up(self) -> None: ...


def run_alone(instance: Instance, experiment: Experiment[RunT], executor: Executor) -> RunT:
    """Run a job of one row from this thread, and return that row once it is validated."""
    job, results = Job(0, instance, experiment), dict[int, Result[RunT]]()
    job.run(executor, lambda result: results.update({result.row: result}))
    return admit(job, results[0]).run


class Campaign(Generic[RunT]):
    """Runs many jobs: in parallel, in order, and resumably. `runs` is usable after Ctrl-C too."""

    def __init__(
        self,
        executor: Executor,
        store: Store | None = None,
        show: Send[RunT] = lambda result: None,
        outputs: WritesFiles[RunT] | None = None,
        notify: Notify = lambda message: None,
    ) -> None:
        self.executor, self.store, self.outputs = executor, store, outputs
        self.show, self.notify = show, notify
        self._latest: dict[tuple[int, int], tuple[Result[RunT], float]] = {}
        self._events: queue.SimpleQueue[tuple[Job[RunT], Result[RunT]] | Future[None]]
        self._events = queue.SimpleQueue()
        self._active = self._command = 0
        self.last: Instance | None = None

    @property
    def runs(self) -> list[RunT]:
        """The rows in the order requested. A row that is still running has its latest result."""

        def by_now(run: RunT, heard: float) -> RunT:
            search = round(run.seconds.search + time.monotonic() - heard, 4)
            return replace(run, seconds=replace(run.seconds, search=search))  # type: ignore[arg-type]

        rows = (self._latest[key] for key in sorted(self._latest))
        return [result.run if result.final else by_now(result.run, at) for result, at in rows]

    def run(self, work: Iterable[tuple[Instance, Experiment[RunT]]], graphs: int = 0) -> list[RunT]:
        """Run everything. A graph is read only when there is a job free for it.

        If `graphs` gives their number, small ones go in batches.
        """
        threads, size = (
            ThreadPoolExecutor(self.executor.jobs),
            batch_size(graphs, self.executor.jobs),
        )
        batch: list[Job[RunT]] = []
        try:
            for place, (instance, experiment) in enumerate(work):
                self.last = instance
                job = self._resumed(Job(place, instance, experiment))
                if not job.small:  # it travels alone
                    self._start(batch, threads)
                batch += [job] if job.rows else []
                if len(batch) >= size or not job.small:
                    self._start(batch, threads)
            self._start(batch, threads)
            self._wait(0)
        except KeyboardInterrupt:
            for _ in range(self._events.qsize()):  # what has arrived is not lost
                if not isinstance(event := self._events.get(), Future):
                    self._receive(*event)
            raise
        finally:
            threads.shutdown(wait=False, cancel_futures=True)
        return self.runs

    def _resumed(self, job: Job[RunT]) -> Job[RunT]:
        """Take the rows that the store has, and return what is left to do."""
        keys = _keys(job) if self.store else job.experiment.keys()
        if job.place == 0:  # the same when the command is resumed
            self._command = zlib.crc32(json.dumps(keys, sort_keys=True).encode())
        return replace(job, rows=tuple(r for r, k in enumerate(keys) if not self._reuse(job, r, k)))

    def _reuse(self, job: Job[RunT], row: int, key: Json) -> bool:
        """Pass on a row's stored result, and return whether there was a valid one."""
        try:
            run = from_json(job.experiment.run_type, self.store and self.store.get(key))
        except Malformed:
            return False
        if run.status == "error":
            return False
        result = admit(job, Result(job.place, row, run, stored=True))
        if result.run.status == "error":
            self.notify(f"warning: {job.instance.name}'s record is not reused: {result.run.note}")
            return False
        self._pass_on(job, result)
        return True

    def _start(self, batch: list[Job[RunT]], threads: ThreadPoolExecutor) -> None:
        """Hand over the batch, which is left empty, and wait until there is room for more."""
        jobs = {job.place: job for job in batch}

        def send(result: Result[RunT]) -> None:
            self._events.put((jobs[result.place], result))

        if jobs:
            self._active += 1
            future = threads.submit(run_jobs, batch.copy(), self.executor, send)
            future.add_done_callback(self._events.put)
        batch.clear()
        self._wait(self.executor.jobs - 1)

    def _wait(self, most_active: int) -> None:
        while self._active > most_active or not self._events.empty():
            with suppress(queue.Empty):
                if isinstance(event := self._events.get(timeout=_IDLE_SECONDS), Future):
                    self._active -= 1
                    event.result()
                else:
                    self._receive(*event)
            if self.outputs:
                self.outputs.catch_up()

    def _receive(self, job: Job[RunT], result: Result[RunT]) -> None:
        self._pass_on(job, admit(job, result))

    def _pass_on(self, job: Job[RunT], result: Result[RunT]) -> None:
        self._latest[result.key] = result, time.monotonic()
        if self.outputs:
            self.outputs.keep(job, result)
        if self.store and result.final and not result.stored:
            place = [self._command, job.place, result.row]
            self.store.put(_keys(job)[result.row], to_json(result.run), place)
        self.show(result)


def _keys(job: Job[RunT]) -> list[Json]:
    """Return the key that each of a job's rows is stored under."""
    header = job.instance.header()
    graph: Json = {
        "instance": header.instance,
        "checksum": header.checksum,
        "input": to_json(known(header.input)),
    }
    if posed := job.instance.posed:
        graph["problem"] = [posed.identity and to_json(posed.identity), posed.original.colors]
    if costs := job.instance.costs:
        graph["costs"] = [costs.problem.digest, list(costs.flags)]
    return [{**key, **graph} for key in job.experiment.keys()]  # noqa: SIM118
