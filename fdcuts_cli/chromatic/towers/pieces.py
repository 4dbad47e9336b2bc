"""Subgraphs as sets of neighbours, and what the search for towers asks of them."""

from collections.abc import Generator
from typing import TypeVar

T = TypeVar("T")
Piece = dict[int, set[int]]
"""Each vertex's neighbours in a subgraph, which need not be induced."""
Work = Generator[int, None, T]
"""Yields the number of steps taken since it last yielded."""

VISIT = 20
"""The steps that a visit to a vertex counts for, beside one for each neighbour read."""


def size(piece: Piece) -> int:
    """Return the number of steps that it takes to read a piece once."""
    return VISIT * len(piece) + sum(map(len, piece.values()))


def induced(piece: Piece, vertices: set[int]) -> Piece:
    """Return a copy of the subgraph on these vertices."""
    return {v: piece[v] & vertices for v in sorted(vertices)}


def trim(piece: Piece, colors: int, fold: bool) -> Work[None]:
    """Remove the vertices of too low a degree to need `colors`, and with `fold` the dominated.

    `graphs.shrink` would take 8 to 13 times as long, on 3-Insertions_5 and G(300, 0.1): a search
    trims up to hundreds of small pieces, and each would be turned into a `Graph` and back.
    """
    waiting = set(piece)
    while waiting:
        batch, waiting, steps = sorted(waiting), set(), 0
        for v in batch:
            if (around := piece.get(v)) is None:
                continue
            steps += VISIT
            needless = len(around) < colors - 1
            if fold and not needless:
                rows = sorted((piece[u] for u in around), key=len)
                others = rows[0]
                for row in rows:
                    steps += len(others)
                    if len(others := others & row) == 1:
                        break
                steps += 2 * len(around)
                needless = len(others) > 1
            if needless:
                for u in piece.pop(v):
                    piece[u].remove(v)
                waiting |= around
                steps += 2 * len(around)
            if steps > 10_000:
                yield steps
                steps = 0
        yield steps


def greedy_colors(piece: Piece) -> int:
    """Return the number of colours in a greedy colouring, largest degree first."""
    classes: list[set[int]] = []
    for v in sorted(piece, key=lambda v: -len(piece[v])):
        free = next((members for members in classes if members.isdisjoint(piece[v])), None)
        if free is None:
            classes.append({v})
        else:
            free.add(v)
    return len(classes)
