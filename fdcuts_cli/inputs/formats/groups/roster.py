"""Rosters, which list the groups under or after each member: the pupils of each course."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.groups.members import graph_of_groups, merged
from fdcuts_cli.inputs.formats.groups.named import Side, entries
from fdcuts_cli.inputs.tables.cell_words import BLANK, MISSING, is_tick
from fdcuts_cli.inputs.tables.cells import kin
from fdcuts_cli.inputs.tables.header_words import heading
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.support.arrays import Array

_COURSE = re.compile(r"(?!ST|S?ID)[A-Z]{2,4}[ -]?[1-9]\d\d[A-Z]?")
_PERSON = re.compile(r"[A-Z][a-z]+,? [A-Z][a-z]+")


@dataclass(frozen=True)
class Roster:
    """A reading in which each `used` column has a member at its top and its groups below.

    It is `turned` if the tops are the groups. In a single column, each empty line starts anew.
    """

    used: tuple[int, ...]
    turned: bool = False

    def flag(self, table: Table) -> str:
        """Return the value of --columns that chooses this reading."""
        return "header,cells" if self.turned else "cells,header"

    def said(self, table: Table) -> str:
        """Describe this reading in words."""
        top, below = ("group", "members") if self.turned else ("member", "groups")
        return f"each {'column' if table.width > 1 else 'block'} is a {top} above its {below}"

    def swapped(self) -> "Roster":
        """Return the reading in which the groups are the vertices."""
        return replace(self, turned=not self.turned)

    def read(self, table: Table, file: Context) -> Graph:
        """Join the members of each group. A member with nothing below it is still a vertex."""
        below, tops, top_of = self._parts(table)
        rows, numbers, spellings = entries(below, Side((0,)), file)
        if self.turned:
            names, groups = merged(tops, "group", file)
            groups, members, labels = groups[top_of[rows]], numbers, spellings
        else:
            names, groups = merged(spellings, "group", file)
            groups, members, labels = groups[numbers], top_of[rows], tops
        return graph_of_groups(groups, members, labels, lambda g: f"the group {names[g]!r}", file)

    def _parts(self, table: Table) -> tuple[Table, list[str], Array]:
        """Return the groups as one column, the members, and the member above each cell."""
        inside = np.isin(table.column, self.used)
        row, column, code = table.row[inside], table.column[inside], table.code[inside]
        is_top = (row == 0) & (not table.header)
        if table.width == 1:
            is_top[1:] = np.diff(np.asarray(table.lines)[row]) > 1
        tops = [*filter(None, map(table.title, self.used))]
        if table.width == 1:
            top_of = np.cumsum(is_top) + len(tops) - 1
        else:
            headed = [j for j in self.used if table.title(j)] or column[is_top].tolist()
            if len(bare := np.flatnonzero(~np.isin(column, headed))):
                raise table.error(f"{table.name(column[bare[0]])} has no name on top", row[bare[0]])
            top_of = np.searchsorted(headed, column)
        tops += [table.texts[top] for top in code[is_top].tolist()]
        code = code[~is_top]
        below = table.with_cells(np.arange(len(code)), np.zeros_like(code), code)
        return below, tops, top_of[~is_top]


def roster_of(table: Table) -> Roster:
    """Return the table as a roster, less a first column that numbers or labels the rows."""
    numbers = [str(i + 1) for i in range(min(len(table.lines), 1000))]
    first = [table.texts[code] for code in table.cells([0])[1][:1000].tolist()]
    counts = bool(table.header) and table.width > 2 and (first == numbers or not table.title(0))
    if counts and table.title(0):
        counts = set(numbers).isdisjoint(table.values(range(1, table.width)))
    counts |= table.width > 2 and table.headings[0].plain and len(first) <= 1 < len(numbers)
    return Roster(tuple(j for j in range(counts, table.width) if table.title(j) or table.filled[j]))


def has_blocks(text: str) -> bool:
    """Tell whether each line is one name, such as `Ann Lee`, in blocks parted by empty lines.

    It is so if a whole line recurs in another block, and each block has a top of its own.
    """
    if re.search(r"[\t;|]|,\S", text):
        return False
    parts = re.split(r"\n\s*\n", re.sub(r"(?m)^[#%].*\n", "", text).strip())
    blocks = [[line.strip() for line in part.splitlines()] for part in parts if part]
    tops = {block[0] for block in blocks}
    below = [line for block in blocks for line in set(block[1:])]
    apart = len(tops) == len(blocks) and tops.isdisjoint(below)
    return apart and len(set(below)) < len(below) and any(" " in line for line in below)


def may_be_roster(table: Table) -> bool:
    """Tell whether the columns may be lists of one kind of name, each under a name of another."""
    if table.width == 1:
        return bool((np.diff(table.lines) > 1).any()) and table.repeats(0)
    columns = roster_of(table).used[:200]
    heads = [table.headings[j] for j in columns]
    if any(h.plain and not h.numbered and h.kind in ("group", "member") for h in heads):
        return False
    if len(columns) < 2 or all(map(is_tick, table.values(columns[1:]))):
        return False
    void = {text for text in table.texts if text.casefold() in MISSING} | BLANK
    names = [{name for name in table.values([j]) if name not in void} for j in columns]
    listed = sum(map(len, names))
    cells = np.count_nonzero(~table.test(void.__contains__, table.cells(columns)[1]))
    if 5 * listed < 4 * cells:  # a list names a pupil once
        return False
    shared = len(set().union(*names)) < listed
    if not table.header:
        tops = table.code[table.row == 0]
        apart = not np.isin(table.code[table.row > 0], tops).any()
        return apart and len(tops) == len(columns) and any(names[0] & x for x in names[1:])
    if any(head.plain for head in heads):
        twice = len(np.unique(table.row.astype(np.int64) * len(table.texts) + table.code))
        same = any(names[0] & x for x in names[1:])
        return same and (len(table.lines) > 3 or twice < len(table.code))
    series = len({kin(name) for column in names for name in column}) == 1
    return all(map(table.title, columns)) and (shared or series or len(set(map(len, names))) > 1)


def may_be_swapped(groups: Sequence[str], members: Sequence[str]) -> bool:
    """Tell whether names that no header explains may as well be courses, each with its pupils.

    They may if their spelling says so, or if it says nothing and the members are no fewer.
    Spelling that only hints at it, as `MA101` and `Ann Lee` do, is enough to ask.
    """
    lean = _lean(groups) - _lean(members)
    hint = any(
        _all_match(pattern, these) and not any(map(pattern.fullmatch, those[:200]))
        for pattern, these, those in ((_COURSE, groups, members), (_PERSON, members, groups))
    )
    return lean < 0 or (lean == 0 and (hint or len(members) >= max(len(groups), 4)))


def _all_match(pattern: re.Pattern[str], names: Sequence[str]) -> bool:
    return len(names) > 1 and all(map(pattern.fullmatch, names[:200]))


def _lean(names: Sequence[str]) -> int:
    """Return 1 for names such as S1 and Student 1, -1 for ALG101 and Course 1, or else 0."""
    series = {kin(name) for name in names[:200]}
    kinds = {heading(name).kind if heading(name).plain else "unknown" for name in series}
    if kinds == {"group"} or series in ({"S0"}, {"s0"}):
        return 1
    codes = all(re.fullmatch(r"[A-Z]{2,4}[ -]?\d{3,4}[A-Z]?", name) for name in names[:200])
    return -(kinds == {"member"} or (codes and len(series) > 1))
