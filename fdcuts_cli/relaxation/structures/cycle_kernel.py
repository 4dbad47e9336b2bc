"""The cycle search's scoring loop, compiled, on rows of 64-bit words."""

import numpy as np

from fdcuts_cli.graphs.bitsets import pack, word_rows
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import OutOfTime
from fdcuts_cli.support.jit import bit, kernel, leading_zeros, popcount, ringing


@kernel
def _scan(rows: Array, pool: Array, free: Array, best: Array, counting: bool, stop: Array) -> int:
    """Walk the cliques of len(best) vertices in `pool`, lexicographically last first.

    Return their number if `counting`. If not, put in `best` the first one with the most common
    neighbours in `free`, and return that score, or -1 if there is no clique.
    """
    size, words = len(best), len(pool)
    todo = np.zeros((size, words), np.uint64)
    higher = np.zeros((size, words), np.uint64)  # those already tried at this depth
    common = np.zeros((size, words), np.uint64)
    word = np.zeros(size, np.int64)
    chosen = np.zeros(size, np.int64)
    for k in range(words):
        todo[0, k] = pool[k]
        common[0, k] = free[k]
    word[0] = words - 1
    result = 0 if counting else -1
    depth = 0
    while depth >= 0 and not ringing(stop):
        if counting and depth == size - 1:
            for k in range(words):
                result += popcount(todo[depth, k])
            depth -= 1
            continue
        w = word[depth]
        while w >= 0 and todo[depth, w] == 0:
            w -= 1
        word[depth] = w
        if w < 0:
            depth -= 1
            continue
        v = w * 64 + 63 - leading_zeros(todo[depth, w])
        todo[depth, w] ^= bit(v)
        higher[depth, w] |= bit(v)
        chosen[depth] = v
        if not counting:
            score = 0
            for k in range(words):
                score += popcount(common[depth, k] & rows[v, k])
            if score - (size - 1 - depth) <= result:  # each further vertex costs at least itself
                continue
            if depth == size - 1:
                result = score
                for k in range(size):
                    best[k] = chosen[k]
                continue
        for k in range(words):
            todo[depth + 1, k] = higher[depth, k] & rows[v, k]
            common[depth + 1, k] = common[depth, k] & rows[v, k]
            higher[depth + 1, k] = 0
        depth += 1
        word[depth] = words - 1
    return result


class CompiledScorer:
    """`cycles.Scorer` for graphs whose bit matrix fits in memory."""

    def __init__(self, graph: Graph, size: int, stop: Array) -> None:
        self.rows, self.stop = word_rows(graph), stop
        self.free = pack(np.ones(graph.n, dtype=bool))
        self.clique = np.zeros(size, dtype=np.int64)

    def _scan(self, neighbors_of: tuple[int, ...], counting: bool) -> int:
        pool = self.free
        for vertex in neighbors_of:
            pool = pool & self.rows[vertex]
        result = _scan(self.rows, pool, self.free, self.clique, counting, self.stop)
        if self.stop[0]:
            raise OutOfTime
        return result

    def count(self, neighbors_of: tuple[int, ...]) -> int:
        return self._scan(neighbors_of, True)

    def take_best(self, neighbors_of: tuple[int, ...]) -> tuple[int, ...] | None:
        if self._scan(neighbors_of, False) < 0:
            return None
        best = tuple(self.clique.tolist())
        for vertex in best:
            self.free[vertex >> 6] ^= np.uint64(1 << (vertex & 63))
        return best
