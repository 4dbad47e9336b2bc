"""The one owner of the certificate and colouring files of a command."""

import re
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Protocol, TypeVar, cast

from fdcuts_cli.chromatic.problems.coloring_files import check_ending, check_room, is_workbook
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Job, Result
from fdcuts_cli.experiments.output_file import CertificateT, OutputFile
from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.inputs.sources import Source
from fdcuts_cli.records.runs import Run
from fdcuts_cli.support.errors import InputError, RunError
from fdcuts_cli.support.files import make_folder

_PAUSE_SECONDS = 1.0
"""The least time between two writes for a search that is still running."""

StartT = TypeVar("StartT")
RunT_contra = TypeVar("RunT_contra", bound=Run, contravariant=True)


class Certifying(Protocol[RunT_contra, CertificateT]):
    """What an experiment must have, beside the methods of `Experiment`, to write output files."""

    def certificate(self, run: RunT_contra) -> CertificateT | None:
        """Return a validated run's certificate, or None if it has nothing to write."""

    def better(self, new: CertificateT, old: CertificateT) -> CertificateT:
        """Return the better of two trusted certificates, or one with the best parts of both."""

    def is_settled(self, certificate: CertificateT) -> bool:
        """Return whether no further search could improve on a certificate."""

    def certificate_file(
        self, path: Path, instance: Instance, notify: Notify
    ) -> OutputFile[CertificateT]:
        """Return the file of --certificate."""

    def coloring_file(
        self, path: Path, instance: Instance, notify: Notify
    ) -> OutputFile[CertificateT]:
        """Return the file of --coloring."""


@dataclass
class _Running:
    """A job's files, its best certificate, and the time at which that may next be written."""

    files: list[OutputFile[Any]]
    best: Any
    due: float
    behind: bool = True


class OutputFiles:
    """The files of all jobs, whose experiments must be `Certifying`.

    `failed` says that some file could not be written.
    """

    def __init__(
        self,
        sources: Sequence[Source],
        certificate: str | None,
        coloring: str | None,
        resume: Path | None,
        notify: Notify,
        inputs: Mapping[str, Path | None] | None = None,
    ) -> None:
        """Decide where each file goes, and find out before the search if it cannot go there.

        `inputs` has the command's other input files, by what they hold. None is overwritten.
        """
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
        self._certificates = _paths(certificate, names, ".json")
        self._colorings = _paths(coloring, names, ".csv")
        self._running: dict[int, _Running] = {}
        self.notify, self.failed = notify, False
        taken = {path.resolve(): "graph" for path in {s.path for s in sources} if path}
        taken |= {path.resolve(): holds for holds, path in (inputs or {}).items() if path}
        for holds, paths in ("certificate", self._certificates), ("colouring", self._colorings):
            for path in paths:
                if other := taken.get(path.resolve()):
                    raise InputError(f"the {holds} {path} would overwrite the {other}")
                taken[path.resolve()] = holds

    def start(
        self, place: int, instance: Instance, resume: Callable[[Instance, Path], tuple[StartT, str]]
    ) -> StartT | None:
        """Return what `resume` makes of the job's certificate under --resume, if it has one.

        `resume` verifies the file, and returns a starting point with words that describe it.
        A colouring that its file could not hold is refused here, before the search.
        """
        if instance.graph and (paths := self._colorings) and is_workbook(paths[place]):
            check_room(paths[place], instance.problem.things())
        if not self._resumed or instance.graph is None:
            return None
        name, path = instance.name, self._resumed[place]
        try:
            start, described = resume(instance, path)
        except InputError as error:
            if len(self._resumed) == 1:
                raise
            self.notify(f"warning: {name} starts afresh: {error}")
            return None
        self.notify(f"{name}: resuming from {described}")
        return start

    def keep(self, job: Job[Any], result: Result[Any]) -> None:
        """Take a validated result. It is written at once if it ends its job or is settled."""
        place, instance = job.place, job.instance
        experiment = cast("Certifying[Any, Any]", job.experiment)
        if result.run.status == "error":  # what a failed job wrote before is no longer trusted
            self._running.pop(place, None)
        if instance.graph is None or not (self._certificates or self._colorings):
            return
        if (new := experiment.certificate(result.run)) is None:
            return
        if running := self._running.get(place):
            running.best, running.behind = experiment.better(new, running.best), True
        else:
            kinds = (  # in this order, since a colouring may gain from an earlier certificate
                (experiment.certificate_file, self._certificates),
                (experiment.coloring_file, self._colorings),
            )
            files = [kind(paths[place], instance, self.notify) for kind, paths in kinds if paths]
            self._running[place] = _Running(files, new, time.monotonic() + _PAUSE_SECONDS)
        if result.final or experiment.is_settled(new):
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
