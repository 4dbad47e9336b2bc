import numpy as np
from cost_problems import check_proof, least_cost, random_problem

from fdcuts_cli.checker.costs.problem import CostProblem, Limit
from fdcuts_cli.costs.bounds.covers.search import cover_bounds
from fdcuts_cli.costs.bounds.tree import branch_and_bound
from fdcuts_cli.costs.causes import small_cause
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.graphs.graph import Graph


def checked_state(problem):
    """A state that puts each new proof through the checker."""
    return CostState(problem, tell=lambda b: check_proof(problem, b.proof, b.certified))


def assert_solved(state):
    least = least_cost(state.problem)
    assert state.settled
    assert state.bounds.certified == (state.problem.impossible if least is None else least)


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
        list(branch_and_bound(state, Failing, "nothing"))
        assert_solved(state)


def test_a_small_cause_is_proved_and_says_what_is_short():
    kinds = set()
    few_seats = Limit(np.full(3, 2), np.zeros(2, np.int64), np.array([2, 3]))
    free = np.zeros((3, 2), np.int64), np.ones((3, 2), bool)
    crowded = CostProblem(Graph.from_edges(3, []), ("a", "b"), *free, (few_seats,))
    for problem in crowded, *map(random_problem, range(300)):
        if cause := small_cause(problem):
            kinds.add(cause.kind)
            assert cause.needed > cause.available
            assert least_cost(problem) is None
            check_proof(problem, cause.proof, problem.impossible)
    assert kinds == {"no color", "too large", "capacity", "minimum", "clique"}


def test_covers_and_branching_meet_the_least_cost():
    for seed in range(150):
        state = checked_state(random_problem(seed))
        if not state.settled:
            list(cover_bounds(state))
        assert_solved(state)
