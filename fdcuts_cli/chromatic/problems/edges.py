"""Colouring the edges with at most Δ + 1 colours, as Vizing's theorem promises.

It is Misra and Gries's method. Where both ends of an edge lack one colour, that is taken at once.
"""

from itertools import pairwise

import numpy as np

from fdcuts_cli.graphs.graph import Graph


def star(graph: Graph) -> list[int]:
    """Return the edges at a vertex of the largest degree, whose colours must all differ."""
    if not graph.m:
        return []
    return list(np.flatnonzero((graph.edges == graph.degrees.argmax()).any(axis=1)).tolist())


def color_edges(graph: Graph) -> list[int]:
    """Return a proper colouring of the edges, with colours from 0 to Δ."""
    coloring = _Partial(graph.n)
    most = int(graph.degrees.max(initial=0))
    busiest_first = np.argsort(-graph.degrees[graph.edges].max(axis=1, initial=0), kind="stable")
    for u, v in graph.edges[busiest_first].tolist():
        if (color := coloring.free(u, v)) < most:
            coloring.put(u, v, color)
        else:
            coloring.make_room(u, v)
    colors = {(u, v): c for u, at in enumerate(coloring.ends) for c, v in at.items() if u < v}
    return [colors[u, v] for u, v in graph.edges.tolist()]


class _Partial:
    """`ends[u][c]` is the other end of u's edge of colour c. `used[u]` has u's colours as bits."""

    def __init__(self, n: int) -> None:
        self.ends: list[dict[int, int]] = [{} for _ in range(n)]
        self.used = [0] * n

    def free(self, u: int, v: int) -> int:
        """The lowest colour that neither vertex has."""
        used = self.used[u] | self.used[v]
        return (~used & (used + 1)).bit_length() - 1

    def put(self, u: int, v: int, color: int) -> None:
        self.ends[u][color], self.ends[v][color] = v, u
        self.used[u] |= 1 << color
        self.used[v] |= 1 << color

    def take(self, u: int, color: int) -> None:
        for end in u, self.ends[u][color]:
            del self.ends[end][color]
            self.used[end] ^= 1 << color

    def make_room(self, u: int, v: int) -> None:
        """Colour uv by shifting the colours along a fan: each is free at the neighbour before."""
        fan, seen = [v], {v}
        while (w := self.ends[u].get(wanted := self.free(fan[-1], fan[-1]))) is not None:
            if w in seen:
                self._swap_along_path(u, wanted, self.free(u, u))
                break
            fan.append(w)
            seen.add(w)
        color_of = {w: color for color, w in self.ends[u].items()}
        last = next(i for i, w in enumerate(fan) if wanted not in self.ends[w])
        for before, after in pairwise(fan[: last + 1]):
            self.take(u, color_of[after])
            self.put(u, before, color_of[after])
        self.put(u, fan[last], wanted)

    def _swap_along_path(self, u: int, first: int, second: int) -> None:
        path = []
        while (v := self.ends[u].get(first)) is not None:
            self.take(u, first)
            path.append((u, v, second))
            u, first, second = v, second, first
        for edge in path:
            self.put(*edge)
