"""Edge lists and tables: each row holds two names, and any other columns."""

import re
from array import array
from itertools import pairwise

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.plain.columns import Layout, layouts
from fdcuts_cli.inputs.formats.plain.gaps import Gaps
from fdcuts_cli.inputs.formats.plain.unread import sample, yes_or_no
from fdcuts_cli.inputs.formats.plain.weights import answer, weight, weight_column
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.tables.cell_words import TOTAL
from fdcuts_cli.inputs.tables.cells import error_in, is_number, kin, whole_numbers
from fdcuts_cli.inputs.tables.columns import left_out, note_unread
from fdcuts_cli.inputs.tables.dialect import Arrows
from fdcuts_cli.inputs.tables.header_words import ID, INDEX, heading, key, twin_pairs
from fdcuts_cli.inputs.tables.names import Names
from fdcuts_cli.inputs.tables.rows import Rows, shown

_MARKED_PAIR = re.compile(r"(?m)^([#%](\w++))[ \t,;]++([^\W\d]\w*+)$")
_SNAP_COUNTS = re.compile(r"(?m)^# Nodes: \d++,? Edges: (\d{1,12})\b")


def read(text: str, file: Context) -> Graph:
    """Read the first layout. `by_content` has made sure that any other gives the same graph."""
    rows, names = Rows(text, file), Names(file)
    weights = None
    if isinstance(rows.dialect, Arrows) and rows.dialect.chained:
        _read_chains(rows, names)
    else:
        layout = layouts(rows)[0]
        _check_shape(rows, layout)
        _describe_top(rows, layout)
        weights = _read_pairs(rows, layout, names)
        _warn_of_two_sides(names)
        _warn_of_marked_rows(rows, names)
    if not names.ends:
        raise file.no_rows()
    listed = len(names.ends) // 2
    if (counts := _SNAP_COUNTS.search(text, 0, 4096)) and int(counts[1]) not in (
        listed,
        2 * listed,
    ):
        file.check_count(max(int(counts[1]), listed), listed)  # each may be listed twice
    return names.graph(weights)


def _check_shape(rows: Rows, layout: Layout) -> None:
    """Refuse one or two long rows, which are likelier a whole graph in another layout."""
    body = [cells for _, cells in rows.head[layout.start :]]
    if rows.file.chosen or rows.file.columns or layout.header or not 0 < len(body) < 3:
        return
    cells = [cell for row in body for cell in row]
    if whole_numbers(cells):
        long = len(body[0]) > 4
    else:
        long = len(body) == 1 and len(cells) > (2 if len(set(map(kin, cells))) == 1 else 4)
    if long:
        raise rows.file.error(
            f"a row has {len(body[0]):,} cells, and an edge list has one edge to a row; if the "
            "edge is in the first two, use --input-format edge-list",
            rows.head[layout.start][0],
        )


def weights_of(rows: Rows, layout: Layout) -> int | None:
    """Return the column that holds numbers as weights, if there is one."""
    body = [cells for _, cells in rows.head[layout.start :]]
    return weight_column(body, layout.titles(rows), layout.ends, rows.file)


