"""Checks that no stable set weighs more than a weighting's capacity."""

import numpy as np

from fdcuts_cli.checker.clock import Clock, Undecided
from fdcuts_cli.checker.edges import induced
from fdcuts_cli.checker.fields import Rejected, require
from fdcuts_cli.graphs.graph import Graph


def check_cycle(
    graph: Graph, vertices: list[int], weights: list[int], capacity: int, s: int
) -> None:
    """Reject unless the vertices are a ring of q sets of `s`, and the capacity suffices.

    Neighbouring sets must form a clique, so a stable set meets at most q // 2 of the sets.

    The vertices are distinct, so two sets form a clique if they hold that many edges.
    """
    q, rest = divmod(len(vertices), s)
    require(q >= 3 and not rest and set(weights) == {1}, "a cycle has q ≥ 3 sets, of weight 1")
    require(capacity >= q // 2, f"the capacity of a cycle of {q} sets is {q // 2}")
    low, high = induced(graph, vertices).edges.T // s  # the sets at the ends of each edge
    within = np.bincount(low[low == high], minlength=q)
    onward = sum(
        np.bincount(a[(a + 1) % q == b], minlength=q) for a, b in ((low, high), (high, low))
    )
    whole = within + onward + np.roll(within, -1) == s * (2 * s - 1)
    first = whole.argmin()
    require(whole[first], f"the cycle's sets {first + 1} and the next do not form a clique")


def check_capacity(
    graph: Graph, vertices: list[int], weights: list[int], capacity: int, clock: Clock
) -> None:
    """Reject if some stable set is heavier than the capacity."""
    inner = induced(graph, vertices)
    if 2 * inner.m == inner.n * (inner.n - 1):  # a clique: the stable sets are single vertices
        require(all(w <= capacity for w in weights), "a single weight is above the capacity")
        return
    if inner.n > 20_000:
        raise Undecided("a weighting of over 20,000 vertices is too large to search")
    from fdcuts_cli.checker.heavier_set import look_for_heavier_set

    for heavier in look_for_heavier_set(inner.matrix(), weights, capacity):
        if heavier:
            found = sorted(vertices[i] + 1 for i in heavier)
            weight = sum(weights[i] for i in heavier)
            raise Rejected(f"the stable set {found} weighs {weight}, over the capacity {capacity}")
        clock.tick("the capacity")
