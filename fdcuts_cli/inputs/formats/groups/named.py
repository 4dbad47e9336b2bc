"""Tables whose cells name the members: long, with a list in a cell, or one row for each group."""

from dataclasses import dataclass, replace

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.groups.members import graph_of_groups, merged
from fdcuts_cli.inputs.tables import lists
from fdcuts_cli.inputs.tables.cell_words import BLANK, MISSING
from fdcuts_cli.inputs.tables.cells import ERROR, error_in
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.support.arrays import Array

_MOST_ENTRIES = 20_000_000
"""A row with a list of groups and a list of members stands for their product."""


@dataclass(frozen=True)
class Side:
    """The columns that hold the groups, or the members. With none, each row is a group.

    `mark` parts the lists in their cells: it is empty for single names, and None until that is
    known. `joined` columns make one name together, as a first and a last name do.
    """

    columns: tuple[int, ...]
    mark: str | None = None
    joined: bool = False

    @property
    def many(self) -> bool:
        """Tell whether one row may hold several names on this side."""
        return bool(self.mark) or (len(self.columns) > 1 and not self.joined)

    def said(self, table: Table) -> str:
        """Describe in words where this side's names stand."""
        if not self.columns:
            return "the rows"
        first, last = self.columns[0], self.columns[-1]
        where = " and ".join(map(table.name, self.columns[:9]))
        if not self.joined and 2 < len(self.columns) == last - first + 1:
            where = f"{table.name(first)} to {table.name(last)}"
        return f"listed in {where}" if self.mark else f"in {where}"

    def flag(self, table: Table) -> str:
        """Return this side's half of --columns."""
        if not self.columns:
            return "rows"
        first, last = (j + table.margin + 1 for j in (self.columns[0], self.columns[-1]))
        title = table.title(self.columns[0])
        if len(self.columns) == 1:
            usable = table.header.count(title) == 1 and not set(title) & set(",:=")
            return title if title and usable and not title.isdecimal() else str(first)
        if self.joined or last - first >= len(self.columns):
            return "&+"[self.many].join(str(j + table.margin + 1) for j in self.columns)
        return f"{first}-{last}"


@dataclass(frozen=True)
class Named:
    """One reading of a table. With `lone`, a member may stand on a row with no group."""

    groups: Side
    members: Side
    suffixes: tuple[str, str] = "", ""
    lone: bool = False

    @property
    def used(self) -> tuple[int, ...]:
        """Return the columns that this reading uses."""
        return self.groups.columns + self.members.columns

    def flag(self, table: Table) -> str:
        """Return the value of --columns that chooses this reading."""
        sides = zip((self.groups, self.members), self.suffixes, strict=True)
        return ",".join(side.flag(table) + suffix for side, suffix in sides)

    def said(self, table: Table) -> str:
        """Describe this reading in words."""
        return (
            f"the groups are {self.groups.said(table)}, and the members {self.members.said(table)}"
        )

    def swapped(self) -> "Named":
        """Return the reading in which the groups are the vertices."""
        return Named(self.members, self.groups, self.suffixes[::-1])

    def read(self, table: Table, file: Context) -> Graph:
        """Join the members of each group."""
        for side in self.groups, self.members:
            _check_lists(table, side)
        rows, members, spellings = entries(table, self.members, file)
        self._warn_of_padding(table, file)
        needed = rows[:0] if self.lone else rows
        group_rows, groups, names = groups_of(table, self.groups, needed, self.members.many, file)
        start = np.searchsorted(group_rows, rows)
        sizes = np.searchsorted(group_rows, rows, side="right") - start
        if sizes.sum() > max(len(rows) + len(groups), _MOST_ENTRIES):
            raise file.error(f"the rows put over {_MOST_ENTRIES:,} members into groups")
        groups, members = groups[spans(start, sizes)], np.repeat(members, sizes)
        return graph_of_groups(groups, members, spellings, names.__getitem__, file)

    def _warn_of_padding(self, table: Table, file: Context) -> None:
        if later := self.members.columns[1:]:
            pads = {"0", "0.0", "-1"}.intersection(table.values(later))
            for pad in sorted(pads.difference(table.values(self.members.columns[:1]))):
                file.warnings.append(f"{pad!r} is read as a member; if it is padding, delete it")


