"""The field `clauses` of a certificate (docs/proofs/clauses.md)."""

from dataclasses import dataclass, field, replace
from typing import Self

from fdcuts_cli.records.codec import Omitted
from fdcuts_cli.records.further import LowerBoundRecord, Rename


@dataclass(frozen=True, kw_only=True)
class ClauseProof(LowerBoundRecord):
    """The subgraph on `vertices` has no colouring with `colors` colours.

    `clique` and `order_` break the colours' symmetry. `lemmas` holds `count` clauses, compressed.
    Each of the cliques `full` has every colour.
    """

    colors: int
    vertices: list[int]
    clique: list[int]
    order_: list[int]
    count: int
    lemmas: str
    full: Omitted[list[list[int]]] = field(default_factory=list)

    def renamed(self, rename: Rename) -> Self:
        vertices, clique, order = map(rename, (self.vertices, self.clique, self.order_))
        full = list(map(rename, self.full))
        return replace(self, vertices=vertices, clique=clique, order_=order, full=full)
