"""Scripted solvers say what real ones rarely do. The graph is one edge, with two colours."""

import sys
import time
from dataclasses import replace
from types import SimpleNamespace

import highspy
import networkx as nx
import numpy as np
import pulp
import pytest
from relaxation.lp.solvers.programs import assignment

from fdcuts_cli.relaxation.lp.solvers import IntegerSettings, cbc, generic, glpk, highs, process
from fdcuts_cli.relaxation.lp.solvers.process import follow
from fdcuts_cli.relaxation.lp.solvers.progress import Progress
from fdcuts_cli.support.errors import RunError

PROGRAM = assignment(nx.path_graph(2), 2)
PROPER, IMPROPER = [1, 0, 0, 1, 1, 1, 1], [1, 0, 1, 0, 1, 0, 1]


@pytest.mark.parametrize(
    "values",
    [IMPROPER, [0, 0, 0, 0, 1, 1, 1], [1, 0, 0, 1, 2, 1, 1], [0.5] * 4 + [1] * 3],
)
def test_a_program_admits_only_its_own_points(values):
    assert PROGRAM.admits(np.array(PROPER, dtype=float))
    assert not PROGRAM.admits(np.array(values, dtype=float))


def test_a_bound_never_falls_and_never_passes_the_incumbent():
    reports = []
    progress = Progress(PROGRAM, IntegerSettings(), reports.append)
    for bound in 1.5, 1e20, 1.0, float("nan"):
        progress.see(bound, -1)
    assert (reports[-1].dual_bound, progress.state.nodes) == (1.5, None)
    progress.found(PROPER)
    progress.found([3] * 7)
    progress.see(7)
    assert (reports[-1].dual_bound, reports[-1].values.tolist()) == (2, PROPER)


def test_a_later_incumbent_caps_both_bounds_and_nothing_is_reported_after_the_end():
    reports = []
    progress = Progress(PROGRAM, IntegerSettings(), reports.append)
    progress.see(3, root=True)
    progress.found(PROPER)
    result = progress.finish("time-limit")
    assert (result.dual_bound, result.root_bound) == (2, 2)
    reports.clear()
    progress.found([0] * 7)
    assert not reports


def test_the_root_bound_is_the_last_before_the_tree():
    progress = Progress(PROGRAM, IntegerSettings(), None)
    for bound, nodes in (1.0, 0), (1.25, 0), (1.5, 1), (1.75, 9):
        progress.see_in_tree(bound, nodes)
    assert progress.state.root_bound == 1.25


@pytest.mark.parametrize(("nodes", "root"), [(1, 2), (2, None), (None, None)])
def test_the_optimum_is_the_root_bound_only_without_branching(nodes, root):
    progress = Progress(PROGRAM, IntegerSettings(), None)
    progress.found(PROPER)
    progress.see(2, nodes)
    assert progress.finish("optimal").root_bound == root


@pytest.mark.parametrize("platform", [sys.platform, "win32"])
def test_half_a_line_is_not_heard(monkeypatch, platform):
    monkeypatch.setattr(process, "sys", SimpleNamespace(platform=platform))
    lines = []
    assert follow([sys.executable, "-Sc", "print('2.5\\n3', end='')"], ".", 60, lines.append) == 0
    assert lines == ["2.5"]
    with pytest.raises(RunError, match="cannot run on this machine"):
        follow(["./missing"], ".", 60, lines.append)


@pytest.mark.skipif(sys.platform == "win32", reason="it has no such signal")
def test_a_program_is_interrupted_only_if_that_is_wanted():
    asleep = [sys.executable, "-Sc", "import time; time.sleep(60)"]
    assert follow(asleep, ".", 0.3, lambda line: None, (0, lambda: False)) is None
    assert follow(asleep, ".", 30, lambda line: None, (0.1, lambda: True))


@pytest.fixture
def script(monkeypatch):
    """Make CBC and GLPK log some lines and write a solution. The list gets their calls."""

    def prepare(solution, *lines, code=0):
        def scripted(command, folder, timeout, hear, interrupt=None):
            calls.append((command, timeout))
            for line in lines:
                hear(line)
            (folder / "model.sol").write_text(solution)
            return code

        calls = []
        monkeypatch.setattr(cbc, "_settings", lambda *flags: {"symmetry": "none"})
        monkeypatch.setattr(cbc, "version", lambda: "Devel")
        for module in cbc, glpk:
            monkeypatch.setattr(module, "follow", scripted)
        return calls

    return prepare


def cbc_file(verdict, values):
    return "\n".join([verdict, *(f" {j} C{j} {value} 0" for j, value in enumerate(values))])


@pytest.mark.parametrize(("solver", "flag"), [(cbc, "-seconds"), (glpk, "--tmlim")])
def test_a_program_gets_the_whole_limit_and_time_to_write(script, solver, flag):
    calls = script("", code=None)
    assert solver.solve_integer(PROGRAM, IntegerSettings(time_limit=20)).status == "time-limit"
    ((command, timeout),) = calls
    assert 19.5 < float(command[command.index(flag) + 1]) <= 20 < timeout - 1


def test_glpk_gets_no_whole_second_from_a_shorter_limit(script):
    calls = script("", code=None)
    glpk.solve_integer(PROGRAM, IntegerSettings(time_limit=0.2))
    assert calls[0][1] <= 0.2


