import math

import pytest

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.costs import searches
from fdcuts_cli.checker.fields import Rejected
from fdcuts_cli.graphs.graph import Graph

ALL = [0, 1, 2]


def path():
    return Graph.from_edges(3, [(0, 1), (1, 2)])


def check(graph, vertices, weights, capacity):
    searches.check_searched(graph, vertices, weights, capacity, Clock(math.inf))


def test_multiples_of_the_last_weights_need_no_search(monkeypatch):
    graph, asked = path(), []
    monkeypatch.setattr(searches, "check_capacity", lambda *claim: asked.append(claim[2:4]))
    check(graph, ALL, [3, 6, 3], 7)
    check(graph, ALL, [1, 2, 1], 2)
    check(graph, ALL, [5, 10, 5], 14)
    check(graph, [], [], 0)
    check(graph, ALL, [1, 2, 1], 2)
    assert asked == [([3, 6, 3], 7), ([], 0), ([1, 2, 1], 2)]


@pytest.mark.parametrize(
    "edges, vertices, weights, capacity",
    [
        (None, ALL, [3, 6, 3], 5),
        (None, ALL, [6, 12, 6], 11),
        (None, ALL, [3, 6, 6], 6),
        (None, [1, 0, 2], [3, 6, 3], 6),
        ([(0, 1)], ALL, [3, 6, 3], 6),
    ],
)
def test_an_earlier_search_vouches_for_no_other_claim(edges, vertices, weights, capacity):
    check(graph := path(), ALL, [3, 6, 3], 6)
    for _ in range(2):
        with pytest.raises(Rejected):
            check(Graph.from_edges(3, edges) if edges else graph, vertices, weights, capacity)


def test_weights_that_a_float_cannot_tell_apart_are_two_claims():
    check(graph := path(), ALL, [1, 2**54, 1], 2**54)
    with pytest.raises(Rejected):
        check(graph, ALL, [1, 2**54 + 1, 1], 2**54)
