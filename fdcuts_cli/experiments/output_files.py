"""The one owner of the certificate and colouring files of a `bound` command."""

import re
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from fdcuts_cli.chromatic.problems.coloring_files import check_ending, check_room, is_workbook
from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.experiments.bound.files import CertificateFile, ColoringFile, KeptFile
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Job, Result
from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.inputs.sources import Source
from fdcuts_cli.records.certificate import Certificate, read_certificate
from fdcuts_cli.records.runs import BoundRun
from fdcuts_cli.support.errors import InputError, RunError
from fdcuts_cli.support.files import make_folder

_PAUSE_SECONDS = 1.0
"""Between two writes for a search that is still open."""


@dataclass
class _Running:
    """A job's files, what they have yet to get, and when."""

    files: list[KeptFile]
    best: Certificate
    due: float
    behind: bool = True


class OutputFiles:
    """Knows each job's files by its place. `failed` says that some file could not be written."""

    def __init__(
        self,
        sources: Sequence[Source],
        certificate: str | None,
        coloring: str | None,
        resume: Path | None,
        notify: Notify,
        allowed: Path | None = None,
    ) -> None:
        """Decide where each file goes, and find out before the search if it cannot go there."""
        names = [source.name for source in sources]
        if resume and len(names) > 1 and not resume.is_dir():
            raise InputError(f"for several graphs --resume takes a folder, and {resume} is a file")
        if coloring and not _is_folder(coloring, 1):
            check_ending(Path(coloring))
            if len(names) > 1 and is_workbook(Path(coloring)):
                raise InputError(
                    f"a workbook holds one graph's colouring; for {len(names):,} graphs "
                    "--coloring takes a folder"
                )
        self._resumed = _paths(str(resume) if resume else None, names, ".json")
        self._paths: dict[type[KeptFile], list[Path]] = {  # a colouring may gain from a certificate
            CertificateFile: _paths(certificate, names, ".json"),
            ColoringFile: _paths(coloring, names, ".csv"),
        }
        self._running: dict[int, _Running] = {}
        self.notify, self.failed = notify, False
        taken = {path.resolve(): "graph" for path in {s.path for s in sources} if path}
        taken |= {allowed.resolve(): "allowed colours"} if allowed else {}
        for kind, paths in self._paths.items():
            for path in paths:
                if other := taken.get(path.resolve()):
                    raise InputError(f"the {kind.holds} {path} would overwrite the {other}")
                taken[path.resolve()] = kind.holds

    def start(self, place: int, instance: Instance, progress: Notify) -> Bounds | None:
        """What the job's certificate under --resume proves. In a folder it may have none.

        A colouring that its file could not hold is refused here, before the search.
        """
        if instance.graph and (paths := self._paths[ColoringFile]) and is_workbook(paths[place]):
            check_room(paths[place], instance.problem.things())
        if not self._resumed or instance.graph is None:
            return None
        from fdcuts_cli.chromatic.resume import bounds_from

        name, path = instance.name, self._resumed[place]
        try:
            start = bounds_from(instance.problem, read_certificate(path), path, progress)
        except InputError as error:
            if len(self._resumed) == 1:
                raise
            self.notify(f"warning: {name} starts afresh: {error}")
            return None
        known = (
            "" if instance.problem.derived.closed else f"{start.certified} ≤ χ ≤ {start.upper} in "
        )
        self.notify(f"{name}: resuming from {known}{path}")
        return start

    def keep(self, job: Job[BoundRun], result: Result[BoundRun]) -> None:
        """Take a result from the gate. It is written now if it ends its job or settles χ."""
        place, graph, run = job.place, job.instance.graph, result.run
        if run.status == "error":  # what a failed job wrote before is no longer trusted
            self._running.pop(place, None)
        if graph is None or run.proof is None or not any(self._paths.values()):
            return
        new = run.certificate()
        if running := self._running.get(place):
            running.best, running.behind = new.or_better(running.best), True
        else:
            problem = job.instance.problem
            files = [
                kind(at[place], problem, self.notify) for kind, at in self._paths.items() if at
            ]
            self._running[place] = _Running(files, new, time.monotonic() + _PAUSE_SECONDS)
        if result.final or new.certified == new.upper:
            self._write(place, result.final)

    def catch_up(self) -> None:
        """Write the improvements that have waited long enough."""
        for place, running in self._running.items():
            if running.behind and time.monotonic() >= running.due:
                self._write(place, final=False)

    def close(self) -> None:
        """Write the files of the jobs that were cut short."""
        for place in list(self._running):
            self._write(place, final=True)

    def _write(self, place: int, final: bool) -> None:
        running = self._running[place]
        for file in running.files:
            try:
                running.best = file.update(running.best, final)
            except (RunError, InputError, OSError) as error:
                self.notify(f"{'error' if final else 'warning'}: {error}")
                self.failed |= final
        running.behind, running.due = False, time.monotonic() + _PAUSE_SECONDS
        if final:
            del self._running[place]


def _is_folder(place: str, graphs: int) -> bool:
    return graphs > 1 or Path(place).is_dir() or place.endswith("/")


def _paths(place: str | None, names: list[str], ending: str) -> list[Path]:
    if place is None:
        return []
    path = Path(place)
    is_folder = _is_folder(place, len(names))
    make_folder(path if is_folder else path.parent)
    if not is_folder:
        return [path]
    return [path / (re.sub(r"[/\\]", "%2F", name) + ending) for name in names]
