"""Adjacency matrices: bare, under their size, or with labels above, to the left or both."""

import math
import re
from array import array
from collections import deque
from dataclasses import dataclass

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.tables.cell_words import TOTAL
from fdcuts_cli.inputs.tables.cells import all_numbers, error_in, is_number, whole_number
from fdcuts_cli.inputs.tables.dialect import Separated
from fdcuts_cli.inputs.tables.header_words import known_pairs
from fdcuts_cli.inputs.tables.names import Names, canonical
from fdcuts_cli.inputs.tables.rows import TOP, Rows, shown
from fdcuts_cli.support.errors import InputError

_MARKS = {"": 0.0, "-": 0.0, ".": 0.0, "false": 0.0, "0": 0.0, "1": 1.0, "x": 1.0, "true": 1.0}


@dataclass(frozen=True)
class _Shape:
    """Where the entries of a matrix stand in a table.

    The n rows of entries start at row `start`. `left` says that each begins with its label.
    """

    n: int
    start: int
    above: list[str] | None
    left: bool


def value_of(cell: str) -> float | None:
    if (value := _MARKS.get(cell.lower())) is not None:
        return value
    return float(cell.replace(",", ".")) if is_number(cell) else None


def entries_of(cells: list[str]) -> list[str]:
    """Return a row's entries, which in a 0-1 matrix may have nothing between them."""
    return list(cells[0]) if len(cells) == 1 and not cells[0].strip("01") else cells


def _same(labels: list[str]) -> list[object]:
    return [canonical(x) if whole_number(x) is None else whole_number(x) for x in labels]


def find_shape(rows: Rows) -> _Shape | None:
    """Find the square. Labels on both sides must be the same names."""
    firsts = [cells[0] for _, cells in rows]
    for start, (_, cells) in enumerate(rows.head[:TOP]):
        below = [entries_of(row) for _, row in rows.head[start + 1 :]]
        n, widths = len(firsts) - start - 1, set(map(len, below))
        if n and len(cells) in (n, n + 1) and 1 < max(widths) <= n + 1:
            above, left = _same(cells[-n:]), _same(firsts[start + 1 :])
            if len(set(above)) == n and set(above) == set(left) and _labels(cells, n, widths):
                return _Shape(n, start + 1, cells[-n:], True)
        row = entries_of(cells)
        counted = [whole_number(cell) for cell in cells[:1]] == [n] and len(cells) < min(n, 3)
        if n and widths == {n} and counted:
            return _Shape(n, start + 1, None, False)
        if (
            len(row) == n + 1
            and widths <= {n + 1}
            and 4 * list(map(value_of, row)).count(None) <= len(row)
        ):
            return _Shape(n + 1, start, None, False)
        if any(len(cells[tail]) > 1 for tail, _ in known_pairs(cells)):
            break  # the header of an edge list
        above_only = n and len(cells) == len(set(cells)) == n and widths == {n}
        if above_only and (_is_series(cells) or _is_hollow(below)):
            return _Shape(n, start + 1, cells, False)
        labelled = len(set(firsts[start:])) == n + 1 and (
            _is_series(firsts[start:]) or _is_hollow([entries[1:] for entries in [row, *below]])
        )
        if (
            len(row) == n + 2
            and widths <= {n + 2}
            and labelled
            and None not in map(value_of, row[1:])
        ):
            return _Shape(n + 1, start, None, True)
        if all_numbers(cells) or (len(cells) > 2 and all(map(is_number, cells[:2]))):
            break  # no title
    return None


def _labels(cells: list[str], n: int, widths: set[int]) -> bool:
    """Tell whether the first row holds labels, and not entries.

    A symmetric matrix of distinct weights also has the same first row and first column.
    """
    if len(cells) == n:  # with no corner, numbers are labels only over full rows
        return not all_numbers(cells) or widths == {n + 1}
    return not is_number(cells[0]) or (max(widths) > n and _is_series(cells[1:]) and n > 2)


def _is_hollow(entries: list[list[str]]) -> bool:
    """Tell whether the diagonal holds only zeros.

    Zeros all down a diagonal show where the square is, whatever numbers label it.
    """
    return len(entries) > 3 and all(
        i < len(row) and value_of(row[i]) == 0 for i, row in enumerate(entries)
    )


def _check_labels(rows: Rows, shape: _Shape, file: Context) -> None:
    """Refuse a matrix whose columns have other names than its rows.

    Such a table relates two kinds of thing. Headings such as V1, V2 only number the columns.
    """
    if not shape.left or shape.above or not shape.start:
        return
    line, cells = rows.head[shape.start - 1]
    above, left = cells[-shape.n :], [row[0] for _, row in rows.head[shape.start :]]
    if len(cells) - shape.n not in (0, 1) or _only_counts(above) or _only_counts(left, r"\W*"):
        return
    if list(map(_bare, above[: len(left)])) != list(map(_bare, left)):
        raise file.error(
            f"the columns ({shown(above)}) are not labelled as the rows are ({shown(left)}), so "
            "this is no adjacency matrix; for a table of ticks, use --input-format groups",
            line,
        )


def _bare(label: str) -> str:
    """Return a label less its case, and what R changes in the name of a column."""
    return re.sub(r"^X(?=\d)|\W", "", label).casefold()


