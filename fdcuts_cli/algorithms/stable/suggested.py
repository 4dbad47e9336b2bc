"""The weights that a partition into stable sets suggests: each class weighs the same.

If the graph was built around that partition, no other stable set is much heavier, and the weights
prove that it is optimal. On other graphs tabu search finds a heavier set at once.
"""

from fractions import Fraction

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.algorithms.stable.capacity import loosest_capacity, prove, whole_weights
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.algorithms.stable.tabu import heavy_sets_in_slices
from fdcuts_cli.graphs.first_fit import first_fit
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

SMALL_STABLE_SETS = 30
"""With larger stable sets than this, proving the capacity of a large subgraph is out of reach."""


def suggested_weights(best: Incumbent, graph: Graph, vertices: Array) -> Search:
    """Try to prove the weights that the best partition suggests for a subgraph.

    Vertex i of `graph` is `vertices[i]` in the incumbent's graph.
    """
    classes = np.unique(best.partition.classes[vertices], return_inverse=True)[1]
    if classes.max() < best.level or np.bincount(classes).max() > SMALL_STABLE_SETS:
        return
    adjacent = graph.matrix()
    largest_first = np.lexsort((classes, -np.bincount(classes)[classes]))
    classes = first_fit(graph, largest_first[::-1].copy(), np.full(graph.n, -1))
    yield graph.n * seconds_per.VERTEX + adjacent.size * seconds_per.CELL
    sizes = np.bincount(classes)
    full = 2 * sizes > np.median(sizes)
    # What a stray edge keeps out of its class is left over, and weighs as little as it would there.
    weights = whole_weights(1 / np.where(full, sizes, sizes.max())[classes])
    target = int(full.sum() + (not full.all()))
    if target <= best.level:
        return
    capacity = loosest_capacity(int(weights.sum()), Fraction(target - 1))
    for count in 2, 10 + graph.n // 10:
        sets = yield from heavy_sets_in_slices(adjacent, weights, count, 300, best.controls.random)
        if (sets @ weights).max() > capacity:
            return
    best.expected = target
    try:
        yield from prove(best, vertices, adjacent, weights, capacity)
    finally:
        best.expected = 0
