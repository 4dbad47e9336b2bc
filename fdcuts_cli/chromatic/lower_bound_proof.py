"""The lower-bound proofs that the searches hand in."""

import math
from dataclasses import dataclass, replace
from functools import cached_property

from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.records.certificate import Proof
from fdcuts_cli.records.proofs import LowerBoundRecord
from fdcuts_cli.support.arrays import Array


@dataclass(frozen=True)
class Extension:
    """A Mycielski extension: its apex, and the shadow of each vertex of the subgraph under it."""

    apex: int
    shadows: dict[int, int]


@dataclass(frozen=True)
class MycielskiProof:
    """A weighting under Mycielski extensions, each of which needs one more colour."""

    base: ProvedWeighting
    extensions: tuple[Extension, ...] = ()

    @cached_property
    def bound(self) -> int:
        """The number of colours that it proves."""
        return math.ceil(self.base.ratio) + len(self.extensions)


@dataclass(frozen=True)
class LowerBoundProof:
    """A lower-bound proof that goes beyond weightings and Mycielski steps.

    `record` proves χ ≥ `bound`, and goes in the certificate's field `kind`.
    `words` names it in results, as "NAME of DETAILS"; tables show the name alone.
    """

    kind: str
    bound: int
    words: str
    record: LowerBoundRecord

    def add_to(self, proof: Proof) -> Proof:
        """Return a certificate's proof with this record added."""
        return replace(proof, **{self.kind: self.record})  # type: ignore[arg-type]

    def renamed(self, names: Array) -> "LowerBoundProof":
        """Return this proof for a larger graph, in which vertex v is `names[v]`."""

        def named(vertices: list[int]) -> list[int]:
            return [names.item(v - 1) + 1 for v in vertices]

        return replace(self, record=self.record.renamed(named))
