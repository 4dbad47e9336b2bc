"""Where the rows of a table of pairs may start: below which titles, and under which header.

Unlike a group and its member, the two ends of an edge are of one kind. So the data tells a header:
its words are no vertices. A row that may be either gives two answers, for the user to choose from.
"""

from itertools import pairwise

from fdcuts_cli.inputs.tables.cells import all_numbers, is_measure, is_number, kin, whole_numbers
from fdcuts_cli.inputs.tables.headers import known_pairs, twin_pairs
from fdcuts_cli.inputs.tables.names import canonical
from fdcuts_cli.inputs.tables.rows import TOP, Rows

Top = tuple[int, list[str] | None]
"""The number of rows above the data, and the header if there is one."""


def find_tops(rows: Rows) -> tuple[list[Top], bool]:
    """Return each way that the table may start, and whether its header names the two ends."""
    file, head = rows.file, [cells for _, cells in rows.head]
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
    return tops, known is not None


def counts_rows(column: list[str]) -> bool:
    """Tell whether each number is one more than the last."""
    numbers = whole_numbers(column)
    return bool(numbers and len(numbers) > 1 and all(b == a + 1 for a, b in pairwise(numbers)))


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
