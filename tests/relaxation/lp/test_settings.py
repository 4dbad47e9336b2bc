"""The method and the time limit reach the solver, from the command line down."""

import json
import os
import shutil

import highspy
import pytest
from relaxation.lp import spy

import fdcuts_cli
from fdcuts_cli.graphs.generators import mycielski

STRATEGY = highspy.simplex_constants.SimplexStrategy
ASKED = {
    "cbc": {
        "auto": "-initialSolve",
        "dual": "-dualSimplex",
        "primal": "-primalSimplex",
        "barrier": "-barrier",
    },
    "highs": {
        "auto": "choose",
        "dual": f"simplex{int(STRATEGY.kSimplexStrategyDual)}",
        "primal": f"simplex{int(STRATEGY.kSimplexStrategyPrimal)}",
        "barrier": "ipm",
    },
}


@pytest.fixture
def heard(tmp_path, monkeypatch):
    """Put the spy in this process and in every worker, and return a way to read its notes."""
    folder, log = tmp_path / "spy", tmp_path / "spy.log"
    folder.mkdir()
    shutil.copy(spy.__file__, folder / "sitecustomize.py")
    monkeypatch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
    monkeypatch.setattr(highspy.Highs, "run", spy.run_highs)
    monkeypatch.setenv("SPY_LOG", str(log))
    return lambda: [tuple(json.loads(line)) for line in log.read_text().splitlines()]


@pytest.mark.solver
def test_each_row_of_bench_is_solved_by_its_own_solver_and_method(runs, heard):
    rows = runs("bench myciel3 --solver cbc,highs --lp-method auto,dual,primal,barrier --jobs 1")
    assert len({(row["solver"], row["lp_method"]) for row in rows}) == 8
    assert heard() == [(row["solver"], ASKED[row["solver"]][row["lp_method"]]) for row in rows]


def test_reproduce_asks_for_its_solver_and_method_in_every_row(fdcuts, monkeypatch):
    keys = []

    def list_rows(work, *_, **__):
        keys.extend(key for _, task in work for key in task.keys())  # noqa: SIM118
        raise SystemExit(0)

    monkeypatch.setattr("fdcuts_cli.cli.running.run_campaign", list_rows)
    fdcuts("reproduce 4 --solver highs --lp-method barrier")
    assert {(key["solver"], key["lp_method"]) for key in keys} == {("highs", "barrier")}


def test_the_python_api_passes_on_the_method(heard):
    fdcuts_cli.lp_bound(
        mycielski(3).to_networkx(), solver="highs", lp_method="barrier", reduce=False
    )
    assert heard() == [("highs", "ipm")]


def test_a_row_is_stopped_when_its_solver_ignores_the_limit(runs, heard, monkeypatch):
    monkeypatch.setenv("SPY_STALL", "10")  # left alone, it then solves the LP
    (row,) = runs("bench myciel3 --cuts none --solver highs --time-limit 2")
    assert heard() == [("highs", "choose")]
    assert (row["status"], row["bound"], row["bound_from"]) == ("time-limit", 2, "reduction")
