"""The paper's claims, checked by enumeration and by full LPs."""

from fractions import Fraction
from itertools import chain, combinations
from math import gcd

import networkx as nx
import numpy as np
import pytest
from oracles import colorings, heaviest_stable_set, random_graph

from fdcuts_cli.experiments.paper.constructed_rows import cycle_instance, web_instance
from fdcuts_cli.graphs import constructed
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.cuts.domain import Domain
from fdcuts_cli.relaxation.cuts.families import FAMILIES
from fdcuts_cli.relaxation.cuts.formulas import x_cut
from fdcuts_cli.relaxation.cuts.found import strongest_first
from fdcuts_cli.relaxation.cuts.selection import find_batches
from fdcuts_cli.relaxation.lp.build import build
from fdcuts_cli.relaxation.lp.formulation import formulate
from fdcuts_cli.relaxation.lp.solvers import highs
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.relaxation.structures.structure import OddPath

BUILT_IN = {name: family.space for name, family in FAMILIES.items() if not family.plugin}
EVEN, UNEVEN = (0, 1, 2, 3, 4, 5, 6), (1, 2, 5, 6, 10, 17, 18)


def lp(instance, model, cuts):
    searches = Searches(instance.graph, found=dict(instance.given))
    return highs.solve(build(formulate(searches, model, cuts))).objective


@pytest.mark.parametrize("values", [EVEN, (0, 3, 6, 9, 12, 15), UNEVEN])
@pytest.mark.parametrize("seed", range(12))
def test_every_cut_holds_for_every_colouring(seed, values):
    graph, domain = random_graph(seed, 5, 6, 0.45 + seed / 22), Domain.of(values[:6])
    x = np.array(list(colorings(graph, values[: graph.n])))
    half = "" if domain.step else ":x"
    cuts = "+".join(name + half * (space != "0-1") for name, space in BUILT_IN.items())
    structures = list(strongest_first(graph, find_batches(Searches(graph), cuts), domain))
    assert structures
    for found in structures:
        assert found.bound <= min(len(set(row)) for row in x.tolist())
        for cut in found.inequalities:
            a = np.array([int(cut.coefficients.get(label, 0)) for label in graph.labels])
            if cut.form == "0-1":
                assert all(((x == value) @ a).max() <= cut.rhs for value in values)
            elif cut.form == "x":
                assert (x @ a).min() >= cut.rhs
            else:
                assert (a.sum() * x.max(axis=1) - x @ a).min() >= cut.rhs


def dimension(points):
    differences = points - points[0]
    return np.linalg.matrix_rank(differences.T @ differences)


def face_and_hull(graph, structure, values):
    """The dimensions of the cut's tight colourings, and of all of them."""
    x = np.array(list(colorings(graph, values[: graph.n])))
    coefficients, rhs = x_cut(structure, Domain.of(values))
    left = x[:, structure.vertices] @ np.array(coefficients, dtype=int)
    assert left.min() == rhs
    return dimension(x[left == rhs]), dimension(x)


@pytest.mark.parametrize("values", [EVEN, UNEVEN])
@pytest.mark.parametrize(
    ("graph", "structure"),
    [
        (constructed.cycle(5), ProvedWeighting.uniform("cycle", range(5), 2)),
        (constructed.cycle(7), ProvedWeighting.uniform("cycle", range(7), 3)),
        (constructed.cycle(3, 1, private=1), ProvedWeighting.uniform("cycle", range(3), 1)),
        (constructed.web(7, 2), ProvedWeighting.uniform("web", range(7), 2)),
        (constructed.web(7, 3), ProvedWeighting.uniform("web", range(7), 3)),
        (constructed.path(3), OddPath.along(range(4))),
        (constructed.path(5), OddPath.along(range(6))),
        (constructed.path(3, private=1), OddPath.along(range(4))),
    ],
)
def test_x_cuts_are_facets(graph, structure, values):
    assert face_and_hull(graph, structure, values) == (graph.n - 1, graph.n)


def test_a_cycle_of_overlap_two_gives_a_facet():
    graph = constructed.cycle(5, 2)  # a tight colouring uses each of the first five colours twice
    tight = np.array([x for x in colorings(graph, range(5)) if sum(x) == 20])
    assert dimension(tight) == 9


