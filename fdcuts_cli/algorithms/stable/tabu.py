"""Tabu search for heavy stable sets. Only the exact search can prove that none is heavier."""

from collections.abc import Generator

import numpy as np

from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import draw, kernel

_NEVER = 2**31 - 1
_STEPS_PER_SLICE = 6 * 10**7


@kernel
def _search(adjacent: Array, weights: Array, steps: int, found: Array, random: Array) -> None:
    """Fill each row of `found` with the best set of `steps` moves, made maximal.

    A move adds a vertex and drops its neighbours, which may not return for a while. Between rows,
    random moves shake the set up.
    """
    n = len(weights)
    gain = weights.copy()  # of adding each vertex
    barred = np.zeros(n, np.int32)
    score = np.zeros(n, np.int32)
    blocked = np.zeros(n, np.uint8)
    current = np.zeros(n, np.int64)
    best = np.zeros(n, np.int64)
    for v in range(n):
        barred[v] = 0 if weights[v] else _NEVER
    size = total = clock = 0
    for row in range(len(found)):
        record, best_size = -1, 0
        shakes = 1 + draw(random, size // 2 + 2)
        for step in range(steps + shakes):
            clock += 1
            v = draw(random, n)
            if step >= shakes:
                top, now = np.int32(-_NEVER), np.int32(clock)
                for u in range(n):
                    score[u] = gain[u] if barred[u] <= now else np.int32(-_NEVER)
                for u in range(n):
                    top = max(top, score[u])
                while score[v] != top:
                    v = v + 1 if v + 1 < n else 0
            if barred[v] == _NEVER:
                continue
            total += gain[v]
            kept = 0
            for i in range(size):
                x = current[i]
                if adjacent[v, x]:
                    barred[x] = clock + 3 + draw(random, 8)
                    weight = weights[x]
                    for u in range(n):
                        gain[u] += weight if adjacent[x, u] else np.int32(0)
                else:
                    current[kept] = x
                    kept += 1
            current[kept], size, barred[v], weight = v, kept + 1, _NEVER, weights[v]
            for u in range(n):
                gain[u] -= weight if adjacent[v, u] else np.int32(0)
            if total > record and step >= shakes - 1:
                record, best_size = total, size
                for i in range(size):
                    best[i] = current[i]
        for u in range(n):
            blocked[u] = 0
        offset = draw(random, n)
        for i in range(best_size + n):
            v = best[i] if i < best_size else (offset + i) % n
            if not blocked[v] and not found[row, v]:
                found[row, v] = 1
                for u in range(n):
                    blocked[u] |= adjacent[v, u]


def heavy_stable_sets(
    adjacent: Array, weights: Array, count: int, steps: int, random: Array
) -> tuple[Array, float]:
    """Return `count` maximal stable sets as rows of flags, and the estimated seconds spent.

    The weights are non-negative, and not all zero.
    """
    n = len(weights)
    scale = 2**30 / weights.sum()
    found = np.zeros((count, n), dtype=np.uint8)
    _search(adjacent.view(np.uint8), (weights * scale).astype(np.int32), steps, found, random)
    cost = seconds_per.CALL + count * steps * (n + 100) * seconds_per.STABLE_TABU_STEP
    return found.view(bool), cost


def heavy_sets_in_slices(
    adjacent: Array, weights: Array, count: int, steps: int, random: Array
) -> Generator[float, None, Array]:
    """Return the sets of `heavy_stable_sets`, found over several time slices."""
    rows = max(1, _STEPS_PER_SLICE // (steps * (len(weights) + 100)))
    found = []
    for done in range(0, count, rows):
        sets, cost = heavy_stable_sets(adjacent, weights, min(rows, count - done), steps, random)
        found.append(sets)
        yield cost
    return np.vstack(found)
