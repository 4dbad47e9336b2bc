"""A table of ticks: a row for each group and a column for each member, or the other way round."""

from dataclasses import dataclass, replace

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.groups.members import graph_of_groups
from fdcuts_cli.inputs.formats.groups.named import Side, entries, groups_of
from fdcuts_cli.inputs.tables.cell_words import CHECKS, CROSSES, YES, folded, is_tick
from fdcuts_cli.inputs.tables.cells import error_in
from fdcuts_cli.inputs.tables.table import Table


def tick_columns(table: Table, filled: bool = False) -> list[int]:
    """Return the columns that hold only ticks, crosses or blanks and are not headed as details."""
    others = np.bincount(table.column[~table.test(is_tick, table.code)], minlength=table.width)
    if filled:  # any but the labels
        others[1:] = 0
    return [
        j
        for j, head in enumerate(table.headings)
        if not others[j] and (table.title(j) or (table.filled[j] and (j or not table.header)))
        if not head.plain or (head.numbered and head.kind != "detail")
        if not (filled and head.has_id)
    ]


@dataclass(frozen=True)
class Ticks:
    """One reading. The rows are named by `labels`, and are the groups unless it is `turned`.

    With `filled`, any cell is a tick unless it is blank, 0 or a no. It is `labeled` if
    --columns has to say which column names the rows.
    """

    columns: tuple[int, ...]
    labels: Side
    turned: bool = False
    filled: bool = False
    labeled: bool = False

    @property
    def used(self) -> tuple[int, ...]:
        """Return the columns that this reading uses."""
        return self.labels.columns + self.columns

    def flag(self, table: Table) -> str:
        """Return the value of --columns that chooses this reading."""
        rows = self.labels.flag(table) if self.labeled else "rows"
        return (f"columns,{rows}" if self.turned else f"{rows},columns") + ":filled" * self.filled

    def said(self, table: Table) -> str:
        """Describe this reading in words."""
        rows = self.labels.said(table) if self.labeled else "the rows"
        groups, members = ("the columns", rows) if self.turned else (rows, "the columns")
        cells = "filled cells" if self.filled else "cells"
        return f"the {cells} are ticks, the groups are {groups}, and the members {members}"

    def swapped(self) -> "Ticks":
        """Return the reading in which the groups are the vertices."""
        return replace(self, turned=not self.turned)

    def read(self, table: Table, file: Context) -> Graph:
        """Join the members of each group. A member with no tick is still a vertex."""
        marks = set(map(folded, table.values(self.columns)))
        yes = (YES | {mark for mark in marks if not is_tick(mark)}) if self.filled else YES
        if marks & CHECKS and marks & CROSSES:
            yes = yes - CROSSES
            file.warnings.append(f"beside {min(marks & CHECKS)}, {min(marks & CROSSES)} means no")
        ticked = table.test(lambda cell: folded(cell) in yes, table.code)
        self._check_others(table, np.unique(table.column[ticked]).tolist(), file)
        ticked &= np.isin(table.column, self.columns)
        rows, columns = table.row[ticked], np.searchsorted(self.columns, table.column[ticked])
        titles = [table.title(j) or str(i + 1) for i, j in enumerate(self.columns)]
        if not self.turned:
            named, groups, said = groups_of(table, self.labels, rows, True, file)
            groups = groups[np.searchsorted(named, rows)]
            return graph_of_groups(groups, columns, titles, said.__getitem__, file)
        if self.labels.columns:
            named, members, names = entries(table, self.labels, file)
            if len(bare := np.setdiff1d(rows, named)):
                raise table.error("this row has ticks and no name", bare[0])
            members = members[np.searchsorted(named, rows)]
        else:
            members, names = rows, [str(row + 1) for row in range(len(table.lines))]
        return graph_of_groups(columns, members, names, lambda g: f"the group {titles[g]!r}", file)

    def _check_others(self, table: Table, ticked: list[int], file: Context) -> None:
        """Check that no column of ticks is left out unnoticed, for a stray cell or its header."""
        if nameless := [j for j in self.columns if table.header and not table.title(j)]:
            raise file.error(f"{table.name(nameless[0])} has ticks and no header")
        if len(titles := [table.title(j) for j in self.columns if table.header]) > len(set(titles)):
            file.warnings.append("two columns of ticks have the same header")
        read = {*self.columns, *self.labels.columns}
        for j in [j for j in range(table.width) if table.filled[j] and j not in read]:
            rows, codes = table.cells([j])
            stray = ~table.test(is_tick, codes)
            head = table.headings[j]
            known = head.has_id or (head.plain and (not head.numbered or head.kind == "detail"))
            known |= 2 * stray.sum() > len(stray) > 2 and not table.repeats(j)  # 1, 2, 3, ...
            only_errors = table.test(error_in, codes[stray]).all()  # each may hide a tick
            if not known and j and stray.any() and (j in ticked or only_errors):
                cell = table.texts[codes[stray][0]]
                problem = error_in(cell) or (
                    f"{cell!r} in {table.name(j)} is no tick such as 1, x or yes. Mend it, start a "
                    "row of totals with 'Total', or count every filled cell with "
                    f"--columns {replace(self, filled=True).flag(table)}"
                )
                raise table.error(problem, rows[stray][0])
            if not (stray.any() and (known or not j)):
                file.warnings.append(f"{table.name(j)} is not read as ticks, and is left out")
