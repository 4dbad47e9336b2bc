"""The field `tower` of a certificate (docs/proofs/towers.md). Vertices count from 1."""

from dataclasses import dataclass, replace
from typing import Self

from fdcuts_cli.records.codec import Record
from fdcuts_cli.records.further import LowerBoundRecord, Rename


@dataclass(frozen=True, kw_only=True)
class TowerStep(Record):
    """Each layer has a vertex for each place so far. The height is the number of layers."""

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
