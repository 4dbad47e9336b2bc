"""The field `listing` of a certificate."""

from dataclasses import dataclass, replace
from typing import Self

from fdcuts_cli.records.further import LowerBoundRecord, Rename


@dataclass(frozen=True, kw_only=True)
class ListingProof(LowerBoundRecord):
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
