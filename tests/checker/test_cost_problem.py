"""The cheapest colouring as a problem: its costs, its solutions, its parts and the least sum."""

import dataclasses
import hashlib
import struct
from fractions import Fraction

import numpy as np
import pytest
from cost_problems import least_cost
from cost_proofs import NO, apart, path, posed
from proofs import clique

from fdcuts_cli.checker.costs.problem import least_sum_problem, useful_colors
from fdcuts_cli.graphs.graph import Graph


def seated():
    return posed(path(3), [[1, 2, NO], [3, -4, 5], [6, 7, 8]], ([2, 3, 4], [0, 2, 0], [5, 4, 9]))


@pytest.mark.parametrize(
    ("coloring", "fault"),
    [
        ([0, 1, 2], None),
        ([1, 0, 2], None),
        ([0, 2, 1], None),
        ([0, 1], "does not give each of 3 vertices one of 3 colours"),
        ([0, 1, 3], "does not give each of 3 vertices one of 3 colours"),
        ([0, 1, -1], "does not give each of 3 vertices one of 3 colours"),
        ([2, 1, 0], "gives vertex 1 the colour 'c', which is forbidden"),
        ([0, 1, 1], "gives the neighbours 2 and 3 one colour"),
        ([0, 1, 0], "breaks a limit of the colour 'a'"),
        ([1, 0, 1], "breaks a limit of the colour 'b'"),
    ],
)
def test_a_solution_is_proper_allowed_and_within_the_limits(coloring, fault):
    assert seated().fault_of(np.array(coloring)) == fault


def test_a_minimum_holds_for_an_empty_colour_and_large_loads_are_exact():
    large = 10**14
    problem = posed(apart(2), [[0, 0]], ([large, 1], [0, 1], [large + 1] * 2))
    assert problem.fault_of(np.array([0, 0])) == "breaks a limit of the colour 'b'"
    assert repr(problem.limits[0].loads(np.array([0, 0])).tolist()) == f"[{large + 1}, 0]"


def test_costs_add_and_impossible_is_above_them_all():
    assert (seated().cost_of(np.array([0, 1, 2])), seated().impossible) == (5, 16)
    assert posed(apart(2), [[-3, -1]]).impossible == posed(apart(2), [[]]).impossible == 1


def test_a_value_is_whole_where_it_can_be():
    problem = posed(apart(1), [[1]], unit="0.1")
    assert [repr(problem.value(units)) for units in (3, 5, -20)] == ["0.3", "0.5", "-2"]


def test_the_digest_is_as_the_manual_says():
    problem = posed(apart(1), [[-2, NO]], ([3], [0, 1], [4, 5]), unit="0.5")
    numbers = struct.pack("<9q", -2, 0, 1, 0, 3, 0, 1, 4, 5)
    assert problem.digest == hashlib.sha256(b'[["a", "b"], "1/2"]' + numbers).hexdigest()


def test_a_problem_cannot_change_under_its_digest():
    problem = seated()
    with pytest.raises(dataclasses.FrozenInstanceError):
        problem.unit = 2
    assert problem != seated() and problem in {problem}


def test_a_part_keeps_capacities_and_drops_minimums():
    allowed = np.array([[1, 1, 0], [1, 0, 1], [0, 1, 1]], bool)
    part = seated().part([2, 1], allowed)
    assert (part.graph.n, part.graph.edges.tolist()) == (2, [[0, 1]])
    assert part.cost.tolist() == [[0, 7, 8], [3, 0, 5]]
    assert part.allowed.tolist() == [[False, True, True], [True, False, True]]
    assert repr([a.tolist() for a in part.limits[0]]) == "[[4, 3], [0, 0, 0], [5, 4, 9]]"
    assert seated().part([], allowed).cost.shape == (0, 3)


def test_the_least_sum_allows_the_colours_that_degrees_allow():
    star = Graph.from_edges(6, [(0, 2), (1, 2), (2, 3), (2, 4)])
    assert repr(useful_colors(star).tolist()) == "[2, 2, 3, 2, 2, 1]"
    assert useful_colors(clique(4)).tolist() == [4] * 4
    problem = least_sum_problem(Graph.from_edges(3, [(0, 1)]))
    assert (problem.colors, problem.limits, problem.unit) == (("1", "2"), (), Fraction(1))
    assert problem.cost.tolist() == [[1, 2], [1, 2], [1, 0]]
    assert problem.allowed.tolist() == [[True, True], [True, True], [True, False]]
    assert least_sum_problem(apart(0)).colors == least_sum_problem(apart(2)).colors == ("1",)


def test_the_colours_that_are_left_out_never_lower_the_sum():
    for seed in range(20):
        graph = Graph.from_edges(5, np.random.default_rng(seed).integers(5, size=(seed, 2)))
        unlimited = posed(graph, [range(1, graph.n + 1)])
        assert least_cost(least_sum_problem(graph)) == least_cost(unlimited)
