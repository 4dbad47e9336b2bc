"""The searches for cheap colourings, against enumeration."""

import itertools
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch, run_schedule
from fdcuts_cli.algorithms.scheduler.time_slices import at_most
from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.costs.problem import CostProblem, Limit, least_sum_problem
from fdcuts_cli.checker.costs.verify import with_palette
from fdcuts_cli.checker.fields import Field
from fdcuts_cli.checker.verify import check_lower_bound
from fdcuts_cli.costs.colorings import annealing, classes, extracting, greedy, table
from fdcuts_cli.costs.colorings.merge import merge
from fdcuts_cli.costs.colorings.tables import usable
from fdcuts_cli.costs.colorings.walk import Climate, Walk
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.support.controls import Controls
from tests.cost_problems import least_cost, random_problem


def result(search):
    try:
        while True:
            next(search)
    except StopIteration as end:
        return end.value


def run(state, search, goal, seconds):
    """Run a search until it has a colouring of cost `goal`, and return the best cost."""
    for _ in at_most(seconds, search):
        if goal is not None and state.bounds.upper <= goal:
            break
    return None if state.bounds.coloring is None else state.bounds.upper


def whole(state):
    return run_schedule([ActiveSearch(entry, state) for entry in table.SEARCHES])


def with_costs(graph, cost, limits=()):
    cost = np.broadcast_to(cost, (graph.n, np.shape(cost)[-1])).copy()
    names = tuple(map(str, range(cost.shape[1])))
    return CostProblem(graph, names, cost, np.ones(cost.shape, bool), limits)


def random_graph(n, p, seed=0):
    return Graph.from_networkx(nx.gnp_random_graph(n, p, seed))


def breaks_nothing(problem, coloring):
    """Whether the coloured vertices are a solution, but for the minimums."""
    colored = np.flatnonzero(coloring >= 0)
    return not problem.part(colored, problem.allowed).fault_of(coloring[colored])


def test_the_searches_find_the_optimum_of_any_mix():
    for seed in range(60):
        problem = random_problem(seed)
        state, optimum = CostState(problem), least_cost(problem)
        assert run(state, whole(state), optimum, 0.005 if optimum is None else 1) == optimum, seed


@pytest.mark.parametrize("factor", [1, 10**12])
def test_annealing_alone_finds_the_optimum_at_any_scale(factor):
    for seed in range(100, 116):
        problem = random_problem(seed)
        problem = replace(problem, cost=problem.cost * factor)
        if (optimum := least_cost(problem)) is not None:
            state = CostState(problem)
            assert run(state, annealing.refine_best(state, []), optimum, 1) == optimum, seed


def test_small_costs_still_count_beside_huge_ones():
    rng = np.random.default_rng(0)
    cost = rng.integers(0, 5, (9, 4)) + 10**13 * (rng.random((9, 4)) < 0.3)
    problem = with_costs(random_graph(9, 0.4), cost)
    state, optimum = CostState(problem), least_cost(problem)
    assert run(state, whole(state), optimum, 1) == optimum


@pytest.mark.parametrize("density", [0.04, 0.3])
def test_a_walk_keeps_to_the_edges_the_allowed_pairs_and_the_limits(density):
    rng, graph, colors = np.random.default_rng(1), random_graph(70, density), 10
    sizes = rng.integers(0, 9, graph.n)
    seats = Limit(sizes, np.full(colors, 20), np.append(np.full(colors - 1, 36), 27))
    balance = Limit(np.ones(graph.n, np.int64), np.full(colors, 7), np.full(colors, 7))
    allowed = rng.random((graph.n, colors)) < 0.9
    problem = with_costs(graph, rng.integers(-5, 5, allowed.shape) * allowed, (seats, balance))
    problem = replace(problem, allowed=allowed)
    walk = Walk(problem, np.arange(colors), np.full(graph.n, 5.0), 0.1, Controls().random)
    costs = []
    for _ in range(20):
        walk.run(Climate(0.7, 0.3, 0.1, 0), 0.002)
        assert breaks_nothing(problem, walk.coloring)
        if walk.best[0] >= 0:
            assert problem.fault_of(walk.best) is None
            costs.append(problem.cost_of(walk.best))
    assert costs and costs == sorted(costs, reverse=True)


def test_a_vertex_is_not_offered_a_colour_that_it_is_too_large_for():
    limit = Limit(np.array([5, 1]), np.zeros(2, np.int64), np.array([4, 5]))
    problem = with_costs(Graph.from_edges(2, []), [0, 1], (limit,))
    assert usable(problem, np.arange(2)).tolist() == [[False, True], [True, True]]


