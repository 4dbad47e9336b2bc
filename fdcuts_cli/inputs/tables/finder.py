"""Finds the vertex or the edge that a table names."""

from collections.abc import Hashable, Sequence
from difflib import get_close_matches
from functools import cached_property

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.tables.cells import whole_number
from fdcuts_cli.inputs.tables.names import canonical
from fdcuts_cli.support.errors import InputError


class Finder:
    """Finds a vertex by its label, or by any spelling that the graph's readers take for it."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.spelt = {canonical(str(label)): v for v, label in enumerate(graph.labels)}
        self.exact: dict[Hashable, int] = {str(label): v for v, label in enumerate(graph.labels)}
        self.exact |= {label: v for v, label in enumerate(graph.labels)}

    @cached_property
    def edges(self) -> dict[tuple[int, ...], int]:
        """Return each edge's place in `graph.edges`, by its ends."""
        return {(u, v): e for e, (u, v) in enumerate(self.graph.edges.tolist())}

    def vertex(self, name: Hashable) -> int | None:
        """Return the vertex of this name, if there is one."""
        if (found := self.exact.get(name)) is not None:
            return found
        text = canonical(str(name))
        # A name's own apostrophe may have been taken for the guard of a formula.
        found = self.spelt.get(text, self.spelt.get(f"'{text}") if text[:1] in "'=+-@" else None)
        number = whole_number(text) if found is None else None
        return found if number is None else self.exact.get(number)

    def missing(self, name: Hashable) -> str:
        """Return the words for a name that no vertex has."""
        nearest = get_close_matches(canonical(str(name)), list(self.spelt)[:50_000], 1, 0)
        hint = f"; the nearest name is {nearest[0]!r}" if nearest else ""
        return f"the graph has no vertex {name!r}{hint}"

    def find(self, names: Sequence[Hashable], where: str) -> int:
        """Return the vertex of one name, or the edge between two. An error starts with `where`."""
        ends = []
        for name in names:
            if (v := self.vertex(name)) is None:
                raise InputError(f"{where}: {self.missing(name)}")
            ends.append(v)
        if len(ends) == 1:
            return ends[0]
        if (edge := self.edges.get(tuple(sorted(ends)))) is None:
            raise InputError(f"{where}: no edge joins {' and '.join(map(repr, names))}")
        return edge
