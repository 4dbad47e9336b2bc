"""The runs of `bench`, `bound` and `reproduce`. docs/reference/formats.md explains each field."""

from dataclasses import dataclass, field, replace
from typing import TypeVar

from fdcuts_cli.records.assign_run import AssignRun
from fdcuts_cli.records.certificate import (
    Certificate,
    ProblemIdentity,
    Proof,
    version_for,
)
from fdcuts_cli.records.codec import Json, Omitted, Record, from_json
from fdcuts_cli.records.run_parts import BoundSeconds as BoundSeconds
from fdcuts_cli.records.run_parts import Environment as Environment
from fdcuts_cli.records.run_parts import Header as Header
from fdcuts_cli.records.run_parts import known as known
from fdcuts_cli.support.errors import InputError


@dataclass(frozen=True, kw_only=True)
class BenchSettings(Record):
    """The options of a `bench` run. JSON has no infinity, so no limit is None."""

    max_overlap: int
    max_cycles: int | None
    colors: int | str | None
    reduce: bool
    time_limit: float | None
    memory_limit: int | None
    max_nonzeros: int
    repeat: int
    optimum_time: float | None
    seed: Omitted[int | None] = None
    solver_options: Omitted[dict[str, str]] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class BenchSeconds(Record):
    """The time of each step, or its median over repeats."""

    search: float
    build: float
    solve: float
    separate: Omitted[float | None] = None
    """The part of `solve` that went on finding violated cuts."""

    @property
    def total(self) -> float:
        """All steps together."""
        return sum((self.search, self.build, self.solve))


@dataclass(frozen=True, kw_only=True)
class Spread(Record):
    """The least and greatest time of a step, or number of nodes, over repeats."""

    min: float
    max: float
    runs: int


@dataclass(frozen=True, kw_only=True)
class Spreads(Record):
    """The spread of each step that was repeated."""

    build: Omitted[Spread | None] = None
    solve: Omitted[Spread | None] = None
    nodes: Omitted[Spread | None] = None


@dataclass(frozen=True, kw_only=True)
class SeedRun(Record):
    """One branch and bound among a row's repeats."""

    seed: int
    status: str
    colors: int | None
    incumbent: int | None
    root_bound: float | None
    nodes: int | None
    seconds: float
    bound_from: Omitted[str | None] = None
    whole_bound: Omitted[int | None] = None


@dataclass(frozen=True, kw_only=True)
class Round(Record):
    """One LP at the root: its value, the rows added to the last one, and the time since that."""

    bound: float
    cuts: int
    seconds: float


@dataclass(frozen=True, kw_only=True)
class Optimum(Record):
    """What `--optimum` found: lower ≤ χ ≤ upper."""

    lower: int
    upper: int
    lower_by: str


@dataclass(frozen=True, kw_only=True)
class BenchRun(Header):
    """One configuration's bound on a graph: its LP's, or with `integer` a branch and bound's."""

    model: str
    cuts: str
    solver: str
    lp_method: str
    status: str
    bound: float | None
    bound_from: str | None
    exact: str | None
    colors: int | None
    objective: float | None
    base_bound: float | None
    optimum: Optimum | None
    gap_closed: float | None
    cycles: dict[str, int]
    search_complete: bool | None
    rows: int | None
    columns: int | None
    nonzeros: int | None
    cut_rows: int | None
    seconds: BenchSeconds
    searches: dict[str, float]
    spread: Spreads | None
    note: str
    plugins: dict[str, str]
    options: BenchSettings
    environment: Environment | None
    symmetry: str = "none"
    integer: bool = False
    incumbent: int | None = None
    nodes: int | float | None = None
    root_bound: float | None = None
    certified: Omitted[bool | None] = None
    solver_settings: Omitted[dict[str, str]] = field(default_factory=dict)
    finished: Omitted[int | None] = None
    seeds: Omitted[list[SeedRun]] = field(default_factory=list)
    minimize: str = "colors"
    whole_bound: Omitted[int | None] = None
    separate: str = "none"
    cuts_added: Omitted[int | None] = None
    rounds: list[Round] = field(default_factory=list)
    coloring: Omitted[list[int] | None] = None
    kind: str = "bench"


