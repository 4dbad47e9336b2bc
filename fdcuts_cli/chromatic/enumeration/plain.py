"""The plain tree: take the vertex in fewest sets, try each set, and charge the slack for it."""

from typing import NamedTuple

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import TIME_SLICE, Search
from fdcuts_cli.algorithms.stable.maximal_sets import Lister
from fdcuts_cli.chromatic.enumeration.barrier import central_weights
from fdcuts_cli.chromatic.enumeration.sets import weigh
from fdcuts_cli.chromatic.enumeration.tree import WEIGHTS, Tree, heavy_enough, rounded
from fdcuts_cli.graphs.bitsets import pack
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import bit, kernel, lowest_bit, popcount

_START, _END, _NEXT, _VERTEX, _SLACK, _OPTIONS, _TRIED = range(7)
"""The columns of `levels`. A level's sets are pool[start:end]. Its vertex is -1 until chosen."""
_MOST_WORDS = 2**23
_MOST_CLIQUES = 32
_CLIQUE_NODES = 100_000


class _State(NamedTuple):
    pool: Array  # the sets of every level, end to end
    short: Array  # what each set lacks of the capacity
    weights: Array  # of the vertices, and then the least of them
    cliques: Array
    levels: Array
    left: Array  # the vertices that each level has yet to cover


@kernel
def _scarcest(pool: Array, start: int, end: int, left: Array, counts: Array) -> int:
    """The vertex left that is in fewest sets, or -1 if none is left."""
    counts[:] = 0
    for i in range(start, end):
        for w in range(len(left)):
            rest = pool[i, w]
            while rest:
                v = 64 * w + lowest_bit(rest)
                counts[v] += 1
                rest ^= bit(v)
    best = -1
    for v in range(len(counts) - 1):
        if left[v >> 6] & bit(v) and (best < 0 or counts[v] < counts[best]):
            best = v
    return best


@kernel
def _sift(state: _State, start: int, end: int, taken: int, slack: int) -> int:
    """Copy the sets that the slack still allows, less `taken`, to `end` on. Return their end."""
    pool, short, weights = state.pool, state.short, state.weights
    words, top, lightest = pool.shape[1], end, weights[-1]
    for i in range(start, end):
        overlap = np.uint64(0)
        for w in range(words):
            overlap |= pool[i, w] & pool[taken, w]
        lost = short[i]
        if lost + lightest * (overlap != 0) > slack:
            continue
        for w in range(words):
            rest = pool[i, w] & pool[taken, w]
            pool[top, w] = pool[i, w] ^ rest
            while rest:
                v = 64 * w + lowest_bit(rest)
                lost += weights[v]
                rest ^= bit(v)
        short[top] = lost
        top += lost <= slack
    return top


@kernel
def _meet_cliques(state: _State, start: int, end: int, left: Array, colors: int) -> int:
    """A clique with as many vertices left as colours meets every class. Return the new end."""
    pool, short, cliques = state.pool, state.short, state.cliques
    for c in range(len(cliques)):
        if end == start:
            break
        size, top = 0, start
        for w in range(len(left)):
            size += popcount(cliques[c, w] & left[w])
        if size > colors:
            return start
        if size == colors:
            for i in range(start, end):
                overlap = np.uint64(0)
                for w in range(len(left)):
                    pool[top, w] = pool[i, w]
                    overlap |= pool[i, w] & cliques[c, w]
                short[top] = short[i]
                top += overlap != 0
            end = top
    return end


