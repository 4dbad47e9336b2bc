"""Keeps the better of each side of two certificates. The older one is not trusted."""

from dataclasses import dataclass, field, replace

from fdcuts_cli.checker.verify import kinds_in, verify
from fdcuts_cli.chromatic.certificate import proof_of
from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.records.certificate import Certificate, Claims
from fdcuts_cli.records.codec import Json, from_json, to_json


@dataclass
class Merger:
    """A merged certificate.

    `kept` names the better sides taken from the old certificate, and `doubts` those left.

    `undecided` says that one of those may be valid all the same.
    """

    certificate: Certificate
    kept: list[str] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    undecided: bool = False


def merge(problem: DerivedProblem, old: Json, new: Certificate, time_limit: float) -> Merger:
    """Take each side of `old` that is better than `new`'s, if the checker accepts it by itself."""
    claims = from_json(Claims, old)
    if claims.graph != new.graph:
        return Merger(new, doubts=["it is a certificate of another graph"])
    if claims.problem != new.problem:
        return Merger(new, doubts=["it is a certificate of another problem on this graph"])
    if claims.certified is None or claims.upper is None:
        return Merger(new, doubts=["its claims are malformed"])
    merger, trivial = Merger(new), Bounds.trivial(problem.graph)
    blank = replace(
        new, version=3 if new.problem else 1, certified=trivial.certified, proof=proof_of(trivial)
    )

    def take(claim: str, *keys: str) -> None:
        alone = {key: value for key, value in to_json(blank).items() if key not in keys}
        alone |= {key: old[key] for key in keys if key in old}
        if (
            verdict := verify(problem.asked, alone, time_limit, None, problem.original)
        ).status == "valid":
            merger.certificate = merger.certificate.or_better(from_json(Certificate, alone))
            merger.kept.append(claim)
        else:
            merger.undecided |= verdict.status == "undecided"
            merger.doubts.append(f"its {claim} is {verdict.status}: {verdict.reason}")

    if claims.certified > new.certified:
        proof = "weighting", "mycielski", *kinds_in(old["version"])
        take(f"χ ≥ {claims.certified}", "version", "certified", *proof)
    if claims.upper < new.upper:
        take(f"χ ≤ {claims.upper}", "upper", "coloring")
    return merger