@dataclass(frozen=True, kw_only=True)
class BoundSettings(Record):
    """The options of a `bound` run."""

    time_limit: float
    goal: str
    seed: int
    memory_limit: int | None
    threads: Omitted[int | None] = None
    resumed_from: Omitted[list[int] | None] = None
    colors: Omitted[int | None] = None
    allowed: Omitted[str | None] = None
    edges: Omitted[bool] = False
    distance: Omitted[int] = 1


@dataclass(frozen=True, kw_only=True)
class DerivedRun(Record):
    """The graph that answers a problem, and what is known of its chromatic number."""

    n: int
    m: int
    checksum: str
    cut_bound: float
    certified: int
    lower: int
    upper: int
    coloring: list[int]


@dataclass(frozen=True, kw_only=True)
class BoundRun(Header):
    """The bounds on the colours that one graph, or a `problem` on it, needs.

    They are None if the run failed, or if it only decides whether lists of colours can be met.
    """

    status: str
    cut_bound: float | None
    cut_exact: str | None
    certified: int | None
    lower: int | None
    upper: int | None
    certified_by: str | None
    lower_by: str | None
    upper_by: str | None
    seconds: BoundSeconds
    note: str
    options: BoundSettings
    environment: Environment | None
    proof: Proof | None
    coloring: list[int] | None
    best_lower: Omitted[int | None] = None
    colorable: bool | None = None
    colors_asked: Omitted[int | None] = None
    color_names: Omitted[list[str] | None] = None
    edge_class: Omitted[int | None] = None
    problem: Omitted[ProblemIdentity | None] = None
    derived: Omitted[DerivedRun | None] = None
    kind: str = "bound"

    def as_searched(self) -> "BoundRun":
        """Return the run with the bounds and colouring of the graph that its proof is about."""
        fields = "cut_bound", "certified", "lower", "upper", "coloring"
        return (
            replace(self, **{k: getattr(self.derived, k) for k in fields}) if self.derived else self
        )

    def certificate(self) -> Certificate:
        """Return the certificate of a run that has a proof."""
        searched = self.as_searched()
        return Certificate(
            version=version_for(problem=self.problem, **vars(known(self.proof))),
            graph=self.identity,
            problem=self.problem,
            input=self.stated_input,
            certified=known(searched.certified),
            upper=known(searched.upper),
            proof=known(self.proof),
            coloring=known(searched.coloring),
        )


@dataclass(frozen=True, kw_only=True)
class PaperCell(Record):
    """A run of `reproduce`: one cell of a table, beside the printed value."""

    table: int
    row: str
    column: str
    value: float | None
    published: float | None
    verdict: str
    note: str
    from_: str | None
    status: str | None


Run = BenchRun | BoundRun | AssignRun
RunT = TypeVar("RunT", bound=Run)
RUN_KINDS: dict[str, type[Run]] = {run.kind: run for run in (BenchRun, BoundRun, AssignRun)}
"""The record of each kind of run, by the value of its field `kind`."""


def run_type(data: Json) -> type[Run]:
    """Return the record that a stored run is read as. One with no `kind` is told by its fields."""
    kind = data.get("kind", "bench" if "model" in data else "bound")
    if not isinstance(kind, str) or kind not in RUN_KINDS:
        raise InputError(
            f"a run is of the kind {kind!r:.40}, and this release reads only "
            f"{', '.join(RUN_KINDS)}; a newer fdcuts may read it"
        )
    return RUN_KINDS[kind]


def run_from_json(data: Json) -> Run:
    """Return a stored run of any kind as its record."""
    return from_json(run_type(data), data)


def gap_closed(bound: float, base: float, colors: int) -> float | None:
    """Return the share of the gap from `base` to `colors` that a bound closes, or None if none."""
    return (bound - base) / (colors - base) if colors > base else None
