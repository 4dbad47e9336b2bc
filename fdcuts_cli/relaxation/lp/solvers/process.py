"""Runs a solver that is a program, and reads its log as it is written."""

import os
import signal
import subprocess
import sys
import tempfile
import threading
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path

from fdcuts_cli.relaxation.lp.mps import write_mps
from fdcuts_cli.relaxation.lp.program import Program
from fdcuts_cli.support.errors import RunError

ONE_THREAD = {"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"}
FOREVER = 1e6  # seconds; longer limits overflow some timers
GRACE = 2.0
"""A program is asked to stop at the limit, and has this long to write its incumbent."""


@contextmanager
def model_folder(program: Program) -> Iterator[Path]:
    """Provide a temporary folder that holds the program as `model.mps`."""
    with tempfile.TemporaryDirectory(prefix="fdcuts-") as folder:
        with Path(folder, "model.mps").open("wb") as stream:
            write_mps(program, stream, readable=False)
        yield Path(folder)


def follow(
    command: Sequence[str],
    folder: str | Path,
    timeout: float,
    hear: Callable[[str], None],
    interrupt: tuple[float, Callable[[], bool]] | None = None,
) -> int | None:
    """Pass each line of output to `hear`. Return the exit code, or None if killed at `timeout`.

    `interrupt` holds some seconds, and what to ask after those whether to send Ctrl-C.
    """
    # A C program holds back what it writes to a pipe, and a kill would lose it.
    reader, writer = os.pipe() if sys.platform == "win32" else os.openpty()
    with open(reader, errors="replace") as log:
        try:
            process = subprocess.Popen(
                command,
                cwd=folder,
                env={**os.environ, **ONE_THREAD},
                stdin=subprocess.DEVNULL,
                stdout=writer,
                stderr=writer,
            )
        except OSError as error:
            name = os.path.basename(command[0])
            raise RunError(f"{name} cannot run on this machine: {error.strerror}") from error
        finally:
            os.close(writer)
        killed = threading.Event()

        def kill() -> None:
            killed.set()
            process.kill()

        def ask_to_stop(wanted: Callable[[], bool]) -> None:
            if wanted():
                process.send_signal(signal.SIGINT)

        def read() -> str:
            with suppress(OSError):  # how a terminal says that its program has ended
                return log.readline()
            return ""

        timers = [threading.Timer(min(timeout, threading.TIMEOUT_MAX), kill)]
        if interrupt:
            timers.append(threading.Timer(interrupt[0], ask_to_stop, [interrupt[1]]))
        for timer in timers:
            timer.start()
        try:
            while (line := read()).endswith("\n"):  # half a line may hold half a number
                hear(line.rstrip())
            process.wait()
        finally:
            for timer in timers:
                timer.cancel()
            process.kill()
            process.wait()
    return None if killed.is_set() and process.returncode else process.returncode


def whole_seconds(seconds: float) -> int:
    """Return the nearest limit for a solver that takes no fractions.

    >>> [whole_seconds(left) for left in (0.2, 1.98, 2.4, float("inf"))]
    [1, 2, 2, 1000000]
    """
    return max(1, round(min(seconds, FOREVER)))
