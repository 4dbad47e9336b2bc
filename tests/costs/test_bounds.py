"""The bounds on the cost against enumeration. Each proof goes through the checker."""

import itertools
import threading
from dataclasses import replace

import numpy as np
import pytest
from cost_problems import check_proof, least_cost, random_problem

from fdcuts_cli.algorithms.scheduler.time_slices import at_most
from fdcuts_cli.checker.costs.problem import CostProblem, Limit, least_sum_problem
from fdcuts_cli.costs.bounds import tree
from fdcuts_cli.costs.bounds.covers import search as covers
from fdcuts_cli.costs.bounds.integer.search import neighborhoods, whole_program
from fdcuts_cli.costs.bounds.prices import bound_of
from fdcuts_cli.costs.bounds.relaxation import Priced
from fdcuts_cli.costs.causes import small_cause
from fdcuts_cli.costs.search import find_cheapest, share_of_bounds
from fdcuts_cli.costs.state import CostBounds, CostState
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.cost_proof import Prices
from fdcuts_cli.support.deadline import Deadline

PENTAGON = [(v, (v + 1) % 5) for v in range(5)]
GROETZSCH = [
    *PENTAGON,
    *((u + 5, v) for edge in PENTAGON for u, v in (edge, edge[::-1])),
    *((v, 10) for v in range(5, 10)),
]


def checked_state(problem):
    return CostState(problem, tell=lambda b: check_proof(problem, b.proof, b.certified))


def optimum(problem):
    least = least_cost(problem)
    return problem.impossible if least is None else least


def with_costs(n, edges, cost, *limits):
    cost = np.broadcast_to(cost, (n, np.shape(cost)[-1])).copy()
    names = tuple(map(str, range(cost.shape[1])))
    return CostProblem(Graph.from_edges(n, edges), names, cost, np.ones(cost.shape, bool), limits)


def side_by_side(*graphs):
    starts = np.cumsum([0, *(np.max(edges) + 1 for edges in graphs)])
    return int(starts[-1]), np.vstack(
        [np.add(g, at) for g, at in zip(graphs, starts, strict=False)]
    )


def solved_by_covers(problem):
    state = checked_state(problem)
    if not state.settled:
        list(covers.cover_bounds(state))
    assert state.settled
    return state.bounds


class Failing:
    """A relaxation that never gives prices."""

    structures = ()

    def __init__(self, problem):
        pass

    def solve(self, allowed, goal):
        yield 1.0


def test_the_tree_is_complete_even_if_its_relaxation_always_fails():
    for seed in range(40):
        state = checked_state(random_problem(seed, most=5))
        list(tree.branch_and_bound(state, Failing, "nothing"))
        assert state.bounds.certified == state.bounds.upper == optimum(state.problem)


def test_covers_and_branching_meet_the_least_cost():
    for problem in map(random_problem, range(60)):
        assert solved_by_covers(problem).certified == optimum(problem)


def test_the_ascent_gives_valid_bounds_and_a_start_for_the_lp(monkeypatch):
    monkeypatch.setattr(covers, "_SECONDS_OF_SIMPLEX", 0)
    for problem in map(random_problem, range(100, 115)):
        assert solved_by_covers(problem).certified == optimum(problem)


def test_huge_costs_and_sizes_do_not_overflow():
    for problem in map(random_problem, range(200, 230)):
        limits = tuple(Limit(*(part * 10**12 for part in limit)) for limit in problem.limits)
        huge = replace(problem, cost=problem.cost * (10**13 + 1), limits=limits)
        assert solved_by_covers(huge).certified == optimum(huge)


def test_the_root_says_what_odd_cycles_add():
    bounds = solved_by_covers(least_sum_problem(Graph.from_edges(5, PENTAGON)))
    assert (bounds.by_cliques, bounds.by_cycles, bounds.certified) == (8, 9, 9)


def test_a_partition_into_cliques_is_the_first_bound():
    cells = list(itertools.product(range(6), repeat=2))
    pairs = itertools.combinations(enumerate(cells), 2)
    rooks = [(u, v) for (u, a), (v, b) in pairs if a[0] == b[0] or a[1] == b[1]]
    state = checked_state(least_sum_problem(Graph.from_edges(36, rooks)))
    for _ in covers.cover_bounds(state):
        if state.bounds.by_cliques:
            break
    assert state.bounds.certified == 6 * 21


def test_a_replan_is_settled_with_no_search_for_colorings():
    rng = np.random.default_rng(0)
    earlier, pairs = np.arange(120) % 6, rng.integers(0, 120, (700, 2))
    late = [(0, 6), (13, 19), (26, 32)]
    edges = [*pairs[earlier[pairs[:, 0]] != earlier[pairs[:, 1]]], *late]
    bounds = solved_by_covers(with_costs(120, edges, 1 * (earlier[:, None] != np.arange(6))))
    assert bounds.certified == (bounds.coloring != earlier).sum() >= len(late)


