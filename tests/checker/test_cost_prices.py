"""The bound that prices give, and the cliques, cycles and searches that it rests on."""

import numpy as np
import pytest
from cost_proofs import NO, apart, clock, cover, fault, path, posed, prices, proof
from proofs import clique, ring, without

from fdcuts_cli.checker import heavier_set
from fdcuts_cli.checker.costs.prices import check_prices, check_structures
from fdcuts_cli.checker.fields import Field

LARGEST = 2**56


def structures_of(graph, *listed, told=None):
    return check_structures(graph, Field(proof(structures=listed)["structures"], "s"), clock(told))


def bound(problem, stated, *listed, told=None):
    """The scale, the base and the slack."""
    structures = structures_of(problem.graph, *listed)
    found = check_prices(problem, problem.allowed, Field(stated, "p"), structures, clock(told))
    assert type(found.base) is int and found.slack.dtype == np.int64
    return found.scale, found.base, found.slack.tolist()


def cycle(n, overlap):
    return {"vertices": list(range(1, n + 1)), "overlap": overlap}


def malformed(name, what):
    return f"the field '{name}' is malformed: it must be {what}"


@pytest.mark.parametrize(("q", "s"), [(3, 1), (4, 1), (5, 1), (7, 1), (3, 4), (5, 2)])
def test_a_cycle_holds_half_its_sets_and_needs_each_edge(q, s):
    graph = ring(q, s)
    ((vertices, capacity),) = structures_of(graph, cycle(q * s, s))
    assert (vertices.tolist(), capacity) == (list(range(q * s)), q // 2)
    for u, v in graph.edges.tolist()[:12]:
        why = fault(structures_of, without(graph, [u, v]), cycle(q * s, s))
        assert why == f"s[0] needs the missing edge {u + 1}-{v + 1}"


def test_a_clique_holds_one_vertex():
    told = []
    found = structures_of(clique(3), [3, 1, 2], [2], [], told=told)
    assert [(s.vertices.tolist(), s.capacity) for s in found] == [([2, 0, 1], 1), ([1], 1), ([], 1)]
    assert told == ["checking the cliques and cycles"] * 3
    assert len(structures_of(apart(0), [])) == 1


@pytest.mark.parametrize(
    ("graph", "structure", "why"),
    [
        (path(3), [1, 2, 3], "s[0] needs the missing edge 1-3"),
        (path(3), [1, 2, 1], "s[0] repeats a vertex"),
        (without(path(3), [0, 1]), [1, 2, 3], "s[0] needs the missing edge 1-2"),
        (path(4), [1, 2, 3, 4], "s[0] needs the missing edge 1-3"),
        (path(5), [1, 2, 3, 4, 5], "s[0] needs more edges than there are"),
        (path(6), cycle(6, 2), "s[0] needs more edges than there are"),
        (clique(4), cycle(4, 2), "s[0] is no ring of 3 or more sets"),
        (clique(7), cycle(7, 2), "s[0] is no ring of 3 or more sets"),
        (clique(3), cycle(3, 0), malformed("s[0].overlap", "a whole number from 1 to 3")),
    ],
)
def test_a_false_structure_is_rejected(graph, structure, why):
    assert fault(structures_of, graph, structure) == why


def test_with_no_cover_each_positive_weight_counts_in_full():
    problem = posed(apart(2), [[1, 2, 7], [NO, 4, 3]])
    assert bound(problem, prices([5, 9], scale=2)) == (2, 14 - 3 - 1 - 1 - 3, [[0, 0, 9], [0] * 3])
    assert bound(problem, prices([-1, 0], scale=0)) == (0, -1, [[1, 1, 1], [0, 0, 0]])


def test_cliques_give_the_least_sum_of_a_triangle():
    stated, told = prices([3, 3, 3], cover([1], [0], [2]), cover([2], [0], [1])), []
    found = bound(posed(clique(3), [[1, 2, 3, 4]]), stated, [1, 2, 3], told=told)
    assert (found, told) == ((1, 6, [[0, 0, 0, 1]] * 3), ["checking the proof by prices"] * 2)


def test_a_cycle_gives_the_bound_of_the_paper():
    stated = prices([3] * 5, cover([1], [0], [2]), cover([2], [0], [1]))
    assert bound(posed(ring(5), [[1, 2, 3]]), stated, cycle(5, 1))[1] == 9


def test_multiples_add_and_what_is_overpaid_is_slack():
    stated = prices([9, 2, 1], cover([1], [0, 1, 0, 1], [1, 4, 2, 0]))
    found = bound(posed(path(3), [[0]]), stated, [1, 2], [2, 3])
    assert found == (1, 12 - 7 - 6, [[0], [5], [3]])


def test_a_cover_of_several_colours_pays_the_heaviest_allowed_weight_in_each():
    problem = posed(path(2), [[1, 9, 3], [NO, 9, 5]])
    found = bound(problem, prices([6, 7], cover([3, 1], [0], [3]), cover([])), [1, 2])
    assert found == (1, 13 - 2 * (3 + 2), [[0, 3, 0], [0, 2, 1]])


def test_a_positive_multiplier_is_on_the_capacity_and_a_negative_one_on_the_minimum():
    limits = ([2, 3], [1, 2, 3], [4, 5, 6]), ([1, 1], [0, 1, 0], [7, 7, 7])
    stated = prices([-20, -20], limits=[[1, -2, 0], [0, -1, 3]])
    found = bound(posed(apart(2), [[0, 0, 0]], *limits), stated)
    assert found == (1, -40 - 4 + 4 + 1 - 21, [[22, 15, 23], [23, 13, 23]])


def test_a_search_bounds_what_is_still_owed():
    problem, told = posed(path(5), [[0]]), []

    def base(*searched, told=None):
        stated = prices([4, 5, 2, 0, 7], cover([1], [0], [1], searched))
        return bound(problem, stated, [1, 2], told=told)[1]

    assert base() == 18 - 1 - 16
    assert base(([1, 2, 3, 4, 2], 5)) == 18 - 1 - 5 - 7
    assert base(([1, 2], 4), ([2, 3], 2), ([1, 4], 0), told=told) == 18 - 1 - 6 - 7
    assert told == ["checking the proof by prices"] * 4
    assert fault(base, ([1, 2, 3], 4)) == "the stable set [1, 3] weighs 5, over the capacity 4"
    assert fault(base, ([1, 2], 3)) == "a single weight is above the capacity"
    assert fault(base, ([1, 3], 0)) == "the stable set [3] weighs 2, over the capacity 0"


def test_a_long_search_looks_at_the_clock(monkeypatch):
    monkeypatch.setattr(heavier_set, "look_for_heavier_set", lambda *_: [[]])
    stated, told = prices([1, 1], cover([1], searched=[([1, 2], 2)])), []
    bound(posed(apart(2), [[0]]), stated, told=told)
    assert told[-1] == "checking the capacity"


def listing(low, high):
    return f"a list of whole numbers from {low} to {high}"


@pytest.mark.parametrize(
    ("change", "why"),
    [
        ({"scale": -1}, malformed("p.scale", f"a whole number from 0 to {LARGEST // 8}")),
        ({"vertices": [1]}, malformed("p.vertices", "a list of 2 numbers")),
        ({"vertices": [1, LARGEST + 1]}, malformed("p.vertices", listing(-LARGEST, LARGEST))),
        ({"limits": []}, "each limit needs its list of multipliers"),
        ({"limits": [[0]]}, malformed("p.limits[0]", "a list of 2 numbers")),
        ({"limits": [[0, 2**55]]}, malformed("p.limits[0]", listing(-(2**54), 2**54))),
        ({"covers": [cover([0])]}, malformed("p.covers[0].colors", listing(1, 2))),
        ({"covers": [cover([2, 2])]}, "the colour 2 has two covers"),
        ({"covers": [cover([1]), cover([2, 1])]}, "the colour 1 has two covers"),
        ({"covers": [cover([1], [1], [1])]}, malformed("p.covers[0].structures", listing(0, 0))),
        ({"covers": [cover([1], [0])]}, "p.covers[0] needs one multiple for each structure"),
        (
            {"covers": [cover([1], [0], [-1])]},
            malformed("p.covers[0].multiples", listing(0, LARGEST)),
        ),
        ({"covers": [cover([1], [0, 0], [LARGEST, 0])]}, None),
        (
            {"covers": [cover([1], [0, 0], [LARGEST, 1])]},
            "the multiples of p.covers[0] are too large",
        ),
        (
            {"covers": [cover([1], searched=[([1], -1)])]},
            malformed("p.covers[0].searched[0].capacity", f"a whole number from 0 to {LARGEST}"),
        ),
        ({"vertices": [LARGEST, 0], "covers": [cover([1], searched=[([1, 2], LARGEST)])]}, None),
        (
            {"vertices": [LARGEST, 1], "covers": [cover([1], searched=[([1, 2], LARGEST)])]},
            "the weights of p.covers[0].searched[0] are too large",
        ),
    ],
)
def test_prices_out_of_range_are_rejected(change, why):
    problem = posed(path(2), [[0, -8], [0, 3]], ([4, 1], [0, 0], [5, 5]))
    assert fault(bound, problem, prices([0, 0], limits=[[0, 0]]) | change, [1, 2]) == why


@pytest.mark.parametrize("n", [0, 300])
def test_the_largest_numbers_do_not_overflow(n):
    problem = posed(apart(n), [[0, 0]], ([0] * n, [0, 0], [10**14] * 2))
    stated = prices([LARGEST] * n, cover([1]), scale=LARGEST, limits=[[LARGEST, 0]])
    assert bound(problem, stated)[1] == -(n + 10**14) * LARGEST
