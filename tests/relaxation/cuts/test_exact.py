"""Exact cuts and antiwebs, against known values and against every colouring."""

import random
from fractions import Fraction
from itertools import combinations, product
from typing import Any

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from fdcuts_cli import find_cuts
from fdcuts_cli.graphs.bitsets import int_rows
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.cuts.exact import best_pair as pairs
from fdcuts_cli.relaxation.cuts.exact.cheap_colorings import CheapColorings
from fdcuts_cli.relaxation.cuts.exact.family import exact_groups
from fdcuts_cli.relaxation.cuts.least_sum import least_sum_coloring
from fdcuts_cli.relaxation.cuts.separators.exact import separator
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.relaxation.structures.structure import StatedCut
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.gave_up import GaveUp

VERTEX = ProvedWeighting.uniform("clique", [0], 1)


def colorings(graph: Graph) -> Any:
    """Every colouring in which no colour is above its vertex's degree, as the best ones are."""
    every = np.array(list(product(*(range(d + 1) for d in graph.degrees))))
    return every[(every[:, graph.edges[:, 0]] != every[:, graph.edges[:, 1]]).all(axis=1)]


def deepest(graph: Graph, point: Any) -> float:
    rows = np.pad(point - colorings(graph), ((0, 0), (0, 1)), constant_values=1)
    cost, total = [0] * graph.n + [-1], [[1] * graph.n + [0]]
    bounds = [(0, None)] * graph.n + [(None, None)]
    return float(-linprog(cost, rows, np.zeros(len(rows)), total, [1], bounds).fun)


def is_tight(graph: Graph, cut: Any) -> bool:
    return bool((colorings(graph)[:, cut.vertices] @ cut.weights).min() == cut.rhs)


def small_graphs(count: int) -> list[Graph]:
    return [Graph.from_networkx(nx.gnp_random_graph(7, 0.45, seed)) for seed in range(count)]


@pytest.mark.parametrize(
    ("graph", "bound", "total"),
    [
        (nx.cycle_graph(5), 2.6, 5),
        (nx.petersen_graph(), 2.8, 10),
        (nx.mycielski_graph(4), 3.0857, 70),
        (nx.mycielski_graph(5), 3.5184, 652),
        (nx.kneser_graph(7, 2), 4.2381, 21),
        (nx.disjoint_union_all([nx.cycle_graph(7), *[nx.petersen_graph()] * 6]), 2.8, 10),
    ],
)
def test_the_best_pair_in_any_numbering(graph: Any, bound: float, total: int) -> None:
    for seed in range(3):
        shuffled = nx.empty_graph(random.Random(seed).sample(list(graph), len(graph)))
        shuffled.add_edges_from(graph.edges)
        (best,) = find_cuts(shuffled, "exact")
        assert round(float(best.bound), 4) == bound
        assert sum(best.weights.values()) <= total


def test_the_best_pair_agrees_with_the_lp_over_all_colorings() -> None:
    for graph in small_graphs(25):
        cut, complete = pairs.best_pair(graph, VERTEX, Deadline())
        assert complete is True and isinstance(cut, StatedCut) and is_tight(graph, cut)
        assert cut.rhs / cut.total == pytest.approx(deepest(graph, 0))


def test_the_compiled_search_agrees_with_the_recursion() -> None:
    rng = np.random.default_rng(0)
    for seed in range(60):
        graph = Graph.from_networkx(nx.gnp_random_graph(14, rng.random(), seed))
        weights, search = rng.integers(0, 6, graph.n), CheapColorings(int_rows(graph))
        least, _ = least_sum_coloring(graph, weights.tolist(), Deadline())
        found: Any = search.below(weights, least + 0.5, 10**7)
        assert set(found @ weights) == {least}
        assert (found[:, graph.edges[:, 0]] != found[:, graph.edges[:, 1]]).all()
        assert np.shape(search.below(weights, least - 0.5, 10**7)) == (0, graph.n)  # type: ignore[arg-type]


def test_a_large_graph_is_searched_in_part_and_beats_weighted() -> None:
    graph = nx.petersen_graph()
    graph.add_edges_from((10 + u, 10 + v) for u, v in nx.circulant_graph(44, [1, 5, 13]).edges)
    graph.add_edge(0, 10)
    with pytest.warns(UserWarning, match="only small subgraphs were tried"):
        (best,) = find_cuts(graph, "exact", time_limit=None)
    assert best.bound >= Fraction(14, 5) > find_cuts(graph, "weighted")[0].bound


