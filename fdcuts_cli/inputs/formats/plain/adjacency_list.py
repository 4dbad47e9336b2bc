"""Adjacency lists: a vertex and then its neighbours, as `1: 2 5`, `1 -> 2, 5` or `1,2,5`."""

import re
from collections.abc import Iterator
from itertools import takewhile

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.tables.cells import all_numbers, unquoted, whole_numbers
from fdcuts_cli.inputs.tables.dialect import Lists
from fdcuts_cli.inputs.tables.header_words import NEIGHBORS, key
from fdcuts_cli.inputs.tables.names import Names
from fdcuts_cli.inputs.tables.rows import TOP, NumberedCells, Rows, shown


def top_rows(rows: Rows) -> int:
    """Count the titles, and a header such as `vertex,neighbours` or a line of counts."""
    head = [cells for _, cells in rows.head]
    if isinstance(rows.dialect, Lists) and not rows.titles:
        return len(list(takewhile(lambda cells: not cells[0], head[:TOP])))
    named = is_header(head[0]) and not any(head[0][1] in cells for cells in head[1:])
    return rows.titles or int(named or has_counts(rows))


def is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and NEIGHBORS.fullmatch(key(cells[1])) is not None


def has_counts(rows: Rows) -> bool:
    """Tell whether `n` or `n m` stands over the lists of n vertices, which bear each other out."""
    counts, body = whole_numbers(rows.head[0][1]), [cells for _, cells in rows.head[1:]]
    if not counts or len(counts) > 2 or max(map(len, body), default=0) < 3:
        return False
    heads = sorted(whole_numbers(cells[0] for cells in body) or [-1])
    if heads not in (list(range(len(body))), list(range(1, len(body) + 1))):
        return False
    fits = counts[0] == len(body) if rows.whole else counts[0] >= len(body)
    return fits and are_mutual(body, rows.whole)


def are_mutual(body: list[list[str]], whole: bool) -> bool:
    """Tell whether each edge is listed at both ends, as far as a sample can show."""
    heads = {cells[0] for cells in body}
    arcs = {(cells[0], other) for cells in body for other in cells[1:] if other}
    if not whole:
        arcs = {(a, b) for a, b in arcs if b in heads}
    return len(heads) == len(body) and bool(arcs) and all((b, a) in arcs for a, b in arcs)


def packing(rows: Rows) -> str:
    """Return the mark between neighbours, where the second of two columns holds them all."""
    body = [cells for _, cells in rows.head[top_rows(rows) :]]
    heads = {cells[0] for cells in body}
    if max(map(len, body), default=0) == 2:
        for marks in "[,;|]", r"[,;|\s]":
            lists = [
                _unpack(cells[1], marks) for cells in body if cells[1:] and cells[1] not in heads
            ]
            long = [names for names in lists if len(names) > 1]
            if long and all(heads.issuperset(x) or all_numbers([*heads, *x]) for x in long[:1]):
                return marks
    return ""


def _unpack(cell: str, marks: str) -> list[str]:
    return [name for part in re.split(marks, cell.strip("[]{}")) if (name := unquoted(part, "'\""))]


def _lists(rows: Rows) -> Iterator[NumberedCells]:
    marks = packing(rows)
    for line, cells in rows.after(top_rows(rows)):
        if marks:
            cells = [cells[0], *(name for cell in cells[1:] for name in _unpack(cell, marks))]
        yield line, [cells[0], *filter(None, cells[1:])]


def read(text: str, file: Context) -> Graph:
    """Read adjacency lists. An edge may be listed at one end or at both."""
    rows, names = Rows(text, file, lists=True), Names(file)
    rows.note_titles(top_rows(rows))
    for line, cells in _lists(rows):
        if not cells[0]:
            raise file.error(f"expected a vertex and its neighbours, found {shown(cells)!r}", line)
        if any(
            cell[0] == "{" or (cell[-1] == ")" and "(" not in cells[0]) for cell in cells[1:]
        ) and (cells[-1][0] == "{" or all_numbers(cells[:1])):
            raise file.error(f"weights are not read in an adjacency list: {shown(cells)!r}", line)
        names.join(cells[0], cells[1:])
    if not names.index:
        raise file.no_rows()
    body = [cells for _, cells in rows.head[top_rows(rows) :]]
    for end in {"0", "-1"}.difference(cells[0] for cells in body):
        if len(body) > 1 and all(cells[-1] == end for cells in body):
            file.warnings.append(f"{end} is read as a vertex, although it may only end each list")
    return names.graph()


FORMAT = Format("adjacency-list", ("adjlist", "adjacency"), read)
