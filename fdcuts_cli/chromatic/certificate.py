"""Puts what the provers found into a certificate's terms."""

from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.records.certificate import MycielskiStep, Proof, WeightingProof


def proof_of(bounds: Bounds) -> Proof:
    """Return the proof of the certified bound as it is stored, with vertices numbered from 1."""
    base = bounds.mycielski.base
    proof = Proof(
        weighting=WeightingProof(
            vertices=[v + 1 for v in base.vertices],
            weights=list(base.weights),
            capacity=base.capacity,
            total=base.total,
            ratio=str(base.ratio),
            overlap=base.parameters.get("s"),
        ),
        mycielski=[
            MycielskiStep(
                apex=step.apex + 1, shadows=[[v + 1, u + 1] for v, u in step.shadows.items()]
            )
            for step in bounds.mycielski.extensions
        ],
    )
    return bounds.proof.add_to(proof) if bounds.proof else proof
