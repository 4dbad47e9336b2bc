import numpy as np
import pytest
from oracles import finish, heaviest_stable_set, random_graph

from fdcuts_cli.algorithms.stable import capacity, exact
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.algorithms.stable.partition import Singletons
from fdcuts_cli.graphs.constructed import gnp


@pytest.fixture(autouse=True)
def stop_and_resume_often(monkeypatch):
    monkeypatch.setattr(exact, "TIME_SLICE", 2e-5)


def assert_finds(graph, weights, expected):
    for floor in 0, expected - 1:
        found = finish(exact.heaviest_stable_set(graph.matrix(), weights, floor))
        assert (found.weight, weights[found.members].sum()) == (expected, expected)
        assert found.proved
        assert graph.subgraph(found.members).m == 0


def random_weights(seed, n):
    return np.random.default_rng(seed).integers(1, [2, 9, 10**9, 50][seed % 4], n)


@pytest.mark.parametrize("seed", range(30))
def test_against_networkx(seed):
    graph = random_graph(seed, 1, 30) if seed % 3 else random_graph(seed, 60, 135, 0.75)
    weights = random_weights(seed, graph.n)
    assert_finds(graph, weights, heaviest_stable_set(graph, dict(enumerate(weights.tolist()))))


@pytest.mark.parametrize("n", [128, 129, 191, 192, 193, 330])
def test_against_networkx_on_either_side_of_the_narrowed_size(n):
    graph, weights = gnp(n, 0.85, n), random_weights(n, n)
    weights[-1] = 10**10  # so that the last vertex is needed
    assert_finds(graph, weights, heaviest_stable_set(graph, dict(enumerate(weights.tolist()))))


@pytest.mark.parametrize("seed", range(12))
def test_a_planted_set_is_found_wherever_it_lies(seed):
    """Its subtree is narrowed below the root, where the vertices are renumbered by degree."""
    adjacent = gnp(420, 0.6, seed).matrix()
    planted = np.random.default_rng(seed).choice(420, 15, replace=False)
    adjacent[np.ix_(planted, planted)] = False
    found = finish(exact.heaviest_stable_set(adjacent, np.ones(420), 14, stop_if_beaten=True))
    assert len(found.members) >= 15
    assert not adjacent[np.ix_(found.members, found.members)].any()


@pytest.mark.parametrize("seed", range(20))
def test_a_proof_in_parts_offers_only_true_capacities(seed, monkeypatch):
    monkeypatch.setattr(capacity, "_FIRST_PART", 1)
    graph, weights = gnp(30, 0.6, seed), np.random.default_rng(seed).integers(5, 9, 30)
    true = heaviest_stable_set(graph, dict(enumerate(weights.tolist())))
    for claimed in true - 1, true:
        best, offered = Incumbent(graph, Singletons(graph), rounded=True), []
        best.on_change = lambda best=best, offered=offered: offered.append(best.weighting)
        heavier = finish(capacity.prove(best, np.arange(30), graph.matrix(), weights, claimed))
        assert weights[heavier].sum() == (true if claimed < true else 0)
        for one in offered:
            assert (
                heaviest_stable_set(graph, dict(zip(one.vertices, one.weights, strict=True)))
                <= one.capacity
            )
    assert len(offered) > 2 and len(offered[-1].vertices) == 30
