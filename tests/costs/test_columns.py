import itertools
import math
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest
from cost_problems import check_proof, least_cost, random_problem
from scipy.optimize import linprog

from fdcuts_cli.checker.costs import searches
from fdcuts_cli.checker.costs.problem import CostProblem, Limit, least_sum_problem
from fdcuts_cli.costs.bounds.columns import pricing, proof, search
from fdcuts_cli.costs.bounds.columns.diving import Dives
from fdcuts_cli.costs.bounds.columns.pool import Pool
from fdcuts_cli.costs.bounds.columns.relaxation import ColumnRelaxation
from fdcuts_cli.costs.bounds.prices import least_of
from fdcuts_cli.costs.bounds.proofs import proof_of
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.cost_proof import Node


def finish(steps):
    while True:
        try:
            assert next(steps) >= 0
        except StopIteration as end:
            return end.value


def relaxation_of(problem):
    return ColumnRelaxation(problem, np.ones(1, np.int64))


def random_graph(n, density, seed=0):
    flags = np.random.default_rng(seed).random((n, n)) < density
    return Graph.from_edges(n, np.argwhere(np.triu(flags)))


def checked_bound(relaxation, allowed):
    """The bound of a case, once the checker has accepted it, and the point."""
    problem = relaxation.problem
    priced = finish(relaxation.solve(allowed, problem.impossible))
    bound = least_of(problem, priced.bound, allowed)
    prices = proof_of([Node(prices=priced.prices)], relaxation.structures)
    check_proof(replace(problem, allowed=allowed), prices, bound)
    return bound, priced.point


def full_lp(problem, allowed):
    """The value of the LP with every stable set in every colour, or None if it has no solution."""
    n, colors = allowed.shape
    sets = np.array(list(itertools.product([0, 1], repeat=n)))
    sets = sets[~sets[:, problem.graph.edges].all(axis=2).any(axis=1)]
    which, color = np.nonzero(sets @ ~allowed == 0)
    sets, own = sets[which], color == np.arange(colors)[:, None]
    rows, tops = [own], [np.ones(colors)]
    for sizes, low, high in problem.limits:
        rows, tops = [*rows, own * (sets @ sizes), own * -(sets @ sizes)], [*tops, high, -low]
    costs = (sets * problem.cost.T[color]).sum(axis=1)
    return linprog(costs, np.vstack(rows), np.hstack(tops), sets.T, np.ones(n)).fun


@pytest.mark.parametrize("folding", [False, True])
def test_each_case_gets_the_bound_of_the_full_lp(folding, monkeypatch):
    if folding:
        monkeypatch.setattr(proof, "_SMALL_SET", -1)
    for seed in range(folding, 40, 2):
        problem, rng = random_problem(seed), np.random.default_rng(seed)
        if not problem.allowed.any(axis=1).all():
            continue
        relaxation = relaxation_of(problem)
        for dropped in 0, 0.3, 0.1:
            allowed = problem.allowed & (rng.random(problem.cost.shape) >= dropped)
            allowed |= problem.allowed & ~allowed.any(axis=1, keepdims=True)
            (bound, point), value = checked_bound(relaxation, allowed), full_lp(problem, allowed)
            assert bound == (problem.impossible if value is None else math.ceil(value - 1e-6))
            if value is not None:
                assert np.allclose(point.sum(axis=1), 1) and not point[~allowed].any()
                assert (point * problem.cost).sum() < bound + 0.01


def test_the_search_settles_small_problems():
    for seed in range(100, 140):
        state = CostState(problem := random_problem(seed))
        steps = search.column_bounds(state)
        while not state.settled and next(steps, None) is not None:
            pass
        optimum = least_cost(problem)
        assert state.bounds.certified == (problem.impossible if optimum is None else optimum)
        check_proof(problem, state.bounds.proof, state.bounds.certified)


def test_the_exact_search_makes_up_for_a_tabu_search_that_finds_nothing(monkeypatch):
    problem = least_sum_problem(random_graph(11, 0.4))
    monkeypatch.setattr(pricing, "heavy_stable_sets", lambda a, *_: (a[:0], 1e-4))
    bound, _ = checked_bound(relaxation_of(problem), problem.allowed)
    assert bound == math.ceil(full_lp(problem, problem.allowed) - 1e-6)


def test_large_costs_and_sizes_lose_no_unit():
    rng, names = np.random.default_rng(0), ("a", "b", "c")
    cost, allowed = rng.integers(-(10**6), 10**6, (7, 3)) + 10**9, np.ones((7, 3), bool)
    seats = Limit(rng.integers(100, 999, 7), np.zeros(3, np.int64), np.full(3, 1500))
    problem = CostProblem(random_graph(7, 0.3), names, cost, allowed, (seats,))
    bound, _ = checked_bound(relaxation_of(problem), allowed)
    assert abs(bound - full_lp(replace(problem, cost=cost - 10**9), allowed) - 7 * 10**9) < 1.01


@pytest.mark.parametrize("cost", [0, 1, 10**14])
def test_too_few_colours_are_proved_too_few_whatever_the_costs(cost):
    pentagon = Graph.from_edges(5, [(v, (v + 1) % 5) for v in range(5)])
    costs, allowed = np.tile([1, cost], (5, 1)), np.ones((5, 2), bool)
    problem = CostProblem(pentagon, ("a", "b"), costs, allowed)
    assert checked_bound(relaxation_of(problem), allowed) == (problem.impossible, None)


def test_equal_prices_come_first_and_need_one_search(monkeypatch):
    matrix = random_graph(40, 0.8).matrix() & (np.arange(40)[:, None] % 5 != np.arange(40) % 5)
    state = CostState(least_sum_problem(Graph.from_edges(40, np.argwhere(matrix))))
    steps, trivial = search.column_bounds(state), state.bounds.certified
    while state.bounds.certified == trivial:
        next(steps)
    assert state.bounds.certified == 8 * (1 + 2 + 3 + 4 + 5)
    calls, check = [], searches.check_capacity
    monkeypatch.setattr(searches, "check_capacity", lambda *given: calls.append(check(*given)))
    check_proof(state.problem, state.bounds.proof, state.bounds.certified)
    assert len(calls) == 1 < len(state.bounds.proof.nodes[0].prices.covers)


def test_dives_find_the_least_sum_where_the_lp_falls_short():
    state = CostState(problem := least_sum_problem(Graph.from_networkx(nx.mycielski_graph(5))))
    bound, point = checked_bound(relaxation := relaxation_of(problem), problem.allowed)
    assert bound == 44 and point.max(axis=1).min() < 0.99
    steps = Dives(state, relaxation.generation).run()
    assert any(state.bounds.upper == 45 for _ in itertools.islice(steps, 20_000))


def test_a_sparse_graph_is_given_up_after_a_short_try():
    state = CostState(least_sum_problem(random_graph(300, 0.04)))
    assert sum(itertools.islice(search.column_bounds(state), 400)) < 0.5
    assert state.guide is None


def test_a_thinned_pool_keeps_its_best_sets():
    sets, pool = np.random.default_rng(0).random((1500, 30)) < 0.4, Pool(30)
    pool.add(sets)
    pool.add(sets[:10])
    pool.thin(-np.arange(len(pool)))
    assert (pool.flags(np.arange(len(pool))) == sets[:750]).all()
