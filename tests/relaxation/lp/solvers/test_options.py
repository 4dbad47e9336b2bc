"""No option of a solver makes a bound false."""

import re
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import highspy
import networkx as nx
import numpy as np
import pytest
from relaxation.lp.solvers.programs import assignment, installed

from fdcuts_cli.relaxation.lp.program import Solution
from fdcuts_cli.relaxation.lp.solvers import IntegerSettings, IntegerSolution, check_solver, highs
from fdcuts_cli.relaxation.lp.solvers.progress import Progress
from fdcuts_cli.support.errors import InputError, RunError

pytestmark = pytest.mark.solver

PENTAGON = assignment(nx.cycle_graph(5), 4)
RELAXED = replace(PENTAGON, integer=False)
CHI, LP_VALUE = 3, 2


def parsed(text):
    return tuple(tuple(option.split("=")) for option in text.split())


@pytest.fixture
def told(monkeypatch):
    """Every bound that a solver tells, before its incumbent caps it and so hides a wrong one."""
    bounds, see = [], Progress.see

    def listen(self, bound, *rest, **named):
        bounds.append(bound or 0)
        see(self, bound, *rest, **named)

    monkeypatch.setattr(Progress, "see", listen)
    return bounds


def highs_options(folder):
    """Each option with its default. HiGHS lists no advanced ones, but its library holds them."""
    solver = highs.load(PENTAGON)
    solver.writeOptions(str(folder / "options.txt"))
    text = (folder / "options.txt").read_bytes() + Path(highspy._core.__file__).read_bytes()
    words = {word.decode() for word in re.findall(rb"[a-z]\w{3,60}", text)}
    answers = {word: solver.getOptionValue(word) for word in words | set(dir(solver.getOptions()))}
    return {word: value for word, (ok, value) in answers.items() if ok == highspy.HighsStatus.kOk}


def other_values(default):
    if isinstance(default, bool):
        return [str(not default).lower()]
    if isinstance(default, str):
        return [word for word in ("on", "off") if default and word != default]
    return ["2", "-30"] if isinstance(default, int) else ["0.5"]


def test_every_option_of_highs_is_refused_or_leaves_the_bounds_true(told, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)  # some options write files
    defaults, wrong, solved = highs_options(tmp_path), [], 0
    assert {"presolve", "solve_relaxation", "presolve_rule_off"} <= defaults.keys()
    for name, default in sorted(defaults.items()):
        for value in other_values(default):
            options = ((name, value),)
            with suppress(InputError, RunError):
                lp = highs.solve(RELAXED, "auto", 60, options)
                if lp.status == "infeasible" or lp.objective not in (None, pytest.approx(LP_VALUE)):
                    wrong.append(f"{name}={value} in an LP")
            with suppress(InputError, RunError):
                told.clear()
                result = highs.solve_integer(PENTAGON, IntegerSettings("auto", 60, None, options))
                low = result.status == "optimal" and result.dual_bound < CHI - 1e-6
                if result.status == "infeasible" or low or max(told) > CHI + 1e-6:
                    wrong.append(f"{name}={value} in an integer program")
                solved += result.status == "optimal"
    assert wrong == []
    assert solved > len(defaults) / 2


def test_a_scaled_objective_does_not_inflate_the_bound_of_a_stopped_row(fdcuts, runs):
    Path("g.col").write_text(fdcuts("instances generate gnp 50 0.5 --seed 1").stdout)
    (row,) = runs(
        "bench g.col --integer --colors auto --solver highs --model representatives --cuts none "
        "--solver-option user_objective_scale=1 --solver-option mip_max_nodes=1"
    )
    assert row["bound"] <= 9
    assert "user_objective_scale=1 was left out" in str(row)


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("highs", "user_objective_scale=1"),
        ("highs", "user_objective_scale=-3"),
        ("highs", "user_bound_scale=4"),
        ("cbc", "objectiveScale=0.5"),
        ("cbc", "rhs=3"),
        ("cbc", "tighten=0.5"),
    ],
)
def test_an_option_that_is_safe_only_in_an_lp_is_left_out_of_a_search(name, text, told):
    solver, options = installed(name), parsed(text)
    check_solver(name, options)
    assert solver.solve(RELAXED, "auto", 60, options).objective == pytest.approx(LP_VALUE)
    told.clear()
    result = solver.solve_integer(PENTAGON, IntegerSettings(options=options))
    assert result.dual_bound == pytest.approx(CHI) == max(told)
    assert result.notes[0].startswith(f"{text} was left out")


