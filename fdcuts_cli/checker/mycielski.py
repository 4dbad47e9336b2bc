"""Mycielski steps, each of which needs one more colour than the subgraph under it."""

import numpy as np

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.edges import Edges, both_ways, induced
from fdcuts_cli.checker.fields import Field, require
from fdcuts_cli.graphs.graph import Graph

QUICK_EDGES = 100_000
"""A smaller step does not start the clock, which waits for the capacity's search to compile."""


def check_steps(graph: Graph, base: list[int], field: Field, clock: Clock) -> int:
    """Return the number of Mycielski steps, or reject them.

    Each step needs a shadow for every vertex of the subgraph H so far, and joins H.
    """
    steps = field.entries()
    if not field.value:
        return 0
    present, inside = Edges(graph), set(base)
    edges = np.array(base, int)[induced(graph, base).edges.T]  # those of H, as columns
    for number, fields in enumerate(steps, 1):
        step = f"Mycielski step {number}"
        apex, pairs = fields["apex"].vertex(graph), _pairs(graph, fields["shadows"])
        require(sorted(v for v, _ in pairs) == sorted(inside), f"{step} needs one shadow each")
        vertices, shadows = np.array(sorted(pairs), int).reshape(len(pairs), 2).T
        near, far = both_ways(edges)
        copies = [shadows[vertices.searchsorted(near)], far]
        added = np.hstack([copies, [shadows, np.full_like(shadows, apex)]])
        present.require(added, step)
        inside.update([apex, *shadows.tolist()])
        edges = Graph.from_edges(graph.n, np.hstack([edges, added]).T).edges.T  # each once
        if edges.shape[1] > QUICK_EDGES:
            clock.tick("each Mycielski step", f"{number} of {len(field.value)}")
    return number


def _pairs(graph: Graph, shadows: Field) -> list[list[int]]:
    if shadows.value in ("", {}):  # version 1 takes these for an empty list
        return []
    pairs = []
    for entry in shadows.entries():
        pairs.append(entry.vertices(graph))
        entry.must_be("a vertex and its shadow", len(entry.value) == 2)
    return pairs
