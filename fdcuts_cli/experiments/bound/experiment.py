"""The `bound` experiment: the strongest bounds on one graph's chromatic number."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from fdcuts_cli.checker.derived.problem import PLAIN
from fdcuts_cli.chromatic.certificate import proof_of
from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.chromatic.state import SearchState, StoppingCriterion
from fdcuts_cli.experiments.bound.answer import answered
from fdcuts_cli.experiments.bound.task import BoundOptions as BoundOptions
from fdcuts_cli.experiments.bound.task import SearchTask, Snapshot
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Tell
from fdcuts_cli.inputs import catalog
from fdcuts_cli.records.codec import Json, keys_of, to_json
from fdcuts_cli.records.runs import BoundRun, BoundSeconds, BoundSettings, Header
from fdcuts_cli.workers.executors import Executor
from fdcuts_cli.workers.worker import STATUS_OF, Limits

_GRACE, _GRACE_PER_EDGE = 0.3, 1.5e-7
"""Seconds past the limit until a search is killed. A large graph's last colouring takes a while."""
_CLAIMS = (
    *("cut_bound", "cut_exact", "certified", "lower", "upper", "certified_by", "lower_by"),
    *("upper_by", "coloring", "proof", "environment"),
)
_FAILED_ORDER = (*keys_of(Header), *_CLAIMS, "status", "note", "options", "seconds")
"""The order of a failed row's fields, and so of the CSV columns if it comes first."""


def _row(
    header: Header, settings: BoundSettings, status: str, snapshot: Snapshot, jobs: int
) -> BoundRun:
    bounds, entry = snapshot.bounds, catalog.by_checksum(header.checksum)
    return BoundRun(
        **vars(header),
        status="optimal" if bounds.lower == bounds.upper and status != "error" else status,
        cut_bound=float(bounds.cut_bound),
        cut_exact=str(bounds.cut_bound),
        certified=bounds.certified,
        lower=bounds.lower,
        upper=bounds.upper,
        certified_by=bounds.certified_by,
        lower_by=bounds.lower_by,
        upper_by=bounds.upper_by,
        seconds=snapshot.seconds,
        note="",
        options=settings,
        environment={**snapshot.environment, "jobs": jobs},
        proof=proof_of(bounds),
        coloring=bounds.coloring.tolist(),
        best_lower=entry.best_lower if entry else None,
    )


def _settings(options: BoundOptions, problem: DerivedProblem | None = None) -> BoundSettings:
    start, original = options.start, problem.original if problem else PLAIN
    return BoundSettings(
        time_limit=options.time_limit,
        goal=options.goal,
        seed=options.seed,
        memory_limit=options.memory_limit,
        threads=options.threads if options.threads > 1 else None,
        resumed_from=[start.certified, start.upper] if start else None,
        colors=original.colors,
        allowed=problem.identity.allowed if problem and problem.identity else None,
        edges=original.edges,
        distance=original.distance,
    )


def _aimed(options: BoundOptions, problem: DerivedProblem) -> BoundOptions:
    """Tell the search when to end, and start it from what the problem knows by itself."""
    criterion = StoppingCriterion(problem.colors, tuple(problem.anchor))
    first = SearchState(problem.graph)
    if options.start:
        first.adopt(options.start)
    first.best.offer_clique(criterion.anchor)
    if coloring := problem.first_coloring():
        first.coloring.offer(coloring, "Vizing's method")
    return replace(options, criterion=criterion, start=first.bounds)


@dataclass(frozen=True)
class Bound:
    """One row for a graph."""

    options: BoundOptions

    @property
    def kind(self) -> type[BoundRun]:
        return BoundRun

    @property
    def memory_limit(self) -> int | None:
        return self.options.memory_limit

    def keys(self) -> list[Json]:
        return [{"command": "bound", **to_json(_settings(self.options))}]

    def run(
        self, instance: Instance, rows: Sequence[int], executor: Executor, tell: Tell[BoundRun]
    ) -> None:
        """Run the search. If it has to be killed, its last report stands."""
        if instance.graph is None:
            return tell(0, self.failed(instance, 0, instance.error), True)
        header, problem = instance.header(), instance.problem
        options = _aimed(self.options, problem) if instance.posed else self.options
        settings = _settings(self.options, problem)

        def row_of(snapshot: Snapshot, status: str) -> BoundRun:
            return answered(_row(header, settings, status, snapshot, executor.jobs), problem)

        def listen(snapshot: Snapshot) -> None:
            tell(0, row_of(snapshot, "interrupted"), False)

        first = Snapshot(options.start or Bounds.trivial(problem.graph), BoundSeconds(search=0.0))
        listen(first)
        grace = _GRACE + problem.graph.m * _GRACE_PER_EDGE
        limits = Limits(options.time_limit + grace, options.memory_limit)
        outcome = executor.submit(SearchTask(problem.graph, options), limits, listen).result()
        last: Snapshot = outcome.value or first
        row = row_of(
            last, "finished" if last.finished else STATUS_OF.get(outcome.status, "time-limit")
        )
        if outcome.status != "done":
            seconds = replace(row.seconds, search=round(outcome.seconds, 4))
            row = replace(row, note=outcome.message, seconds=seconds)
        return tell(0, row, True)

    def failed(self, instance: Instance, row: int, note: str) -> BoundRun:
        nothing: Json = dict.fromkeys(_CLAIMS)
        return BoundRun(
            **vars(replace(instance.header(), order=_FAILED_ORDER)),
            **nothing,
            status="error",
            seconds=BoundSeconds(search=0.0),
            note=note,
            options=_settings(self.options, instance.posed),
        )
