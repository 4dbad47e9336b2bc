"""Whether one inequality a·x ≥ b holds for a graph's colourings, and whether it is a facet.

The colourings are never listed. A vertex with the coefficient 0 can be raised freely, and adds 1 to
the dimension. The components of the other vertices are taken one by one. Branch and bound finds the
least sum of each, and `face.py` explains how the dimension follows.
"""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

import networkx as nx

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.facets.face import Face
from fdcuts_cli.support.deadline import Deadline, OutOfTime
from fdcuts_cli.support.errors import InputError

MOST_TESTED = 25
TRY_TEST = f"--test decides one inequality of your own, on up to {MOST_TESTED} vertices"


@dataclass(frozen=True)
class InequalityVerdict:
    """What holds of Σ coefficients[v]·x_v ≥ rhs over the colourings by 0, 1, 2, ...

    `best_rhs` is the least value of the left side, `coloring` attains it, and `best_dimension` is
    the dimension of the face on which it is attained. A negative coefficient leaves no least value:
    both numbers are then None. The colouring violates the inequality whenever any does.
    """

    coefficients: dict[Hashable, Fraction]
    rhs: Fraction
    best_rhs: Fraction | None
    best_dimension: int | None
    coloring: dict[Hashable, int]

    @property
    def valid(self) -> bool:
        """Whether every colouring obeys the inequality."""
        return self.best_rhs is not None and self.rhs <= self.best_rhs

    @property
    def dimension(self) -> int | None:
        """The dimension of the inequality's face: -1 if it is empty, and None if invalid."""
        if not self.valid:
            return None
        return self.best_dimension if self.rhs == self.best_rhs else -1

    @property
    def best_facet(self) -> bool:
        """Whether the inequality is a facet once its right-hand side is the best one."""
        return self.best_dimension == len(self.coefficients) - 1

    @property
    def facet(self) -> bool:
        """Whether it is a facet as it stands."""
        return self.best_facet and self.rhs == self.best_rhs

    @property
    def bound(self) -> Fraction | None:
        """The colours that the best x-cut proves with its z-cut (Lemma 2)."""
        total = sum(self.coefficients.values())
        return 1 + 2 * self.best_rhs / total if total and self.best_rhs is not None else None


def judge_inequality(
    graph: Graph, coefficients: Sequence[Fraction], rhs: Fraction, time_limit: float
) -> InequalityVerdict:
    """Return whether the inequality is valid and a facet, decided in exact arithmetic.

    The coefficients follow the order of the vertices.

    >>> edge = Graph.from_edges(2, [(0, 1)])
    >>> judge_inequality(edge, [Fraction(1)] * 2, Fraction(1), time_limit=20).facet
    True
    """
    if graph.n > MOST_TESTED:
        raise InputError(
            f"this graph has {graph.n:,} vertices, and an inequality is tested on up to "
            f"{MOST_TESTED}; take the subgraph on which its coefficients are not 0"
        )
    if len(coefficients) != graph.n:
        raise InputError(
            f"the inequality needs one coefficient for each vertex, in order: the graph has "
            f"{graph.n} and the inequality {len(coefficients)}"
        )
    try:
        colors, dimension = _lowest_face(graph, coefficients, Deadline(time_limit))
    except OutOfTime:
        raise InputError(
            f"the inequality was not decided in {time_limit:g} s; raise the time limit "
            "(--time-limit)"
        ) from None
    least = sum((a * x for a, x in zip(coefficients, colors, strict=True)), Fraction(0))
    terms = dict(zip(graph.labels, coefficients, strict=True))
    if (lowest := min(coefficients, default=0)) < 0:
        # Raise that vertex above all the others, and far enough to break the inequality.
        colors[coefficients.index(lowest)] += max(max(colors), (least - rhs) // -lowest) + 1
        return InequalityVerdict(terms, rhs, None, None, dict(zip(terms, colors, strict=True)))
    return InequalityVerdict(terms, rhs, least, dimension, dict(zip(terms, colors, strict=True)))


def _lowest_face(
    graph: Graph, coefficients: Sequence[Fraction], deadline: Deadline
) -> tuple[list[int], int]:
    """Return a colouring that minimises the positive terms, and the dimension of that face.

    The face is the product of those of the support's components, and of a ray for each other
    vertex, which can take any colour that is high enough.
    """
    scale = lcm(*(a.denominator for a in coefficients))
    support = nx.empty_graph(v for v, a in enumerate(coefficients) if a > 0)
    support.add_edges_from(e for e in graph.edges.tolist() if all(v in support for v in e))
    colors, dimension = dict[int, int](), graph.n - len(support)
    for part in map(sorted, nx.connected_components(support)):
        face = Face(graph.subgraph(part), [int(coefficients[v] * scale) for v in part], deadline)
        colors.update(zip(part, face.coloring(), strict=True))
        dimension += face.dimension()
    for v in range(graph.n):
        if v not in colors:
            colors[v] = min(set(range(graph.n)) - {colors.get(u) for u in graph.neighbors[v]})
    return [colors[v] for v in range(graph.n)], dimension
