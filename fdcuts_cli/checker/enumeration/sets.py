"""The checker's own search for the maximal stable sets of at least a given weight.

A node has `chosen` some vertices and may add those in `free`. Those in `barred` could be added
too, but the sets that hold them belong to earlier branches. Each set that is wanted below the node
holds one of the vertices in `todo`, which are tried in turn. Sets are rows of 64-bit words.
"""

import numpy as np

from fdcuts_cli.checker.clock import Clock, Undecided
from fdcuts_cli.checker.fields import require
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import bit, kernel, lowest_bit, popcount

MOST_WORDS = 2**22
NODES_PER_SLICE = 20_000


@kernel
def _strike_light(closed: Array, weights: Array, need: int, todo: Array, scratch: Array) -> None:
    """Remove cliques from `todo`, while their heaviest members together fall short of `need`."""
    words = len(todo)
    for start in range(words):
        while todo[start]:
            heaviest = 0
            for k in range(words):
                scratch[0, k] = scratch[1, k] = todo[k]  # what may join the clique; what is left
            for k in range(words):
                while scratch[0, k]:
                    v = 64 * k + lowest_bit(scratch[0, k])
                    heaviest = max(heaviest, weights[v])
                    scratch[0, k] ^= bit(v)
                    scratch[1, k] ^= bit(v)
                    for j in range(words):
                        scratch[0, j] &= closed[v, j]
            need -= heaviest
            if need <= 0:
                return
            for k in range(words):
                todo[k] = scratch[1, k]


@kernel
def _narrow(closed: Array, free: Array, barred: Array, todo: Array) -> None:
    """A maximal set holds each vertex or a neighbour of it: try those instead, if fewer."""
    words, fewest = len(todo), 0
    for k in range(words):
        fewest += popcount(todo[k])
    for k in range(words):
        word = free[k] | barred[k]
        while word and fewest:
            v, size = 64 * k + lowest_bit(word), 0
            word ^= bit(v)
            for j in range(words):
                size += popcount(free[j] & closed[v, j])
            if size < fewest:
                fewest = size
                for j in range(words):
                    todo[j] = free[j] & closed[v, j]


@kernel
def _visit(
    closed: Array, weights: Array, stack: Array, need: Array, depth: int, found: Array
) -> tuple[int, int]:
    """Visit a node for each row of `found`. Return the depth, -1 at the end, and the sets found."""
    chosen, free, barred, todo = stack[0], stack[1], stack[2], stack[3]
    words, count = closed.shape[1], 0
    scratch = np.empty((2, words), np.uint64)
    for _ in range(len(found)):
        k = 0
        while k < words and not todo[depth, k]:
            k += 1
        if k == words:
            depth -= 1
            if depth < 0:
                break
            continue
        v, child, maximal = 64 * k + lowest_bit(todo[depth, k]), depth + 1, True
        for j in range(words):
            chosen[child, j] = chosen[depth, j]
            free[child, j] = todo[child, j] = free[depth, j] & ~closed[v, j]
            barred[child, j] = barred[depth, j] & ~closed[v, j]
            if free[child, j] | barred[child, j]:
                maximal = False
        chosen[child, k] |= bit(v)
        todo[depth, k] ^= bit(v)
        free[depth, k] ^= bit(v)
        barred[depth, k] |= bit(v)
        need[child], depth = need[depth] - weights[v], child
        if maximal and need[depth] <= 0:
            for j in range(words):
                found[count, j] = chosen[depth, j]
            count += 1
        _strike_light(closed, weights, need[depth], todo[depth], scratch)
        _narrow(closed, free[depth], barred[depth], todo[depth])
    return depth, count


def list_sets(matrix: Array, weights: Array, least: int, most: int, clock: Clock) -> Array:
    """Return the sets in rising order as binary numbers, or reject if there are over `most`."""
    n = len(weights)
    words = n // 64 + 1
    flags = np.zeros((n + 1, 64 * words), dtype=bool)
    flags[:n, :n], flags[n, :n] = matrix | np.eye(n, dtype=bool), True
    closed = np.packbits(flags, axis=1, bitorder="little").view("<u8")  # with the vertex itself
    stack, need = np.zeros((4, n + 1, words), np.uint64), np.full(n + 1, least, np.int64)
    stack[1, 0] = stack[3, 0] = closed[n]
    _strike_light(closed, weights, least, stack[3, 0], np.empty((2, words), np.uint64))
    found = np.empty((NODES_PER_SLICE, words), np.uint64)
    depth, total, parts = 0, 0, []
    while depth >= 0:
        depth, count = _visit(closed, weights, stack, need, depth, found)
        parts.append(found[:count].copy())
        total += count
        require(total <= most, f"the slack allows more sets than the stated {most}")
        if total * words > MOST_WORDS:
            raise Undecided("the listing has too many sets to hold")
        clock.tick("the listing", f"{total:,} of {most:,} sets")
    sets = np.concatenate(parts)
    return sets[np.lexsort(sets.T)]
