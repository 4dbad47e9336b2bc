"""What the user asks of a graph. It comes from their flags and files, never from a certificate."""

import hashlib
import json
from dataclasses import dataclass, field
from typing import Any

from fdcuts_cli.checker.derived.line import line_graph
from fdcuts_cli.checker.derived.lists import Derived, Lists, with_lists
from fdcuts_cli.checker.derived.power import power
from fdcuts_cli.graphs.graph import Graph


@dataclass(frozen=True)
class Problem:
    """Colour the vertices or the `edges`, so that those within `distance` differ.

    `lists` says which colours some of them may take. With `colors`, the problem is whether so many
    suffice.
    """

    edges: bool = False
    distance: int = 1
    lists: Lists = field(default_factory=dict)
    colors: int | None = None

    def conflicts(self, graph: Graph) -> Graph:
        """Return the graph of the things to be coloured, joined where they must differ."""
        things = line_graph(graph) if self.edges else graph
        return power(things, self.distance) if self.distance > 1 else things

    def derive(self, conflicts: Graph) -> Derived:
        """Return the graph whose colourings also respect the lists of allowed colours."""
        return with_lists(conflicts, self.lists, self.colors)

    def identity(self, derived: Derived) -> dict[str, Any] | None:
        """Return a certificate's field `problem`, or None if the derived graph is the plain one."""
        if not (self.edges or self.distance > 1 or self.lists):
            return None
        rows = sorted((v + 1, sorted(allowed)) for v, allowed in self.lists.items())
        return {
            "edges": self.edges,
            "distance": self.distance,
            "allowed": hashlib.sha256(json.dumps(rows).encode()).hexdigest() if rows else None,
            "palette": derived.size if derived.closed else None,
        }

    def colorable(self, derived: Derived, lower: int, upper: int) -> bool | None:
        """Return whether the colours on offer suffice, or None if that is not asked or is open."""
        offered = derived.size if derived.closed else self.colors
        if offered is None or lower <= offered < upper:
            return None
        return upper <= offered


PLAIN = Problem()
