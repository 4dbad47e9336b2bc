"""Where a table of groups starts: below which titles, and under which header."""

import re
from collections.abc import Collection

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cells import is_measure, kin
from fdcuts_cli.inputs.tables.headers import key
from fdcuts_cli.inputs.tables.rows import TOP, shown
from fdcuts_cli.inputs.tables.words import TOTAL, heading, is_tick


def find_header(
    head: list[list[str]], file: Context, expected: Collection[str] = ()
) -> tuple[int, list[str]]:
    """Return the number of titles above a table, and its header, which is empty if it has none.

    It is the row that --columns names, or else the first with the most `expected` headings.
    """
    wide = 2 * sum(_size(cells) > 1 for cells in head) > len(head)
    tops = [i for i, cells in enumerate(head[:TOP]) if _size(cells) > 1 or not wide]
    asked = {key(re.sub(":(list|name)$", "", name)) for name in file.columns or ()}
    asked = {name for name in asked if not re.fullmatch(r"[+& \d]*|rows|columns", name)}
    for i in tops:
        if asked and asked <= set(map(key, head[i])):
            return i, head[i]
    wanted = set(map(key, expected))
    if hits := {i: n for i in tops if (n := len(wanted.intersection(map(key, head[i]))))}:
        best = max(hits, key=hits.__getitem__)
        return best, head[best]
    if expected:
        return 0, []
    scores = {i: score for i in tops if (score := _score(head, i))}
    if scores:
        best = max(scores, key=lambda i: (scores[i], _size(head[i])))
        return best, head[best]
    start = tops[0] if tops else 0
    first, below = head[start], [row for row in head[start + 1 :] if not TOTAL.fullmatch(row[0])]
    if start and _size(top := head[start - 1]) == 1 and heading(top[0]).kind == "member":
        later = {cell for cells in head[start:] for cell in cells[1:] if not is_measure(cell)}
        if any(cells[0] in later for cells in head[start:]):  # one column of lists
            return start - 1, top
    ticks = all(is_tick(cell) for cells in below for cell in cells[1:])
    if ticks and len(first) > 2 and not all(map(is_tick, first[1:])):
        return start, first
    if below and not any(map(is_measure, first)) and _stands_out(head, start, range(len(first))):
        if all(heading(cell).kind == "unknown" for cell in first):
            file.warnings.append(f"{shown(first)!r} is read as a header, and not as a group")
        return start, first
    return start, []


def _size(cells: list[str]) -> int:
    return len(cells) - cells.count("")


def _score(head: list[list[str]], i: int) -> int:
    """How well a row names groups and members. Rows such as `Student 1,Course 4` do not."""
    cells = head[i][:100]
    known = {j: h.kind for j, h in enumerate(map(heading, cells)) if h.plain and h.kind != "detail"}
    kinds = {kind for j, kind in known.items() if _stands_out(head, i, range(j, j + 1))}
    if len(kinds) < 2 and i:  # rows above a header are titles, and share no name with the table
        below = {cell for row in head[i + 1 :] for cell in row if cell and not is_measure(cell)}
        if any(_size(row) > 1 and not below.isdisjoint(row) for row in head[:i]):
            return 0
    return len({kind == "member" for kind in kinds})


def _stands_out(head: list[list[str]], i: int, columns: range) -> bool:
    """Whether these cells occur in no other row, and belong to no series in their columns."""
    others = [row for row in head if row != head[i]]
    names = {head[i][j] for j in columns} - {""}
    if any(not names.isdisjoint(row) for row in others):
        return False
    return not any(
        head[i][j] and _series(head[i][j]) in {_series(row[j]) for row in others if j < len(row)}
        for j in columns[:20]
    )


def _series(name: str) -> str:
    return re.sub(r"(?<=[ _])[A-Z]$", "A", kin(name))
