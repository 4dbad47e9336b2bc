"""A certificate and its parts (docs/proofs/certificate.md). The checker has its own reader."""

from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Self

from fdcuts_cli.records.codec import Advisory, Inline, Json, Omitted, Record
from fdcuts_cli.records.proofs import (
    ClauseProof,
    EnumerationProof,
    LowerBoundRecord,
    Rename,
    TowerProof,
)
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.files import check_version, parse_json, read_bytes

FIRST_VERSION = {
    "tower": 2,
    "listing": 2,
    "clauses": 2,
    "clauses.full": 3,
    "join": 3,
    "problem": 3,
}
"""The version that adds each optional field. The checker keeps a table of its own."""
CERTIFICATE_VERSION = max(FIRST_VERSION.values())
"""The newest version. Every earlier one is read, and the first that suffices is written."""

COST_FORMAT = "fdcuts-cost-certificate"

MAX_CERTIFICATE_BYTES = 128 * 2**20
MOST_BRACKETS = 5_000_000
"""Within the limit on bytes, tiny lists could still take gigabytes and a minute to parse."""


def version_for(**fields: object) -> int:
    """Return the first certificate version that can hold those of these fields that are set."""

    def is_set(path: str) -> bool:
        name, _, inner = path.partition(".")
        value = fields.get(name)
        return bool(value and (not inner or getattr(value, inner)))

    return max((first for path, first in FIRST_VERSION.items() if is_set(path)), default=1)


def read_certificate(path: Path) -> Json:
    """Read a certificate on χ of any released version, unchecked."""
    return check_certificate(read_document(path), path)


def check_certificate(document: object, where: object) -> Json:
    """Return a certificate on χ whose version this release reads, and refuse anything else."""
    if is_about_costs(document):
        raise InputError(
            f"{where} is a certificate of the least cost, from `fdcuts assign`, and says nothing "
            "of the number of colours"
        )
    return check_version(document, where, "certificate", CERTIFICATE_VERSION)


def is_about_costs(document: object) -> bool:
    """Return whether some JSON calls itself a certificate of the least cost."""
    return isinstance(document, dict) and document.get("format") == COST_FORMAT


def read_document(path: Path) -> object:
    """Parse a file that should be a certificate of either kind, within the limits on its size."""
    data = read_bytes(path, MAX_CERTIFICATE_BYTES + 1)
    if len(data) > MAX_CERTIFICATE_BYTES:
        raise InputError(
            f"{path} is over a certificate's limit of {MAX_CERTIFICATE_BYTES >> 20} MiB"
        )
    if data.count(b"[") + data.count(b"{") > MOST_BRACKETS:
        raise InputError(f"{path} has over a certificate's limit of {MOST_BRACKETS:,} brackets")
    return parse_json(data, path)


@dataclass(frozen=True, kw_only=True)
class Input(Record):
    """The format that a graph was read in, the reader's warnings, and what it left out."""

    format: Advisory[str | None] = None
    warnings: Advisory[list[str]] = field(default_factory=list)
    unread: Omitted[Advisory[list[str]]] = field(default_factory=list)
    min_weight: Omitted[Advisory[float | None]] = None


@dataclass(frozen=True, kw_only=True)
class GraphIdentity(Record):
    """The graph that a certificate is for."""

    n: int
    m: int
    checksum: str


@dataclass(frozen=True, kw_only=True)
class ProblemIdentity(Record):
    """How the graph that a proof is about derives from the user's. `allowed` is a digest."""

    edges: bool
    distance: int
    allowed: str | None
    palette: int | None


@dataclass(frozen=True, kw_only=True)
class WeightingProof(Record):
    """No stable set weighs more than `capacity`. With `overlap`, the vertices are a cycle."""

    vertices: list[int]
    weights: list[int]
    capacity: int
    total: int
    ratio: str
    overlap: int | None = None


@dataclass(frozen=True, kw_only=True)
class MycielskiStep(Record):
    """One Mycielski extension. `shadows` pairs each vertex so far with its shadow."""

    apex: int
    shadows: list[list[int]]


@dataclass(frozen=True, kw_only=True)
class Proof(Record):
    """The proof of the lower bound `certified`. Vertices count from 1.

    `weighting` and `mycielski` are always a proof. Another kind is set only if it proves more.
    """

    weighting: WeightingProof
    mycielski: list[MycielskiStep]
    tower: Omitted[TowerProof | None] = None
    listing: Omitted[EnumerationProof | None] = None
    clauses: Omitted[ClauseProof | None] = None
    join: Omitted["JoinProof | None"] = None

    @property
    def version(self) -> int:
        """The first certificate version that can hold it."""
        return version_for(**vars(self))


@dataclass(frozen=True, kw_only=True)
class JoinPart(Record):
    """One part of a join, and a proof in which its vertices count from 1, in this order."""

    vertices: list[int]
    proof: Inline[Proof]


@dataclass(frozen=True, kw_only=True)
class JoinProof(LowerBoundRecord):
    """A proof from parts that are fully adjacent to each other, so that their bounds add."""

    parts: list[JoinPart]

    def renamed(self, rename: Rename) -> Self:
        return replace(self, parts=[replace(p, vertices=rename(p.vertices)) for p in self.parts])


@dataclass(frozen=True, kw_only=True)
class Certificate(Record):
    """Proves `certified` ≤ χ ≤ `upper`, for the graph that `problem` derives, if it has one."""

    format: str = "fdcuts-certificate"
    version: int = 1
    graph: GraphIdentity
    problem: Omitted[Advisory[ProblemIdentity | None]] = None
    input: Omitted[Advisory[Input | None]] = None
    certified: int
    upper: int
    proof: Inline[Proof]
    coloring: list[int]

    def or_better(self, other: "Certificate") -> "Certificate":
        """Return the better proof and the better colouring of two trusted certificates."""
        best = self
        if other.certified > self.certified:
            best = replace(
                best, version=other.version, certified=other.certified, proof=other.proof
            )
        if other.upper < self.upper:
            best = replace(best, upper=other.upper, coloring=other.coloring)
        return best


@dataclass(frozen=True, kw_only=True)
class Claims(Record):
    """What an unchecked certificate says of itself. Any JSON object can be read as this."""

    graph: Advisory[GraphIdentity | None] = None
    problem: Advisory[ProblemIdentity | None] = None
    input: Advisory[Input | None] = None
    certified: Advisory[int | None] = None
    upper: Advisory[int | None] = None
