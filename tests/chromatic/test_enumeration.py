"""The prover that lists stable sets, against brute force and the checker."""

import json
import logging
import math
from dataclasses import replace
from itertools import combinations, islice

import numpy as np
import pytest
from oracles import ROOT, finish, random_graph, shuffled

from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch, run_schedule
from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.enumeration.check import check_enumeration
from fdcuts_cli.chromatic.enumeration import prover, sets
from fdcuts_cli.chromatic.enumeration.lp_tree import LpTree
from fdcuts_cli.chromatic.enumeration.plain import PlainTree
from fdcuts_cli.chromatic.schedule.table import all_searches
from fdcuts_cli.chromatic.search import search_graph
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.certificate import Certificate
from fdcuts_cli.records.codec import from_json, to_json

SAMPLE = ROOT / "tests/samples/certificate-v2-listing.json"


def queens(side):
    squares = list(enumerate(divmod(v, side) for v in range(side * side)))
    pairs = combinations(squares, 2)
    edges = [
        (u, v) for (u, (a, b)), (v, (c, d)) in pairs if a == c or b == d or abs(a - c) == abs(b - d)
    ]
    return Graph.from_edges(side * side, edges)


def colorable(graph, k, colors=()):
    if len(colors) == graph.n:
        return True
    taken = {colors[u] for u in graph.neighbors[len(colors)] if u < len(colors)}
    free = set(range(min(k, max(colors, default=-1) + 2))) - taken
    return any(colorable(graph, k, (*colors, color)) for color in free)


def answer(graph, k, *kinds):
    """True for a colouring, False for a proof that the checker accepts, and else None."""
    state, proofs = SearchState(graph), []
    state.offer = proofs.append
    finish(prover.attempt(state, k, *kinds))
    for proof in proofs:
        assert (
            check_enumeration(graph, to_json(proof.record), Clock(600)).bound
            == proof.bound
            == k + 1
        )
        return False
    return state.coloring.size <= k or None


@pytest.mark.parametrize("kind", [PlainTree, LpTree])
def test_each_tree_agrees_with_brute_force(kind, monkeypatch):
    monkeypatch.setattr(prover, "_ORDER_TRIES", 1)
    for seed in range(1000):
        graph = random_graph(seed + 1000 * (kind is LpTree), 7, 14, 0.3 + seed % 6 / 10)
        chi = next(k for k in range(1, graph.n + 1) if colorable(graph, k))
        assert answer(graph, chi, [kind]) is True
        assert chi < 2 or answer(graph, chi - 1, [kind]) is False


@pytest.mark.parametrize("n", range(40, 76, 5))
def test_deeper_lp_trees_end_in_a_checked_proof_or_a_colouring(n):
    graph, k = gnp(n, 0.5 + n % 2 * 0.3), 5
    while (found := answer(graph, k, [LpTree])) is False:
        k += 1
    assert found is True


@pytest.mark.parametrize(("side", "enough"), [(9, False), (10, False), (11, True)])
def test_queens(side, enough):
    assert answer(shuffled(queens(side), 1), side) is enough


def test_a_tree_without_its_proof_gives_colourings_alone(monkeypatch):
    monkeypatch.setattr(PlainTree, "most_words", 0)
    assert answer(queens(9), 9, [PlainTree]) is None
    assert answer(queens(11), 11, [PlainTree]) is True
    monkeypatch.setattr(LpTree, "most_words", 0)
    assert answer(queens(9), 9, [LpTree]) is None


def test_it_goes_on_to_the_next_k_and_tells_how_far_it_got(caplog):
    state = SearchState(queens(6))
    with caplog.at_level(logging.DEBUG, prover.__name__):
        finish(
            run_schedule(
                [
                    ActiveSearch(entry, state)
                    for entry in all_searches(search_graph)
                    if entry.name == "enumeration"
                ]
            )
        )
    assert (state.bounds.certified, state.bounds.upper) == (7, 7)
    assert "6 colours, 4 sets, plain tree" in caplog.text and "100% done" in caplog.text


@pytest.mark.parametrize(("n", "p", "k"), [(250, 0.5, 26), (250, 0.1, 6), (500, 0.9, 123)])
def test_a_hopeless_graph_costs_next_to_nothing(n, p, k):
    assert math.fsum(prover.attempt(SearchState(gnp(n, p)), k)) < 0.1


def test_a_large_graph_is_shrunk_only_if_its_core_is_small(monkeypatch):
    n = 110_000
    path = np.arange(n - 1)[:, None] + [0, 1]
    state = SearchState(Graph.from_edges(n, np.vstack([path, [(0, 4)]])))
    list(islice(prover.search(state), 50))
    assert state.bounds.certified == 3
    monkeypatch.delattr(prover, "shrink")
    state = SearchState(Graph.from_edges(n, np.vstack([path, [(0, n - 2)]])))
    list(islice(prover.search(state), 50))
    assert state.bounds.certified == 2


def test_an_enumeration_says_when_it_looks_long(monkeypatch):
    def looks():
        state = SearchState(queens(10))
        return {state.looks_long["enumeration"] for _ in prover.attempt(state, 10, [PlainTree])}

    assert looks() == {False}
    with monkeypatch.context() as patch:
        patch.setattr(prover, "_QUICK_ENUMERATION", 0)
        assert looks() == {False, True}
    monkeypatch.setitem(prover._PATIENCE, "plain", (0, 0, 0))
    assert looks() == {False, True}


def test_the_number_of_sets_is_capped(monkeypatch):
    monkeypatch.setattr(sets, "MOST_SETS", 351)
    assert answer(queens(9), 9) is None


def test_the_stored_sample_opens_and_verifies(fdcuts):
    document = json.loads(SAMPLE.read_text())
    assert to_json(from_json(Certificate, document)) == document
    assert from_json(Certificate, document).proof.listing.sets == 352
    assert fdcuts("verify queen9_9", SAMPLE).stdout.startswith("valid: 10 ≤ χ ≤ 10")


def test_the_colouring_gives_way_only_to_a_quick_enumeration_that_decides_the_last_colour():
    (share,) = (
        entry.share
        for entry in all_searches(search_graph)
        if entry.name == "coloring" and entry.member == "second"
    )

    def shares(upper):
        state = SearchState(queens(6))
        state.best.offer_clique(range(6))
        state.bounds = replace(state.bounds, upper=upper)
        return {share(state) for _ in prover.search(state)}, state.looks_long

    assert shares(8) == ({4}, {})
    assert shares(7) == ({0.4}, {})
