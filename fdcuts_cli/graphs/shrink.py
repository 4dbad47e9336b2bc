"""Removes vertices that cannot matter to the number of colours."""

from dataclasses import dataclass

import numpy as np

from fdcuts_cli.graphs.bitsets import DENSE_LIMIT, int_rows, members
from fdcuts_cli.graphs.cores import peel
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array


@dataclass(frozen=True)
class Shrunk:
    """`graph` is the subgraph of `whole` on `kept`. The others went in the order `removed`."""

    whole: Graph
    graph: Graph
    kept: Array
    removed: Array

    @property
    def cost(self) -> float:
        """The estimated seconds that shrinking took."""
        looked_at = min(self.whole.n, DENSE_LIMIT)
        return seconds_per.CALL + looked_at * seconds_per.VERTEX + self.whole.m * seconds_per.EDGE


def shrink(graph: Graph, colors: int) -> Shrunk:
    """Remove vertices of degree below `colors`, and dominated ones, until there are none.

    The first kind always finds a colour among that many. A dominated vertex can copy a
    non-neighbour that has all its neighbours. So if the graph needs more than `colors` colours,
    whole or fractional, what is left needs just as many.
    """
    order, core = peel(graph)
    peeled, kept = order[core[order] < colors], np.flatnonzero(core >= colors)
    inner, removed = graph.subgraph(kept), []
    if len(kept) <= DENSE_LIMIT:
        rows = int_rows(inner)
        alive, before = (1 << len(kept)) - 1, None
        while alive != before:
            before = alive
            for v in members(before):
                around = rows[v] & alive
                if around.bit_count() < colors or _is_dominated(rows, around, alive ^ 1 << v):
                    alive ^= 1 << v
                    removed.append(int(kept[v]))
        left = list(members(alive))[::-1]
        inner, kept = inner.subgraph(left), kept[left]
    return Shrunk(graph, inner, kept, np.concatenate([peeled, np.array(removed, np.int64)]))


def _is_dominated(rows: list[int], around: int, others: int) -> bool:
    for u in members(around):
        if not (others := others & rows[u]):
            return False
    return bool(others)