def _only_counts(labels: list[str], around: str = r"(?:\W*|[VX]|Var|Column ?)") -> bool:
    found = [re.fullmatch(rf"{around}(\d{{1,9}})\W*", label) for label in labels]
    return all(found) and _is_series([match[1] for match in found if match])


def _is_series(labels: list[str]) -> bool:
    """Tell whether the cells can be labels: words, or the numbers from 0 or from 1."""
    numbers = [whole_number(label) for label in labels]
    if all(
        numbers == list(range(base, base + len(labels))) for base in numbers[:1] if base in (0, 1)
    ):
        return numbers[0] in (0, 1) or not any(map(is_number, labels))
    return False


def read_square(rows: Rows, shape: _Shape, file: Context) -> tuple[Graph, bool, int]:
    """Return the graph, whether all entries are 0 or 1, and 1 each for symmetric and hollow."""
    _check_labels(rows, shape, file)
    n, names = shape.n, Names(file)
    limits.check_size(file.where, n)
    labels = shape.above or [cells[0] for _, cells in rows.after(shape.start) if shape.left]
    place = {label: v for v, label in enumerate(_same(labels))}
    ends, values = array("i"), array("d")
    for v, (line, cells) in enumerate(rows.after(shape.start)):
        entries = cells[1:] if shape.left else entries_of(cells)
        if shape.left:
            v = place[_same(cells[:1])[0]]
        if len(entries) > n or (
            len(entries) < n and not (shape.left and shape.above and _has_gaps(rows))
        ):
            raise file.error(f"a row has {len(entries)} entries, and the matrix has {n} rows", line)
        for u, cell in enumerate(entries):
            if cell != "0":
                value = value_of(cell)
                if value is None and u == v:  # NA on the diagonal
                    continue
                if value is None or not math.isfinite(value):
                    problem = f"{cell[:30]!r} is no number, so no entry of a matrix"
                    raise file.error(error_in(cell) or problem, line)
                if value:
                    ends.extend((v, u))
                    values.append(value)
        limits.check_size(file.where, edges=len(values) // 2)
    pairs, weights = np.frombuffer(ends, np.intc).reshape(-1, 2), np.frombuffer(values)
    file.dropped["weight"] += int((weights != 1).sum())
    forth, back = np.lexsort(pairs.T), np.lexsort(pairs.T[::-1])
    symmetric = (pairs[forth] == pairs[back, ::-1]).all() and (
        weights[forth] == weights[back]
    ).all()
    likely = int(symmetric) + int((pairs[:, 0] != pairs[:, 1]).all())
    if labels:
        for label in labels:
            names.join(label, ())
        names.ends = ends
    graph = names.graph(weights) if labels else file.graph(n, pairs, weights=weights)
    return graph, bool((weights == 1).all()), likely


def _has_gaps(rows: Rows) -> bool:
    """Tell whether cells can be empty.

    Between blanks, a short row does not say which are missing.
    """
    table = rows.dialect
    return isinstance(table, Separated) and (table.regular or table.mark not in " \t")


def _name_the_flaw(rows: Rows) -> None:
    """Refuse a table that is not square for a cause that its owner can remove."""
    top = next((i for i, (_, cells) in enumerate(rows.head) if len(cells) > 2), 0)
    (first, above), *below = rows.head[top:]
    line, last = deque(rows, 1)[0]
    if TOTAL.fullmatch(last[0]):
        raise rows.file.error("the matrix has a row of totals; remove it", line)
    if TOTAL.fullmatch(above[-1]):
        raise rows.file.error("the matrix has a column of totals; remove it", first)
    body = [cells for _, cells in below]
    if body and all(
        value_of(cells[-1]) is None and value_of(cells[0]) is not None for cells in body
    ):
        raise rows.file.error("the matrix has its labels in the last column; put them in the first")
    labels = {cells[0] for cells in body}
    for j, title in enumerate(above):
        extra = not title or (len(above) == len(body) + 2 and title not in labels)
        if j and body and extra and not any(cell for cells in body for cell in cells[j : j + 1]):
            raise rows.file.error(f"column {j + rows.margin + 1} of the matrix is empty; remove it")
    if labels == set(above[1:-1]) and all(value_of(cells[-1]) is None for cells in body):
        raise rows.file.error(f"the matrix's column {above[-1]!r} has no row; remove it", first)


def read(text: str, file: Context) -> Graph:
    """Read an adjacency matrix.

    Each nonzero off the diagonal is an edge, whether or not the matrix is symmetric.
    """
    rows = Rows(text, file)
    if not (shape := find_shape(rows)):
        _name_the_flaw(rows)
        line, cells = rows.head[-1]
        raise file.error(
            f"an adjacency matrix must be square, with the same labels on both sides if any; this "
            f"has {sum(1 for _ in rows)} rows, and line {line} has {len(entries_of(cells))} cells "
            f"({shown(cells)!r}); line {rows.head[0][0]} has {len(entries_of(rows.head[0][1]))}. "
            "For a table of ticks, use --input-format groups"
        )
    rows.note_titles(
        sum(not all_numbers(cells) for _, cells in rows.head[: shape.start - bool(shape.above)])
    )
    if not file.chosen and shape.left and TOTAL.fullmatch(deque(rows, 1)[0][1][0]):
        _name_the_flaw(rows)
    try:
        return read_square(rows, shape, file)[0]
    except InputError:
        _name_the_flaw(rows)
        raise


FORMAT = Format("matrix", ("matrix", "adjmat"), read)
