import itertools
from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import linprog

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.facets import cone
from fdcuts_cli.relaxation.cuts.facets.hull import facet_orbits, is_facet
from fdcuts_cli.relaxation.cuts.facets.naming import name
from fdcuts_cli.relaxation.cuts.facets.points import minimal_colorings
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.errors import InputError, RunError

SPINDLE = nx.from_edgelist(["01", "02", "12", "13", "23", "04", "05", "45", "46", "56", "36"])


def orbits(graph):
    return facet_orbits(Graph.from_networkx(graph), Deadline())


def facets(graph):
    return {(a, orbit.rhs): orbit for orbit in orbits(graph) for a in orbit.members}


def lowest_points(graph):
    """By the definition: try every vector, and drop those that lie above another."""
    points = np.array(list(itertools.product(range(len(graph)), repeat=len(graph))))
    for u, v in graph.edges:
        points = points[points[:, u] != points[:, v]]
    lowest = []
    while len(points):
        lowest.append(points[0])
        points = points[(points < points[0]).any(axis=1)]
    return np.array(lowest)


def brute_force(graph):
    """Try the hyperplane through every n of the points and directions."""
    n, points = len(graph), lowest_points(graph)
    rows = np.vstack([np.column_stack([points, -np.ones(len(points))]), np.eye(n, n + 1)])
    chosen = rows[list(itertools.combinations(range(len(rows)), n))]
    minors = [(-1) ** j * np.linalg.det(np.delete(chosen, j, axis=2)) for j in range(n + 1)]
    normals = np.rint(minors).astype(int).T
    normals = np.vstack([normals, -normals])
    normals = normals[(normals[:, -1] > 0) & (normals @ rows.T >= 0).all(axis=1)]
    return {(tuple(r[:-1]), r[-1]) for r in (normals // np.gcd.reduce(normals, 1)[:, None])}


def test_tiny_graphs_agree_with_brute_force():
    tried = 0
    for graph in nx.graph_atlas_g()[1:53]:
        if len(lowest_points(graph)) <= 24:
            assert set(facets(graph)) == brute_force(graph), graph.edges
            tried += 1
    assert tried > 40


@pytest.mark.parametrize("edges", [7, 9, 11, 13])
def test_minimal_colorings_agree_with_their_definition(edges):
    graph = nx.gnm_random_graph(6, edges, seed=edges)
    found = minimal_colorings(Graph.from_networkx(graph), Deadline())
    assert found.tolist() == lowest_points(graph).tolist()


@pytest.mark.parametrize("edges", [12, 16, 20, 23])
def test_the_facets_describe_the_hull_and_none_is_spare(edges):
    graph = nx.gnm_random_graph(8, edges, seed=edges)
    points = minimal_colorings(Graph.from_networkx(graph), Deadline())
    a, b = map(np.array, zip(*facets(graph), strict=True))
    for cost in np.random.default_rng(0).random((25, 8)) ** 2:
        assert linprog(cost, -a, -b).fun == pytest.approx((points @ cost).min())
    for i in range(0, len(a), 15):
        assert linprog(a[i], -np.delete(a, i, 0), -np.delete(b, i)).fun < b[i] - 1e-6


@pytest.mark.parametrize(
    ("graph", "count"),
    [
        (nx.path_graph(4), 4),
        (nx.cycle_graph(5), 11),
        (nx.cycle_graph(7), 22),
        (SPINDLE, 109),
        (nx.complete_graph(8), 2**8 - 8 - 1),  # the permutohedron's: one for each subset
        (nx.disjoint_union(nx.cycle_graph(5), nx.path_graph(4)), 15),
        *[(nx.empty_graph(n), 0) for n in (0, 1, 2, 8)],
    ],
)
def test_known_counts(graph, count):
    assert sum(len(orbit.members) for orbit in orbits(graph)) == count


def test_the_net_has_a_facet_in_no_family():
    net = nx.empty_graph(6)
    net.add_edges_from([(0, 1), (1, 2), (0, 2), (0, 3), (1, 4), (2, 5)])
    assert facets(net)[(1, 1, 1, 3, 3, 3), 6].family is None


@pytest.mark.parametrize(
    ("graph", "rhs", "title", "bound"),
    [
        (nx.complete_graph(4), 6, "clique, 4 vertices", 4),
        (nx.cycle_graph(5), 4, "odd cycle, q = 5, s = 1", Fraction(13, 5)),
        (nx.complement(nx.cycle_graph(7)), 9, "web W(7, 2)", Fraction(25, 7)),
    ],
)
def test_the_papers_structures_are_named(graph, rhs, title, bound):
    orbit = facets(graph)[(1,) * len(graph), rhs]
    assert (orbit.title, orbit.bound) == (title, bound)


def test_a_name_needs_the_structure_and_its_right_hand_side():
    path, cycle = (Graph.from_networkx(g) for g in (nx.path_graph(4), nx.cycle_graph(5)))
    assert name(path, (2, 1, 1, 2), 3) == ("path", "path, q = 3")
    assert name(path, (1, 2, 2, 1), 3) is None
    assert name(path, (2, 1, 1, 2), 4) is None
    assert name(cycle, (1,) * 5, 5) is None
    assert name(Graph.from_networkx(nx.path_graph(5)), (1,) * 5, 4) is None
    prism = Graph.from_networkx(nx.complement(nx.cycle_graph(6)))  # W(6, 2) is two triangles' sum
    assert name(prism, (1,) * 6, 6) is None
    doubled = Graph.from_networkx(nx.lexicographic_product(nx.cycle_graph(5), nx.path_graph(2)))
    assert name(doubled, (1,) * 10, 20) == ("odd-cycle", "odd cycle, q = 5, s = 2")


@pytest.mark.parametrize(
    "graph", [SPINDLE, nx.cycle_graph(7), nx.complete_multipartite_graph(2, 2, 2)]
)
def test_orbits_are_those_of_all_automorphisms(graph):
    graph = nx.convert_node_labels_to_integers(graph)
    maps = list(nx.isomorphism.GraphMatcher(graph, graph).isomorphisms_iter())
    for orbit in orbits(graph):
        assert set(orbit.members) == {tuple(orbit.members[0][m[v]] for v in graph) for m in maps}


def test_a_facet_is_valid_and_of_full_rank():
    points = lowest_points(nx.path_graph(3))
    assert is_facet(points, (1, 1, 0, 1))
    assert not is_facet(points, (1, 2, 1, 2))
    assert not is_facet(points, (1, 1, 0, 2))
    assert not is_facet(points, (1, 0, -1, 0))


def test_too_many_colorings_are_refused():
    with pytest.raises(InputError, match=r"minimal colourings.*--test"):
        orbits(nx.complete_graph(10))


def test_no_coefficient_may_overflow(monkeypatch):
    monkeypatch.setattr(cone, "LARGEST_ENTRY", 4)
    with pytest.raises(RunError, match="64-bit"):
        orbits(nx.cycle_graph(5))


@pytest.mark.parametrize(("q", "r", "rhs"), [(8, 3, 12), (10, 3, 12), (11, 4, 25)])
def test_antiwebs_are_named(q, r, rhs):
    graph = nx.circulant_graph(q, range(1, r))
    found = name(Graph.from_networkx(graph), (1,) * q, rhs)
    assert found == ("antiweb", f"antiweb, the complement of W({q}, {r})")
    graph.remove_edge(0, 1)
    assert name(Graph.from_networkx(graph), (1,) * q, rhs) is None
