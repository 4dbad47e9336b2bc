"""The colourings at which Σ a_i x_i is least, for a > 0: one of them, and the dimension of all.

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
        self.best: dict[int, tuple[int, int]] = {0: (0, 0)}  # a set's least sum, and its next set
        self.floor: dict[int, int] = {}  # of other sets, a value that the least sum reaches
        self.whole = (1 << self.n) - 1
        self.least = self._least(self.whole, self.n * sum(weights))

    def _steps(self, within: int) -> Iterator[tuple[int, int, int]]:
        """Each first colour, heaviest first: a floor for the sum, what is left, and its weight.

        In a best colouring no later colour is heavier than the first, or the two could be swapped.
        That gives the floor, and rules out a first colour that is lighter than some vertex.
        """
        weights = [self.weights[v] for v in members(within)]
        total, heaviest = sum(weights), max(weights)
        waiting = sum(1 << v for u, v in self.twins if within >> u & 1)
        firsts = maximal_stable_sets(self.rows, within & ~waiting, self.deadline)
        weighed = [(sum(self.weights[v] for v in members(first)), first) for first in firsts]
        for weight, first in sorted(weighed, reverse=True):
            if weight >= heaviest:
                yield least_sum(total, weight), within ^ first, total - weight

    def _least(self, within: int, budget: int) -> int:
        """The least sum on a set if that is within the budget, and else some larger number."""
        if within not in self.best and self.floor.get(within, 0) <= budget:
            self.floor[within] = budget + 1
            for floor, rest, weight in self._steps(within):
                if floor > budget:
                    break
                if (value := weight + self._least(rest, budget - weight)) <= budget:
                    self.best[within], budget = (value, rest), value - 1
        return self.best[within][0] if within in self.best else budget + 1

    def _after(self, rest: int) -> list[int]:
        """The sum of this set and of those on its fixed path."""
        colors = [0] * self.n
        while rest:
            for v in members(rest):
                colors[v] += 1
            rest = self.best[rest][1]
        return colors

    def coloring(self) -> list[int]:
        """One colouring with the least sum."""
        return self._after(self.best[self.whole][1])

    def _directions(self) -> Iterator[list[int]]:
        """Vectors that span the face: the swaps of twins, and the detours."""
        for u, v in self.twins:
            yield [(w == u) - (w == v) for w in range(self.n)]
        reached, seen = [self.whole], {0}
        for within in reached:
            least, fixed = self.best[within]
            usual = self._after(fixed)
            for floor, rest, weight in self._steps(within):
                if floor > least:
                    break
                if weight + self._least(rest, least - weight) == least:
                    yield [a - b for a, b in zip(self._after(rest), usual, strict=True)]
                    if rest not in seen:
                        seen.add(rest)
                        reached.append(rest)

    def dimension(self) -> int:
        """Keep a basis of the vectors normal to the face. The weights always remain one."""
        normals = [[int(u == v) for u in range(self.n)] for v in range(self.n)]
        for direction in self._directions():
            normals = _normal_to(direction, normals)
            if len(normals) == 1:
                break
        return self.n - len(normals)


def _normal_to(direction: list[int], basis: list[list[int]]) -> list[list[int]]:
    """A basis, in integers, of the part of a space that is normal to the direction."""
    products = [sum(map(mul, vector, direction)) for vector in basis]
    at = next((i for i, product in enumerate(products) if product), None)
    if at is None:
        return basis
    mixed = (
        [products[at] * a - product * b for a, b in zip(vector, basis[at], strict=True)]
        for vector, product in zip(basis, products, strict=True)
    )
    return [[a // divisor for a in vector] for vector in mixed if (divisor := gcd(*vector))]
