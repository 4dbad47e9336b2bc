"""Cuts lines into cells, and tells whether a cell is a number, a measurement or a name."""

import csv
import re
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from fractions import Fraction

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.tables.sheet_xml import UNSAVED

_NUMBER = re.compile(r"[-+]?(\d++([.,]\d*+)?|\.\d++)([eE][-+]?\d++)?")
_WHOLE = re.compile(r"[-+]?\d{1,15}(\.\d{1,18})?([eE][-+]\d{1,2})?")
_MEASURE = re.compile(
    r"(?is)(?!\d++(\.\d++){3}$)"  # an IP address is a name
    r"([-+$€£]?\d[-+\d:/.,%TZ ]*|[{\[].*|true|false|nan?|n/a|-?inf|\w+=.*)"
)
ERROR = re.compile(
    r"(#N/[ABD]|#NV|#GETTING_DATA|#[¡¿]?[A-ZÀ-ÞА-Я/0]++[!?]|Err:\d{3})(?:@([A-Z]++\d++))?(?!\w)"
)
"""A spreadsheet's error value, in English or another language. A sheet adds the cell after @."""
_GROUPING = re.compile(r'"[^"]*+"|[()\[\]{}]|[,;|\t ]')


def is_number(cell: str) -> bool:
    """Tell whether a cell is a decimal number."""
    return cell.isdecimal() or _NUMBER.fullmatch(cell) is not None


def all_numbers(cells: Iterable[str]) -> bool:
    """Tell whether every cell that is not empty is a number."""
    return all(is_number(cell) for cell in cells if cell)


def is_measure(cell: str) -> bool:
    """Tell whether a cell is a weight, date, time, attribute or error value, and so no name."""
    return is_number(cell) or bool(_MEASURE.fullmatch(cell) or ERROR.fullmatch(cell))


def error_in(cell: str) -> str | None:
    """Return what to tell the user of a cell that holds a spreadsheet's error value.

    >>> error_in("#N/A@B7"), error_in("#1")
    ('cell B7 holds the spreadsheet error #N/A; correct it or clear it', None)
    """
    if not (match := ERROR.fullmatch(cell)):
        return None
    place = f"cell {match[2]}" if match[2] else "a cell"
    if match[1] == UNSAVED:
        return f"{place} holds a formula with no saved value; save it from a spreadsheet program"
    return f"{place} holds the spreadsheet error {match[1]}; correct it or clear it"


def whole_number(cell: str) -> int | None:
    """Read 7, 007, 7.0 or 7E+00 as 7. A name such as 7e0 stays a name."""
    if cell.isdecimal() and len(cell) <= 18:
        return int(cell)
    if _WHOLE.fullmatch(cell):
        value = Fraction(cell)
        if value.denominator == 1 and abs(value) < 10**18:
            return int(value)
    return None


def whole_numbers(cells: Iterable[str]) -> list[int] | None:
    """Read cells that must all be whole numbers."""
    numbers = []
    for cell in cells:
        if (number := whole_number(cell)) is None:
            return None
        numbers.append(number)
    return numbers


def kin(name: str) -> str:
    """Return a key that the names of one series share, such as v1 and v20, or a and b."""
    if len(name) == 1 and name.isalpha():
        return "A" if name.isupper() else "a"
    return re.sub(r"\d+", "0", name)


def unquoted(cell: str, quotes: str = '"') -> str:
    """Strip blanks, and one pair of quotes."""
    cell = cell.strip()
    if len(cell) > 1 and cell[0] == cell[-1] and cell[0] in quotes:
        return cell[1:-1].replace('""', '"').strip()
    return cell


def outside_groups(line: str, marks: str) -> list[str] | None:
    """Cut at the marks that lie outside quotes and brackets. None if those do not balance."""
    parts, depth, start = [], 0, 0
    for match in _GROUPING.finditer(line):
        token = match[0]
        depth += (token in ("(", "[", "{")) - (token in (")", "]", "}"))
        if depth < 0:
            return None
        if not depth and token in marks:
            parts.append(line[start : match.start()])
            start = match.end()
    return None if depth else [*parts, line[start:]]


@contextmanager
def long_cells() -> Iterator[None]:
    """Let `split` take a quoted cell of any length, as a list of members needs."""
    usual = csv.field_size_limit(limits.MAX_BYTES)
    try:
        yield
    finally:
        csv.field_size_limit(usual)


def split(line: str, mark: str) -> list[str]:
    """Cut a line into cells. The mark " " stands for any run of blanks and tabs.

    >>> split('(0, 1) "New York"\\t2', " "), split("a,,(1, 2)", ",")
    (['(0, 1)', 'New York', '2'], ['a', '', '(1, 2)'])
    """
    grouped = "(" in line or "[" in line or "{" in line
    if mark == " ":
        if (grouped or '"' in line) and (parts := outside_groups(line, " \t")):
            return [unquoted(part) for part in parts if part.strip()]
        words = line.split()
        if line.isascii() or all_numbers(words):
            return words
        # A no-break space inside a name does not end it, where plain blanks do the parting.
        names = [name for part in re.split("[ \t]", line) if (name := part.strip())]
        return names if len(names) > 1 else words
    if grouped and (parts := outside_groups(line, mark)):
        return [unquoted(part) for part in parts]
    if '"' in line:
        parts = next(csv.reader([line], delimiter=mark, skipinitialspace=True))
        return [part.strip() for part in parts]
    return [part.strip() for part in line.split(mark)]
