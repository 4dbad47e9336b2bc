"""The records of the lower-bound proofs that go beyond a weighting. Vertices count from 1."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Self

from fdcuts_cli.records.codec import Omitted, Record

Rename = Callable[[list[int]], list[int]]


@dataclass(frozen=True, kw_only=True)
class LowerBoundRecord(Record):
    """A lower-bound proof that a `Proof` may hold beside its weighting."""

    def renamed(self, rename: Rename) -> Self:
        """The same proof with other numbers for its vertices, as they are in a larger graph."""
        raise NotImplementedError


@dataclass(frozen=True, kw_only=True)
class TowerStep(Record):
    """One step of a tower. Each layer has a copy of every vertex so far."""

    layers: list[list[int]]
    apex: int


@dataclass(frozen=True, kw_only=True)
class TowerProof(LowerBoundRecord):
    """Steps over the vertices `base`, whose `shape` is "clique" or "cycle"."""

    shape: str
    base: list[int]
    steps: list[TowerStep]

    def renamed(self, rename: Rename) -> Self:
        steps = [
            TowerStep(layers=list(map(rename, step.layers)), apex=rename([step.apex])[0])
            for step in self.steps
        ]
        return replace(self, base=rename(self.base), steps=steps)


@dataclass(frozen=True, kw_only=True)
class EnumerationProof(LowerBoundRecord):
    """No `colors` of the `sets` stable sets that the slack allows cover `vertices`.

    `tree` is in base64. docs/proofs/enumeration.md has the format.
    """

    colors: int
    vertices: list[int]
    weights: list[int]
    capacity: int
    slack: int
    sets: int
    tree: str

    def renamed(self, rename: Rename) -> Self:
        return replace(self, vertices=rename(self.vertices))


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
