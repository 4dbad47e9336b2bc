"""One certificate or colouring file. It is read before it is written, and never gets worse.

An experiment subclasses `CertificateFile` and `ColoringFile` to say how its results compare.
"""

from abc import ABC, abstractmethod
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import count
from pathlib import Path
from shutil import copyfileobj
from typing import Generic, TypeVar

from fdcuts_cli.chromatic.problems.coloring_files import coloring_bytes
from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.inputs.colorings import read_coloring
from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.records.codec import Malformed, Record, to_json
from fdcuts_cli.records.runs import known
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.files import json_lines, locked, read_bytes, replacing, write_file

CertificateT = TypeVar("CertificateT", bound=Record)


@dataclass(frozen=True)
class Plan(Generic[CertificateT]):
    """A decision on a file: what to write, any reason to copy it first, and what to report."""

    write: CertificateT | None
    copy_because: str = ""
    news: str = ""


class OutputFile(ABC, Generic[CertificateT]):
    """A file that other runs may write at any time, so only our own last write is trusted."""

    def __init__(self, path: Path, problem: DerivedProblem, notify: Notify) -> None:
        self.path, self.problem, self.notify = path, problem, notify
        self._ours: tuple[int, ...] | None = None

    @abstractmethod
    def content(self, certificate: CertificateT) -> bytes:
        """Return the bytes that the file holds for this certificate."""

    @abstractmethod
    def plan(self, new: CertificateT, final: bool) -> Plan[CertificateT]:
        """Return what to do with `new`, given that someone else has written the file."""

    def update(self, new: CertificateT, final: bool) -> CertificateT:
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

    def _carry_out(self, plan: Plan[CertificateT]) -> None:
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
        """Return a value that changes whenever the file does, or None if it holds nothing."""
        if not self.path.is_file() or not (status := self.path.stat()).st_size:
            return None
        return status.st_ino, status.st_mtime_ns, status.st_size

    def _beside(self, ending: str) -> Path:
        names = (self.path.with_name(f"{self.path.name}.{number}.{ending}") for number in count(1))
        return next(name for name in names if not name.exists())


class CertificateFile(OutputFile[CertificateT]):
    """A certificate as JSON. An earlier one that cannot be read is copied, and then replaced."""

    @abstractmethod
    def merged(self, new: CertificateT, final: bool) -> Plan[CertificateT]:
        """Return a plan to write the best of `new` and of the certificate in the file."""

    def content(self, certificate: CertificateT) -> bytes:
        return json_lines(to_json(certificate)).encode()

    def plan(self, new: CertificateT, final: bool) -> Plan[CertificateT]:
        try:
            return self.merged(new, final)
        except InputError as error:
            return Plan(new, str(error))
        except Malformed as error:
            return Plan(new, f"its field {error} is malformed")

    def write_elsewhere(self, why: str) -> None:
        """Leave the earlier file as it is, and write beside it from now on."""
        left, self.path = self.path, self._beside("new")
        self.notify(f"warning: {left} stays as it is, and this run writes {self.path}: {why}")


class ColoringFile(OutputFile[CertificateT]):
    """A colouring does not say which problem it answers, so none is replaced without a copy."""

    palette: Sequence[str] = ()
    """The colours in the order that a workbook shows them, if not that of their names."""
    kept: float | None = None
    """The objective of the earlier file's colouring, where that is better and stays."""

    @abstractmethod
    def colors_in(self, certificate: CertificateT) -> list[str] | None:
        """Return the name of each vertex's or edge's colour, or None if there is no answer."""

    @abstractmethod
    def objective(self, colors: Sequence[str]) -> float | None:
        """Return a colouring's value, of which less is better, or None if it is infeasible."""

    @abstractmethod
    def in_words(self, objective: float) -> str:
        """Return a value in words that can follow "its", such as "5 colours"."""

    def update(self, new: CertificateT, final: bool) -> CertificateT:
        """Write as any output file does, unless the certificate holds no feasible colouring."""
        self.kept = None
        if self.colors_in(new) is not None:
            return super().update(new, final)
        if final:
            self.notify(
                f"{self.path} is not written: no colouring with the colours allowed is known"
            )
        return new

    def content(self, certificate: CertificateT) -> bytes:
        named, edges = known(self.colors_in(certificate)), self.problem.original.edges
        return coloring_bytes(self.path, self.problem.things(), named, edges, self.palette)

    def plan(self, new: CertificateT, final: bool) -> Plan[CertificateT]:
        self.kept, content = None, self.content(new)
        if read_bytes(self.path, len(content) + 1) == content:
            return Plan(None)
        try:
            old = read_coloring(self.path, self.problem.asked, self.problem.original.edges)
        except InputError as error:
            return Plan(new, f"it does not fit this graph and problem ({_cause(error)})")
        if (theirs := self.objective(old)) is None:
            return Plan(
                new, "it does not colour this graph as asked, but may answer another problem"
            )
        ours, value = known(self.objective(known(self.colors_in(new)))), self.in_words(theirs)
        if theirs > ours or (theirs == ours and final):
            return Plan(new, f"it is no better, but its {value} may answer another problem")
        self.kept = theirs
        return Plan(None, news=f"kept its {value}, since this run has {ours}" if final else "")


def _cause(error: InputError) -> str:
    """Return a reader's complaint without the flags that it offers below."""
    return str(error).partition("\n")[0].rstrip(":")
