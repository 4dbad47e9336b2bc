"""The exact maximum-weight stable set search, on integers. It proves every capacity.

It is a branch and bound. At each node, cliques cover as much of the candidates' weight as the
gap to the best set allows. A stable set meets a clique once, so a better set must contain a vertex
that is left uncovered, and only those are branched on.

Nearly all nodes have few candidates, which lie far apart in a long bitset. So a subtree's
candidates are *narrowed*: numbered afresh, to fit three words that stay in registers.
"""

from collections.abc import Generator
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import TIME_SLICE
from fdcuts_cli.graphs.bitsets import pack
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import bit, inlined, kernel, leading_zeros, lowest_bit, popcount

_NARROW = 3 * 64
_WORTH_NARROWING = 12
"""A node is narrowed if it branches on more than one in this many of its candidates."""
_DEPTH, _RECORD, _BEST_SIZE, _FRESH, _NARROW_FROM = range(5)
"""The places in `at`. `_RECORD` is the best weight, and a fresh top node still lacks its branches.
From the depth `_NARROW_FROM` on, `pools` and `branches` are in the numbers of `narrowed`."""


class _Narrowed(NamedTuple):
    """A subgraph, whose vertex i is `names[i]` in the whole graph."""

    rows: Array
    weights: Array
    names: Array


@inlined
def _pay(clique: Array, size: int, amount: int, residual: Array, left: Array) -> None:
    for i in range(size):
        v = clique[i]
        residual[v] -= amount
        left[v >> 6] ^= bit(v) * np.uint64(residual[v] == 0)


