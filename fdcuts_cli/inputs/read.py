"""The one way in for graph files: unpack, decode, tell the format, parse."""

import re
from collections.abc import Callable, Mapping, Set
from dataclasses import dataclass, field
from pathlib import Path
from typing import BinaryIO

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs import arrays
from fdcuts_cli.inputs.archives import unpack, zip_kind, zip_members
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.decode import decode
from fdcuts_cli.inputs.detection.by_content import ENDINGS, read_as, settled_format
from fdcuts_cli.inputs.formats import dimacs, jacobian, mtx
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.formats.registry import FORMATS
from fdcuts_cli.inputs.tables import workbooks
from fdcuts_cli.support.arguments import number
from fdcuts_cli.support.errors import InputError

Notify = Callable[[str], None]

_ENDINGS = (*ENDINGS, *workbooks.ENDINGS, "npy", "npz")
_ENDING = re.compile(
    rf"(?<=.)(?:\.({'|'.join(map(re.escape, _ENDINGS))}))?"
    r"(?:\.(?:zip|tar|tgz|tbz2?|txz|(?:tar\.)?(?:gz|bz2|xz)))?$",
    re.I,
)


@dataclass(frozen=True)
class ReadOptions:
    """What the user chose with --input-format, --columns, --sheet and --min-weight.

    With `lists`, the colours that a file allows its vertices are kept.
    """

    format: str | None = None
    columns: tuple[str, str] | None = None
    sheet: str | None = None
    min_weight: float | None = None
    lists: bool = False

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
        """What a reader is given."""
        chosen = self.format is not None
        return Context(where, self.columns, chosen, self.min_weight, {} if self.lists else None)


AUTOMATIC = ReadOptions()


@dataclass(frozen=True)
class Reading:
    """A graph as it was read. The warnings name no path, since they are stored with results.

    `unread` holds the headings of the columns that were left out.
    """

    graph: Graph
    format: str
    warnings: tuple[str, ...] = ()
    lists: Mapping[int, Set[str]] = field(default_factory=dict)
    unread: tuple[str, ...] = ()
    min_weight: float | None = None


@dataclass(frozen=True)
class Piece:
    """The text or the matrix of one graph, not yet parsed. A stream has one for each line.

    With no `form`, its looks must tell.
    """

    text: str | bytes | mtx.Matrix
    where: str
    form: Format | None
    options: ReadOptions

    def read(self, notify: Notify) -> Reading:
        """Parse it, and pass on its notes and warnings."""
        file = self.options.context(self.where)
        if isinstance(self.text, bytes):
            graph, form = dimacs.read_binary(self.text, file), dimacs.FORMAT
        elif isinstance(self.text, mtx.Matrix):
            kind = jacobian if self.form is jacobian.FORMAT else mtx
            graph, form = kind.graph_of(self.text, file), kind.FORMAT
        else:
            graph, form, file = read_as(self.text, self.form, file)
        warnings = file.all_warnings()
        for note in file.notes:
            notify(f"{self.where}: {note}")
        for warning in warnings:
            notify(f"warning: {self.where}: {warning}")
        lists, unread = file.lists or {}, tuple(file.unread)
        return Reading(graph, form.name, warnings, lists, unread, file.min_weight)


def split_name(file_name: str) -> tuple[str, str]:
    """Split off the format's ending and any compression's.

    >>> split_name("DSJC125.1.col.xz"), split_name("DSJC125.1")
    (('DSJC125.1', 'col'), ('DSJC125.1', ''))
    """
    match = _ENDING.search(file_name)
    return (file_name[: match.start()], (match[1] or "").lower()) if match else (file_name, "")


def file_pieces(path: Path, options: ReadOptions = AUTOMATIC) -> list[Piece]:
    """Open a file, and return the graphs in it: one, unless it is a graph6 or sparse6 stream."""
    try:
        if path.stat().st_size > limits.MAX_BYTES:
            raise InputError(f"{path}: over the limit of {limits.MAX_BYTES // 2**20} MiB")
        with path.open("rb") as stream:
            return stream_pieces(stream, str(path), options)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error


def stream_pieces(stream: BinaryIO, where: str, options: ReadOptions = AUTOMATIC) -> list[Piece]:
    """The same for a stream. `where` names it in messages and may hint at the format."""
    data, member = unpack(stream, where, lambda name: bool(split_name(name)[1]))
    if member:
        where = f"{where}/{member}"
    if dimacs.is_binary(data):
        return [Piece(data, where, dimacs.FORMAT, options)]
    kind = zip_kind(data, where)
    if kind == "arrays":
        return [matrix_piece(arrays.read_npz(zip_members(data, where), where), where, options)]
    if data.startswith(arrays.MAGIC):
        return [matrix_piece(arrays.matrix_of(arrays.read_npy(data, where), where), where, options)]
    if kind == "workbook" or data.startswith(workbooks.OLD_MAGIC):
        return text_pieces(workbooks.sheet_text(data, where, options.sheet), where, "csv", options)
    text = decode(data, where)
    del data
    return text_pieces(text, where, split_name(where)[1], options)


def matrix_piece(matrix: mtx.Matrix, where: str, options: ReadOptions) -> Piece:
    """A matrix of numpy or scipy is read as Matrix Market is."""
    if options.format not in (None, "matrix", "mtx", "jacobian"):
        raise InputError(f"{where} is a matrix: --input-format takes matrix or jacobian for it")
    return Piece(matrix, where, FORMATS[options.format or "mtx"], options)


def text_pieces(text: str, where: str, ending: str, options: ReadOptions) -> list[Piece]:
    """The graphs in a text."""
    if not text or text.isspace():
        raise InputError(f"{where} is empty: it has no header and no edges")
    form = FORMATS[options.format] if options.format else settled_format(text, ending, where)
    if form and form.split and len(parts := form.split(text)) > 1:
        return [Piece(part, f"{where}, line {line}", form, options) for line, part in parts]
    return [Piece(text, where, form, options)]


def read_file(path: Path, notify: Notify, options: ReadOptions = AUTOMATIC) -> Reading:
    """Read a file that must hold a single graph."""
    return _only(file_pieces(path, options), path).read(notify)


def read_stream(
    stream: BinaryIO, where: str, notify: Notify, options: ReadOptions = AUTOMATIC
) -> Reading:
    """Read a stream that must hold a single graph."""
    return _only(stream_pieces(stream, where, options), where).read(notify)


def _only(pieces: list[Piece], where: object) -> Piece:
    if len(pieces) > 1:
        raise InputError(f"{where} holds {len(pieces):,} graphs, and one is needed here")
    return pieces[0]
