"""A memetic search with two members: HEAD, of Moalic and Gondran (2018).

Each generation crosses the two both ways and improves the children by tabu search. The best
colouring of one cycle comes back as a member a cycle later, which keeps the two apart.
"""

from collections.abc import Callable, Generator
from itertools import count

import numpy as np

from fdcuts_cli.algorithms.coloring.tabucol import TabuCol
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import draw, kernel

_CYCLE = 10
_MOVES_PER_VERTEX = 8
_MOST_MOVES = 100_000


@kernel
def cross(parents: Array, k: int, random: Array) -> Array:
    """The two rows of `parents` in turn give their largest class. What is left over gets -1."""
    n = parents.shape[1]
    child, sizes = np.full(n, -1), np.zeros((2, k), np.int64)
    for side in range(2):
        for v in range(n):
            sizes[side, parents[side, v]] += 1
    for color in range(k):
        side, largest = color % 2, draw(random, k)
        for c in range(largest, largest + k):
            if sizes[side, c % k] > sizes[side, largest]:
                largest = c % k
        for v in range(n):
            if parents[side, v] == largest and child[v] < 0:
                child[v] = color
                sizes[0, parents[0, v]] -= 1
                sizes[1, parents[1, v]] -= 1
    return child


def largest_classes(coloring: Array, k: int) -> Array:
    """Keep the k largest classes, and give the other vertices -1."""
    rank = np.argsort(np.argsort(-np.bincount(coloring), kind="stable"))[coloring]
    return np.where(rank < k, rank, -1)


def _alike(first: Array, second: Array, k: int) -> bool:
    """Whether nearly every vertex is in the largest overlap of its class with the other's."""
    overlaps = np.bincount(first * k + second, minlength=k * k).reshape(k, k)
    return bool(overlaps.max(axis=1).sum() > 0.97 * len(first))


def evolve(
    tabu: TabuCol, start: Array, k: int, random: Array, wanted: Callable[[], bool]
) -> Generator[float, None, Array | None]:
    """Look for k colours while they are `wanted`, with one member made from the colouring `start`.

    Once the members agree, the search starts again with longer tabu runs.
    """
    n = tabu.graph.n
    moves = min(_MOST_MOVES, 1000 + _MOVES_PER_VERTEX * n)
    children = [largest_classes(start, k), np.full(n, -1)]
    while True:
        elite: tuple[int, Array] | None = None
        old_elite: Array | None = None
        for generation in count(1):
            members = []
            for child in children:
                if not wanted():
                    return None
                member, conflicts, cost = tabu.run(child, k, moves)
                if not conflicts:
                    return member
                yield cost
                members.append(member)
                if elite is None or conflicts < elite[0]:
                    elite = conflicts, member
            if elite and generation % _CYCLE == 0:
                members[0] = members[0] if old_elite is None else old_elite
                old_elite, elite = elite[1], None
            if _alike(members[0], members[1], k):
                break
            children = [cross(np.array(pair), k, random) for pair in (members, members[::-1])]
        children, moves = [np.full(n, -1), np.full(n, -1)], min(_MOST_MOVES, moves * 3 // 2)
