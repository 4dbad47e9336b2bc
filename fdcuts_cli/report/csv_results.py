"""Reads `--format csv` output back, also after a spreadsheet has saved it."""

import csv
import io
import re

import pandas as pd

from fdcuts_cli.report.frame import kinds_of, typed_frame
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.spreadsheets import unguarded

_TELLING_COLUMNS = {"instance", "checksum", "status"}, {"table", "row", "column", "verdict"}
_MOST_TITLE_LINES = 20
_SOLVER_OPTION = "options_solver_options_"


def _name(header: str) -> str:
    """Return a header as fdcuts spells it. A solver's own parameter keeps its capitals."""
    if header.startswith(_SOLVER_OPTION):
        return header.strip()
    return re.sub(r"\s+", "_", header.strip().lower())


def _find_header(lines: list[str]) -> tuple[int, str]:
    """Return the header's place among the lines, and the delimiter."""
    for place, line in enumerate(lines[:_MOST_TITLE_LINES]):
        for delimiter in ",;\t|":
            names = {_name(cell.strip().strip('"')) for cell in line.split(delimiter)}
            if any(telling <= names for telling in _TELLING_COLUMNS):
                return place, delimiter
    raise InputError("it is no --format json or --format csv output of bench, bound or reproduce")


def _with_decimal_points(headers: list[str], rows: list[list[str]]) -> None:
    """Turn decimal commas into points, if no number in the file has a point."""
    places = [i for i, name in enumerate(headers) if float in kinds_of(name)]
    if not any("." in row[i] for row in rows for i in places):
        for row in rows:
            for i in places:
                row[i] = row[i].replace(",", ".")


def csv_frame(text: str) -> pd.DataFrame:
    """Return the rows under the header. A cell that does not fit its column is an error."""
    lines = io.StringIO(text, newline=None).readlines()
    start, delimiter = _find_header(lines)
    reader = csv.reader(lines[start:], delimiter=delimiter, skipinitialspace=True)
    try:
        (_, first), *body = [(start + reader.line_num, row) for row in reader]
    except csv.Error as error:
        raise InputError(f"line {start + reader.line_num}: {error}") from error
    names = list(map(_name, first))
    headers = [name for name in names if name]
    if twice := [name for name in headers if headers.count(name) > 1]:
        raise InputError(f"two columns are named {twice[0]}")
    rows = []
    for number, row in body:
        if not "".join(row).strip() or row == first:  # as when two outputs were joined
            continue
        if any(names[len(row) :]) or "".join(row[len(names) :]).strip():
            raise InputError(f"line {number} has {len(row)} cells, and the header {len(names)}")
        if {"instance", "status"} <= set(names) and not row[names.index("status")].strip():
            raise InputError(f"line {number} has no status, so it is no run; take it out")
        cells = zip(names, row, strict=False)
        rows.append([unguarded(cell.strip()) for name, cell in cells if name])
    _with_decimal_points(headers, rows)
    return typed_frame(headers, rows)
