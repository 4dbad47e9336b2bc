"""All-different sets: the vertices on one line must all differ.

It is the paper's own input, and that of the Toronto exam timetabling files, where a line holds one
student's exams. What stands before a colon names the set, and is no vertex.
"""

from array import array

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.tables.cells import all_numbers, kin
from fdcuts_cli.inputs.tables.dialect import Lists
from fdcuts_cli.inputs.tables.lines import ALL_DIFFERENT
from fdcuts_cli.inputs.tables.names import Names
from fdcuts_cli.inputs.tables.rows import Rows, shown


def read(text: str, file: Context) -> Graph:
    """Join every two names on a line. A name that is repeated there counts once."""
    rows, names = Rows(text, file, lists=True), Names(file)
    rows.note_titles(titles := 0 if isinstance(rows.dialect, Lists) else rows.titles)
    by_size: dict[int, array[int]] = {}
    pairs, lines, listed = 0, array("i"), array("i")
    for line, cells in rows.after(titles):
        if isinstance(rows.dialect, Lists) and not cells.pop(0):
            raise file.error(f"expected a name, a colon and a set, found {shown(cells)!r}", line)
        members = [names.index[cell] for cell in dict.fromkeys(cells) if cell]
        by_size.setdefault(len(members), array("i")).extend(members)
        if file.group_counts is not None:
            lines.extend([line] * len(members))
            listed.extend(members)
        pairs += len(members) * (len(members) - 1) // 2
        limits.check_size(file.where, len(names.index), pairs // 2)
    if not names.index:
        raise file.error("every set is empty, so there is no graph")
    if not titles and _may_be_header(rows):
        top = shown(rows.head[0][1])
        file.warnings.append(f"{top!r} is read as a set; if it is a heading, start it with #")
    for size, flat in by_size.items():
        if size > 1:
            sets = np.frombuffer(flat, np.intc).reshape(-1, size)
            names.ends.frombytes(sets[:, np.column_stack(np.triu_indices(size, 1))].tobytes())
    return names.graph(groups=(np.asarray(lines), np.asarray(listed)))


def _may_be_header(rows: Rows) -> bool:
    """Tell whether the first row is like no other, and is a series or stands apart."""
    first, *body = (cells for _, cells in rows.head)
    if not body or len(first) < 2 or all_numbers(first) or isinstance(rows.dialect, Lists):
        return False
    kinds = set(map(kin, first))
    unlike = kinds.isdisjoint(kin(cell) for cells in body for cell in cells)
    return unlike and (len(kinds) == 1 or (rows.gap_above(1) and not rows.gap_above(2)))


FORMAT = Format("sets", ("stu", "sets"), read, ALL_DIFFERENT.match)
