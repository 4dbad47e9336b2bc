"""The asymmetric representatives model of Campêlo, Campos and Corrêa (docs/reference/models.md).

The vertices are put in order, and a colour class is represented by its first vertex. r_uv says
that u represents v. Each u in turn has the column r_uu, and one for each later non-neighbour.
"""

from collections.abc import Iterator
from functools import cached_property, partial
from typing import ClassVar

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.selection import Batch, Form
from fdcuts_cli.relaxation.lp.models.model import Model, Size, listed
from fdcuts_cli.relaxation.lp.program import Block, Names
from fdcuts_cli.support.arrays import Array

_NO_NUMBERS = (
    "is a finite-domain family: its cuts are written in colour numbers, which the representatives "
    "model does not have; use a 0-1 family such as lifted or web-01, none, or another model"
)
_COUNTING_STEPS = 2 * 10**8
"""If counting a batch's rows would take more steps, an upper estimate is given instead."""


class RepresentativesModel(Model):
    """The model in which each colour class is named by its first vertex, its representative.

    There are no colours to permute. A fixed clique comes first, so it represents itself.
    """

    refuses: ClassVar[dict[Form, str]] = {"x": _NO_NUMBERS, "z": _NO_NUMBERS}

    @cached_property
    def place(self) -> Array:
        """Each vertex's place in the order."""
        clique = np.array(self.given.clique, dtype=np.int64)
        return np.argsort(np.concatenate([clique, np.delete(np.arange(self.n), clique)]))

    def followers(self, u: int) -> Array:
        """Flag the other vertices that u can represent."""
        flags: Array = self.place > self.place[u]
        flags[self.graph.around(u)] = False
        return flags

    @cached_property
    def pairs(self) -> Array:
        """The (u, v) of each column."""
        members = [np.append(u, np.flatnonzero(self.followers(u))) for u in range(self.n)]
        heads = np.repeat(np.arange(self.n), np.array([len(m) for m in members], dtype=int))
        return np.column_stack([heads, np.concatenate([heads[:0], *members])])

    @cached_property
    def counters(self) -> Array:
        """The columns r_uu, whose sum is the number of colours."""
        return np.flatnonzero(self.pairs[:, 0] == self.pairs[:, 1])

    def upper(self, integer: bool) -> Array:
        """Return an upper bound of 1 for every column."""
        return np.ones(len(self.pairs))

    def column_names(self, integer: bool) -> Iterator[str]:
        """Return the names of the r_uv."""
        return self._pair_names("r", self.pairs)

    def _pair_names(self, stem: str, pairs: Array) -> Iterator[str]:
        return (f"{stem}_{self.names[u]}_{self.names[v]}" for u, v in pairs.tolist())

    def rows(self, integer: bool) -> Iterator[Block]:
        """Yield the rows: Σ_u r_uv = 1, r_uv ≤ r_uu, the edges, and at most K representatives."""
        heads, members = self.pairs.T
        ends = np.cumsum(np.bincount(members))
        for v, columns in enumerate(np.split(np.argsort(members, kind="stable"), ends)[:-1]):
            yield Block(columns[None], np.ones(1), "E", 1, self.for_vertices("assign", [v]))
        others = np.flatnonzero(heads != members)
        columns = np.column_stack([others, self.counters[heads[others]]])
        names = partial(self._pair_names, "link", self.pairs[others])
        yield Block(columns, np.array([1, -1]), "L", 0, names)
        yield from self.cover_rows()
        if self.k < self.n:
            yield Block(self.counters[None], np.ones(1), "L", self.k, lambda: ["colors"])
        yield from self.cut_rows()

    def size(self, integer: bool) -> Size:
        """Count what `rows` writes.

        An edge has a row for each earlier vertex that is adjacent to neither of its ends.
        """
        n, limited = self.n, self.k < self.n
        links = n * (n - 1) // 2 - self.graph.m
        low, high = np.sort(self.place[self.graph.edges], axis=1).T
        earlier = np.bincount(high, minlength=n)
        blocked = int(earlier[low].sum()) + int((earlier * (earlier - 1) // 2).sum())
        edges = int(low.sum()) - blocked + _triangles(self.graph)
        nonzeros = n + 3 * links + 3 * edges + n * limited
        return Size(n + links + edges + limited, n + links, nonzeros)

    def _binding(
        self, vertices: Array, weights: Array, capacity: int
    ) -> Iterator[tuple[int, Array, Array, Array]]:
        """Find for each u the structures whose row does not follow from r_uv ≤ r_uu.

        With them come flags for the vertices that u can represent, and the capacity that u leaves.
        """
        for u in range(self.n):
            inside = self.followers(u)[vertices]
            room = capacity - (weights * (vertices == u)).sum(axis=1)
            kept = np.flatnonzero((weights * inside).sum(axis=1) > room)
            yield u, kept, inside[kept], room[kept]

    def cut(
        self, form: Form, vertices: Array, weights: Array, rhs: int, names: Names
    ) -> Iterator[Block]:
        """Write Σ a_v r_uv ≤ r·r_uu for each u, over u and the vertices that it can represent."""
        all_names: list[str] = []

        def named(chosen: Array, u: int) -> Iterator[str]:
            if not all_names:
                all_names.extend(names())
            return (f"{all_names[i]}_by_{self.names[u]}" for i in chosen.tolist())

        for u, kept, inside, room in self._binding(vertices, weights, rhs):
            own, widths = self.counters[u], inside.sum(axis=1)
            column = (own + np.cumsum(self.followers(u))).astype(np.int32)
            for width in np.unique(widths).tolist():
                same = widths == width
                chosen, flags = kept[same], inside[same]
                columns = column[vertices[chosen][flags]].reshape(-1, width)
                columns = np.column_stack([columns, np.full(len(chosen), own, dtype=np.int32)])
                values = np.column_stack([weights[chosen][flags].reshape(-1, width), -room[same]])
                yield Block(columns, values, "L", 0, partial(named, chosen, u))

    def shares(self, values: Array) -> tuple[Array, Array]:
        """Return the values y_vu = r_uv and w_u = r_uu, with each representative u as a colour."""
        y = np.zeros((self.n, self.n))
        y[self.pairs[:, 1], self.pairs[:, 0]] = values
        return y, values[self.counters]

    def cut_size(self, form: Form, batch: Batch) -> Size:
        """Return the size of a batch's cuts, which depends on where each structure lies."""
        n, count, support = self.n, batch.group.count, batch.group.support
        if n * (n + count * support) > _COUNTING_STEPS:
            return Size(n * count, 0, n * count * (support + 1))
        rows = nonzeros = 0
        for _, kept, inside, _ in self._binding(*listed(batch), batch.rhs):
            rows += len(kept)
            nonzeros += len(kept) + int(inside.sum())
        return Size(rows, 0, nonzeros)

    def coloring(self, values: Array) -> Array:
        """Return each vertex's colour, with the representatives numbered from 0."""
        heads, members = self.pairs[values > 0.5].T
        representative = np.arange(self.n)
        representative[members] = heads
        return np.asarray(np.unique(representative, return_inverse=True)[1])


def _triangles(graph: Graph) -> int:
    if graph.m * 64 > graph.n**2:  # dense enough for a matrix product to be quicker
        matrix = graph.matrix().astype(np.float32)
        return round(float(((matrix @ matrix) * matrix).sum(dtype=np.float64))) // 6
    neighbors = graph.neighbors
    return sum(len(neighbors[u] & neighbors[v]) for u, v in graph.edges.tolist()) // 3
