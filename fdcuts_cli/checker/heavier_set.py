"""The checker's own exhaustive search for a stable set heavier than a capacity.

A node has chosen some vertices, and may add those in `free`. Its `room` is the capacity less the
weight chosen. Cliques of free vertices are each paid an amount out of the room, and that amount is
taken off every member's weight. A stable set has at most one member in each clique, so a set of
fully paid vertices fits in the room. A heavier set must contain an unpaid vertex: try each in turn.

Sets are rows of 64-bit words. `bit(v)` is v's mask in its word, and `lowest_bit` and
`leading_zeros` are the processor's instructions.
"""

from collections.abc import Iterator

import numpy as np

from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import bit, kernel, leading_zeros, lowest_bit


@kernel
def _strike_paid(
    adjacent: Array, owed: Array, room: int, unpaid: Array, scratch: Array, clique: Array
) -> None:
    """Pay greedy cliques while the room lasts, and remove the fully paid vertices from `unpaid`."""
    words = len(unpaid)
    while True:
        size, amount = 0, room + 1
        for k in range(words):
            scratch[k] = unpaid[k]
        for k in range(words):
            while scratch[k]:
                v = 64 * k + lowest_bit(scratch[k])
                clique[size], size, amount = v, size + 1, min(amount, owed[v])
                for j in range(k, words):
                    scratch[j] &= adjacent[v, j]
        if amount > room:
            return
        room -= amount
        for i in range(size):
            v = clique[i]
            owed[v] -= amount
            if owed[v] == 0:
                unpaid[v >> 6] ^= bit(v)


@kernel
def _explore(
    adjacent: Array,
    weights: Array,
    free: Array,
    unpaid: Array,
    room: Array,
    chosen: Array,
    depth: int,
    nodes: int,
) -> int:
    """Visit some nodes, and return the depth: -1 at the end, or one where the room is negative."""
    words = adjacent.shape[1]
    owed, clique = np.zeros_like(weights), np.zeros_like(weights)
    scratch = np.zeros(words, np.uint64)
    while depth >= 0 and room[depth] >= 0 and nodes > 0:
        k = words - 1
        while k >= 0 and unpaid[depth, k] == 0:
            k -= 1
        if k < 0:
            depth -= 1
            continue
        v = chosen[depth] = 64 * k + 63 - leading_zeros(unpaid[depth, k])
        unpaid[depth, k] ^= bit(v)
        free[depth, k] ^= bit(v)  # later branches of this node leave v out
        depth, nodes = depth + 1, nodes - 1
        room[depth] = room[depth - 1] - weights[v]
        for k in range(words):
            word = free[depth, k] = unpaid[depth, k] = free[depth - 1, k] & ~adjacent[v, k]
            while word:
                u = 64 * k + lowest_bit(word)
                owed[u] = weights[u]
                word ^= bit(u)
        _strike_paid(adjacent, owed, room[depth], unpaid[depth], scratch, clique)
    return depth


def look_for_heavier_set(matrix: Array, weights: list[int], capacity: int) -> Iterator[list[int]]:
    """Yield an empty list after each time slice, and a heavier set if one is met."""
    n, words = len(weights), len(weights) // 64 + 1
    flags = np.zeros((n + 1, 64 * words), dtype=bool)
    flags[:n, :n], flags[n, :n] = matrix, True
    packed = np.packbits(flags, axis=1, bitorder="little").view("<u8")
    free, unpaid = np.zeros((2, n + 1, words), dtype=np.uint64)
    room, chosen = np.zeros((2, n + 1), dtype=np.int64)
    free[0], unpaid[0], room[0] = packed[n], packed[n], capacity  # the root pays for nothing
    depth, nodes = 0, 1 + 2_000_000 // (n * words)
    while depth >= 0:
        depth = _explore(packed[:n], np.array(weights), free, unpaid, room, chosen, depth, nodes)
        if depth >= 0:
            yield chosen[:depth].tolist() if room[depth] < 0 else []
