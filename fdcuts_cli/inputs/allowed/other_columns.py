"""Tells whether a column left out of a table of allowed colours could change the answer.

The cells decide wherever they can. A room and a day look the same, though, as each parts the exams
of one slot. So a column that parts a colour is passed over only if its heading says that it is
about something else, or if it describes each vertex by itself.
"""

import re
from collections import defaultdict
from collections.abc import Hashable, Iterable
from functools import cached_property
from itertools import accumulate

from fdcuts_cli.inputs.allowed.color_names import is_day, is_time, shape
from fdcuts_cli.inputs.tables.cell_words import CROSSES, LEFT, NO, YES, folded, is_tick
from fdcuts_cli.inputs.tables.cells import whole_numbers
from fdcuts_cli.inputs.tables.fields import COLOR, Fields
from fdcuts_cli.inputs.tables.finder import Finder
from fdcuts_cli.inputs.tables.header_words import heading

_TIME = re.compile(
    r"\b((week)?day|date|(date)?time|week|month|term|semester|session|start|hour)s?\b"
)
_ASIDE = re.compile(
    r"\b((class)?room|venue|hall|location|place|building|invigilator|remark|reason|why|label"
    r"|cost|price|penalty|preference|priority|rank|capacity|degree|minute|length)s?\b"
)
_RULE = re.compile(r"\b(status|type|allowed|permitted|available|possible|ok|can|may)\b")
_DENIAL = re.compile(
    r"no|not|never|false|inf|can(no|')?t|(must|may|can) not|not (allowed|available|possible|ok)"
    r"|forbid(den)?|avoid|exclu(de|ded|sion)|un(available|suitable)|blocked|ban(ned)?|barred"
    rf"|den(y|ied)|prohibited|disallow(ed)?|impossible|{LEFT.pattern}"
)
_PROSE_WORDS = 3
_FEWEST_DESCRIBED = 5
"""Fewer vertices may well all be on different days."""


def _varies(keys: Iterable[Hashable], values: Iterable[Hashable]) -> bool:
    seen: dict[Hashable, Hashable] = {}
    return any(seen.setdefault(k, value) != value for k, value in zip(keys, values, strict=True))


