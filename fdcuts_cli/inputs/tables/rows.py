"""A text as rows of cells, with a sample of them to judge the format by."""

import csv
import re
from collections.abc import Iterator
from functools import cached_property
from itertools import islice, pairwise, takewhile

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cell_words import TOTAL
from fdcuts_cli.inputs.tables.cells import (
    all_numbers,
    is_measure,
    is_number,
    kin,
    whole_numbers,
)
from fdcuts_cli.inputs.tables.dialect import Dialect, Separated, find_dialect
from fdcuts_cli.inputs.tables.lines import (
    data_lines,
    every_line,
    mend_line_ends,
    one_row_per_line,
    unwrapped,
    with_blank_firsts,
)

NumberedCells = tuple[int, list[str]]
"""A line's number and its cells."""

TOP = 10
"""The most rows that titles and a header may take up."""
_PADDED = re.compile(r"00\d++")
_SAMPLE_LINES = 1000
_SAMPLE_CHARACTERS = 2**19


class Sample:
    """The first rows of a table, by which its titles and header are found."""

    whole = True

    def __init__(self, head: list[NumberedCells], file: Context) -> None:
        self.head, self.file = head, file

    def __iter__(self) -> Iterator[NumberedCells]:
        """List the rows."""
        return iter(self.head)

    def after(self, count: int) -> Iterator[NumberedCells]:
        """List the rows after the first few."""
        return islice(self, count, None)

    @cached_property
    def titles(self) -> int:
        """Return how many rows of words stand above rows that are all numbers."""
        top = [cells for _, cells in takewhile(lambda row: not all_numbers(row[1][:2]), self.head)]
        body = [cells for _, cells in self.head[len(top) :]]
        if not 0 < len(top) <= min(TOP, len(body) + 1) or not body:
            return 0
        edges = [cells[:2] for cells in top if len(cells) == len(body[0])]
        words = [cell for cells in edges for cell in cells if cell]
        mixed = any(
            is_number(cells[0]) or (len(top) > 1 and any(map(is_number, cells))) for cells in edges
        )
        names = {cell for cells in body for cell in cells[:2]}
        mixed |= any(cells[0] in names and cells[-1] in names for cells in top)
        if mixed or len(set(words)) < len(words) or not all(all_numbers(r[:2]) for r in body):
            return 0
        return len(top)

    def gap_above(self, row: int) -> bool:
        """Tell whether something stands between a row and the one before, as only text allows."""
        return False


