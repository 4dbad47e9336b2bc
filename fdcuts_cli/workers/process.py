"""A worker process as its parent sees it: starting it, hearing it, weighing it and killing it."""

import json
import os
import queue
import shutil
import signal
import subprocess
import sys
import tempfile
import threading
import time
from contextlib import suppress
from functools import cached_property
from pickle import loads
from typing import Any

import psutil

from fdcuts_cli.workers.child import frames, serve

_START = (
    "import json, sys; sys.path[:] = json.loads(sys.argv[1]); "
    "from fdcuts_cli.workers.child import serve; serve(sys.argv[2])"
)
_ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}
_FORK_BYTES = 64 * 2**20

Inbox = queue.SimpleQueue[tuple[str, Any, float]]


def can_fork() -> bool:
    """Return whether a fork of this process is as good as a new process.

    Another thread could hold a lock for ever in the copy, and what this process has in memory
    would count against the copy's limit.
    """
    here = psutil.Process()
    alone, small = here.num_threads() == 1, here.memory_info().rss < _FORK_BYTES
    return sys.platform == "linux" and bool(alone and small)


class Process:
    """A worker process, with a process group and a temporary folder of its own."""

    def __init__(self, fork: bool = False) -> None:
        self.scratch, self.uncharged_bytes = tempfile.mkdtemp(prefix="fdcuts-"), 0
        environment = {**os.environ, **_ONE_THREAD, "TMPDIR": self.scratch}
        (its_input, ours), (answers, its_output) = os.pipe(), os.pipe()
        self._popen: subprocess.Popen[bytes] | None = None
        if not fork:
            command = [sys.executable, "-P", "-c", _START, json.dumps(sys.path), self.scratch]
            self._popen = subprocess.Popen(
                command, stdin=its_input, stdout=its_output, env=environment, start_new_session=True
            )
        self.pid = self._popen.pid if self._popen else os.fork()
        if self.pid == 0:
            _become_worker(its_input, its_output, environment)
        os.close(its_input)
        os.close(its_output)
        self.stdin, self._stdout = os.fdopen(ours, "wb"), os.fdopen(answers, "rb")
        self._code: int | None = None
        self._waiting = threading.Lock()

    @cached_property
    def inbox(self) -> Inbox:
        """The process's messages. Their reader starts late, since a thread would forbid a fork."""
        inbox = Inbox()
        threading.Thread(target=self._listen, args=[inbox], daemon=True).start()
        return inbox

    def _listen(self, inbox: Inbox) -> None:
        try:
            with self._stdout as stream:
                for frame in frames(stream):
                    inbox.put(loads(frame))
        finally:
            inbox.put(("died", None, time.monotonic()))

    def tree(self, children: bool = True) -> list[psutil.Process]:
        """Return the process, with its descendants if `children`. Finding those is slow."""
        with suppress(psutil.Error):
            root = psutil.Process(self.pid)
            return [root, *root.children(recursive=True)] if children else [root]
        return []

    def memory(self, children: bool = True) -> int:
        """Return the resident bytes, less those of loaded code."""
        total = -self.uncharged_bytes
        for process in self.tree(children):
            with suppress(psutil.Error):
                total += process.memory_info().rss
        return total

    def wait(self) -> int:
        """Wait for the end, and return the exit status, or the negative of the fatal signal."""
        if self._popen:
            return self._popen.wait()
        with self._waiting:
            if self._code is None:
                self._code = os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1])
            return self._code

    def kill(self) -> None:
        """End the process and all that it started, and remove its temporary folder."""
        for process in self.tree()[::-1]:
            with suppress(psutil.Error):
                process.kill()
        if os.name == "posix":  # this reaches a solver whose parent has crashed
            with suppress(OSError):
                os.killpg(self.pid, signal.SIGKILL)
        self.wait()
        self.inbox  # noqa: B018 (its reader closes the pipe, also if it never had a task)
        with suppress(OSError):
            self.stdin.close()
        shutil.rmtree(self.scratch, ignore_errors=True)


def _become_worker(stdin: int, stdout: int, environment: dict[str, str]) -> None:
    """Give a forked copy what a new interpreter gets. It never returns to its parent's code."""
    try:
        os.setsid()
        os.dup2(stdin, 0)
        os.dup2(stdout, 1)
        os.closerange(3, os.sysconf("SC_OPEN_MAX"))  # or a worker would not see its parent go
        os.environ.update(environment)
        tempfile.tempdir = environment["TMPDIR"]
        serve(tempfile.tempdir)
    finally:
        os._exit(1)
