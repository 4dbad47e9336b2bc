"""Every solver, run for real."""

from importlib import import_module

import networkx as nx
import pytest
from relaxation.lp.solvers.programs import EVERY, assignment, brute_force, colors_used, installed

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.lp.build import build
from fdcuts_cli.relaxation.lp.formulation import formulate
from fdcuts_cli.relaxation.lp.solvers import METHODS, SOLVERS, IntegerSettings, cbc, honors
from fdcuts_cli.relaxation.lp.solvers.stopwatch import Stopwatch
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support.errors import RunError

pytestmark = [pytest.mark.solver, pytest.mark.filterwarnings("ignore:.*to be relaxed")]
HARD = nx.mycielski_graph(6)  # χ = 6, which no solver proves in seconds


@pytest.mark.parametrize("name", EVERY)
def test_the_optimum_is_the_chromatic_number(name):
    solver = installed(name)
    for seed, shift in enumerate((0, 7, -7)):
        graph = nx.gnm_random_graph(6, 8 + 2 * seed, seed)
        seen, chi = [], brute_force(graph)
        program = assignment(graph, 6, fixed_cost=shift)
        result = solver.solve_integer(program, IntegerSettings(seed=seed), seen.append)
        assert result.status == "optimal"
        assert result.dual_bound == pytest.approx(chi + shift)
        assert colors_used(graph, 6, result.values) == chi
        bounds = [b for s in (*seen, result) for b in (s.dual_bound, s.root_bound) if b is not None]
        assert 2 + shift - 1e-6 <= max(bounds) <= chi + shift + 1e-6
        assert list(result.settings) == ["presolve", "cuts", "symmetry", "threads", "seed"]
        if name in SOLVERS:
            assert result.settings["threads"] == "1"
            assert result.nodes is not None


@pytest.mark.parametrize("name", EVERY)
def test_too_few_colors_are_infeasible(name):
    solver, cycle = installed(name), nx.cycle_graph(5)
    result = solver.solve_integer(assignment(cycle, 2), IntegerSettings())
    assert (result.status, result.dual_bound, result.values) == ("infeasible", None, None)
    if name != "glpk_cmd":  # of which PuLP says only "undefined"
        assert solver.solve(assignment(cycle, 1, integer=False), "auto", 10).status == "infeasible"


@pytest.mark.parametrize("name", EVERY)
def test_every_method_solves_the_lp(name):
    solver, program = installed(name), assignment(nx.petersen_graph(), 4, integer=False)
    for method in METHODS:
        assert solver.solve(program, method, 10).objective == pytest.approx(2)
    assert honors(name, "auto") and honors(name, "auto", integer=True)
    assert solver.version()[0].isdigit() or name not in ("highs", "scip", "glpk", "gurobi", "cplex")


@pytest.mark.parametrize("name", [name for name in EVERY if name != "cplex"])
def test_a_stopped_solve_gives_its_bound_and_not_its_incumbent(name):
    seen, program = [], assignment(HARD, 7, fixed_cost=-20)
    result = installed(name).solve_integer(program, IntegerSettings(time_limit=1), seen.append)
    assert result.status == "time-limit"
    assert all(s.dual_bound is None or s.dual_bound + 20 < 5.01 for s in (*seen, result))
    assert seen[-1].dual_bound is None or seen[-1].dual_bound <= result.dual_bound
    if name not in SOLVERS:
        assert result.dual_bound is result.nodes is None
    if result.values is not None:
        assert colors_used(HARD, 7, result.values) >= 6


@pytest.mark.parametrize(
    ("name", "module", "kind", "solve", "read_limit"),
    [
        ("highs", "highspy", "Highs", "run", lambda m: m.getOptionValue("time_limit")[1]),
        ("scip", "pyscipopt", "Model", "optimize", lambda m: m.getParam("limits/time")),
    ],
)
def test_a_library_is_given_the_time_that_is_left(
    name, module, kind, solve, read_limit, monkeypatch
):
    """test_guards.py does the same for the solvers that are programs, and for PuLP's."""
    solver, limits = installed(name), []
    real = getattr(import_module(module), kind)

    def note_and_solve(model):
        limits.append(read_limit(model))
        return getattr(real, solve)(model)

    monkeypatch.setattr(f"{module}.{kind}", type(kind, (real,), {solve: note_and_solve}))
    monkeypatch.setattr(Stopwatch, "left", lambda _: 123.0)
    solver.solve_integer(assignment(nx.cycle_graph(5), 3), IntegerSettings(time_limit=200))
    assert limits == [123]


