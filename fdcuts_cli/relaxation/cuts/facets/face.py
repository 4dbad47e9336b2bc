"""The colourings at which Σ a_i x_i is least, for a > 0: one of them, and their dimension.

A colouring is a path through sets of uncoloured vertices, each step taking a maximal stable set.
The vector x is the sum of the sets that the steps leave. Fix one best path from every set. Then any
two best colourings differ by a sum of detours, each of one step followed by a fixed path. So the
detours span the face, and they are as few as the steps, however many the paths are.
"""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import gcd
from operator import mul

from fdcuts_cli.graphs.bitsets import int_rows, members
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.stable_sets import maximal_stable_sets
from fdcuts_cli.relaxation.cuts.formulas import least_sum
from fdcuts_cli.relaxation.cuts.least_sum import LeastSums
from fdcuts_cli.support.deadline import Deadline


class Face:
    """The best colourings of a graph with a vertex or more. The work may raise `OutOfTime`."""

    def __init__(self, graph: Graph, weights: Sequence[int], deadline: Deadline) -> None:
        self.n, self.rows, self.weights, self.deadline = graph.n, int_rows(graph), weights, deadline
        alike: dict[tuple[int, int], list[int]] = {}
        for v in range(self.n):
            alike.setdefault((self.rows[v] | 1 << v, weights[v]), []).append(v)
        # Adjacent twins of one weight can swap colours, so they are coloured in order.
        self.twins = [pair for group in alike.values() for pair in pairwise(group)]
        self.sums = LeastSums(self.rows, weights, [1] * (self.n + 1), deadline, self.twins)
        self.whole = (1 << self.n) - 1
        found = self.sums.least(self.whole, 0, self.n * sum(weights))
        assert found is not None  # every colour is below n
        self.least = {self.whole: found[0]}  # of each set that a best colouring leaves uncoloured
        self.paths = {0: [0] * self.n}  # what `_after` has returned

    def _best_steps(self, within: int) -> Iterator[int]:
        """Yield each set that a best colouring of `within` leaves after its first colour.

        In a best colouring no later colour is heavier than the first, or the two could be swapped.
        That gives a floor for the sum, and rules out a first colour lighter than some vertex.
        """
        least, total = self.least[within], self.sums.weigh(within)
        heaviest = max(self.weights[v] for v in members(within))
        firsts = maximal_stable_sets(self.rows, self.sums.ready(within), self.deadline)
        for weight, first in sorted(((self.sums.weigh(s), s) for s in firsts), reverse=True):
            if weight < heaviest or least_sum(total, weight) > least:
                break
            rest, remainder = within ^ first, least - (total - weight)
            if self.sums.least(rest, 0, remainder + 1):
                self.least[rest] = remainder
                yield rest

    def _after(self, rest: int) -> list[int]:
        """Return the sum of this set and of those on its fixed path, as a vector."""
        if rest not in self.paths:
            later = self._after(next(self._best_steps(rest)))
            self.paths[rest] = [x + (rest >> v & 1) for v, x in enumerate(later)]
        return self.paths[rest]

    def coloring(self) -> list[int]:
        """Return one colouring with the least sum."""
        return [x - 1 for x in self._after(self.whole)]

    def _directions(self) -> Iterator[list[int]]:
        """Yield vectors that span the face: the swaps of twins, and the detours."""
        for u, v in self.twins:
            yield [(w == u) - (w == v) for w in range(self.n)]
        reached, seen = [self.whole], {0}
        for within in reached:
            usual = [x - (within >> v & 1) for v, x in enumerate(self._after(within))]
            for rest in self._best_steps(within):
                yield [a - b for a, b in zip(self._after(rest), usual, strict=True)]
                if rest not in seen:
                    seen.add(rest)
                    reached.append(rest)

    def dimension(self) -> int:
        """Return the face's dimension, by keeping a basis of the vectors that are normal to it.

        The vector of weights is always normal to the face, so the search ends at one vector.
        """
        normals = [[int(u == v) for u in range(self.n)] for v in range(self.n)]
        for direction in self._directions():
            normals = _normal_to(direction, normals)
            if len(normals) == 1:
                break
        return self.n - len(normals)


def _normal_to(direction: list[int], basis: list[list[int]]) -> list[list[int]]:
    """Return a basis, in integers, of the part of a space that is normal to the direction."""
    products = [sum(map(mul, vector, direction)) for vector in basis]
    at = next((i for i, product in enumerate(products) if product), None)
    if at is None:
        return basis
    mixed = (
        [products[at] * a - product * b for a, b in zip(vector, basis[at], strict=True)]
        for vector, product in zip(basis, products, strict=True)
    )
    return [[a // divisor for a in vector] for vector in mixed if (divisor := gcd(*vector))]
