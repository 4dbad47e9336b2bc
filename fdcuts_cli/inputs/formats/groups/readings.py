"""Every reading of a table that its header and --columns leave open."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import permutations

from fdcuts_cli.inputs.formats.groups.named import Named, Side
from fdcuts_cli.inputs.formats.groups.ticks import Ticks, tick_columns
from fdcuts_cli.inputs.tables import lists
from fdcuts_cli.inputs.tables.cells import is_measure, kin
from fdcuts_cli.inputs.tables.headers import key
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.inputs.tables.words import BLANK, MISSING, Kind, is_tick

Reading = Named | Ticks
_AXES = ["rows", "columns"]
_COURSE_NUMBER = re.compile(r"((catalog(ue)?|course) ?)?(number|nbr|no|num)|catalog(ue)?")
"""The second half of a name such as MATH 101."""


def readings(grid: Table) -> tuple[list[Reading], bool]:
    """The readings, and whether they only assume that the groups come first."""
    if grid.file.columns:
        return _chosen(grid, grid.file.columns), False
    groups, members = _sides(grid, "group"), _sides(grid, "member")
    found: list[Reading] = []
    ticks = tick_columns(grid)
    if sum(grid.filled[ticks] > 0) > 1:
        table, assumed = _ticks(grid, ticks)
        groups, members = ([s for s in x if s.columns[0] not in ticks] for x in (groups, members))
        if not (groups and members):
            return [table], assumed
        found.append(table)
    if not (groups and members) and _may_be_marks(grid, marked := tick_columns(grid, filled=True)):
        found.append(replace(_ticks(grid, marked)[0], filled=True))
    _check_both_sides(grid)
    assumed = not groups and not members and not _sides(grid, "person")
    named = _by_place(grid) if assumed else _by_header(grid, groups, members)
    return [*found, *(reading for one in named for reading in _listings(grid, one))], assumed


def _may_be_marks(grid: Table, columns: list[int]) -> bool:
    """Whether columns under unknown words hold grades or counts, and so may be the members."""
    columns = [j for j in columns if grid.title(j) and grid.headings[j].kind == "unknown"]
    words = grid.test(lambda x: len(x) > 2 and not is_measure(x), grid.cells(columns)[1]).sum()
    return len(columns) > 1 and bool(3 * words < grid.filled[columns].sum())


def _check_both_sides(grid: Table) -> None:
    for kind in "group", "member":
        columns = [j for j, head in enumerate(grid.headings) if head.kind == kind and head.plain]
        if columns and not grid.filled[columns].any():
            raise grid.file.error(f"the column {grid.name(columns[0])} is empty")
    if grid.width == 1 and grid.headings[0].kind == "group":
        raise grid.file.error(f"there is no column of members beside {grid.name(0)}")


def _sides(grid: Table, kind: Kind) -> list[Side]:
    """The columns for each thing of this kind that the header names."""
    things: dict[str, list[int]] = {}
    for j, head in enumerate(grid.headings):
        if head.kind == kind and (grid.filled[j] or head.numbered):
            things.setdefault(head.thing * (kind != "person" or head.rank < 2), []).append(j)
    sides = []
    for columns in things.values():
        if not any(grid.headings[j].numbered for j in columns):
            columns = [j for j in columns if grid.headings[j].plain] or columns
        several = [grid.headings[j].numbered for j in columns]
        best = min(grid.headings[j].rank for j in columns)
        if not any(several) or len({grid.headings[j].rank for j in columns if j}) > 1 > best:
            columns = [j for j in columns if grid.headings[j].rank == best]
        if any(several) or len({key(grid.title(j)) for j in columns}) == 1:
            sides.append(Side(tuple(columns)))
        elif best == 2 and kind != "member":
            sides.append(Side(tuple(columns), joined=True))
        else:
            sides += [Side((j,)) for j in columns]
    return sides


def _ticks(grid: Table, columns: list[int]) -> tuple[Ticks, bool]:
    """A header over the labels says what the rows are, and those over the ticks the columns."""
    kinds: tuple[Kind, ...] = "group", "member", "person"
    for kind in kinds:
        for side in _sides(grid, kind):
            if side.columns[0] not in columns and not grid.headings[side.columns[0]].numbered:
                if kind == "person" and 0 not in (*columns, *side.columns) and not grid.repeats(0):
                    side = Side((0,))
                return Ticks(tuple(columns), side, kind == "member"), kind == "person"
    labels = Side((0,) if columns[0] and grid.filled[0] else ())
    above = {grid.headings[j].kind for j in columns}
    return Ticks(tuple(columns), labels, above == {"group"}), above not in ({"group"}, {"member"})


def _by_header(grid: Table, groups: list[Side], members: list[Side]) -> list[Named]:
    """What the header does not name is looked for in the columns that it leaves unexplained."""
    free = [j for j, head in enumerate(grid.headings) if head.kind == "unknown" and grid.filled[j]]
    free = [j for j in free if j or grid.title(0) or grid.repeats(0) or not grid.header]
    persons = _sides(grid, "person")
    if groups and members:
        taken = {j for side in members for j in side.columns}
        loose = [j for j, h in enumerate(grid.headings) if h.kind == "member" and not h.plain]
        free = sorted({*free, *loose} - taken)
        for j in taken & set(range(grid.width - 1)):
            if _COURSE_NUMBER.fullmatch(key(grid.title(j + 1))) and grid.headings[j].rank:
                members = [*members, Side((j, j + 1), joined=True)]
        if len(taken) > len(members[0].columns):
            members = [*members, Side(tuple(sorted(taken)))]
        return [way for g in groups for m in members for way in _widened(grid, Named(g, m), free)]
    if members:
        found = []
        for side in members:
            before = [Side((j,)) for j in free if j < side.columns[0]] + persons
            after = [Side((j,)) for j in free if not _alike(grid, side.columns, [j])]
            rivals = [other for other in members if other != side]
            things = [
                Side((j,))
                for j, h in enumerate(grid.headings)
                if h.kind == "detail" and h.is_thing and grid.filled[j]
            ]
            for group in before or after[:4] or rivals or [*things, Side(())]:
                found += _widened(
                    grid, Named(group, side), [j for j in free if j > side.columns[0]]
                )
        return found
    groups = groups or persons
    if not free:
        pairs = permutations(groups + [p for p in persons if p not in groups], 2)
        return [Named(*pair) for pair in pairs] or _by_place(grid)
    found = []
    for group in groups:
        spread = Named(group, Side(tuple(free)))
        if len(free) == 1 or _is_wide(grid, group, free):
            found.append(spread)
        else:
            found += [*(Named(group, Side((j,))) for j in free[:4]), spread]
    return found


def _widened(grid: Table, reading: Named, free: list[int]) -> list[Named]:
    """Further columns hold more names if they run on from the header, and may if they are alike."""
    turned = reading.groups.columns[-1:] > reading.members.columns[-1:]
    one, last = (reading.members, reading.groups) if turned else (reading.groups, reading.members)
    free = [j for j in free if j > last.columns[0] and j not in one.columns]
    bare = [j for j in free if not grid.title(j)]
    more = bare + [j for j in free[:100] if grid.title(j) and _alike(grid, last.columns, [j])]
    if not more or last.joined:
        return [reading]
    wide = Named(one, Side(tuple(sorted([*last.columns, *more]))))
    head = grid.headings[last.columns[-1]]
    runs_on = more == bare and bare[0] == last.columns[-1] + 1
    sure = runs_on and (head.plural or head.numbered or _is_wide(grid, one, wide.members.columns))
    return [*[reading] * (not sure), wide.swapped() if turned else wide]


def _by_place(grid: Table) -> list[Named]:
    """With no known word, the groups come first."""
    first, *later = [j for j in range(grid.width) if grid.filled[j]]
    if not later:
        return [Named(Side(()), Side((first,)))]
    if len(later) > 1 and grid.header and not grid.title(first) and not grid.repeats(first):
        first, *later = later if not _is_wide(grid, Side((first,)), later) else [first, *later]
    group = Side((first,))
    spread = Named(group, Side(tuple(later)))
    every = Named(Side(()), Side((first, *later)))
    if len(later) == 1 or _is_wide(grid, group, later):
        shared = set(grid.values([first])).intersection(grid.values(later))
        names = any(not is_measure(name) and not is_tick(name) for name in shared)
        return [spread, every] if names else [spread]
    pairs = [(first, j) for j in later[:3]] + [(later[0], later[1])]
    return [*(Named(Side((g,)), Side((m,))) for g, m in pairs), spread, every]


def _is_wide(grid: Table, group: Side, columns: Sequence[int]) -> bool:
    """Whether each group has one row, and these columns hold names of one kind."""
    if not group.joined and any(map(grid.repeats, group.columns)):
        return False
    columns = columns[:50]
    full = [j for j in columns if grid.filled[j] == grid.filled[columns[0]]]
    doubted = [j for j in columns[1:] if j in full or grid.title(j)]
    return all(_alike(grid, [i for i in columns if i != j], [j]) for j in doubted) and (
        len(full) < 2 or _alike(grid, columns[:1], columns[1:])
    )


def _alike(grid: Table, these: Sequence[int], those: Sequence[int]) -> bool:
    """Whether two sets of columns share a name, or a series such as C1, C2, ..."""
    a, b = (
        {
            name if is_measure(name) or len(name) == 1 else kin(name)
            for name in grid.values(columns)
            if name not in BLANK and name.casefold() not in MISSING
        }
        for columns in (these, those)
    )
    return not a.isdisjoint(b)


def _listings(grid: Table, reading: Named) -> list[Named]:
    """Settle whether cells hold lists. A comma may as well be part of a name."""
    group_marks = _marks(grid, reading.groups, reading.members, groups=True)
    member_marks = _marks(grid, reading.members, reading.groups, groups=False)

    def suffix(mark: str, marks: list[str]) -> str:
        return (":list" if mark else ":name") * (len(marks) > 1)

    return [
        Named(
            replace(reading.groups, mark=g),
            replace(reading.members, mark=m),
            (suffix(g, group_marks), suffix(m, member_marks)),
        )
        for g in group_marks
        for m in member_marks
    ]


def _marks(grid: Table, side: Side, other: Side, groups: bool) -> list[str]:
    if side.mark is not None or side.joined or not side.columns:
        return [side.mark or ""]
    cells = [c for c in grid.values(side.columns) if c not in BLANK and c.casefold() not in MISSING]
    if not (mark := lists.list_mark(cells)):
        return [""]
    if cells[0].endswith("\n"):
        return [mark]
    once = len(side.columns) == 1 and (other.joined or not any(map(grid.repeats, other.columns)))
    plural = len(side.columns) == 1 and grid.headings[side.columns[0]].plural
    if mark not in lists.MARKS:
        if once and lists.are_codes(cells, mark):
            return [mark]
        return ["", mark] if once and plural else [""]
    if groups and not plural and mark == ",":  # Lee, Ann
        return [mark] if once and lists.are_codes(cells, mark) else [""]
    if once or lists.are_codes(cells, mark) or (plural and mark != ","):
        return [mark]
    return ["", mark] if plural or mark != "," or lists.parts_recur(cells, mark) else [""]


def _chosen(grid: Table, columns: tuple[str, str]) -> list[Reading]:
    axes = [name.lower().removesuffix(":filled") for name in columns]
    filled = columns[1].endswith(":filled")
    if sorted(axes) == sorted(_AXES) and not set(columns) <= set(grid.header):
        if not (ticks := tick_columns(grid, filled)):
            raise grid.file.error(f"--columns {','.join(columns)} needs a table of ticks")
        return [replace(_ticks(grid, ticks)[0], turned=axes != _AXES, filled=filled)]
    groups, members = (_side(grid, name) for name in columns)
    if not members.columns or set(groups.columns) & set(members.columns):
        raise grid.file.error("--columns must pick different columns for the groups and members")
    reading = Named(groups, members)
    unread = [j for j in range(max(members.columns) + 1, grid.width) if j not in groups.columns]
    if unread and unread[0] == len(grid.header) and grid.headings[unread[0] - 1].plural:
        reading = _widened(grid, reading, unread)[-1]
    elif len(members.columns) == 1 and grid.headings[members.columns[0]].numbered and unread:
        grid.file.warnings.append(f"only {grid.name(members.columns[0])} is read for members")
    return [*_listings(grid, reading)]


def _side(grid: Table, name: str) -> Side:
    """A header, a number, `2-5`, `2-`, `2+4`, `1&2` or `rows`, with `:list` or `:name` after it."""
    for fold in str, key:
        found = [j for j, title in enumerate(grid.header) if title and fold(title) == fold(name)]
        if found and not re.fullmatch(r"[-+&\d]+", name):
            return Side(tuple(found))
    if name.endswith((":list", ":name")):
        side = _side(grid, name[:-5])
        listed = name.endswith(":list")
        return replace(side, mark=lists.list_mark(grid.values(side.columns)) * listed)
    if name.lower() == "rows":
        return Side(())
    low, high = grid.margin + 1, grid.margin + grid.width
    numbers: Sequence[int] = []
    if span := re.fullmatch(r"(\d{1,7})-(\d{0,7})", name):
        numbers = range(int(span[1]), int(span[2] or high) + 1)
    elif re.fullmatch(r"\d{1,7}((\+\d{1,7})*|(&\d{1,7})*)", name):
        numbers = sorted(set(map(int, re.split("[+&]", name))))
    if not numbers or numbers[0] < low or numbers[-1] > high:
        headers = f"one of {', '.join(filter(None, grid.header))[:200]}, or " * any(grid.header)
        raise grid.file.error(
            f"--columns: there is no column {name!r}; give {headers}a number from {low} to {high}"
        )
    return Side(tuple(j - low for j in numbers), joined="&" in name)
