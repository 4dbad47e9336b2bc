"""Finds the formats that the rows of a text could be in, where the text declares none.

`RULES` holds them in the order of docs/reference/graphs.md. A rule only offers a reading, and
`by_content` asks the user where the readings differ.

A table is also offered as `groups` if its header names two kinds of thing, such as student and
course. Columns that merely share no name are read as edges, with a warning that `groups` may be
meant.

An edge list may itself have two readings, and then `--columns` chooses. Its first row may be a
header, its first column may number the rows, or further columns may tell apart vertices that share
a name.

Patterns that settle a reading include a first row of counts that cannot be an edge, and lists that
name each edge at both ends.
"""

import re
from collections.abc import Callable
from dataclasses import dataclass
from itertools import islice

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.maps import gal, gwt
from fdcuts_cli.inputs.formats.plain import adjacency_list, counted, matrix, metis
from fdcuts_cli.inputs.formats.plain.columns import layouts
from fdcuts_cli.inputs.tables.cell_words import TOTAL, is_tick
from fdcuts_cli.inputs.tables.cells import is_measure, is_number, whole_numbers
from fdcuts_cli.inputs.tables.dialect import Arrows, Lists, Separated
from fdcuts_cli.inputs.tables.header_words import RELATION, heading, known_pairs
from fdcuts_cli.inputs.tables.rows import TOP, Rows
from fdcuts_cli.support.errors import InputError

_SECTION = re.compile(r"\[[^\W\d][^\[\],]*+\]|\w++:")


@dataclass(frozen=True)
class FormatCandidate:
    """A format that the rows could be in, with what they would then mean.

    It is `sure` where no other format could fit so well by chance.

    A `strong` candidate is offered even where a header or an index says that the rows are a table.
    """

    meaning: str
    sure: bool = False
    strong: bool = False


def _counted(rows: Rows) -> FormatCandidate | None:
    """Return a candidate if the first line may count the vertices and edges.

    The counts fit if they match the rows, or if m could be no vertex among these n.
    """
    if not (counts := counted.find_counts(rows)) or not (
        body := [row for _, row in rows.head[counts[2] :]]
    ):
        return None
    n, m, start = counts
    sample = whole_numbers(cell for cells in body for cell in cells[:2])
    widths = set(map(len, body))
    if min(widths) < 2:
        return None
    if sample and m is not None and max(sample) > n and not counted.has_rows(rows, start, m):
        return None
    if m is not None and m <= n + 1 and not rows.whole and rows.text.count("\n") > 4 * m + 100:
        return None  # a long file is not read to learn that it has too many rows
    scratch = Context(rows.file.where)
    try:
        graph, listed = counted.read_edges(rows, start, scratch)
        if m is not None or n != listed:
            counted.spread(graph, min(n, limits.MAX_VERTICES), scratch)
    except InputError:
        return None
    line, first = rows.head[rows.titles]
    meaning = f"line {line} holds the counts"
    if len(first) == 1:
        return (
            FormatCandidate(meaning, sure=True)
            if m in (listed, graph.m) or not rows.more_names
            else None
        )
    if m in (listed, graph.m):
        by_vertex = len(body) == n and (widths == {n} or len({cells[0] for cells in body}) == n)
        unlike = len(widths) == 1 and len(first) not in widths and not by_vertex
        return FormatCandidate(meaning, sure=not sample or unlike)
    beyond = m is not None and n + 1 < m <= n * (n - 1) and graph.n >= 0.75 * n
    return FormatCandidate(meaning) if beyond else None


def _metis(rows: Rows) -> FormatCandidate | None:
    """Return a candidate if the rows may be a METIS file.

    Lists that bear out each other and the header are no accident, unless all are pairs.
    """
    header = metis.parse_header(rows.head[0][1])
    if not header or not header[1] or len(rows.head) - 1 > header[0]:
        return None
    scratch = Context(rows.file.where)
    try:
        metis.read(rows.text, scratch, weighed=False)
    except InputError:
        return None
    pairs = all(len(cells) == 2 for _, cells in rows.head[1:])
    meaning = "after the counts, line i lists the neighbours of vertex i"
    return (
        None
        if scratch.warnings or scratch.dropped["self-loop"]
        else FormatCandidate(meaning, sure=not pairs)
    )


