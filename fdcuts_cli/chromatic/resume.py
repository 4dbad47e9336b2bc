"""Reads a certificate back into bounds that a search can start from."""

import math

import numpy as np

from fdcuts_cli.checker.clock import Progress
from fdcuts_cli.checker.verify import kinds_in, verify
from fdcuts_cli.chromatic.lower_bound_proof import Extension, LowerBoundProof, MycielskiProof
from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.records.certificate import Certificate, WeightingProof
from fdcuts_cli.records.codec import Json, Malformed, from_json
from fdcuts_cli.support.errors import InputError

_NAMES = {"clauses": "SAT proof"}


def bounds_from(
    problem: DerivedProblem, document: Json, where: object, progress: Progress
) -> Bounds:
    """Verify a certificate, however long that takes, and return what it proves."""
    verdict = verify(problem.asked, document, math.inf, progress, problem.original)
    if verdict.status != "valid":
        raise InputError(f"cannot resume from {where}, which is {verdict.status}: {verdict.reason}")
    try:
        certificate = from_json(Certificate, document)
    except Malformed as error:
        raise InputError(f"cannot resume from {where}: a field is malformed: {error}") from error
    stored, base = certificate.proof, _weighting(certificate.proof.weighting)
    steps = (
        Extension(step.apex - 1, {v - 1: u - 1 for v, u in step.shadows})
        for step in stored.mycielski
    )
    mycielski, proof = MycielskiProof(base, tuple(steps)), None
    for kind in kinds_in(certificate.version):
        if (record := getattr(stored, kind)) and certificate.certified > mycielski.bound:
            words = f"{_NAMES.get(kind, kind)} of the resumed certificate"
            proof = LowerBoundProof(kind, certificate.certified, words, record)
    coloring = np.unique(np.array(certificate.coloring, dtype=np.int64), return_inverse=True)[1]
    lower = (proof or mycielski).bound
    return Bounds(base, mycielski, lower, coloring, certificate.upper, "an earlier run", proof)


def _weighting(stored: WeightingProof) -> ProvedWeighting:
    vertices, weights = tuple(v - 1 for v in stored.vertices), tuple(stored.weights)
    if stored.overlap is not None:
        shape = {"q": len(vertices) // stored.overlap, "s": stored.overlap}
        return ProvedWeighting("odd cycle", vertices, weights, stored.capacity, parameters=shape)
    kind = "clique" if stored.capacity == 1 else "weighting"
    return ProvedWeighting(kind, vertices, weights, stored.capacity)
