"""The base class of the models of graph colouring, and the description that each is given."""

import re
from abc import ABC, abstractmethod
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.selection import Batch, Form, Source
from fdcuts_cli.relaxation.lp.program import Block, Names
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support.arrays import Array


class Size(NamedTuple):
    """An LP's dimensions."""

    rows: int
    columns: int
    nonzeros: int


@dataclass(frozen=True)
class Description:
    """A model of `graph` with `colors` colours on offer, and cuts.

    `cover` holds the cliques of which no colour takes two vertices, one array for each clique
    size. `clique` is the one whose colours are fixed, and is empty unless `symmetry` asks for it.
    With `sources`, the cuts are added where they are violated, and `batches` fill the pools.
    """

    graph: Graph
    model: str
    colors: int
    cover: list[Array]
    batches: list[Batch]
    symmetry: str = "none"
    clique: tuple[int, ...] = ()
    minimize: str = "colors"
    sources: tuple[Source, ...] = ()


class Model(ABC):
    """The columns and rows of one model. Its objective is the sum of the columns `counters`.

    The reduction's lower witnesses must hold in every model: the objective is at least 1, the size
    of each clique, A/r for each 0-1 cut and, beside finite-domain cuts, 1 + x_i for each vertex.
    """

    refuses: ClassVar[dict[Form, str]] = {}
    """The forms of cut that the model cannot hold, with what to say of a family that has one."""
    sums: ClassVar[bool] = False
    """Whether it can minimise the sum of the colours, which `cost` then gives."""

    def __init__(self, given: Description) -> None:
        self.given, self.graph = given, given.graph
        self.n, self.k = given.graph.n, given.colors

    @staticmethod
    def find_cover(searches: Searches) -> list[Array]:
        """Return the cliques that keep neighbours apart."""
        return [searches.graph.edges]

    @property
    def averages(self) -> bool:
        """Whether the reduction's upper witness is proved to be a point of this LP."""
        return False

    @property
    def linked(self) -> bool:
        """Whether the rows z ≥ x_i tie the objective to the colour numbers.

        They make z - x a colouring at every integer point, so that no z-cut removes one.
        """
        cuts: list[Batch | Source] = [*self.given.batches, *self.given.sources]
        return self.given.minimize == "colors" and any("0-1" not in cut.forms for cut in cuts)

    @property
    @abstractmethod
    def counters(self) -> Array:
        """The columns whose sum is the number of colours."""

    @abstractmethod
    def upper(self, integer: bool) -> Array:
        """Return each column's upper bound."""

    @abstractmethod
    def column_names(self, integer: bool) -> Iterator[str]:
        """Return each column's name."""

    @abstractmethod
    def rows(self, integer: bool) -> Iterator[Block]:
        """Return all the rows, with `cut_rows` among them."""

    @abstractmethod
    def size(self, integer: bool) -> Size:
        """Return the size without the cuts, computed without building anything."""

    @abstractmethod
    def cut(
        self, form: Form, vertices: Array, weights: Array, rhs: int, names: Names
    ) -> Iterator[Block]:
        """Return the rows of one form of cut, for structures of one size and total weight."""

    @abstractmethod
    def cut_size(self, form: Form, batch: Batch) -> Size:
        """Return the size of the rows that `cut` writes for a batch."""

    @abstractmethod
    def coloring(self, values: Array) -> Array:
        """Return each vertex's colour in an integer solution."""

    def shares(self, values: Array) -> tuple[Array, Array]:
        """Return a solution's y_ij, by vertex and colour, and its w_j, for the 0-1 cuts."""
        raise NotImplementedError(self.refuses["0-1"])

    def numbers(self, values: Array) -> Array:
        """Return the x_i that the finite-domain cuts see in a solution."""
        raise NotImplementedError(self.refuses["x"])

    def cost(self, width: int) -> Array:
        """Return each column's part in the objective."""
        cost = np.zeros(width)
        cost[self.counters] = 1
        return cost

    def cut_rows(self, batches: Iterable[Batch] | None = None) -> Iterator[Block]:
        """Yield the rows of these cuts, or of all, numbered within each family."""
        before: Counter[str] = Counter()
        for batch in self.given.batches if batches is None else batches:
            vertices, weights = listed(batch)
            stem = "cut_" + batch.family.replace("-", "_")
            for form in batch.forms:
                name = stem if form == "0-1" else f"{stem}_{form}"
                names = numbered(name, before[batch.family] + 1, len(vertices))
                yield from self.cut(form, vertices, weights, batch.rhs, names)
            before[batch.family] += batch.group.count

    def cover_rows(self) -> Iterator[Block]:
        """Yield each clique of the cover, as a 0-1 cut of capacity 1."""
        first = 1
        for cliques in self.given.cover:
            names = numbered("cover", first, len(cliques))
            if cliques is self.graph.edges:
                names = self.for_edges("edge")
            yield from self.cut("0-1", cliques, np.ones(cliques.shape), 1, names)
            first += len(cliques)

    @cached_property
    def cuts_size(self) -> Size:
        """Compute the size of the rows of all the cuts."""
        return total(self.cut_size(form, b) for b in self.given.batches for form in b.forms)

    @cached_property
    def names(self) -> list[str]:
        """The vertices' names."""
        return vertex_names(self.graph)

    def for_vertices(self, stem: str, vertices: Iterable[int] | None = None) -> Names:
        """Return a name for each of these vertices, and by default for all."""
        chosen = range(self.n) if vertices is None else tuple(vertices)
        return lambda: (f"{stem}_{self.names[v]}" for v in chosen)

    def for_edges(self, stem: str) -> Names:
        """Return a name for each edge."""
        edges = self.graph.edges
        return lambda: (f"{stem}_{self.names[u]}_{self.names[v]}" for u, v in edges.tolist())


def listed(batch: Batch) -> tuple[Array, Array]:
    """Return the vertices and the weights of a batch, with a row for each structure."""
    structures = list(batch.group.members())
    vertices = np.array([structure.vertices for structure in structures], dtype=np.int32)
    return vertices, np.array([structure.weights for structure in structures], dtype=float)


def total(sizes: Iterable[Size]) -> Size:
    """Add sizes up."""
    return Size(*map(sum, zip(Size(0, 0, 0), *sizes, strict=True)))


def numbered(stem: str, first: int, count: int) -> Names:
    """Return the names stem_first, and so on."""
    return lambda: (f"{stem}_{i}" for i in range(first, first + count))


def vertex_names(graph: Graph) -> list[str]:
    """Name vertices for LP files: by label where that is safe, and else by number and label."""
    names = [str(label) for label in graph.labels]
    if len(set(names)) == graph.n and all(re.fullmatch(r"[A-Za-z0-9]{1,30}", s) for s in names):
        return names
    return [f"{i}.{re.sub('[^A-Za-z0-9]', '', name)[:24]}" for i, name in enumerate(names, 1)]
