"""Tells whether the cells on each side of a table hold one name or a list of them."""

from dataclasses import replace

from fdcuts_cli.inputs.formats.groups.named import Named, Side
from fdcuts_cli.inputs.tables import lists
from fdcuts_cli.inputs.tables.cell_words import BLANK, MISSING
from fdcuts_cli.inputs.tables.table import Table


def listings(table: Table, reading: Named) -> list[Named]:
    """Return the reading with its lists settled, or two where a comma may be part of a name."""
    group_marks = _marks(table, reading.groups, reading.members, groups=True)
    member_marks = _marks(table, reading.members, reading.groups, groups=False)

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


def _marks(table: Table, side: Side, other: Side, groups: bool) -> list[str]:
    if side.mark is not None or side.joined or not side.columns:
        return [side.mark or ""]
    cells = [
        c for c in table.values(side.columns) if c not in BLANK and c.casefold() not in MISSING
    ]
    if not (mark := lists.list_mark(cells)):
        return [""]
    if cells[0].endswith("\n"):
        return [mark]
    once = len(side.columns) == 1 and (other.joined or not any(map(table.repeats, other.columns)))
    plural = len(side.columns) == 1 and table.headings[side.columns[0]].plural
    if mark not in lists.MARKS:
        if once and lists.are_codes(cells, mark):
            return [mark]
        return ["", mark] if once and plural else [""]
    if groups and not plural and mark == ",":  # Lee, Ann
        return [mark] if once and lists.are_codes(cells, mark) else [""]
    if once or lists.are_codes(cells, mark) or (plural and mark != ","):
        return [mark]
    return ["", mark] if plural or mark != "," or lists.parts_recur(cells, mark) else [""]
