from dataclasses import replace
from itertools import product

import numpy as np
import pytest
from oracles import as_networkx, chromatic_number, random_graph
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

from fdcuts_cli import lp_bound
from fdcuts_cli.graphs.generators import mycielski
from fdcuts_cli.relaxation.lp.build import build
from fdcuts_cli.relaxation.lp.formulation import formulate
from fdcuts_cli.relaxation.structures.searches import Searches

STRENGTHENED = ["pop2", "poph2"]


def rows(program):
    shape = len(program.rhs), len(program.cost)
    matrix = csr_array((program.value, program.index, program.start), shape)
    low = np.where(program.sense == b"L", -np.inf, program.rhs)
    return matrix, low, np.where(program.sense == b"G", np.inf, program.rhs)


def value(program):
    constraints = LinearConstraint(*rows(program))
    return milp(program.cost, bounds=Bounds(0, program.upper), constraints=constraints).fun


def relaxed(graph, model, cuts="none", colors=None):
    return value(build(formulate(Searches(graph), model, cuts, colors)))


def test_the_three_values_on_myciel3():
    graph = mycielski(3)
    formulation = formulate(Searches(graph), "poph", "none", 4)
    program = build(formulation)
    edge = np.array([name.startswith("edge") for name in program.row_names()])
    on_w = np.repeat(edge, np.diff(program.start)) & (program.cost[program.index] == 1)
    of_2018 = replace(program, value=np.where(on_w, 0, program.value), rhs=program.rhs + edge)
    assert value(of_2018) == pytest.approx(1.5)
    assert relaxed(graph, "pop", colors=4) == pytest.approx(2.077, abs=5e-4)
    assert [relaxed(graph, model, colors=4) for model in STRENGTHENED] == pytest.approx([7 / 3] * 2)


@pytest.mark.parametrize("cuts", ["none", "lifted", "odd-cycle"])
def test_both_have_one_value_which_is_no_lower_than_the_plain_one(cuts):
    for graph in (random_graph(seed, 5, 8, 0.5) for seed in range(4)):
        plain, pure, hybrid = (relaxed(graph, m, cuts) for m in ["pop", *STRENGTHENED])
        assert pure == pytest.approx(hybrid)
        assert plain - 1e-6 <= pure <= chromatic_number(graph) + 1e-6


@pytest.mark.parametrize("cuts", ["none", "lifted+clique+odd-cycle+path"])
@pytest.mark.parametrize("model", STRENGTHENED)
def test_the_integer_points_are_the_colourings_with_q_on_top(model, cuts):
    for graph in (random_graph(seed, 5, 5, 0.55) for seed in range(4)):
        formulation = formulate(Searches(graph), model, cuts, 4)
        layout, program = formulation.layout, build(formulation, True)
        matrix, low, high = rows(program)
        for x in map(np.array, product(range(4), repeat=graph.n)):
            point = np.zeros(len(program.cost))
            point[layout.grid] = x[:, None] == np.arange(4)
            point[layout.g] = x[:, None] >= np.arange(4)
            point[layout.counters] = x[layout.q] >= np.arange(4)
            left = matrix @ point
            holds = ((low <= left) & (left <= high)).all() and (point <= program.upper).all()
            proper = all(x[u] != x[v] for u, v in graph.edges.tolist())
            assert holds == (proper and x[layout.q] == x.max())
            assert layout.numbers(point).tolist() == x.tolist()
            assert (layout.shares(point)[0] == np.eye(4)[x]).all()


@pytest.mark.parametrize("model", STRENGTHENED)
def test_no_neighbour_of_q_has_the_last_colour(model):
    formulation = formulate(Searches(mycielski(3)), model, "none", 4)
    layout = formulation.layout
    closed = np.flatnonzero(build(formulation).upper == 0).tolist()
    assert closed == sorted(layout.g[v, 3] for v in formulation.graph.neighbors[layout.q])


@pytest.mark.solver
@pytest.mark.parametrize("symmetry", ["none", "clique"])
@pytest.mark.parametrize("model", STRENGTHENED)
def test_rounds_reach_the_value_with_the_cuts_added_beforehand(model, symmetry):
    how = {"model": model, "symmetry": symmetry, "solver": "highs", "colors": 5, "reduce": False}
    for cuts in "odd-hole", "odd-cycle":
        whole, rounds = (
            lp_bound(as_networkx(mycielski(3)), cuts, separate=when, max_overlap=1, **how).bound
            for when in ("none", "root")
        )
        assert whole - 1e-6 <= rounds <= 4
        assert rounds > 7 / 3


@pytest.mark.parametrize("model", STRENGTHENED)
def test_a_neighbour_of_q_stays_a_whole_colour_below_it_in_the_lp(model):
    formulation = formulate(Searches(mycielski(3)), model, "none", 5)
    layout, program = formulation.layout, build(formulation)
    for u, j in product(formulation.graph.neighbors[layout.q], range(1, 4)):
        gap = np.zeros(len(program.cost))
        gap[[layout.g[layout.q, j + 1], layout.g[u, j]]] = 1, -1
        assert value(replace(program, cost=gap)) >= -1e-6
