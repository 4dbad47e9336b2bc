"""Builds the reading of a table of groups that --columns chooses."""

import re
from dataclasses import replace

from fdcuts_cli.inputs.formats.groups.conditions import Condition
from fdcuts_cli.inputs.formats.groups.named import Named, Side
from fdcuts_cli.inputs.formats.groups.reading import Reading, Shape
from fdcuts_cli.inputs.formats.groups.roster import roster_of
from fdcuts_cli.inputs.formats.groups.suggested import tick_reading, widened
from fdcuts_cli.inputs.formats.groups.ticks import Ticks, tick_columns
from fdcuts_cli.inputs.tables import lists
from fdcuts_cli.inputs.tables.header_words import key
from fdcuts_cli.inputs.tables.picks import parse_pick
from fdcuts_cli.inputs.tables.table import Table


def chosen(table: Table, columns: tuple[str, str]) -> Reading:
    """Return the reading for the two halves of --columns, with what follows the second."""
    groups, members = columns
    only: list[Condition] = []
    while members not in table.header and (end := re.fullmatch(r"(.+):([^:=]+)=([^:=]*)", members)):
        members = end[1]
        only.insert(0, Condition.parsed(table, _side(table, end[2]).columns[0], end[3]))
    down = members.endswith(":down") and members not in table.header
    shape = _shape(table, groups, members.removesuffix(":down") if down else members)
    if down and not isinstance(shape, Named):
        raise table.file.error("--columns takes :down only after two named columns")
    return Reading(shape, down, tuple(only))


def _shape(table: Table, first: str, second: str) -> Shape:
    words = [x.lower().removesuffix(":filled") * (x not in table.header) for x in (first, second)]
    if sorted(words) == ["cells", "header"]:
        return replace(roster_of(table), turned=words[0] == "header")
    if "columns" in words:
        return _ticks(table, first, second, turned=words[0] == "columns")
    groups, members = _side(table, first), _side(table, second)
    if not members.columns or set(groups.columns) & set(members.columns):
        raise table.file.error("--columns must pick different columns for the groups and members")
    reading = Named(groups, members)
    unread = [j for j in range(max(members.columns) + 1, table.width) if j not in groups.columns]
    if unread and unread[0] == len(table.header) and table.headings[unread[0] - 1].plural:
        return widened(table, reading, unread)[-1]
    if len(members.columns) == 1 and table.headings[members.columns[0]].numbered and unread:
        table.file.warnings.append(f"only {table.name(members.columns[0])} is read for members")
    return reading


def _ticks(table: Table, first: str, second: str, turned: bool) -> Ticks:
    filled = second.endswith(":filled")
    name = second.removesuffix(":filled") if turned else first
    labels = None if name.lower() == "rows" else _side(table, name)
    ticks = [j for j in tick_columns(table, filled) if not labels or j not in labels.columns]
    if not ticks:
        raise table.file.error(f"--columns {first},{second} needs a table of ticks")
    labels = labels or tick_reading(table, ticks)[0].labels
    return Ticks(tuple(ticks), labels, turned, filled, labeled=name.lower() != "rows")


def _side(table: Table, name: str) -> Side:
    """Return the columns that `parse_pick` finds, or none for `rows`."""
    if name.lower() == "rows" and "rows" not in map(key, table.header):
        return Side(())
    pick = parse_pick(name, table.header, table.margin, table.width, table.file, "--columns")
    columns = tuple(sorted(pick.columns))
    mark = lists.list_mark(table.values(columns)) if pick.cells == "list" else ""
    return Side(columns, mark if pick.cells else None, pick.joined)
