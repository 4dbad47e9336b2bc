"""A scripted solver says what real ones rarely do. The graph is the 5-cycle, with 5 colours."""

from concurrent.futures import Future
from dataclasses import replace
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from fdcuts_cli.experiments.bench import tasks as bench_tasks
from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.lp.reduction import Reduction
from fdcuts_cli.relaxation.lp.solvers import IntegerSolution, highs
from fdcuts_cli.report.bench_table import bench_table
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.executors import InlineExecutor
from fdcuts_cli.workers.worker import Outcome


def values(*colors):
    return np.concatenate([np.eye(5)[list(colors)].ravel(), np.ones(5)])


THREE, FOUR, IMPROPER = values(0, 1, 0, 1, 2), values(0, 1, 0, 2, 3), values(0, 1, 0, 1, 0)
SOLVED = IntegerSolution("optimal", 3.0, THREE, 2.0, 10, seconds=1.0)


class KillingExecutor(InlineExecutor):
    """A task that raises TimeoutError ends as a killed worker's does."""

    def __init__(self, ending, seconds):
        super().__init__()
        self.ending, self.seconds = ending, seconds

    def submit(self, task, limits, listener=None):
        link, reports, future = Link(), [None], Future()
        link.report = reports.append
        try:
            future.set_result(Outcome("done", task(link), seconds=self.seconds))
        except TimeoutError:
            future.set_result(Outcome(self.ending, reports[-1], "stopped", 13))
        return future


@pytest.fixture
def row(monkeypatch):
    def run(*by_seed, killed=False, took=10, solver=None, symmetry="none", **options):
        def solve_integer(program, settings, report):
            report(by_seed[settings.seed])
            if killed:
                raise TimeoutError
            return by_seed[settings.seed]

        monkeypatch.setattr(highs, "solve_integer", solver or solve_integer)
        chosen = Options(integer=True, repeat=len(by_seed), time_limit=10, **options)
        rows, five = {}, Instance("five", Graph.from_networkx(nx.cycle_graph(5)))
        executor = KillingExecutor("error" if killed == "error" else "time", took)
        Bench([Config("edge", "none", "highs", symmetry=symmetry)], chosen).run(
            five, [0], executor, lambda at, run, _: rows.update({at: run})
        )
        return rows[0]

    return run


@pytest.mark.parametrize("killed", [False, True])
@pytest.mark.parametrize(("dual", "bound", "colors"), [(2.0000001, 2, 2), (2.25, 2.25, 3)])
def test_a_stopped_solve_keeps_its_dual_bound(row, killed, dual, bound, colors):
    run = row(IntegerSolution("time-limit", dual, FOUR, 2.0, 7), killed=killed)
    assert (run.status, run.bound, run.colors, run.incumbent) == ("time-limit", bound, colors, 4)
    assert (run.bound_from, run.certified, run.nodes, run.exact) == ("solver", False, 7, None)


@pytest.mark.parametrize("dual", [None, -np.inf, np.nan])
def test_without_a_dual_bound_the_reduction_is_named(row, dual):
    run = row(IntegerSolution("time-limit", dual, FOUR))
    assert (run.status, run.colors, run.bound_from, run.nodes) == (
        "time-limit",
        2,
        "reduction",
        None,
    )
    assert "2*" in bench_table([run]).render("table")


@pytest.mark.parametrize("killed", [False, True])
@pytest.mark.parametrize(
    ("dual", "bound", "source"),
    [(0.0, 7 / 3, "reduction"), (2.25, 7 / 3, "reduction"), (7 / 3, 2.3333333, "solver")],
)
def test_the_larger_bound_counts_and_a_tie_is_the_solver_s(
    row, monkeypatch, killed, dual, bound, source
):
    monkeypatch.setattr(bench_tasks, "reduce", lambda _: Reduction(Fraction(7, 3), None))
    run = row(IntegerSolution("time-limit", dual), killed=killed)
    assert (run.bound, run.colors, run.bound_from) == (bound, 3, source)


def test_every_seed_has_at_least_the_reduction_s_bound(row):
    weak, silent, tied = (IntegerSolution("time-limit", dual) for dual in (0.0, None, 2.0))
    run = row(weak, SOLVED, silent)
    assert [seed.colors for seed in run.seeds] == [2, 3, 2]
    assert (run.bound, run.bound_from) == (2, "reduction")
    assert row(tied, weak).bound_from == "reduction"
    assert row(tied, weak, SOLVED).bound_from == "solver"