def test_a_killed_cbc_keeps_what_it_had_logged(monkeypatch):
    monkeypatch.setattr(cbc, "GRACE", -99)
    result = cbc.solve_integer(assignment(HARD, 7), IntegerSettings(time_limit=100))
    assert result.status == "time-limit" and result.values is None
    assert 2 <= result.dual_bound < 5


@pytest.mark.parametrize(
    ("name", "option"),
    [
        ("cbc", ("ratioGap", "0.9")),
        ("cbc", ("allowableGap", "4")),
        ("cbc", ("maxSolutions", "1")),
        ("highs", ("mip_rel_gap", "0.9")),
        ("scip", ("limits/gap", "9")),
        ("glpk", ("mipgap", "0.9")),
        ("gurobi", ("MIPGap", "0.9")),
        ("cplex", ("mip.tolerances.mipgap", "0.9")),
        ("cplex", ("mip.limits.lowerobjstop", "6")),
    ],
)
def test_a_gap_tolerance_does_not_make_the_incumbent_a_bound(name, option):
    options = (option, ("passCuts", "1")) if name == "cbc" else (option,)
    program = assignment(nx.mycielski_graph(5), 6)
    result = installed(name).solve_integer(program, IntegerSettings(time_limit=20, options=options))
    assert result.status == "time-limit"
    assert result.dual_bound < 4.5
    assert "stopped before the time limit" in result.notes[-1]


@pytest.mark.parametrize("name", [name for name in SOLVERS if name != "glpk"])
def test_a_seed_changes_the_search_and_repeats_it(name):
    graph = nx.mycielski_graph(4) if name == "cplex" else nx.gnm_random_graph(11, 24, 1)
    solver, program = installed(name), assignment(graph, 5)

    def search(seed):
        result = solver.solve_integer(program, IntegerSettings(seed=seed))
        return result.nodes, tuple(result.values.round())

    first = search(0)
    assert search(0) == first
    assert any(search(seed) != first for seed in range(1, 6))


@pytest.mark.parametrize("name", ["gurobi", "cplex"])
@pytest.mark.parametrize("integer", [False, True])
def test_a_size_limited_licence_gets_one_line(name, integer):
    solver, program = installed(name), assignment(nx.cycle_graph(700), 3, integer)
    with pytest.raises(RunError, match=r"^\w+: the model is too large for its size-limited .*\Z"):
        if integer:
            solver.solve_integer(program, IntegerSettings())
        else:
            solver.solve(program, "auto", 10)
        pytest.skip("this licence has no size limit")


@pytest.mark.parametrize("name", SOLVERS)
def test_a_stopped_lp_has_no_objective(name):
    program = assignment(nx.mycielski_graph(5), 12, integer=False)
    result = installed(name).solve(program, "dual", 0)
    assert (result.status, result.objective) == ("time-limit", None)


@pytest.mark.parametrize(
    ("name", "option"), [("highs", "simplex_iteration_limit"), ("gurobi", "IterationLimit")]
)
def test_an_lp_that_an_option_stops_is_an_error(name, option):
    program = assignment(nx.mycielski_graph(5), 6, integer=False)
    with pytest.raises(RunError, match="did not solve the LP"):
        installed(name).solve(program, "dual", 10, ((option, "1"),))


def test_scip_has_a_root_bound_after_restarts():
    graph = Graph.from_networkx(nx.mycielski_graph(5))
    program = build(formulate(Searches(graph), "pop", "none", 6), integer=True)
    assert 2 <= installed("scip").solve_integer(program, IntegerSettings()).root_bound < 5.01
