"""A certificate of the least cost. The checker reads the JSON with its own code."""

import math
from dataclasses import dataclass, replace

from fdcuts_cli.records.certificate import COST_FORMAT, Certificate, GraphIdentity, Input, Proof
from fdcuts_cli.records.codec import Advisory, Json, Omitted, Record
from fdcuts_cli.records.cost_proof import CostProof
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.files import check_version

COST_CERTIFICATE_VERSION = 1


@dataclass(frozen=True, kw_only=True)
class CostIdentity(Record):
    """The problem that a certificate is for. Only `digest` is checked; the rest is for people."""

    digest: str
    colors: list[str]
    flags: Advisory[str] = ""


@dataclass(frozen=True, kw_only=True)
class CostCertificate(Record):
    """Proves `certified` ≤ the least cost ≤ `cost`, or with `certified` null that none exists.

    `graph` is the graph of conflicts, and `coloring` counts in the problem's colours from 0. It has
    either a `proof` by prices, or a `chromatic` one that the colours are too few.
    """

    format: str = COST_FORMAT
    version: int = COST_CERTIFICATE_VERSION
    graph: GraphIdentity
    problem: CostIdentity
    input: Omitted[Advisory[Input | None]] = None
    certified: int | float | None
    cost: int | float | None
    proof: Omitted[CostProof | None] = None
    chromatic: Omitted[Proof | None] = None
    coloring: list[int] | None

    def or_better(self, other: "CostCertificate") -> "CostCertificate":
        """Return the better proof and the cheaper colouring of two trusted certificates."""
        best = self
        if or_infinity(other.certified) > or_infinity(self.certified):
            best = replace(
                best, certified=other.certified, proof=other.proof, chromatic=other.chromatic
            )
        if or_infinity(other.cost) < or_infinity(self.cost):
            best = replace(best, cost=other.cost, coloring=other.coloring)
        return best


@dataclass(frozen=True, kw_only=True)
class CostClaims(Record):
    """What an unchecked certificate says of itself."""

    graph: GraphIdentity
    problem: CostIdentity
    certified: int | float | None
    cost: int | float | None


def or_infinity(value: float | None) -> float:
    """Return a cost or a bound for comparing. None, for no colouring, is the dearest."""
    return math.inf if value is None else value


def check_cost_certificate(document: object, where: object) -> Json:
    """Return a certificate of the least cost that this release reads, and refuse anything else."""
    if isinstance(document, dict) and document.get("format") == Certificate.format:
        raise InputError(
            f"{where} is a certificate of the number of colours, from `fdcuts bound`, and says "
            "nothing of costs"
        )
    return check_version(document, where, "cost-certificate", COST_CERTIFICATE_VERSION)
