"""Cliques in plain Python: growing one greedily, and searching for a large one.

`algorithms/stable/max_clique.py` proves a clique largest on graphs far beyond this search, but
loading its kernels takes longer than the 6 ms that 40,000 steps take here on an average catalogue
graph.
"""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

from fdcuts_cli.graphs.bitsets import DENSE_LIMIT, int_rows, members
from fdcuts_cli.graphs.graph import Graph


class NeighborSets(NamedTuple):
    """Neighbour sets that take & and ^=: integers where they fit, and Python sets beyond."""

    rows: list[Any]
    size: Callable[[Any], int]
    members: Callable[[Any], Any]
    single: Callable[[int], Any]

    @classmethod
    def of(cls, graph: Graph) -> "NeighborSets":
        """Return a graph's neighbour sets as a fresh copy, which the caller may change."""
        if graph.n <= DENSE_LIMIT:
            return cls(int_rows(graph), int.bit_count, members, lambda v: 1 << v)
        return cls([set(row) for row in graph.neighbors], len, iter, lambda v: {v})

    def grow(self, clique: list[int], eligible: Any) -> list[int]:
        """Add the eligible vertex with the most eligible neighbours until none is left."""
        rows, size = self.rows, self.size
        while eligible:
            _, vertex = max((size(rows[v] & eligible), v) for v in self.members(eligible))
            clique.append(vertex)
            eligible = eligible & rows[vertex]
        return clique


def large_clique(rows: Sequence[int], enough: int, steps: int) -> list[int]:
    """Search until a clique has `enough` vertices or is proved largest, or the steps are spent.

    `rows` holds each vertex's neighbours as bits. The highest vertices are tried first, so number
    them by rising degree. A step is about one operation on a vertex. Up to half of them grow a
    greedy clique from one vertex after another, and the rest go to a branch and bound.

    >>> large_clique([0b0110, 0b0101, 0b1011, 0b0100], enough=4, steps=100)
    [1, 2, 0]
    """
    best: list[int] = []
    reserve = steps // 2
    for start in reversed(range(len(rows))):
        if len(best) >= enough or steps < reserve:
            break
        clique, able = [start], rows[start]
        while able:
            clique.append(able.bit_length() - 1)
            able &= rows[clique[-1]]
        best, steps = max(best, clique, key=len), steps - len(clique)
    return best if len(best) >= enough else _branch(rows, best, enough, steps)


def _branch(rows: Sequence[int], best: list[int], enough: int, steps: int) -> list[int]:
    """Improve on `best`. A level has the vertices able to join the path, and those left to try."""
    path: list[int] = []
    everything = (1 << len(rows)) - 1
    levels = [(everything, _uncolored(rows, everything, len(best)))]
    while levels and len(best) < enough and steps > 0:
        able, branches = levels.pop()
        if not branches:
            del path[-1:]
            continue
        v = branches.bit_length() - 1
        levels.append((able ^ 1 << v, branches ^ 1 << v))
        path.append(v)
        if len(path) > len(best):
            best = path.copy()
        able &= rows[v]
        branches = _uncolored(rows, able, len(best) - len(path))
        levels.append((able, branches))
        steps -= 2 + (able ^ branches).bit_count() // 2
    return best


def _uncolored(rows: Sequence[int], vertices: int, colors: int) -> int:
    """Return the vertices that a greedy colouring with `colors` colours leaves over.

    Every clique of more than `colors` vertices has one of them.
    """
    if vertices.bit_count() <= colors:
        return 0
    for _ in range(colors):
        able = vertices
        while able:
            v = able.bit_length() - 1
            vertices ^= 1 << v
            able &= vertices & ~rows[v]
    return vertices
