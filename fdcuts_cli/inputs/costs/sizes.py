"""Reads --sizes: what each vertex or edge takes of a colour's capacity."""

from fractions import Fraction

from fdcuts_cli.inputs.costs import columns
from fdcuts_cli.inputs.costs.given import Entry, Given, Things, spelt
from fdcuts_cli.inputs.costs.numbers import Numbers
from fdcuts_cli.inputs.tables.fields import Fields, Role
from fdcuts_cli.inputs.tables.finder import Finder

_HEADINGS = "students|candidates|seats|enrol+(ed|ments?)|count|weight|population|load|demand"
SIZE = Role("size", ("sizes?", _HEADINGS), optional=True)


def size_roles(edges: bool) -> tuple[Role, ...]:
    """Return the roles in a table of sizes."""
    return (*columns.thing_roles(edges), SIZE)


def read_sizes(
    given: Given, finder: Finder, edges: bool, mark: str | None
) -> tuple[dict[int, Fraction], tuple[str, ...]]:
    """Return the size of each vertex or edge that has one, and the columns that are not read."""
    file, unread = given.file, tuple[str, ...]()
    if given.fields is None:
        entries = [Entry(0, names, "", spelt(size)) for names, size in given.items(edges)]
    else:
        fields = _settled(given.fields, finder)
        names = columns.names_of(fields, fields.picks[:-1])
        rows = zip(fields.rows, names, columns.texts_of(fields, fields.picks[-1]), strict=True)
        entries = [Entry(row.line, ends, "", size) for row, ends, size in rows]
        unread = columns.unread_of(fields)
    typed = given.fields is None or given.fields.typed
    numbers = Numbers((entry.amount for entry in entries), file, typed, mark)
    things, sizes = Things(finder, given), dict[int, Fraction]()
    for entry in entries:
        if (thing := things.of(entry)) in sizes:
            raise file.error(f"{entry.thing} has two sizes", entry.line)
        what = f"the size of {entry.thing}"
        sizes[thing] = numbers.read(entry.amount, what, entry.line, negative=False)
    return sizes, unread


def _settled(fields: Fields, finder: Finder) -> Fields:
    """Return the table's one reading, or ask which is meant."""
    fields = columns.with_names(columns.with_data(fields, finder), finder)
    if not fields.rows:
        raise fields.file.error("it has no rows, so it gives no sizes")
    if len(ways := columns.completions(fields)) != 1:
        wanted = ",".join(role.name for role in fields.roles)
        why = f"{columns.top_of(fields)}; expected {wanted}"
        raise columns.ask(fields, map(columns.offer, ways), why)
    columns.check_left_out(ways[0], finder)
    return ways[0]
