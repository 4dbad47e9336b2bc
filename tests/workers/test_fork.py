"""A forked worker is as good as a new one. These run apart, since pytest has threads."""

import subprocess
import sys

import psutil
import pytest
from oracles import eventually, save, start

from fdcuts_cli.graphs.constructed import gnp

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="workers are forked on Linux only")


@pytest.mark.parametrize(
    ("first", "expected"),
    [
        ("pass", True),
        ("threading.Thread(target=threading.Event().wait, daemon=True).start()", False),
        ("hoard = b'x' * 2**27", False),
    ],
)
def test_only_a_small_process_with_one_thread_is_forked(first, expected):
    code = f"import threading; from fdcuts_cli.workers.process import *; {first}; print(can_fork())"
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stdout == f"{expected}\n"


def test_forked_workers_end_with_their_parent():
    process = start(f"bound {save(gnp(300, 0.5))} --jobs 2 --time-limit 600")
    try:
        assert "≤ χ ≤" in process.stderr.readline()
        parent = psutil.Process(process.pid)
        workers = parent.children()
        assert [worker.cmdline() for worker in workers] == [parent.cmdline()] * 2
    finally:
        process.kill()
    process.communicate(timeout=60)  # a worker that lived on would hold the pipe open
    eventually(lambda: not any(w.is_running() and w.status() != "zombie" for w in workers))


def test_a_forked_worker_that_dies_is_an_error():
    process = start(f"bound {save(gnp(300, 0.5))} --time-limit 600")
    process.stderr.readline()
    psutil.Process(process.pid).children()[0].kill()
    assert "died (signal 9)" in process.communicate(timeout=60)[1]
    assert process.returncode == 1
