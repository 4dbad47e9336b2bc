"""The readings that a table's header suggests, or else the order of its columns."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

from fdcuts_cli.inputs.formats.groups.named import Named, Side
from fdcuts_cli.inputs.formats.groups.ticks import Ticks, tick_columns
from fdcuts_cli.inputs.tables.cell_words import BLANK, MISSING, is_tick
from fdcuts_cli.inputs.tables.cells import is_measure, kin
from fdcuts_cli.inputs.tables.header_words import Kind, key
from fdcuts_cli.inputs.tables.table import Table


def suggested(table: Table) -> tuple[list[Named | Ticks], bool]:
    """Return the readings, and whether they only assume that the groups come first."""
    groups, members = _sides(table, "group"), _sides(table, "member")
    found: list[Named | Ticks] = []
    ticks = tick_columns(table)
    if sum(table.filled[ticks] > 0) > 1:
        ticked, assumed = tick_reading(table, ticks)
        groups, members = ([s for s in x if s.columns[0] not in ticks] for x in (groups, members))
        if not (groups and members):
            return [ticked], assumed
        found.append(ticked)
    if not (groups and members) and _may_be_marks(table, marked := tick_columns(table, True)):
        found.append(replace(tick_reading(table, marked)[0], filled=True))
    _check_both_sides(table)
    assumed = not groups and not members and not _sides(table, "person")
    return [*found, *(_by_place(table) if assumed else _by_header(table, groups, members))], assumed


def _may_be_marks(table: Table, columns: list[int]) -> bool:
    """Tell whether columns under unknown words hold grades or counts, and so may be the members."""
    columns = [j for j in columns if table.title(j) and table.headings[j].kind == "unknown"]
    words = table.test(lambda x: len(x) > 2 and not is_measure(x), table.cells(columns)[1]).sum()
    return len(columns) > 1 and bool(3 * words < table.filled[columns].sum())


def _check_both_sides(table: Table) -> None:
    for kind in "group", "member":
        columns = [j for j, head in enumerate(table.headings) if head.kind == kind and head.plain]
        if columns and not table.filled[columns].any():
            raise table.file.error(f"the column {table.name(columns[0])} is empty")
    if table.width == 1 and table.headings[0].kind == "group":
        raise table.file.error(f"there is no column of members beside {table.name(0)}")


def _sides(table: Table, kind: Kind) -> list[Side]:
    """Return the columns for each thing of this kind that the header names."""
    things: dict[str, list[int]] = {}
    for j, head in enumerate(table.headings):
        if head.kind == kind and (table.filled[j] or head.numbered):
            things.setdefault(head.thing * (kind != "person" or head.rank < 2), []).append(j)
    sides = []
    for columns in things.values():
        if not any(table.headings[j].numbered for j in columns):
            columns = [j for j in columns if table.headings[j].plain] or columns
        several = [table.headings[j].numbered for j in columns]
        best = min(table.headings[j].rank for j in columns)
        if not any(several) or len({table.headings[j].rank for j in columns if j}) > 1 > best:
            columns = [j for j in columns if table.headings[j].rank == best]
        if any(several) or len({key(table.title(j)) for j in columns}) == 1:
            sides.append(Side(tuple(columns)))
        elif best == 2 and kind != "member":
            sides.append(Side(tuple(columns), joined=True))
        else:
            sides += [Side((j,)) for j in columns]
    return sides


def tick_reading(table: Table, columns: list[int]) -> tuple[Ticks, bool]:
    """Return the reading of a table of ticks, and whether its direction is only assumed.

    A header over the labels says what the rows are, and those over the ticks the columns.
    """
    kinds: tuple[Kind, ...] = "group", "member", "person"
    for kind in kinds:
        for side in _sides(table, kind):
            if side.columns[0] not in columns and not table.headings[side.columns[0]].numbered:
                if kind == "person" and 0 not in (*columns, *side.columns) and not table.repeats(0):
                    side = Side((0,))
                return Ticks(tuple(columns), side, kind == "member"), kind == "person"
    labels = Side((0,) if columns[0] and table.filled[0] else ())
    above = {table.headings[j].kind for j in columns}
    return Ticks(tuple(columns), labels, above == {"group"}), above not in ({"group"}, {"member"})


def _by_header(table: Table, groups: list[Side], members: list[Side]) -> list[Named]:
    """Return the readings of a table whose header names its groups or its members.

    What the header does not name is looked for in the columns that it leaves unexplained.
    """
    free = [
        j for j, head in enumerate(table.headings) if head.kind == "unknown" and table.filled[j]
    ]
    free = [j for j in free if j or table.title(0) or table.repeats(0) or not table.header]
    persons = _sides(table, "person")
    if groups and members:
        taken = {j for side in members for j in side.columns}
        loose = [j for j, h in enumerate(table.headings) if h.kind == "member" and not h.plain]
        free = sorted({*free, *loose} - taken)
        if len(taken) > len(members[0].columns):
            members = [*members, Side(tuple(sorted(taken)))]
        return [way for g in groups for m in members for way in widened(table, Named(g, m), free)]
    if members:
        found = []
        for side in members:
            before = [Side((j,)) for j in free if j < side.columns[0]] + persons
            after = [Side((j,)) for j in free if not _alike(table, side.columns, [j])]
            rivals = [other for other in members if other != side]
            things = [
                Side((j,))
                for j, h in enumerate(table.headings)
                if h.kind == "detail" and h.is_thing and table.filled[j]
            ]
            for group in before or after[:4] or rivals or [*things, Side(())]:
                found += widened(
                    table, Named(group, side), [j for j in free if j > side.columns[0]]
                )
        return found
    groups = groups or persons
    if not free:
        pairs = permutations(groups + [p for p in persons if p not in groups], 2)
        return [Named(*pair) for pair in pairs] or _by_place(table)
    found = []
    for group in groups:
        if len(free) == 1 or _is_wide(table, group, free):
            found.append(Named(group, Side(tuple(free))))
        else:
            spread = Named(group, Side(sharing(table, free) or tuple(free)))
            found += [*(Named(group, Side((j,))) for j in free[:4]), spread]
    return found


def widened(table: Table, reading: Named, free: list[int]) -> list[Named]:
    """Return the readings that also take names from the `free` columns.

    Further columns hold more names if they run on from the header, and may if they are alike.
    """
    turned = reading.groups.columns[-1:] > reading.members.columns[-1:]
    one, last = (reading.members, reading.groups) if turned else (reading.groups, reading.members)
    free = [j for j in free if j > last.columns[0] and j not in one.columns]
    bare = [j for j in free if not table.title(j)]
    more = bare + [j for j in free[:100] if table.title(j) and _alike(table, last.columns, [j])]
    if not more or last.joined:
        return [reading]
    wide = Named(one, Side(tuple(sorted([*last.columns, *more]))))
    head = table.headings[last.columns[-1]]
    runs_on = more == bare and bare[0] == last.columns[-1] + 1
    sure = runs_on and (head.plural or head.numbered or _is_wide(table, one, wide.members.columns))
    return [*[reading] * (not sure), wide.swapped() if turned else wide]


def _by_place(table: Table) -> list[Named]:
    """Return the readings of a table with no known heading, judging by the order of columns.

    The likeliest has the groups in the first column, and their members after it.
    """
    first, *later = [j for j in range(table.width) if table.filled[j]]
    if not later:
        return [Named(Side(()), Side((first,)))]
    if len(later) > 1 and table.header and not table.title(first) and not table.repeats(first):
        first, *later = later if not _is_wide(table, Side((first,)), later) else [first, *later]
    group = Side((first,))
    spread = Named(group, Side(tuple(later)))
    every = Named(Side(()), Side((first, *later)))
    if len(later) == 1 or _is_wide(table, group, later):
        shared = set(table.values([first])).intersection(table.values(later))
        names = any(not is_measure(name) and not is_tick(name) for name in shared)
        return [spread, every] if names else [spread]
    pairs = [(first, j) for j in later[:3]] + [(later[0], later[1])]
    return [*(Named(Side((g,)), Side((m,))) for g, m in pairs), spread, every]


def sharing(table: Table, columns: Sequence[int]) -> tuple[int, ...]:
    """Return the largest set of these columns that draw on the same names, if two or more do."""
    sets: list[tuple[list[int], set[str]]] = []
    for j in columns[:50]:
        names = {name for name in table.values([j]) if not is_tick(name)}
        met = [one for one in sets if 3 * len(names & one[1]) > min(len(names), len(one[1]))]
        sets = [one for one in sets if one not in met]
        sets.append(([j, *(i for one in met for i in one[0])], names.union(*(n for _, n in met))))
    largest = max((found for found, _ in sets), key=len, default=[])
    return tuple(sorted(largest)) if len(largest) > 1 else ()


def _is_wide(table: Table, group: Side, columns: Sequence[int]) -> bool:
    """Tell whether each group has one row, and these columns hold names of one kind."""
    if not group.joined and any(map(table.repeats, group.columns)):
        return False
    columns = columns[:50]
    full = [j for j in columns if table.filled[j] == table.filled[columns[0]]]
    doubted = [j for j in columns[1:] if j in full or table.title(j)]
    return all(_alike(table, [i for i in columns if i != j], [j]) for j in doubted) and (
        len(full) < 2 or _alike(table, columns[:1], columns[1:])
    )


def _alike(table: Table, these: Sequence[int], those: Sequence[int]) -> bool:
    """Tell whether two sets of columns share a name, or a series such as C1, C2, ..."""
    a, b = (
        {
            name if is_measure(name) or len(name) == 1 else kin(name)
            for name in table.values(columns)
            if name not in BLANK and name.casefold() not in MISSING
        }
        for columns in (these, those)
    )
    return not a.isdisjoint(b)
