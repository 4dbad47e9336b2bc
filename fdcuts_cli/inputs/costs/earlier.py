"""Reads --keep: an earlier colouring, of a graph that may have changed since."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, replace

from fdcuts_cli.inputs.allowed.readings import data_rows, settled
from fdcuts_cli.inputs.costs import columns
from fdcuts_cli.inputs.costs.colors import color_key
from fdcuts_cli.inputs.costs.given import Entry, Given, Things, spelt
from fdcuts_cli.inputs.tables.fields import Fields
from fdcuts_cli.inputs.tables.finder import Finder


@dataclass(frozen=True)
class Earlier:
    """The colour of each vertex or edge that had one, and the names of those that are `gone`.

    `names` has the `color_key` of every colour in the file.
    """

    colors: Mapping[int, str]
    gone: tuple[tuple[Hashable, ...], ...]
    names: frozenset[str]
    own: Mapping[str, Hashable]
    unread: tuple[str, ...]


def read_earlier(given: Given, finder: Finder, edges: bool) -> Earlier:
    """Return what is left of an earlier colouring on a graph. A blank colour is none."""
    file, unread = given.file, tuple[str, ...]()
    if given.fields is None:
        entries = [Entry(0, names, spelt(color)) for names, color in given.items(edges)]
        own = {spelt(color): color for color in given.mapping.values()}
        for color in given.mapping.values():
            if not isinstance(color, Hashable) or color != color:
                raise file.error(f"{color!r} is no colour")
    else:
        fields = _settled(given.fields, finder)
        *ends, pick = fields.picks
        parts = columns.names_of(fields, ends), columns.colors_of(fields, pick, blank=True)
        entries = list(map(Entry, (row.line for row in fields.rows), *parts))
        own, unread = dict(given.values_in(pick.columns)), columns.unread_of(fields)
    things, colors, gone = Things(finder, given), dict[int, str](), []
    for entry in (entries := [entry for entry in entries if entry.color]):
        if not things.has(entry) and "" not in entry.names:
            gone.append(entry.names)
            continue
        color = colors.setdefault(things.of(entry), entry.color)
        if color_key(color) != color_key(entry.color):
            problem = f"{entry.thing} has two colours, {color!r} and {entry.color!r}"
            raise file.error(problem, entry.line)
    if not colors:
        first = f", which has no {entries[0].thing}" if entries else ""
        raise file.error(f"it colours no {'edge' if edges else 'vertex'} of this graph{first}")
    names = frozenset(map(color_key, {entry.color for entry in entries}))
    own = {color_key(text): value for text, value in own.items()}
    return Earlier(colors, tuple(dict.fromkeys(gone)), names, own, unread)


def _settled(fields: Fields, finder: Finder) -> Fields:
    """Return the table's one reading. Under the header that fdcuts writes, no cell is a list."""
    if fields.header == [role.name for role in fields.roles] and not fields.left_out:
        return replace(fields, rows=[*data_rows(fields, finder)])
    return settled(fields, finder)
