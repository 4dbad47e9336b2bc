"""Lists the maximal stable sets of at least a given size, and estimates that work beforehand.

It is Bron and Kerbosch's search with a pivot, bounded by greedy cliques. A level of the stack has
three bitsets: the candidates, the vertices already tried, and the branches still to take.
"""

import numpy as np

from fdcuts_cli.graphs.bitsets import pack, word_rows
from fdcuts_cli.graphs.cliques import NeighborSets
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import bit, draw, kernel, lowest_bit, popcount

_OPEN, _TRIED, _BRANCHES = 0, 1, 2


@kernel
def _plan(rows: Array, stack: Array, level: int, missing: int, spare: Array) -> int:
    """Choose the branches of a level that lacks `missing` vertices, and count them."""
    words, count = rows.shape[1], 0
    for w in range(words):
        stack[level, _BRANCHES, w] = stack[level, _OPEN, w]
    for _ in range(missing - 1):
        for w in range(words):
            spare[w] = stack[level, _BRANCHES, w]
        for w in range(words):
            while spare[w]:
                v = 64 * w + lowest_bit(spare[w])
                stack[level, _BRANCHES, w] ^= bit(v)
                for x in range(w, words):
                    spare[x] &= rows[v, x]
    for w in range(words):
        count += popcount(stack[level, _BRANCHES, w])
    pivot = -1
    for w in range(words):
        rest = stack[level, _OPEN, w] | stack[level, _TRIED, w]
        while rest and count:
            v = 64 * w + lowest_bit(rest)
            rest ^= bit(v)
            around = popcount(stack[level, _OPEN, w] & bit(v))
            for x in range(words):
                around += popcount(stack[level, _OPEN, x] & rows[v, x])
            if around < count:
                pivot, count = v, around
    if pivot >= 0:
        for w in range(words):
            stack[level, _BRANCHES, w] = stack[level, _OPEN, w] & rows[pivot, w]
        stack[level, _BRANCHES, pivot >> 6] |= stack[level, _OPEN, pivot >> 6] & bit(pivot)
    return count


@kernel
def _descend(rows: Array, stack: Array, level: int) -> tuple[int, bool]:
    """Take the next branch. Return its vertex, or -1, and whether the set is now maximal."""
    for w in range(rows.shape[1]):
        if stack[level, _BRANCHES, w]:
            v, maximal = 64 * w + lowest_bit(stack[level, _BRANCHES, w]), True
            stack[level, _BRANCHES, w] ^= bit(v)
            stack[level, _OPEN, w] ^= bit(v)
            for x in range(rows.shape[1]):
                for part in range(_BRANCHES):  # _OPEN and _TRIED
                    stack[level + 1, part, x] = stack[level, part, x] & ~rows[v, x]
                    maximal = maximal and not stack[level + 1, part, x]
            stack[level, _TRIED, w] |= bit(v)
            return v, maximal
    return -1, False


@kernel
def _dive(
    rows: Array, root: Array, least: int, dives: int, random: Array
) -> tuple[float, float, int, int]:
    """Knuth's estimates of the nodes and sets; the largest set met; and the nodes visited."""
    stack, spare = root.copy(), np.empty(rows.shape[1], np.uint64)
    nodes, sets, largest, visited = 0.0, 0.0, 0, 0
    for _ in range(dives):
        for part in range(3):
            for k in range(rows.shape[1]):
                stack[0, part, k] = root[0, part, k]
        level, copies, maximal = int(np.int64(0)), 1.0 / dives, False  # not the literal type 0
        while True:
            count = _plan(rows, stack, level, least - level, spare)
            if count == 0:
                break
            for _ in range(1 + draw(random, count)):
                maximal = _descend(rows, stack, level)[1]
            level, copies = level + 1, copies * count
            nodes += copies
        sets += copies * (maximal and level >= least)
        largest, visited = max(largest, level), visited + level + 1
    return nodes, sets, largest, visited


@kernel
def _advance(
    rows: Array, stack: Array, path: Array, level: int, least: int, out: Array
) -> tuple[int, int, int]:
    """Return the level, which is -1 at the end, the sets put in `out`, and the nodes visited."""
    spare = np.empty(rows.shape[1], np.uint64)
    found = nodes = 0
    while level >= 0 and nodes < len(out):
        path[level], maximal = _descend(rows, stack, level)
        if path[level] < 0:
            level -= 1
            continue
        nodes += 1
        if not maximal:
            level += 1
            _plan(rows, stack, level, least - level, spare)
        elif level + 1 >= least:
            out[found] = 0
            for v in path[: level + 1]:
                out[found, v >> 6] |= bit(v)
            found += 1
    return level, found, nodes


class Lister:
    """The maximal stable sets of at least `least` vertices, as rows of 64-bit words."""

    def __init__(self, graph: Graph, least: int) -> None:
        self._rows, self._least, self._level = word_rows(graph), least, 0
        self._stack = np.zeros((graph.n + 1, 3, self._rows.shape[1]), np.uint64)
        self._stack[0, _OPEN] = pack(np.ones(graph.n, bool))
        self._path = np.zeros(graph.n + 1, np.int64)
        _plan(self._rows, self._stack, 0, least, self._rows[0].copy())

    @property
    def finished(self) -> bool:
        """Whether every set has been handed out."""
        return self._level < 0

    def estimate(self, dives: int) -> tuple[float, float, int, int]:
        """Return estimates of the nodes and sets, the largest set met, and the nodes visited."""
        return _dive(self._rows, self._stack, self._least, dives, np.ones(1, np.int64))

    def advance(self, nodes: int) -> tuple[Array, int]:
        """Visit some more nodes. Return the sets among them, and the number of nodes."""
        out = np.empty((nodes, self._rows.shape[1]), np.uint64)
        self._level, found, nodes = _advance(
            self._rows, self._stack, self._path, self._level, self._least, out
        )
        return out[:found].copy(), nodes


def clique_order(graph: Graph, tries: int) -> list[int]:
    """Return the vertices clique by clique, in the fewest cliques found, to tighten pruning."""
    sets, best = NeighborSets.of(graph), [[v] for v in range(graph.n)]
    for first in range(min(tries, graph.n)):
        left, cliques = (1 << graph.n) - 1, [sets.grow([first], sets.rows[first])]
        while left := left & ~sum(1 << v for v in cliques[-1]):
            cliques.append(sets.grow([], left))
        best = min(best, cliques, key=len)
    return [v for clique in best for v in clique]
