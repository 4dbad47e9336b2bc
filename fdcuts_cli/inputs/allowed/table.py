"""Allowed colours from a table, whose rows give a vertex or an edge a colour that it may take."""

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable
from dataclasses import dataclass, field
from pathlib import Path

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.allowed.color_names import shape
from fdcuts_cli.inputs.allowed.readings import NO_COLOR, row_colors, settled
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cell_words import BLANK, MISSING
from fdcuts_cli.inputs.tables.cells import error_in, whole_numbers
from fdcuts_cli.inputs.tables.fields import Choice, Fields, coloring_roles
from fdcuts_cli.inputs.tables.files import read_fields
from fdcuts_cli.inputs.tables.finder import Finder

_AMOUNT = re.compile(r"(?i)cost|price|penalty|seat|capacity")
_SPAN = re.compile(r"(?i)(\w+)(?: ?[-–] ?|\.\.| to )\w+|(?:not|except|before|after) (.+)")


@dataclass
class AllowedTable:
    """The table of --allowed. Its reading is settled later, against each graph.

    `unread` then names the columns that were left out. `costs` says what reads a column of costs.
    """

    fields: Fields
    notify: Callable[[str], None]
    unread: tuple[str, ...] = ()
    said: set[str] = field(default_factory=set)
    costs: str = "`fdcuts assign` takes them, with --costs and --palette"

    @classmethod
    def read(
        cls, path: Path, edges: bool, choice: Choice, notify: Callable[[str], None]
    ) -> "AllowedTable":
        """Return the table in a file."""
        return cls(read_fields(path, coloring_roles(edges), choice), notify)

    def lists_on(self, graph: Graph) -> dict[int, frozenset[str]]:
        """Return the colours' names for each vertex, or each edge by its place in `graph.edges`."""
        finder = Finder(graph)
        fields = settled(self.fields, finder)
        file, colors = fields.file, row_colors(fields, fields.picks[-1])
        spelling = spellings((color for row in colors for color in row), file)
        lists = defaultdict[int, set[str]](set)
        for row, own in zip(fields.rows, colors, strict=True):
            read = (row.cells[j] for pick in fields.picks for j in pick.columns)
            if problem := next(filter(None, map(error_in, read)), None):
                raise file.error(problem, row.line)
            if not all(names := fields.values(row)[:-1]):
                raise file.error("it has no vertex; name one on every row", row.line)
            thing = finder.find(names, f"{file.where}, line {row.line}")
            if not own:
                raise file.error(NO_COLOR, row.line)
            lists[thing].update(map(spelling.__getitem__, own))
        self.unread = fields.unread
        self._tell(fields)
        return {thing: frozenset(allowed) for thing, allowed in lists.items()}

    def values(self, names: Iterable[str]) -> dict[str, Hashable]:
        """Return what the user calls each of the colours named: in a table, it is text."""
        return {name: name for name in names}

    def _tell(self, fields: Fields) -> None:
        """Pass on the notes and warnings, once however many graphs there are."""
        file, color = fields.file, fields.picks[-1]
        warnings = list(file.warnings)
        if not fields.rows:
            warnings.append("it has no rows, so every colour is allowed everywhere")
        if unread := ", ".join(fields.unread):
            amounts = f"; no cost or capacity in it counts in this answer: {self.costs}"
            warnings.append(f"not read: {unread}{amounts * bool(_AMOUNT.search(unread))}")
        gaps = (row.line for row in fields.rows if not row.cells[color.columns[0]])
        if color.joined and (line := next(gaps, None)):
            name = fields.name(color.columns[0])
            warnings.append(f"a blank in {name} is read as the cell above it, as on line {line}")
        notes = [f"{file.where}: {note}" for note in file.notes]
        for message in notes + [f"warning: {file.where}: {warning}" for warning in warnings]:
            if message not in self.said:
                self.said.add(message)
                self.notify(message)


def spellings(colors: Iterable[str], file: Context) -> dict[str, str]:
    """Return the spelling that is used for each colour.

    3 and 3.0 are one colour, if all are numbers. Other near misses get a warning.
    """
    names = dict.fromkeys(colors)
    if (numbers := whole_numbers(names)) is not None:
        return dict(zip(names, map(str, numbers), strict=True))
    seen: dict[str, str] = {}
    shapes = set(map(shape, names))
    for name in names:
        if (other := seen.setdefault(re.sub(r"[\s.,;]", "", name).casefold(), name)) != name:
            file.warnings.append(f"{other!r} and {name!r} are kept as two colours")
        if name.casefold() in {*MISSING, *BLANK, "any", "all", "*"}:
            file.warnings.append(f"{name!r} is read as a colour; to allow any, delete its rows")
        span = _SPAN.fullmatch(name)
        if span and shape(span[1] or span[2]) in shapes:
            file.warnings.append(f"{name!r} is read as one colour, and not as a range or a rule")
    return {name: name for name in names}
