"""The search for towers, alone: what it finds, and that all it claims is true."""

import random
from itertools import combinations

import pytest
from oracles import chromatic_number, random_graph, shuffled
from proofs import honest, said
from towers import stack, tower

from fdcuts_cli.chromatic.certificate import proof_of
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.chromatic.towers import prover
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.generators import insertions
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.codec import to_json


def proved(graph):
    """The bound and the certificate's version, once the checker has agreed."""
    state = SearchState(graph)
    state.coloring.offer_greedy()
    for _ in prover.search(state):
        pass
    proof, bound = proof_of(state.bounds), state.bounds.certified
    fields = to_json(proof) | {"version": proof.version, "certified": bound}
    assert said(graph, honest(graph, [1], 1) | fields).startswith("valid")
    return bound, proof.version


LEVELS = {1: (4, 5, 6), 2: (3, 4, 5), 3: (3, 4, 5), 4: (3, 4)}


@pytest.mark.parametrize(("k", "level"), [(k, level) for k in LEVELS for level in LEVELS[k]])
def test_the_insertions_graphs_are_closed(k, level):
    assert proved(shuffled(insertions(k, level), level)) == (level + 1, 2)


@pytest.mark.parametrize("seed", range(60))
def test_mixed_heights(seed):
    rng = random.Random(seed)
    shape, size = rng.choice(
        [("clique", 3), ("clique", 4), ("clique", 6), ("cycle", 5), ("cycle", 9)]
    )
    heights = [rng.randrange(4) for _ in range(rng.randint(1, 3))]
    bound = (size if shape == "clique" else 3) + len(heights)
    graph = shuffled(tower(shape, size, heights)[0], seed)
    assert proved(graph) == (bound, 1 if max(heights) <= 1 else 2)


@pytest.mark.parametrize("seed", range(10))
def test_a_tower_inside_a_larger_graph(seed):
    rng, inner = random.Random(seed), tower("cycle", 7, [2, 3])[0]
    n, edges = inner.n, inner.edges.tolist()
    for v in rng.sample(range(n), 40):  # dominated vertices
        around = inner.around(v).tolist()
        edges += [(n, u) for u in rng.sample(around, max(4, len(around) - 1))]
        n += 1
    for _ in range(300):  # trees, and other vertices of low degree
        edges += [(n, u) for u in rng.sample(range(n), rng.randint(1, 3))]
        n += 1
    edges += [(n + u, n + v) for u, v in gnp(60, 0.12, seed).edges.tolist()] + [(0, n)]
    assert proved(shuffled(Graph.from_edges(n + 60, edges), seed))[0] == 5


@pytest.mark.parametrize("seed", range(5))
def test_stray_edges(seed):
    rng, graph = random.Random(seed), insertions(1, 5)
    strays = [rng.sample(range(graph.n), 2) for _ in range(graph.m // 20)]
    assert proved(Graph.from_edges(graph.n, graph.edges.tolist() + strays))[0] == 6


@pytest.mark.parametrize("chord", [(0, 3), (0, 4), (2, 5)])
def test_a_cycle_with_a_chord_is_not_written_in_version_1(chord):
    graph = tower("cycle", 9, [1])[0]
    assert proved(Graph.from_edges(graph.n, [*graph.edges.tolist(), chord])) == (4, 2)


def test_the_look_alike_gets_no_more_than_it_needs():
    edges = [(u, v) for u, v in combinations(range(7), 2) if v - u not in (1, 6)]
    graph = stack(7, edges, [2])[0]
    assert proved(graph)[0] == 4


def test_it_never_exceeds_brute_force():
    reached = 0
    for seed in range(2000):
        graph = random_graph(seed, 4, 8, density=0.3 + seed % 5 / 10)
        bound, needed = proved(graph)[0], chromatic_number(graph)
        assert bound <= needed
        reached += bound == needed
    assert reached > 1900


def test_it_gives_up_in_time_slices_and_repeats_itself():
    def slice_costs():
        state = SearchState(gnp(200, 0.5))
        state.coloring.offer_greedy()
        return list(prover.search(state))

    first = slice_costs()
    assert first == slice_costs()
    assert max(first) < 0.05 and sum(first) < prover._MOST_SECONDS
