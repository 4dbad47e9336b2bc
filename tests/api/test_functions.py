import doctest
import warnings
from fractions import Fraction

import networkx as nx
import pulp
import pytest
from oracles import ROOT

import fdcuts_cli
from fdcuts_cli import InputError, add_cuts, find_cuts, lp_bound
from fdcuts_cli.relaxation.lp.solvers import cbc

pytestmark = pytest.mark.filterwarnings("ignore::DeprecationWarning")
NODES = ["a", 2, (3, 4), frozenset(), 5.5]


def test_every_export_exists():
    assert all(hasattr(fdcuts_cli, name) for name in fdcuts_cli.__all__)


def test_any_labels():
    graph = nx.cycle_graph(NODES, nx.MultiDiGraph)
    (found,) = find_cuts(graph)
    assert (set(found.weights), found.bound) == (set(NODES), Fraction(13, 5))
    graph.add_edge("a", "a")
    with pytest.warns(UserWarning, match="self-loops"):
        assert lp_bound(graph, "lifted", reduce=False, solver="highs").bound == 2.5


@pytest.mark.parametrize("bad", [{"cuts": "x"}, {"time_limit": 0}, {"colors": 0}, {"model": "x"}])
def test_bad_arguments(bad):
    with pytest.raises(InputError):
        lp_bound(nx.cycle_graph(5), **bad)


def solve(problem):
    problem.solve(pulp.COIN_CMD(path=cbc.executable(), mip=False, msg=False))
    return pulp.value(problem.objective)


@pytest.mark.solver
@pytest.mark.parametrize("nested", [False, True])
@pytest.mark.parametrize(("cuts", "value"), [("web", 25 / 7), ("web-01", 3.5), ("web:x", 2)])
def test_cuts_in_a_user_s_0_1_model(cuts, value, nested):
    graph, problem = nx.complement(nx.cycle_graph("abcdefg")), pulp.LpProblem("mine")
    w = {c: problem.add_variable(f"w{c}", 0, 1) for c in "RGBYKW"}
    y = {v: {c: problem.add_variable(f"y{v}{c}", 0, 1) for c in w} for v in graph}
    problem += pulp.lpSum(w.values())
    for v in graph:
        problem += pulp.lpSum(y[v].values()) == 1
        for u in graph[v]:
            for c in w:
                problem += y[u][c] + y[v][c] <= w[c]
    flat = {(v, c): y[v][c] for v in y for c in w}
    assert add_cuts(problem, find_cuts(graph, cuts), y=y if nested else flat, w=w)
    assert solve(problem) == pytest.approx(value)


def priced_cycle(objective, sense=pulp.LpMinimize):
    """A 5-cycle with 6 colours, and an objective made from y, w and a variable of its own."""
    graph, problem = nx.cycle_graph(5), pulp.LpProblem("mine", sense)
    w = [problem.add_variable(f"w{j}", cat="Binary") for j in range(6)]
    y = {(v, j): problem.add_variable(f"y{v}_{j}", cat="Binary") for v in graph for j in range(6)}
    problem += objective(y, w, problem.add_variable("other", 0))
    for v in graph:
        problem += pulp.lpSum(y[v, j] for j in range(6)) == 1
    for u, v in graph.edges:
        for j in range(6):
            problem += y[u, j] + y[v, j] <= w[j]
    return graph, problem, y, w


def dear_first(y, w, _):
    return pulp.lpSum(w) + 10 * pulp.lpSum(y[v, j] for v, j in y if j < 3)


@pytest.mark.solver
@pytest.mark.filterwarnings("error::UserWarning")
@pytest.mark.parametrize("cuts", ["odd-cycle:x", "odd-cycle:x+path:x+clique:x", "lifted"])
def test_cuts_without_z_keep_the_optimum_of_any_objective(cuts):
    graph, problem, y, w = priced_cycle(dear_first)
    assert add_cuts(problem, find_cuts(graph, cuts), y=y, w=w)
    problem.solve(pulp.COIN_CMD(path=cbc.executable(), msg=False))
    assert pulp.value(problem.objective) == pytest.approx(3)


@pytest.mark.solver
@pytest.mark.parametrize("nested", [False, True])
@pytest.mark.parametrize(
    ("objective", "sense", "warns"),
    [
        (dear_first, pulp.LpMinimize, True),
        (lambda y, w, _: pulp.lpSum(w) + w[0], pulp.LpMinimize, True),
        (lambda y, w, other: pulp.lpSum(w) + other, pulp.LpMinimize, True),
        (lambda y, w, _: pulp.lpSum(j * y[v, j] for v, j in y), pulp.LpMaximize, True),
        (lambda y, w, _: pulp.lpSum(j * y[v, j] for v, j in y), pulp.LpMinimize, False),
        (lambda y, w, _: pulp.lpSum(w), pulp.LpMinimize, False),
        (lambda y, w, _: -pulp.lpSum(w) - w[5], pulp.LpMaximize, False),
    ],
)
def test_z_cuts_warn_where_later_colors_may_be_better(objective, sense, warns, nested):
    graph, problem, y, w = priced_cycle(objective, sense)
    y = {v: [y[v, j] for j in range(6)] for v in graph} if nested else y
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        add_cuts(problem, find_cuts(graph), y=y, w=w)
    assert any("may cut off the optimum" in str(one.message) for one in caught) == warns


@pytest.mark.solver
def test_a_0_1_model_refuses_cuts_for_other_numbers():
    graph, problem, y, w = priced_cycle(dear_first)
    with pytest.raises(InputError, match="on that domain"):
        add_cuts(problem, find_cuts(graph, "odd-cycle:x", domain=[7, 8, 9]), y=y, w=w)


@pytest.mark.solver
def test_the_manual_s_examples():
    flags = doctest.ELLIPSIS
    result = doctest.testfile(
        str(ROOT / "docs/guides/python.md"), False, optionflags=flags, encoding="utf-8"
    )
    assert (result.failed, result.attempted > 5) == (0, True)
