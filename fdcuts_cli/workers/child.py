"""The worker process: it runs one task after another for the parent that started it."""

import os
import pickle
import queue
import shutil
import signal
import struct
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import IO, Any

import psutil

from fdcuts_cli.support.errors import InputError, RunError


def send(stream: IO[bytes], message: object) -> None:
    """Write one message to a pipe."""
    data = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    stream.write(struct.pack("<Q", len(data)))
    stream.write(data)
    stream.flush()


def frames(stream: IO[bytes]) -> Iterator[bytes]:
    """Read pickled messages until the pipe closes."""
    while len(head := stream.read(8)) == 8:
        (size,) = struct.unpack("<Q", head)
        if len(data := stream.read(size)) < size:
            return
        yield data


class Link:
    """A task's channel to the process that waits for it. With no stream, it sends nothing."""

    def __init__(self, stream: IO[bytes] | None = None) -> None:
        self.stream = stream

    def tell(self, kind: str, value: object = None) -> None:
        """Send a message with its time, since the parent may be suspended and read it late."""
        if self.stream:
            send(self.stream, (kind, value, time.monotonic()))

    def report(self, value: object) -> None:
        """Pass on a result so far, which survives if the task is killed."""
        self.tell("progress", value)

    def revise(self, change: Callable[[Any], object]) -> None:
        """Report what `change` makes of the last report, so that its large parts travel once."""
        self.tell("revision", change)

    def shorten(self, seconds: float) -> None:
        """Count some uncharged time against the task's limit after all."""
        self.tell("shorten", seconds)

    @contextmanager
    def uncharged(self) -> Iterator[None]:
        """Keep the time and memory of imports and compiling out of the task's limits."""
        process = psutil.Process()
        before = process.memory_info().rss
        self.tell("pause")
        try:
            yield
        except MemoryError as error:
            raise RunError("ran out of memory while loading or compiling code") from error
        finally:
            self.tell("resume", max(0, process.memory_info().rss - before))


def describe(error: BaseException) -> str:
    """Put an exception in one line for a row's note."""
    if isinstance(error, InputError | RunError):
        return str(error)
    return f"{type(error).__name__}: {error}"


def serve(scratch: str) -> None:
    """Answer tasks from standard input. When that closes, the parent is gone: leave nothing."""
    link = Link(os.fdopen(os.dup(1), "wb"))
    os.dup2(2, 1)  # what a solver or a plug-in prints must not enter the pipe
    inbox: queue.SimpleQueue[bytes] = queue.SimpleQueue()
    pipe = os.fdopen(os.dup(0), "rb")
    sys.stdin = open(os.devnull)  # noqa: SIM115

    def listen() -> None:
        for frame in frames(pipe):
            inbox.put(frame)
        _leave(scratch)

    threading.Thread(target=listen, daemon=True).start()
    try:
        while True:
            link.tell(*_answer(inbox.get(), link))
    finally:
        _leave(scratch)


def _answer(frame: bytes, link: Link) -> tuple[str, Any]:
    try:
        task = pickle.loads(frame)
        link.tell("resume", 0)
        return "done", task(link)
    except MemoryError:
        return "memory", "ran out of memory"
    except Exception as error:
        return "error", describe(error)


def _leave(scratch: str) -> None:
    shutil.rmtree(scratch, ignore_errors=True)
    if os.name == "posix":
        os.killpg(0, signal.SIGKILL)  # this process leads a group that holds only its solvers
    os._exit(0)
