"""What a worker's limits count, on a stand-in process and a fake clock."""

import math
import queue
from contextlib import closing
from functools import partial
from importlib import import_module
from types import SimpleNamespace

import pytest

from fdcuts_cli.workers import cluster, worker
from fdcuts_cli.workers.environment import software
from fdcuts_cli.workers.worker import Limits, Worker

MIB = 2**20


class Scripted:
    """Sends (time, kind, value). The watcher sleeps through `asleep`, and then finds no message."""

    def __init__(self, script, asleep, resident):
        self.script, self.asleep, self.resident = list(script), asleep, resident
        self.now, self.uncharged_bytes, self.inbox = 0.0, 0, self

    def empty(self):
        return not self.script or self.script[0][0] > self.now

    def get(self, timeout):
        if self.asleep[0] <= self.now < self.asleep[1]:
            self.now = self.asleep[1]
            raise queue.Empty
        if self.empty():
            self.now += timeout
            raise queue.Empty
        at, kind, value = self.script.pop(0)
        return kind, value, at

    def memory(self):
        return self.resident(self.now) * MIB - self.uncharged_bytes


@pytest.fixture
def watch(monkeypatch):
    def run(*script, asleep=(math.inf, math.inf), resident=lambda now: 50):
        process = Scripted([(0, "resume", 0), *script], asleep, resident)
        monkeypatch.setattr(worker, "time", SimpleNamespace(monotonic=lambda: process.now))
        return worker._watch(process, Limits(10, 100 * MIB), None)

    return run


def test_a_task_is_stopped_at_its_limit(watch):
    outcome = watch((3, "progress", "early"), (10.5, "progress", "late"))
    assert (outcome.status, outcome.value) == ("time", "early")
    assert outcome.seconds == pytest.approx(10, abs=0.1)


def test_what_was_sent_during_ctrl_z_is_heard(watch):
    reports = (3, "progress", 1), (4, "progress", 2)
    outcome = watch(*reports, (5, "done", 3), asleep=(2, 60))
    assert (outcome.status, outcome.value, outcome.seconds) == ("done", 3, 5)
    outcome = watch(*reports, asleep=(2, 60))
    assert (outcome.status, outcome.value) == ("time", 2)


def test_compiling_during_ctrl_z_is_not_charged(watch):
    outcome = watch((1, "pause", None), (31, "resume", 0), (35, "done", 1), asleep=(0.5, 60))
    assert (outcome.status, outcome.seconds) == ("done", 5)


def test_the_memory_of_compiling_is_not_the_graph_s(watch):
    script = (1, "pause", None), (21, "resume", 200 * MIB), (25, "done", 1)

    def resident(now, graph=0):
        return 50 if now < 1.5 else 400 if now < 20 else 250 + graph * (now > 22)

    assert watch(*script, resident=resident).status == "done"
    assert watch(*script, resident=partial(resident, graph=60)).status == "memory"


@pytest.mark.parametrize("resident", [50, 5000])
def test_compiling_that_runs_away_is_an_error_and_so_is_tried_again(watch, resident):
    outcome = watch((1, "pause", None), resident=lambda now: resident if now > 2 else 50)
    assert (outcome.status, "compiling" in outcome.message) == ("error", True)


HEAVY_CODE = """
import time

def task(link):
    global loaded
    with link.uncharged():
        loaded = b"x" * 200 * 2**20
        time.sleep(0.2)
    time.sleep(0.2)
"""


def test_a_real_worker_discounts_what_it_loads(tmp_path, monkeypatch):
    (tmp_path / "heavy_code.py").write_text(HEAVY_CODE)
    monkeypatch.syspath_prepend(tmp_path)
    with closing(Worker()) as real:
        outcome = real.run(import_module("heavy_code").task, Limits(memory=150 * MIB))
    assert outcome.status == "done"


@pytest.mark.parametrize("change", [{"highspy": "0.1"}, {"python": "3.0.0"}, {"extra": "2"}])
def test_a_dask_worker_with_other_libraries_refuses(change):
    outcome = cluster._run_remotely(b"", Limits(), {**software(), **change}, "client")
    ((name, version),) = change.items()
    assert outcome.status == "error"
    assert f"{name} {software().get(name, 'missing')} (the client: {version})" in outcome.message
