"""A certificate of the least cost. The checker reads the JSON with its own code."""

from dataclasses import dataclass

from fdcuts_cli.records.certificate import GraphIdentity, Input, Proof
from fdcuts_cli.records.codec import Advisory, Omitted, Record
from fdcuts_cli.records.cost_proof import CostProof

COST_CERTIFICATE_VERSION = 1


@dataclass(frozen=True, kw_only=True)
class CostIdentity(Record):
    """The problem that a certificate is for. Only `digest` is checked; the rest is for people."""

    digest: str
    colors: list[str]


@dataclass(frozen=True, kw_only=True)
class CostCertificate(Record):
    """Proves `certified` ≤ the least cost ≤ `cost`, or with `certified` null that none exists.

    `graph` is the graph of conflicts, and `coloring` counts in the problem's colours from 0. It has
    either a `proof` by prices, or a `chromatic` one that the colours are too few.
    """

    format: str = "fdcuts-cost-certificate"
    version: int = COST_CERTIFICATE_VERSION
    graph: GraphIdentity
    problem: CostIdentity
    input: Omitted[Advisory[Input | None]] = None
    certified: int | float | None
    cost: int | float | None
    proof: Omitted[CostProof | None] = None
    chromatic: Omitted[Proof | None] = None
    coloring: list[int] | None
