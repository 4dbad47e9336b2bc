"""The cliques and odd cycles found so far, and the search for more that a point violates."""

from collections.abc import Generator
from itertools import islice

import numpy as np
from scipy.sparse import csr_array

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.costs.bounds.covers.cliques import CliqueFinder
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.cost_proof import Structure
from fdcuts_cli.relaxation.cuts.separators.odd_cycles import zero_one_separator
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline

VIOLATION = 2e-3
"""A row is added only if the point breaks it by this much."""
_MOST_MEMBERS = 3_000_000
_CYCLES_AT_ONCE = 60
_MOST_CYCLE_STEPS = 3_000_000


class Pool:
    """A list of structures that only grows. No colour holds more than its capacity of each."""

    def __init__(self, graph: Graph, rng: np.random.Generator) -> None:
        self.graph, self.finder = graph, CliqueFinder(graph, rng)
        self.structures: list[Structure] = []
        self.capacities: Array = np.zeros(0, np.int64)
        self._places: dict[bytes, int] = {}
        self._start, self._members = np.zeros(1, np.int64), np.zeros(0, np.int64)
        self._matrix = csr_array((0, graph.n))

    def add(self, found: list[Array], cycles: bool = False) -> Array:
        """Add cliques, or odd cycles with their vertices in order, and return their places."""
        places, new = [], []
        for vertices in found:
            ring = cycles and len(vertices) > 3
            key = bytes([ring]) + np.sort(vertices).tobytes()
            places.append(self._places.setdefault(key, len(self.structures)))
            if places[-1] == len(self.structures):
                listed = (vertices + 1).tolist()
                self.structures.append(Structure(vertices=listed, overlap=1 if ring else None))
                new.append(vertices)
        if new:
            sizes = np.array([len(vertices) for vertices in new])
            self.capacities = np.append(self.capacities, sizes // 2 if cycles else sizes > 0)
            self._start = np.append(self._start, self._start[-1] + sizes.cumsum())
            self._members = np.concatenate([self._members, *new])
            entries = np.ones(len(self._members)), self._members, self._start
            self._matrix = csr_array(entries, (len(self.structures), self.graph.n))
        return np.array(places, np.int64)

    def members(self, places: Array) -> tuple[Array, Array]:
        """Return (i, v) for each vertex v of each structure `places[i]`, in order of i."""
        first = self._start[places]
        sizes = self._start[places + 1] - first
        owners = np.repeat(np.arange(len(places)), sizes)
        return owners, self._members[
            (first - sizes.cumsum() + sizes)[owners] + np.arange(len(owners))
        ]

    def violated(self, shares: Array, counts: Array) -> Generator[float, None, tuple[Array, Array]]:
        """Return the structures and groups that are overfull, the worst of each group first.

        `shares[v, g]` is how much of vertex v is in the group g of `counts[g]` colours.
        """
        places, groups = [np.zeros(0, np.int64)], [np.zeros(0, np.int64)]
        used = np.flatnonzero(shares.sum(axis=0) > counts)
        for g in used:
            excess = self._matrix @ shares[:, g] - self.capacities * counts[g]
            if len(over := np.flatnonzero(excess > VIOLATION)):
                most = 10 + np.count_nonzero(shares[:, g]) // 2
                places.append(over[np.argsort(-excess[over], kind="stable")[:most]])
                groups.append(np.full(len(places[-1]), g))
            yield 2 * seconds_per.VERTEX + len(self._members) * seconds_per.COLOR_STEP
        return np.concatenate(places), np.concatenate(groups)

    def separate_cliques(self, shares: Array, counts: Array, tries: int) -> Search:
        """Add cliques that the shares overfill."""
        found = []
        for g in np.flatnonzero((shares.sum(axis=0) > counts) & self._has_room()):
            found += yield from self.finder.heavier(shares[:, g], counts[g] + VIOLATION, tries)
        self.add(found)

    def separate_cycles(self, shares: Array, counts: Array) -> Search:
        """Add odd cycles that the shares overfill, by shortest paths among the divided vertices."""
        found = []
        for g in np.flatnonzero((counts == 1) & self._has_room()):
            divided = np.flatnonzero(abs(shares[:, g] - 0.5) < 0.5 - VIOLATION)
            if len(divided) < 5:
                continue
            inner = self.graph.subgraph(divided)
            if (steps := inner.n * (inner.n + inner.m)) < _MOST_CYCLE_STEPS:
                cycles = zero_one_separator(Searches(inner))(shares[divided, g], Deadline())
                found += [divided[list(c.vertices)] for c in islice(cycles, _CYCLES_AT_ONCE)]
                yield 10 * seconds_per.CALL + 4 * steps * seconds_per.CELL
            yield seconds_per.CALL + 2 * self.graph.m * seconds_per.CELL
        self.add(found, cycles=True)

    def _has_room(self) -> bool:
        return len(self._members) < _MOST_MEMBERS
