"""The stable sets that the slack allows, under equal weights."""

from collections.abc import Callable, Generator
from dataclasses import dataclass

import numpy as np

from fdcuts_cli.algorithms.stable.maximal_sets import Lister
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import bit, kernel, lowest_bit

MOST_SETS = 200_000
_MOST_SECONDS = 8.0
_DIVES = 300
_NODES_PER_SLICE = 100_000


@dataclass(frozen=True)
class ListedSets:
    """The enumerated stable sets.

    Each is a row of `bits`, in rising order, and a row of `members`, padded with n.
    """

    graph: Graph
    colors: int
    capacity: int
    bits: Array
    members: Array

    @property
    def n(self) -> int:
        """The number of vertices."""
        return self.graph.n

    @property
    def slack(self) -> int:
        """By how many vertices the classes together fall short of the capacity."""
        return self.colors * self.capacity - self.n


@kernel
def _spell(bits: Array, n: int, width: int) -> Array:
    members = np.full((len(bits), width), n, np.uint16)
    for i in range(len(bits)):
        size = 0
        for w in range(bits.shape[1]):
            rest = bits[i, w]
            while rest:
                v = 64 * w + lowest_bit(rest)
                members[i, size], size, rest = v, size + 1, rest ^ bit(v)
    return members


@kernel
def weigh(members: Array, weights: Array) -> Array:
    """The weight of each set. `weights` ends in a zero for the padding."""
    totals = np.empty(len(members))
    for i in range(len(members)):
        total = 0.0
        for t in range(members.shape[1]):
            total += weights[members[i, t]]
        totals[i] = total
    return totals


def list_sets(
    graph: Graph, colors: int, expect: Callable[[float], None] = lambda seconds: None
) -> Generator[float, None, ListedSets | None]:
    """Return the stable sets that a colouring could use, or None if they are too many.

    A set over the capacity raises the capacity, and the enumeration starts again.

    `expect` hears how long the enumeration is likely to take.
    """
    n, capacity = graph.n, -(-graph.n // colors)
    node = seconds_per.LISTING_NODE_WORD * (n // 64 + 1)
    while True:
        lister = Lister(graph, n - (colors - 1) * capacity)
        nodes, sets, largest, visited = lister.estimate(_DIVES)
        yield 10 * visited * node  # nodes near the root are dearer than most
        if sets > 2 * MOST_SETS or nodes * node > _MOST_SECONDS:
            return None
        expect(nodes * node)
        parts, spent = [], 0.0
        while largest <= capacity and not lister.finished:
            part, visited = lister.advance(_NODES_PER_SLICE)
            parts.append(part)
            sizes = np.unpackbits(part.view(np.uint8), axis=1).sum(axis=1)
            largest, spent = int(sizes.max(initial=0)), spent + visited * node
            yield visited * node
            if sum(map(len, parts)) > MOST_SETS or spent > 2 * _MOST_SECONDS:
                return None
        if largest <= capacity:
            bits = np.concatenate(parts)
            bits = bits[np.lexsort(bits.T)]
            yield len(bits) * seconds_per.EDGE
            return ListedSets(graph, colors, capacity, bits, _spell(bits, n, capacity))
        capacity = largest