def _matrix(rows: Rows) -> FormatCandidate | None:
    """Return a candidate if the rows may be an adjacency matrix.

    Matching labels make it sure. So do rows of 0 and 1, which as edges would have two vertices.

    A damaged matrix is a sure candidate too, so that it gets an error and is not read as edges.
    """
    meaning = "it is an adjacency matrix"
    width = max(len(matrix.entries_of(cells)) for _, cells in rows.head)
    if not isinstance(rows.dialect, Separated) or width < 3:
        return None
    damaged = FormatCandidate(meaning, sure=True) if _are_bits(rows) or _are_crossed(rows) else None
    if len(rows.head) > width + TOP or not (shape := matrix.find_shape(rows)):
        return damaged
    labelled = shape.above and shape.left
    try:
        graph, binary, likely = matrix.read_square(rows, shape, Context(rows.file.where))
    except InputError:
        cells = [cell for _, row in rows.head[shape.start :] for cell in row[1:]]
        entries = 2 * list(map(matrix.value_of, cells)).count(None) < len(cells)
        return (
            FormatCandidate(meaning, sure=True) if labelled and shape.n > 2 and entries else damaged
        )
    if (labelled and ((likely and graph.m) or shape.n > 2)) or (binary and shape.n > 2):
        return FormatCandidate(meaning, sure=True)
    if likely and shape.n > 2:
        return FormatCandidate(meaning, sure=likely == 2 and shape.n > 3, strong=True)
    return FormatCandidate(meaning) if shape.n > 4 else None


def _are_bits(rows: Rows) -> bool:
    """Tell whether the first columns hold only 0 and 1, apart from labels and totals."""
    body = [matrix.entries_of(cells) for _, cells in rows.head[len(rows.head) > 2 :]]
    if len(body) > 1 and all(len(cells) > 2 and set(cells) <= {"0", "1"} for cells in body):
        return True
    body = body[:-1] if len(body) > 3 else body
    return (
        len(body) > 2
        and all(len(cells) > 3 and set(cells[1:4]) <= {"0", "1"} for cells in body)
        and any({"0", "1"} <= {cells[j] for cells in body} for j in (2, 3))
    )


