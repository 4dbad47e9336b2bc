"""Finds the columns that may tell apart the groups or members that share a name."""

from collections.abc import Iterator, Sequence

import numpy as np

from fdcuts_cli.inputs.formats.groups.evidence import Evidence, distinct
from fdcuts_cli.inputs.formats.groups.named import Side, entries
from fdcuts_cli.inputs.tables import lists
from fdcuts_cli.inputs.tables.columns import is_function

_SMALL_NUMBER = r"\d{1,4}[A-Z]?"


def finer_sides(
    seen: Evidence, side: Side, other: Side, spare: Sequence[int], groups: bool
) -> list[Side]:
    """Return the sides that may be meant in place of `side`, made from the `spare` columns.

    One of them may be the id of which `side` holds the names, or the rest of each name.
    `groups` says whether `side` holds the groups.
    """
    if not side.columns or not spare:
        return []
    if side.many:
        return [] if _is_id(seen, side) else list(_parallel(seen, side, spare))
    if other.many and not seen.split(side.columns, side.columns)[1]:
        spare = [j for j in spare if _fills_gaps(seen, side, j)]  # no name stands twice
    ids = [j for j in spare if _may_be_id(seen, side, other, j, groups)]
    found = [Side((j,)) for j in ids]
    parts = [j for j in ids if seen.table.filled[j] < seen.table.filled[side.columns[0]]]
    if not any(_confirms(seen, side, j) for j in spare):
        parts += [j for j in spare if j not in ids and _may_be_part(seen, side, other, j, groups)]
    joins = [[j] for j in parts] + [parts] * (len(parts) > 1)
    return found + [Side(tuple(sorted({*side.columns, *more})), joined=True) for more in joins]


def may_be_namesakes(seen: Evidence, side: Side) -> bool:
    """Tell whether a side is headed as a name, and holds one name on several rows."""
    if not side.columns or side.many or seen.table.headings[side.columns[0]].rank < 2:
        return False
    return seen.split(side.columns, side.columns)[1] > 0


def _is_id(seen: Evidence, side: Side) -> bool:
    """Tell whether both the heading and the cells of a side show it to be an id.

    A roll number or 101 may be unique only in its class.
    """
    head = seen.table.headings[side.columns[0]]
    known = (head.kind != "unknown" and head.rank < 2) or head.has_id
    return known and seen.are_codes(side.columns) and not _is_local(seen, side.columns)


def _is_local(seen: Evidence, columns: tuple[int, ...]) -> bool:
    head = seen.table.headings[columns[0]]
    return head.is_number and seen.all_match(columns, _SMALL_NUMBER)


def _fills_gaps(seen: Evidence, side: Side, j: int) -> bool:
    return seen.counts(side.columns, (j,))[0] < int(seen.table.filled[j])


def _confirms(seen: Evidence, side: Side, j: int) -> bool:
    """Tell whether a column is a whole id, which is enough to tell namesakes apart."""
    rows, _, ids, pairs = seen.counts(side.columns, (j,))
    whole = rows == np.count_nonzero(seen.keys(side.columns))
    return whole and ids == pairs < rows and _looks_like_id(seen, j)


def _looks_like_id(seen: Evidence, j: int) -> bool:
    head = seen.table.headings[j]
    coded = head.kind != "detail" and seen.are_codes((j,)) and seen.all_match((j,), r"\S{4,}")
    return (head.has_id or coded) and not seen.are_dates(j)


