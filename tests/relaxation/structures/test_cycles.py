from itertools import chain, combinations

import numpy as np
import pytest
from oracles import as_networkx, heaviest_stable_set, random_graph

from fdcuts_cli.graphs.generators import queen
from fdcuts_cli.relaxation.structures import clique_cover
from fdcuts_cli.relaxation.structures.cycle_kernel import CompiledScorer
from fdcuts_cli.relaxation.structures.cycles import (
    SetScorer,
    cycle_groups,
    find_cycles,
    hole_groups,
    walk,
)
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support.deadline import Deadline


def plain_search(graph, s):
    """The search as the docs word it, storing every cycle."""
    g = as_networkx(graph)

    def joined(a, b):
        return all(g.has_edge(u, v) for u in a for v in b)

    path, cycles = [], []
    while True:
        free = [v for v in g if v not in chain(*path)]
        candidates = [
            c
            for c in combinations(free, s)
            if all(g.has_edge(*e) for e in combinations(c, 2)) and (not path or joined(c, path[-1]))
        ]
        if not candidates:
            return cycles
        if path and len(path) % 2 == 0:
            cycles += [(*path, c) for c in candidates if joined(c, path[0])]
        path.append(max(candidates, key=lambda c: (sum(joined(c, [v]) for v in free), c)))


@pytest.mark.parametrize("s", [1, 2, 3, 4])
@pytest.mark.parametrize("seed", range(8))
def test_both_scorers_find_the_plain_search_s_cycles(seed, s):
    graph = random_graph(seed, 12, 19, 0.6 + seed / 21)
    for scorer in SetScorer(graph, s, Deadline()), CompiledScorer(graph, s, np.zeros(1, np.uint8)):
        found, complete = walk(scorer, s)
        listed = [cycle for q in found.closings for cycle in found.cycles(graph, q)]
        assert complete
        assert found.count == len(listed)
        assert sorted(listed) == sorted(plain_search(graph, s))


@pytest.mark.parametrize("n", [63, 64, 65, 130])
def test_scorers_agree_across_word_boundaries(n):
    graph = random_graph(n, n, n, 0.45)
    for s in 1, 2, 3:
        compiled = CompiledScorer(graph, s, np.zeros(1, np.uint8))
        assert walk(compiled, s) == walk(SetScorer(graph, s, Deadline()), s)


@pytest.mark.parametrize("finder", [cycle_groups, hole_groups])
def test_groups_describe_their_members(finder):
    graph = random_graph(3, 12, 12, 0.85)
    groups = finder(Searches(graph, max_overlap=2))
    assert groups
    for group in groups:
        members = list(group.members())
        assert len(members) == group.count
        for member in members[:20]:
            assert len(set(member.vertices)) == group.support
            assert heaviest_stable_set(graph, dict.fromkeys(member.vertices, 1)) <= group.capacity


@pytest.mark.parametrize("graph", [queen(5, 5), queen(12, 12)])
def test_a_stopped_search_says_so(graph):
    searches = Searches(graph, time_limit=0)
    assert [found.count for found in find_cycles(searches)] == [0, 0, 0]
    assert not searches.complete


def test_the_alarm_stops_the_compiled_loop():
    assert not walk(CompiledScorer(queen(5, 5), 2, np.ones(1, np.uint8)), 2)[1]


@pytest.mark.parametrize("seed", range(10))
def test_the_cover_splits_the_edges(seed, monkeypatch):
    graph = random_graph(seed, 5, 40)
    cover, complete = clique_cover.clique_cover(graph, Deadline())
    stopped, _ = clique_cover.clique_cover(graph, Deadline(0))
    assert complete
    for cliques in cover, stopped:
        assert sorted(list(e) for c in cliques for e in combinations(c, 2)) == graph.edges.tolist()
    monkeypatch.setattr("fdcuts_cli.graphs.cliques.DENSE_LIMIT", 0)
    assert clique_cover.clique_cover(graph, Deadline())[0] == cover
