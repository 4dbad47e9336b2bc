"""Narrowing, branches and parts."""

import numpy as np
import pytest
from cost_proofs import (
    NO,
    apart,
    branch,
    clock,
    cover,
    parts,
    path,
    posed,
    prices,
    proof,
    proves_exactly,
    tree_fault,
)
from proofs import clique, ring

from fdcuts_cli.checker.clock import Undecided
from fdcuts_cli.checker.costs import tree
from fdcuts_cli.checker.costs.prices import PriceBound
from fdcuts_cli.checker.fields import Field
from fdcuts_cli.graphs.graph import Graph

TRIANGLE = {"prices": prices([3, 3, 3], cover([1], [0], [2]), cover([2], [0], [1]))}


def left(problem, goal, scale=1, base=0, told=None):
    """Each vertex's colours after narrowing, where the slack is the cost."""
    given, bound = problem.allowed.copy(), PriceBound(scale, base, problem.cost)
    timed = () if told is None else (clock(told),)
    allowed = tree.narrowed(problem.graph, given, bound, goal, *timed)
    assert (given == problem.allowed).all()
    return allowed is not None and " ".join("".join(np.array(problem.colors)[r]) for r in allowed)


def test_a_pair_goes_if_its_slack_lifts_the_bound_to_the_goal():
    problem = posed(apart(2), [[1, 2, 4], [NO, 5, 3]])
    found = [left(problem, goal) for goal in (4, 5, 6, 7, 8, 2**70)]
    assert found == [False, "a c", "ab c", "ab bc", "abc bc", "abc bc"]
    assert [left(problem, 4, 2, base) for base in (1, 2, 3)] == ["ab c", "a c", False]
    assert [left(problem, 99, 0, base) for base in (-4, -3)] == ["a c", False]


def test_the_largest_slack_is_compared_exactly():
    problem = posed(apart(1), [[2**62 - 2, 2**62 - 1]])
    assert [left(problem, 2**62 + more) for more in (-2, -1, 2**70)] == [False, "a", "ab"]


def test_much_room_keeps_a_large_slack():
    assert left(posed(apart(1), [[0, 2**62 - 1]]), 2**70) == "ab"


def test_a_last_colour_is_taken_from_the_neighbours_along_a_chain():
    told = []
    assert left(posed(path(6), [[0, NO]] + [[0, 0]] * 5), 1, told=told) == "a b a b a b"
    assert told == ["checking the proof by prices"] * 2
    assert left(posed(path(3), [[0, NO, NO], [0, 0, 0], [0, 0, 0]]), 1) == "a bc abc"
    assert not left(posed(ring(5), [[0, NO]] + [[0, 0]] * 4), 1)
    assert not left(posed(path(2), [[0]]), 1)
    assert not left(posed(apart(2), [[0], [NO]]), 2**70)


def test_the_two_rules_feed_each_other():
    problem = posed(Graph.from_edges(3, [(0, 1)]), [[0, 9], [0, 2], [0, 1]])
    assert [left(problem, goal) for goal in (2, 3, 4)] == [False, "a b a", "a b ab"]


def test_with_no_nodes_each_vertex_pays_for_its_cheapest_colour():
    problem = posed(apart(2), [[-5, 2], [NO, 3]])
    assert tree_fault(problem, proof(), -2) is None
    assert tree_fault(problem, proof(), -1) == "proof does not prove its bound"
    assert proves_exactly(posed(apart(0), [[1]]), proof(), 0)
    nothing = posed(apart(0), [[]], ([], [], []))
    assert proves_exactly(nothing, proof({"prices": prices([], limits=[[]])}), 0)
    assert tree_fault(posed(apart(1), [[]]), proof(), 9) is None


def test_a_bound_is_rounded_up():
    def thirds(price):
        return proof({"prices": prices([price] * 2, cover([1], [0], [price]), scale=3)}, **edge)

    problem, edge = posed(clique(2), [[0, 2, 2]]), {"structures": [[1, 2]]}
    assert tree_fault(problem, thirds(4), 2) is None
    assert (
        tree_fault(problem, thirds(4), 3) == "the prices at proof.nodes[0] do not prove the bound"
    )


def test_the_scale_0_proves_that_there_is_no_colouring():
    stated = proof({"prices": prices([1] * 3, scale=0, limits=[[1, 1]])})
    assert tree_fault(posed(apart(3), [[5, 6]], ([1] * 3, [0, 0], [1, 1])), stated, 2**62) is None
    assert tree_fault(posed(apart(3), [[5, 6]], ([1] * 3, [0, 0], [1, 2])), stated, 18)


def test_both_sides_of_a_branch_need_a_proof():
    rows = [[0, 0, NO], [0, 0, 5], [0, 0, 5]]
    assert proves_exactly(posed(clique(3), rows), proof(branch(1, [1], 1, 1), {}), 5)
    for dear in 0, 1:
        rows = [[0, 0, NO], [0, 0, 5], [NO, 0, 5] if dear else [0, NO, 5]]
        rows[0][dear] = 4
        stated = proof(branch(1, [1], 1, 2), {}, {})
        why = tree_fault(posed(clique(3), rows), stated, 6)
        assert why == f"the prices at proof.nodes[{2 - dear}] do not prove the bound"


def test_prices_close_only_their_own_case():
    problem, fork = posed(Graph.from_edges(4, clique(3).edges), [[1, 2, 3]]), branch(4, [1], 1, 2)
    priced = {"prices": prices([3, 3, 3, 1], *TRIANGLE["prices"]["covers"])}
    stated = Field(proof(fork, priced, priced, structures=[[1, 2, 3]]), "proof")
    assert tree.check_tree(problem, stated, 7, clock())["prices"] == 2
    for sides in (priced, {}), ({}, priced):
        assert tree_fault(problem, proof(fork, *sides, structures=[[1, 2, 3]]), 7)


