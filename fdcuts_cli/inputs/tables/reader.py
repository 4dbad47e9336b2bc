"""Reads text as a table, for every kind of file that holds one."""

import csv
import io
from collections.abc import Collection, Iterator

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cell_words import is_tick
from fdcuts_cli.inputs.tables.cells import long_cells, split
from fdcuts_cli.inputs.tables.dialect import Lists, Separated
from fdcuts_cli.inputs.tables.header_words import heading
from fdcuts_cli.inputs.tables.rows import NumberedCells, Rows, shown
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.inputs.tables.titles_and_header import Headings, find_tops


def read_table(
    text: str,
    file: Context,
    expected: Collection[str] = (),
    every_row: bool = False,
    mark: str = "",
) -> Table:
    """Return the table in a text, less its titles and totals.

    `expected` lists headings, in any case, by which the caller knows the header. With `every_row`,
    no row below the header is passed over as a total, a comment or a repeat of the header. `mark`
    parts the cells, if the caller knows it.
    """
    with long_cells():
        rows = Rows(text, file, cut=Separated(mark, True)) if mark else _table_rows(text, file)
        return _table_of(rows, file, expected, every_row)


def _table_of(rows: Rows, file: Context, expected: Collection[str], every_row: bool) -> Table:
    head = [cells for _, cells in rows.head]
    [top] = find_tops(rows, expected or Headings.GROUPS)
    rows.note_titles(top.titles)
    start, header = top.start, top.header
    if header and _lacks_a_corner(header, head[start:]):
        header = ["", *header]
    body = _rows_as_written(rows, start) if every_row else rows.after(start)
    table = Table(header, body, file, "line", rows.margin, every_row)
    if isinstance(rows.dialect, Lists):
        for line, cells in rows.after(start):
            if not cells[0]:
                raise file.error(f"expected a name, a colon and a list: {shown(cells)!r}", line)
    return table


def _rows_as_written(rows: Rows, start: int) -> Iterator[NumberedCells]:
    """List the rows after the first few, with those that look like comments or rules."""
    if not isinstance(rows.dialect, Separated):
        yield from rows.after(start)
        return
    top, line = rows.head[start - 1][0] if start else 0, 1
    lines = io.StringIO(rows.text, newline="")
    reader = csv.reader(lines, delimiter=rows.dialect.mark, skipinitialspace=True)
    try:
        for cells in reader:
            if line > top and "".join(cells).strip():
                yield line, [cell.strip() for cell in cells[rows.margin :]]
            line = reader.line_num + 1
    except csv.Error as error:
        raise rows.file.error(str(error), line) from error


def _table_rows(text: str, file: Context) -> Rows:
    """Return the text as rows of cells.

    Two tabs stand around an empty cell, unless they only line up names under a header.
    """
    rows = Rows(text, file, lists=True)
    dialect = rows.dialect
    if isinstance(dialect, Separated) and (mark := _outer_mark(rows)) != dialect.mark:
        dialect = Separated(mark)
    rows = Rows(text, file, cut=dialect)
    widths = {len(cells) for _, cells in rows.head}
    if dialect != Separated("\t") or widths == {2}:
        return rows
    regular = Rows(text, file, cut=Separated("\t", regular=True))
    return rows if max(len(cells) for _, cells in regular.head) > max(widths) + 1 else regular


def _outer_mark(rows: Rows) -> str:
    """Return the mark between columns where a list's mark is more common: `S1,Art;Bio;Law`."""
    assert isinstance(rows.dialect, Separated)
    if rows.dialect.mark == " " and len({len(cells) for _, cells in rows.head}) > 1:
        for mark in ",;\t|":  # the blanks are inside the cells if a mark gives even rows
            if mark in "".join(rows.head[-1][1]):
                cut = Rows(rows.text, rows.file.afresh(), cut=Separated(mark)).head
                if len({len(cells) for _, cells in cut}) == 1 and len(cut[0][1]) > 2:
                    return mark
    firsts = [cells[0] for _, cells in rows.head]
    later = {cell for _, cells in rows.head for cell in cells[1:]}
    for mark in ",;\t|".replace(rows.dialect.mark, ""):
        cuts = [split(cell, mark) for cell in firsts if mark in cell]
        if 2 * len(cuts) > len(firsts) and not later.isdisjoint(cut[-1] for cut in cuts):
            return mark
    return rows.dialect.mark


def _lacks_a_corner(header: list[str], body: list[list[str]]) -> bool:
    """Tell whether the header lacks a cell above the first column.

    R writes no header over its row names, which count from 1 or stand before ticks.
    """
    if not header[0] or len(header) < 2 or any(len(cells) != len(header) + 1 for cells in body):
        return False
    counts = all(cells[0] == str(i) for i, cells in enumerate(body, 1))
    apart = {cells[1] for cells in body}.isdisjoint(cells[-1] for cells in body)
    ticks = all(is_tick(cell) for cells in body for cell in cells[1:])
    return ticks or (counts and (apart or not heading(header[-1]).plural))