def test_it_stops_where_the_bound_meets_a_coloring(monkeypatch: pytest.MonkeyPatch) -> None:
    monkeypatch.delattr(pairs, "shrink")
    assert find_cuts(nx.grid_2d_graph(9, 9), "exact")[0].bound == 2


def test_the_start_stands_when_time_or_steps_run_out(monkeypatch: pytest.MonkeyPatch) -> None:
    graph = Graph.from_networkx(nx.petersen_graph())
    assert pairs.best_pair(graph, VERTEX, Deadline(0)) == (VERTEX, False)
    monkeypatch.setattr(pairs, "_STEPS", 1)
    best, complete = pairs.best_pair(graph, VERTEX, Deadline())
    assert best == VERTEX and isinstance(complete, GaveUp)


def test_domains() -> None:
    graph = nx.petersen_graph()
    assert find_cuts(graph, "exact", domain=[0, 2, 4])[0].inequalities[0].rhs == 18
    with pytest.raises(InputError, match="exact cuts need a domain that is evenly spaced"):
        find_cuts(nx.cycle_graph(5), "exact:x", domain=[0, 1, 4])


@pytest.mark.parametrize("minimize", ["colors", "sum"])
@pytest.mark.parametrize("n", [0, 40])
def test_graphs_without_edges(n: int, minimize: str) -> None:
    searches = Searches(Graph.from_edges(n, []), minimize=minimize)
    assert all(group.support == 1 for group in exact_groups(searches))
    assert not list(separator(searches)(np.zeros(n), Deadline()))


def test_tiles_are_tight_and_cover_every_vertex_with_an_edge() -> None:
    for graph in small_graphs(10):
        cuts = [next(g.members()) for g in exact_groups(Searches(graph, minimize="sum"))]
        assert all(is_tight(graph, cut) for cut in cuts)
        assert {v for cut in cuts for v in cut.vertices} == set(graph.edges.ravel().tolist())


def test_the_separator_cuts_off_points_outside_the_hull_and_no_others() -> None:
    rng, outside = np.random.default_rng(0), 0
    for graph in small_graphs(25):
        point = rng.uniform(0.3, 1.8, graph.n)
        cuts = list(separator(Searches(graph))(point, Deadline()))
        for cut in cuts:
            assert isinstance(cut, StatedCut) and is_tight(graph, cut)
            assert point[list(cut.vertices)] @ cut.weights < cut.rhs
        assert len(set(map(repr, cuts))) == len(cuts)  # a subgraph is tried once in a call
        if deepest(graph, point) > 0.02:
            outside += 1
            assert cuts
    assert 5 < outside < 25


def test_the_separator_rests_once_the_least_sum_is_reached() -> None:
    graph, point = Graph.from_networkx(nx.cycle_graph(5)), np.array([4.0, 0, 0, 0, 0])
    assert list(separator(Searches(graph))(point, Deadline()))
    assert not list(separator(Searches(graph, minimize="sum"))(point, Deadline()))
    assert list(separator(Searches(graph, minimize="sum"))(0.9 * point, Deadline()))


@pytest.mark.parametrize(("q", "r"), [(7, 2), (8, 3), (10, 3), (10, 4), (13, 5), (23, 4)])
def test_an_antiweb_is_found_with_its_true_right_hand_side(q: int, r: int) -> None:
    graph = nx.circulant_graph(q, range(1, r))
    shuffled = nx.empty_graph(random.Random(q).sample(range(q), q))
    shuffled.add_edges_from(graph.edges)
    (found,) = (s for s in find_cuts(shuffled, "antiweb") if s.parameters == {"q": q, "r": r})
    assert found.title == f"antiweb, the complement of W({q}, {r})"
    least, _ = least_sum_coloring(Graph.from_networkx(graph), [1] * q, Deadline())
    assert found.inequalities[0].rhs == least


def test_antiwebs_in_a_random_graph_have_their_edges() -> None:
    graph = nx.gnp_random_graph(13, 0.65, seed=1)
    found = find_cuts(graph, "antiweb")
    assert any(s.parameters["r"] > 2 for s in found)
    for structure in found:
        q, r = structure.parameters["q"], structure.parameters["r"]
        for (i, u), (j, v) in combinations(enumerate(structure.weights), 2):
            assert r <= j - i <= q - r or graph.has_edge(u, v)
