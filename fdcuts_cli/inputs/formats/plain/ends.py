"""Finds which two columns of a table may hold the ends of its edges."""

from itertools import combinations
from statistics import median_high

from fdcuts_cli.inputs.tables.cells import all_numbers, is_measure, whole_numbers
from fdcuts_cli.inputs.tables.header_words import ID, INDEX, MEASURE, key, known_pairs, twin_pairs
from fdcuts_cli.inputs.tables.names import canonical
from fdcuts_cli.inputs.tables.rows import counts_rows

Pair = tuple[int, int]


def lacks_a_name(header: list[str], body: list[list[str]]) -> bool:
    """Tell whether the header has fewer cells than the rows below it.

    R writes no header over its row names, and people write none over their weights.
    """
    return bool(body) and all(len(cells) == len(header) + 1 for cells in body)


class _Column:
    """A column of the sample. Its title is "?" where there is no header."""

    def __init__(self, title: str, cells: list[str]) -> None:
        self.title, self.cells, self.values = title, cells, set(cells)
        self.words = not all(map(is_measure, self.values))
        self.numbers = whole_numbers(self.values)

    def linked(self, other: "_Column") -> bool:
        """Tell whether some name stands in both."""
        return bool(self.values & other.values - {""}) and len(self.values) + len(other.values) > 2

    def meets(self, other: "_Column") -> bool:
        """Tell whether the two columns, read as edges, would have a self-loop."""
        return any(a == b for a, b in zip(self.cells, other.cells, strict=True))

    def as_varied(self, other: "_Column") -> bool:
        """Tell whether this column has about as many different values as the other.

        Small weights share numbers with the vertices, but are far fewer.
        """
        few, many = sorted((len(self.values), len(other.values)))
        return self.words or other.words or 4 * few >= many


def edge_columns(body: list[list[str]], header: list[str] | None, chosen: bool) -> list[Pair]:
    """Return the pairs of columns that may hold the edges, the likeliest first."""
    if header and body:  # the short rows of islands say nothing of the later columns
        full = min(median_high(map(len, body)), len(header))
        body = [cells for cells in body if len(cells) >= full]
    width = min(min(map(len, body), default=len(header or ())), 20)
    cells = [[canonical(row[j]) for row in body] for j in range(width)]
    if header and lacks_a_name(header, body):
        if counts_rows(cells[0]) and width > 2:
            if all_numbers(cells[1]) and whole_numbers(cells[2]):
                return [(1, 2), (0, 1)]
            chosen, header = False, None
        elif not known_pairs(header):
            header = None
    if header and (named := known_pairs(header)):
        return named
    if width < 3:
        return [(0, 1)]
    columns = list(map(_Column, [*map(key, header or ()), *"?" * width], cells))
    able = [
        j
        for j, column in enumerate(columns)
        if not (INDEX.fullmatch(column.title) or MEASURE.fullmatch(column.title))
    ]
    if len(able) < 3:
        return [(able[0], able[1]) if len(able) == 2 else (0, 1) if columns[0].title else (1, 2)]
    usual, shifted, twins = (able[0], able[1]), (able[1], able[2]), twin_pairs(header or [])
    first, second, third = (columns[j] for j in able[:3])
    if len(first.values) == len(body) and usual not in twins:
        if shifted in twins or _is_id(first, second, third):
            return [shifted]
        if (header or not chosen) and _may_be_id(first, second, third, bool(header)):
            return [shifted, usual]
    if chosen and not header:
        return [usual]
    others = list(twins)
    if usual not in twins and not first.linked(second):
        if not header and all_numbers(first.values | second.values):
            able = [j for j in able if columns[j].words]
        for i, j in combinations(able, 2):
            a, b = columns[i], columns[j]
            alike = header or all_numbers(a.values) == all_numbers(b.values)
            if alike and a.linked(b) and a.as_varied(b) and a.values | b.values != {"0", "1"}:
                others.append((i, j))
    return list(dict.fromkeys([*others[:3], usual]))


def _is_id(first: _Column, second: _Column, third: _Column) -> bool:
    """Tell whether a first column without repeats only numbers the edges of words beside it."""
    numbered = ID.fullmatch(first.title) or counts_rows(first.cells)
    apart = not (first.linked(second) or first.linked(third))
    return bool(numbered and apart and second.words and third.words and second.linked(third))


def _may_be_id(first: _Column, second: _Column, third: _Column, headed: bool) -> bool:
    """Tell whether the first column may number the edges, which the next two would hold."""
    if ID.fullmatch(first.title):
        return True
    counting, apart = counts_rows(first.cells), len(first.cells) > 2 and not first.linked(second)
    if not (counting or apart):
        return False
    if second.words and third.words:
        return counting or headed
    if not (second.numbers and third.numbers) or second.meets(third):
        return False
    if headed or second.linked(third):
        return True
    path = counts_rows(second.cells[:-1])
    unlike_edges = apart or first.meets(second) or (second.as_varied(third) and not path)
    return counting and len(third.values) > 1 and unlike_edges
