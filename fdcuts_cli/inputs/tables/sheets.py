"""The program that `workbooks` runs: a workbook comes in, and one sheet goes out as CSV.

A refusal goes to stderr. It imports nothing of fdcuts, so that it starts quickly.
"""

import csv
import io
import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

REFUSED = 3


class Refusal(Exception):
    """Its text follows the file's name."""


def choose(book: Any, wanted: str | None) -> Any:
    """The sheet of that name, in any case, or else the only one that holds data."""
    names = [sheet.name for sheet in book.sheets_metadata if "Work" in str(sheet.typ)]
    if wanted is None:
        names = [name for name in names if _holds_data(book.get_sheet_by_name(name))]
        if not names:
            raise Refusal("is empty: no sheet holds data")
        if len(names) > 1:
            raise Refusal(f"has data on the sheets {_listed(names)}; choose one with --sheet NAME")
        return book.get_sheet_by_name(names[0])
    like = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
    if not like:
        raise Refusal(f"has no sheet {wanted!r}; --sheet takes one of {_listed(names)}")
    sheet = book.get_sheet_by_name(wanted if wanted in like else like[0])
    if not _holds_data(sheet):
        raise Refusal(f"has no data on the sheet {sheet.name!r}")
    return sheet


def _listed(names: list[str]) -> str:
    return ", ".join(map(repr, names))


def _holds_data(sheet: Any) -> bool:
    return bool(sheet.height) and any(str(c).strip() for row in sheet.iter_rows() for c in row)


def rows_of(sheet: Any, most_cells: int) -> Iterator[list[str]]:
    """The rows from A1 on, so that lines and columns have the numbers that the user sees.

    A cell that is merged downwards, as a student beside all their courses, stands in each row.
    """
    height, width = (last + 1 for last in sheet.end)
    if height * width > most_cells:
        raise Refusal(
            f"has {height:,} × {width:,} cells on the sheet {sheet.name!r}, "
            f"which is over the limit of {most_cells:,}"
        )
    rows = sheet.to_python(skip_empty_area=False)
    for (top, left), (bottom, right) in getattr(sheet, "merged_cell_ranges", None) or ():
        for row in rows[top + 1 : bottom + 1] if left == right < width else ():
            row[left] = rows[top][left]
    return (list(map(_text, row)) for row in rows)


def _text(cell: object) -> str:
    """A workbook has no whole numbers: 101 is stored as 101.0."""
    return str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)


def main() -> None:
    wanted, most_cells, most_bytes, most_memory = json.loads(sys.argv[1])
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (most_memory, most_memory))
    from python_calamine import CalamineWorkbook, PasswordError

    try:
        book = CalamineWorkbook.from_filelike(io.BytesIO(sys.stdin.buffer.read()))
        out, written = csv.writer(sys.stdout, lineterminator="\n"), 0
        for row in rows_of(choose(book, wanted), most_cells):
            if (written := written + out.writerow(row)) > most_bytes:
                raise Refusal(f"is over the limit of {most_bytes // 2**20} MiB as text")
    except (Refusal, PasswordError) as refusal:
        locked = "is encrypted; save it without its password"
        print(refusal if isinstance(refusal, Refusal) else locked, file=sys.stderr)
        sys.exit(REFUSED)
