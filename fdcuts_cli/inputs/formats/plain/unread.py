"""The columns that an edge list leaves out, and those among them that could change its graph."""

from dataclasses import replace
from itertools import permutations

import numpy as np

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.plain.columns import Layout
from fdcuts_cli.inputs.formats.plain.ends import Pair
from fdcuts_cli.inputs.tables.cell_words import YES, folded, is_tick
from fdcuts_cli.inputs.tables.cells import error_in, is_number
from fdcuts_cli.inputs.tables.columns import is_function, left_out, row_keys
from fdcuts_cli.inputs.tables.header_words import MEASURE, key
from fdcuts_cli.inputs.tables.rows import Rows
from fdcuts_cli.inputs.tables.table import Table

_MOST_COLUMNS = 20


def sample(rows: Rows, layout: Layout) -> Table:
    """Return the first rows of an edge list as a table."""
    body = rows.head[layout.start :]
    return Table(layout.titles(rows), body, rows.file, "line", rows.margin, every_row=True)


def finer_ids(rows: Rows, layout: Layout) -> Layout | None:
    """Return the layout with other ends, if two more columns tell apart vertices of one name."""
    if not layout.header or len(layout.header) < 4 or layout.start == len(rows.head):
        return None
    table = sample(rows, layout)
    for ids in permutations(left_out(table, layout.ends)[:_MOST_COLUMNS], 2):
        if _surplus(table, (ids[0], ids[1]), layout.ends) is None:
            continue
        picked = (
            (line, [cells[j] if j < len(cells) else "" for j in (*ids, *layout.ends)])
            for line, cells in rows.after(layout.start)
        )
        whole = Table([], picked, Context(rows.file.where), "line", every_row=True)
        if _surplus(whole, (0, 1), (2, 3)):
            return replace(layout, ends=(ids[0], ids[1]))
    return None


def _surplus(table: Table, ids: Pair, ends: Pair) -> int | None:
    """Count how many more ids there are than names, or return None if they are no ids.

    An id determines its name, and recurs about as often. A time determines it by never recurring.
    """
    keys, names = (np.concatenate([row_keys(table, [j]) for j in pair]) for pair in (ids, ends))
    both = (keys > 0) & (names > 0)
    mentions, fine, coarse = int(both.sum()), *(len(np.unique(x[both])) for x in (keys, names))
    recur = 2 * (mentions - fine) >= mentions - coarse and 2 * mentions > np.count_nonzero(names)
    return fine - coarse if recur and is_function(keys, names) else None


def yes_or_no(rows: Rows, layout: Layout) -> int | None:
    """Return a column that says yes of some rows and no of others, as `adjacent` would.

    With no heading, numbers and single letters say nothing. Nor do weights that are 0 and 1.
    """
    if layout.start == len(rows.head):
        return None
    table = sample(rows, layout)
    for j in left_out(table, layout.ends)[:_MOST_COLUMNS]:
        values, title = [x for x in table.values([j]) if not error_in(x)], key(table.title(j))
        spelt = all(len(x) > 1 and not is_number(x) for x in values)
        if not (values and all(map(is_tick, values)) and (title or spelt)):
            continue
        if MEASURE.fullmatch(title) and not spelt:
            continue
        full = (cells for _, cells in rows.after(layout.start) if len(cells) > max(layout.ends))
        said = {cells[j] if j < len(cells) else "" for cells in full}
        answers = [x for x in said if not error_in(x)]
        if all(map(is_tick, answers)) and len({folded(x) in YES for x in said}) == 2:
            return j
    return None
