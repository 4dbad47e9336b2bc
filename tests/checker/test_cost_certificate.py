"""A whole certificate of the least cost: its claim, its colouring, its verdict and its fields."""

import json
from dataclasses import replace

import pytest
from cost_proofs import NO, apart, path, posed, prices, proof
from oracles import SAMPLES
from proofs import clique, honest, ring, said

from fdcuts_cli.checker.costs.verify import verify_costs, with_palette
from fdcuts_cli.graphs.graph import Graph

NONE = "valid: there is no colouring within these colours and limits"
CHEAPEST = "Each vertex must pay for the cheapest colour that is not ruled out for it."
PRICES = "Each vertex has a price, and each colour can save only so much on those prices."


def claim(problem, certified, cost=None, coloring=None, **more):
    graph = problem.graph
    return {
        "format": "fdcuts-cost-certificate",
        "version": 1,
        "graph": {"n": graph.n, "m": graph.m, "checksum": graph.checksum},
        "problem": {"digest": problem.digest},
        "certified": certified,
        "cost": cost,
        "coloring": coloring,
    } | (more or {"proof": proof()})


def told(problem, certificate, time_limit=3600):
    verdict = verify_costs(problem, certificate, time_limit)
    return f"{verdict.status}: {verdict.reason}"


def judged(problem, *claimed, **more):
    return told(problem, claim(problem, *claimed, **more))


def explained(problem, *claimed, **more):
    verdict = verify_costs(problem, claim(problem, *claimed, **more), 3600)
    assert verdict.status == "valid"
    return verdict.colorable, verdict.explanation


def tenths():
    return posed(path(2), [[1, 5], [4, 2]], unit="0.1")