@pytest.mark.parametrize(
    ("solver", "solution", "code"),
    [
        (cbc, cbc_file("Optimal - objective value 2", PROPER), 1),
        (cbc, cbc_file("Unbounded - objective value 2", PROPER), 0),
        (glpk, "s mip 5 7 o 2", 1),
        (glpk, "s mip 5 7 u 0", 0),
    ],
)
def test_a_crash_or_an_unknown_verdict_is_an_error(script, solver, solution, code):
    script(solution, code=code)
    with pytest.raises(RunError, match=r"failed|did not solve"):
        solver.solve_integer(PROGRAM, IntegerSettings())


def test_glpk_needs_an_optimal_basis(script):
    script("s bas 5 7 f i 9")
    with pytest.raises(RunError, match="did not solve"):
        glpk.solve(replace(PROGRAM, integer=False))


def test_glpk_s_first_lp_and_its_tree_give_bounds(script):
    first = "*  9: obj =  1.25e+00 inf = 0", "OPTIMAL LP SOLUTION FOUND"
    later = "*  9: obj =  7.0e+00 inf = 0", "OPTIMAL LP SOLUTION FOUND"
    tree = "+  50: mip =  3.0e+00 >=  1.5e+00  50% (4; 0)"
    for lines, bound in (first + later, 1.25), ((*first, tree), 1.5):
        script("s mip 5 7 u 0", *lines, "TIME LIMIT EXCEEDED; SEARCH TERMINATED")
        result = glpk.solve_integer(PROGRAM, IntegerSettings())
        assert (result.status, result.dual_bound, result.values) == ("time-limit", bound, None)


@pytest.mark.parametrize(("nodes", "root"), [(0, 2), (1, 1.25)])
def test_a_solve_that_ends_at_the_root_has_its_final_bound_there(script, nodes, root):
    cuts = "Cbc0013I At root node, 9 cuts changed objective from 1 to 1.25 in 5 passes"
    script(cbc_file("Optimal - objective value 2", PROPER), cuts, f"Enumerated nodes: {nodes}")
    assert cbc.solve_integer(PROGRAM, IntegerSettings()).root_bound == root


def test_cbc_s_values_count_only_if_they_fit(script):
    script(cbc_file("Optimal - objective value 1", IMPROPER))
    result = cbc.solve_integer(PROGRAM, IntegerSettings())
    assert (result.status, result.dual_bound, result.values) == ("time-limit", None, None)


def test_an_incumbent_within_a_gap_is_no_bound(script):
    glpk_file = "\n".join(["s mip 5 7 f 2", *(f"j {j} {v}" for j, v in enumerate(PROPER))])
    for solver, text in (cbc, cbc_file("Optimal (within gap) - 2", PROPER)), (glpk, glpk_file):
        script(text, "RELATIVE MIP GAP TOLERANCE REACHED")
        result = solver.solve_integer(PROGRAM, IntegerSettings())
        assert (result.status, result.dual_bound) == ("time-limit", None)
        assert result.values.tolist() == PROPER


def test_highs_solves_in_a_process_that_used_more_threads():
    highspy.Highs.resetGlobalScheduler(True)
    other = highs.load(PROGRAM)
    other.setOptionValue("threads", 2)
    other.run()
    assert highs.solve_integer(PROGRAM, IntegerSettings()).dual_bound == 2


@pytest.fixture
def through_pulp(monkeypatch):
    def solve(values, verdict, seconds=0.0):
        class Scripted:
            def __init__(self, msg, timeLimit=None):
                assert timeLimit in (None, 20)

        def answer(solver):
            now[0] += seconds
            if verdict == "crash":
                raise pulp.PulpSolverError("crash")
            return SimpleNamespace(status=SimpleNamespace(name=verdict))

        now, columns = [time.perf_counter()], [SimpleNamespace(varValue=v) for v in values]
        monkeypatch.setattr(generic, "time", SimpleNamespace(perf_counter=lambda: now[0]))
        monkeypatch.setattr(generic, "_problem", lambda _: (SimpleNamespace(solve=answer), columns))
        monkeypatch.setattr(pulp, "getSolver", lambda name, msg: Scripted(msg))
        return generic.Generic("mosek").solve_integer(PROGRAM, IntegerSettings(time_limit=20))

    return solve


@pytest.mark.parametrize("verdict", ["Optimal", "Infeasible", "crash"])
def test_pulp_s_verdict_at_the_limit_is_not_believed(through_pulp, verdict):
    assert through_pulp(PROPER, "Optimal").dual_bound == 2
    result = through_pulp(PROPER, verdict, 20.5 if verdict == "crash" else 19)
    assert (result.status, result.dual_bound) == ("time-limit", None)


@pytest.mark.parametrize(
    ("values", "verdict", "message"),
    [
        (IMPROPER, "Optimal", "neither"),
        (PROPER, "NotSolved", "neither"),
        (PROPER, "crash", "failed"),
    ],
)
def test_pulp_s_early_failures_are_errors(through_pulp, values, verdict, message):
    with pytest.raises(RunError, match=message):
        through_pulp(values, verdict)


@pytest.mark.skipif(not hasattr(pulp, "LpSolutionOptimal"), reason="PuLP 3 has two statuses")
def test_a_feasible_solution_that_pulp_calls_optimal():
    problem = SimpleNamespace(sol_status=pulp.LpSolutionIntegerFeasible)
    assert generic._verdict(problem, pulp.LpStatusOptimal) is None
