import math

import networkx as nx
import numpy as np
import pulp
import pytest
from oracles import chromatic_number, random_graph

from fdcuts_cli.graphs.generators import mycielski, queen
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.lp.build import build
from fdcuts_cli.relaxation.lp.formulation import formulate
from fdcuts_cli.relaxation.lp.reduction import reduce
from fdcuts_cli.relaxation.lp.solvers import METHODS, cbc, highs
from fdcuts_cli.relaxation.structures.cycles import find_cycles
from fdcuts_cli.relaxation.structures.searches import Searches

FINITE = ["none", "odd-cycle", "odd-cycle:x", "odd-cycle:z"]
ALL = [*FINITE, "odd-hole", "lifted", "lifted+odd-cycle", "odd-hole+odd-cycle:z"]
CONFIGS = [(m, c) for m in ("edge", "clique") for c in ALL] + [("fd", c) for c in FINITE]


@pytest.mark.parametrize("seed", range(40))
def test_size_reduction_and_validity_against_the_full_lp(seed):
    graph = random_graph(seed)
    searches, chi = Searches(graph), chromatic_number(graph)
    for model, cuts in CONFIGS:
        formulation = formulate(searches, model, cuts, [None, "auto", chi][seed % 3])
        program = build(formulation)
        assert formulation.size() == (len(program.rhs), len(program.cost), len(program.value))
        assert np.all(program.value != 0)
        value, reduction = highs.solve(program).objective, reduce(formulation)
        assert reduction.lower - 1e-6 <= value <= (reduction.upper or math.inf) + 1e-6
        assert value <= chi + 1e-6
        assert reduction.exact or ":" in cuts


@pytest.mark.parametrize("seed", range(15))
def test_too_few_colours_never_give_a_false_value(seed):
    graph = random_graph(seed, 5, 8, 0.7)
    for model, cuts in CONFIGS:
        formulation = formulate(Searches(graph), model, cuts, max(1, chromatic_number(graph) - 1))
        solution, reduction = highs.solve(build(formulation)), reduce(formulation)
        if solution.status == "infeasible":
            assert reduction.upper is None
        else:
            assert reduction.lower - 1e-6 <= solution.objective <= (reduction.upper or 99) + 1e-6


@pytest.mark.solver
@pytest.mark.parametrize("method", METHODS)
@pytest.mark.parametrize("solver", [cbc, highs])
def test_every_solver_and_method(solver, method):
    searches = Searches(mycielski(3))
    for model, cuts, value in (
        ("edge", "odd-cycle", 2.6),
        ("clique", "lifted", 2.5),
        ("fd", "none", 1),
    ):
        solution = solver.solve(build(formulate(searches, model, cuts)), method)
        assert solution.objective == pytest.approx(value)
    triangle = Searches(Graph.from_networkx(nx.complete_graph(3)))
    assert solver.solve(build(formulate(triangle, "clique", "none", 2)), method).objective is None


@pytest.mark.solver
@pytest.mark.parametrize("solver", [cbc, highs])
def test_a_stopped_solve_has_no_objective(solver):
    program = build(formulate(Searches(queen(8, 8)), "edge", "lifted"))
    solution = solver.solve(program, "primal", 0.05)
    assert (solution.status, solution.objective) == ("time-limit", None)


@pytest.mark.solver
@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("seed", range(4))
def test_the_matrix_agrees_with_the_paper_s_equations_in_pulp(seed):
    graph = random_graph(seed, 7, 9, 0.6)
    colors = range(graph.n)
    problem = pulp.LpProblem("paper")
    y = [[problem.add_variable(f"y_{i}_{j}", 0, 1) for j in colors] for i in colors]
    w = [problem.add_variable(f"w_{j}", 0, 1) for j in colors]
    x = [pulp.lpSum(j * row[j] for j in colors) for row in y]
    problem += pulp.lpSum(w)
    for i in colors:
        problem += pulp.lpSum(y[i]) == 1
        problem += pulp.lpSum(w) - 1 >= x[i]
        for u, v in graph.edges.tolist():
            problem += y[u][i] + y[v][i] <= w[i]
    for found in find_cycles(Searches(graph)):
        for q in found.closings:
            big_l = math.ceil(found.s * q / (q // 2))
            beta = (found.s * q - (q - 1) / 4 * big_l) * (big_l - 1)
            for cycle in found.cycles(graph, q):
                total = pulp.lpSum(x[v] for clique in cycle for v in clique)
                problem += total >= beta  # (23)
                problem += pulp.lpSum(w) - 1 >= (total + beta) * (1 / (q * found.s))  # (24)
    problem.solve(pulp.COIN_CMD(path=cbc.executable(), mip=False, msg=False))
    ours = cbc.solve(build(formulate(Searches(graph), "edge", "odd-cycle"))).objective
    assert ours == pytest.approx(pulp.value(problem.objective), abs=1e-5)
