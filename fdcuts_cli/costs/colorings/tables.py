"""The state of the annealing: a proper colouring of some of the vertices, and prices for the rest.

Moves are screened by a table of rounded costs in 32 bits, and then costed exactly. So rounding can
slow the search, but cannot make it miscount.
"""

from typing import NamedTuple

import numpy as np

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.colorings.screen import LANES
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import uncounted

DEAREST = 2**26
"""Rounded costs and prices are cut off here, so that no sum in the screen overflows."""
_BARRED = 2**29
_LARGEST_MATRIX = 6000


class Tables(NamedTuple):
    """With K colours, "colour" K holds the vertices that have none."""

    start: Array  # the graph as `Graph.csr`
    target: Array
    matrix: Array  # and as a matrix, if it is dense
    cost: Array  # [k, v], where row K has the prices
    scale: float  # a cost is multiplied by this to be rounded
    heaviest: int  # the largest weight
    rounded: Array  # [k, v]: the cost, or _BARRED
    entry: Array  # [k, v]: `rounded`, the weights of v's neighbours in k, and _BARRED if v is in k
    held: Array  # what v pays now, rounded
    weight: Array  # what evicting v costs, rounded, and at least 1
    color: Array
    members: Array  # the vertices of colour k are members[k, : population[k]]
    population: Array
    slot: Array  # v's place among the members
    sizes: Array  # [limit, v]
    low: Array  # [limit, k], as are the next three
    high: Array
    load: Array
    fine: Array  # for each unit of size that is lacking
    total: Array  # its one entry is what the coloured vertices cost
    movers: Array  # the vertices of the move in hand
    moving: Array  # whether v is among them
    after: Array  # [limit]: the load of that move's new colour


def empty_tables(problem: CostProblem, palette: Array, prices: Array, coldest: float) -> Tables:
    """Return tables for the colours in `palette`, in which no vertex has a colour yet."""
    graph, n, none, limits = problem.graph, problem.graph.n, len(palette), problem.limits
    width = -(-n // LANES) * LANES
    cost = np.ascontiguousarray(np.vstack([regrets(problem, palette).T, prices]), float)
    dense = n <= _LARGEST_MATRIX and 12 * graph.m > n * n / 2
    matrix = np.zeros((n * dense, width), np.uint8)
    if dense:
        matrix[:, :n] = graph.matrix()
    heaviest = max(1, _BARRED // (1 + int(graph.degrees.max())))
    scale = float(min(32 / coldest, min(heaviest, DEAREST) / (1 + 4 * cost.max())))
    rounded = np.full((none, width), _BARRED, np.int32)
    rounded[:, :n] = np.where(usable(problem, palette).T, cost[:-1] * scale, _BARRED)
    sizes = np.array([limit.sizes for limit in limits], np.int64).reshape(-1, n)
    low, high, load = np.zeros((3, len(limits), none + 1), np.int64)
    for j, limit in enumerate(limits):
        low[j, :-1], high[j, :-1] = limit.low[palette], limit.high[palette]
    members, population = np.zeros((none + 1, n), np.int32), np.zeros(none + 1, np.int64)
    members[none], population[none], load[:, none] = np.arange(n), n, sizes.sum(axis=1)
    held = np.zeros(width, np.int32)
    held[:n] = prices * scale
    return Tables(
        start=graph.csr[0],
        target=graph.csr[1],
        matrix=matrix,
        cost=cost,
        scale=scale,
        heaviest=heaviest,
        rounded=rounded,
        entry=rounded.copy(),
        held=held,
        weight=np.zeros(n, np.int32),
        color=np.full(n, none),
        members=members,
        population=population,
        slot=np.arange(n),
        sizes=sizes,
        low=low,
        high=high,
        load=load,
        fine=np.zeros(load.shape),
        total=np.zeros(1),
        movers=np.zeros(n, np.int64),
        moving=np.zeros(n, bool),
        after=np.zeros(len(limits), np.int64),
    )


def usable(problem: CostProblem, palette: Array) -> Array:
    """Return which vertices may take these colours, and are not too large for them."""
    allowed = problem.allowed[:, palette]
    for sizes, _, high in problem.limits:
        allowed &= sizes[:, None] <= high[palette]
    return allowed


def regrets(problem: CostProblem, palette: Array) -> Array:
    """Return what each vertex pays for these colours above the cheapest, or 0 if it may not."""
    cost, allowed = problem.cost[:, palette], usable(problem, palette)
    return np.asarray((cost - cost.min(1, keepdims=True, where=allowed, initial=2**62)) * allowed)


@uncounted
def move(t: Tables, v: int, k: int) -> int:
    """Give v the colour k, or count its new price if it has that colour. Return the steps taken."""
    old, none, steps = t.color[v], len(t.entry), 25
    t.population[old] -= 1
    last = t.members[old, t.population[old]]
    t.members[old, t.slot[v]], t.slot[last] = last, t.slot[v]
    t.members[k, t.population[k]], t.slot[v], t.color[v] = v, t.population[k], k
    t.population[k] += 1
    for j in range(len(t.sizes)):
        t.load[j, old] -= t.sizes[j, v]
        t.load[j, k] += t.sizes[j, v]
    t.held[v] = min(DEAREST, t.cost[k, v] * t.scale)
    for c, sign in (old, -1), (k, 1):
        if c != none:
            if sign > 0:
                t.weight[v] = max(1, min(t.heaviest, (t.cost[none, v] - t.cost[k, v]) * t.scale))
            t.total[0] += sign * t.cost[c, v]
            row, amount = t.entry[c], np.int32(sign * t.weight[v])
            row[v] += sign * _BARRED
            if len(t.matrix):
                around = t.matrix[v]
                for u in range(len(row)):
                    row[u] += amount if around[u] else np.int32(0)
                steps += 10 + len(row) // 6
            else:
                for place in range(np.uint64(t.start[v]), np.uint64(t.start[v + 1])):
                    row[np.uint32(t.target[place])] += amount
                steps += 15 + t.start[v + 1] - t.start[v]
    return steps


@uncounted
def add_neighbors(t: Tables, v: int, k: int, count: int) -> tuple[int, int]:
    """Add v's neighbours of colour k to the `count` movers. Return the new count and the steps."""
    unseen, dense = t.entry[k, v] - t.rounded[k, v], len(t.matrix) > 0
    first = i = 0 if dense else t.start[v]
    while unseen:  # their weights say when all have been found
        u = t.members[k, i] if dense else t.target[i]
        if t.matrix[v, u] if dense else t.color[u] == k:
            unseen -= t.weight[u]
            if not t.moving[u]:
                t.movers[count], t.moving[u] = u, True
                count += 1
        i += 1
    return count, 15 + 2 * (i - first)


@uncounted
def may_take(t: Tables, v: int, k: int) -> bool:
    """Return whether v is allowed the colour k."""
    return bool(t.rounded[k, v] < _BARRED)


@uncounted
def added_fine(t: Tables, j: int, k: int, load: int) -> float:
    """Return how much colour k's fine under limit j grows if it comes to hold `load`."""
    lacking = max(0, t.low[j, k] - load) - max(0, t.low[j, k] - t.load[j, k])
    return float(t.fine[j, k] * lacking)
