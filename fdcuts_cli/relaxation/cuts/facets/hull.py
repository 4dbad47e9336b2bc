"""Every facet of the colourings' convex hull, extended upwards, other than x ≥ 0."""

from collections.abc import Iterator
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

import networkx as nx
import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.facets.cone import Ray, extreme_rays
from fdcuts_cli.relaxation.cuts.facets.naming import name
from fdcuts_cli.relaxation.cuts.facets.points import minimal_colorings
from fdcuts_cli.relaxation.cuts.facets.symmetry import generators, orbit, twin_classes
from fdcuts_cli.relaxation.cuts.facets.verdict import TRY_TEST
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.errors import InputError

MOST_VERTICES = 12


@dataclass(frozen=True)
class Orbit:
    """The facets a·x ≥ rhs that the graph's automorphisms make alike, as their vectors a."""

    members: list[tuple[int, ...]]
    rhs: int
    family: str | None
    title: str | None

    @property
    def bound(self) -> Fraction:
        """The colours that one of these x-cuts proves with its z-cut (Lemma 2)."""
        return 1 + Fraction(2 * self.rhs, sum(self.members[0]))


def _rank(matrix: list[list[int]]) -> int:
    """Return the rank of a matrix, by Bareiss's elimination, whose divisions are exact."""
    rank, previous = 0, 1
    while matrix and matrix[0]:
        pivot = next((row for row in matrix if row[0]), None)
        if pivot is None:
            matrix = [row[1:] for row in matrix]
            continue
        matrix = [
            [(pivot[0] * a - row[0] * b) // previous for a, b in zip(row, pivot, strict=True)][1:]
            for row in matrix
            if row is not pivot
        ]
        rank, previous = rank + 1, pivot[0]
    return rank


def is_facet(points: Array, ray: Ray) -> bool:
    """Return whether the inequality is valid for the points, and tight in n - 1 dimensions."""
    a = np.array(ray[:-1])
    values = points @ a
    if a.min() < 0 or values.min() != ray[-1]:
        return False
    tight = points[values == ray[-1]][:, a > 0]  # the face is open upwards in the other vertices
    steps = tight - tight[0]
    return _rank((steps.T @ steps).tolist()) == int(np.count_nonzero(a)) - 1


def _facets_up_to_twins(graph: Graph, deadline: Deadline) -> Iterator[Ray]:
    """Yield the facets whose coefficients never rise within a class of twins.

    Such an inequality is least at a colouring that never falls within a class, so the others can
    be left out. The order adds extreme rays of its own, which the test of rank removes.
    """
    points, chains = minimal_colorings(graph, deadline), twin_classes(graph)
    ordered = points
    for u, v in (pair for chain in chains for pair in pairwise(chain)):
        ordered = ordered[ordered[:, u] <= ordered[:, v]]
    for ray in extreme_rays(ordered, chains, deadline):
        deadline.check()
        if ray[-1] > 0 and is_facet(points, ray):
            yield ray


def facet_orbits(graph: Graph, deadline: Deadline) -> list[Orbit]:
    """List the facets, strongest first, and among equals those on fewer vertices.

    >>> [(o.members, o.rhs) for o in facet_orbits(Graph.from_edges(2, [(0, 1)]), Deadline())]
    [([(1, 1)], 1)]
    """
    if graph.n > MOST_VERTICES:
        raise InputError(
            f"this graph has {graph.n:,} vertices, too many to list its facets: any graph of up "
            f"to 8 vertices is taken, and one of up to {MOST_VERTICES} while the time limit lasts; "
            f"{TRY_TEST}"
        )
    moves, seen, orbits = generators(graph), set[Ray](), []
    # The polyhedron is the product of the components' own, so its facets are theirs.
    for part in map(sorted, nx.connected_components(nx.Graph(graph.edges.tolist()))):
        for *weights, rhs in _facets_up_to_twins(graph.subgraph(part), deadline):
            weight = dict(zip(part, weights, strict=True))
            if (ray := (*(weight.get(v, 0) for v in range(graph.n)), rhs)) not in seen:
                seen |= (alike := orbit(ray, moves))
                members = sorted((image[:-1] for image in alike), reverse=True)
                orbits.append(Orbit(members, rhs, *name(graph, members[0], rhs) or (None, None)))
    return sorted(orbits, key=lambda o: (-o.bound, -o.members[0].count(0), o.rhs, o.members[0]))
