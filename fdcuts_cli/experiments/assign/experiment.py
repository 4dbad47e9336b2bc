"""The `assign` experiment: the cheapest colouring of one graph, and a bound on its cost."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from fdcuts_cli.costs.state import CostBounds
from fdcuts_cli.experiments.assign.answer import answered, stated_bound, with_bounds
from fdcuts_cli.experiments.assign.files import CostCertificateFile, CostColoringFile
from fdcuts_cli.experiments.assign.task import AssignOptions as AssignOptions
from fdcuts_cli.experiments.assign.task import AssignTask, Snapshot
from fdcuts_cli.experiments.assign.validation import fault_in
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Tell
from fdcuts_cli.experiments.timing import search_limits
from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.records.assign_run import AssignRun, AssignSettings
from fdcuts_cli.records.codec import Json, to_json
from fdcuts_cli.records.cost_certificate import CostCertificate
from fdcuts_cli.records.runs import BoundSeconds
from fdcuts_cli.workers.executors import Executor
from fdcuts_cli.workers.worker import STATUS_OF


@dataclass(frozen=True)
class Assign:
    """The experiment that gives one row for each graph with its costs. It is `Certifying`."""

    options: AssignOptions

    @property
    def run_type(self) -> type[AssignRun]:
        return AssignRun

    @property
    def memory_limit(self) -> int | None:
        return self.options.memory_limit

    def keys(self) -> list[Json]:
        start = self.options.start
        resumed = [start.certified, start.upper] if start else None
        return [{"command": "assign", **to_json(self._settings(None)), "resumed_from": resumed}]

    def _settings(self, instance: Instance | None) -> AssignSettings:
        options, resumed, posed = self.options, None, instance.costs if instance else None
        if options.start and posed:
            ends = options.start.certified, options.start.upper
            resumed = [stated_bound(posed.problem, units) for units in ends]
        return AssignSettings(
            time_limit=options.time_limit,
            seed=options.seed,
            memory_limit=options.memory_limit,
            threads=options.threads,
            resumed_from=resumed,
            flags=" ".join(posed.flags if posed else ()),
        )

    def run(
        self, instance: Instance, rows: Sequence[int], executor: Executor, tell: Tell[AssignRun]
    ) -> None:
        """Run the search. If it has to be killed, its last report stands."""
        blank = self.failed(instance, 0, instance.error)
        if (posed := instance.costs) is None:
            return tell(0, blank, True)
        options, problem = self.options, posed.problem

        def row_of(snapshot: Snapshot, status: str) -> AssignRun:
            environment = {**snapshot.environment, "jobs": executor.jobs}
            row = replace(blank, status=status, seconds=snapshot.seconds, environment=environment)
            return answered(with_bounds(row, snapshot.bounds, problem), posed)

        def listen(snapshot: Snapshot) -> None:
            tell(0, row_of(snapshot, "interrupted"), False)

        first = Snapshot(options.start or CostBounds.trivial(problem), blank.seconds)
        listen(first)
        limits = search_limits(problem.graph, options.time_limit, options.memory_limit)
        outcome = executor.submit(AssignTask(problem, options), limits, listen).result()
        last: Snapshot = outcome.value or first
        row = row_of(
            last, "finished" if last.finished else STATUS_OF.get(outcome.status, "time-limit")
        )
        if outcome.status != "done":
            seconds = replace(row.seconds, search=round(outcome.seconds, 4))
            note = "; ".join(filter(None, (outcome.message, row.note)))
            row = replace(row, note=note, seconds=seconds)
        return tell(0, row, True)

    def validate(self, instance: Instance, row: int, run: AssignRun, stored: bool) -> str | None:
        return fault_in(run, instance, stored)

    def certificate(self, run: AssignRun) -> CostCertificate | None:
        return run.certificate() if run.has_result else None

    def better(self, new: CostCertificate, old: CostCertificate) -> CostCertificate:
        return new.or_better(old)

    def is_settled(self, certificate: CostCertificate) -> bool:
        """Never hurry a write: a settled search ends at once, and its last proof gets checked."""
        return False

    def certificate_file(
        self, path: Path, instance: Instance, notify: Notify
    ) -> CostCertificateFile:
        return CostCertificateFile(path, instance, notify)

    def coloring_file(self, path: Path, instance: Instance, notify: Notify) -> CostColoringFile:
        return CostColoringFile(path, instance, notify)

    def failed(self, instance: Instance, row: int, note: str) -> AssignRun:
        return AssignRun(
            **vars(replace(instance.header(), best_known=None)),
            status="error",
            seconds=BoundSeconds(search=0.0),
            note=note,
            options=self._settings(instance),
        )
