"""From a command's flags to the question about each of its graphs."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from os import PathLike
from pathlib import Path

from fdcuts_cli.arguments import flag, require, whole, whole_or_none
from fdcuts_cli.checker.derived.question import Question
from fdcuts_cli.errors import InputError
from fdcuts_cli.inputs.allowed import Entry, entries_of, lists_on, read_entries
from fdcuts_cli.inputs.read import Notify, Reading, ReadOptions


@dataclass(frozen=True)
class Asking:
    """--colors, the rows of --allowed, --edges, --distance and --plain. `path` has those rows."""

    colors: int | None = None
    allowed: Sequence[Entry] | None = None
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
        notify: Notify,
    ) -> "Asking":
        """Check a user's choices, and read `allowed`: a file, or a dict of colours by node."""
        edges = flag("edges", edges)
        require("allowed", allowed, (str, PathLike, Mapping, type(None)), "a path or a dict")
        path = Path(allowed) if isinstance(allowed, str | PathLike) else None
        entries = entries_of(allowed, edges) if isinstance(allowed, Mapping) else None
        return cls(
            whole_or_none("colors", colors, 1),
            read_entries(path, edges, notify) if path else entries,
            edges,
            whole("distance", distance, 1),
            flag("plain", plain),
            path,
        )

    def reading(self, options: ReadOptions) -> ReadOptions:
        """The same options, which keep a DIMACS file's `f` lines unless they are to be ignored."""
        return replace(options, lists=not self.plain)

    def question(self, read: Reading) -> Question:
        """What is asked of this graph."""
        lists = read.lists
        if lists and (self.edges or self.allowed is not None):
            other = "--edges colours none" if self.edges else "so does --allowed"
            raise InputError(
                f"the file's f lines say which colours vertices may take, and {other}; "
                "add --plain to ignore those lines"
            )
        if self.allowed is not None:
            lists = lists_on(read.graph, self.allowed)
        return Question(self.edges, self.distance, lists, self.colors)
