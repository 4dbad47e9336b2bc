import numpy as np
import pytest
from oracles import finish

from fdcuts_cli.algorithms.coloring import extraction, tabu
from fdcuts_cli.algorithms.coloring.best import BestColoring
from fdcuts_cli.algorithms.coloring.memetic import cross, evolve
from fdcuts_cli.algorithms.coloring.tabucol import TabuCol
from fdcuts_cli.algorithms.scheduler.time_slices import at_most
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.controls import Controls


def conflicts(graph, colors):
    return int((colors[graph.edges[:, 0]] == colors[graph.edges[:, 1]]).sum())


def planted(n, k, p=0.5, seed=0):
    classes, edges = np.random.default_rng(seed).permutation(n) % k, gnp(n, p, seed).edges
    return Graph.from_edges(n, edges[classes[edges[:, 0]] != classes[edges[:, 1]]])


def within(search):
    return finish(at_most(5, search))


@pytest.mark.parametrize(
    ("n", "p", "k"),
    [(3, 1, 1), (9, 0.5, 2), (64, 0.5, 8), (130, 0.9, 32), (150, 0.9, 33), (400, 0.02, 3)],
)
@pytest.mark.parametrize("moves", [0, 7, 9000])
@pytest.mark.parametrize("tenure", [10, 10_000])
def test_the_kernel_counts_conflicts_rightly(n, p, k, moves, tenure):
    graph, colors = gnp(n, p, n), np.random.default_rng(k).integers(-1, k, n)
    best, fewest, _ = TabuCol(graph, Controls()).run(colors, k, moves, tenure)
    assert conflicts(graph, best) == fewest <= conflicts(graph, colors)
    assert 0 <= min(best.min(), colors.min()) <= max(best.max(), colors.max()) < k


def test_a_degree_that_would_overflow_gets_evictions_alone():
    star = Graph.from_edges(17_000, [(0, v) for v in range(1, 17_000)])
    assert not TabuCol(star, Controls()).fits(2)


def test_the_stop_flag_ends_a_run():
    assert TabuCol(gnp(50, 0.5), Controls(np.ones(1, np.uint8))).run(np.full(50, -1), 3, 10**15)[1]


def test_a_child_takes_the_largest_class_of_each_parent_in_turn():
    parents = np.array([[0, 0, 0, 1, 1, 2, 2], [0, 1, 2, 0, 2, 2, 1]])
    child = cross(parents, 3, Controls().random).tolist()
    assert (child[:3], child[4:6], sorted([child[3], child[6]])) == ([0, 0, 0], [1, 1], [-1, 2])


def test_the_memetic_search_beats_its_start_and_stops_when_unwanted():
    graph, controls = gnp(125, 0.5, 3), Controls()
    problem = TabuCol(graph, controls), np.arange(125), 18, controls.random
    found = within(evolve(*problem, lambda: True))
    assert (conflicts(graph, found), found.max()) == (0, 17)
    assert list(evolve(*problem, lambda: False)) == []


@pytest.mark.parametrize("seed", range(3))
def test_extraction_finds_a_planted_colouring(seed):
    graph = planted(500, 25, seed=seed)
    colors = within(extraction.extract(graph, 80, Controls(seed=seed).random))
    assert (conflicts(graph, colors), colors.max() + 1) == (0, 25)
    assert extraction.suits(graph, 60)
    assert not extraction.suits(gnp(500, 0.05), 60)


def union_of_cliques(n, k, count):
    random = np.random.default_rng(n)
    cliques = random.integers(n // k, size=(count, k)) * k + np.arange(k)
    return Graph.from_edges(n, cliques[:, np.column_stack(np.triu_indices(k, 1))])


@pytest.mark.parametrize(
    ("graph", "k"),
    [(planted(400, 22), 22), (planted(600, 5, 0.06), 5), (union_of_cliques(300, 10, 200), 10)],
)
def test_the_searches_together_meet_the_bound_and_repeat_by_seed(graph, k):
    found = []
    for _ in range(2):
        best = BestColoring(graph)
        best.offer_greedy()
        assert best.size > k
        within(tabu.improve_coloring(best, Controls(seed=4), lambda: k))
        found.append((best.size, best.classes.tolist()))
    assert found[0] == found[1]
    assert found[0][0] == k


def test_a_table_that_is_too_large_is_not_made():
    search = TabuCol(Graph.from_edges(19_999, [(0, 1)]), Controls())
    assert (search.fits(10), search.fits(3000)) == (True, False)
    assert not TabuCol(Graph.from_edges(20_000, [(0, 1)]), Controls()).fits(10)


def test_the_memetic_search_leaves_out_members_that_are_too_large(monkeypatch):
    best = BestColoring(gnp(60, 0.5))
    best.offer_greedy()
    monkeypatch.setattr(tabu, "_MOST_MEMBER_CELLS", 100)
    monkeypatch.delattr(tabu, "evolve")
    assert list(tabu._Colorer(best, Controls(), lambda: 2).memetic()) == []


def test_colouring_goes_on_by_evictions_where_no_table_fits(monkeypatch):
    best = BestColoring(gnp(120, 0.5))
    best.offer_greedy()
    before = best.size
    monkeypatch.setattr(TabuCol, "fits", lambda *_: False)
    monkeypatch.delattr(TabuCol, "run")
    list(at_most(0.2, tabu.improve_coloring(best, Controls(), lambda: 6)))
    assert best.size < before


@pytest.mark.parametrize(
    ("n", "p", "colors", "suits"),
    [(300, 0.5, 40, True), (300, 0.1, 40, False), (300, 0.5, 19, False), (300, 0.9, 51, False)],
)
def test_extraction_is_for_many_classes_of_some_size_in_a_dense_graph(n, p, colors, suits):
    assert extraction.suits(gnp(n, p), colors) == suits


def only_extracting(graph, monkeypatch, results):
    """The best colouring's size after extractions that give these results."""
    best, results = BestColoring(graph), iter(results)
    best.offer_greedy()

    def extract(graph, tries, random):
        yield 0.01
        return next(results, best.classes).copy()

    monkeypatch.setattr(extraction, "extract", extract)
    monkeypatch.setattr(tabu, "evolve", lambda *_: iter([0.01]))
    monkeypatch.setattr(tabu._Colorer, "local", lambda _: iter([0.1]))
    within(tabu.improve_coloring(best, Controls(), lambda: 25))
    return best.size


def test_extraction_goes_on_after_a_miss_and_mends_a_near_hit(monkeypatch):
    graph, near = planted(500, 25), np.random.default_rng(0).permutation(500) % 25
    near[0] = 25
    greedy = BestColoring(graph)
    greedy.offer_greedy()
    monkeypatch.setattr(tabu, "_REPAIR", 5)
    assert only_extracting(graph, monkeypatch, [greedy.classes] * 3 + [near]) == 25