@pytest.mark.parametrize("s", [1, 2])
def test_theorem_1_fails_when_the_whole_graph_is_a_3_cycle(s):
    graph = constructed.cycle(3, s)
    face, hull = face_and_hull(graph, ProvedWeighting.uniform("cycle", range(3 * s), 1), EVEN)
    assert face == hull == graph.n - 1  # every colouring is tight: an equation, not a facet


@pytest.mark.parametrize(
    ("q", "s"), [(q, s) for q in (3, 5, 7, 9) for s in (1, 2, 3) if q * s < 22]
)
def test_lemmas_2_5_and_6(q, s):
    cycle = cycle_instance("cycle", q, s)
    big_l = -(-2 * q * s // (q - 1))
    mean = (q * s - Fraction(q - 1, 4) * big_l) * (big_l - 1) / (q * s)
    lifted = Fraction(2 * q * s, q - 1)
    assert lp(cycle, "fd", "odd-cycle:x") == pytest.approx(1 + mean)
    assert lp(cycle, "fd", "odd-cycle:z") == pytest.approx(1 + mean)
    assert lp(cycle, "fd", "odd-cycle") == pytest.approx(1 + 2 * mean)
    assert lp(cycle, "clique", "odd-cycle") == pytest.approx(1 + 2 * mean)
    assert lp(cycle, "clique", "lifted") == pytest.approx(lifted)
    if s**q < 300:
        assert lp(cycle, "clique", "odd-hole") == pytest.approx(lifted if s == 1 else 2 * s)
    assert lifted <= 1 + 2 * mean
    assert (lifted == 1 + 2 * mean) == (s % (q // 2) == 0)


@pytest.mark.parametrize("q", range(5, 15))
def test_lemma_7_and_corollary_4(q):
    for r in (r for r in range(2, (q + 1) // 2) if gcd(q, r) == 1):
        web, t = web_instance("web", q, r), q // r
        assert lp(web, "edge", "web-01") == pytest.approx(q / r)
        assert q / r < lp(web, "edge", "web") == pytest.approx(2 * t - r * t * (t + 1) / q + 1)


@pytest.mark.parametrize("seed", range(12))
def test_path_cuts_leave_the_0_1_bound_unchanged(seed):
    graph = constructed.path(3 + 2 * seed) if seed < 4 else random_graph(seed, 6, 10, 0.6)
    searches = Searches(graph)
    assert find_batches(searches, "path")
    for model in "edge", "clique":
        values = [
            highs.solve(build(formulate(searches, model, cuts))).objective
            for cuts in ("none", "path", "path:x", "path:z")
        ]
        assert values == pytest.approx([values[0]] * 4)


def test_the_lifted_cut_as_printed_fails_with_private_vertices():
    graph = constructed.cycle(5, 2, private=1)
    assert heaviest_stable_set(graph, dict.fromkeys(range(graph.n), 1)) == 5 > 2
    assert heaviest_stable_set(graph, dict.fromkeys(range(10), 1)) == 2
    ours = list(chain(*(b.group.members() for b in find_batches(Searches(graph), "lifted"))))
    assert ours
    for cut in ours:
        assert heaviest_stable_set(graph, dict.fromkeys(cut.vertices, 1)) <= cut.capacity


def test_generators_agree_with_networkx():
    def same(graph, other):
        return nx.is_isomorphic(graph.to_networkx(), other)

    assert same(constructed.kneser(5, 2), nx.petersen_graph())
    assert same(constructed.web(11, 3), nx.circulant_graph(11, [3, 4, 5]))
    assert same(
        constructed.cycle(5, 3), nx.lexicographic_product(nx.cycle_graph(5), nx.complete_graph(3))
    )
    complete = Graph.from_edges(6, list(combinations(range(6), 2)))
    assert (constructed.gnp(6, 1).checksum, constructed.gnp(6, 0).m) == (complete.checksum, 0)
    first, again, other = (constructed.gnp(200, 0.3, seed) for seed in (1, 1, 2))
    assert first.checksum == again.checksum != other.checksum
    assert first.m == pytest.approx(0.3 * 19900, rel=0.05)
