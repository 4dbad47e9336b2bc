"""Finds the titles and the header of a table, and so the row where its data starts.

The header is the row that --columns names, or else one with headings that the caller knows, or
else one that stands out from the rest. The rows above it are titles.
"""

import re
from collections.abc import Collection
from dataclasses import dataclass
from enum import Enum, auto

from fdcuts_cli.inputs.tables.cell_words import TOTAL, is_tick
from fdcuts_cli.inputs.tables.cells import all_numbers, is_measure, is_number, kin
from fdcuts_cli.inputs.tables.header_words import heading, key, known_pairs, twin_pairs
from fdcuts_cli.inputs.tables.names import canonical
from fdcuts_cli.inputs.tables.rows import TOP, Sample, counts_rows, shown

Cells = list[list[str]]


class Headings(Enum):
    """The words of `header_words` that a caller knows: for an edge's ends, or for groups."""

    ENDS = auto()
    GROUPS = auto()


@dataclass(frozen=True)
class Top:
    """The data begins at row `start`. The `header` may be empty, and is `known` by its words."""

    start: int
    header: list[str]
    known: bool = False

    @property
    def titles(self) -> int:
        """Return how many rows stand above the header and the data."""
        return self.start - bool(self.header)


def find_tops(rows: Sample, known: Headings | Collection[str]) -> list[Top]:
    """Return each way that a table may start, given the headings that the caller knows.

    Only a table of edges can have two, since its first row may be a header or a lone edge. A
    caller that lists its headings gets no header without one of them.
    """
    head = [cells for _, cells in rows.head]
    wide = 2 * sum(_size(cells) > 1 for cells in head) > len(head)
    tops = [i for i, cells in enumerate(head[:TOP]) if _size(cells) > 1 or not wide]
    for i in tops:
        if _is_asked_for(head[i], rows.file.columns or (), known):
            return [Top(i + 1, head[i], known=True)]
    if scores := {i: score for i in tops if (score := _score(head, i, known))[0]}:
        best = max(scores, key=scores.__getitem__)
        return [Top(best + 1, head[best], known=True)]
    if known is Headings.ENDS:
        return _above_edges(rows, head)
    if known is Headings.GROUPS:
        return [_above_groups(rows, head, tops[0] if tops else 0)]
    return [Top(0, [])]


def _size(cells: list[str]) -> int:
    return len(cells) - cells.count("")


def _names(rows: Cells) -> set[str]:
    return set(map(canonical, set().union(*rows))) - {""}


def _recur(cells: list[str], others: Cells) -> bool:
    return not _names([cells]).isdisjoint(_names(others))


def _standing_out(cells: list[str], others: Cells, ends: bool = False) -> list[bool]:
    """Tell whether each cell is in no other row, and continues no series such as `Student 1`.

    A series runs down one column, or through both `ends` of the edges. There it needs numbers,
    since `Team A,Team B` is a common header.
    """
    names = _names(others)
    new = [canonical(cell) not in names for cell in cells]
    for j, cell in enumerate(cells[:20]):
        column = names if ends else {row[j] for row in others if j < len(row)} - {""}
        series = kin if ends else _series
        new[j] = new[j] and series(canonical(cell)) not in map(series, column)
    return new


def _series(name: str) -> str:
    return re.sub(r"(?<=[ _])[A-Z]$", "A", kin(canonical(name)))


def _is_asked_for(
    cells: list[str], columns: Collection[str], known: Headings | Collection[str]
) -> bool:
    """Tell whether a row holds the headings that --columns names.

    Numbers in --columns are positions, unless they head edges beside an unnamed index.
    """
    if known is Headings.ENDS:
        asked = set() if cells[0] and all(map(str.isdecimal, columns)) else set(map(key, columns))
    else:
        asked = {key(re.sub(":(list|name)$", "", name)) for name in columns}
        asked = {name for name in asked if not re.fullmatch(r"[+& \d]*|rows|columns", name)}
    return bool(asked) and asked <= set(map(key, cells))


def _score(head: Cells, i: int, known: Headings | Collection[str]) -> tuple[int, int]:
    """Return how well a row's words fit the known headings.

    The first of the best rows is the header.
    """
    if not isinstance(known, Headings):
        return len(set(map(key, known)).intersection(map(key, head[i]))), 0
    if known is Headings.ENDS:
        return _names_ends(head, i), 0
    return _sides_named(head, i), _size(head[i])


def _names_ends(head: Cells, i: int) -> bool:
    """Tell whether a row is like `source,target`, with only titles above. `u,v` may be an edge."""
    if not (pairs := known_pairs(head[i])):
        return False
    ends = [head[i][j] for j in pairs[0]]
    below = _names([row for row in head[i + 1 :] if row != head[i]])
    recurring = [canonical(end) in below for end in ends]
    short = all(len(end) < 3 for end in ends)
    if all(recurring) or (any(recurring) and (short or i)):
        return False
    if short and i and below and not all_numbers(below):
        return False
    return not any(len(row) > 1 and _names([row[:2]]) <= below for row in head[:i])