def test_the_reduction_does_not_finish_a_solve(row, monkeypatch):
    monkeypatch.setattr(bench_tasks, "reduce", lambda _: Reduction(Fraction(3), None))
    run = row(replace(SOLVED, dual_bound=2.0))
    assert (run.status, run.colors, run.bound_from) == ("time-limit", 3, "reduction")


@pytest.mark.parametrize("killed", [False, True])
@pytest.mark.parametrize(
    ("change", "why"),
    [
        ({"values": IMPROPER}, "not a colouring"),
        ({"dual_bound": 3.5}, "withdrawn"),
        ({"root_bound": 3.5}, "withdrawn"),
        ({"dual_bound": 4.0, "values": FOUR}, "withdrawn"),
        ({"status": "infeasible", "values": None}, "rules out 5 colours"),
    ],
)
def test_a_refuted_result_is_an_error(row, killed, change, why):
    run = row(replace(SOLVED, **change), killed=killed)
    assert (run.status, run.bound, run.colors, run.root_bound) == ("error", None, None, None)
    assert why in run.note


@pytest.mark.parametrize("change", [{"values": FOUR}, {"values": None}, {"seconds": 12.0}])
def test_optimal_needs_a_closed_gap_within_the_limit(row, change):
    run = row(replace(SOLVED, **change))
    assert (run.status, run.colors, run.finished) == ("time-limit", 3, 0)


def test_too_few_colors_prove_only_one_more(row):
    assert row(IntegerSolution("time-limit", 1e6), colors=2).colors == 3


def test_the_reduction_does_not_stand_in_for_the_solver(row):
    run = row(SOLVED, reduce=True)
    assert (run.status, run.bound, run.exact) == ("optimal", 3, None)


def test_stopped_seeds_count(row):
    stopped = IntegerSolution("time-limit", 2.0, FOUR, 2.0, 900, seconds=10.0)
    run = row(stopped, SOLVED, replace(stopped, nodes=500))
    assert (run.status, run.finished, run.nodes, run.seconds.solve) == ("time-limit", 1, 500, 10)
    assert (run.colors, run.incumbent, run.spread.nodes.min, run.spread.nodes.max) == (
        2,
        4,
        10,
        900,
    )
    assert "1/3 ok" in bench_table([run]).render("table")
    assert row(SOLVED, replace(stopped, nodes=None)).nodes is None


def test_repeats_of_one_seed_are_pointed_out(row):
    first, second = (replace(SOLVED, settings={"seed": seed}) for seed in "01")
    assert "did not vary" in row(first, first).note
    assert row(first, second).note == row(first).note == ""


def test_of_two_seeds_the_weaker_counts_and_a_missing_value_is_not_skipped(row):
    run = row(SOLVED, IntegerSolution("time-limit", 2.0, FOUR, None, 5))
    assert (run.colors, run.incumbent, run.root_bound) == (2, 4, None)
    run = row(SOLVED, IntegerSolution("time-limit"))
    assert (run.bound_from, run.incumbent) == ("reduction", None)


def test_a_worse_solution_does_not_replace_a_checked_one(row):
    def solve_integer(program, settings, report):
        report(IntegerSolution(values=THREE))
        return IntegerSolution(values=FOUR)

    assert row(SOLVED, solver=solve_integer).incumbent == 3


def test_a_crash_leaves_no_bound_and_ends_the_repeats(row):
    run = row(SOLVED, SOLVED, killed="error")
    assert (run.status, run.bound, run.spread) == ("error", None, None)


def test_an_early_stop_is_not_blamed_on_the_clock(row):
    assert "before the time limit" in row(IntegerSolution("time-limit", 2.0), took=1).note


def test_an_incumbent_below_the_reduction_withdraws_the_row(row, monkeypatch):
    monkeypatch.setattr(bench_tasks, "reduce", lambda _: Reduction(Fraction(4), None))
    assert "a checked colouring has 3" in row(SOLVED).note


def test_a_stopped_row_closes_no_negative_gap(row):
    assert row(IntegerSolution("time-limit", 0.0), optimum_time=10).gap_closed == 0


def test_the_gap_of_a_branch_and_bound_starts_from_the_solved_lp(row):
    run = row(IntegerSolution("time-limit", 2.75), symmetry="clique", optimum_time=10)
    assert (run.base_bound, run.gap_closed) == (2.5, 0.5)


def test_one_seed_s_colouring_refutes_another_s_bound(row, monkeypatch):
    monkeypatch.setattr(bench_tasks, "dsatur", lambda _: list(range(5)))
    run = row(IntegerSolution("optimal", 4.0, FOUR), SOLVED)
    assert (run.bound, run.status) == (None, "error")
