"""The rows of an edge list that lack an end: totals, islands, and blanks that repeat a name."""

import re
from itertools import islice

import numpy as np

from fdcuts_cli.inputs.formats.plain.columns import Layout
from fdcuts_cli.inputs.tables.cell_words import TOTAL
from fdcuts_cli.inputs.tables.cells import is_measure
from fdcuts_cli.inputs.tables.columns import repeat_warning
from fdcuts_cli.inputs.tables.dialect import Separated
from fdcuts_cli.inputs.tables.lines import every_line
from fdcuts_cli.inputs.tables.names import Names
from fdcuts_cli.inputs.tables.rows import Rows, shown
from fdcuts_cli.support.errors import InputError


class Gaps:
    """Collects the rows that lack an end, and checks their reading once the file is read."""

    def __init__(self, rows: Rows, layout: Layout, names: Names) -> None:
        self.rows, self.names, self.file = rows, names, rows.file
        self.left, self.right = sorted(layout.ends)
        self.side = layout.ends.index(self.left)
        self.is_table = bool(layout.header or self.file.columns)
        self.totals: list[int] = []
        self.islands: dict[int, str] = {}
        self.repeats, self.first_repeat = 0, (0, "", "")
        self.above, self.edges_then = "", 0
        self.spellings: list[str] = []

    def mend(self, cells: list[str], line: int) -> bool:
        """Fill in a row's first end, and tell whether it is now an edge."""
        first, *rest = filter(None, cells)
        cells += [""] * (self.right + 1 - len(cells))
        name, other = cells[self.left], cells[self.right]
        if TOTAL.fullmatch(first) and all(map(is_measure, rest)) and not (other and first == other):
            self.totals.append(line)
        elif name:
            self.names.join(name, ())
            self.islands[line] = self.above = name
            self.edges_then = len(self.names.ends)
        elif other and (above := self._above()):
            if not self.repeats:
                self.first_repeat = line, above, shown(cells)
            cells[self.left] = above
            self.repeats += 1
            return True
        else:
            raise self._lacking(shown(cells), line)
        return False

    def _above(self) -> str:
        """Return the first name of the last row, be that an edge or a name alone."""
        ends, index = self.names.ends, self.names.index
        if len(ends) == self.edges_then:
            return self.above
        self.spellings += [*islice(reversed(index), len(index) - len(self.spellings))][::-1]
        return self.spellings[ends[self.side - 2]]

    def account(self) -> None:
        """Say what was made of these rows, or refuse them if the other rows speak against it."""
        warn = self.file.warnings.append
        if self.totals:
            warn(f"line {self.totals[0]} is left out as a total{_more(len(self.totals))}")
        if self.repeats:
            line, above, row = self.first_repeat
            firsts = np.frombuffer(self.names.ends, np.intc)[self.side :: 2]
            if np.count_nonzero(firsts[1:] == firsts[:-1]) > self.repeats:
                raise self.file.error(
                    f"expected two vertex names, found {row!r}; other rows write a name again, so "
                    f"this blank may not stand for {above!r}. Fill it in, or remove the row",
                    line,
                )
            warn(repeat_warning(f"line {line}", above))
        if self.islands:
            self._check_islands()
            self._check_missing()
            line, name = next(iter(self.islands.items()))
            warn(f"line {line} is read as the vertex {name[:60]!r} alone{_more(len(self.islands))}")

    def _check_islands(self) -> None:
        """Check that the lines with a single name are vertices with no edge.

        A line with no separator may be an edge that is parted in another way, or cut short.
        """
        dialect = self.rows.dialect
        mark = dialect.mark.strip(" ") if isinstance(dialect, Separated) else ""
        for line, text in enumerate(every_line(self.rows.text, self.file), 1):
            if (name := self.islands.get(line)) is None or (mark and mark in text):
                continue
            if not (self.is_table and re.fullmatch(r"\w+", name)):
                raise self._lacking(name[:60], line)

    def _check_missing(self) -> None:
        """Check that an empty second cell is no missing neighbour.

        A name whose other rows have neighbours lacks one here, unless every name has such a row.

        A pivot table also gives a name a row of its own, above the blanks that repeat it.
        """
        index, ends = self.names.index, np.frombuffer(self.names.ends, np.intc)
        lone = np.array([index[name] for name in self.islands.values()])
        if self.repeats or np.isin(ends, lone).all():
            return
        for i in np.flatnonzero(np.isin(lone, ends[self.side :: 2]))[:1]:
            line, name = list(self.islands.items())[i]
            raise self.file.error(
                f"expected two vertex names, found {name[:60]!r}, which has neighbours on other "
                "rows; fill in the one that is missing, or remove the row",
                line,
            )

    def _lacking(self, row: str, line: int) -> InputError:
        return self.file.error(
            f"expected two vertex names, found {row!r}; "
            "--input-format adjacency-list and sets let a name stand alone",
            line,
        )


def _more(count: int) -> str:
    return f", like {count - 1:,} more" * (count > 1)
