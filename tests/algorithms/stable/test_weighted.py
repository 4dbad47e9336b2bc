from fractions import Fraction

import networkx as nx
import pytest
from oracles import (
    as_networkx,
    finish,
    fractional_chromatic_number,
    heaviest_stable_set,
    random_graph,
    shuffled,
)

from fdcuts_cli.algorithms.stable import exact as stable_exact
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.algorithms.stable.max_clique import find_clique
from fdcuts_cli.algorithms.stable.partition import Singletons
from fdcuts_cli.graphs.constructed import kneser
from fdcuts_cli.graphs.generators import mycielski
from fdcuts_cli.relaxation.cuts.weighted import find_weighting
from fdcuts_cli.support.deadline import Deadline


@pytest.mark.parametrize("seed", range(12))
def test_the_exact_clique_search_needs_no_help(seed, monkeypatch):
    monkeypatch.setattr("fdcuts_cli.algorithms.stable.max_clique._LOCAL_VERTICES", 1)
    graph = random_graph(seed, 20, 60, 0.1 + seed / 20)
    best = Incumbent(graph, Singletons(graph), rounded=True)
    finish(find_clique(best))
    assert len(best.clique) == nx.max_weight_clique(as_networkx(graph), None)[1]


@pytest.mark.parametrize("seed", range(30))
def test_the_ratio_is_the_fractional_chromatic_number(seed):
    graph = random_graph(seed, 10, 34, 0.25 + seed / 50)
    (found,), complete = find_weighting(graph, Deadline())
    weights = dict(zip(found.vertices, found.weights, strict=True))
    assert complete
    assert heaviest_stable_set(graph, weights) == found.capacity
    assert float(found.ratio) == pytest.approx(fractional_chromatic_number(graph), rel=1e-5)


@pytest.mark.parametrize("seed", range(6))
def test_a_set_that_only_rounding_made_heavier_does_not_end_the_search(seed, monkeypatch):
    monkeypatch.setattr(stable_exact, "TIME_SLICE", 1e-6)  # stop when beaten, as on large graphs
    graph = random_graph(seed, 65, 75, 0.6)
    (found,), complete = find_weighting(graph, Deadline())
    assert complete
    assert float(found.ratio) == pytest.approx(fractional_chromatic_number(graph), rel=1e-5)


@pytest.mark.parametrize(
    ("graph", "ratio"),
    [(mycielski(3), "29/10"), (shuffled(mycielski(4), 1), "941/290"), (kneser(7, 3), "7/3")],
)
def test_known_fractions(graph, ratio):
    assert find_weighting(graph, Deadline())[0][0].ratio == Fraction(ratio)
