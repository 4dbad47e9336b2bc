"""The body of a table as arrays, so that it is parsed once however it is then read."""

import re
from array import array
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from copy import copy
from functools import cached_property
from itertools import count

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cell_words import TOTAL
from fdcuts_cli.inputs.tables.header_words import Heading, heading
from fdcuts_cli.inputs.tables.rows import NumberedCells
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.errors import InputError

_FIGURE = re.compile(r"[\d=-]")


class Table:
    """The cells that are not empty, row by row: `texts[code[i]]` stands at `row[i]`, `column[i]`.

    Rows of totals and repeats of the header are left out, unless `every_row` is set. `unit` is
    what messages call a row, and `margin` counts the empty columns to the left, which --columns
    counts too.
    """

    def __init__(
        self,
        header: list[str],
        rows: Iterable[NumberedCells],
        file: Context,
        unit: str,
        margin: int = 0,
        every_row: bool = False,
    ) -> None:
        self.header = [title.replace("\n", " ") for title in header]
        self.file, self.unit, self.margin = file, unit, margin
        index: dict[str, int] = defaultdict(count(1).__next__, {"": 0})
        codes, lengths, self.lines = array("i"), array("i"), array("i")
        code_of, most = index.__getitem__, 4 * limits.MAX_VERTICES
        for line, cells in rows:
            if every_row or cells != header:
                codes.fromlist([*map(code_of, cells)])
                lengths.append(len(cells))
                self.lines.append(line)
                if len(index) > most:
                    raise self.error(f"the table is over the limit of {most:,} different cells", -1)
        self.texts = list(index)
        self.code, sizes = np.frombuffer(codes, np.intc), np.frombuffer(lengths, np.intc)
        self.row = np.repeat(np.arange(len(sizes), dtype=np.intc), sizes)
        self.column = np.arange(len(codes), dtype=np.intc)
        self.column -= np.repeat(np.cumsum(sizes, dtype=np.intc) - sizes, sizes)
        if not self.code.all():
            self._keep(self.code != 0)
        if not every_row:
            self._drop_totals()
        if not len(self.code):
            raise file.no_rows()
        self.width = max(len(header), int(self.column.max()) + 1)

    def _keep(self, kept: Array) -> None:
        self.row, self.column, self.code = self.row[kept], self.column[kept], self.code[kept]

    def with_cells(self, row: Array, column: Array, code: Array) -> "Table":
        """Return a table with the same header and texts, and these cells in the order of rows."""
        other, order = copy(self), np.lexsort((column, row))
        other.row, other.column, other.code = row[order], column[order], code[order]
        vars(other).pop("filled", None)
        return other

    def _drop_totals(self) -> None:
        first = np.ones(len(self.row), bool)
        first[1:] = self.row[1:] != self.row[:-1]
        totals = self.row[first][self.test(TOTAL.fullmatch, self.code[first])]
        if not len(totals):
            return
        later = np.isin(self.row, totals) & ~first
        totals = np.setdiff1d(totals, self.row[later][~self.test(_FIGURE.match, self.code[later])])
        if len(totals):
            more = f", as are {len(totals) - 1:,} more" * (len(totals) > 1)
            self.file.warnings.append(f"{self.place(totals[0])} is left out as a total{more}")
            self._keep(~np.isin(self.row, totals))

    @cached_property
    def headings(self) -> list[Heading]:
        """Return what the header says of each column."""
        return [*map(heading, self.header), *[Heading()] * (self.width - len(self.header))]

    @cached_property
    def filled(self) -> Array:
        """Return how many cells each column holds."""
        return np.bincount(self.column, minlength=self.width)

    def test(self, holds: Callable[[str], object], codes: Array) -> Array:
        """Return whether `holds` is true of each cell, calling it once for each different text."""
        answers, asked = np.zeros(len(self.texts), bool), np.flatnonzero(np.bincount(codes))
        answers[asked] = [bool(holds(self.texts[code])) for code in asked.tolist()]
        return np.asarray(answers[codes])

    def cells(self, columns: Sequence[int]) -> tuple[Array, Array]:
        """Return the row and code of each cell in some columns."""
        inside = self._inside(columns)
        return self.row[inside], self.code[inside]

    def _inside(self, columns: Sequence[int]) -> Array:
        if len(columns) == 1:
            return np.flatnonzero(self.column == columns[0])
        wanted = np.zeros(self.width, bool)
        wanted[list(columns)] = True
        return np.flatnonzero(wanted[self.column])

    def _counts(self, columns: Sequence[int]) -> Array:
        return np.bincount(self.code[self._inside(columns)], minlength=1)

    def values(self, columns: Sequence[int]) -> list[str]:
        """Return the different texts in some columns."""
        return [self.texts[c] for c in np.flatnonzero(self._counts(columns)).tolist()]

    def repeats(self, column: int) -> bool:
        """Tell whether a text stands twice in a column."""
        return bool(self._counts([column]).max() > 1)

    def title(self, column: int) -> str:
        """Return a column's header, if it has one."""
        return self.header[column] if column < len(self.header) else ""

    def name(self, column: int) -> str:
        """Return a column as messages name it."""
        title = self.title(column)
        return repr(title[:60]) if title else f"column {column + self.margin + 1}"

    def place(self, row: int) -> str:
        """Return a row as messages name it."""
        return f"{self.unit} {self.lines[row]}"

    def error(self, problem: str, row: int) -> InputError:
        """Make an error that names the file and a row."""
        return InputError(f"{self.file.where}, {self.place(row)}: {problem}")
