"""The minimal colourings, which span the polyhedron together with the upward directions."""

from functools import cache

import numpy as np

from fdcuts_cli.graphs.bitsets import int_rows
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.stable_sets import maximal_stable_sets
from fdcuts_cli.relaxation.cuts.facets.verdict import TRY_TEST
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.errors import InputError

MOST_COLORINGS = 400_000


def minimal_colorings(graph: Graph, deadline: Deadline) -> Array:
    """Return the colourings with no other one below them, as rows in lexicographic order.

    They are those in which each colour is a maximal stable set of the vertices still uncoloured.

    >>> minimal_colorings(Graph.from_edges(3, [(0, 1), (1, 2)]), Deadline()).tolist()
    [[0, 1, 0], [1, 0, 1]]
    """
    rows = int_rows(graph)

    @cache
    def colorings(within: int) -> Array:
        deadline.check()
        if not within:
            return np.zeros((1, graph.n), dtype=np.int8)
        rests = [within ^ first for first in maximal_stable_sets(rows, within)]
        if sum(len(colorings(rest)) for rest in rests) > MOST_COLORINGS:
            raise InputError(
                f"this graph has over {MOST_COLORINGS:,} minimal colourings, too many to list its "
                f"facets; any graph of up to 8 vertices is taken, and {TRY_TEST}"
            )
        bits = np.arange(graph.n)
        return np.vstack([colorings(rest) + (rest >> bits & 1).astype(np.int8) for rest in rests])

    points = colorings((1 << graph.n) - 1)
    return points[np.lexsort(points.T[::-1])].astype(np.int64)
