"""The greedy co-neighbourhood search for odd cycles of cliques (the paper's section 7.3).

For each overlap s the search grows one path of s-cliques. A candidate is an s-clique off the path
that is fully adjacent to the path's last clique. The one with the most common neighbours off the
path comes next, ties going to the lexicographically last. Whenever the path has an even length,
each candidate that is fully adjacent to the first clique closes an odd cycle.

All those cycles share prefixes of the one path, so they are counted here and listed on demand.
"""

from collections.abc import Iterator, Sequence, Set
from contextlib import suppress
from dataclasses import dataclass
from functools import partial, reduce
from itertools import chain, islice, product
from operator import and_
from typing import Protocol

import numpy as np

from fdcuts_cli.graphs.bitsets import DENSE_LIMIT
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.relaxation.structures.structure import Group
from fdcuts_cli.support.deadline import Deadline, OutOfTime

Clique = tuple[int, ...]
MAX_COUNT = 2**63 - 1
"""Counts of odd holes, and LP sizes, stop here: s^q can run to thousands of digits."""


@dataclass(frozen=True)
class Walk:
    """One search's path of s-cliques, and for each q the number of q-cycles that it closes."""

    s: int
    path: tuple[Clique, ...]
    closings: dict[int, int]

    @property
    def count(self) -> int:
        """The number of cycles found."""
        return sum(self.closings.values())

    def cycles(self, graph: Graph, q: int) -> Iterator[tuple[Clique, ...]]:
        """List the q-cycles, each as its q cliques in order."""
        prefix = self.path[: q - 1]
        pool = frozenset.intersection(*(graph.neighbors[v] for v in prefix[0] + prefix[-1]))
        for clique in _cliques(graph.neighbors, pool.difference(chain(*prefix)), self.s):
            yield (*prefix, clique)


def _cliques(neighbors: Sequence[Set[int]], pool: Set[int], size: int) -> Iterator[Clique]:
    """List the cliques of one size in `pool`, lexicographically last first."""
    higher: set[int] = set()
    for v in sorted(pool, reverse=True):
        if size == 1:
            yield (v,)
        elif len(rest := higher & neighbors[v]) >= size - 1:
            yield from ((v, *clique) for clique in _cliques(neighbors, rest, size - 1))
        higher.add(v)


class Scorer(Protocol):
    """Counts and ranks the s-cliques off the path that are adjacent to all of `neighbors_of`."""

    def count(self, neighbors_of: Clique) -> int:
        """Return the number of such cliques."""

    def take_best(self, neighbors_of: Clique) -> Clique | None:
        """Put the best such clique on the path, and return it."""


class SetScorer:
    """A `Scorer` for small graphs, not worth compiling for, and for huge sparse ones."""

    def __init__(self, graph: Graph, size: int, deadline: Deadline) -> None:
        self.neighbors, self.size, self.deadline = graph.neighbors, size, deadline
        self.free = set(range(graph.n))
        self.free_degrees: list[int] = graph.degrees.tolist()

    def _common(self, vertices: Clique) -> Set[int]:
        common = reduce(and_, (self.neighbors[v] for v in vertices)) if vertices else self.free
        return common & self.free

    def _score(self, clique: Clique) -> int:
        return len(self._common(clique)) if self.size > 1 else self.free_degrees[clique[0]]

    def _candidates(self, neighbors_of: Clique) -> Iterator[Clique]:
        self.deadline.check()
        for clique in _cliques(self.neighbors, self._common(neighbors_of), self.size):
            self.deadline.check()
            yield clique

    def count(self, neighbors_of: Clique) -> int:
        return sum(1 for _ in self._candidates(neighbors_of))

    def take_best(self, neighbors_of: Clique) -> Clique | None:
        best = max(self._candidates(neighbors_of), key=self._score, default=None)
        for vertex in best or ():
            self.free.remove(vertex)
            for neighbor in self.neighbors[vertex]:
                self.free_degrees[neighbor] -= 1
        return best


def walk(scorer: Scorer, s: int) -> tuple[Walk, bool]:
    """Run the search for one overlap. Also tell whether it ran to its end."""
    path: list[Clique] = []
    closings: dict[int, int] = {}
    complete = False
    with suppress(OutOfTime):
        clique = scorer.take_best(())
        while clique is not None:
            path.append(clique)
            if len(path) % 2 == 0 and (count := scorer.count(path[0] + clique)):
                closings[len(path) + 1] = count
            clique = scorer.take_best(clique)
        complete = True
    return Walk(s, tuple(path[: max(closings, default=1) - 1]), closings), complete


def warm_up() -> None:
    """Compile the scoring loop, or load it from the cache."""
    from fdcuts_cli.relaxation.structures.cycle_kernel import CompiledScorer

    walk(CompiledScorer(Graph.from_edges(2, [(0, 1)]), 1, np.zeros(1, np.uint8)), 1)


def find_cycles(searches: Searches) -> list[Walk]:
    """Search for each overlap from 1 up to the largest asked for."""
    graph = searches.graph
    compiled = graph.n <= DENSE_LIMIT and (graph.m > 1500 or searches.max_overlap > 4)

    def search(deadline: Deadline) -> tuple[list[Walk], bool]:
        if compiled:
            from fdcuts_cli.relaxation.structures.cycle_kernel import CompiledScorer

        results = []
        with deadline.alarm() as stop:
            for s in range(1, searches.max_overlap + 1):
                if deadline.expired:
                    results.append((Walk(s, (), {}), False))
                elif compiled:
                    results.append(walk(CompiledScorer(graph, s, stop), s))
                else:
                    results.append(walk(SetScorer(graph, s, deadline), s))
        return [found for found, _ in results], all(complete for _, complete in results)

    return searches.get("cycles", search, warm_up if compiled else None)


def _strongest(searches: Searches, holes: bool) -> Iterator[tuple[Walk, int, int]]:
    """List (walk, q, cycles kept), strongest first, up to `max_cycles` cycles in all."""
    room = MAX_COUNT if searches.max_cycles is None else searches.max_cycles
    shapes = [(found, q) for found in find_cycles(searches) for q in found.closings]
    shapes.sort(key=lambda shape: -(1 if holes else shape[0].s) * shape[1] / (shape[1] - 1))
    for found, q in shapes:
        if kept := min(room, found.closings[q]):
            room -= kept
            yield found, q, kept


def cycle_groups(searches: Searches) -> list[Group]:
    """Yield the odd cycles as weightings of their overlap sets, of capacity (q - 1)/2."""

    def members(found: Walk, q: int, kept: int) -> Iterator[ProvedWeighting]:
        for cycle in islice(found.cycles(searches.graph, q), kept):
            yield ProvedWeighting.uniform("odd cycle", chain(*cycle), q // 2, q=q, s=found.s)

    return [
        Group(kept, q * found.s, q * found.s, q // 2, partial(members, found, q, kept))
        for found, q, kept in _strongest(searches, holes=False)
    ]


def hole_groups(searches: Searches) -> list[Group]:
    """Yield the s^q odd holes of each cycle, which take one vertex from each of its cliques."""

    def members(found: Walk, q: int, kept: int) -> Iterator[ProvedWeighting]:
        for cycle in islice(found.cycles(searches.graph, q), kept):
            for hole in product(*cycle):
                yield ProvedWeighting.uniform("odd hole", hole, q // 2, q=q)

    return [
        Group(
            min(kept * found.s ** min(q, 64), MAX_COUNT),
            q,
            q,
            q // 2,
            partial(members, found, q, kept),
        )
        for found, q, kept in _strongest(searches, holes=True)
    ]