def _are_crossed(rows: Rows) -> bool:
    """Tell whether the words that head the columns also label rows of entries."""
    for start, (_, above) in enumerate(rows.head[:TOP]):
        words = {cell for cell in above if matrix.value_of(cell) is None}
        body = [cells for _, cells in rows.head[start + 1 : start + 1 + TOP]]
        labels = [words.intersection(cells) for cells in body] if len(words) > 2 else []
        if len(set().union(*labels)) > 2 and all(len(found) < 2 for found in labels):
            return all(sum(map(is_number, cells)) > max(2, len(cells) // 2) for cells in body)
    return False


def _adjacency_list(rows: Rows) -> FormatCandidate | None:
    """Return a candidate if the rows may be adjacency lists.

    A colon makes it sure, and so do lists that name every edge at both its ends.
    """
    meaning = "each line is a vertex and its neighbours"
    body = [cells for _, cells in rows.head[adjacency_list.top_rows(rows) :]]
    heads = {cells[0] for cells in body}
    if isinstance(rows.dialect, Lists):
        sorts = {is_measure(cell) for cells in body for cell in cells}  # `Rooms: 4` is a setting
        pairs = max(map(len, body), default=0) < 3 and len(sorts) == 1
        linked = any(not heads.isdisjoint(cells[1:]) for cells in body)
        return FormatCandidate(meaning, sure=linked or len(body) < 2 or pairs)
    if adjacency_list.packing(rows) and len(heads) == len(body):
        return FormatCandidate(
            meaning,
            sure=any(
                adjacency_list.is_header(c) for _, c in rows.head[: adjacency_list.top_rows(rows)]
            ),
            strong=True,
        )
    widths = set(map(len, body))
    if not (rows.more_names or adjacency_list.has_counts(rows)) or (
        len(heads) < len(body) and len(widths) == 1
    ):
        return None
    mutual = adjacency_list.are_mutual(body, rows.whole)
    if isinstance(rows.dialect, Arrows):
        if rows.dialect.chained:
            linked_lists = len(heads) == len(body) > 1 and "--" not in rows.text[: 2**16]
            return FormatCandidate(meaning) if linked_lists else None
        return FormatCandidate(
            meaning, sure=mutual or (len(widths) > 1 and len(heads) == len(body))
        )
    return FormatCandidate(meaning, sure=mutual and widths != {3})


def _sets(rows: Rows) -> FormatCandidate | None:
    """Return a candidate if the rows may be sets. Any rows could be, so it is never sure."""
    if isinstance(rows.dialect, Lists):
        return FormatCandidate("the names after each colon must all differ")
    possible = isinstance(rows.dialect, Separated) and rows.more_names
    return FormatCandidate("the names on each line must all differ") if possible else None


def _sif(rows: Rows) -> FormatCandidate | None:
    """Return a candidate if the second column holds a few words that occur nowhere else."""
    body = [cells for _, cells in rows.head[rows.titles :] if len(cells) > 1]
    if not isinstance(rows.dialect, Separated) or rows.dialect.mark not in " \t":
        return None
    if min(map(len, body), default=0) < 3:
        return None
    nodes, kinds = ({cells[j] for cells in body} for j in (0, 1))
    targets = {cell for cells in body for cell in cells[2:]}
    if 2 * len(kinds) > len(targets) or kinds & (nodes | targets) or any(map(is_measure, kinds)):
        return None
    alike = any(map(is_measure, nodes)) == any(map(is_measure, targets))
    if not alike or (len(kinds) > 3 and nodes.isdisjoint(targets)):
        return None
    return FormatCandidate("each line is a node, an interaction and its targets")


def _groups(rows: Rows) -> FormatCandidate | None:
    """Return a candidate if the rows may be groups and their members.

    Groups are read only at the user's request. A candidate that is not strong is offered only
    beside other readings.
    """
    if not isinstance(rows.dialect, Separated) or rows.file.columns or len(rows.head) < 2:
        return None
    head, tables = [cells for _, cells in rows.head], layouts(rows)
    header = tables[0].header or []
    if known_pairs(header) and len(tables) == 1:
        return None
    tail, end = tables[-1 if known_pairs(header) else 0].ends
    return _ticks(head) or _members(header, head[tables[0].start :], tail, end)


def _ticks(head: list[list[str]]) -> FormatCandidate | None:
    """Return a candidate if ticks stand under one set of names and beside another."""
    top = next((i for i, row in enumerate(head[:TOP]) if len(row) > 2), 0)
    above, *body = [row for row in head[top:] if not TOTAL.fullmatch(row[0])] or head
    width = len(above) - bool(TOTAL.fullmatch(above[-1]))
    labelled = width > 2 and len(body) > 1 and not all(map(is_tick, above[1:]))
    ticked = labelled and all(is_tick(cell) for row in body for cell in row[1:width])
    if ticked and {row[0] for row in body}.isdisjoint(above):
        return FormatCandidate(
            "it is a table of ticks", sure=heading(above[0]).is_thing, strong=True
        )
    return None


def _members(
    header: list[str], body: list[list[str]], tail: int, end: int
) -> FormatCandidate | None:
    """Return a candidate if members run across a row, or are listed in a cell."""
    columns = [{row[j] for row in body if row[j:]} - {""} for j in range(max(tail, end) + 20)]
    words = [{cell for cell in column if not is_measure(cell)} for column in columns]
    apart = not any(columns[0] & column for column in columns[1:])
    stems = [heading(title).stem for title in header]
    series = any(name and stems.count(name) > 2 for name in stems[end : end + 1])
    third = any(later & (words[tail] | words[end]) for later in words[end + 1 :])
    distinct = all(len(set(row) - {""}) == len(row) - row.count("") for row in body)
    if tail and (series or (apart and third and distinct)):
        return FormatCandidate("each row is a group and its members", strong=True)
    shared = 10 * len(words[tail] & words[end]) > min(len(words[tail]), len(words[end]))
    if not (shared or (header[max(tail, end) :] and _one_kind(header, tail, end))):
        loops = any(row[tail : tail + 1] == row[end : end + 1] != [] for row in body)
        if kinds := _two_kinds(header, tail, end, loops and all(header) and not words[end]):
            return FormatCandidate(
                f"{kinds[0]!r} and {kinds[-1]!r} are two kinds of thing", strong=True
            )
        lists = [re.split(r" ?[,;|] ?", cell) for cell in words[end] if cell[0] not in "({"]
        items = [item for members in lists for item in members]
        if apart and set(map(len, lists)) - {2} and len(set(items)) < len(items):
            return FormatCandidate("a cell lists the members of a group", strong=True)
    first = (apart and words[0]) or (tail and header and heading(header[0]).is_thing)
    return FormatCandidate("the first column names groups") if first and len(body) > 2 else None


def _one_kind(header: list[str], tail: int, end: int) -> bool:
    """Tell whether two columns are headed alike, or one by its relation to the other."""
    a, b = heading(header[tail]).stem, heading(header[end]).stem
    alike = b in (a, f"co{a}", f"co {a}") or header.count(header[tail]) > 1
    return alike or bool(RELATION.search(f"{a} {b}"))


def _two_kinds(header: list[str], tail: int, end: int, loops: bool) -> list[str]:
    """Return the headers that name different kinds of thing.

    Any headers will do if a row `loops`, as when both columns count from 1.
    """
    kinds = {heading(title).stem: title for title in header[:50] if heading(title).is_thing}
    if len(kinds) > 1:
        return list(kinds.values())
    ends = [header[j] for j in (tail, end) if j < len(header)]
    named = any(heading(x).is_thing for x in ends) or all(heading(x).is_id for x in ends)
    return ends if (named or loops) and len(ends) == 2 else []


RULES: dict[str, Callable[[Rows], FormatCandidate | None]] = {
    "counted": _counted,
    "metis": _metis,
    "matrix": _matrix,
    "adjacency-list": _adjacency_list,
    "sets": _sets,
    "sif": _sif,
    "groups": _groups,
}


def find_candidates(rows: Rows) -> dict[str, FormatCandidate]:
    """Return the formats that the rows may be in, by name.

    Only two formats have lines like `1: 2 5`.
    """
    names = ("adjacency-list", "sets") if isinstance(rows.dialect, Lists) else RULES
    return {name: found for name in names if (found := RULES[name](rows))}


def map_format(rows: Rows) -> str | None:
    """Return "gal" or "gwt" if the rows are laid out as such a map, even under an odd header."""
    if gwt.declares(rows.text[: 2**16]):
        return "gwt"
    try:
        records = list(islice(gal.records(rows.after(1), rows.file), len(rows.head)))
    except InputError:
        return None
    areas, others = {area for _, area, _ in records}, {x for *_, near in records for x in near}
    closed = not rows.whole or others <= areas or len({len(row) for _, row in rows.head}) > 3
    fit = len(areas) == len(records) > 2 and others and closed
    return "gal" if fit and len(rows.head[0][1]) != 2 else None


def section(rows: Rows) -> str | None:
    """Return the line that opens a section, such as `[Rooms]`, which no edge list has."""
    sections = (row for row in rows.head[1:] if _SECTION.fullmatch(" ".join(row[1])))
    return next((f"line {line} opens a section, {cells[0]}" for line, cells in sections), None)
