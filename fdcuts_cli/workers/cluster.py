"""Runs tasks on the workers of a Dask cluster.

A task carries its graph and its plug-ins, and its result comes back to the client, so no file
system is shared. Each task gets a process of its own on the worker, under the usual limits. Dask
reruns the task of a worker that dies; only the client stores rows, so none is doubled.
"""

import pickle
import uuid
import warnings
from collections.abc import Callable
from concurrent.futures import CancelledError, Future, ThreadPoolExecutor
from contextlib import closing, suppress

from fdcuts_cli.support.errors import InputError, RunError
from fdcuts_cli.workers.child import describe
from fdcuts_cli.workers.environment import software
from fdcuts_cli.workers.worker import Limits, Listener, Outcome, Task, Worker

_running: dict[Worker, str] = {}
"""On a Dask worker: each busy process, and the client that it works for."""


def _mismatch(client: dict[str, str]) -> str:
    """Return a message that names how this worker's versions differ from the client's, if so."""
    own = software()
    if client["code"] != own["code"]:
        return "the Dask worker has another version of fdcuts"
    differences = [
        f"{name} {own.get(name, 'missing')} (the client: {client.get(name, 'missing')})"
        for name in sorted({*own, *client})
        if own.get(name) != client.get(name)
    ]
    if not differences:
        return ""
    return f"the Dask worker has {', '.join(differences)}; install the same versions on both"


def _run_remotely(task: bytes, limits: Limits, versions: dict[str, str], owner: str) -> Outcome:
    if mismatch := _mismatch(versions):
        return Outcome("error", message=mismatch)
    with closing(Worker()) as worker:
        _running[worker] = owner
        try:
            return worker.run(pickle.loads(task), limits)
        finally:
            del _running[worker]


def _stop_remotely(owner: str) -> None:
    for worker, client in list(_running.items()):
        if client == owner:
            worker.close()


class DaskExecutor:
    """An `Executor` on a cluster. By default it uses all the threads that the cluster has."""

    def __init__(self, address: str, jobs: int | None, notify: Callable[[str], None]) -> None:
        try:
            from distributed import Client
        except ImportError as error:
            raise InputError("--scheduler needs the extra: pip install '.[cluster]'") from error
        warnings.filterwarnings("ignore", "Sending large graph")
        try:
            self._client = Client(address, timeout=10, set_as_default=False)
        except ValueError as error:
            raise InputError(f"{address!r} is not a scheduler's address: {error}") from error
        except (OSError, RuntimeError) as error:
            raise RunError(f"cannot reach a Dask scheduler at {address}: {error}") from error
        if not self._client.nthreads():
            notify(f"waiting for a worker to join {address}")
            self._client.wait_for_workers(1)
        self.jobs = jobs or max(1, sum(self._client.nthreads().values()))
        self._owner = uuid.uuid4().hex
        self._threads = ThreadPoolExecutor(self.jobs)

    def submit(
        self, task: Task, limits: Limits, listener: Listener | None = None
    ) -> Future[Outcome]:
        """Start a task. The listener hears nothing, since only the last result comes back."""
        return self._threads.submit(self._run, task, limits)

    def _run(self, task: Task, limits: Limits) -> Outcome:
        arguments = pickle.dumps(task), limits, software(), self._owner
        try:
            outcome: Outcome = self._client.submit(_run_remotely, *arguments, pure=False).result()
        except (Exception, CancelledError) as error:
            return Outcome("error", message=f"on the cluster: {describe(error)}")
        return outcome

    def close(self) -> None:
        self._threads.shutdown(wait=False, cancel_futures=True)
        with suppress(Exception):  # the scheduler may be gone
            self._client.run(_stop_remotely, self._owner, on_error="ignore")
        self._client.close()