def test_an_lp_still_gets_its_scale(monkeypatch):
    scales, run = [], highspy.Highs.run

    def listen(self):
        scales.append(self.getOptionValue("user_bound_scale")[1])
        return run(self)

    monkeypatch.setattr(highspy.Highs, "run", listen)
    highs.solve(RELAXED, options=parsed("user_bound_scale=2"))
    assert scales[-1] == 2


@pytest.mark.parametrize(
    ("name", "text", "reason"),
    [
        ("highs", "user_objective_scale=-4", "below -3 it shrinks"),
        ("highs", "user_bound_scale=-30", "below -3 it shrinks"),
        ("highs", "small_matrix_value=1e-3", "above 1e-06"),
        ("highs", "large_matrix_value=1", "for infinite"),
        ("cbc", "objective=-1", "below 0.1 it shrinks"),
        ("cbc", "RHSscale=-1", "below 0.1 it shrinks"),
        ("cbc", "zeroT=0.01", "above 1e-06"),
        ("cbc", "dualT=0x1", "above 1e-06"),
        ("cbc", "reverse=allSlack", "changes the problem"),
        ("cbc", "reallyS=allSlack", "changes the problem"),
        ("cbc", "fix=0.5", "by a guess"),
        ("cbc", "fakeB=1", "changes the problem"),
        ("scip", "numerics/hugeval=0", "for infinite"),
        ("scip", "constraints/countsols/active=true", "counts each solution"),
        ("glpk", "cuts=--max", "as another option"),
        ("glpk", "read=other.sol", "from a file"),
        ("gurobi", "ObjScale=1e9", "above 10 it shrinks"),
        ("cplex", "mip.tolerances.objdifference=2", "discards solutions"),
    ],
)
def test_a_refusal_gives_its_reason(name, text, reason):
    solver, options = installed(name), parsed(text)
    with pytest.raises(InputError, match=f"{text}: .*{reason}"):
        solver.solve(RELAXED, "auto", 60, options)
    with pytest.raises(InputError, match=f"{text}: .*{reason}"):
        solver.solve_integer(PENTAGON, IntegerSettings(options=options))


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("highs", "large_matrix_value=1e6 infinite_bound=1e15 small_matrix_value=1e-7"),
        ("highs", "simplex_iteration_limit=1"),
        ("highs", "mip_abs_gap=5 objective_target=50"),
        ("cbc", "ratioGap=0.5 maxNodes=1"),
        ("scip", "numerics/infinity=1e10 constraints/countsols/active=false limits/gap=3"),
        ("glpk", "mipgap=0.5"),
        ("gurobi", "ObjScale=-1 PoolSearchMode=2"),
    ],
)
def test_a_harmless_option_is_kept(name, text):
    solver, options = installed(name), parsed(text)
    check_solver(name, options)
    assert solver.solve_integer(PENTAGON, IntegerSettings(options=options)).status != "infeasible"


@pytest.mark.parametrize("text", ["minimize=-max", "allSlack=maximize"])
def test_the_trial_notices_a_command_that_cbc_reads_from_a_value(text):
    with pytest.raises(InputError, match=text):
        check_solver("cbc", parsed(text))


@pytest.mark.parametrize("text", ["user_objective_scale=1", "user_bound_scale=2"])
def test_the_trial_notices_a_scale_that_has_no_rule(text, monkeypatch):
    monkeypatch.setattr(highs, "_RULES", {})
    with pytest.raises(InputError, match=f"{text}: it then gets a small trial program wrong"):
        check_solver("highs", parsed(text))


@pytest.mark.parametrize(
    ("lp", "search", "message"),
    [
        (("optimal", -1), "optimal", "trial program wrong"),
        (("infeasible", None), "optimal", "trial program wrong"),
        (("time-limit", None), "infeasible", "trial program wrong"),
        (None, None, "it failed"),
    ],
)
def test_the_trial_refuses_each_kind_of_wrong_answer(monkeypatch, lp, search, message):
    def answer(given):
        if given is None:
            raise RunError("it failed")
        return given

    def solve(program, method, limit, options):
        return Solution(*(answer(lp) if options else ("optimal", 0)), 0, 0)

    def solve_integer(program, settings, report=None):
        status = answer(search) if settings.options else "optimal"
        return IntegerSolution(status, 0, np.zeros(len(program.cost)))

    scripted = SimpleNamespace(version=str, solve=solve, solve_integer=solve_integer)
    monkeypatch.setattr("fdcuts_cli.relaxation.lp.solvers.solver_named", lambda name: scripted)
    with pytest.raises(InputError, match=message):
        check_solver("highs", parsed("new=1"))


def test_a_failure_inside_scip_is_one_line():
    scip = installed("scip")

    def fail():
        raise Exception("SCIP: error in LP solver!")

    with pytest.raises(RunError, match="error in LP solver"):
        scip._optimize(SimpleNamespace(optimize=fail))