class Rows(Sample):
    """The rows of a text, which can be iterated more than once.

    `head` is a sample of the first rows, and `whole` says that the sample holds them all.

    With `lists`, a colon after the first name is understood. `cut` is a dialect that the caller
    has settled, under which a quoted cell keeps its line breaks.
    """

    def __init__(
        self, text: str, file: Context, lists: bool = False, cut: Dialect | None = None
    ) -> None:
        self._joint = "\n" if cut else " "
        self.text, self.file = one_row_per_line(mend_line_ends(text)), file
        lines, size = [], 0
        for _, line in data_lines(self.text, file):
            lines.append(line)
            size += len(line)
            if len(lines) == _SAMPLE_LINES or (size > _SAMPLE_CHARACTERS and len(lines) > 2 * TOP):
                self.whole = False
                break
        else:
            self.whole = True
        hint = lines[0] if lines and re.fullmatch(r'sep=[^"]', lines[0]) else ""
        self._hints, lines = len(hint) > 0, lines[len(hint) > 0 :]
        bare = [i for i, line in enumerate(lines) if unwrapped(line) is None]
        self._wrapped = all(i < min(TOP, len(lines) - 1) and lines[i][0] not in "([" for i in bare)
        if self._wrapped:
            lines = [unwrapped(line) or line for line in lines]
        self.margin = 0
        try:
            self.dialect: Dialect = cut or (
                Separated(hint[-1]) if hint else find_dialect(lines, lists)
            )
        except csv.Error as error:
            raise file.error(f"the first lines are no table: {error}") from error
        if self.dialect == Separated(" ") and "\n  " in self.text[:_SAMPLE_CHARACTERS]:
            printed = self.text[:_SAMPLE_CHARACTERS].split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES]
            printed = [line for line in printed if line.strip()[:1] not in "#%"]
            self.text = with_blank_firsts(self.text, printed)
        self.head = list(self if self.whole else islice(self, len(lines)))
        if not self.head:
            raise file.error("it holds no edges and no header")
        if len(self.head) > 1:
            self.margin = min(next(i for i, c in enumerate(cells) if c) for _, cells in self.head)
        self.head = [(line, cells[self.margin :]) for line, cells in self.head]

    def __iter__(self) -> Iterator[NumberedCells]:
        """List the rows that are not empty, less the empty columns to the left of a table."""
        cut, margin, number = self.dialect.rows, self.margin, 0
        mark = self.dialect.mark if isinstance(self.dialect, Separated) and not margin else ""
        lines = data_lines(self.text, self.file, self._joint)
        try:
            for number, line in islice(lines, self._hints, None):
                if mark and line.replace(mark, "").isalnum() and all(words := line.split(mark)):
                    yield number, words  # the short way, for most lines of most files
                    continue
                for cells in cut((unwrapped(line) or line) if self._wrapped else line):
                    if margin and not any(cells[:margin]):
                        del cells[:margin]
                    if any(cells):
                        yield number, cells
        except csv.Error as error:
            raise self.file.error(str(error), number) from error

    def gap_above(self, row: int) -> bool:
        """Tell whether an empty line or a comment stands between a row and the one before."""
        if not 0 < row < len(self.head):
            return False
        between = islice(
            every_line(self.text, self.file), self.head[row - 1][0], self.head[row][0] - 1
        )
        return any(line.count('"') % 2 == 0 for line in [*between][-1:])  # else it ends a cell

    def note_titles(self, count: int) -> None:
        """Tell the user that the first rows are passed over."""
        for line, cells in self.head[:count]:
            self.file.notes.append(f"line {line} is read as a title ({shown(cells)})")

    @cached_property
    def more_names(self) -> bool:
        """Tell whether the cells after the second look like vertices, and not weights or labels."""
        top, *below = [cells for _, cells in self.head[self.titles :]]
        full = [top, *(cells for cells in below if cells[0] and not TOTAL.fullmatch(cells[0]))]
        body = [[cell for cell in cells if cell] for cells in full]
        names = {cell for cells in body for cell in cells[:2]}
        later = [cell for cells in body for cell in cells[2:]]
        widths = set(map(len, body))
        if not later:
            return False
        numbers, extra = whole_numbers(names), whole_numbers(later)
        if numbers is None:
            words = {cell for cell in later if cell in names or not is_measure(cell)}
            series = {kin(word) for word in words} & {kin(name) for name in names}
            unique = all(map(str.isalpha, later)) and len(words) == len(later)
            return bool(words & names or series or unique)
        if extra is None:
            return False
        if len(widths) > 2 or 1 in widths or any(map(_PADDED.fullmatch, later)):
            return True
        if any(len(set(cells)) < len(cells) for cells in body):
            return False
        if len(widths) > 1 and len(set(extra)) > 1 and not set(numbers).isdisjoint(extra):
            return True
        return _among(set(extra), set(numbers), len(later), self.whole)


def _among(extra: set[int], names: set[int], count: int, whole: bool) -> bool:
    """Tell whether `count` numbers are spread over the same range as the names."""
    if 3 * len(extra) < min(count, len(names)) or len(extra) == 1 < count - 1:
        return False
    if not whole:
        return min(names) <= 2 * min(extra) and max(names) / 2 <= max(extra) <= 2 * max(names)
    both = extra | names
    return max(both) - min(both) < len(both) or 3 * len(extra & names) >= 2 * len(extra)


def counts_rows(column: list[str]) -> bool:
    """Tell whether each number is one more than the last."""
    numbers = whole_numbers(column)
    return bool(numbers and len(numbers) > 1 and all(b == a + 1 for a, b in pairwise(numbers)))


def shown(cells: list[str]) -> str:
    """Return a row as it is quoted in messages."""
    return " ".join(filter(None, cells))[:60]
