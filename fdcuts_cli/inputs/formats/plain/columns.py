"""Finds the rows and columns of a table that may hold its edges, given --columns."""

import re
from dataclasses import dataclass

from fdcuts_cli.inputs.formats.plain.ends import Pair, edge_columns, lacks_a_name
from fdcuts_cli.inputs.tables.cells import all_numbers, kin
from fdcuts_cli.inputs.tables.header_words import MEASURE, key, twin_pairs
from fdcuts_cli.inputs.tables.names import canonical
from fdcuts_cli.inputs.tables.rows import Rows, counts_rows, shown
from fdcuts_cli.inputs.tables.titles_and_header import Headings, Top, find_tops


@dataclass(frozen=True)
class Layout:
    """One place where the edges may stand in a table.

    They start at row `start`, after any `header`. It is `sure` if the text can only be a table.
    """

    start: int
    header: list[str] | None
    ends: Pair
    sure: bool = False

    def titles(self, rows: Rows) -> list[str]:
        """Return the heading of each column. R writes none over its row names."""
        header, body = self.header or [], [cells for _, cells in rows.head[self.start :]]
        return [""] * bool(header and 0 not in self.ends and lacks_a_name(header, body)) + header


def layouts(rows: Rows) -> list[Layout]:
    """Return every way to find the edges that the text and the user's choices leave open."""
    file, head = rows.file, [cells for _, cells in rows.head]
    tops = find_tops(rows, Headings.ENDS)
    if file.columns and (ends := _by_header(rows, tops[0], file.columns)):
        return [Layout(tops[0].start, tops[0].header, ends, sure=True)]
    if file.columns:
        return [Layout(t.start, t.header or None, _by_number(rows, file.columns)) for t in tops]
    found = [
        (top.start, top.header or None, ends)
        for top in tops
        for ends in edge_columns(head[top.start :], top.header or None, file.chosen)
    ]
    indexed = len(found) == 1 and 0 not in found[0][2]
    weighted = len(found) == 1 and _heads_weights(found[0][1] or [])
    return [Layout(*layout, sure=tops[0].known or indexed or weighted) for layout in found]


def _heads_weights(header: list[str]) -> bool:
    """Tell whether a header says that the columns after the second hold no vertices."""
    later = list(map(key, header[2:]))
    twins = twin_pairs(header) == [(0, 1)] and kin(key(header[0])) not in map(kin, later)
    return bool(later) and (twins or all(map(MEASURE.fullmatch, later)))


def _by_header(rows: Rows, top: Top, columns: tuple[str, str]) -> Pair | None:
    """Return the two columns that --columns names under this header, if it does.

    Two numbers are positions, unless they head the columns of a table with an unnamed index.
    """
    if not top.header or (top.header[0] and all(map(str.isdecimal, columns))):
        return None
    body = [cells for _, cells in rows.head[top.start :]]
    for fold in canonical, key:
        names = list(map(fold, top.header))
        if not all(fold(name) in names for name in columns):
            continue
        tail, end = (names.index(fold(name)) for name in columns)
        if tail == end or any(names.count(names[j]) > 1 for j in (tail, end)):
            raise rows.file.error("--columns must pick two different columns; give numbers")
        if lacks_a_name(top.header, body) and counts_rows([row[0] for row in body]):
            raise rows.file.error(
                "the rows have one column more than the header; give --columns by number"
            )
        return tail, end
    return None


def _by_number(rows: Rows, columns: tuple[str, str]) -> Pair:
    width = max(len(cells) for _, cells in rows.head)
    numbers = [int(name) if name.isdecimal() and len(name) < 9 else 0 for name in columns]
    for name, number in zip(columns, numbers, strict=True):
        if not 0 < number - rows.margin <= width:
            line, cells = next((row for row in rows.head if len(row[1]) > 1), rows.head[0])
            raise rows.file.error(
                f"--columns {','.join(columns)} does not fit: give two of the headers, or two "
                f"numbers from {rows.margin + 1} to {rows.margin + width}; line {line} is "
                f"{shown(cells)!r}, which has no column {name!r}"
            )
    if numbers[0] == numbers[1]:
        raise rows.file.error("--columns must pick two different columns")
    return numbers[0] - rows.margin - 1, numbers[1] - rows.margin - 1


def column_flag(rows: Rows, layout: Layout) -> tuple[str, str]:
    """Return what --columns takes for a layout: its headers if they serve, and else its numbers."""
    header, body = layout.header or [], [cells for _, cells in rows.head[layout.start :]]
    names = [header[j] if j < len(header) else "" for j in layout.ends]
    usable = all(re.fullmatch(r"[^,]+", name) and header.count(name) == 1 for name in names)
    if usable and not all_numbers(names) and not lacks_a_name(header, body):
        return names[0], names[1]
    return str(layout.ends[0] + rows.margin + 1), str(layout.ends[1] + rows.margin + 1)