@kernel
def _grow(state: _State, depth: int, most: int) -> tuple[int, Array, int, bool]:
    """Take about `most` steps. Return the depth, the new words, the steps, and if it covers."""
    pool, short, weights, _, levels, left = state
    words, steps, written = pool.shape[1], 0, 0
    proof, counts = np.empty(most // len(weights) + 1, np.uint16), np.empty_like(weights)
    while depth >= 0 and steps < most:
        start, end, v = levels[depth, _START], levels[depth, _END], levels[depth, _VERTEX]
        if v < 0:
            v = levels[depth, _VERTEX] = _scarcest(pool, start, end, left[depth], counts)
            if v < 0:
                return depth, proof[:written], steps, True
            levels[depth, _NEXT], levels[depth, _TRIED] = start, 0
            levels[depth, _OPTIONS], proof[written] = counts[v], v + 1
            written, steps = written + 1, steps + len(weights) + 16 * (end - start)
        taken = levels[depth, _NEXT]
        while taken < end and not pool[taken, v >> 6] & bit(v):
            taken += 1
        if taken == end:
            depth -= 1
            continue
        levels[depth, _NEXT], slack = taken + 1, levels[depth, _SLACK] - short[taken]
        levels[depth, _TRIED] += 1
        depth, steps = depth + 1, steps + words * (end - start)
        levels[depth, _START], levels[depth, _VERTEX], levels[depth, _SLACK] = end, -1, slack
        for w in range(words):
            left[depth, w] = left[depth - 1, w] & ~pool[taken, w]
        top, colors = _sift(state, start, end, taken, slack), len(left) - 1 - depth
        levels[depth, _END] = _meet_cliques(state, end, top, left[depth], colors)
    return depth, proof[:written], steps, False


def _large_cliques(graph: Graph, colors: int) -> Array:
    """Some of the largest maximal cliques with fewer vertices than colours."""
    complement = Graph.from_edges(graph.n, np.argwhere(~graph.matrix()))
    cliques = Lister(complement, colors // 2).advance(_CLIQUE_NODES)[0]
    sizes = np.unpackbits(cliques.view(np.uint8), axis=1).sum(axis=1, dtype=np.int64)
    order = np.argsort(-sizes, kind="stable")
    return np.array(cliques[order[sizes[order] < colors][:_MOST_CLIQUES]])


class PlainTree(Tree):
    """A tree that branches on sets, and is quick where the slack is small.

    With no slack, it starts from the barrier's weights.

    Once its proof is let go only a colouring is of use, and cliques may prune it too.
    """

    name, most_words = "plain", 1_000_000

    def run(self) -> Search:
        listed = self.listed
        n, k, bits, members = listed.n, listed.colors, listed.bits, listed.members
        weights, capacity = np.append(np.ones(n), 0), listed.capacity
        if not listed.slack and np.bincount(members.ravel(), minlength=n)[:n].all():
            weights = rounded((yield from central_weights(members, n)))
            weights[:n] = np.maximum(weights[:n], 1)
            keep, capacity = heavy_enough(members, weights, k)
            bits, members = bits[keep], members[keep]
            self._write(WEIGHTS, weights[:n])
        if (k + 1) * bits.size > _MOST_WORDS:
            return
        pool = np.empty(((k + 1) * len(bits), bits.shape[1]), np.uint64)
        short, whole = np.empty(len(pool), np.int64), weights.astype(np.int64)
        pool[: len(bits)], short[: len(bits)] = bits, capacity - weigh(members, weights)
        levels, left = np.zeros((k + 1, 7), np.int64), np.tile(pack(np.ones(n, bool)), (k + 1, 1))
        levels[0, [_END, _VERTEX, _SLACK]] = len(bits), -1, k * capacity - whole.sum()
        whole[n], depth, most = whole[:n].min(), 0, int(TIME_SLICE / seconds_per.COVER_STEP)
        cliques = np.zeros((0, bits.shape[1]), np.uint64)
        while depth >= 0 and self.classes is None:
            state, had_proof = _State(pool, short, whole, cliques, levels, left), self.has_proof
            depth, words, steps, covered = _grow(state, depth, most)
            self._write(words)
            if had_proof and not self.has_proof:
                cliques = _large_cliques(listed.graph, k)
            path = levels[: max(depth, 0)]
            closed = (path[:, _TRIED] - 1) / np.cumprod(path[:, _OPTIONS], dtype=float)
            self.nodes, self.refuted = self.nodes + len(words), depth < 0
            self.done = 1.0 if self.refuted else float(closed.sum())
            if covered:
                taken = pool[path[:, _NEXT] - 1].astype("<u8").view(np.uint8)
                self.classes = np.unpackbits(taken, 1, n, "little").argmax(axis=0)
            yield steps * seconds_per.COVER_STEP
