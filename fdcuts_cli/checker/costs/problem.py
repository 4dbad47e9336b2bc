"""The cheapest colouring as a problem. It comes from the user's files, never a certificate."""

import hashlib
import json
from collections.abc import Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import NamedTuple

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array


class Limit(NamedTuple):
    """The `sizes` of the vertices in colour k must total from `low[k]` to `high[k]`.

    All are whole numbers, none is negative, and the sizes total under 10^15. A colour with no
    capacity has that total as its `high`.
    """

    sizes: Array
    low: Array
    high: Array

    def loads(self, coloring: Array) -> Array:
        """Return the total size in each colour."""
        loads = np.zeros(len(self.low), np.int64)
        np.add.at(loads, coloring, self.sizes)
        return loads


@dataclass(frozen=True, eq=False)
class CostProblem:
    """Vertex v of `graph` may take colour k if `allowed[v, k]`, and then costs `cost[v, k]`.

    Costs are whole multiples of `unit`, so a bound may be rounded up, and are 0 where they are not
    allowed. The vertices' largest costs total under 10^15 in size, and any total times `unit` has
    at most 15 digits. `colors` has the colours' names.
    """

    graph: Graph
    colors: tuple[str, ...]
    cost: Array
    allowed: Array
    limits: tuple[Limit, ...] = ()
    unit: Fraction = Fraction(1)

    @cached_property
    def impossible(self) -> int:
        """A cost above every colouring's. A lower bound this high says that there is none."""
        return int(self.cost.max(axis=1, initial=0).sum()) + 1

    @cached_property
    def digest(self) -> str:
        """SHA-256 of the colours' names, the unit, the costs, the allowed pairs and the limits."""
        digest = hashlib.sha256(json.dumps([self.colors, str(self.unit)]).encode())
        for numbers in self.cost, self.allowed, *(part for limit in self.limits for part in limit):
            digest.update(numbers.astype("<i8").tobytes())
        return digest.hexdigest()

    def cost_of(self, coloring: Array) -> int:
        """Return a colouring's cost, in units."""
        return int(self.cost[np.arange(self.graph.n), coloring].sum())

    def fault_of(self, coloring: Array) -> str | None:
        """Return why a colouring is no solution, or None if it is one. Colours count from 0."""
        n, edges = self.graph.n, self.graph.edges
        if len(coloring) != n or not np.isin(coloring, np.arange(len(self.colors))).all():
            return f"does not give each of {n} vertices one of {len(self.colors)} colours"
        for v in np.flatnonzero(~self.allowed[np.arange(n), coloring]):
            return (
                f"gives vertex {v + 1} the colour {self.colors[coloring[v]]!r}, which is forbidden"
            )
        for u, v in edges[np.equal(*coloring[edges.T])] + 1:
            return f"gives the neighbours {u} and {v} one colour"
        for limit in self.limits:
            loads = limit.loads(coloring)
            for k in np.flatnonzero((loads < limit.low) | (loads > limit.high)):
                return f"breaks a limit of the colour {self.colors[k]!r}"
        return None

    def value(self, units: int) -> int | float:
        """Return a cost as the user counts it. Its 15 digits at most are exact in a float."""
        value = units * self.unit
        return int(value) if value.denominator == 1 else float(value)

    def part(self, vertices: Sequence[int] | Array, allowed: Array) -> "CostProblem":
        """Return the problem on some vertices. Capacities still hold there, and minimums do not."""
        rows = np.asarray(vertices, np.int64)
        limits = tuple(Limit(s[rows], 0 * low, high) for s, low, high in self.limits)
        inner, allowed = self.graph.subgraph(rows), allowed[rows]
        return replace(
            self, graph=inner, cost=self.cost[rows] * allowed, allowed=allowed, limits=limits
        )


def useful_colors(graph: Graph) -> Array:
    """Return the highest colour that each vertex can have in a colouring of least sum.

    There a vertex of colour k has a neighbour in each lower colour, or else it could move down. So
    k is at most its degree plus one, and by the same rule its highest neighbour's degree plus two.
    """
    busiest = np.zeros(graph.n, np.int64)
    for ends in graph.edges.T, graph.edges.T[::-1]:
        np.maximum.at(busiest, ends[0], graph.degrees[ends[1]])
    return np.asarray(np.minimum(graph.degrees, busiest + 1) + 1)


def least_sum_problem(graph: Graph) -> CostProblem:
    """Return the problem in which colour k costs k, and there are as many colours as one likes."""
    highest = useful_colors(graph)
    colors = np.arange(1, highest.max(initial=1) + 1)
    allowed = colors <= highest[:, None]
    return CostProblem(graph, tuple(map(str, colors)), colors * allowed, allowed)
