"""Reads costs, sizes and limits exactly, with a decimal point or a decimal comma."""

import re
from collections.abc import Iterable
from decimal import ROUND_HALF_EVEN, Decimal
from decimal import Context as Precision
from fractions import Fraction

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cells import error_in

DIGITS = 15
"""The digits that a spreadsheet shows, and that a float holds exactly."""
MARKS = {"point": ".", "comma": ","}

_FLOAT_DIGITS = 19
"""The most digits that programs print of a float."""
_FORBIDDING = {"no", "never", "forbidden"}
_OTHER = {".": ",", ",": "."}
_THOUSANDS = re.compile(r"(?<=\d)[\xa0\u202f](?=\d{3}(?!\d))")
_WRITTEN = {
    mark: re.compile(
        rf"[-+]?(([1-9]\d{{0,2}}([{other}]\d{{3}})+|\d+)([{mark}]\d*)?|[{mark}]\d+)"
        r"([eE][-+]?\d{1,4})?"
    )
    for mark, other in _OTHER.items()
}


def forbids(cell: str) -> bool:
    """Tell whether a cost says that its colour may not be taken."""
    return cell.casefold() in _FORBIDDING


def is_amount(cell: str) -> bool:
    """Tell whether a cell is blank, forbids, or holds a number with either decimal mark."""
    return not cell or forbids(cell) or bool(_marks(cell))


def _marks(cell: str) -> list[str]:
    """Return the decimal marks with which a cell is a number."""
    return [mark for mark, form in _WRITTEN.items() if form.fullmatch(_plain(cell))]


def _plain(cell: str) -> str:
    """Return a number with a plain minus, and without the no-break spaces between thousands."""
    return cell if cell.isascii() else _THOUSANDS.sub("", cell).replace("−", "-")


def _decimal(cell: str, mark: str) -> Decimal:
    return Decimal(_plain(cell).replace(_OTHER[mark], "").replace(",", "."))


class Numbers:
    """Reads the numbers of one table. `1,500` has two readings, unless its other `cells` tell.

    `mark` is the user's decimal mark. In a `typed` table, a point is always one.
    """

    def __init__(self, cells: Iterable[str], file: Context, typed: bool, mark: str | None) -> None:
        self.file, self.typed, self.mark = file, typed, mark
        marked = (cell for cell in set(cells) if "," in cell or ("." in cell and not typed))
        self.shown = {marks[0] for marks in map(_marks, marked) if len(marks) == 1}
        self.rounded = False

    def read(self, cell: str, what: str, line: int = 0, negative: bool = True) -> Fraction:
        """Return a cell's number. An error calls it `what`."""
        if not (marks := _marks(cell)):
            infinite = re.fullmatch(r"(?i)\+?(inf(inity)?|∞)", cell)
            how = "`no` forbids a colour" if negative else "a blank capacity is no limit"
            problem = f"{what} is {cell[:40]!r}, which is no finite number"
            raise self.file.error(error_in(cell) or problem + f"; {how}" * bool(infinite), line)
        mark = marks[0] if len(marks) == 1 else self._chosen(cell, what, line)
        number = _decimal(cell, mark)
        if number < 0 and not negative:
            raise self.file.error(f"{what} is {cell}, and cannot be negative", line)
        digits = len(bytes(number.as_tuple().digits).rstrip(b"\0"))
        if number and (digits > _FLOAT_DIGITS or not -DIGITS <= number.adjusted() < DIGITS):
            problem = f"{what} is {cell[:40]}, which is over the limit of {DIGITS} digits"
            raise self.file.error(problem, line)
        if digits > DIGITS:
            number = number.normalize(Precision(DIGITS, ROUND_HALF_EVEN))
            if not self.rounded:
                self.rounded = True
                self.file.warnings.append(
                    f"numbers are read to {DIGITS} digits, so {cell} is {number:f}"
                )
        return Fraction(number)

    def _chosen(self, cell: str, what: str, line: int) -> str:
        """Return the decimal mark for a cell that is a number with either."""
        own = "," if "," in cell else "."
        if own not in cell or (self.typed and own == "."):
            return own
        if self.mark:
            return self.mark
        if self.shown == {own}:
            return own
        readings = (
            f"{float(_decimal(cell, mark)):g} with --decimal-mark {name}"
            for name, mark in MARKS.items()
        )
        problem = f"{what} is {cell!r}, which has two readings: {', or '.join(readings)}"
        raise self.file.error(problem, line)
