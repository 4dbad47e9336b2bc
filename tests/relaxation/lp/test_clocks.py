"""Which step each second is booked to, and how many are left for the solver, on a fake clock."""

import math
import subprocess
import time
from concurrent.futures import Future
from pathlib import Path
from types import SimpleNamespace

import highspy
import pytest

from fdcuts_cli.experiments.bench import rows as bench_rows
from fdcuts_cli.experiments.bench import tasks as bench_tasks
from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Cell, Config, Options
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.graphs.generators import mycielski
from fdcuts_cli.relaxation.lp.solvers import cbc, highs, process
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.worker import Outcome

LOG = """Optimal objective 2 - 57 iterations time 30.002
Total time (CPU seconds):       34.002   (Wallclock seconds):       36.00
"""


@pytest.fixture
def clock(monkeypatch):
    """Building takes 1 s, handing over 2 s and the solver 36 s. Nothing else takes any time."""
    clock = SimpleNamespace(now=0.0, log=LOG, solver_limit=None, worker_limit=None)

    def slow(owner, name, seconds):
        real = getattr(owner, name)

        def step(*arguments, **settings):
            clock.now += seconds
            return real(*arguments, **settings)

        monkeypatch.setattr(owner, name, step)

    def run_cbc(command, cwd, timeout, **_):
        clock.solver_limit = timeout
        clock.now += min(36, timeout or math.inf)
        if timeout and timeout < 36:
            raise subprocess.TimeoutExpired(command, timeout)
        Path(cwd, "model.sol").write_text("Optimal - objective value 2.00000000\n")
        return SimpleNamespace(stdout=clock.log)

    def run_highs(solver, run=highspy.Highs.run):
        clock.solver_limit = solver.getOptions().time_limit
        clock.now += 36
        return run(solver)

    cbc.version()  # cached from here on
    slow(bench_tasks, "build", 1)
    slow(process, "write_mps", 2)
    slow(highs, "load", 2)
    monkeypatch.setattr(time, "perf_counter", lambda: clock.now)
    monkeypatch.setattr(cbc, "subprocess", SimpleNamespace(**{**vars(subprocess), "run": run_cbc}))
    monkeypatch.setattr(highspy.Highs, "run", run_highs)
    return clock


def row_of(clock, solver, time_limit=math.inf, search=0.0):
    """Solve one row in this process, after a search that took some seconds."""

    def submit(task, limits):
        clock.worker_limit, start, future = limits.seconds, clock.now, Future()
        future.set_result(Outcome("done", task(Link()), seconds=clock.now - start))
        return future

    config, options = Config(cuts="none", solver=solver), Options(time_limit=time_limit)
    cell = Cell(mycielski(3), config, options, {})
    plan = cell.plan(Link())
    row = bench_rows.with_plan(
        bench_rows.blank_row(Instance("g", None).header(), config, options, "optimal", ""), plan
    )
    row = bench_rows.with_times(row, search=[search])
    return Bench([config], options)._solve(cell, row, plan, SimpleNamespace(submit=submit))


def booked(row):
    return row.status, row.seconds.build, row.seconds.solve


def test_only_cbc_s_file_handling_is_booked_as_building(clock):
    assert booked(row_of(clock, "cbc")) == ("optimal", 1 + 2 + 4, 36 - 4)


def test_without_times_in_its_log_all_of_cbc_s_time_is_solving(clock):
    clock.log = ""
    assert booked(row_of(clock, "cbc")) == ("optimal", 1 + 2, 36)


def test_only_loading_highs_is_booked_as_building(clock):
    assert booked(row_of(clock, "highs")) == ("optimal", 1 + 2, 36)


@pytest.mark.parametrize("solver", ["cbc", "highs"])
def test_the_solver_gets_the_time_that_the_earlier_steps_left(clock, solver):
    row_of(clock, solver, time_limit=100, search=10)
    assert clock.solver_limit == 100 - 10 - 1 - 2
    assert 90 <= clock.worker_limit <= 91


def test_a_row_is_stopped_at_its_limit(clock):
    row = row_of(clock, "cbc", time_limit=20, search=10)
    assert booked(row) == ("time-limit", 3, 7)
    assert (row.bound, row.bound_from) == (2, "reduction")


def test_no_solver_starts_after_the_limit(clock):
    row = row_of(clock, "cbc", time_limit=20, search=20)
    assert (row.status, clock.worker_limit) == ("time-limit", None)