class OtherColumn:
    """A column that has no role, beside the rows' names and colours."""

    def __init__(self, fields: Fields, column: int, finder: Finder) -> None:
        self.fields, self.column, self.finder = fields, column, finder
        self.cells = [row.cells[column] for row in fields.rows]
        self.values = list(dict.fromkeys(filter(None, self.cells)))
        self.heading = heading(fields.title(column))
        self.said = repr(fields.name(column)) if fields.title(column) else fields.name(column)
        self.bare = not fields.title(column) or self.heading.stem == "unnamed"
        self.headed_time = bool(_TIME.search(self.heading.stem))
        words = set(self.heading.stem.split()) - {"no"}  # as in `Room No`
        self.headed_denial = any(map(_DENIAL.fullmatch, words))
        self.headed_color = bool(COLOR.columns([self.heading.stem]))

    @cached_property
    def names(self) -> list[tuple[str, ...]]:
        """Return each row's vertex, or its edge's ends."""
        return [tuple(map(row.text, self.fields.picks[:-1])) for row in self.fields.rows]

    @cached_property
    def colors(self) -> list[str]:
        """Return each row's colour."""
        return [row.text(self.fields.picks[-1]) for row in self.fields.rows]

    @cached_property
    def aside(self) -> bool:
        """Tell whether it counts rows, or is headed as a place, person, amount or remark."""
        stem, numbers = self.heading.stem, whole_numbers(self.cells)
        if self.headed_time or self.headed_color or self.headed_denial or _RULE.search(stem):
            return False
        if all(map(is_day, self.values)):
            return False
        if (
            self.column == 0
            and (self.bare or not stem)
            and numbers
            and len(set(numbers)) == len(numbers)
        ):
            return True
        choice = self.heading.thing in ("choice", "option", "col", "column")
        known = self.heading.kind != "unknown" and not choice and not self.bare
        return known or bool(_ASIDE.search(stem))

    @cached_property
    def is_time(self) -> bool:
        """Tell whether the column holds days or times."""
        return self.headed_time or 2 * sum(map(is_time, self.values[:200])) > len(self.values[:200])

    @property
    def is_ticked(self) -> bool:
        """Tell whether the column holds nothing but ticks."""
        return all(map(is_tick, self.values))

    @cached_property
    def is_prose(self) -> bool:
        """Tell whether the column holds sentences."""
        words = sum(len(value.split()) for value in self.values)
        return not self.is_time and words >= _PROSE_WORDS * len(self.values)

    @cached_property
    def holds_vertices(self) -> bool:
        """Tell whether nearly every row has a vertex's name in it."""
        known = {value for value in self.values if self.finder.vertex(value) is not None}
        return 5 * sum(cell in known for cell in self.cells) >= 4 * len(self.cells)

    def denial(self) -> str | None:
        """Return why it may forbid the colour on a row, if it may."""
        ticks = not self.aside and not self.is_time and self.is_ticked
        marked = {folded(value) for value in self.values}
        against = NO | (CROSSES - {"x"} if marked & YES <= CROSSES else CROSSES)
        for cell in dict.fromkeys(self.cells):
            word = folded(cell)
            unticked = word in against or (word not in YES and not marked.isdisjoint(YES))
            start = word if self.aside else word.partition(" ")[0]
            if _DENIAL.fullmatch(word) or _DENIAL.fullmatch(start) or (ticks and unticked):
                line = self.fields.rows[self.cells.index(cell)].line
                return f"{self.said} {f'says {cell!r}' if cell else 'is blank'} on line {line}"
        if self.headed_denial:
            return f"a column is headed {self.said}"
        return None

    def more_colors(self) -> str | None:
        """Return why it may hold further colours, if it may."""
        if self.aside or self.headed_time:
            return None
        pairs = zip(self.cells, self.colors, strict=True)
        if not (more := {cell for cell, own in pairs if cell and cell != own}):
            return None
        colors = set(self.colors)
        color_column = self.fields.picks[-1].columns[0]
        twin = self.heading.stem == heading(self.fields.title(color_column)).stem
        alike = not set(map(shape, more)).isdisjoint(map(shape, colors))
        if (these := whole_numbers(more)) and (those := whole_numbers(colors - {""})):
            alike = min(these) <= 2 * max(those) + _FEWEST_DESCRIBED
        later = self.column > color_column and (twin or alike or (self.bare and not self.is_prose))
        if later or (more & colors and not self.holds_vertices):
            return f"{self.said} may hold further colours, such as {min(more)!r}"
        return None

    def parting(self) -> str | None:
        """Return why it may be part of a colour's name, as a day is beside a slot, if it may."""
        if self.aside or (not self.is_time and (self.is_prose or not self.cells[0])):
            return None
        cells = list(accumulate(self.cells, lambda above, cell: cell or above, initial=""))[1:]
        if not self.is_time and self._describes():
            return None
        first: dict[str, str] = {}
        for color, cell in zip(self.colors, cells, strict=True):
            if (other := first.setdefault(color, cell)) != cell:
                return f"{self.said} parts the colour {color!r} into {other!r} and {cell!r}"
        return None

    def qualifying(self) -> str | None:
        """Return why it may say which of a vertex's colours count, if it may."""
        if self.aside or self.is_time or self.is_prose or self.headed_color:
            return None
        if len(self.values) < min(len(self.cells), _FEWEST_DESCRIBED) and _varies(
            self.names, self.cells
        ):
            return f"{self.said} is not the same for all the colours of a vertex"
        return None

    def _describes(self) -> bool:
        """Tell whether each vertex has a value of its own, and no clash hangs on leaving it out."""
        if len(self.values) < _FEWEST_DESCRIBED or _varies(self.cells, self.names):
            return False
        colors = defaultdict[int | None, set[str]](set)
        for names, color in zip(self.names, self.colors, strict=True):
            for name in names:
                colors[self.finder.vertex(name)].add(color)
        if len(self.fields.picks) > 2:  # edges clash where they meet
            return sum(map(len, colors.values())) == 2 * len(self.colors)
        fixed = {v: own for v, own in colors.items() if len(own) == 1}
        return not any(u in fixed and fixed[u] == fixed.get(v) for u, v in self.finder.edges)
