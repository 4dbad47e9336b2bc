"""A colouring as a CSV file or a workbook, in the graph's own names."""

import csv
import io
import re
from collections.abc import Hashable, Sequence
from datetime import datetime
from pathlib import Path
from typing import Any

from fdcuts_cli.support.errors import InputError, RunError
from fdcuts_cli.support.spreadsheets import SUMMARY_SHEET, guarded

Things = Sequence[tuple[Hashable, ...]]
"""The name of each vertex, or the two names of each edge."""

_HEADERS = {False: ("vertex", "color"), True: ("source", "target", "color")}
_OTHER_FORMATS = re.compile(
    r"\.(xl[st]|xls[bm]|xlt[mx]|f?ods|numbers|tsv|json|xml|html?|parquet|docx?|odt|pdf|png|svg|"
    r"zip|gz|bz2|xz)"
)
_MOST_ROWS, _MOST_COLUMNS, _LONGEST_CELL = 2**20, 2**14, 2**15 - 1
"""The limits of a sheet."""
_WHOLE = re.compile(r"0|[1-9][0-9]{0,8}")
_CREATED = datetime(2000, 1, 1)
"""A fixed date, so that one colouring always gives the same bytes."""


def is_workbook(path: Path) -> bool:
    """Say whether a file's name asks for a workbook."""
    return path.suffix.lower() == ".xlsx"


def check_ending(path: Path) -> None:
    """Refuse a name that promises a format which is not written."""
    if _OTHER_FORMATS.fullmatch(path.suffix.lower()):
        raise InputError(
            f"{path}: a colouring is not written as {path.suffix}; end the name in .csv or .xlsx"
        )


def check_room(path: Path, things: Things) -> None:
    """Refuse a workbook that could not hold these things whole."""
    if len(things) >= _MOST_ROWS:
        fault = f"{_MOST_ROWS - 1:,} rows under its header, and {len(things):,} are needed"
    elif any(len(str(name)) > _LONGEST_CELL for thing in things for name in thing):
        fault = f"{_LONGEST_CELL:,} characters in a cell, and a name is longer"
    else:
        return
    raise InputError(f"{path}: a sheet holds {fault}; end the name in .csv")


def coloring_bytes(
    path: Path, things: Things, colors: Sequence[str], edges: bool, palette: Sequence[str] = ()
) -> bytes:
    """Return the file that `path` names, with a row for each thing and its colour.

    A workbook shows the colours in the order of `palette`, or else of their names.
    """
    rows = [[*map(str, thing), color] for thing, color in zip(things, colors, strict=True)]
    header = _HEADERS[edges]
    return _workbook(header, rows, palette) if is_workbook(path) else _csv(header, rows)


def _csv(header: Sequence[str], rows: list[list[str]]) -> bytes:
    # Before Python 3.13, csv does not quote a carriage return unless it ends lines with one.
    returns = any("\r" in cell for row in rows for cell in row)
    quoting: Any = csv.QUOTE_ALL if returns else csv.QUOTE_MINIMAL
    writer = csv.writer(text := io.StringIO(), lineterminator="\n", quoting=quoting)
    writer.writerows(map(guarded, row) for row in rows)
    return (",".join(header) + "\n" + text.getvalue()).encode()


def _workbook(header: Sequence[str], rows: list[list[str]], palette: Sequence[str]) -> bytes:
    """Return a sheet of the rows, and one with the things under each colour if they fit."""
    from xlsxwriter import Workbook

    rows = [[re.sub(r"\r\n?", "\n", cell) for cell in row] for row in rows]  # a cell's line break
    classes: dict[str, list[str]] = {}
    for *names, color in rows:
        classes.setdefault(color, []).append(" – ".join(names)[:_LONGEST_CELL])
    columns = [[title, *(row[j] for row in rows)] for j, title in enumerate(header)]
    with Workbook(data := io.BytesIO(), {"in_memory": True}) as book:
        book.set_properties({"created": _CREATED})
        _add_sheet(book, "Coloring", columns)
        if len(classes) <= _MOST_COLUMNS:
            place = {color: k for k, color in enumerate(palette)}
            order = sorted(classes, key=lambda color: (place.get(color, 0), _natural(color)))
            by_color = [[color, *classes[color]] for color in order]
            _add_sheet(book, SUMMARY_SHEET, by_color)
    return data.getvalue()


def _natural(name: str) -> list[tuple[int, str]]:
    """Return a key that puts "slot 2" before "slot 10"."""
    parts = re.split(r"([0-9]+)", name)
    return [(len(part) * (i % 2), part) for i, part in enumerate(parts)]


def _add_sheet(book: Any, name: str, columns: list[list[str]]) -> None:
    """Write every cell as text, but for a whole number that a spreadsheet shows unchanged."""
    sheet = book.add_worksheet(name)
    body = book.add_format({"align": "left"})
    heading = book.add_format({"align": "left", "bold": True, "bottom": 1})
    sheet.freeze_panes(1, 0)
    for j, cells in enumerate(columns):
        sheet.set_column(j, j, min(max(6, *map(len, cells)), 60) + 2)
        for i, cell in enumerate(cells):
            style = body if i else heading
            if _WHOLE.fullmatch(cell):
                failed = sheet.write_number(i, j, int(cell), style)
            elif cell.startswith("<r>"):  # XlsxWriter would take it for its own markup
                failed = sheet.write_rich_string(i, j, cell[0], body, cell[1:], style)
            else:
                failed = sheet.write_string(i, j, cell, style)
            if failed:
                raise RunError(f"a workbook cannot hold {cell[:40]!r}; write a .csv file")
