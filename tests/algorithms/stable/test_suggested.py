from itertools import groupby, islice

import numpy as np
import pytest

from fdcuts_cli.algorithms.coloring.best import BestColoring
from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch, run_schedule
from fdcuts_cli.algorithms.scheduler.time_slices import at_most
from fdcuts_cli.algorithms.stable import weighted
from fdcuts_cli.algorithms.stable.column_generation import ColumnGeneration
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.algorithms.stable.suggested import suggested_weights
from fdcuts_cli.chromatic.schedule.table import all_searches
from fdcuts_cli.chromatic.search import search_graph
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.graph import Graph


def planted(n, k, seed):
    classes, edges = np.arange(n) % k, gnp(n, 0.5, seed).edges
    graph = Graph.from_edges(n, edges[classes[edges[:, 0]] != classes[edges[:, 1]]])
    coloring = BestColoring(graph)
    coloring.offer_greedy()
    return Incumbent(graph, coloring, rounded=True), classes


@pytest.fixture
def sizes(monkeypatch):
    """The size of each partition whose weights are tried, noted in place of trying them."""
    noted = []

    def note(best, graph, vertices):
        noted.append(best.partition.size)
        yield 0

    monkeypatch.setattr(weighted, "suggested_weights", note)
    return noted


@pytest.mark.parametrize("n", [240, 235])
def test_a_planted_colouring_proves_itself_and_a_greedy_one_does_not(n):
    best, classes = planted(n, 15, n)
    list(suggested_weights(best, best.graph, np.arange(n)))
    assert best.level == 2
    best.partition.offer(classes, "planting")
    list(suggested_weights(best, best.graph, np.arange(n)))
    assert best.level == 15


@pytest.mark.parametrize("seed", range(3))
def test_a_stray_edge_in_a_planted_class_costs_a_colour_that_is_proved(seed):
    best, classes = planted(240, 15, seed)
    graph = Graph.from_edges(240, [*best.graph.edges, (0, 15)])
    state = SearchState(graph)
    classes[[0, 30, 45][: seed + 1]] = 15  # the class may be split in any way
    state.coloring.offer(classes, "planting")
    list(suggested_weights(state.best, graph, np.arange(240)))
    assert state.bounds.certified == 16


def test_each_better_colouring_is_tried_once_on_the_same_block(sizes, monkeypatch):
    best, classes = planted(240, 15, 1)
    state = SearchState(best.graph)
    state.coloring.offer_greedy()
    active = [
        ActiveSearch(entry, state)
        for entry in all_searches(search_graph)
        if "suggested" in entry.name
    ]
    list(run_schedule(active))
    list(run_schedule(active))
    with monkeypatch.context() as patch:
        patch.delattr(weighted, "shrink")
        state.coloring.offer(classes, "planting")
        list(run_schedule(active))
    assert sizes == [best.partition.size, 15]


def test_a_larger_clique_has_the_block_found_again(sizes):
    best, _ = planted(240, 15, 1)
    first = list(weighted.search_suggested(best))
    assert len(list(weighted.search_suggested(best))) < len(first)
    list(at_most(0.01, weighted.find_clique(best)))
    assert len(list(weighted.search_suggested(best))) == len(first)


def test_small_blocks_are_left_to_column_generation():
    best, classes = planted(60, 6, 1)
    best.partition.offer(classes, "planting")
    list(weighted.search_suggested(best))
    assert best.level == 2


def test_a_better_colouring_gives_columns():
    best, classes = planted(240, 15, 2)
    columns = ColumnGeneration(best, best.graph, np.arange(240), best.partition.classes)
    best.partition.offer(classes, "planting")
    columns._price = lambda point: iter([0.0])  # so that no other column is found
    columns._price_exactly = lambda: iter(())
    list(columns.run())
    assert columns.master.value == pytest.approx(15)


@pytest.mark.parametrize("interrupted", [False, True])
def test_colouring_gives_way_only_while_its_optimality_is_being_proved(interrupted):
    best, classes = planted(240, 15, 3)
    state = SearchState(best.graph)
    state.coloring.offer(classes, "planting")
    (share,) = (
        entry.share
        for entry in all_searches(search_graph)
        if entry.name == "coloring" and entry.member == "second"
    )
    proving = suggested_weights(state.best, best.graph, np.arange(240))
    shares = [
        share(state),
        *(share(state) for _ in islice(proving, 5 if interrupted else None)),
    ]
    proving.close()
    assert [value for value, _ in groupby([*shares, share(state)])] == [4, 0.4, 4]
