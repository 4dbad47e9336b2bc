"""The pairs of columns that the data would make groups and members, whatever the header says."""

from itertools import permutations

import numpy as np

from fdcuts_cli.inputs.formats.groups.evidence import Evidence
from fdcuts_cli.inputs.formats.groups.named import Named, Side
from fdcuts_cli.inputs.formats.groups.suggested import sharing
from fdcuts_cli.inputs.tables import lists
from fdcuts_cli.inputs.tables.table import Table

_MOST_COLUMNS = 12


def is_headed(table: Table, side: Side) -> bool:
    """Tell whether the header calls a side groups or members."""
    return bool(side.columns) and table.headings[side.columns[0]].kind in ("group", "member")


def is_long(shape: Named) -> bool:
    """Tell whether each row holds one group and one member."""
    return bool(shape.groups.columns) and not (shape.groups.many or shape.members.many)


def explained(seen: Evidence, shape: Named) -> int:
    """Return how many different rows a long reading sees, or 0 if it has no edges."""
    _, groups, _, pairs = seen.counts(shape.groups.columns, shape.members.columns)
    return pairs * (pairs > groups)


def rivals(seen: Evidence, shape: Named) -> list[Named]:
    """Return the long readings that account for the rows better than this one.

    A side that the header names is kept, unless the groups then hardly have two members.
    """
    table = seen.table
    if not is_long(shape) or len(columns := _columns(seen)) < 2 or {*columns} <= {*shape.used}:
        return []
    _, groups, _, pairs = seen.counts(shape.groups.columns, shape.members.columns)
    idle = pairs <= 1.3 * groups
    loose = [side for side in (shape.groups, shape.members) if not is_headed(table, side)]
    if not (loose or idle):
        return []
    heads = [table.headings[j] for side in loose for j in side.columns]
    guessed = any(head.kind == "unknown" and not head.has_id for head in heads)
    found = []
    for pair in _pairs(seen, columns, shape):
        size, new = explained(seen, pair), set(pair.used) - set(shape.used)
        named = guessed and new and not any(seen.all_match((j,), r"[\d.,]+|..?") for j in new)
        better = size > pairs or (size == pairs and named) or (idle and loose and size > pairs / 2)
        if (better and _keeps(table, shape, pair)) or (idle and size > 1.3 * pairs):
            found.append(pair)
    return found


def others(seen: Evidence, shape: Named) -> list[Named]:
    """Return the readings to offer as well, once the user has to be asked about this one."""
    table = seen.table
    every = _pairs(seen, _columns(seen), shape)
    pairs = [pair for pair in every if _keeps(table, shape, pair)]
    best = max((explained(seen, pair) for pair in pairs), default=0)
    found = [pair for pair in pairs if 10 * explained(seen, pair) >= 9 * best]
    if not (is_headed(table, shape.groups) and is_headed(table, shape.members)):
        found += [way for pair in every[:1] for way in (pair, pair.swapped())]
    free = [j for j in range(min(table.width, 50)) if table.headings[j].kind != "detail"]
    listed = [(j,) for j in free if _holds_lists(seen.sample((j,)))]
    for members in filter(None, [*listed, sharing(table, free)]):
        rest = [j for j in free if j not in members and table.filled[j]]
        for j in sorted(rest, key=lambda j: -seen.counts((j,), (j,))[1])[:2]:
            wide = Named(Side((j,)), Side(members))
            found[:0] = [wide, wide.swapped()][: 2 - is_headed(table, wide.groups)]
    return found


def _holds_lists(cells: list[str]) -> bool:
    mark = lists.list_mark(cells)
    return bool(mark) and mark in lists.MARKS and lists.parts_recur(cells, mark)


def _keeps(table: Table, shape: Named, pair: Named) -> bool:
    sides = (shape.groups, pair.groups), (shape.members, pair.members)
    return all(old.columns == new.columns or not is_headed(table, old) for old, new in sides)


def _columns(seen: Evidence) -> list[int]:
    """Return the columns that may be a side of a long table: no details, dates or row numbers."""
    table = seen.table
    return [
        j
        for j in np.flatnonzero(table.filled)[:50].tolist()
        if table.headings[j].kind != "detail" or table.headings[j].has_id
        if table.repeats(j) and len(seen.sample((j,))) > 1 and not seen.are_dates(j)
    ][:_MOST_COLUMNS]


def _pairs(seen: Evidence, columns: list[int], shape: Named) -> list[Named]:
    """Return the pairs of columns in which neither determines the other.

    Of two columns that are one to one, only one is used.
    """
    kept: list[int] = []
    for j in sorted(columns, key=lambda j: (j not in shape.used, not seen.are_codes((j,)))):
        if j in shape.used or all(len(set(seen.counts((i,), (j,))[1:])) > 1 for i in kept):
            kept.append(j)
    found = []
    for g, m in permutations(kept, 2):
        _, groups, members, pairs = seen.counts((g,), (m,))
        if pairs > max(groups, members):
            found.append((-pairs, -groups, g, m))
    return [Named(Side((g,)), Side((m,))) for *_, g, m in sorted(found)]
