"""A colouring as a CSV file in the graph's own names: of its vertices, or of its edges."""

import csv
import io
import re
from collections.abc import Hashable, Sequence
from pathlib import Path
from typing import Any

from fdcuts_cli.errors import InputError
from fdcuts_cli.files import read_bytes
from fdcuts_cli.inputs.decode import decode

_HEADERS = {False: ("vertex", "color"), True: ("source", "target", "color")}
_MOST_BYTES = 2**29

Things = Sequence[tuple[Hashable, ...]]
"""The name of each vertex, or the two names of each edge."""


def coloring_csv(things: Things, colors: Sequence[str], edges: bool) -> str:
    """One row for each, under the header `vertex,color` or `source,target,color`."""
    rows = [[*map(str, thing), color] for thing, color in zip(things, colors, strict=True)]
    # Before Python 3.13, csv does not quote a carriage return unless it ends lines with one.
    returns = any("\r" in cell for row in rows for cell in row)
    quoting: Any = csv.QUOTE_ALL if returns else csv.QUOTE_MINIMAL
    csv.writer(text := io.StringIO(), lineterminator="\n", quoting=quoting).writerows(rows)
    return ",".join(_HEADERS[edges]) + "\n" + text.getvalue()


def read_coloring(path: Path, edges: bool) -> list[list[str]] | None:
    """The rows of such a file, also as a spreadsheet saves it. None if it is something else."""
    first, *others = (f'"?{word.replace("or", "ou?r")}"?' for word in _HEADERS[edges])
    pattern = rf"(?i)\s*{first} *([,;\t]) *" + r" *\1 *".join(others) + r"[ ,;\t]*(\r\n?|\n|$)"
    try:
        text = decode(read_bytes(path, _MOST_BYTES), str(path))
        if not (header := re.match(pattern, text)):
            return None
        body = io.StringIO(text[header.end() :], newline="")
        rows = [row for row in csv.reader(body, delimiter=header[1]) if "".join(row).strip()]
    except (InputError, csv.Error):
        return None
    last = len(others)
    if any(len(r) <= last or not r[last].strip() or "".join(r[last + 1 :]).strip() for r in rows):
        return None
    return [[*row[:last], row[last].strip()] for row in rows]


def in_order(things: Things, rows: Sequence[list[str]]) -> list[str] | None:
    """Each thing's colour, if the rows give each just one. An edge's ends may be swapped."""
    colors = {frozenset(names): color for *names, color in rows}
    keys = [frozenset(map(str, thing)) for thing in things]
    return (
        [colors[key] for key in keys]
        if len(rows) == len(keys) and set(keys) == set(colors)
        else None
    )
