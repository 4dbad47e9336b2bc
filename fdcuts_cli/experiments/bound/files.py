"""Certificate and colouring files. Each is read before it is written, and never gets worse."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from shutil import copyfileobj

from fdcuts_cli.chromatic.problems.coloring_files import coloring_bytes
from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.inputs.colorings import read_coloring
from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.records.certificate import Certificate, Claims, read_certificate
from fdcuts_cli.records.codec import Malformed, from_json, to_json
from fdcuts_cli.records.runs import known
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.files import json_lines, locked, read_bytes, replacing, write_file

_CHECK_SECONDS = 60.0


@dataclass(frozen=True)
class Plan:
    """What to `write`, if anything; why the file must be copied first, if so; and what to say."""

    write: Certificate | None
    copy_because: str = ""
    news: str = ""


class KeptFile(ABC):
    """Another run may write the same file at any time, so only our own last write is trusted."""

    holds: str

    def __init__(self, path: Path, problem: DerivedProblem, notify: Notify) -> None:
        self.path, self.problem, self.notify = path, problem, notify
        self._ours: tuple[int, ...] | None = None

    @abstractmethod
    def content(self, certificate: Certificate) -> bytes:
        """The file's content."""

    @abstractmethod
    def plan(self, new: Certificate, final: bool) -> Plan:
        """Weigh `new` against what someone else has put in the file."""

    def update(self, new: Certificate, final: bool) -> Certificate:
        """Bring the file up to `new`. Return that, with whatever it has gained from the file."""
        if self.path.exists() and not self.path.is_file():  # a pipe is written once
            if final:
                write_file(self.path, self.content(new))
            return new
        while True:
            found = self._stamp()
            plan = Plan(new) if found in (None, self._ours) else self.plan(new, final)
            with locked(self.path):
                if self._stamp() == found:  # or else it has changed while it was being checked
                    self._carry_out(plan)
                    return plan.write or new

    def _carry_out(self, plan: Plan) -> None:
        if plan.copy_because:
            backup = self._beside("bak")
            with self.path.open("rb") as old, replacing(backup) as copy:
                copyfileobj(old, copy)
            self.notify(
                f"warning: the earlier {self.path} is saved as {backup}: {plan.copy_because}"
            )
        if plan.write:
            write_file(self.path, self.content(plan.write))
            self._ours = self._stamp()
        if plan.news:
            self.notify(f"{self.path}: {plan.news}")

    def _stamp(self) -> tuple[int, ...] | None:
        """What tells one state of the file from another. None if it holds nothing."""
        if not self.path.is_file() or not (status := self.path.stat()).st_size:
            return None
        return status.st_ino, status.st_mtime_ns, status.st_size

    def _beside(self, ending: str) -> Path:
        names = (self.path.with_name(f"{self.path.name}.{number}.{ending}") for number in count(1))
        return next(name for name in names if not name.exists())


class CertificateFile(KeptFile):
    holds = "certificate"

    def content(self, certificate: Certificate) -> bytes:
        return json_lines(to_json(certificate)).encode()

    def plan(self, new: Certificate, final: bool) -> Plan:
        from fdcuts_cli.chromatic.merge import merge

        try:
            claims = from_json(Claims, old := read_certificate(self.path))
            ahead = new.certified > (claims.certified or 0) or new.upper < (claims.upper or 0)
            if not (final or ahead or (claims.graph, claims.problem) != (new.graph, new.problem)):
                return Plan(None)  # so checking it can wait
            merger = merge(self.problem, old, new, _CHECK_SECONDS)
        except InputError as error:
            return Plan(new, str(error))
        except Malformed as error:
            return Plan(new, f"its field {error} is malformed")
        best, doubts = merger.certificate, "; ".join(merger.doubts)
        if merger.undecided:
            left, self.path = self.path, self._beside("new")
            self.notify(
                f"warning: {left} stays as it is, and this run writes {self.path}: {doubts}"
            )
            return Plan(best)
        news = (
            f"kept {' and '.join(merger.kept)} from the earlier certificate, which was better; "
            f"it now proves {best.certified} ≤ χ ≤ {best.upper}"
        )
        return Plan(best, doubts, news if merger.kept else "")


class ColoringFile(KeptFile):
    """A colouring does not say which problem it answers, so none is replaced without a copy."""

    holds = "colouring"
    _kept: int | None = None
    """The number of colours in the earlier file, where that is better and stays."""

    def update(self, new: Certificate, final: bool) -> Certificate:
        """A colouring that breaks the lists is no answer, and is not written."""
        if not (answer := self.problem.answer(new.coloring)):
            if final:
                self.notify(
                    f"{self.path} is not written: no colouring with the colours allowed is known"
                )
            return new
        self._kept = None
        best = super().update(new, final)
        used, asked = self._kept or len(answer[1]), self.problem.original.colors
        if final and asked is not None and used > asked:
            why = "is impossible" if new.certified > asked else "was not found"
            self.notify(
                f"warning: {self.path} holds a colouring with {used} colours, not the {asked} "
                f"that --colors asks for: one with {asked} {why}"
            )
        return best

    def content(self, certificate: Certificate) -> bytes:
        colors, names = known(self.problem.answer(certificate.coloring))
        named = [names[color] for color in colors]
        return coloring_bytes(self.path, self.problem.things(), named, self.problem.original.edges)

    def plan(self, new: Certificate, final: bool) -> Plan:
        self._kept, content = None, self.content(new)
        if read_bytes(self.path, len(content) + 1) == content:
            return Plan(None)
        try:
            old = read_coloring(self.path, self.problem.asked, self.problem.original.edges)
        except InputError as error:
            return Plan(new, f"it is no colouring for this graph and problem ({_cause(error)})")
        if not self.problem.is_met(old):
            return Plan(
                new, "it does not colour this graph as asked, but may answer another problem"
            )
        colors, ours = len(set(old)), len(known(self.problem.answer(new.coloring))[1])
        if colors > ours or (colors == ours and final):
            return Plan(
                new, f"it is no better, but its {colors} colours may answer another problem"
            )
        self._kept = colors
        news = f"kept its {colors} colours, since this run has {ours}"
        return Plan(None, news=news if final else "")


def _cause(error: InputError) -> str:
    """Return a reader's complaint without the flags that it offers below."""
    return str(error).partition("\n")[0].rstrip(":")
