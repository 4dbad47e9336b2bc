"""Reads a graph in one pass, in which each step hands its result to the next.

1. `sources.resolve` locates the file.
2. `opening.open_file` unpacks and decodes it.
3. `pieces_of` tells its format, and cuts a stream of graphs into one piece for each.
4. `Piece.read` parses one graph.
"""

from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.detection.by_content import read_as
from fdcuts_cli.inputs.detection.declared import settled_format
from fdcuts_cli.inputs.formats import dimacs, jacobian, mtx
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.formats.registry import FORMATS
from fdcuts_cli.inputs.opening import Content, open_file, open_stream
from fdcuts_cli.support.arguments import number
from fdcuts_cli.support.errors import InputError

Notify = Callable[[str], None]


@dataclass(frozen=True)
class ReadOptions:
    """What the user chose with --input-format, --columns, --sheet and --min-weight.

    With `lists`, the colours that a file allows its vertices are kept. With `counting`, so is the
    number of groups that hold each vertex.
    """

    format: str | None = None
    columns: tuple[str, str] | None = None
    sheet: str | None = None
    min_weight: float | None = None
    lists: bool = False
    counting: bool = False

    @classmethod
    def of(
        cls,
        input_format: object = None,
        columns: object = None,
        sheet: object = None,
        min_weight: object = None,
    ) -> "ReadOptions":
        """Check a user's choices. `columns` is "A,B" or a pair, of headers or numbers from 1."""
        if input_format is not None and str(input_format).lower() not in FORMATS:
            names = ", ".join(sorted(FORMATS))
            raise InputError(f"unknown input format {input_format!r}; choose from {names}")
        parts = columns.split(",") if isinstance(columns, str) else columns
        if parts is not None and (not isinstance(parts, list | tuple) or len(parts) != 2):
            raise InputError(f"--columns takes two headers or numbers, as A,B; not {columns!r}")
        return cls(
            None if input_format is None else str(input_format).lower(),
            None if parts is None else (str(parts[0]).strip(), str(parts[1]).strip()),
            None if sheet is None else str(sheet),
            None if min_weight is None else number("--min-weight", min_weight),
        )

    def context(self, where: str) -> Context:
        """Return the context that a format's reader is given for one file."""
        file = Context(where, self.columns, self.format is not None, self.min_weight)
        file.lists = {} if self.lists else None
        file.group_counts = [] if self.counting else None
        return file


AUTOMATIC = ReadOptions()


@dataclass(frozen=True)
class Reading:
    """A graph as it was read. The warnings name no path, since they are stored with results.

    `unread` holds the headings of the columns that were left out. `group_counts` has the number of
    groups that hold each vertex, if it was asked for and the file has groups.
    """

    graph: Graph
    format: str
    warnings: tuple[str, ...] = ()
    lists: Mapping[int, Set[str]] = field(default_factory=dict)
    unread: tuple[str, ...] = ()
    min_weight: float | None = None
    group_counts: tuple[int, ...] = ()


@dataclass(frozen=True)
class Piece:
    """The text or the matrix of one graph, not yet parsed. A stream has one for each line.

    `form` is None where the text declares no format, so that its rows must tell.
    """

    text: str | bytes | mtx.Matrix
    where: str
    form: Format | None
    options: ReadOptions

    def read(self, notify: Notify) -> Reading:
        """Parse the graph, and pass its notes and warnings to `notify`."""
        file = self.options.context(self.where)
        if isinstance(self.text, bytes):
            graph, form = dimacs.read_binary(self.text, file), dimacs.FORMAT
        elif isinstance(self.text, mtx.Matrix):
            kind = jacobian if self.form is jacobian.FORMAT else mtx
            graph, form = kind.graph_of(self.text, file), kind.FORMAT
        else:
            graph, form, file = read_as(self.text, self.form, file)
        warnings = file.all_warnings()
        file.tell(notify)
        lists, unread = file.lists or {}, tuple(file.unread)
        counts = tuple(file.group_counts or ())
        return Reading(graph, form.name, warnings, lists, unread, file.min_weight, counts)


def pieces_of(content: Content, options: ReadOptions = AUTOMATIC) -> list[Piece]:
    """Return the unparsed graphs in a file: one, unless it is a graph6 or sparse6 stream."""
    data, where = content.data, content.where
    if isinstance(data, bytes):
        return [Piece(data, where, dimacs.FORMAT, options)]
    if isinstance(data, mtx.Matrix):
        if options.format not in (None, "matrix", "mtx", "jacobian"):
            raise InputError(f"{where} is a matrix: --input-format takes matrix or jacobian for it")
        return [Piece(data, where, FORMATS[options.format or "mtx"], options)]
    if not data or data.isspace():
        raise InputError(f"{where} is empty: it has no header and no edges")
    form = (
        FORMATS[options.format] if options.format else settled_format(data, content.ending, where)
    )
    if form and form.split and len(parts := form.split(data)) > 1:
        return [Piece(part, f"{where}, line {line}", form, options) for line, part in parts]
    return [Piece(data, where, form, options)]


def only_piece(pieces: list[Piece], where: object, advice: str = "") -> Piece:
    """Return the one graph of a file, or refuse a file of several, with `advice` at the end."""
    if len(pieces) > 1:
        raise InputError(f"{where} holds {len(pieces):,} graphs, and one is needed here{advice}")
    return pieces[0]


def read_file(path: Path, notify: Notify, options: ReadOptions = AUTOMATIC) -> Reading:
    """Read a file that must hold a single graph."""
    return only_piece(pieces_of(open_file(path, options.sheet), options), path).read(notify)


def read_stream(
    stream: BinaryIO, where: str, notify: Notify, options: ReadOptions = AUTOMATIC
) -> Reading:
    """Read a stream that must hold a single graph. `where` names it, and may hint at its format."""
    content = open_stream(stream, where, options.sheet)
    return only_piece(pieces_of(content, options), where).read(notify)
