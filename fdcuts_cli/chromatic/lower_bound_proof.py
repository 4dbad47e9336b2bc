"""A proof that goes beyond weightings and Mycielski steps."""

from dataclasses import dataclass, replace

from fdcuts_cli.records.certificate import Proof
from fdcuts_cli.records.proofs import LowerBoundRecord
from fdcuts_cli.support.arrays import Array


@dataclass(frozen=True)
class LowerBoundProof:
    """`record` proves χ ≥ `bound`, and goes in the certificate's field `kind`.

    `words` names it in results, as "NAME of DETAILS"; tables show the name alone.
    """

    kind: str
    bound: int
    words: str
    record: LowerBoundRecord

    def add_to(self, proof: Proof) -> Proof:
        """Put it beside a weighting."""
        return replace(proof, **{self.kind: self.record})  # type: ignore[arg-type]

    def renamed(self, names: Array) -> "LowerBoundProof":
        """The same proof, in a larger graph where vertex v is `names[v]`. Records count from 1."""

        def named(vertices: list[int]) -> list[int]:
            return [names.item(v - 1) + 1 for v in vertices]

        return replace(self, record=self.record.renamed(named))
