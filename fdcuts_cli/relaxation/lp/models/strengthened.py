"""POP2 and POPH2, the strengthened partial-ordering models (docs/reference/models.md).

Each is its plain model with tighter rows, so its points are among that model's. Whatever holds at
those, a cut or a lower witness, holds here.
"""

from collections.abc import Iterator

import numpy as np

from fdcuts_cli.relaxation.lp.models.model import Size, total
from fdcuts_cli.relaxation.lp.models.numbered import across, by_color
from fdcuts_cli.relaxation.lp.models.partial_order import (
    HybridModel,
    OrderingModel,
    PartialOrderModel,
)
from fdcuts_cli.relaxation.lp.program import Block
from fdcuts_cli.support.arrays import Array


class _Strengthened(OrderingModel):
    """The two changes that Jabrayilov and Mutzel made in 2022."""

    @property
    def below(self) -> list[int]:
        """The neighbours of q, whose colours are lower than q's."""
        return sorted(self.graph.neighbors[self.q]) if self.n else []

    def upper(self, integer: bool) -> Array:
        """Return the upper bounds, which deny the last colour to the neighbours of q."""
        upper = super().upper(integer)
        upper[self.g[self.below, -1:]] = 0
        return upper

    def cover_rows(self) -> Iterator[Block]:
        """Yield the edges' rows. An edge needs two colours, so colour 0 has w_1 on the right."""
        w = self.counters
        for block in super().cover_rows():
            columns = block.columns.copy()
            columns[columns == w[0]] = w[min(1, self.k - 1)]
            yield block._replace(columns=columns)

    def rows(self, integer: bool) -> Iterator[Block]:
        """Yield the inherited rows, and g_uj ≤ w_(j+1) for each neighbour u of q."""
        yield from super().rows(integer)
        if self.below and self.k > 2:
            names = by_color(self.for_vertices("below", self.below), range(1, self.k - 1))
            columns = across(self.g[self.below, 1:-1], self.counters[2:])
            yield Block(columns, np.array([1, -1]), "L", 0, names)

    def size(self, integer: bool) -> Size:
        """Count what `rows` writes."""
        count = len(self.below) * max(0, self.k - 2)
        return total([super().size(integer), Size(count, 0, 2 * count)])


class StrengthenedOrderModel(_Strengthened, PartialOrderModel):
    """The strengthened partial-order model, POP2."""


class StrengthenedHybridModel(_Strengthened, HybridModel):
    """The strengthened hybrid partial-order model, POPH2."""