def _read_pairs(rows: Rows, layout: Layout, names: Names) -> "array[float] | None":
    """Gather the edges, and return their weights if a column holds them."""
    file, header, (tail, head) = rows.file, layout.header, layout.ends
    index, add, needed = names.index, names.ends.append, max(layout.ends) + 1
    numbering = bool(header and (INDEX.fullmatch(key(header[0])) or ID.fullmatch(key(header[0]))))
    plain = 2 + (0 not in layout.ends and (numbering or not header))
    others = [j for j in range(numbering, len(header or ()) + 1) if j not in layout.ends]
    weights = 0  # under a header, other columns count as weights only if they hold numbers
    column, weigh = weights_of(rows, layout), weight
    if file.min_weight is not None and (said := yes_or_no(rows, layout)) is not None:
        column, weigh = (said, answer) if column in (None, said) else (column, weight)
    gaps, values, line, cells = Gaps(rows, layout, names), array("d"), 0, [""]
    for line, cells in rows.after(layout.start):
        whole = len(cells) >= needed and cells[tail] and cells[head]
        if not (whole or gaps.mend(cells, line)):
            continue
        if cells == header:
            raise file.error("the column names come again", line)
        if len(cells) > plain and cells[plain:] != ["{}"]:
            weights += not header or any(is_number(cells[j]) for j in others if j < len(cells))
        add(index[cells[tail]])
        add(index[cells[head]])
        if column is not None:
            values.append(weigh(cells, column, file, line))
        if not line & 4095:
            names.check_size()
    gaps.account()
    _refuse_errors(rows, layout, names)
    file.dropped["weight"] += weights
    if TOTAL.fullmatch(cells[0]) and names.ends.count(index.get(cells[0], -1)) == 1:
        file.warnings.append(f"line {line} is read as an edge; if it is a row of totals, remove it")
    if any(name[:2] in ("{}", "{'") and (name == "{}" or ":" in name) for name in index):
        raise file.error(
            "attributes in braces stand in place of a vertex; if this is networkx's multiline "
            "adjacency list, save it with write_adjlist"
        )
    if names.ends:
        table, used = sample(rows, layout), [*layout.ends]
        used += [column] if column is not None and file.min_weight is not None else []
        used += [j for j in left_out(table, used)[:1] if table.values([j]) == ["{}"]]
        note_unread(table, used)
    return None if column is None else values


def _refuse_errors(rows: Rows, layout: Layout, names: Names) -> None:
    """Give the line of a spreadsheet's error value, if one was taken for a name."""
    if any(name[0] == "#" and error_in(name) for name in names.index):
        for line, cells in rows.after(layout.start):
            for j in layout.ends:
                if j < len(cells) and (problem := error_in(cells[j])):
                    raise rows.file.error(problem, line)


def _warn_of_two_sides(names: Names) -> None:
    """Warn if the two columns may be groups and members.

    Columns that share no name may be groups and members, unless they make a star or matching.
    """
    tails, heads = (np.bincount(np.frombuffer(names.ends, np.intc)[j::2]) for j in (0, 1))
    sides = np.count_nonzero(tails), np.count_nonzero(heads)
    shared = (tails[: len(heads)] * heads[: len(tails)]).any()
    apart = not shared and sum(sides) < len(names.ends) and min(sides) > 1
    if apart and not names.file.chosen:
        names.file.warnings.append(
            "the two columns share no name, so 2 colours suffice; if one holds groups and the "
            "other their members, use --input-format groups"
        )


def _warn_of_marked_rows(rows: Rows, names: Names) -> None:
    """Warn of the comment lines that may be edges.

    `%rax t1` may be an edge though no other row shows it. `#a b` is one struck out.
    """
    for match in _MARKED_PAIR.finditer(rows.text, 0, 2**16):
        if match[3] in names.index and not (match[1] in names.index or match[2] in names.index):
            line = rows.text.count("\n", 0, match.start()) + 1
            rows.file.warnings.append(
                f"line {line} is read as a comment; if {match[1]} is a vertex, put it in quotes"
            )
            return


def _read_chains(rows: Rows, names: Names) -> None:
    for line, cells in rows:
        if len(cells) < 2 or not all(cells):
            raise rows.file.error(
                f"expected names with arrows between, found {shown(cells)!r}", line
            )
        for tail, head in pairwise(cells):
            names.join(tail, [head])


def _describe_top(rows: Rows, layout: Layout) -> None:
    file = rows.file
    rows.note_titles(layout.start - bool(layout.header))
    if layout.header:
        line = rows.head[layout.start - 1][0]
        file.notes.append(
            f"line {line} is read as the column names ({', '.join(layout.header)[:200]})"
        )
    below = rows.head[layout.start :]
    if not below:
        return
    if not layout.sure and layout.start > 1 and len(rows.head[0][1]) == len(below[0][1]):
        file.warnings.append(f"{shown(rows.head[0][1])!r} is read as a title, and not as an edge")
    first = below[0][1]
    unused = len(below) > 1 and all(set(first[:2]).isdisjoint(cells) for _, cells in below[1:])
    titles = twin_pairs(first) or all(heading(cell).thing for cell in first[:2])
    if file.chosen and not layout.header and unused and rows.whole and titles:
        file.warnings.append(
            f"{shown(first)!r} is read as an edge; if it is a header, name it with --columns"
        )


FORMAT = Format("edge-list", ("edges", "edgelist", "el", "ncol"), read)
