"""The program that `workbooks` runs: a workbook comes in, and its sheets go out as CSV.

A refusal goes to stderr. It imports little of fdcuts, so that it starts quickly.
"""

import csv
import io
import json
import sys
from collections.abc import Iterator
from contextlib import suppress
from itertools import product
from typing import Any

from fdcuts_cli.inputs.tables.sheet_xml import cell_name, unreported

REFUSED = 3
BETWEEN = "\0"
"""What stands after each sheet's name and after its text. No cell is written with it."""


class Refusal(Exception):
    """A workbook cannot be read. The message is printed after the file's name."""


def choose(book: Any, wanted: str | None, flag: str, every: bool) -> list[Any]:
    """Return the sheet of that name, in any case, or else the sheets that hold data.

    There must be only one of those, unless `every` one is asked for.
    """
    names = [sheet.name for sheet in book.sheets_metadata if "Work" in str(sheet.typ)]
    if wanted is None:
        names = [name for name in names if _holds_data(book.get_sheet_by_name(name))]
        if not names:
            raise Refusal("is empty: no sheet holds data, or only formulas with no saved value")
        if len(names) > 1 and not every:
            raise Refusal(f"has data on the sheets {_listed(names)}; choose one with {flag} NAME")
        return list(map(book.get_sheet_by_name, names))
    like = [name for name in names if name.strip().casefold() == wanted.strip().casefold()]
    if not like:
        raise Refusal(f"has no sheet {wanted!r}; {flag} takes one of {_listed(names)}")
    sheet = book.get_sheet_by_name(wanted if wanted in like else like[0])
    if not _holds_data(sheet):
        raise Refusal(f"has no data on the sheet {sheet.name!r}")
    return [sheet]


def _listed(names: list[str]) -> str:
    return ", ".join(map(repr, names))


def _holds_data(sheet: Any) -> bool:
    return bool(sheet.height) and any(str(c).strip() for row in sheet.iter_rows() for c in row)


def rows_of(sheet: Any, data: bytes, most_cells: int) -> Iterator[list[str]]:
    """Return the rows from A1 on, so that lines and columns have the numbers that the user sees.

    A cell that is merged downwards, as a student beside all their courses, stands in each row.
    An error is written with its cell, as `#N/A@B7`, for the reader of that column to refuse.
    """
    more = unreported(data, sheet.name)
    lasts = [sheet.end, *(last for _, last, _ in more.errors)]
    height, width = (max(ends) + 1 for ends in zip(*lasts, strict=True))
    if height * width > most_cells:
        raise Refusal(
            f"has {height:,} × {width:,} cells on the sheet {sheet.name!r}, "
            f"which is over the limit of {most_cells:,}"
        )
    rows = sheet.to_python(skip_empty_area=False)
    rows += ([] for _ in range(height - len(rows)))
    for row in rows:
        row += [""] * (width - len(row))
    for (top, left), (bottom, right), error in more.errors:
        for i, j in product(range(top, bottom + 1), range(left, right + 1)):
            rows[i][j] = f"{error}@{cell_name(i, j)}"
    for (top, left), (bottom, _) in sheet.merged_cell_ranges or more.merged:
        for row in rows[top + 1 : bottom + 1] if left < width else ():
            row[left] = rows[top][left]
    return (list(map(_text, row)) for row in rows)


def _text(cell: object) -> str:
    """Return a cell as text. A workbook stores 101 as 101.0, which is written as 101."""
    text = str(int(cell) if isinstance(cell, float) and cell.is_integer() else cell)
    return text.replace(BETWEEN, "")


def main() -> None:
    wanted, flag, every, most_cells, most_bytes, most_memory = json.loads(sys.argv[1])
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (most_memory, most_memory))
    from python_calamine import CalamineWorkbook, PasswordError

    try:
        data = sys.stdin.buffer.read()
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        out, written = csv.writer(sys.stdout, lineterminator="\n"), 0
        for sheet in choose(book, wanted, flag, every):
            sys.stdout.write(_text(sheet.name) + BETWEEN)
            for row in rows_of(sheet, data, most_cells):
                if (written := written + out.writerow(row)) > most_bytes:
                    raise Refusal(f"is over the limit of {most_bytes // 2**20} MiB as text")
            sys.stdout.write(BETWEEN)
    except (Refusal, PasswordError) as refusal:
        locked = "is encrypted; save it without its password"
        print(refusal if isinstance(refusal, Refusal) else locked, file=sys.stderr)
        sys.exit(REFUSED)
