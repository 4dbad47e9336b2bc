"""Jabrayilov and Mutzel's partial-ordering model and its hybrid (docs/reference/models.md).

g_ij says that vertex i has the colour j or a later one. One vertex, q, has the largest colour, so
w_j = g_qj counts the colours. The w_j have columns of their own, which keeps q's rows like the
others'.
"""

from collections.abc import Iterator

import numpy as np

from fdcuts_cli.relaxation.cuts.selection import Form
from fdcuts_cli.relaxation.lp.models.model import Size, numbered, total
from fdcuts_cli.relaxation.lp.models.numbered import GridModel, across, by_color
from fdcuts_cli.relaxation.lp.program import Block, Names
from fdcuts_cli.support.arrays import Array

_DIFFERENCE = np.array([1, -1])


class OrderingModel(GridModel):
    """The base of both partial-order models. Its columns g_ij begin at `offset`."""

    @property
    def offset(self) -> int:
        return 0

    @property
    def g(self) -> Array:
        return self.grid + self.offset

    @property
    def x_terms(self) -> tuple[Array, Array]:
        """Return the terms of x_i = g_i1 + g_i2 + ..."""
        columns = self.offset + np.arange(1, self.k, dtype=np.int32)
        return columns, np.ones(len(columns))

    @property
    def q(self) -> int:
        """The vertex that has the largest colour."""
        return self.given.clique[-1] if self.given.clique else int(self.graph.degrees.argmax())

    @property
    def fixed(self) -> tuple[int, ...]:
        """The clique without q, whose colour is the largest and so is not known."""
        return self.given.clique[:-1]

    def upper(self, integer: bool) -> Array:
        upper = np.ones(max(self.offset, self.k) + self.n * self.k)
        g = self.g
        for color, vertex in enumerate(self.fixed):
            upper[g[vertex, color + 1 :]] = 0
        return upper

    def rows(self, integer: bool) -> Iterator[Block]:
        if self.n == 0:
            return
        g, w, colors = self.g, self.counters, range(self.k)
        q = self.q
        others = np.delete(np.arange(self.n), q)
        yield Block(g[:, :1], np.ones(1), "E", 1, self.for_vertices("assign"))
        names = by_color(self.for_vertices("largest", others.tolist()), colors)
        yield Block(across(g[others], w), _DIFFERENCE, "L", 0, names)
        names = by_color(self.for_vertices("last", [q]), colors)
        yield Block(across(g[q], w), _DIFFERENCE, "E", 0, names)
        for color, v in enumerate(self.fixed):
            yield Block(g[[v]], np.ones(1), "E", color + 1, self.for_vertices("fix", [v]))
        yield from self.cover_rows()
        yield from self.cut_rows()

    def size(self, integer: bool) -> Size:
        n, k, fixed = self.n, self.k, len(self.fixed)
        own = Size(n + n * k + fixed, n * k + k, n + 2 * n * k + fixed * k)
        return total([own, self.cover_size()])

    def coloring(self, values: Array) -> Array:
        return np.asarray(np.rint(values[self.g[:, 1:]]).sum(axis=1))


class PartialOrderModel(OrderingModel):
    """The model on the g_ij and the w_j, whose 0-1 rows have g_ij - g_i(j+1) in place of y_ij."""

    def column_names(self, integer: bool) -> Iterator[str]:
        """Return the names of the g_ij, and then of the w_j."""
        yield from self.grid_names("g")
        yield from numbered("w", 0, self.k)()

    def rows(self, integer: bool) -> Iterator[Block]:
        """Yield the inherited rows, and g_ij ≤ g_i(j-1)."""
        names = by_color(self.for_vertices("order"), range(1, self.k))
        yield Block(across(self.g[:, 1:], self.g[:, :-1]), _DIFFERENCE, "L", 0, names)
        yield from super().rows(integer)

    def size(self, integer: bool) -> Size:
        """Count what `rows` writes."""
        steps = self.n * (self.k - 1)
        return total([super().size(integer), Size(steps, 0, 2 * steps)])

    def shares(self, values: Array) -> tuple[Array, Array]:
        """Return the values of y_ij = g_ij - g_i(j+1), and those of the w_j."""
        return -np.diff(values[self.g], append=0), values[self.counters]

    def per_color(
        self, vertices: Array, weights: Array, capacity: int, names: Names
    ) -> Iterator[Block]:
        """Write a 0-1 cut for each colour. The last colour has no later one to subtract."""
        first, last = vertices * self.k, self.k - 1
        both = np.hstack([first, first + 1]), np.hstack([weights, -weights])
        yield self.repeated(*both, capacity, names, range(last))
        yield self.repeated(first, weights, capacity, names, range(last, self.k))

    def sized(self, form: Form, count: int, support: int) -> Size:
        """Return the size of the cuts, with the subtracted terms of their 0-1 rows."""
        subtracted = count * support * (self.k - 1) * (form == "0-1")
        return total([super().sized(form, count, support), Size(0, 0, subtracted)])


class HybridModel(OrderingModel):
    """The model with the y_ij and w_j, which keep the 0-1 rows short, and then the g_ij."""

    @property
    def offset(self) -> int:
        """The first column of the g_ij, which come after the y_ij and the w_j."""
        return (self.n + 1) * self.k

    def column_names(self, integer: bool) -> Iterator[str]:
        """Return the names of the y_ij, the w_j and the g_ij."""
        yield from self.grid_names("y")
        yield from numbered("w", 0, self.k)()
        yield from self.grid_names("g")

    def rows(self, integer: bool) -> Iterator[Block]:
        """Yield the inherited rows, and y_ij = g_ij - g_i(j+1), which also orders the g_ij."""
        y, g, last, link = self.grid, self.g, self.k - 1, self.for_vertices("link")
        columns = across(y[:, :-1], g[:, :-1], g[:, 1:])
        yield Block(columns, np.array([1, -1, 1]), "E", 0, by_color(link, range(last)))
        columns = across(y[:, -1:], g[:, -1:])
        yield Block(columns, _DIFFERENCE, "E", 0, by_color(link, range(last, self.k)))
        yield from super().rows(integer)

    def size(self, integer: bool) -> Size:
        """Count what `rows` writes."""
        cells = self.n * self.k
        return total([super().size(integer), Size(cells, cells, 3 * cells - self.n)])