@pytest.mark.parametrize(
    ("claimed", "verdict"),
    [
        ((0.3, 0.3, [0, 1]), "valid: 0.3 ≤ least cost ≤ 0.3"),
        ((-1, 0.9, [1, 0]), "valid: -1 ≤ least cost ≤ 0.9"),
        ((0.3,), "valid: any colouring costs at least 0.3"),
        ((0.4,), "rejected: proof does not prove its bound"),
        ((None,), "rejected: proof does not prove its bound"),
        ((0.4, 0.3, [0, 1]), "rejected: the bound is above the cost of its own colouring"),
        ((None, 0.9, [1, 0]), "rejected: the bound is above the cost of its own colouring"),
        ((0.3, 0.3), "rejected: it states a cost, and has no colouring"),
        ((0.3, 0.3, [1, 0]), "rejected: the colouring costs 0.9, not the stated cost"),
        ((0.3, 0.5, [0, 0]), "rejected: the colouring gives the neighbours 1 and 2 one colour"),
        (
            (0.3, 0.3, [0, -1]),
            "rejected: the field 'coloring' is malformed: "
            "it must be a list of whole numbers from 0 to 2147483648",
        ),
        (
            (0.1 + 0.2,),
            "rejected: the field 'certified' is malformed: it must be a multiple of 0.1",
        ),
        ((-(10**5000),), "rejected: the field 'certified' is too large"),
        ((1e308,), "rejected: the field 'certified' is too large"),
    ]
    + [
        ((wrong,), "rejected: the field 'certified' is malformed: it must be a number")
        for wrong in (True, "0.3", float("nan"), float("-inf"))
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_the_claim_is_checked_in_exact_decimals(claimed, verdict):
    assert judged(tenths(), *claimed) == verdict


def test_a_claim_may_be_as_large_as_a_part_s_bound():
    problem = posed(path(2), [[1]])
    assert judged(problem, 2**62) == NONE
    assert judged(problem, 2**62 + 1) == "rejected: the field 'certified' is too large"


def test_a_bound_above_every_cost_says_that_there_is_no_colouring():
    problem = posed(path(2), [[1]])
    assert judged(problem, None) == judged(problem, 3) == NONE
    assert judged(problem, 2) == "valid: any colouring costs at least 2"
    assert judged(posed(apart(1), [[]]), None) == NONE


@pytest.mark.parametrize("row", [[], [4]])
def test_no_vertices_cost_nothing(row):
    problem = posed(apart(0), [row])
    assert judged(problem, 0, 0, []) == "valid: 0 ≤ least cost ≤ 0"
    assert judged(problem, None).startswith("rejected")


def test_it_is_for_one_format_graph_and_problem():
    problem = tenths()
    true = claim(problem, 0.3)
    assert told(problem, true | {"format": "fdcuts-certificate"}) == (
        "rejected: it is no certificate of a least cost"
    )
    assert told(problem, true | {"version": 2}) == "rejected: its version, 2, needs a newer fdcuts"
    assert told(problem, true | {"version": True}).endswith("a whole number from 1 to 2147483648")
    assert told(replace(problem, graph=apart(2)), true).startswith("rejected: it is for another g")
    for other in (
        replace(problem, unit=problem.unit * 3),
        replace(problem, cost=problem.cost + 1),
        replace(problem, colors=("b", "a")),
        posed(path(2), [[1, 5], [4, 2]], ([1, 1], [0, 0], [2, 2]), unit="0.1"),
    ):
        assert told(other, true) == "rejected: it is for other colours, costs or limits"
    assert said(problem.graph, true).startswith("rejected")


def test_a_proof_about_the_chromatic_number_shows_that_the_colours_are_too_few():
    needs_3 = honest(ring(5), [1] * 5, 2, 1)
    why = "The graph has χ ≥ 3, and the number of colours is 2."
    assert explained(posed(ring(5), [[1, 2]]), None, chromatic=needs_3) == (False, why)
    enough, other = posed(ring(5), [[1, 2, 3]]), posed(path(5), [[1, 2]])
    assert judged(enough, None, chromatic=needs_3) == "rejected: the proof needs only 3 colours"
    assert judged(other, None, chromatic=needs_3).endswith("do not form a clique")
    assert judged(other, None, chromatic=None) == (
        "rejected: the field 'chromatic' is malformed: it must be a JSON object"
    )


def test_such_a_proof_may_be_of_any_kind_and_is_timed():
    problem, edge = posed(clique(3), [[1, 2]]), honest(clique(3), [1, 1], 1)
    tower = edge | {"tower": {"shape": "clique", "base": [1, 2, 3], "steps": []}}
    join = edge | {
        "join": {
            "parts": [edge | {"vertices": [1, 2]}, honest(apart(1), [1], 1) | {"vertices": [3]}]
        }
    }
    assert judged(problem, None, chromatic=tower) == judged(problem, None, chromatic=join) == NONE
    late = told(problem, claim(problem, None, chromatic=join), 0)
    assert late.endswith("the time limit came before the join was checked")


def test_forbidden_colours_become_edges_to_a_palette():
    problem = posed(path(2), [[0, NO, NO], [0, NO, NO]])
    graph = with_palette(problem)
    edges = [[0, 1], [0, 3], [0, 4], [1, 3], [1, 4], [2, 3], [2, 4], [3, 4]]
    assert (graph.n, graph.edges.tolist()) == (5, edges)
    assert explained(problem, None, chromatic=honest(graph, [1] * 4, 1, vertices=[1, 2, 4, 5])) == (
        False,
        "The graph has χ ≥ 4, and the number of colours is 3. "
        "Here each colour is a vertex too, joined to the vertices that may not take it.",
    )


def test_a_valid_verdict_is_explained():
    assert explained(tenths(), 0.3, 0.3, [0, 1]) == (True, CHEAPEST)
    assert explained(tenths(), 0.3) == (None, CHEAPEST)
    seats = posed(apart(2), [[0]], ([1, 1], [0], [1]))
    short = proof({"prices": prices([1, 1], limits=[[1]])})
    assert explained(seats, None, proof=short) == (False, PRICES)
    problem, certificate = sample()
    assert verify_costs(problem, certificate, 3600).explanation == (
        f"{PRICES} That rests on cliques or cycles, 2 in all. "
        "The proof branches on a vertex's colour at 1 of its nodes. "
        "It adds the costs of parts of the graph, 2 in all."
    )


def test_the_time_limit_leaves_it_undecided():
    assert told(tenths(), claim(tenths(), 0.3), 0) == (
        "undecided: no fault was found, "
        "but the time limit came before the proof by prices was checked"
    )
    heard = []
    verify_costs(tenths(), claim(tenths(), 0.3), 3600, heard.append)
    assert heard == ["checking the proof by prices"]


def test_a_field_that_exhausts_the_stack_is_rejected():
    class Bottomless(dict):
        def __getitem__(self, key):
            raise RecursionError

    assert told(tenths(), Bottomless(format=None)) == "rejected: a field is nested too deeply"


def sample():
    """A cycle of five and a triangle, with a certificate of version 1 that uses every field."""
    graph = Graph.from_edges(8, [*ring(5).edges, *(clique(3).edges + 5)])
    problem = posed(graph, [[1, 2, 3]], ([1] * 8, [0, 0, 1], [4, 4, 4]), unit="0.5")
    return problem, json.loads((SAMPLES / "cost-certificate-v1.json").read_text())


def places(holder):
    for key in list(holder) if isinstance(holder, dict) else range(len(holder)):
        yield holder, key
        if isinstance(holder[key], dict | list) and key != "problem":
            yield from places(holder[key])


def test_the_stored_sample_is_valid():
    assert told(*sample()) == "valid: 7.5 ≤ least cost ≤ 7.5"


@pytest.mark.parametrize("wrong", [None, True, 1.5, 10**30, "text", [None], {"key": 1}], ids=str)
def test_any_field_of_another_type_is_rejected(wrong):
    problem, certificate = sample()
    for holder, key in places(certificate):
        true, holder[key] = holder[key], wrong
        harmless = (key, wrong) == ("certified", 1.5)
        assert told(problem, certificate).startswith("valid" if harmless else "rejected"), key
        holder[key] = true
