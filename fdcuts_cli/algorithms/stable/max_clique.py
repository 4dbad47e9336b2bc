"""A largest clique: local search first, then an exact search of each neighbourhood."""

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search, interleave
from fdcuts_cli.algorithms.stable.exact import heaviest_stable_set
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.algorithms.stable.tabu import heavy_stable_sets
from fdcuts_cli.graphs.cores import peel
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import kernel

HEAD_START = 0.1
"""The seconds for which this search runs before any that builds on its clique."""
_LOCAL_VERTICES = 2000


@kernel
def _next_neighborhood(start: Array, target: Array, v: int, size: int, slot: Array) -> Array:
    """Find the first vertex from v whose lower neighbours could hold a clique of `size`.

    Put it in slot[-1], and return the adjacency matrix of those neighbours.
    """
    n = len(start) - 1
    while v < n:
        first, count = start[v], 0
        while first + count < start[v + 1] and target[first + count] < v:
            count += 1
        if count >= size:
            adjacent = np.zeros((count, count), np.bool_)
            degrees = np.zeros(count, np.int64)
            for i in range(count):
                u = target[first + i]
                slot[u] = i
                for place in range(start[u], start[u + 1]):
                    if target[place] > u:
                        break
                    j = slot[target[place]]
                    if j < i and target[first + j] == target[place]:
                        adjacent[i, j] = adjacent[j, i] = True
                        degrees[i] += 1
                        degrees[j] += 1
            able = 0
            for i in range(count):
                able += degrees[i] >= size - 1
            if able >= size:
                slot[-1] = v
                return adjacent
        v += 1
    slot[-1] = n
    return np.zeros((0, 0), np.bool_)


def _complement(adjacent: Array) -> Array:
    apart = ~adjacent
    np.fill_diagonal(apart, False)
    return apart


def find_clique(best: Incumbent) -> Search:
    """Improve `best.clique` until it is proved largest."""
    order, core = peel(best.graph)
    order = order[::-1]  # few lower neighbours, and the densest part first
    order = order[core[order] >= len(best.clique)]  # where a larger clique must lie
    graph = best.graph.subgraph(order)
    finished = False
    yield best.graph.m * seconds_per.EDGE

    def local() -> Search:
        size = min(graph.n, _LOCAL_VERTICES)
        apart = _complement(graph.subgraph(range(size)).matrix())
        count = 4
        while True:
            cliques, cost = heavy_stable_sets(
                apart, np.ones(size), count, 200, best.controls.random
            )
            best.offer_clique(order[:size][cliques[cliques.sum(axis=1).argmax()]].tolist())
            count = min(2 * count, 64)
            yield cost

    def exact() -> Search:
        nonlocal finished
        start, target = graph.csr
        slot = np.zeros(graph.n + 1, dtype=np.int64)
        v = 0
        while True:
            adjacent = _next_neighborhood(start, target, v, len(best.clique), slot)
            v, size = int(slot[-1]), len(adjacent)
            if v == graph.n:
                finished = True
                return
            yield size * size * seconds_per.CELL
            found = yield from heaviest_stable_set(
                _complement(adjacent), np.ones(size), len(best.clique) - 1
            )
            best.offer_clique(order[[v, *target[start[v] + found.members]]].tolist())
            v += 1

    if graph.m:
        yield from interleave([(1, local()), (2, exact())], lambda: finished)
