import subprocess
import sys
import time
from contextlib import contextmanager
from types import SimpleNamespace

from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.experiments.bound import task
from fdcuts_cli.experiments.bound.task import BoundOptions, SearchTask
from fdcuts_cli.graphs.generators import queen
from fdcuts_cli.support import deadline, loading
from fdcuts_cli.workers.child import Link


def test_a_deadline_stands_still_while_kernels_load(monkeypatch):
    clock, calls, loads = SimpleNamespace(monotonic=lambda: now), [], loading._Loading()
    for module in deadline, loading:
        monkeypatch.setattr(module, "time", clock)
    monkeypatch.setattr(deadline, "LOADING", loads)

    @contextmanager
    def pause():
        calls.append("pause")
        yield
        calls.append("resume")

    now = 0
    end = deadline.Deadline(10)
    now = 3
    with loads.inside(pause):
        loads.begin()
        loads.begin()
        now = 100
        loads.end()
        assert (end.left, calls) == (7, ["pause"])
        loads.end()
    now = 102
    assert (end.left, calls) == (5, ["pause", "resume"])


def test_the_alarm_waits_for_a_load():
    loading.LOADING.begin()
    try:
        with deadline.Deadline(0.001).alarm() as flag:
            time.sleep(0.05)
            assert not flag[0]
    finally:
        loading.LOADING.end()


def test_compiling_is_not_taken_from_a_single_graph_s_time(monkeypatch):
    def compile_for_ages(graph, end, *rest):
        loading.LOADING.begin()
        loading.LOADING._since -= 10_000
        skipped = SimpleNamespace(monotonic=lambda: time.monotonic() + 10_000)
        monkeypatch.setattr(deadline, "time", skipped)
        loading.LOADING.end()
        assert end.left > 900
        return Bounds.trivial(graph), True

    link, told = Link(), []
    link.tell = lambda kind, value=None: told.append(kind)
    monkeypatch.setattr(loading.LOADING, "_total", 0.0)
    monkeypatch.setattr(task, "find_bounds", compile_for_ages)
    seconds = SearchTask(queen(6, 6), BoundOptions(1000))(link).seconds
    assert seconds.search < 100 < seconds.setup
    assert told.count("pause") == 1


def test_only_the_kernels_that_run_are_compiled_and_that_is_announced(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    code = """
import numpy as np
from fdcuts_cli.chromatic import search
from fdcuts_cli.support import jit, loading
before = loading.LOADING.seconds()
jit.draw(np.ones(1, np.int64), 5), jit.draw(np.ones(1, np.int64), np.int32(5))
assert loading.LOADING.seconds() > before
"""
    done = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, check=True)
    assert done.stderr.count("compiling") == 1
    assert [path.name.split(".")[1] for path in tmp_path.rglob("*.kernel")] == ["draw", "draw"]
