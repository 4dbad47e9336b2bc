"""A problem of costs, with what it takes to report on it in the user's own names and numbers."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from fractions import Fraction

import numpy as np

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.checker.derived.problem import Problem
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array

Thing = tuple[Hashable, ...]
"""The name of a vertex, or the two names of an edge."""
Number = int | float


def plain_number(value: Fraction) -> Number:
    """Return a decimal of at most 15 digits as a number that prints as it is."""
    return int(value) if value.denominator == 1 else float(value)


@dataclass(frozen=True, eq=False)
class Kept:
    """An earlier colouring. Thing v had the colour `names[v]`, or None if it is new.

    `colors[v]` is that colour's place in the palette, or -1 if it has none. The things that are
    `gone` are in the earlier colouring, and not in the graph.
    """

    names: tuple[str | None, ...]
    colors: Array
    gone: tuple[Thing, ...] = ()

    @property
    def new(self) -> list[int]:
        """The things that had no colour."""
        return [v for v, name in enumerate(self.names) if name is None]

    def moved(self, coloring: Array) -> list[int]:
        """Return the things that have left their colour."""
        changed = np.flatnonzero(self.colors != coloring).tolist()
        return [v for v in changed if self.names[v] is not None]


@dataclass(frozen=True, eq=False)
class Seats:
    """Thing v takes `sizes[v] * unit` of a colour's capacity. None is no limit."""

    sizes: Array
    unit: Fraction
    minimums: tuple[Number | None, ...]
    capacities: tuple[Number | None, ...]

    def value(self, units: int) -> Number:
        """Return a size, or a sum of sizes, as the user counts it."""
        return plain_number(int(units) * self.unit)

    def loads(self, coloring: Array) -> list[Number]:
        """Return the total size in each colour, as the user counts it."""
        loads = np.zeros(len(self.capacities), np.int64)
        np.add.at(loads, coloring, self.sizes)
        return [self.value(load) for load in loads.tolist()]


@dataclass(frozen=True, eq=False)
class PosedCosts:
    """The `problem` that the user's flags pose on their `graph`.

    The problem's vertices are the *things* to colour: the vertices of `graph`, or its edges, as
    `original` says. `sources` has an array of things by colours, in the problem's units, for each
    of "palette", "costs", "sum" and "changes" that was asked for. Where a pair is allowed, they add
    up to its cost. The problem's limits are those of `seats`, if any binds, and then of `balance`.

    `description` states the problem in sentences that name no path, and `flags` are those that
    `verify` needs again. `unread` has the columns left out, by the flag of their table. `own` has
    the value in Python of each colour that was given as one. If `any_colors` is set, this is the
    least sum, with as many colours as one likes.
    """

    problem: CostProblem
    graph: Graph
    original: Problem
    sources: Mapping[str, Array]
    description: tuple[str, ...]
    flags: tuple[str, ...] = ()
    seats: Seats | None = None
    balance: bool = False
    kept: Kept | None = None
    unread: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    own: Mapping[str, Hashable] = field(default_factory=dict)
    any_colors: bool = False

    def things(self) -> list[Thing]:
        """Return the user's name for each vertex, or the two names for each edge."""
        labels = self.graph.labels
        if self.original.edges:
            return [(labels[u], labels[v]) for u, v in self.graph.edges.tolist()]
        return [(label,) for label in labels]

    def color_values(self) -> list[Hashable]:
        """Return what the user calls each colour: its value in Python, or else its name."""
        return [self.own.get(name, name) for name in self.problem.colors]

    def cost_by_source(self, coloring: Array) -> dict[str, Number]:
        """Return how much of a colouring's cost comes from each source, as the user counts it."""
        things, value = np.arange(self.problem.graph.n), self.problem.value
        return {name: value(int(c[things, coloring].sum())) for name, c in self.sources.items()}
