"""What the models with colour numbers share: the rows of x-cuts, z-cuts and 0-1 cuts."""

from abc import abstractmethod
from collections.abc import Iterator

import numpy as np

from fdcuts_cli.relaxation.cuts.selection import Batch, Form
from fdcuts_cli.relaxation.lp.models.model import Model, Size, total
from fdcuts_cli.relaxation.lp.program import Block, Names
from fdcuts_cli.support.arrays import Array


class NumberedModel(Model):
    """A model in which a vertex's colour number x_i is a linear expression."""

    @property
    @abstractmethod
    def x_terms(self) -> tuple[Array, Array]:
        """The columns and coefficients of x_0. Those of x_i lie i·`stride` columns further on."""

    @property
    def stride(self) -> int:
        """The distance between two vertices' columns."""
        return self.k

    def numbers(self, values: Array) -> Array:
        """Return each x_i, from its terms."""
        first, factors = self.x_terms
        return np.asarray(values[np.arange(self.n)[:, None] * self.stride + first] @ factors)

    def cut(
        self, form: Form, vertices: Array, weights: Array, rhs: int, names: Names
    ) -> Iterator[Block]:
        """Return the rows of x-cuts (17), or of z-cuts (22) multiplied by A.

        They are Σ a_i x_i ≥ β, and A·(number of colours) - Σ a_i x_i ≥ β + A.
        """
        first, factors = self.x_terms
        shape = len(vertices), vertices.shape[1] * len(first)
        columns = (vertices[:, :, None] * self.stride + first).reshape(shape)
        values = (weights[:, :, None] * factors).reshape(shape)
        if form == "z":
            weight, shape = float(weights[:1].sum()), (len(vertices), len(self.counters))
            columns = np.hstack([np.broadcast_to(self.counters.astype(np.int32), shape), columns])
            values = np.hstack([np.full(shape, weight), -values])
            rhs += round(weight)
        yield Block(columns, values, "G", rhs, names)

    def cut_size(self, form: Form, batch: Batch) -> Size:
        """Return the size of a batch's cuts, which have one row for each structure."""
        return self.sized(form, batch.group.count, batch.group.support)

    def sized(self, form: Form, count: int, support: int) -> Size:
        """Return the size of `cut` for `count` structures of `support` vertices."""
        width = support * len(self.x_terms[0]) + len(self.counters) * (form == "z")
        return Size(count, 0, count * width)

    def largest_rows(self) -> Iterator[Block]:
        """Write the rows z ≥ x_i, each of which is the z-cut of x_i ≥ 0."""
        vertices = np.arange(self.n).reshape(self.n, 1)
        return self.cut("z", vertices, np.ones((self.n, 1)), 0, self.for_vertices("largest"))


class GridModel(NumberedModel):
    """A model whose columns begin with one at i·K + j for each vertex and colour, then the w_j."""

    @property
    def counters(self) -> Array:
        """The w_j, which lie where the columns of a vertex n would."""
        return self.n * self.k + np.arange(self.k)

    @property
    def grid(self) -> Array:
        """The numbers of the first n·K columns, as an array by vertex and colour."""
        return np.arange(self.n * self.k, dtype=np.int32).reshape(self.n, self.k)

    def shares(self, values: Array) -> tuple[Array, Array]:
        """Return the values of the first n·K columns by vertex and colour, and those of the w_j."""
        return values[self.grid], values[self.counters]

    def grid_names(self, letter: str) -> Iterator[str]:
        """Return a column name for each vertex and colour."""
        return (f"{letter}_{name}_{j}" for name in self.names for j in range(self.k))

    def cut(
        self, form: Form, vertices: Array, weights: Array, rhs: int, names: Names
    ) -> Iterator[Block]:
        """Extend the inherited method to the 0-1 form of a cut."""
        if form == "0-1":
            return self.per_color(vertices, weights, rhs, names)
        return super().cut(form, vertices, weights, rhs, names)

    def per_color(
        self, vertices: Array, weights: Array, capacity: int, names: Names
    ) -> Iterator[Block]:
        """Write the rows Σ a_i y_ij - r w_j ≤ 0, for each colour j."""
        yield self.repeated(vertices * self.k, weights, capacity, names, range(self.k))

    def repeated(
        self, first: Array, weights: Array, capacity: int, names: Names, colors: range
    ) -> Block:
        """Write the rows Σ weights·(the columns `first` + j) - r w_j ≤ 0, for these colours j."""
        count = len(first)
        bases = np.column_stack([first, np.full(count, self.n * self.k)]).astype(np.int32)
        columns = bases[:, None, :] + np.array(colors, dtype=np.int32)[:, None]
        values = np.column_stack([weights, np.full(count, -float(capacity))])
        return Block(
            columns.reshape(count * len(colors), bases.shape[1]),
            values[0] if (values == values[0]).all() else np.repeat(values, len(colors), axis=0),
            "L",
            0,
            by_color(names, colors),
        )

    def sized(self, form: Form, count: int, support: int) -> Size:
        """Extend the inherited method to the 0-1 form of a cut."""
        if form == "0-1":
            return Size(count * self.k, 0, count * self.k * (support + 1))
        return super().sized(form, count, support)

    def cover_size(self) -> Size:
        """Return the size of `cover_rows`."""
        return total(self.sized("0-1", *cliques.shape) for cliques in self.given.cover)


def by_color(names: Names, colors: range) -> Names:
    """Return a name for each pair of a given name and a colour."""
    return lambda: (f"{name}_color{j}" for name in names() for j in colors)


def across(*columns: Array) -> Array:
    """Return rows that take one column from each of these arrays, which are broadcast together."""
    return np.stack(np.broadcast_arrays(*columns), axis=-1).reshape(-1, len(columns))