@inlined
def _cover(
    rows: Array, weights: Array, gap: int, left: Array, residual: Array, clique: Array, able: Array
) -> int:
    """Remove from `left` what greedy cliques of total weight `gap` cover. Return the steps."""
    words, steps = rows.shape[1], 0
    for k in range(words):
        word = left[k]
        while word:
            v = k * 64 + lowest_bit(word)
            word ^= bit(v)
            residual[v] = weights[v]
    while True:
        for k in range(words):
            able[k] = left[k]
        size, least = 0, gap + 1
        for k in range(words):
            word = able[k]
            while word:
                v = k * 64 + lowest_bit(word)
                clique[size], size, least = v, size + 1, min(least, residual[v])
                word &= rows[v, k]
                for j in range(k + 1, words):
                    able[j] &= rows[v, j]
        steps += size * (words // 2 + 5) + 10
        if least > gap:
            return int(steps)
        gap -= least
        _pay(clique, size, least, residual, left)


@inlined
def _cover_narrowed(
    rows: Array, weights: Array, gap: int, left: Array, residual: Array, clique: Array
) -> int:
    """`_cover` on three words, with no jump that depends on the word in which a vertex lies."""
    steps = 10
    for v in range(_NARROW):
        residual[v] = weights[v]
    while True:
        low, middle, high = left[0], left[1], left[2]
        size, least = 0, gap + 1
        while low | middle | high:
            first, second = lowest_bit(low), lowest_bit(middle)  # 64 in an empty word
            u = np.uint64(first + (first >> 6) * (second + (second >> 6) * lowest_bit(high)))
            clique[size], size, least = u, size + 1, min(least, residual[u])
            low, middle, high = low & rows[u, 0], middle & rows[u, 1], high & rows[u, 2]
        steps += 3 * size + 5
        if least > gap:
            return steps
        gap -= least
        _pay(clique, size, least, residual, left)


@kernel
def _narrow(rows: Array, weights: Array, pool: Array, by_degree: bool, into: _Narrowed) -> int:
    """Copy the subgraph on `pool`, and put `pool` in its numbers. Return the steps."""
    found, keys = np.empty(_NARROW, np.int64), np.empty(_NARROW, np.int64)
    words, count = rows.shape[1], 0
    for k in range(words):
        word = pool[k]
        while word:
            v = found[count] = k * 64 + lowest_bit(word)
            word ^= bit(v)
            degree = 0
            for j in range(words * by_degree):
                degree += popcount(rows[v, j] & pool[j])
            keys[count], count = degree * _NARROW + count, count + 1
    for i in range(count):
        rank = 0
        for j in range(count):
            rank += keys[j] < keys[i]
        into.names[rank] = found[i]
    pool[:] = 0
    for i in range(count):
        v = into.names[i]
        pool[i >> 6] |= bit(i)
        into.weights[i] = weights[v]
        for k in range(3):
            word = np.uint64(0)
            for j in range(64 * k, min(count, 64 * k + 64)):
                u = np.uint64(into.names[j])
                flag = rows[v, u >> np.uint64(6)] >> (u & np.uint64(63)) & np.uint64(1)
                word |= flag << np.uint64(j & 63)
            into.rows[i, k] = word
    return count * count // 2


@kernel
def _advance(
    rows: Array,
    weights: Array,
    narrowed: _Narrowed,
    pools: Array,
    branches: Array,
    held: Array,
    path: Array,
    at: Array,
    best: Array,
    budget: int,
) -> int:
    """Go on for about `budget` steps, and return those taken."""
    n, words = rows.shape
    narrow_rows, narrow_weights, names = narrowed
    residual, clique = np.zeros(max(n, _NARROW), np.int64), np.zeros(n, np.int64)
    able = np.zeros(words, np.uint64)
    depth, record, fresh, narrow_from = at[_DEPTH], at[_RECORD], at[_FRESH], at[_NARROW_FROM]
    steps = 0
    while depth >= 0 and steps < budget:
        if depth < narrow_from:
            narrow_from = n + 1
        narrow, left = depth >= narrow_from, branches[depth]
        width = 3 if narrow else words
        if fresh:
            fresh, gap = 0, record - held[depth]
            for k in range(width):
                left[k] = pools[depth, k]
            if narrow:
                steps += _cover_narrowed(narrow_rows, narrow_weights, gap, left, residual, clique)
            else:
                steps += _cover(rows, weights, gap, left, residual, clique, able)
                candidates = uncovered = 0
                for k in range(words):
                    candidates += popcount(pools[depth, k])
                    uncovered += popcount(left[k])
                if candidates <= _NARROW and candidates < _WORTH_NARROWING * uncovered:
                    # The root keeps the caller's order, which is better than one by degrees.
                    steps += _narrow(rows, weights, pools[depth], depth > 0, narrowed)
                    narrow_from, fresh = depth, 1
                    continue
        k = width - 1
        while k >= 0 and left[k] == 0:
            k -= 1
        steps += width + 20
        if k < 0:
            depth -= 1
            continue
        v = k * 64 + 63 - leading_zeros(left[k])
        left[k] ^= bit(v)
        pools[depth, k] ^= bit(v)
        for k in range(width):
            pools[depth + 1, k] = pools[depth, k] & ~(narrow_rows[v, k] if narrow else rows[v, k])
        v = path[depth] = names[v] if narrow else v
        depth += 1
        held[depth] = held[depth - 1] + weights[v]
        fresh = 1
        if held[depth] > record:
            record, at[_BEST_SIZE] = held[depth], depth
            for i in range(depth):
                best[i] = path[i]
    at[_DEPTH], at[_RECORD], at[_FRESH], at[_NARROW_FROM] = depth, record, fresh, narrow_from
    return steps


@dataclass(frozen=True)
class Heaviest:
    """With `proved`, no stable set weighs over `weight`. `members` is a set over the floor."""

    weight: int
    members: Array
    proved: bool


def heaviest_stable_set(
    adjacent: Array, weights: Array, floor: int, stop_if_beaten: bool = False, cleared: int = 0
) -> Generator[float, None, Heaviest]:
    """Search for stable sets heavier than `floor`. Weights are positive, and sum below 2^62.

    Cliques are grown from the first vertices, and branching starts from the last. The first
    `cleared` vertices are known to hold no such set by themselves.
    """
    n = len(weights)
    rows = pack(adjacent)
    pools, branches = np.zeros((2, n + 1, max(3, rows.shape[1])), dtype=np.uint64)
    pools[0, : rows.shape[1]] = pack(np.ones(n, dtype=bool))
    branches[0, : rows.shape[1]] = pack(np.arange(n) >= cleared)
    held, path, best = np.zeros((3, n + 1), dtype=np.int64)
    at = np.zeros(5, dtype=np.int64)
    at[_RECORD], at[_FRESH], at[_NARROW_FROM] = floor, not cleared, n + 1
    narrowed = _Narrowed(np.zeros((_NARROW, 3), np.uint64), *np.zeros((2, _NARROW), np.int64))
    arrays = rows, weights.astype(np.int64), narrowed, pools, branches, held, path, at, best
    while at[_DEPTH] >= 0 and not (stop_if_beaten and at[_BEST_SIZE]):
        steps = _advance(*arrays, int(TIME_SLICE / seconds_per.STABLE_EXACT_STEP))
        yield seconds_per.STABLE_EXACT_CALL + steps * seconds_per.STABLE_EXACT_STEP
    return Heaviest(int(at[_RECORD]), best[: at[_BEST_SIZE]], bool(at[_DEPTH] < 0))


def search_order(adjacent: Array, weights: Array) -> Array:
    """Order the vertices of positive weight for the search.

    Last comes the vertex that excludes the most weight, whose subtree is the smallest; and so on
    among the rest.
    """
    order = np.flatnonzero(weights)
    among, mass = adjacent[np.ix_(order, order)], weights[order].astype(np.int64)
    excluded = among @ mass
    picked = []
    for _ in order:
        v = int(excluded.argmax())
        picked.append(v)
        excluded -= among[v] * mass[v]
        excluded[v] = -1
    return order[picked[::-1]]
