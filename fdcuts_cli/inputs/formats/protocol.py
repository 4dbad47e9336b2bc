"""Defines `Format`, which describes one file format to the registry."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Protocol

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context


class Reader(Protocol):
    """Turns text into a graph, or raises the `InputError` of `file.error`."""

    def __call__(self, text: str, file: Context, /) -> Graph: ...


@dataclass(frozen=True)
class Format:
    """A format, under its name for --input-format.

    `endings` are in lower case, without the leading dot.
    `declares` is given the start of a text, and tells whether it is beyond doubt in this format.
    `split` cuts a file that may hold many graphs into one (line number, text) for each.
    """

    name: str
    endings: tuple[str, ...]
    read: Reader
    declares: Callable[[str], object] = lambda head: False
    split: Callable[[str], list[tuple[int, str]]] | None = None
