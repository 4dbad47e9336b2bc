"""The run of `assign`. docs/reference/formats.md explains each field."""

from dataclasses import dataclass, field

from fdcuts_cli.records.certificate import GraphIdentity, Proof
from fdcuts_cli.records.codec import Omitted, Record
from fdcuts_cli.records.cost_certificate import CostCertificate, CostIdentity
from fdcuts_cli.records.cost_proof import CostProof
from fdcuts_cli.records.run_parts import BoundSeconds, Environment, Header, known


@dataclass(frozen=True, kw_only=True)
class AssignSettings(Record):
    """The options of an `assign` run. `flags` are those that posed its problem."""

    time_limit: float
    seed: int
    memory_limit: int | None
    threads: Omitted[int] = 1
    resumed_from: Omitted[list[int | float | None] | None] = None
    flags: str = ""


@dataclass(frozen=True, kw_only=True)
class Move(Record):
    """A vertex that has left its earlier colour. All three are names."""

    vertex: str
    from_: str
    to: str


@dataclass(frozen=True, kw_only=True)
class AssignRun(Header):
    """The cheapest colouring found, with certified ≤ lower ≤ the least cost ≤ cost.

    Costs are in the user's numbers. The bounds are None if the run failed, or if a certificate
    shows that there is no colouring. `conflicts` is the graph that was coloured, where that is not
    the one that was read.
    """

    status: str
    feasible: bool | None = None
    cost: int | float | None = None
    lower: int | float | None = None
    certified: int | float | None = None
    upper_by: str | None = None
    lower_by: str | None = None
    certified_by: str | None = None
    by_cliques: int | float | None = None
    by_cycles: int | float | None = None
    seconds: BoundSeconds
    note: str = ""
    options: AssignSettings
    environment: Environment | None = None
    digest: str | None = None
    conflicts: Omitted[GraphIdentity | None] = None
    coloring: list[int] | None = None
    color_names: list[str] | None = None
    counts: list[int] | None = None
    loads: list[int | float] | None = None
    cost_by_source: dict[str, int | float] = field(default_factory=dict)
    moves: Omitted[list[Move] | None] = None
    new: Omitted[list[str] | None] = None
    gone: Omitted[list[str] | None] = None
    proof: CostProof | None = None
    chromatic: Omitted[Proof | None] = None
    kind: str = "assign"

    @property
    def has_result(self) -> bool:
        """Whether it has a proof, as every run has but one that failed before its search."""
        return self.proof is not None or self.chromatic is not None

    def certificate(self) -> CostCertificate:
        """Return the certificate of a run that has a result."""
        return CostCertificate(
            graph=self.conflicts or self.identity,
            problem=CostIdentity(
                digest=known(self.digest), colors=known(self.color_names), flags=self.options.flags
            ),
            input=self.stated_input,
            certified=self.certified,
            cost=self.cost,
            proof=self.proof,
            chromatic=self.chromatic,
            coloring=self.coloring,
        )
