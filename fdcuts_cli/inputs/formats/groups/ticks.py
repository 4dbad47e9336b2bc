"""A table of ticks: a row for each group and a column for each member, or the other way round."""

from dataclasses import dataclass, replace

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.groups.members import graph_of_groups
from fdcuts_cli.inputs.formats.groups.named import Side, entries, groups_of
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.inputs.tables.words import CHECKS, CROSSES, YES, folded, is_tick


def tick_columns(grid: Table, filled: bool = False) -> list[int]:
    """The columns that hold only ticks, crosses and blanks, and are not headed as details."""
    others = np.bincount(grid.column[~grid.test(is_tick, grid.code)], minlength=grid.width)
    if filled:  # any but the labels
        others[1:] = 0
    return [
        j
        for j, head in enumerate(grid.headings)
        if not others[j] and (grid.title(j) or (grid.filled[j] and (j or not grid.header)))
        if not head.plain or (head.numbered and head.kind != "detail")
    ]


@dataclass(frozen=True)
class Ticks:
    """One reading. The rows are named by `labels`, and are the groups unless it is `turned`.

    With `filled`, any cell is a tick unless it is blank, 0 or a no.
    """

    columns: tuple[int, ...]
    labels: Side
    turned: bool = False
    filled: bool = False

    def flag(self, grid: Table) -> str:
        """What --columns takes for this reading."""
        return ("columns,rows" if self.turned else "rows,columns") + ":filled" * self.filled

    def said(self, grid: Table) -> str:
        """This reading in words."""
        groups, members = ("columns", "rows") if self.turned else ("rows", "columns")
        cells = "filled cells" if self.filled else "cells"
        return f"the {cells} are ticks, the groups are the {groups}, and the members the {members}"

    def swapped(self) -> "Ticks":
        """The reading in which the groups are the vertices."""
        return replace(self, turned=not self.turned)

    def read(self, grid: Table, file: Context) -> Graph:
        """Join the members of each group. A member with no tick is still a vertex."""
        marks = set(map(folded, grid.values(self.columns)))
        yes = (YES | {mark for mark in marks if not is_tick(mark)}) if self.filled else YES
        if marks & CHECKS and marks & CROSSES:
            yes = yes - CROSSES
            file.warnings.append(f"beside {min(marks & CHECKS)}, {min(marks & CROSSES)} means no")
        ticked = grid.test(lambda cell: folded(cell) in yes, grid.code)
        self._check_others(grid, np.unique(grid.column[ticked]).tolist(), file)
        ticked &= np.isin(grid.column, self.columns)
        rows, columns = grid.row[ticked], np.searchsorted(self.columns, grid.column[ticked])
        titles = [grid.title(j) or str(i + 1) for i, j in enumerate(self.columns)]
        if not self.turned:
            named, groups, said = groups_of(grid, self.labels, rows, True, file)
            groups = groups[np.searchsorted(named, rows)]
            return graph_of_groups(groups, columns, titles, said.__getitem__, file)
        if self.labels.columns:
            named, members, names = entries(grid, self.labels, file)
            if len(bare := np.setdiff1d(rows, named)):
                raise grid.error("this row has ticks and no name", bare[0])
            members = members[np.searchsorted(named, rows)]
        else:
            members, names = rows, [str(row + 1) for row in range(len(grid.lines))]
        return graph_of_groups(columns, members, names, lambda g: f"the group {titles[g]!r}", file)

    def _check_others(self, grid: Table, ticked: list[int], file: Context) -> None:
        """No column is lost in silence, for a stray cell or for its header."""
        if nameless := [j for j in self.columns if grid.header and not grid.title(j)]:
            raise file.error(f"{grid.name(nameless[0])} has ticks and no header")
        if len(titles := [grid.title(j) for j in self.columns if grid.header]) > len(set(titles)):
            file.warnings.append("two columns of ticks have the same header")
        read = {*self.columns, *self.labels.columns}
        for j in [j for j in range(grid.width) if grid.filled[j] and j not in read]:
            rows, codes = grid.cells([j])
            stray = ~grid.test(is_tick, codes)
            known = grid.headings[j].plain and not grid.headings[j].numbered
            known |= grid.headings[j].kind == "detail" and grid.headings[j].plain
            if not known and j and j in ticked and stray.any():
                cell = grid.texts[codes[stray][0]]
                problem = (
                    f"{cell!r} in {grid.name(j)} is no tick such as 1, x or yes. Mend it, start a "
                    "row of totals with 'Total', or count every filled cell with "
                    f"--columns {replace(self, filled=True).flag(grid)}"
                )
                raise grid.error(problem, rows[stray][0])
            said = file.notes if stray.any() and (known or not j) else file.warnings
            said.append(f"{grid.name(j)} is not read as ticks, and is left out")
