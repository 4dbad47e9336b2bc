import random
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.facets.hull import facet_orbits
from fdcuts_cli.relaxation.cuts.facets.points import minimal_colorings
from fdcuts_cli.relaxation.cuts.facets.verdict import judge_inequality
from fdcuts_cli.support.deadline import Deadline


def judge(graph, coefficients, rhs):
    verdict = judge_inequality(graph, list(map(Fraction, coefficients)), Fraction(rhs), 600)
    x = list(verdict.coloring.values())
    assert min(x, default=0) >= 0
    assert all(x[u] != x[v] for u, v in graph.edges.tolist())
    left = sum(a * color for a, color in zip(coefficients, x, strict=True))
    assert verdict.valid == (left >= rhs)
    assert verdict.best_rhs in (None, left)
    return verdict


def seeded(seed, n):
    return Graph.from_networkx(nx.gnp_random_graph(n, 0.3 + seed % 7 / 10, seed=seed))


@pytest.mark.parametrize("seed", range(28))
def test_the_least_sum_and_the_dimension_against_all_minimal_colorings(seed):
    graph, draw = seeded(seed, 5 + seed % 4), random.Random(seed)
    points = minimal_colorings(graph, Deadline())
    for choices in [[1], [0, 1], [1, 1, 2], [0, 1, 2, 3], range(1, 9)] * 3:
        a = np.array(draw.choices(choices, k=graph.n))
        least = int((points @ a).min())
        tight = points[points @ a == least]
        rank = np.linalg.matrix_rank(np.vstack([tight - tight[0], np.diag(a == 0)]))
        verdict = judge(graph, a.tolist(), least)
        assert (verdict.valid, verdict.best_rhs, verdict.dimension) == (True, least, rank)


@pytest.mark.parametrize("seed", range(7))
def test_the_listed_facets_are_facets_and_their_sums_are_not(seed):
    graph = seeded(seed, 6)
    listed = [(a, o.rhs) for o in facet_orbits(graph, Deadline()) for a in o.members]
    for (a, rhs), (b, other) in zip(listed, listed[1:] + listed[:1], strict=True):
        assert judge(graph, a, rhs).facet
        assert judge(graph, [Fraction(c, 7) for c in a], Fraction(rhs, 7)).facet
        above, below = judge(graph, a, rhs + 1), judge(graph, a, rhs - 1)
        assert (above.valid, above.dimension, above.facet) == (False, None, False)
        assert (below.valid, below.dimension, below.facet) == (True, -1, False)
        assert judge(graph, np.add(a, b).tolist(), rhs + other).facet == (a == b)


def test_faces_with_countless_colorings():
    clique = Graph.from_networkx(nx.complete_graph(25))
    assert judge(clique, [1] * 25, 300).facet
    assert judge(clique, [2] + [1] * 24, 300).dimension == 23
    assert judge(clique, range(1, 26), 2600).dimension == 0
    assert judge(Graph.from_networkx(nx.complement(nx.cycle_graph(25))), [1] * 25, 144).facet


def test_a_difference_too_small_for_floating_point():
    edge = Graph.from_edges(2, [(0, 1)])
    assert judge(edge, [1 + Fraction(1, 10**30), 1], 1).dimension == 0


@pytest.mark.parametrize("rhs", [-1000, Fraction(-7, 3), 0, 50])
def test_a_negative_coefficient_is_never_valid(rhs):
    for a in [3, Fraction(-1, 9), 0, 1, 1], [-1] * 5, [-5, 1, 1, 1, 1]:
        verdict = judge(Graph.from_networkx(nx.complete_graph(5)), a, rhs)
        assert (verdict.valid, verdict.best_rhs, verdict.facet) == (False, None, False)


def test_no_coefficient_and_one():
    graph = seeded(3, 4)
    nothing = judge(graph, [0] * 4, 0)
    assert (nothing.valid, nothing.dimension, nothing.facet, nothing.bound) == (
        True,
        4,
        False,
        None,
    )
    assert not judge(graph, [0] * 4, 1).valid
    assert judge(graph, [0, 1, 0, 0], 0).facet
