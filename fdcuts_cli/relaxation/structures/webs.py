"""Finds webs W(q, r), and their complements, the antiwebs, as subgraphs.

Extra edges only shrink stable sets, so the cuts stay valid.

Webs of one shape give the same bound, so one of each shape is enough. The search places the web's
positions one at a time, keeping for each open position the set of vertices that still fit. Its
budget counts steps, not seconds, so that its result is the same on every machine.
"""

from collections.abc import Iterator
from contextlib import suppress
from math import gcd

import numpy as np

from fdcuts_cli.graphs.bitsets import int_rows, members, pack
from fdcuts_cli.graphs.cores import core_numbers, densest_first
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.relaxation.structures.structure import Group, group_by_shape
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline, OutOfTime

_MOST_VERTICES = 4096
_STEPS_BY_SIZE = {11: 150_000, 15: 15_000, 21: 2_000}
"""For webs of up to this many vertices, the steps that each shape may take."""
_LARGEST_WHOLE = 200


class _OutOfSteps(Exception):
    pass


class _Embedding:
    """The search for one shape among the vertices `allowed`."""

    def __init__(self, rows: list[int], joined: list[bool], steps: int, deadline: Deadline) -> None:
        """Prepare the search. `joined` tells which distances around the circle need an edge."""
        q = len(joined)
        self.rows, self.q, self.joined, self.steps, self.deadline = rows, q, joined, steps, deadline
        # The lengths of the shortest odd and even walks from position 0. The graph needs walks of
        # those lengths too.
        ends, strides = [{0}], [distance for distance in range(q) if joined[distance]]
        while len(ends) < 3 or min(len(ends[-1]), len(ends[-2])) < q:
            ends.append({(p + stride) % q for p in ends[-1] for stride in strides})
        self.walks = [
            [next(k for k in range(first, len(ends), 2) if p in ends[k]) for first in (1, 2)]
            for p in range(q)
        ]

    def find(self, allowed: int) -> list[int] | None:
        """Return the vertex at each position. Rotations are alike, so each root is tried once."""
        with suppress(_OutOfSteps):
            for root in members(allowed):
                if allowed.bit_count() < self.q:
                    break
                reach = self._reach(root, allowed)
                fits = [reach[odd] & reach[even] for odd, even in self.walks]
                allowed ^= 1 << root
                open_positions = {p: fits[p] & allowed for p in range(1, self.q)}
                if fits[0] >> root & 1 and (rest := self._place(open_positions, 0, root)):
                    return [rest[p] for p in range(self.q)]
        return None

    def _spend(self, steps: int) -> None:
        self.steps -= steps
        self.deadline.check()
        if self.steps < 0:
            raise _OutOfSteps

    def _reach(self, root: int, allowed: int) -> list[int]:
        """Return the ends of the walks from `root`, by length."""
        reach = [1 << root]
        for _ in range(max(map(max, self.walks))):
            known = reach[-2] if len(reach) > 1 else 0
            fresh = reach[-1] & ~reach[-3] if len(reach) > 2 else reach[-1]
            self._spend(1 + fresh.bit_count() // 30)
            for vertex in members(fresh):
                known |= self.rows[vertex]
            reach.append(known & allowed)
        return reach

    def _place(self, fits: dict[int, int], position: int, vertex: int) -> dict[int, int] | None:
        """Put a vertex at a position, and fill the remaining ones, fewest choices first."""
        self._spend(1)
        row, others = self.rows[vertex], ~(1 << vertex)
        fits = {
            p: choices & (row if self.joined[p - position] else others)
            for p, choices in fits.items()
            if p != position
        }
        order = sorted(fits, key=lambda p: fits[p].bit_count())
        if not order:
            return {position: vertex}
        union = 0
        for needed, p in enumerate(order, 1):  # k positions need k different vertices
            union |= fits[p]
            if union.bit_count() < needed:
                return None
        for choice in members(fits[order[0]]):
            if rest := self._place(fits, order[0], choice):
                return {**rest, position: vertex}
        return None


def _shapes(cores: Array, anti: bool) -> Iterator[tuple[int, int, int]]:
    """List (q, r, steps): every small shape, and the one that the innermost core could be."""

    def counts(q: int, r: int) -> bool:
        return 2 <= r < q / 2 and (q % r > 0 if anti else gcd(q, r) == 1)

    for q in range(5, max(_STEPS_BY_SIZE) + 1):
        steps = next(steps for size, steps in _STEPS_BY_SIZE.items() if q <= size)
        yield from ((q, r, steps) for r in range(q) if counts(q, r))
    degree = int(cores.max(initial=0))
    q = int((cores == degree).sum())
    r, odd = divmod(degree + 2 if anti else q + 1 - degree, 2)
    if max(_STEPS_BY_SIZE) < q <= _LARGEST_WHOLE and not odd and counts(q, r):
        yield q, r, 5_000


def find_webs(
    graph: Graph, deadline: Deadline, anti: bool = False
) -> tuple[list[ProvedWeighting], bool]:
    """Find at most one web of each shape with q and r coprime (Theorem 3).

    With `anti`, find antiwebs. If r divides q, one proves no more than its cliques of r vertices.
    """
    kept = densest_first(graph)[:_MOST_VERTICES][::-1]  # sets list their highest vertex first
    dense = graph.subgraph(kept)
    rows, cores = int_rows(dense), core_numbers(dense)
    webs = []
    with suppress(OutOfTime):
        for q, r, steps in _shapes(cores, anti):
            joined = [d > 0 and (r <= d <= q - r) != anti for d in range(q)]
            allowed = int.from_bytes(pack(np.asarray(cores >= sum(joined))).tobytes(), "little")
            if found := _Embedding(rows, joined, steps, deadline).find(allowed):
                kind, capacity = ("antiweb", q // r) if anti else ("web", r)
                webs.append(ProvedWeighting.uniform(kind, kept[found].tolist(), capacity, q=q, r=r))
        return webs, True
    return webs, False


def web_groups(searches: Searches) -> list[Group]:
    """Return the webs as weightings: no colour occurs on more than r of a web's vertices."""
    return group_by_shape(searches.get("webs", lambda end: find_webs(searches.graph, end)))


def antiweb_groups(searches: Searches) -> list[Group]:
    """Return the antiwebs as weightings.

    Vertices of one colour are r or more places apart, so there are at most ⌊q/r⌋ of them.
    """
    found = searches.get("antiwebs", lambda end: find_webs(searches.graph, end, anti=True))
    return group_by_shape(found)
