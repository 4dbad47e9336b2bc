"""A problem on one graph. The searches see only its `graph`, `colors` and `anchor`."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass
from itertools import count

import numpy as np

from fdcuts_cli.checker.derived.lists import Derived
from fdcuts_cli.checker.derived.problem import PLAIN, Problem
from fdcuts_cli.chromatic.problems.edges import color_edges, star
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.certificate import ProblemIdentity
from fdcuts_cli.records.codec import from_json


@dataclass(frozen=True)
class DerivedProblem:
    """A problem, with the graph whose chromatic number answers it.

    The *things* to colour are the vertices or the edges of `asked`, joined in `conflicts`.
    """

    asked: Graph
    original: Problem
    conflicts: Graph
    derived: Derived
    identity: ProblemIdentity | None

    @classmethod
    def of(
        cls, graph: Graph, original: Problem = PLAIN, conflicts: Graph | None = None
    ) -> "DerivedProblem":
        """Derive the graph, or refuse one that would be over the limits."""
        conflicts = conflicts or original.conflicts(graph)
        derived = original.derive(conflicts)
        stated = original.identity(derived)
        identity = from_json(ProblemIdentity, stated) if stated else None
        return cls(graph, original, conflicts, derived, identity)

    @property
    def graph(self) -> Graph:
        """The graph whose chromatic number is the answer."""
        return self.derived.graph

    @property
    def colors(self) -> int | None:
        """The number of colours to decide on, if the answer is yes or no."""
        return self.derived.size if self.derived.closed else self.original.colors

    @property
    def palette(self) -> range:
        """The vertices of `graph` that stand for colours."""
        return range(self.graph.n - self.derived.size, self.graph.n)

    @property
    def anchor(self) -> Sequence[int]:
        """A clique of `graph` for the searches to start from: the palette, or a star of edges."""
        return star(self.asked) if self.original.edges and not self.palette else self.palette

    @property
    def of_edges_alone(self) -> bool:
        """Whether this is plain edge colouring, to which Vizing's theorem applies."""
        return self.original.edges and self.original.distance == 1 and not self.original.lists

    def first_coloring(self) -> Sequence[int] | None:
        """Return a colouring of `graph` by Vizing's method where that applies, or else None."""
        return color_edges(self.asked) if self.of_edges_alone else None

    def things(self) -> list[tuple[Hashable, ...]]:
        """Return the user's name for each vertex, or the two names for each edge."""
        labels = self.asked.labels
        if self.original.edges:
            return [(labels[u], labels[v]) for u, v in self.asked.edges.tolist()]
        return [(label,) for label in labels]

    def answer(self, coloring: Sequence[int]) -> tuple[list[int], list[str]] | None:
        """Return each thing's colour and each colour's name, given a colouring of `graph`.

        None if it has more colours than a closed palette, for it then breaks the lists.
        """
        names, used = self.derived.names, len(set(coloring))
        if self.derived.closed and used > self.derived.size:
            return None
        named = {coloring[v]: name for v, name in zip(self.palette, names, strict=False)}
        classes, colors = np.unique(np.array(coloring)[self.derived.place], return_inverse=True)
        spare = _spare_names(names)
        return colors.tolist(), [named.get(c) or next(spare) for c in classes.tolist()]

    def is_met(self, colors: Sequence[str]) -> bool:
        """Return whether these colours of the things solve the user's original problem."""
        ends = np.unique(colors, return_inverse=True)[1][self.conflicts.edges]
        unnamed = len(set(colors) - set(self.derived.names))
        return (
            not np.equal(*ends.T).any()
            and all(colors[thing] in allowed for thing, allowed in self.original.lists.items())
            and not (self.derived.closed and unnamed > self.derived.size - len(self.derived.names))
        )


def _spare_names(taken: Sequence[str]) -> Iterator[str]:
    """Yield names for the colours that the user has not named: numbers, or "extra 1" on."""
    if all(name.isdecimal() for name in taken):
        names = map(str, count(0 if "0" in taken or not taken else 1))
    else:
        names = map("extra {}".format, count(1))
    return (name for name in names if name not in taken)
