"""Runs a command under a limit on memory, and measures it."""

import subprocess
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

import psutil

MEMORY = 2**30


@dataclass(frozen=True)
class Watched:
    """What a command printed and used. `core` is its processor time over its wall time."""

    output: str
    seconds: float
    megabytes: int
    core: float
    killed: bool


def watch(command: Sequence[str], most_seconds: float) -> Watched:
    """Run a command, and kill it if it passes the time, or it and its children the memory."""
    start, peak, used, killed = time.monotonic(), 0, dict[int, float](), False
    with tempfile.TemporaryFile("w+") as output:
        process = psutil.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(one.memory_info().rss for one in family))
                used |= {one.pid: sum(one.cpu_times()[:2]) for one in family}
                if killed := peak > MEMORY or time.monotonic() - start > most_seconds:
                    for one in family:
                        one.kill()
            with suppress(psutil.TimeoutExpired):
                process.wait(0.1)
        seconds = time.monotonic() - start
        output.seek(0)
        core = round(sum(used.values()) / seconds, 2)
        return Watched(output.read(), round(seconds, 2), peak >> 20, core, killed)
