"""β, the least value of Σ a_i x_i over all colourings, in exact arithmetic.

In a best colouring each colour in turn takes a maximal stable set of the vertices that are left,
and no later colour is heavier. Components are coloured apart.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate, count, pairwise
from operator import mul

from fdcuts_cli.graphs.bitsets import int_rows, members
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.stable_sets import maximal_stable_sets
from fdcuts_cli.support.deadline import Deadline

Classes = tuple[tuple[int, int], ...]
"""Pairs of a colour and some of its vertices, as bits."""


class LeastSums:
    """The least weighted sums of colours on a graph's subsets, each remembered once it is known.

    `rows` holds each vertex's neighbours as bits, and `gaps` the differences between the values of
    successive colours. A sum counts from the first free colour, so a vertex pays for each gap
    below its own colour. `twins` lists pairs that can swap colours in any colouring: of each pair,
    the first is coloured first.
    """

    def __init__(
        self,
        rows: Sequence[int],
        weights: Sequence[int],
        gaps: Sequence[int],
        deadline: Deadline,
        twins: Sequence[tuple[int, int]] = (),
    ) -> None:
        self.rows, self.weights, self.gaps, self.deadline = rows, weights, gaps, deadline
        self.twins, self.heights = twins, list(accumulate(gaps, initial=0))
        self.known: dict[tuple[int, int], tuple[int, Classes | None]] = {}
        self.apart = [~row for row in rows]
        self.even, self.uniform = len(set(gaps)) <= 1, len(set(weights)) == 1

    def least(self, left: int, color: int, limit: int) -> tuple[int, Classes] | None:
        """Return the least sum on the vertices `left` and its classes, or None if ≥ `limit`.

        The first free colour is `color`, and the classes are numbered from 0 at that colour.
        """
        total, classes = 0, Classes()
        for part in _components(self.rows, left):
            key = part, 0 if self.even else color
            value, best = self.known.get(key, (0, None))  # with no classes, a lower bound
            if best is None and value < limit - total:
                value, best = self.known[key] = self._connected(part, color, limit - total)
            if best is None:
                return None
            total, classes = total + value, classes + best
        return (total, classes) if total < limit else None

    def _connected(self, part: int, color: int, limit: int) -> tuple[int, Classes | None]:
        by_weight = sorted(members(part), key=self.weights.__getitem__, reverse=True)
        if (floor := self._by_cliques(by_weight, color)) >= limit:
            return floor, None
        whole, best = self.weigh(part), None
        for weight, taken in self._first_classes(part):
            if weight < self.weights[by_weight[0]] or limit == floor:
                break
            climbing = range(whole - weight, 0, -weight)  # if every later colour were as heavy
            if sum(map(mul, climbing, self.gaps[color:])) >= limit:
                break
            paid = (whole - weight) * self.gaps[color]
            if found := self.least(part ^ taken, color + 1, limit - paid):
                limit, best = paid + found[0], ((0, taken), *((j + 1, s) for j, s in found[1]))
        return limit, best

    def _first_classes(self, part: int) -> list[tuple[int, int]]:
        """Return the maximal stable sets that may come first, with their weights, heaviest first.

        Each component of the complement has a class that is one of its maximal sets. So a set that
        is no heavier than all those of another component need not come first.
        """
        sides = [
            [(self.weigh(s), s) for s in maximal_stable_sets(self.rows, side, self.deadline)]
            for side in _components(self.apart, self.ready(part))
        ]
        lead = max(sides, key=min)
        lightest, _ = min(lead)
        others = (one for side in sides if side is not lead for one in side if one[0] > lightest)
        return sorted([*lead, *others], reverse=True)

    def _by_cliques(self, by_weight: list[int], color: int) -> int:
        """Return a lower bound from a split into cliques, each coloured heaviest first."""
        total, cliques = 0, list[int]()
        for v in by_weight:
            apart = self.apart[v]
            for i, clique in enumerate(cliques):
                if not clique & apart:
                    climbed = self.heights[color + clique.bit_count()] - self.heights[color]
                    total += self.weights[v] * climbed
                    cliques[i] |= 1 << v
                    break
            else:
                cliques.append(1 << v)
        return total

    def ready(self, vertices: int) -> int:
        """Return those of the vertices that do not have to wait for a twin among them."""
        if not self.twins:
            return vertices
        return vertices & ~sum(1 << v for u, v in self.twins if vertices >> u & 1)

    def weigh(self, vertices: int) -> int:
        """Return the total weight of the vertices."""
        if self.uniform:
            return self.weights[0] * vertices.bit_count()
        total = 0
        while vertices:
            v = vertices.bit_length() - 1
            total += self.weights[v]
            vertices ^= 1 << v
        return total


def _components(rows: Sequence[int], left: int) -> Iterator[int]:
    while left:
        part = fresh = left & -left
        while fresh and part != left:
            v = fresh.bit_length() - 1
            reached = rows[v] & left & ~part
            part, fresh = part | reached, (fresh ^ 1 << v) | reached
        left ^= part
        yield part


def completed(rows: Sequence[int], colors: Mapping[int, int]) -> list[int]:
    """Give each vertex that has no colour the first one that is free."""
    given = dict(colors)
    for v, row in enumerate(rows):
        if v not in given:
            used = {given.get(u) for u in members(row)}
            given[v] = next(color for color in count() if color not in used)
    return [given[v] for v in range(len(rows))]


def least_sum_coloring(
    graph: Graph, weights: Sequence[int], deadline: Deadline, values: Sequence[int] | None = None
) -> tuple[int, list[int]]:
    """Return β for weights ≥ 0, and a colouring of all vertices that attains it.

    Colour j counts as j, or as `values[j]`: n increasing numbers. May raise `OutOfTime`.

    >>> least_sum_coloring(Graph.from_edges(3, [(0, 1), (1, 2)]), [1, 3, 1], Deadline())
    (2, [1, 0, 1])
    """
    if len(weights) != graph.n or min(weights, default=0) < 0:
        raise ValueError(f"the weights must be {graph.n} numbers, none of them negative")
    rows, whole = int_rows(graph), [int(a) for a in weights]
    values = values or range(graph.n + 1)
    gaps = [high - low for low, high in pairwise(values)]
    recursion = LeastSums(rows, whole, gaps + (gaps[-1:] or [1]), deadline)
    support = sum(1 << v for v, a in enumerate(whole) if a)
    found = recursion.least(support, 0, sum(whole) * sum(gaps) + 1)
    assert found is not None  # no vertex climbs more than all the gaps
    colors = {v: color for color, taken in found[1] for v in members(taken)}
    return found[0] + sum(whole) * values[0], completed(rows, colors)
