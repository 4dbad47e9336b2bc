"""What the writers and the readers of files for spreadsheets must agree on."""

import re

SUMMARY_SHEET = "By color"
"""The second sheet of a colouring's workbook. It is for people, and repeats the first."""

_FORMULA = re.compile(r"'*\s*[=+@-]")
_HARMLESS = re.compile(r"-(([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?)?")
"""A negative number, or the dash for a missing one."""


def guarded(text: str) -> str:
    """Return a cell's text, behind an apostrophe if it could be a formula or a guarded one.

    >>> print(*map(guarded, ["=1+1", "'=a", "-x", "-1.5", "'tis"]))
    '=1+1 ''=a '-x -1.5 'tis
    """
    return f"'{text}" if _FORMULA.match(text) and not _HARMLESS.fullmatch(text) else text


def unguarded(cell: str) -> str:
    """Return the text that `guarded` made this cell of."""
    return cell[1:] if cell[:1] == "'" and _FORMULA.match(cell) else cell
