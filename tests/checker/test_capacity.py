"""The search for a stable set above the capacity, and its limits."""

import random
from itertools import combinations, count
from types import SimpleNamespace

import numpy as np
import pytest
from proofs import honest, judged, ring, said

from fdcuts_cli.checker import clock as checker
from fdcuts_cli.checker import heavier_set
from fdcuts_cli.graphs.graph import Graph


def stable_sets(graph, candidates):
    yield []
    for place, v in enumerate(candidates):
        later = [u for u in candidates[place + 1 :] if u not in graph.neighbors[v]]
        yield from ([v, *rest] for rest in stable_sets(graph, later))


def weighted_graph(seed, n, density):
    """A random graph, its weights, and the weight of its heaviest stable set by brute force."""
    rng = random.Random(seed)
    graph = Graph.from_edges(n, [e for e in combinations(range(n), 2) if rng.random() < density])
    weights = [rng.randint(1, [2, 9, 2**40][seed % 3]) for _ in range(n)]
    return graph, weights, max(sum(weights[v] for v in s) for s in stable_sets(graph, range(n)))


def slices(graph, weights, capacity):
    return heavier_set.look_for_heavier_set(graph.matrix(), weights, capacity)


def set_slice(monkeypatch, nodes):
    explore = heavier_set._explore
    monkeypatch.setattr(heavier_set, "_explore", lambda *state: explore(*state[:-1], nodes))


@pytest.mark.parametrize(
    ("seed", "n", "density"),
    [
        *((seed, 5 + seed // 2, 0.4) for seed in range(15)),
        *((seed, n, 0.9) for seed, n in enumerate([63, 64, 65, 100])),
        (4, 135, 0.93),
    ],
)
def test_the_search_agrees_with_brute_force(seed, n, density):
    graph, weights, heaviest = weighted_graph(seed, n, density)
    found = next(filter(None, slices(graph, weights, heaviest - 1)))
    assert sum(weights[v] for v in set(found)) == heaviest
    assert graph.subgraph(found).m == 0
    assert not any(slices(graph, weights, heaviest))


def test_the_heavier_set_is_named_in_the_graph_s_numbers():
    weighting = {"weights": [5, 1, 4], "vertices": [6, 3, 2]}
    assert judged(ring(7), capacity=9, **weighting) == "valid: 2 ≤ χ ≤ 7"
    verdict = judged(ring(7), capacity=8, **weighting)
    assert verdict == "rejected: the stable set [2, 6] weighs 9, over the capacity 8"


def test_the_search_goes_as_deep_as_the_graph():
    assert sorted(next(slices(Graph.from_edges(4, []), [1] * 4, 3))) == [0, 1, 2, 3]


@pytest.mark.parametrize(("cliques", "size"), [(4, 3), (3, 23)])
def test_cliques_that_fit_the_capacity_need_no_branching(monkeypatch, cliques, size):
    set_slice(monkeypatch, 1)
    n = cliques * size
    pairs = combinations(range(n), 2)
    graph = Graph.from_edges(n, [(u, v) for u, v in pairs if (u - v) % cliques == 0])
    assert list(slices(graph, [3] * n, 3 * cliques)) == [[]] * n  # the root's branches alone


def test_the_search_resumes_where_a_time_slice_ended(monkeypatch):
    graph, weights, heaviest = weighted_graph(1, 16, 0.3)
    counts = []
    for nodes in 1, 4:
        with monkeypatch.context() as patch:
            set_slice(patch, nodes)
            counts.append(len(list(slices(graph, weights, heaviest))))
    assert counts[1] == counts[0] // 4 > 0


def test_a_time_slice_that_ends_on_a_set_at_the_capacity_has_found_nothing(monkeypatch):
    set_slice(monkeypatch, 1)
    assert list(slices(Graph.from_edges(2, [(0, 1)]), [5, 5], 5)) == [[], []]


def test_later_branches_leave_out_the_vertices_already_tried(monkeypatch):
    """The root has six branches, and only the first meets the whole 5-cycle and branches again."""
    set_slice(monkeypatch, 1)
    graph = Graph.from_edges(6, ring(5).edges)  # the vertex 5 stands alone, and is tried first
    assert len(list(slices(graph, [1] * 6, 3))) == 6 + 1


@pytest.mark.parametrize(("n", "nodes"), [(1, 2_000_001), (63, 31_747), (128, 5_209)])
def test_a_time_slice_is_two_million_word_operations(monkeypatch, n, nodes):
    asked = []
    monkeypatch.setattr(heavier_set, "_explore", lambda *state: asked.append(state[-1]) or -1)
    assert list(heavier_set.look_for_heavier_set(np.zeros((n, n), bool), [1] * n, n)) == []
    assert asked == [nodes]


def test_the_time_limit_runs_from_the_end_of_the_first_time_slice(monkeypatch):
    clock = SimpleNamespace(now=0, monotonic=lambda: clock.now)

    def a_second_each(*problem):
        for clock.now in count(100):
            yield []

    monkeypatch.setattr(checker, "time", clock)
    monkeypatch.setattr(heavier_set, "look_for_heavier_set", a_second_each)
    assert said(ring(5), honest(ring(5), [1] * 5, 2), time_limit=7) == (
        "undecided: all else holds, but the time limit came before the capacity was checked"
    )
    assert clock.now == 107


def test_a_weighting_too_large_to_search_is_undecided(monkeypatch):
    monkeypatch.setattr(Graph, "matrix", lambda graph: None)
    monkeypatch.setattr(heavier_set, "look_for_heavier_set", lambda *problem: [])
    graph = Graph.from_edges(20_001, [])
    assert judged(graph, [1] * 20_000, 20_000) == "valid: 1 ≤ χ ≤ 20001"
    assert judged(graph, [1] * 20_001, 20_001) == (
        "undecided: all else holds, but a weighting of over 20,000 vertices is too large to search"
    )