def test_independent_parts_add():
    alone = optimum(with_costs(11, GROETZSCH, [0, 1, 2, 5]))
    bounds = solved_by_covers(with_costs(*side_by_side(GROETZSCH, GROETZSCH), [0, 1, 2, 5]))
    assert bounds.certified == 2 * alone
    assert len(bounds.proof.nodes[0].parts) == 2


class Even(Failing):
    """A relaxation with no useful prices, whose point divides every vertex that it can."""

    def __init__(self, problem):
        self.problem = problem

    def solve(self, allowed, goal):
        yield 1.0
        prices = Prices(scale=1, vertices=[0] * len(allowed), limits=[], covers=[])
        point = allowed / allowed.sum(axis=1, keepdims=True)
        return Priced(prices, bound_of(self.problem, allowed, prices, []), point)


def test_a_part_with_no_coloring_closes_the_whole():
    triangle_and_edge = with_costs(5, [(0, 1), (1, 2), (0, 2), (3, 4)], [0, 1])
    state = checked_state(triangle_and_edge)
    list(tree.branch_and_bound(state, Even, ""))
    assert state.bounds.certified == triangle_and_edge.impossible
    assert state.bounds.proof.nodes[0].parts


def test_the_tree_stops_when_its_proof_is_too_large(monkeypatch):
    monkeypatch.setattr(tree, "LARGEST_PROOF", 100)
    state = checked_state(with_costs(11, GROETZSCH, [0, 1, 2, 5]))
    list(tree.branch_and_bound(state, Failing, ""))
    assert state.bounds.coloring is None
    assert len(state.bounds.proof.nodes) < 15


def test_a_small_cause_is_proved_and_says_what_is_short():
    few_seats = Limit(np.full(3, 2), np.zeros(2, np.int64), np.array([2, 3]))
    kinds = set()
    for problem in with_costs(3, [], [0, 0], few_seats), *map(random_problem, range(300)):
        if cause := small_cause(problem):
            kinds.add(cause.kind)
            assert cause.needed > cause.available
            assert least_cost(problem) is None
            check_proof(problem, cause.proof, problem.impossible)
    assert kinds == {"no color", "too large", "capacity", "minimum", "clique"}


def test_a_crowded_clique_is_cut_down_to_its_cause():
    problem = with_costs(6, list(itertools.combinations(range(6), 2)), [0] * 7)
    problem.allowed[[0, 2, 3, 5], 3:] = False
    cause = small_cause(problem)
    assert (cause.vertices, cause.colors) == ([0, 2, 3, 5], [0, 1, 2])
    bounds, finished = find_cheapest(problem, Deadline(60))
    assert finished
    assert bounds.proof == cause.proof


def test_the_integer_program_meets_the_least_cost_and_certifies_nothing():
    for problem in map(random_problem, range(60)):
        state = CostState(problem)
        if list(whole_program(state)):
            assert state.bounds.lower == state.bounds.upper == optimum(problem)
        assert state.bounds.certified == CostBounds.trivial(problem).certified


def test_a_solver_gives_no_bound_on_numbers_beyond_its_tolerances():
    state = CostState(with_costs(5, PENTAGON, [0, 1, 10**12]))
    list(whole_program(state))
    assert state.bounds.coloring is not None
    assert state.bounds.lower == 0


def test_closing_an_integer_program_stops_its_thread():
    before = set(threading.enumerate())
    search = whole_program(CostState(with_costs(11, GROETZSCH, [0, 1, 2, 5])))
    list(itertools.islice(search, 4))
    assert set(threading.enumerate()) - before
    search.close()
    assert not set(threading.enumerate()) - before


@pytest.mark.parametrize("seed", range(3))
def test_neighborhoods_improve_a_coloring_within_the_limits(seed):
    rng = np.random.default_rng(seed)
    balance = Limit(np.ones(60, np.int64), np.full(4, 15), np.full(4, 15))
    ring = [(v, (v + 1) % 60) for v in range(60)]
    state = CostState(with_costs(60, ring, rng.integers(0, 9, (60, 4)), balance))
    assert state.offer_coloring(np.arange(60) % 4, "the test")
    first = state.bounds.upper
    list(at_most(0.15, neighborhoods(state)))
    assert state.bounds.upper < first


def test_bounds_get_more_time_when_colorings_stall_near_them():
    near = CostBounds(98, 98, 100, None, "", "", coloring=np.zeros(1))
    far = replace(near, certified=50)
    assert share_of_bounds(near, 0, stalled=True) > 0.5 > share_of_bounds(near, 0, stalled=False)
    assert share_of_bounds(far, 0, stalled=True) < 0.5
