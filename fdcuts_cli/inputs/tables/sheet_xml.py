"""What calamine does not report of a sheet, read from the XML of an .xlsx or .ods file.

It gives a blank for a cell that holds an error, or a formula whose value was never saved. It also
knows no merged cells in .ods.
"""

import io
import posixpath
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

UNSAVED = "#FORMULA!"
"""The error value that stands for a formula with no saved value."""

Place = tuple[int, int]
"""A row and a column, from 0."""
_Tag = tuple[str, dict[str, str] | None, str]

_SUSPECT = re.compile(rb"""t=["']e["']|[<:]f[ />]|formula=|rows-spanned|type=["']error""")
_ERROR = re.compile(r"#N/A|#[^\s#]+[!?]|Err:\d+")
_CHUNK = 2**16


@dataclass
class Unreported:
    """A sheet's error values and merged cells, each with the first and last cell of its range."""

    errors: list[tuple[Place, Place, str]] = field(default_factory=list)
    merged: list[tuple[Place, Place]] = field(default_factory=list)


def unreported(data: bytes, sheet: str) -> Unreported:
    """Return what calamine leaves out of a sheet. Nothing is known of .xls and .xlsb."""
    if not data.startswith(b"PK"):
        return Unreported()
    with zipfile.ZipFile(io.BytesIO(data)) as book:
        parts = {name.replace("\\", "/").lower(): name for name in book.namelist()}
        if "content.xml" in parts:
            return _of_ods(book.read(parts["content.xml"]), sheet)
        if "xl/workbook.xml" not in parts:
            return Unreported()
        about = _attributes(book.read(parts["xl/workbook.xml"]))
        link = next(a["id"] for tag, a in about if tag == "sheet" and a.get("name") == sheet)
        links = _attributes(book.read(parts["xl/_rels/workbook.xml.rels"]))
        target = next(a["Target"] for _, a in links if a.get("Id") == link).lower()
        path = posixpath.normpath(posixpath.join("/xl", target)).lstrip("/")
        stale = any(a.get("fullCalcOnLoad") in ("1", "true") for _, a in about)
        return _of_xlsx(book.read(parts.get(path) or parts[target]), stale)


def cell_name(row: int, column: int) -> str:
    """Return a cell's name as a spreadsheet shows it.

    >>> cell_name(6, 1), cell_name(0, 26)
    ('B7', 'AA1')
    """
    letters, column = "", column + 1
    while column:
        column, last = divmod(column - 1, 26)
        letters = chr(65 + last) + letters
    return f"{letters}{row + 1}"


def _place(name: str) -> Place:
    letters, column = name.rstrip("0123456789"), 0
    for letter in letters.upper():
        column = 26 * column + ord(letter) - 64
    return int(name[len(letters) :]) - 1, column - 1


def _tags(xml: bytes) -> Iterator[_Tag]:
    """List each start tag with its attributes, and each end tag with the text before it."""
    parser, text = expat.ParserCreate(), list[str]()
    found: list[_Tag] = []

    def start(tag: str, attributes: dict[str, str]) -> None:
        text.clear()
        plain = {name.rpartition(":")[2]: value for name, value in attributes.items()}
        found.append((tag.rpartition(":")[2], plain, ""))

    parser.StartElementHandler, parser.CharacterDataHandler = start, text.append
    parser.EndElementHandler = lambda tag: found.append(
        (tag.rpartition(":")[2], None, "".join(text))
    )
    for at in range(0, len(xml), _CHUNK):
        parser.Parse(xml[at : at + _CHUNK])
        yield from found
        found.clear()


def _attributes(xml: bytes) -> list[tuple[str, dict[str, str]]]:
    return [(tag, attributes) for tag, attributes, _ in _tags(xml) if attributes]


def _of_xlsx(xml: bytes, stale: bool) -> Unreported:
    """Return the error values and merged cells in the XML of an .xlsx sheet.

    A `stale` workbook asks to be calculated when opened, and has 0 for each value it lacks.
    """
    found, row, column, kind = Unreported(), -1, -1, ""
    inside: dict[str, str] = {}
    for tag, attributes, text in _tags(xml) if _SUSPECT.search(xml) else ():
        if attributes is None and tag != "c":
            inside[tag] = text
        elif attributes is None:
            value = inside.get("v", inside.get("t"))
            lacking = value is None or (not value and kind != "str") or (stale and value == "0")
            if kind == "e" or ("f" in inside and lacking):
                error = value if kind == "e" and value else UNSAVED
                found.errors.append(((row, column), (row, column), error))
        elif tag == "row":
            row, column = int(attributes.get("r", row + 2)) - 1, -1
        elif tag == "c":
            row, column = _place(attributes["r"]) if "r" in attributes else (row, column + 1)
            kind, inside = attributes.get("t", ""), {}
    return found


def _of_ods(xml: bytes, sheet: str) -> Unreported:
    found, wanted = Unreported(), False
    shown: str | None = None
    row = column = rows = 0
    cell: dict[str, str] = {}
    for tag, attributes, text in _tags(xml) if _SUSPECT.search(xml) else ():
        if tag == "table" and attributes:
            wanted, row, rows = attributes.get("name") == sheet, 0, 0
        elif not wanted:
            continue
        elif tag == "table-row" and attributes is not None:
            row, column, rows = row + rows, 0, int(attributes.get("number-rows-repeated", 1))
        elif not tag.endswith("table-cell"):
            shown = text if tag == "p" and attributes is None else shown
        elif attributes is not None:
            cell, shown = attributes, None
        else:
            first, column = (row, column), column + int(cell.get("number-columns-repeated", 1))
            if error := _ods_error(cell, shown):
                found.errors.append((first, (row + rows - 1, column - 1), error))
            if (height := int(cell.get("number-rows-spanned", 1))) > 1:
                found.merged.append((first, (row + height - 1, first[1])))
    return found


def _ods_error(cell: dict[str, str], shown: str | None) -> str:
    """Return the error that a cell of an .ods sheet holds, if any.

    A formula whose result is empty text has no value either, but it has a paragraph.
    """
    if cell.get("value-type") == "error" or ("formula" in cell and _ERROR.fullmatch(shown or "")):
        return shown if shown and _ERROR.fullmatch(shown) else "#VALUE!"
    return UNSAVED if "formula" in cell and "value-type" not in cell and shown is None else ""
