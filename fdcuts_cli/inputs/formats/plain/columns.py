"""Where the edges stand in a table: below which titles and header, and in which two columns."""

import re
from dataclasses import dataclass

from fdcuts_cli.inputs.formats.plain.ends import Pair, counts_rows, edge_columns, lacks_a_name
from fdcuts_cli.inputs.tables.cells import (
    all_numbers,
    is_measure,
    is_number,
    kin,
)
from fdcuts_cli.inputs.tables.headers import (
    MEASURE,
    key,
    known_pairs,
    twin_pairs,
)
from fdcuts_cli.inputs.tables.names import canonical
from fdcuts_cli.inputs.tables.rows import TOP, Rows, shown


@dataclass(frozen=True)
class Layout:
    """Edges start at row `start`, after any `header`. It is `sure` if it can only be a table."""

    start: int
    header: list[str] | None
    ends: Pair
    sure: bool = False

    def titles(self, rows: Rows) -> list[str]:
        """Return the heading of each column. R writes none over its row names."""
        header, body = self.header or [], [cells for _, cells in rows.head[self.start :]]
        return [""] * bool(header and 0 not in self.ends and lacks_a_name(header, body)) + header


def layouts(rows: Rows) -> list[Layout]:
    """Every way to find the edges that the text and the user's choices leave open."""
    file, head = rows.file, [cells for _, cells in rows.head]
    if file.columns and (layout := _by_header(rows, head, file.columns)):
        return [layout]
    known = _known_header(head)
    start = _odd_rows(rows, head) if known is None else known + 1
    header = head[start - 1] if start and len(head[start - 1]) > 1 else None
    tops = [(start, header)]
    titled = header is None or len(header) > max(map(len, head[start:]), default=0)
    if known is None and titled and not file.chosen and _may_be_header(rows, start):
        at = start
        while at < min(TOP, len(head) - 2) and _may_be_header(rows, at + 1):
            at += 1
        at = next((row for row in range(at, start, -1) if rows.gap_above(row)), start)
        tops.insert(0, (at + 1, head[at]))
    if file.columns:
        return [Layout(*top, _by_number(rows, file.columns)) for top in tops]
    found = [
        (*top, ends) for top in tops for ends in edge_columns(head[top[0] :], top[1], file.chosen)
    ]
    indexed = len(found) == 1 and 0 not in found[0][2]
    weighted = len(found) == 1 and _heads_weights(header or [])
    return [Layout(*layout, sure=known is not None or indexed or weighted) for layout in found]


def _heads_weights(header: list[str]) -> bool:
    """Whether a header says that the columns after the second hold no vertices."""
    later = list(map(key, header[2:]))
    twins = twin_pairs(header) == [(0, 1)] and kin(key(header[0])) not in map(kin, later)
    return bool(later) and (twins or all(map(MEASURE.fullmatch, later)))


def _by_header(rows: Rows, head: list[list[str]], columns: tuple[str, str]) -> Layout | None:
    """Two numbers are positions, unless they head the columns of a table with an unnamed index."""
    numbers = all(name.isdecimal() for name in columns)
    for fold in canonical, key:
        for i, cells in enumerate(head[:TOP]):
            names = list(map(fold, cells))
            if (numbers and cells[0]) or not all(fold(name) in names for name in columns):
                continue
            tail, end = (names.index(fold(name)) for name in columns)
            if tail == end or any(names.count(names[j]) > 1 for j in (tail, end)):
                raise rows.file.error("--columns must pick two different columns; give numbers")
            if lacks_a_name(cells, head[i + 1 :]) and counts_rows(_firsts(head[i + 1 :])):
                raise rows.file.error(
                    "the rows have one column more than the header; give --columns by number"
                )
            return Layout(i + 1, cells, (tail, end), sure=True)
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


def _firsts(body: list[list[str]]) -> list[str]:
    return [cells[0] for cells in body]


def _names(body: list[list[str]]) -> set[str]:
    return {canonical(cell) for cells in body for cell in cells[:8] if cell}