def test_greedy_colourings_break_nothing():
    for seed in range(100):
        problem = random_problem(seed)
        order = np.arange(problem.graph.n)
        assert breaks_nothing(problem, result(greedy.complete(problem, 0 * order - 1, order)))
        assert breaks_nothing(problem, result(greedy.complete(problem, 0 * order, order)))


def test_merging_finds_the_best_mix_of_two_colourings():
    gains = 0
    for seed in range(60):
        rng, graph = np.random.default_rng(seed), random_graph(8, 0.35, seed)
        limits = (Limit(rng.integers(1, 3, 8), np.ones(4, np.int64), np.full(4, 5)),) * (seed % 2)
        problems = [with_costs(graph, rng.integers(-9, 9, (8, 4)), limits) for _ in range(3)]
        first, second = (
            result(greedy.complete(one, np.full(8, -1), rng.permutation(8))) for one in problems[:2]
        )
        problem = replace(problems[2], cost=problems[2].cost * 10 ** (seed % 3 * 6))
        second[rng.integers(8)] = -1
        if problem.fault_of(first):
            continue
        merged = merge(problem, first, second)
        mixes = (np.where(mask, first, second) for mask in itertools.product([0, 1], repeat=8))
        best = min(problem.cost_of(mix) for mix in mixes if not problem.fault_of(mix))
        assert problem.fault_of(merged) is None
        assert problem.cost_of(merged) <= (problem.cost_of(first) if limits else best)
        gains += problem.cost_of(merged) < problem.cost_of(first)
    assert gains > 20


def test_classes_get_their_cheapest_colours_within_the_limits():
    for seed in range(150):
        problem = random_problem(seed)
        n, colors = problem.cost.shape
        found = result(greedy.complete(problem, np.full(n, -1), np.arange(n)))
        if not problem.fault_of(found) and classes.color_prices(problem) is None:
            renamed = (np.array(names)[found] for names in itertools.permutations(range(colors)))
            best = min(problem.cost_of(one) for one in renamed if not problem.fault_of(one))
            assigned = classes.assign_colors(problem, found)
            assert (problem.fault_of(assigned), problem.cost_of(assigned)) == (None, best), seed


def test_a_leaf_in_a_small_class_moves_down_to_a_colour_that_the_sum_allows():
    edges = [*itertools.combinations(range(5), 2), (0, 5)]
    problem = least_sum_problem(Graph.from_edges(8, edges))
    coloring = result(classes.recolor(problem, np.array([0, 1, 2, 3, 4, 4, 3, 2])))
    assert (problem.fault_of(coloring), problem.cost_of(coloring)) == (None, 18)


@pytest.mark.parametrize("forbid", [False, True])
def test_too_few_colours_are_proved(forbid):
    problem = with_costs(Graph.from_networkx(nx.complete_graph(4)), np.zeros(3 + forbid, np.int64))
    problem.allowed[:, 3:] = False
    state = CostState(problem)
    list(whole(state))
    assert state.settled and state.bounds.coloring is None
    proof = Field(to_json(state.bounds.proof), "chromatic")
    assert check_lower_bound(with_palette(problem), proof, Clock(np.inf)) > len(problem.colors)


def test_extraction_finds_planted_classes():
    graph = random_graph(60, 0.6)
    graph = Graph.from_edges(60, graph.edges[np.not_equal(*(graph.edges % 5).T)])
    state = CostState(least_sum_problem(graph))
    search = extracting.extract_classes(state, classes.color_prices(state.problem))
    assert run(state, search, 180, 1) == 12 * (1 + 2 + 3 + 4 + 5)


def test_a_guide_is_rounded():
    state = CostState(with_costs(random_graph(200, 0.0), [0, 1]))
    state.guide = np.tile([0.9, 0.1], (200, 1))
    assert result(annealing._rounded(state, state.guide)).sum() == 0
    assert state.bounds.upper_by == "a rounded relaxation"


def test_a_seed_fixes_the_colouring():
    problem = with_costs(random_graph(80, 0.2), np.random.default_rng(0).integers(0, 9, (80, 9)))
    found = []
    for seed in 1, 1, 2:
        state = CostState(problem, Controls(seed=seed))
        run(state, whole(state), None, 0.04)
        found.append(state.bounds.coloring.tolist())
    assert found[0] == found[1] != found[2]


def test_a_greedy_colouring_spreads_the_vertices_to_meet_minimums():
    balance = Limit(np.ones(12, np.int64), np.full(3, 4), np.full(3, 4))
    problem = with_costs(Graph.from_edges(12, [(9, 10), (10, 11), (9, 11)]), [0, 0, 0], (balance,))
    assert not problem.fault_of(result(greedy.complete(problem, np.full(12, -1), np.arange(12))))
