"""A bound that needs no LP: split the vertices into cliques, and colour each one by itself.

A clique's vertices take different colours, so its least cost is that of an assignment problem. The
duals of that problem are the clique's multiples, one for each colour.
"""

import heapq
from collections.abc import Generator

import numpy as np
from scipy.optimize import linear_sum_assignment

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.bounds.covers.duals import Duals
from fdcuts_cli.costs.bounds.covers.pool import Pool
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_TRIES = 8


def partition_duals(
    problem: CostProblem, pool: Pool, group_of: Array
) -> Generator[float, None, Duals]:
    """Return the duals of a new partition. The colours of a group must have the same costs."""
    cliques = yield from _partition(pool)
    first = np.unique(group_of, return_index=True)[1]
    multiples = np.zeros((len(cliques), len(first)))
    for at, clique in enumerate(cliques):
        cost = np.where(problem.allowed[clique], problem.cost[clique], np.inf)
        multiples[at] = _color_duals(cost)[first]
        yield seconds_per.CALL + len(clique) * (
            seconds_per.VERTEX + cost.size * seconds_per.CELL / 2
        )
    owners, groups = np.nonzero(multiples)
    charges = np.zeros((len(problem.limits), len(first)))
    return Duals(group_of, pool.add(cliques)[owners], groups, multiples[owners, groups], charges)


def _partition(pool: Pool) -> Generator[float, None, list[Array]]:
    """Take out the largest clique in sight, again and again.

    Each vertex waits in a heap by the size of the last clique that was seen to hold it.
    """
    liking, cliques = pool.finder.liking(), []
    weights, hopes = 1 + 1e-4 * liking, pool.graph.degrees + 1
    heap = sorted(zip((-hopes).tolist(), (-liking).tolist(), range(len(hopes)), strict=True))
    unseen = np.ones(len(hopes), bool)
    while heap:
        noted, tie, v = heapq.heappop(heap)
        if weights[v] and hopes[v] == -noted:
            clique, cost = pool.finder.through(v, weights, _TRIES)
            if len(clique) >= hopes[v]:
                weights[clique] = 0
                cliques += [clique] * (len(clique) > 1)
            hopes[clique[unseen[clique]]] = hopes[v] = len(clique)
            unseen[clique] = False
            yield cost + seconds_per.VERTEX
        if weights[v]:
            heapq.heappush(heap, (-int(hopes[v]), tie, v))
    return cliques


def _color_duals(cost: Array) -> Array:
    """Return the least surcharges on the colours at which each row likes its own colour best.

    They are 0 if the rows cannot all have different colours.
    """
    duals = np.zeros(cost.shape[1])
    try:
        rows, colors = linear_sum_assignment(cost)
    except ValueError:
        return duals
    envy = cost[rows, colors][:, None] - cost[rows]
    for _ in range(len(cost) if len(rows) == len(cost) else 0):
        raised = np.maximum(duals, (duals[colors][:, None] + envy).max(axis=0))
        if (raised == duals).all():
            break
        duals = raised
    return duals
