"""The `bound` experiment: the strongest bounds on one graph's chromatic number."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from fdcuts_cli.checker.derived.problem import PLAIN
from fdcuts_cli.chromatic.certificate import proof_of
from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.chromatic.state import SearchState, StoppingCriterion
from fdcuts_cli.experiments.bound.answer import answered
from fdcuts_cli.experiments.bound.files import BoundCertificateFile, BoundColoringFile
from fdcuts_cli.experiments.bound.task import BoundOptions as BoundOptions
from fdcuts_cli.experiments.bound.task import SearchTask, Snapshot
from fdcuts_cli.experiments.bound.validation import fault_in
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Tell
from fdcuts_cli.experiments.timing import search_limits
from fdcuts_cli.inputs import catalog
from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.records.certificate import Certificate
from fdcuts_cli.records.codec import Json, keys_of, to_json
from fdcuts_cli.records.runs import BoundRun, BoundSeconds, BoundSettings, Header
from fdcuts_cli.workers.executors import Executor
from fdcuts_cli.workers.worker import STATUS_OF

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
    """Return the options with the problem's stopping criterion and its first bounds."""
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
    """The experiment that gives one row for each graph. It is `Certifying`."""

    options: BoundOptions

    @property
    def run_type(self) -> type[BoundRun]:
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
        limits = search_limits(problem.graph, options.time_limit, options.memory_limit)
        outcome = executor.submit(SearchTask(problem.graph, options), limits, listen).result()
        last: Snapshot = outcome.value or first
        row = row_of(
            last, "finished" if last.finished else STATUS_OF.get(outcome.status, "time-limit")
        )
        if outcome.status != "done":
            seconds = replace(row.seconds, search=round(outcome.seconds, 4))
            row = replace(row, note=outcome.message, seconds=seconds)
        return tell(0, row, True)

    def validate(self, instance: Instance, row: int, run: BoundRun, stored: bool) -> str | None:
        return fault_in(run, instance, stored)

    def certificate(self, run: BoundRun) -> Certificate | None:
        return run.certificate() if run.proof else None

    def better(self, new: Certificate, old: Certificate) -> Certificate:
        return new.or_better(old)

    def is_settled(self, certificate: Certificate) -> bool:
        return certificate.certified == certificate.upper

    def certificate_file(
        self, path: Path, instance: Instance, notify: Notify
    ) -> BoundCertificateFile:
        return BoundCertificateFile(path, instance.problem, notify)

    def coloring_file(self, path: Path, instance: Instance, notify: Notify) -> BoundColoringFile:
        return BoundColoringFile(path, instance.problem, notify)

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
