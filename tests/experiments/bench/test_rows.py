from dataclasses import replace

import pytest

from fdcuts_cli.experiments.bench import rows as bench_rows
from fdcuts_cli.experiments.bench.tasks import Cell, Config, Options, Solved
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.graphs.generators import queen
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.relaxation.lp.program import Solution
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.worker import Outcome


def row_after(*solutions, cuts="odd-cycle", **changes):
    config = Config(cuts=cuts)
    plan = replace(Cell(queen(6, 6), config, Options(), {}).plan(Link()), **changes)
    row = bench_rows.with_plan(
        bench_rows.blank_row(Instance("g", None).header(), config, Options(), "optimal", ""), plan
    )
    outcomes = [Outcome("done", Solved(0.1, solution, {})) for solution in solutions]
    return bench_rows.with_solves(row, plan, outcomes)


@pytest.mark.parametrize(("cuts", "value"), [("odd-cycle", 6), ("odd-cycle:z", 4)])
@pytest.mark.parametrize("noise", [1e-7, -1e-7])
def test_solver_noise_never_rounds_up(cuts, value, noise):
    row = row_after(Solution("optimal", value + noise, 0, 1), cuts=cuts)
    assert (row.bound, row.colors, row.bound_from) == (value, value, "lp")


def test_a_wrong_objective_is_an_error():
    row = row_after(Solution("optimal", 16.5, 0, 1))
    assert (row.status, row.bound, row.colors) == ("error", None, None)


def test_repeats_give_the_median_and_the_spread():
    row = row_after(*(Solution("optimal", 6, 0, seconds) for seconds in (9, 1, 2)))
    assert row.seconds.solve == 2
    assert to_json(row.spread.solve) == {"min": 1, "max": 9, "runs": 3}


def test_one_stopped_repeat_stops_the_row():
    row = row_after(Solution("optimal", 6, 0, 1), Solution("time-limit", None, 0, 5))
    assert (row.status, row.bound, row.bound_from) == ("time-limit", 6, "reduction")


@pytest.mark.parametrize(("complete", "base"), [(True, 2), (False, None)])
def test_only_a_whole_model_gives_a_base_bound(complete, base):
    solution = Solution("optimal", 2, 0, 1)
    assert row_after(solution, cuts="none", base_bound=None, complete=complete).base_bound == base
