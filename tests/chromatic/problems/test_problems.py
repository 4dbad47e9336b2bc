"""Every kind of problem, and their combinations, against a search that knows no derived graph."""

import itertools
import random
from dataclasses import replace

import networkx as nx
import pytest
from oracles import as_networkx, random_graph

from fdcuts_cli import InputError, chromatic_bounds, verify_certificate
from fdcuts_cli.checker.derived.problem import Problem
from fdcuts_cli.chromatic.clauses import prover
from fdcuts_cli.chromatic.problems.edges import color_edges
from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.chromatic.search import find_bounds
from fdcuts_cli.chromatic.state import SearchState, StoppingCriterion
from fdcuts_cli.experiments.bound.experiment import Bound, BoundOptions
from fdcuts_cli.experiments.campaign import run_alone
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Job, Result
from fdcuts_cli.experiments.validation import admit
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.read import Reading
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.workers.executors import InlineExecutor


def conflicts(graph, edges, distance):
    things = nx.line_graph(graph) if edges else graph
    return nx.power(things, distance) if len(things) else things


def can_color(things, colors, allowed, given=None):
    given = given or {}
    left = [v for v in things if v not in given]
    if not left:
        return True
    v = max(left, key=lambda u: (u in allowed, sum(w in given for w in things[u])))
    named = set().union(*allowed.values(), given.values())
    new = [color for color in colors if color not in named][:1]  # the unused are all alike
    able = set(allowed.get(v, [*named.intersection(colors), *new]))
    able -= {given.get(u) for u in things[v]}
    return any(can_color(things, colors, allowed, given | {v: color}) for color in able)


@pytest.mark.parametrize("edges", [False, True])
@pytest.mark.parametrize("distance", [1, 2])
@pytest.mark.parametrize("kind", ["free", "fixed", "lists"])
@pytest.mark.parametrize("decide", [False, True])
def test_against_brute_force(edges, distance, kind, decide):
    for seed in range(12):
        rng = random.Random(f"{seed} {edges} {distance} {kind} {decide}")
        graph = as_networkx(random_graph(rng.randrange(10**6), 3, 6, 0.45))
        things = conflicts(graph, edges, distance)
        sizes = {"free": [], "fixed": [1], "lists": [1, 2, 2, 3]}[kind]
        some = [v for v in things if sizes and rng.random() < 0.5]
        allowed = {v: rng.sample("abc", rng.choice(sizes)) for v in some}
        named = sorted(set().union(*allowed.values()))
        colors = max(1, len(named)) + rng.randrange(3) if decide else None
        asked = {"edges": edges, "distance": distance, "allowed": allowed, "colors": colors}
        result = chromatic_bounds(graph, **asked)

        def suffice(k, things=things, named=named, allowed=allowed):
            return k >= len(named) and can_color(things, [*named, *range(k)][:k], allowed)

        least = next((k for k in range(len(things) + 1) if suffice(k)), None)
        choice = any(len(options) > 1 for options in allowed.values())
        if choice or least is None:
            assert result.colorable == suffice(colors or len(named))
            assert bool(result.coloring) == result.colorable and result.lower is None
        elif decide:
            assert result.colorable == suffice(colors) and result.lower <= least <= result.upper
        else:
            assert (result.colorable, result.certified, result.upper) == (None, least, least)
        if result.coloring:
            color = {tuple(sorted(t)) if edges else t: c for t, c in result.coloring.items()}
            assert set(color) == set(things) and len(set(color.values())) == result.upper
            assert all(color[u] != color[v] for u, v in things.edges)
            assert all(color[v] in options for v, options in allowed.items())
            assert not result.colorable or result.upper <= (colors or len(named))
        verdict = verify_certificate(graph, result.certificate, **asked)
        assert (verdict.status, verdict.colorable) == ("valid", result.colorable)
        if edges or distance > 1 or allowed:
            assert result.certificate["version"] == 3
            assert verify_certificate(graph, result.certificate).status == "rejected"


def test_edges_never_take_more_than_the_largest_degree_and_one():
    graphs = [Graph.from_networkx(nx.complete_graph(n)) for n in range(12)]
    graphs += [Graph.from_networkx(nx.random_regular_graph(5, 30, seed)) for seed in range(30)]
    for graph in graphs + [random_graph(seed, 2, 25) for seed in range(200)]:
        colors = color_edges(graph)
        at_ends = {
            (v, c) for edge, c in zip(graph.edges.tolist(), colors, strict=True) for v in edge
        }
        assert len(at_ends) == 2 * graph.m
        assert max(colors, default=0) <= graph.degrees.max(initial=0)
    assert chromatic_bounds(nx.complete_graph(31), edges=True, time_limit=1e-6).upper == 31


