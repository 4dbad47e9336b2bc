"""The finite-domain model (1): the x_i, and then `colors`, which is z + 1."""

from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from fdcuts_cli.relaxation.cuts.selection import Form
from fdcuts_cli.relaxation.lp.models.model import Size
from fdcuts_cli.relaxation.lp.models.numbered import NumberedModel
from fdcuts_cli.relaxation.lp.program import Block
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support.arrays import Array


class FiniteDomainModel(NumberedModel):
    """The model with one column x_i for each vertex's colour number.

    Only the integer program keeps neighbours apart, through a binary for each edge.

    For the sum of the colours, Σ x_i + n, the column `one` stands in the place of `colors`.
    """

    sums = True
    refuses: ClassVar[dict[Form, str]] = {
        "0-1": "is a 0-1 family: its cuts are written in the variables y_ij and w_j, "
        "which the finite-domain model does not have; use the edge or clique model"
    }

    @staticmethod
    def find_cover(searches: Searches) -> list[Array]:
        """Return an empty cover, since the LP has no row for an edge."""
        return []

    @property
    def averages(self) -> bool:
        """Return whether the reduction's upper witness is a point of this LP.

        Only a fixed clique changes the LP: counting up to z already takes colours in order.
        """
        return not self.given.clique

    @property
    def linked(self) -> bool:
        """Whether the LP has the rows z ≥ x_i, by which this model counts the colours."""
        return self.given.minimize == "colors"

    @property
    def counters(self) -> Array:
        """The one column that counts the colours, which is named `colors`."""
        return np.array([self.n])

    @property
    def x_terms(self) -> tuple[Array, Array]:
        """Return the one term of x_i, which has a column of its own."""
        return np.zeros(1, dtype=np.int32), np.ones(1)

    @property
    def stride(self) -> int:
        """The distance between two vertices' columns, which is 1."""
        return 1

    def cost(self, width: int) -> Array:
        """Return the coefficients of the objective: `colors`, or Σ x_i + n·one for the sum."""
        cost = super().cost(width)
        if not self.linked:
            cost[: self.n], cost[self.n] = 1, self.n
        return cost

    def upper(self, integer: bool) -> Array:
        """Return the upper bounds, which allow the colours 0..K-1."""
        binaries = np.ones(self.graph.m * integer)
        return np.concatenate([np.full(self.n, self.k - 1.0), [self.k], binaries])

    def column_names(self, integer: bool) -> Iterator[str]:
        """Return the columns' names. The binary `below` is 1 when x_u is below x_v."""
        yield from self.for_vertices("x")()
        yield "colors" if self.linked else "one"
        if integer:
            yield from self.for_edges("below")()

    def rows(self, integer: bool) -> Iterator[Block]:
        """Yield the rows, among them x = t for the t-th vertex of the fixed clique."""
        if self.linked:
            yield from self.largest_rows()
        else:
            yield Block(self.counters[None], np.ones(1), "E", 1, lambda: ["constant"])
        for color, v in enumerate(self.given.clique):
            yield Block(np.array([[v]]), np.ones(1), "E", color, self.for_vertices("fix", [v]))
        yield from self.cut_rows()
        if integer:
            columns = np.column_stack([self.graph.edges, self.n + 1 + np.arange(self.graph.m)])
            values = np.array([1.0, -1.0, self.k])
            yield Block(columns, values, "G", 1, self.for_edges("over"))
            yield Block(columns, values, "L", self.k - 1, self.for_edges("under"))

    def size(self, integer: bool) -> Size:
        """Count what `rows` writes."""
        n, m, fixed = self.n, self.graph.m * integer, len(self.given.clique)
        rows, nonzeros = (n, 2 * n) if self.linked else (1, 1)
        return Size(rows + fixed + 2 * m, n + 1 + m, nonzeros + fixed + 6 * m)

    def coloring(self, values: Array) -> Array:
        """Return each vertex's colour, which is its x_i."""
        return values[: self.n]
