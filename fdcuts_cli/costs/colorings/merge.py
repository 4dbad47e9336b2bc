"""The cheapest colouring in which each vertex has its colour from one of two given colourings.

If v takes its new colour, so must each neighbour that has that colour now. So the vertices that
change are a closed set in a directed graph, and the best such set is one side of a minimum cut
(Picard, 1976). A walk that did well in one region and badly in another thus gives up only the good.
"""

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import breadth_first_order, connected_components, maximum_flow

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_UNCUT = 2**30
"""A capacity above any cut's. The flow is counted in 32 bits, so larger gains are scaled down."""


def merge(problem: CostProblem, solution: Array, other: Array) -> Array:
    """Return a solution that is no dearer than `solution`, with some of its colours from `other`.

    `other` is proper, but may break limits and have -1 for no colour. With no limits the result is
    the best there is. With limits, each connected part of that change is made if it keeps to them.
    """
    changed = np.flatnonzero(solution != other)
    new, count = other[changed], len(changed)
    gain = problem.cost[changed, solution[changed]] - problem.cost[changed, new]
    if not (gain[new >= 0] > 0).any():
        return solution
    tails = np.repeat(np.arange(count), problem.graph.degrees[changed])
    neighbors = problem.graph.around_all(changed)
    forces = solution[neighbors] == new[tails]
    tails, heads = tails[forces], np.searchsorted(changed, neighbors[forces])
    scale = min(1, (_UNCUT - 2) / gain[(new >= 0) & (gain > 0)].sum())
    worth = np.where(new < 0, -_UNCUT, np.maximum(-_UNCUT, np.floor(gain * scale)))
    taken = _best_closure(worth.astype(np.int32), tails, heads)
    if not len(taken):
        return solution
    merged = solution.copy()
    if not problem.limits:
        merged[changed[taken]] = new[taken]
        return merged
    arcs = csr_array((np.ones(len(tails)), (tails, heads)), shape=(count, count))
    parts, part_of = connected_components(arcs[taken][:, taken], connection="weak")
    loads = [limit.loads(solution) for limit in problem.limits]
    for part in range(parts):
        vertices = changed[taken[part_of == part]]
        after = [load.copy() for load in loads]
        for (sizes, low, high), load in zip(problem.limits, after, strict=True):
            np.add.at(load, other[vertices], sizes[vertices])
            np.subtract.at(load, solution[vertices], sizes[vertices])
            if ((load < low) | (load > high)).any():
                break
        else:
            merged[vertices], loads = other[vertices], after
    return merged


def merge_seconds(problem: CostProblem, solution: Array, other: Array) -> float:
    """Return the estimated cost of `merge`."""
    edges = int(problem.graph.degrees[solution != other].sum())
    return 8 * seconds_per.CALL + (len(solution) + 3 * edges) * seconds_per.CELL


def _best_closure(worth: Array, tails: Array, heads: Array) -> Array:
    """Return the smallest set of greatest worth that holds the head of each arc that leaves it."""
    source, sink, nodes = len(worth), len(worth) + 1, np.arange(len(worth))
    starts = np.concatenate([tails, np.where(worth > 0, source, nodes)]).astype(np.int32)
    ends = np.concatenate([heads, np.where(worth > 0, nodes, sink)]).astype(np.int32)
    capacities = np.concatenate([np.full(len(tails), _UNCUT - 1, np.int32), np.abs(worth)])
    network = csr_array((capacities, (starts, ends)), shape=(sink + 1, sink + 1))
    left = network - maximum_flow(network, source, sink).flow
    return np.asarray(breadth_first_order(left > 0, source, return_predecessors=False)[1:])
