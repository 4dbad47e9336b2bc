"""Opens a graph file: unpacks it, and decodes it to text or to a matrix."""

from dataclasses import dataclass
from pathlib import Path
from typing import BinaryIO

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs import arrays
from fdcuts_cli.inputs.archives import unpack, zip_kind, zip_members
from fdcuts_cli.inputs.decode import decode
from fdcuts_cli.inputs.file_names import split_name
from fdcuts_cli.inputs.formats import dimacs, mtx
from fdcuts_cli.inputs.tables import workbooks
from fdcuts_cli.support.errors import InputError


@dataclass(frozen=True)
class Content:
    """What an opened file holds: text, a matrix, or the bytes of a binary DIMACS file.

    `where` names the file in messages, and `ending` may hint at the format of a text.
    """

    data: str | bytes | mtx.Matrix
    where: str
    ending: str = ""


def open_file(path: Path, sheet: str | None) -> Content:
    """Return the content of a file. Of a workbook it is one sheet, as CSV."""
    try:
        if path.stat().st_size > limits.MAX_BYTES:
            raise InputError(f"{path}: over the limit of {limits.MAX_BYTES // 2**20} MiB")
        with path.open("rb") as stream:
            return open_stream(stream, str(path), sheet)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error


def open_stream(stream: BinaryIO, where: str, sheet: str | None) -> Content:
    """Return the content of a stream of bytes, which messages call `where`."""
    data, member = unpack(stream, where, lambda name: bool(split_name(name)[1]))
    if member:
        where = f"{where}/{member}"
    if dimacs.is_binary(data):
        return Content(data, where)
    kind = zip_kind(data, where)
    if kind == "arrays":
        return Content(arrays.read_npz(zip_members(data, where), where), where)
    if data.startswith(arrays.MAGIC):
        return Content(arrays.matrix_of(arrays.read_npy(data, where), where), where)
    if kind == "workbook" or data.startswith(workbooks.OLD_MAGIC):
        return Content(workbooks.sheet_text(data, where, sheet), where, "csv")
    return Content(decode(data, where), where, split_name(where)[1])
