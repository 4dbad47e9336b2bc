"""Solver names and options."""

import queue
import signal
import threading

import networkx as nx
import pulp
import pytest
from relaxation.lp.solvers.programs import assignment, installed

from fdcuts_cli.relaxation.lp import solvers
from fdcuts_cli.relaxation.lp.solvers import IntegerSettings, check_solver, honors
from fdcuts_cli.relaxation.lp.solvers.options import screen
from fdcuts_cli.support.errors import InputError

pytestmark = pytest.mark.solver


def refusal(name, options=()):
    with pytest.raises(InputError) as caught:
        check_solver(name, options)
    assert "\n" not in str(caught.value)
    return str(caught.value)


def test_an_unknown_name_gets_the_list():
    assert all(name in refusal("guroby") for name in ("gurobi", "cbc", "mosek", "highs_cmd"))


def test_a_missing_solver_says_what_to_install(monkeypatch):
    monkeypatch.setattr(solvers, "find_spec", lambda name: None)
    monkeypatch.setattr(pulp.GLPK_CMD, "available", lambda self: False)
    monkeypatch.setenv("PATH", "")
    assert "pip install pyscipopt" in refusal("SCIP")
    assert "pip install gurobipy" in refusal("gurobi")
    assert "glpk-utils" in refusal("glpk")
    assert "cannot find GLPK_CMD: install" in refusal("glpk_cmd")


def test_an_unlicensed_gurobi_gets_one_line(monkeypatch):
    gurobipy = pytest.importorskip("gurobipy")

    def unlicensed(**_):
        raise gurobipy.GurobiError(gurobipy.GRB.Error.NO_LICENSE, "License\nexpired")

    monkeypatch.setattr(gurobipy, "Env", unlicensed)
    assert "no usable licence (License expired)" in refusal("gurobi")


def test_methods_that_cannot_be_honored():
    assert honors("scip", "dual") and not honors("scip", "barrier")
    assert honors("CBC", "primal") and not honors("cbc", "primal", integer=True)
    assert not honors("mosek", "dual")


BAD = {
    "cbc": [
        "nonsense=1",
        "cuts=zz",
        "maxNodes=x",
        "maxNodes=-5",
        "ratioGap=1x",
        "cuto=2",
        "sec=1",
        "c=1",
        "reallyObjectiveScale=2",
        "log=3",
        "dualT=10",
        "cuts=on off",
    ],
    "highs": ["nonsense=1", "presolve=zz", "mip_rel_gap=x", "threads=-1", "objective_bound=2"],
    "scip": [
        "nonsense=1",
        "limits/nodes=x",
        "limits/gap=-1",
        "lp/presolving=zz",
        "numerics/dualfeastol=1e-3",
    ],
    "glpk": ["nonsense=1", "mipgap=x", "cuts=off", "max=true", "mipgap=true"],
    "gurobi": ["nonsense=1", "Cuts=x", "Cuts=9", "Cutoff=2"],
    "cplex": ["nonsense=1", "threads=x", "mip.cuts.gomory=9", "mip.tolerances.uppercutoff=2"],
    "glpk_cmd": ["cuts=true"],
}


@pytest.mark.parametrize("name", BAD)
def test_a_bad_option_is_refused(name, capfd):
    solver, program = installed(name), assignment(nx.path_graph(2), 2, integer=False)
    for text in BAD[name]:
        options = (tuple(text.split("=")),)
        assert text in refusal(name, options) or name == "glpk_cmd"
        with pytest.raises(InputError):
            solver.solve(program, "auto", 10, options)
    assert capfd.readouterr() == ("", "")


@pytest.mark.parametrize(
    "name",
    [
        "dual_feasibility_tolerance",
        "BarConvTol",
        "barrier.convergetol",
        "numerics/epsilon",
        "intFeasTol",
    ],
)
def test_a_tolerance_may_be_tightened_and_not_loosened(name):
    program = assignment(nx.path_graph(2), 2)
    safe = (name, "1e-9"), ("IntFeasTol", "1e-5"), ("MarkowitzTol", "0.5")
    assert screen("any", safe, {}, program) == safe
    for loose in "1e-4", "nan", "0x1":
        with pytest.raises(InputError, match="no longer be a lower bound"):
            screen("any", ((name, loose),), {}, program)


def test_ctrl_c_still_ends_a_wait_after_gurobi_was_checked():
    installed("gurobi")
    events, main = queue.SimpleQueue(), threading.main_thread().ident
    rescue = threading.Timer(5, events.put, [None])
    rescue.start()
    threading.Timer(0.1, signal.pthread_kill, [main, signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        events.get()
    assert rescue.is_alive() and not rescue.finished.wait(0.05)
    rescue.cancel()


@pytest.mark.parametrize(
    ("name", "option", "setting", "shown"),
    [
        ("cbc", ("cuts", "off"), "cuts", "off"),
        ("cbc", ("preprocess", "off"), "presolve", "preprocess=off"),
        ("highs", ("mip_detect_symmetry", "false"), "symmetry", "off"),
        ("scip", ("misc/usesymmetry", "0"), "symmetry", "usesymmetry=0"),
        ("glpk", ("gomory", "true"), "cuts", "gomory"),
        ("gurobi", ("presolve", "0"), "presolve", "Presolve=0"),
        ("cplex", ("mip.cuts.gomory", "-1"), "cuts", "gomory=-1"),
    ],
)
def test_the_settings_are_those_in_force(name, option, setting, shown):
    solver, program = installed(name), assignment(nx.cycle_graph(5), 3)
    check_solver(name, (option,))
    assert shown not in solver.solve_integer(program, IntegerSettings()).settings[setting]
    result = solver.solve_integer(program, IntegerSettings(options=(option,)))
    assert shown in result.settings[setting]
    assert result.dual_bound == pytest.approx(3)
