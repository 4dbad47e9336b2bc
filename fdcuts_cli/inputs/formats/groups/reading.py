"""One whole reading of a table of groups: its shape, its blank cells and the rows that count."""

from dataclasses import dataclass, replace

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.groups.conditions import Condition
from fdcuts_cli.inputs.formats.groups.named import Named
from fdcuts_cli.inputs.formats.groups.roster import Roster
from fdcuts_cli.inputs.formats.groups.ticks import Ticks
from fdcuts_cli.inputs.tables.columns import note_unread, repeat_warning, row_keys
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.support.arrays import Array

Shape = Named | Ticks | Roster


@dataclass(frozen=True)
class Reading:
    """One reading of a table of groups.

    With `down`, a blank on the left side repeats the name above. Rows must meet all of `only`.
    """

    shape: Shape
    down: bool = False
    only: tuple[Condition, ...] = ()

    @property
    def used(self) -> tuple[int, ...]:
        """Return the columns that this reading uses."""
        return (*self.shape.used, *(condition.column for condition in self.only))

    def flag(self, table: Table) -> str:
        """Return the value of --columns that chooses this reading."""
        conditions = "".join(condition.flag(table) for condition in self.only)
        return self.shape.flag(table) + ":down" * self.down + conditions

    def said(self, table: Table) -> str:
        """Describe this reading in words."""
        only = f"; only where {self._conditions(table)}" * bool(self.only)
        return self.shape.said(table) + "; a blank repeats the name above" * self.down + only

    def _conditions(self, table: Table) -> str:
        return " and ".join(condition.said(table) for condition in self.only)

    def swapped(self) -> "Reading":
        """Return the reading in which the groups are the vertices."""
        return replace(self, shape=self.shape.swapped())

    def filled(self, table: Table) -> Table:
        """Return the table with the blanks filled that this reading fills."""
        if not (self.down and isinstance(self.shape, Named)):
            return table
        rows, columns = blanks(table, self.shape)
        written = np.flatnonzero(row_keys(table, columns))
        above = written[np.searchsorted(written, rows) - 1]
        cells = [(table.row, table.column, table.code)]
        for j in columns:
            codes = row_keys(table, [j])[above]
            cells.append((rows[codes > 0], np.full(np.count_nonzero(codes), j), codes[codes > 0]))
        return table.with_cells(*map(np.concatenate, zip(*cells, strict=True)))

    def read(self, table: Table, file: Context) -> Graph:
        """Return the graph, and say what was filled in and what was left out."""
        whole, shape = self.filled(table), self.shape
        if self.down and isinstance(shape, Named):
            shape = replace(shape, lone=shape.members.columns < shape.groups.columns)
            for row in blanks(table, shape)[0][:1]:
                name = whole.texts[row_keys(whole, [min(self.shape.used)])[row]]
                file.warnings.append(repeat_warning(table.place(row), name))
        note_unread(table, self.used, file)
        if self.only:
            kept = np.all([condition.holds(whole) for condition in self.only], axis=0)[whole.row]
            if not kept.any():
                raise file.error(f"there is no row where {self._conditions(table)}")
            file.warnings.append(
                f"only rows where {self._conditions(table)} are read, "
                f"which leaves out {len(np.unique(whole.row[~kept])):,}"
            )
            whole = whole.with_cells(whole.row[kept], whole.column[kept], whole.code[kept])
        return shape.read(whole, file)


def blanks(table: Table, shape: Named) -> tuple[Array, list[int]]:
    """Return the rows that have the right side and lack the left, below one that has the left.

    With them come the columns, left of the right side, that are blank in all these rows.
    """
    left, right = sorted([shape.groups.columns, shape.members.columns])
    has = np.zeros((2, len(table.lines)), bool)
    for side, columns in enumerate((left, right)):
        has[side, table.cells(columns)[0]] = True
    bare = has[1] & ~has[0] & (np.cumsum(has[0]) > 0)
    if not bare.any():
        return np.flatnonzero(bare), list(left)
    written = set(np.unique(table.column[bare[table.row]]).tolist())
    before = [j for j in range(right[0]) if j not in written and table.filled[j]]
    return np.flatnonzero(bare), sorted({*left, *before})