def _check_lists(table: Table, side: Side) -> None:
    """Refuse a spreadsheet's error value inside a list, where it stands for a name that is lost."""
    if side.mark:
        rows, codes = table.cells(side.columns)
        for i in np.flatnonzero(table.test(ERROR.search, codes)):
            for name in lists.parts(table.texts[codes[i]], side.mark):
                if problem := error_in(name):
                    raise table.error(problem, rows[i])


def spans(starts: Array, sizes: Array) -> Array:
    """Return the ranges of these sizes from these starts, end to end."""
    return np.asarray(np.repeat(starts - np.cumsum(sizes) + sizes, sizes) + np.arange(sizes.sum()))


def entries(table: Table, side: Side, file: Context) -> tuple[Array, Array, list[str]]:
    """Return the row and number of each name on one side, and the names.

    Missing values are left out.
    """
    rows, codes = table.cells(side.columns)
    if side.joined:
        whole: dict[int, str] = {}
        for row, code in zip(rows.tolist(), codes.tolist(), strict=True):
            whole[row] = f"{whole.get(row, '')} {table.texts[code]}".lstrip()
        texts, places = np.unique(np.array([*whole.values()], object), return_inverse=True)
        rows, cells = np.array([*whole], np.intc), texts.tolist()
    else:
        used = np.bincount(codes) > 0
        places = (np.cumsum(used) - 1)[codes]
        cells = [table.texts[code] for code in np.flatnonzero(used).tolist()]
    if side.mark:
        listed = lists.cut(cells, side.mark, file)
        index: dict[str, int] = {}
        flat = [index.setdefault(name, len(index)) for names in listed for name in names]
        sizes = np.array(list(map(len, listed)), np.intp)
        rows = np.repeat(rows, sizes[places])
        places = np.array(flat, np.intp)[spans((np.cumsum(sizes) - sizes)[places], sizes[places])]
        cells = list(index)
    if missing := [cell for cell in cells if cell.casefold() in MISSING]:
        file.warnings.append(f"{missing[0]!r} is read as an empty cell, and not as a name")
    void = BLANK.union(missing)
    named = np.array([cell not in void for cell in cells], bool)
    kept = named[places]
    return rows[kept], (np.cumsum(named) - 1)[places[kept]], [c for c in cells if c not in void]


def groups_of(
    table: Table, side: Side, needed: Array, whole: bool, file: Context
) -> tuple[Array, Array, list[str]]:
    """Return the row and number of each group, in the order of the rows, and the groups in words.

    The `needed` rows hold members. With `whole`, one row is expected to hold a whole group.
    """
    rows, groups, spellings = entries(table, side, file)
    names, number = merged(spellings, "group", file)
    groups = number[groups]
    seen: dict[str, str] = {}
    for name in names:
        if (other := seen.setdefault(name.casefold(), name)) != name:
            file.warnings.append(f"{other!r} and {name!r} differ only by case, and are two groups")
            break
    said = [f"the group {name[:60]!r}" for name in names]
    if side.many:
        return rows, groups, said
    if whole and len(groups) > len(names):
        twice = said[np.bincount(groups).argmax()]
        file.warnings.append(f"{twice} has several rows, which are read as one group")
    bare = np.unique(needed[~np.isin(needed, rows)])
    if side.columns and len(bare):
        problem = f"there is no group {replace(side, mark='').said(table)}"
        if not whole:
            raise table.error(f"{problem}; name it on every row, or delete this one", bare[0])
        file.warnings.append(f"{table.place(bare[0])}: {problem}, so the row is a group of its own")
    rows, groups = np.append(rows, bare), np.append(groups, len(said) + np.arange(len(bare)))
    order = np.argsort(rows, kind="stable")
    return rows[order], groups[order], [*said, *map(table.place, bare.tolist())]