def _sides_named(head: Cells, i: int) -> int:
    """Count whether a row names groups, and whether members. `Student 1,Course 4` does neither."""
    said = enumerate(map(heading, head[i][:100]))
    if not (known := {j: h.kind for j, h in said if h.plain and h.kind != "detail"}):
        return 0
    new = _standing_out(head[i], [row for row in head if row != head[i]])
    kinds = {kind for j, kind in known.items() if new[j]}
    above = [cell for row in head[:i] if _size(row) > 1 for cell in row if not is_measure(cell)]
    if len(kinds) < 2 and _recur(above, head[i + 1 :]):  # titles share no name with the table
        return 0
    return len({kind == "member" for kind in kinds})


def _above_groups(rows: Sample, head: Cells, start: int) -> Top:
    """Return where a table of groups starts, when no heading is a known word.

    The first row is a header if it stands over ticks, or if each of its cells stands out.
    """
    first, below = head[start], [row for row in head[start + 1 :] if not TOTAL.fullmatch(row[0])]
    if start and _size(top := head[start - 1]) == 1 and heading(top[0]).kind == "member":
        later = {cell for cells in head[start:] for cell in cells[1:] if not is_measure(cell)}
        if any(cells[0] in later for cells in head[start:]):  # one column of lists
            return Top(start, top)
    ticks = all(is_tick(cell) for cells in below for cell in cells[1:])
    if ticks and len(first) > 2 and not all(map(is_tick, first[1:])):
        return Top(start + 1, first)
    others = [row for row in head if row != first]
    if not below or any(map(is_measure, first)) or not all(_standing_out(first, others)):
        return Top(start, [])
    if all(heading(cell).kind == "unknown" for cell in first):
        rows.file.warnings.append(f"{shown(first)!r} is read as a header, and not as a group")
    return Top(start + 1, first)


def _above_edges(rows: Sample, head: Cells) -> list[Top]:
    """Return each way that an edge list may start, when no heading is a known word.

    Rows that cannot be edges are passed over. The next may be a header too, if it stands out.
    """
    start = _odd_rows(rows, head)
    header = head[start - 1] if start and len(head[start - 1]) > 1 else []
    titled = not header or len(header) > max(map(len, head[start:]), default=0)
    if not titled or rows.file.chosen or not _may_be_header(rows, head, start):
        return [Top(start, header)]
    at = start
    while at < min(TOP, len(head) - 2) and _may_be_header(rows, head, at + 1):
        at += 1
    at = next((row for row in range(at, start, -1) if rows.gap_above(row)), start)
    return [Top(at + 1, head[at]), Top(start, header)]


def _odd_rows(rows: Sample, head: Cells) -> int:
    """Count the rows at the top that cannot be edges like those below them."""
    start = rows.titles
    if start == 1 and len(head[0]) == len(head[1]) and any(map(is_number, head[0][:2])):
        return 0  # `Graph 1` may be a title or an edge
    while start < min(TOP, len(head) - 1) and (
        _is_odd(head[start], head[start + 1 :]) or _is_above_header(head, start)
    ):
        start += 1
    return start


def _is_above_header(head: Cells, row: int) -> bool:
    """Tell whether a row is a title above the header.

    `Exported;2026-01-05` is no edge if it is narrower than a table whose header follows.
    """
    cells = head[row]
    wide = next((i for i in range(row, len(head) - 1) if len(head[i]) > len(cells)), TOP)
    return (
        wide < TOP
        and not all_numbers(cells)
        and min(map(len, head[wide:])) > len(cells)
        and not _recur(cells, head[wide:])
        and _is_odd(head[wide], head[wide + 1 :])
    )


def _is_odd(cells: list[str], below: Cells) -> bool:
    if not cells[0]:  # a header over an index, unless it is an edge that lacks an end
        firsts = [row[0] for row in below]
        indexed = len(cells) > 2 and (cells[1:3] == ["0", "1"] or counts_rows(firsts))
        named = not all_numbers(cells) and not _recur(cells[:2], below)
        return all(firsts) and (indexed or named)
    if _recur(cells[:2], below):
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


def _may_be_header(rows: Sample, head: Cells, start: int) -> bool:
    """Tell whether the first row's names occur nowhere else, and continue no series."""
    first, below = head[start], head[start + 1 :]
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
    if _recur([*words], below) or not any(_standing_out([*words], below, ends=True)):
        return False
    return rows.whole or all(words.isdisjoint(cells) for _, cells in rows.after(start + 1))
