"""What is known of a graph's chromatic number, and what proved it."""

from dataclasses import dataclass
from fractions import Fraction

from fdcuts_cli.algorithms.coloring.best import BestColoring
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.chromatic.lower_bound_proof import LowerBoundProof, MycielskiProof
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.cuts.formulas import pair_bound
from fdcuts_cli.support.arrays import Array


@dataclass(frozen=True)
class Bounds:
    """Bounds on χ, with their proofs: certified ≤ lower ≤ χ ≤ upper.

    `lower` is above `certified` only on a SAT solver's word.

    `weighting` gives the best pair of cuts. `mycielski` is the best proof that a certificate of
    version 1 can hold, and `proof` is a lower-bound proof of another kind that proves more.
    `assumed` is set only for a large graph's core: it is the bound certified for the whole graph.
    """

    weighting: ProvedWeighting
    mycielski: MycielskiProof
    lower: int
    coloring: Array
    upper: int
    upper_by: str
    proof: LowerBoundProof | None = None
    assumed: int = 0

    @classmethod
    def of(
        cls,
        best: Incumbent,
        coloring: BestColoring,
        mycielski: MycielskiProof | None = None,
        refuted: int = 0,
        proof: LowerBoundProof | None = None,
        assumed: int = 0,
    ) -> "Bounds":
        """Put the searches' results together. `refuted` colours are known not to suffice."""
        plain = MycielskiProof(best.weighting)
        mycielski = mycielski if mycielski and mycielski.bound > plain.bound else plain
        proof = proof if proof and proof.bound > mycielski.bound else None
        lower = max((proof or mycielski).bound, assumed, refuted + 1 if refuted else 0)
        if lower > coloring.size:
            raise AssertionError(f"the lower bound {lower} is above a colouring's {coloring.size}")
        return cls(
            best.weighting,
            mycielski,
            lower,
            coloring.classes,
            coloring.size,
            coloring.method,
            proof,
            assumed,
        )

    @classmethod
    def trivial(cls, graph: Graph) -> "Bounds":
        """Return the bounds that take no search."""
        coloring = BestColoring(graph)
        return cls.of(Incumbent(graph, coloring, rounded=True), coloring)

    @property
    def certified(self) -> int:
        """The best lower bound that `verify` can check."""
        return max((self.proof or self.mycielski).bound, self.assumed)

    @property
    def cut_bound(self) -> Fraction:
        """The LP value of the best x-cut and z-cut."""
        total = self.weighting.total
        return pair_bound(total, self.weighting.capacity) if total else Fraction(0)

    @property
    def certified_by(self) -> str:
        """The proof of `certified`, in words."""
        if self.proof:
            return self.proof.words
        base, steps = self.mycielski.base, len(self.mycielski.extensions)
        size = len(base.vertices)
        text = f"{base.kind} of {size} {'vertex' if size == 1 else 'vertices'}"
        return text + f" + {steps} Mycielski step{'s' * (steps > 1)}" if steps else text

    @property
    def lower_by(self) -> str:
        """The proof of `lower`, in words."""
        return "SAT" if self.lower > self.certified else self.certified_by