def test_prices_hold_in_the_cases_below_them():
    problem = posed(Graph.from_edges(6, [*clique(3).edges, *(clique(3).edges + 3)]), [[1, 2, 3]])
    first = {"prices": prices([3, 3, 3, 1, 1, 1], *TRIANGLE["prices"]["covers"])}
    below = branch(4, [1], 2, 1), branch(5, [1], 2, 2)
    stated = proof(first | below[0], *below[1:], {}, structures=[[1, 2, 3]])
    assert proves_exactly(problem, stated, 12)
    assert tree_fault(problem, proof(*below, {}), 12)
    told = []
    used = tree.check_tree(problem, Field(stated, "proof"), 12, clock(told))
    assert used == {"structures": 1, "prices": 1, "branches": 2}
    assert [line for line in told if ":" in line] == [
        f"checking the proof by prices: case {at} of 3" for at in (1, 2)
    ]


def test_each_narrowing_looks_at_the_clock():
    told, stated = [], Field(proof(TRIANGLE, structures=[[1, 2, 3]]), "proof")
    tree.check_tree(posed(clique(3), [[1, 2, 3]]), stated, 6, clock(told))
    assert told.count("checking the proof by prices") == 2 + 2  # two covers


@pytest.mark.parametrize(
    ("node", "field", "what"),
    [
        (branch(1, [1], 0, 1), ".branch.inside", "a whole number from 1 to 1"),
        (branch(1, [1], 1, 2), ".branch.outside", "a whole number from 1 to 1"),
        (branch(1, [3], 1, 1), ".branch.colors", "a list of whole numbers from 1 to 2"),
        (branch(3, [1], 1, 1), ".branch.vertex", "a whole number from 1 to 2"),
        (7, "", "a JSON object"),
        (
            parts(([1, 2], 2**62 + 1, proof())),
            ".parts[0].bound",
            f"a whole number from {-(2**62)} to {2**62}",
        ),
    ],
)
def test_a_malformed_node_is_named(node, field, what):
    why = tree_fault(posed(apart(2), [[0, 0]]), proof(node, {}), 1)
    assert why == f"the field 'proof.nodes[0]{field}' is malformed: it must be {what}"


def test_a_branch_on_no_colour_proves_nothing():
    assert tree_fault(posed(apart(1), [[0, 0]]), proof(branch(1, [], 1, 1), {}), 1)


def test_a_tree_that_would_fill_the_memory_is_undecided(monkeypatch):
    assert tree.MOST_WAITING * 9 == 1152 * 2**20
    problem, stated = posed(clique(3), [[0, 0]]), proof(branch(1, [1], 1, 1), {})
    monkeypatch.setattr(tree, "MOST_WAITING", 6)
    assert tree_fault(problem, stated, 1) is None
    monkeypatch.setattr(tree, "MOST_WAITING", 5)
    with pytest.raises(
        Undecided, match=r"^the tree is too deep to check on a problem of this size$"
    ):
        tree_fault(problem, stated, 1)


def test_the_costs_of_parts_add():
    problem, triangle = posed(clique(7), [range(1, 8)]), proof(TRIANGLE, structures=[[1, 2, 3]])
    three = ([6, 1, 3], 6, triangle), ([2, 4, 5], 6, triangle), ([7], 1, proof())
    used = tree.check_tree(problem, Field(proof(parts(*three)), "proof"), 13, clock())
    assert used == {"parts": 3, "prices": 2, "structures": 2}
    why = "the bounds of proof.nodes[0].parts do not add up to the bound"
    assert tree_fault(problem, proof(parts(*three)), 14) == why
    why = "proof.nodes[0].parts[2].proof does not prove its bound"
    assert tree_fault(problem, proof(parts(*three[:2], ([7], 2, proof()))), 14) == why
    for last in [], [1], [7, 7]:
        stated = proof(parts(*three[:2], (last, 1, proof())))
        assert tree_fault(problem, stated, 13) == "proof.nodes[0].parts must hold each vertex once"


def test_parts_close_only_their_own_case():
    rows = [[0, 0, NO], [0, 0, NO], [0, 0, NO]]
    split = parts(([1, 2, 3], 1, proof(branch(1, [1], 1, 1), {})), ([4], 0, proof()))
    problem = posed(Graph.from_edges(4, clique(3).edges), [*rows, [0, 0, 0]])
    used = tree.check_tree(problem, Field(proof(branch(4, [1], 1, 1), split), "proof"), 1, clock())
    assert used == {"parts": 4, "branches": 3}
    assert tree_fault(problem, proof(branch(4, [1], 1, 2), split, {}), 1)


def test_a_part_is_not_held_to_a_minimum():
    problem = posed(apart(2), [[0, 1]], ([1, 1], [0, 1], [2, 2]))
    alone = proof({"prices": prices([0], limits=[[0, -1]])})
    assert proves_exactly(problem, proof({"prices": prices([0, 0], limits=[[0, -1]])}), 1)
    assert tree_fault(problem, proof(parts(([1], 1, alone), ([2], 1, alone))), 2)


def test_parts_nest_only_so_deep():
    problem, stated = posed(clique(3), [[1, 2, 3]]), proof(TRIANGLE, structures=[[1, 2, 3]])
    for _ in range(16):
        stated = proof(parts(([1, 2, 3], 6, stated)))
    assert tree_fault(problem, stated, 6) is None
    why = tree_fault(problem, proof(parts(([1, 2, 3], 6, stated))), 6)
    assert why == "parts are nested over 16 deep"