@pytest.mark.parametrize(
    ("graph", "colors", "edge_class"),
    [(nx.petersen_graph(), 4, 2), (nx.complete_graph(7), 7, 2), (nx.complete_graph(8), 7, 1)],
)
def test_the_class(graph, colors, edge_class):
    result = chromatic_bounds(graph, edges=True)
    assert (result.certified, result.upper, result.edge_class) == (colors, colors, edge_class)


def test_the_search_ends_as_soon_as_it_is_decided():
    """Neither problem is hard, and χ is out of reach."""
    for colors in 9, 45:
        bounds, finished = find_bounds(
            gnp(300, 0.5), Deadline(100), criterion=StoppingCriterion(colors)
        )
        assert finished and not bounds.certified <= colors < bounds.upper
        assert bounds.certified < bounds.upper


def latin_square(order, seed, holes):
    """The rook's graph, with givens that clash with no other. Not all can be completed."""
    rng, graph, given = (
        random.Random(seed),
        nx.cartesian_product(*[nx.complete_graph(order)] * 2),
        {},
    )
    for cell in rng.sample(list(graph), order * order - holes):
        if able := sorted(set(range(order)) - {given.get(other) for other in graph[cell]}):
            given[cell] = rng.choice(able)
    return graph, given


def test_refutations_with_full_cliques_are_checked_and_true():
    proved = 0
    for seed in range(60):
        graph, given = latin_square(5, seed, 15)
        own = Graph.from_networkx(graph)
        lists = {own.labels.index(cell): {str(color)} for cell, color in given.items()}
        problem = DerivedProblem.of(own, Problem(lists=lists, colors=5))
        state = SearchState(problem.graph, criterion=StoppingCriterion(5, tuple(problem.anchor)))
        list(prover.anchored(state))
        if state.refutations:
            list(prover.certify(state))
        truth = can_color(graph, range(5), {cell: [color] for cell, color in given.items()})
        assert (state.bounds.upper == 5, state.bounds.certified > 5) == (truth, not truth)
        if state.bounds.proof:
            proved += bool(state.bounds.proof.record.full)
            instance = Instance.of("g", Reading(own, "networkx"), problem.original)
            run = run_alone(instance, Bound(BoundOptions(start=state.bounds)), InlineExecutor())
            assert (
                admit(Job(0, instance, Bound(BoundOptions())), Result(0, 0, run, stored=True)).run
                is run
            )
    assert proved > 5


def test_a_quasigroup_with_holes_is_completed():
    order, rng = 18, random.Random(1)
    graph = nx.cartesian_product(*[nx.complete_graph(order)] * 2)
    given = {(i, j): (i + j) % order for i, j in rng.sample(list(graph), 200)}
    result = chromatic_bounds(graph, allowed=given, colors=order)
    assert result.colorable and given.items() <= result.coloring.items()


WRONG = [
    ({"problem": None}, "another problem"),
    ({"colorable": False}, "does not follow"),
    ({"lower": 3}, "does not follow"),
    ({"color_names": ["b", "a"]}, "does not follow"),
]


@pytest.mark.parametrize(("change", "reason"), WRONG)
def test_validation_holds_the_answer_against_the_problem(change, reason):
    read = Reading(Graph.from_edges(3, [(0, 1), (1, 2)]), "dimacs")
    instance = Instance.of("g", read, Problem(lists={0: {"a"}, 1: {"a", "b"}}))
    job = Job(0, instance, Bound(BoundOptions()))
    run = run_alone(instance, job.experiment, InlineExecutor())
    names = run.color_names[::-1] if "color_names" in change else run.color_names
    wrong = replace(run, **change | {"color_names": names})
    assert run.colorable and reason in admit(job, Result(0, 0, wrong)).run.note


def test_the_gate_does_not_trust_the_way_back(monkeypatch):
    monkeypatch.setattr(DerivedProblem, "answer", lambda *_: ([0, 1], ["b", "a"]))
    with pytest.raises(RuntimeError, match="does not do what was asked"):
        chromatic_bounds(nx.path_graph(2), allowed={0: "a"})


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"allowed": {9: 1}}, "no vertex 9"),
        ({"allowed": {0: None}}, "leave the key out"),
        ({"allowed": 3}, "a path or a dict"),
        ({"allowed": {0: 1}, "edges": True}, "a pair of nodes"),
        ({"allowed": {(0, 2): 1}, "edges": True}, "no edge joins 0 and 2"),
        ({"colors": 0}, "colors must be"),
        ({"distance": 1.5}, "distance must be"),
    ],
)
def test_refusals(asked, words):
    with pytest.raises(InputError, match=words):
        chromatic_bounds(nx.path_graph(3), **asked)


def test_an_empty_list_is_a_no_with_a_certificate():
    for colors, graph in itertools.product([None, 2], [nx.path_graph(3)]):
        result = chromatic_bounds(graph, allowed={1: []}, colors=colors)
        verdict = verify_certificate(graph, result.certificate, allowed={1: []}, colors=colors)
        assert (result.colorable, verdict.status, verdict.colorable) == (False, "valid", False)
