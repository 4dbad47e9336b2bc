"""Turns a command's flags into the problem on each of its graphs."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from fdcuts_cli.checker.derived.problem import Problem
from fdcuts_cli.inputs.allowed.mapping import AllowedMapping
from fdcuts_cli.inputs.allowed.table import AllowedTable
from fdcuts_cli.inputs.read import Notify, Reading, ReadOptions
from fdcuts_cli.inputs.tables.fields import Choice, coloring_roles
from fdcuts_cli.support.arguments import flag, require, whole, whole_or_none
from fdcuts_cli.support.errors import InputError


@dataclass(frozen=True)
class ProblemOptions:
    """--colors, --allowed, --edges, --distance and --plain. `path` is the file of --allowed."""

    colors: int | None = None
    allowed: AllowedTable | AllowedMapping | None = None
    edges: bool = False
    distance: int = 1
    plain: bool = False
    path: Path | None = None

    @classmethod
    def of(
        cls,
        colors: object,
        allowed: object,
        edges: object,
        distance: object,
        plain: object,
        columns: object,
        sheet: object,
        notify: Notify,
    ) -> "ProblemOptions":
        """Check a user's choices, and read `allowed`: a file, or a dict of colours by node."""
        edges = flag("edges", edges)
        require("allowed", allowed, (str, PathLike, Mapping, type(None)), "a path or a dict")
        path = Path(allowed) if isinstance(allowed, str | PathLike) else None
        choice = Choice.of("--allowed", coloring_roles(edges), columns, sheet)
        if path is None and choice != Choice("--allowed"):
            raise InputError("--allowed-columns and --allowed-sheet need a file for --allowed")
        table = AllowedTable.read(path, edges, choice, notify) if path else None
        return cls(
            whole_or_none("colors", colors, 1),
            AllowedMapping.of(allowed, edges) if isinstance(allowed, Mapping) else table,
            edges,
            whole("distance", distance, 1),
            flag("plain", plain),
            path,
        )

    @property
    def unread(self) -> tuple[str, ...]:
        """The columns that were left out of --allowed for the last graph asked about."""
        return self.allowed.unread if isinstance(self.allowed, AllowedTable) else ()

    def reading(self, options: ReadOptions) -> ReadOptions:
        """Return the read options, set to keep a DIMACS file's `f` lines except with --plain."""
        return replace(options, lists=not self.plain)

    def problem_of(self, read: Reading) -> Problem:
        """Return the problem that the options pose on this graph."""
        lists = read.lists
        if lists and (self.edges or self.allowed is not None):
            other = "--edges colours none" if self.edges else "so does --allowed"
            raise InputError(
                f"the file's f lines say which colours vertices may take, and {other}; "
                "add --plain to ignore those lines"
            )
        if self.allowed is not None:
            lists = self.allowed.lists_on(read.graph)
        return Problem(self.edges, self.distance, lists, self.colors)
