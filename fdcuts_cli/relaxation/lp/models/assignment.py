"""The 0-1 model (2): y_ij says that vertex i has colour j, and w_j that colour j is used."""

from collections import defaultdict
from collections.abc import Iterator

import numpy as np

from fdcuts_cli.relaxation.lp.models.model import Size, numbered, total
from fdcuts_cli.relaxation.lp.models.numbered import GridModel, across
from fdcuts_cli.relaxation.lp.program import Block
from fdcuts_cli.relaxation.structures.clique_cover import find_cover
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support.arrays import Array


class EdgeModel(GridModel):
    """The 0-1 model with a row for each edge and colour."""

    sums = True

    @staticmethod
    def find_cover(searches: Searches) -> list[Array]:
        """Return the edges, and the isolated vertices."""
        return [searches.graph.edges, _isolated(searches)]

    @property
    def averages(self) -> bool:
        """Return whether the reduction's upper witness is a point of this LP.

        With 0-1 rows alone the witness can treat all colours alike, and so is in order.
        """
        symmetry = self.given.symmetry
        return symmetry == "none" or (symmetry == "order" and not self.linked)

    @property
    def x_terms(self) -> tuple[Array, Array]:
        """Return the terms of x_i = Σ j y_ij, which is equation (3)."""
        j = np.arange(1, self.k, dtype=np.int32)
        return j, j

    def cost(self, width: int) -> Array:
        """Return the objective's coefficients. The sum of the colours is Σ (j + 1) y_ij."""
        if self.given.minimize == "colors":
            return super().cost(width)
        return np.append(np.tile(np.arange(1.0, self.k + 1), self.n), np.zeros(self.k))

    def upper(self, integer: bool) -> Array:
        """Return the upper bounds. The t-th vertex of the fixed clique may only have colour t."""
        upper = np.ones((self.n + 1, self.k))
        for color, vertex in enumerate(self.given.clique):
            upper[vertex] = np.arange(self.k) == color
        return upper.ravel()

    def column_names(self, integer: bool) -> Iterator[str]:
        """Return the names of the y_ij, and then of the w_j."""
        yield from self.grid_names("y")
        yield from numbered("w", 0, self.k)()

    def rows(self, integer: bool) -> Iterator[Block]:
        """Yield the rows. Those that order the colours are w_j ≤ w_(j-1) and w_j ≤ Σ_i y_ij."""
        yield Block(self.grid, np.ones(1), "E", 1, self.for_vertices("assign"))
        yield from self.cover_rows()
        if self.linked:
            yield from self.largest_rows()
        if self.given.symmetry != "none":
            w = self.counters
            steps = across(w[1:], w[:-1])
            yield Block(steps, np.array([1, -1]), "L", 0, numbered("order", 1, len(steps)))
            values = np.append(np.ones(self.n), -1)
            yield Block(
                np.column_stack([self.grid.T, w]), values, "G", 0, numbered("used", 0, self.k)
            )
        yield from self.cut_rows()

    def size(self, integer: bool) -> Size:
        """Count what `rows` writes."""
        n, k, steps = self.n, self.k, max(self.k - 1, 0)
        parts = [Size(n, n * k + k, n * k), self.cover_size(), self.sized("z", n * self.linked, 1)]
        if self.given.symmetry != "none":
            parts.append(Size(steps + k, 0, 2 * steps + k * (n + 1)))
        return total(parts)

    def coloring(self, values: Array) -> Array:
        """Return each vertex's colour, which is the j with y_ij = 1."""
        return np.asarray(values[self.grid].argmax(axis=1))


class CliqueModel(EdgeModel):
    """The 0-1 model with a row for each colour and clique of a cover of the edges."""

    @staticmethod
    def find_cover(searches: Searches) -> list[Array]:
        """Return the paper's clique cover, and the isolated vertices."""
        by_size = defaultdict(list)
        for clique in find_cover(searches):
            by_size[len(clique)].append(clique)
        cover = [np.array(by_size[size]) for size in sorted(by_size, reverse=True)]
        return [*cover, _isolated(searches)]


def _isolated(searches: Searches) -> Array:
    """Return the isolated vertices, which are in no clique of the cover but still use a colour."""
    return np.flatnonzero(searches.graph.degrees == 0).reshape(-1, 1)