def _may_be_id(seen: Evidence, side: Side, other: Side, j: int, groups: bool) -> bool:
    """Tell whether a column determines the side, typos aside, and is not one to one with it.

    A row number determines everything, and so may a grade in a small table. So the column must
    repeat as an id would, or be spelt as one.
    """
    head, is_id = seen.table.headings[j], _is_id(seen, side)
    if (is_id and (head.kind == "detail" or not groups)) or seen.are_dates(j):
        return False
    rows, names, ids, pairs = seen.counts(side.columns, (j,))
    slips, repeats, spelt = pairs - ids, rows - ids, _looks_like_id(seen, j)
    if not rows or 4 * slips > ids or 3 * slips > repeats:
        return False
    if pairs == names:
        gaps = _fills_gaps(seen, side, j) and (repeats or other.many or head.has_id)
        return bool(not is_id and spelt and (gaps or (slips and head.has_id)))
    split = seen.split(side.columns, (j,))[0]
    most, plain = 2 * split > max(names, 2), 2 * repeats >= ids and not slips
    if is_id:
        return most and (plain or (other.many and spelt and not seen.counts_rows(j)))
    titled = seen.table.headings[side.columns[0]].rank == 2
    if head.kind == "detail":
        return (groups and plain) or (spelt and (groups or titled) and (plain or other.many))
    if other.many:
        return True
    if not repeats:
        ours = titled or " " not in head.stem  # `Code`, but not `enrolment_id`
        return spelt and ours and 10 * names > 7 * rows and not seen.counts_rows(j)
    return spelt or (plain and (groups or not most or seen.are_codes((j,))))


def _may_be_part(seen: Evidence, side: Side, other: Side, j: int, groups: bool) -> bool:
    """Tell whether a column splits the side's names, and is about them and not about each row.

    A programme stays the same over a student's rows, a room over a course's, and a grade over
    neither.
    """
    head, own = seen.table.headings[j], side.columns
    if head.kind == "detail" and not head.is_trait and not (groups and _is_local(seen, own)):
        return False
    is_name = head.kind == "person" or (head.rank == 2 and (head.kind == "group") == groups)
    numbered = j == own[-1] + 1 and not groups and _is_local(seen, (j,))
    if _is_id(seen, side) and not (is_name and groups):
        return False
    rows, names, values, pairs = seen.counts(own, (j,))
    if pairs == names:
        return False
    if not other.many and other.columns:
        changes = seen.changes(own, (j,))
        elsewhere = seen.changes(other.columns, (j,))
        steadier = elsewhere[0] * changes[1] < changes[0] * elsewhere[1]
        # A programme only leans towards some courses, and still tells namesakes apart.
        theirs = elsewhere[0] == 0 and elsewhere[1] >= 1 if groups else _steady(*elsewhere, 0.6)
        if steadier and theirs:
            return False
    split, recurring = seen.split(own, (j,))
    if _is_id(seen, side):
        return 2 * split > max(names, 2) and _steady(*seen.changes((j,), own), 0.6)
    if other.many or (numbered and not seen.counts_rows(j)):
        return True
    local = _is_local(seen, own) and (is_name or head.is_trait or j == own[0] - 1)
    if local and not groups:
        return values < rows
    likely = local or (head.is_trait and 2 * split <= recurring + 1)
    return values < rows and _steady(*seen.changes(own, (j,)), 0.75 if likely else 0.4)


def _steady(changes: int, by_chance: float, share: float) -> bool:
    """Tell whether the changes are a small share of chance's, or four deviations below it."""
    return changes <= max(share * by_chance, by_chance - 4 * by_chance**0.5)


def _parallel(seen: Evidence, side: Side, spare: Sequence[int]) -> Iterator[Side]:
    """List the lists, or the runs of columns, that give a finer name for each name on a side."""
    table = seen.table
    runs: dict[object, list[int]] = {}
    for j in spare:
        runs.setdefault(table.headings[j].stem if not side.mark else j, []).append(j)
    for columns in (tuple(run) for run in runs.values() if len(run) == len(side.columns)):
        if table.headings[columns[0]].kind == "detail":
            continue
        mark = lists.list_mark(table.values(columns)) if side.mark else ""
        rows, names, _ = entries(table, side, table.file.afresh())
        same_rows, ids, _ = entries(table, Side(columns, mark), table.file.afresh())
        aligned = np.array_equal(rows, same_rows) and is_function(ids + 1, names + 1)
        if aligned and distinct(ids) > distinct(names):
            yield Side(columns)