def _known_header(head: list[list[str]]) -> int | None:
    """Find a row such as `source,target`, with only titles above it."""
    for i, cells in enumerate(head[:TOP]):
        for pair in known_pairs(cells)[:1]:
            below = _names([row for row in head[i + 1 :] if row != cells])
            recurring = [canonical(cells[j]) in below for j in pair]
            short = all(len(cells[j]) < 3 for j in pair)
            if all(recurring) or (any(recurring) and (short or i)):
                continue
            if short and i and below and not all_numbers(below):
                continue
            if not any(len(row) > 1 and _names([row[:2]]) <= below for row in head[:i]):
                return i
    return None


def _odd_rows(rows: Rows, head: list[list[str]]) -> int:
    """Count the rows at the top that cannot be edges like those below them."""
    start = rows.titles
    if start == 1 and len(head[0]) == len(head[1]) and any(map(is_number, head[0][:2])):
        return 0  # `Graph 1` may be a title or an edge
    while start < min(TOP, len(head) - 1) and (
        _is_odd(head[start], head[start + 1 :]) or _is_above_header(head, start)
    ):
        start += 1
    return start


def _is_above_header(head: list[list[str]], row: int) -> bool:
    """`Exported;2026-01-05` is no edge if it is narrower than a table whose header follows."""
    cells = head[row]
    wide = next((i for i in range(row, len(head) - 1) if len(head[i]) > len(cells)), TOP)
    return (
        wide < TOP
        and not all_numbers(cells)
        and min(map(len, head[wide:])) > len(cells)
        and not _names([cells]) & _names(head[wide:])
        and _is_odd(head[wide], head[wide + 1 :])
    )


def _is_odd(cells: list[str], below: list[list[str]]) -> bool:
    if not cells[0]:  # a header over an index, unless it is an edge that lacks an end
        indexed = len(cells) > 2 and (cells[1:3] == ["0", "1"] or counts_rows(_firsts(below)))
        named = not all_numbers(cells) and not _names([cells[:2]]) & _names(below)
        return all(_firsts(below)) and (indexed or named)
    if _names([cells[:2]]) & _names(below):
        return False
    if len(cells) == 1 or all_numbers(cells[:2]):
        return len(cells) == 1 and not is_number(cells[0])
    body = below[1:] or below
    if len(cells) > max(map(len, body)) and not all(map(is_measure, cells[2:])):
        return True
    return any(
        cell and not is_measure(cell) and all(j < len(r) and is_measure(r[j]) for r in below)
        for j, cell in enumerate(cells[:20])
    )


def _may_be_header(rows: Rows, start: int) -> bool:
    """A first row whose names occur nowhere else, and belong to no series of those that do."""
    first, below = rows.head[start][1], [cells for _, cells in rows.head[start + 1 :]]
    words = {canonical(cell) for cell in first[:2] if not is_measure(cell)}
    if not words or len(first) < 2:
        return False
    if len(words) == 1 and not rows.titles:  # `Exported,2026` may head words, but not numbers
        ends = [cell for cells in below for cell in cells[:2]]
        if not ends or any(map(is_measure, ends)) or first[0] == first[1]:
            return False
    if not below:
        return min(map(len, words)) > 2 and (
            len(set(map(kin, words))) > 1 or bool(twin_pairs(first))
        )
    names = _names(below)
    if words & names or set(map(kin, words)) <= set(map(kin, names)):
        return False
    return rows.whole or all(words.isdisjoint(cells) for _, cells in rows.after(start + 1))


def column_flag(rows: Rows, layout: Layout) -> tuple[str, str]:
    """What --columns takes for a layout: its headers if they serve, and else its numbers."""
    header, body = layout.header or [], [cells for _, cells in rows.head[layout.start :]]
    names = [header[j] if j < len(header) else "" for j in layout.ends]
    usable = all(re.fullmatch(r"[^,]+", name) and header.count(name) == 1 for name in names)
    if usable and not all_numbers(names) and not lacks_a_name(header, body):
        return names[0], names[1]
    return str(layout.ends[0] + rows.margin + 1), str(layout.ends[1] + rows.margin + 1)
