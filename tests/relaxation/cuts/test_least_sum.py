"""The least weighted sum of colours, against every colouring."""

import random
from itertools import accumulate, combinations

import pytest

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.least_sum import least_sum_coloring
from fdcuts_cli.support.deadline import Deadline, OutOfTime


def by_all_partitions(graph: Graph, weights: list[int], values: list[int]) -> int:
    partitions: list[list[list[int]]] = [[]]
    for v in range(graph.n):
        partitions = [
            [*classes[:j], [*joined, v], *classes[j + 1 :]]
            for classes in partitions
            for j, joined in enumerate([*classes, []])
            if graph.neighbors[v].isdisjoint(joined)
        ]
    loads = (sorted((sum(weights[v] for v in c) for c in p), reverse=True) for p in partitions)
    return min(sum(a * x for a, x in zip(load, values, strict=False)) for load in loads)


@pytest.mark.parametrize("even", [True, False])
def test_it_agrees_with_all_partitions(even: bool) -> None:
    rng = random.Random(1)
    for _ in range(300):
        n, density = rng.randint(0, 8), rng.random()
        edges = [pair for pair in combinations(range(n), 2) if rng.random() < density]
        graph, weights = Graph.from_edges(n, edges), rng.choices([0, 1, 1, 2, 3, 7], k=n)
        values = list(range(n) if even else accumulate(rng.choices([1, 2, 9], k=n)))
        least, colors = least_sum_coloring(graph, weights, Deadline(), None if even else values)
        assert least == by_all_partitions(graph, weights, values)
        assert least == sum(a * values[j] for a, j in zip(weights, colors, strict=True))
        assert all(colors[u] != colors[v] for u, v in edges)


def test_components_are_coloured_apart() -> None:
    edges = [(3 * k + i, 3 * k + j) for k in range(30) for i, j in combinations(range(3), 2)]
    assert least_sum_coloring(Graph.from_edges(90, edges), [1] * 90, Deadline())[0] == 90


def test_a_clique_is_coloured_heaviest_first_without_trying_its_subsets() -> None:
    graph = Graph.from_edges(40, list(combinations(range(40), 2)))
    assert least_sum_coloring(graph, range(40, 0, -1), Deadline())[1] == list(range(40))


@pytest.mark.parametrize("weights", [[1], [1, -1]])
def test_bad_weights_are_refused(weights: list[int]) -> None:
    with pytest.raises(ValueError, match="2 numbers, none of them negative"):
        least_sum_coloring(Graph.from_edges(2, [(0, 1)]), weights, Deadline())


def test_it_stops_at_the_deadline() -> None:
    with pytest.raises(OutOfTime):
        least_sum_coloring(Graph.from_edges(2, [(0, 1)]), [1, 1], Deadline(0))
