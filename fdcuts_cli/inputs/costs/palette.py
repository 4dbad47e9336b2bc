"""Reads --palette: the colours in their order, each with a cost, a capacity and a minimum."""

import re
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from typing import Any, NamedTuple

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.allowed.color_names import shape
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.costs.colors import color_key
from fdcuts_cli.inputs.costs.columns import COST, check_left_out, colors_of, unread_of
from fdcuts_cli.inputs.costs.given import Given
from fdcuts_cli.inputs.costs.numbers import Numbers, forbids, is_amount
from fdcuts_cli.inputs.tables.cell_words import TOTAL
from fdcuts_cli.inputs.tables.fields import COLOR, Choice, FieldRow, Fields, Role
from fdcuts_cli.inputs.tables.finder import Finder
from fdcuts_cli.inputs.tables.rows import shown
from fdcuts_cli.support.errors import InputError

_CAPACITY = "capacity|capacities", "(max(imum)?)?(seats|capacity|places)|max(imum)?|limit"
_MINIMUM = "min(imum)?", "min(imum)?(seats|size|load)"
ROLES = (
    COLOR,
    COST,
    Role("capacity", _CAPACITY, optional=True),
    Role("minimum", _MINIMUM, optional=True),
)
_HEADER = "the header color, and any of cost, capacity and minimum"


class Color(NamedTuple):
    """A colour, and what each vertex pays for it. No vertex may take one that is `closed`."""

    name: str
    cost: Fraction = Fraction(0)
    capacity: Fraction | None = None
    minimum: Fraction | None = None
    closed: bool = False


@dataclass(frozen=True)
class Palette:
    """The colours that `flag` gives. `own` has the value in Python of each name."""

    colors: Sequence[Color]
    flag: str
    own: Mapping[str, Hashable] = field(default_factory=dict)
    unread: tuple[str, ...] = ()

    @property
    def names(self) -> tuple[str, ...]:
        """The colours' names, in order."""
        return tuple(color.name for color in self.colors)

    @property
    def limited(self) -> bool:
        """Whether a colour that is open has a capacity or a minimum."""
        return any(c.capacity or c.minimum for c in self.colors if not c.closed)

    def places(self) -> dict[str, int]:
        """Return each colour's place, by its `color_key`."""
        return {color_key(name): k for k, name in enumerate(self.names)}


def given_palette(given: Any, choice: Choice) -> Given:
    """Return the table of a file, a DataFrame, a list of colours, or a dict of dicts by colour."""
    if isinstance(given, list | tuple | range | np.ndarray):
        colors = given.tolist() if isinstance(given, np.ndarray) else given
        if not all(isinstance(color, Hashable) for color in colors):
            raise InputError("a list for palette holds only colours; a dict can give their costs")
        return Given.of_columns([COLOR.name], [colors], ROLES, choice)
    table = Given.of(given, ROLES, choice, lambda header: not COLOR.columns(header))
    if table.fields:
        return table
    for color, row in table.mapping.items():
        if not isinstance(row, Mapping) or not set(row) <= {role.name for role in ROLES[1:]}:
            raise InputError(
                f"palette[{color!r}] is {row!r}; give a dict with any of the keys "
                "'cost', 'capacity' and 'minimum'"
            )
    columns = [[row.get(role.name) for row in table.mapping.values()] for role in ROLES[1:]]
    header = [role.name for role in ROLES]
    return Given.of_columns(header, [list(table.mapping), *columns], ROLES, choice)


def read_palette(given: Given, mark: str | None) -> Palette:
    """Return the palette in a table. `mark` is the user's decimal mark."""
    assert given.fields
    fields, file = _with_data(given.fields), given.file
    check_left_out(fields, Finder(Graph.from_edges(0, [])))
    amounts = [fields.values(row)[1:] for row in fields.rows]
    numbers = Numbers((cell for cells in amounts for cell in cells), file, fields.typed, mark)
    names = colors_of(fields, fields.picks[0])
    colors, lines = [], dict[str, int]()
    for row, name, cells in zip(fields.rows, names, amounts, strict=True):
        if (line := lines.setdefault(color_key(name), row.line)) != row.line:
            raise file.error(f"the colour {name!r} is on line {line} too", row.line)
        if name.startswith("#") and not all(other.startswith("#") for other in names):
            raise file.error(f"{name!r} may be a comment; delete it, or rename it", row.line)
        colors.append(_color(name, cells, numbers, row.line))
    _warn_of_strays(names, amounts, file)
    own = {color_key(t): v for t, v in given.values_in(fields.picks[0].columns).items()}
    return Palette(colors, "--palette", own, unread_of(fields))


def _with_data(fields: Fields) -> Fields:
    """Return the table without its remarks. No graph can tell a header from a colour here."""
    file = fields.file
    if not fields.header and fields.rows:
        first = next((row for row in fields.rows if not row.remark), fields.rows[0])
        if fields.choice.columns and not all(map(is_amount, fields.values(first)[1:])):
            fields = replace(
                fields, header=first.cells, rows=fields.rows[fields.rows.index(first) + 1 :]
            )
        elif not any(pick.columns for pick in fields.picks[1:]):
            raise file.error(
                f"it starts with {shown(first.cells)!r}; start it with {_HEADER}, or name its "
                "columns with --palette-columns"
            )

    def is_remark(row: FieldRow) -> bool:
        name = row.text(fields.picks[0])
        if re.fullmatch(r"#\w+", name):  # as #ff0000 is
            return False
        heading = name.isalpha() and COLOR.columns([name])
        return bool(row.remark or heading or TOTAL.fullmatch(name))

    for row in filter(is_remark, fields.rows):
        if any(map(str.isalnum, "".join(row.cells))):
            file.notes.append(f"line {row.line} ({shown(row.cells)}) is passed over as a remark")
    if not (rows := [row._replace(remark=False) for row in fields.rows if not is_remark(row)]):
        raise file.error("it has no colours")
    return replace(fields, rows=rows)


def _color(name: str, cells: list[str], numbers: Numbers, line: int) -> Color:
    cost, capacity, minimum = cells
    high, low = (
        numbers.read(cell, f"the {role} of {name!r}", line, negative=False) if cell else None
        for role, cell in (("capacity", capacity), ("minimum", minimum))
    )
    closed = forbids(cost) or high == 0
    if low and high is not None and low > high:
        problem = f"the minimum of {name!r} is {minimum}, which is above its capacity of {capacity}"
        raise numbers.file.error(problem, line)
    if low and closed:
        raise numbers.file.error(f"{name!r} is forbidden, and has a minimum of {minimum}", line)
    paid = cost and not forbids(cost)
    price = numbers.read(cost, f"the cost of {name!r}", line) if paid else Fraction(0)
    return Color(name, price, high, low or None, closed)


def _warn_of_strays(names: list[str], amounts: list[list[str]], file: Context) -> None:
    """Warn of a last row that may be a footnote, since it would be a free colour with no limit."""
    *others, last = names
    longest = max((len(name.split()) for name in others), default=len(last))
    unlike = shape(last) not in map(shape, others)
    if unlike and len(last.split()) > longest and not any(amounts[-1]):
        file.warnings.append(f"{last!r} is read as a colour; if it is a remark, start it with '# '")
