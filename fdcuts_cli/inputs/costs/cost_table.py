"""Reads --costs: rows of a vertex, a colour and a cost, or a grid of vertices by colours."""

from collections.abc import Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np

from fdcuts_cli.inputs.allowed.color_names import shape
from fdcuts_cli.inputs.costs import columns
from fdcuts_cli.inputs.costs.colors import color_key, unknown_color
from fdcuts_cli.inputs.costs.given import HEADER, Entry, Given, Things, spelt
from fdcuts_cli.inputs.costs.numbers import Numbers, forbids
from fdcuts_cli.inputs.costs.palette import Palette
from fdcuts_cli.inputs.tables.fields import COLOR, Choice, Fields
from fdcuts_cli.inputs.tables.finder import Finder
from fdcuts_cli.inputs.tables.offers import Offer, a_few
from fdcuts_cli.inputs.tables.picks import Pick
from fdcuts_cli.support.arrays import Array

_CELLS, _WHOLE_HEADER = "cells", "header"
"""In --costs-columns, the costs of a grid, and all the colours in its header."""


@dataclass(frozen=True)
class Costs:
    """The thing `things[i]` costs `values[codes[i]]` in `names[colors[i]]`. None forbids."""

    things: Array
    colors: Array
    codes: Array
    names: Sequence[str]
    values: Sequence[Fraction | None]
    own: Mapping[str, Hashable]
    unread: tuple[str, ...]


@dataclass(frozen=True)
class CostTable:
    """The table of --costs. Its reading is settled later, against each graph.

    `grid` is set if the user has said that it is one.
    """

    given: Given
    edges: bool
    palette: Palette | None
    grid: bool

    @classmethod
    def of(
        cls, given: Any, edges: bool, palette: Palette | None, picks: object, sheet: object
    ) -> "CostTable":
        """Read a file, a DataFrame or a dict. `picks` is the value of --costs-columns."""
        roles = (*columns.thing_roles(edges), replace(COLOR, optional=True), columns.COST)
        choice = Choice.of("--costs", roles, picks, sheet)
        *names, colors, cost = choice.columns or ("", "")
        if grid := cost == _CELLS:
            choice = replace(choice, columns=(*names, colors * (colors != _WHOLE_HEADER), ""))

        def needs_index(header: list[str]) -> bool:
            return 0 in _color_columns(header, palette) and not COLOR.columns(header)

        return cls(Given.of(given, roles, choice, needs_index), edges, palette, grid)

    def costs_on(self, finder: Finder, mark: str | None) -> Costs:
        """Return the costs that the table gives a graph's vertices or edges."""
        given, own, unread = self.given, dict[str, Hashable](), tuple[str, ...]()
        if given.fields is None:
            entries = list(self._of_mapping(own))
        else:
            fields, grid = self._settled(given.fields, finder)
            entries = _of_grid(fields) if grid else _of_rows(fields)
            own |= given.values_in([HEADER] if grid else fields.picks[-2].columns)
            unread = columns.unread_of(fields)
        typed = given.fields is None or given.fields.typed
        numbers = Numbers((entry.amount for entry in entries), given.file, typed, mark)
        things = np.array([*map(Things(finder, given).of, entries)], np.int64)
        names, colors = self._colors(entries)
        values: list[Fraction | None] = []
        codes: dict[str, int] = {}
        for entry in entries:
            if (cell := entry.amount) not in codes:
                what, codes[cell] = f"the cost of {entry.thing} in {entry.color!r}", len(values)
                no = forbids(cell)
                values.append(None if no else numbers.read(cell or "0", what, entry.line))
        self._check_once(things * len(names) + colors, entries)
        coded = np.array([codes[entry.amount] for entry in entries], np.int64)
        own = {color_key(text): value for text, value in own.items()}
        return Costs(things, colors, coded, names, values, own, unread)

    def _colors(self, entries: list[Entry]) -> tuple[list[str], Array]:
        """Return the `color_key` of each colour that is named, and each entry's place in those."""
        known = self.palette.places() if self.palette else {}
        keys: dict[str, int] = {}
        places = {}
        for name in dict.fromkeys(entry.color for entry in entries):
            places[name] = keys.setdefault(color_key(name), len(keys))
            if self.palette and color_key(name) not in known:
                line = next(entry.line for entry in entries if entry.color == name)
                problem = unknown_color(name, self.palette.names, self.palette.flag)
                raise self.given.file.error(problem, line)
        return list(keys), np.array([places[entry.color] for entry in entries], np.int64)

    def _check_once(self, pairs: Array, entries: list[Entry]) -> None:
        _, firsts, kinds = np.unique(pairs, return_index=True, return_inverse=True)
        for i in np.flatnonzero(firsts[kinds] != np.arange(len(pairs)))[:1]:
            entry, line = entries[i], entries[firsts[kinds[i]]].line
            other = f"; the other is on line {line}" * (line != entry.line)
            problem = f"{entry.thing} has two costs in {entry.color!r}{other}"
            raise self.given.file.error(problem, entry.line)

    def _of_mapping(self, own: dict[str, Hashable]) -> Iterator[Entry]:
        """Yield the entries of `{vertex: {color: cost}}` or of `{(vertex, color): cost}`."""
        for key, row in self.given.mapping.items():
            if not isinstance(row, Mapping):
                if not isinstance(key, tuple) or len(key) not in (2, 2 + self.edges):
                    raise self.given.file.error(
                        f"it has {key!r}: {row!r}; give {{vertex: {{color: cost}}}} or "
                        "{(vertex, color): cost}"
                    )
                key, row = key[0] if len(key) == 2 else key[:2], {key[-1]: row}
            names = self.given.names_in(key, self.edges)
            for color, cost in row.items():
                if not spelt(color):
                    raise self.given.file.error(f"{color!r} is no colour")
                own[spelt(color)] = color
                yield Entry(0, names, spelt(color), spelt(cost) or repr(cost))

    def _settled(self, fields: Fields, finder: Finder) -> tuple[Fields, bool]:
        """Return the table's one reading and whether it is a grid, or ask which is meant.

        In a grid, the pick for the colours has all their columns.
        """
        fields = columns.with_data(fields, finder)
        if not fields.rows:
            fields.file.warnings.append("it has no rows, so it gives no costs")
            return fields, False
        if self.grid:
            if not fields.header:
                raise fields.file.error("a grid needs a header with the names of its colours")
            return (fields if fields.picks[-2].columns else _as_grid(fields)), True
        if all(pick.columns for pick in fields.picks):
            columns.check_left_out(fields := columns.with_names(fields, finder), finder)
            return fields, False
        headed = any(pick.columns for pick in fields.picks[-2:])
        colors = [] if headed else _color_columns(fields.header, self.palette)
        if colors and not fields.choice.columns:
            ends = len(fields.picks) - 2
            others = [j for j in range(len(fields.header)) if j not in colors][:ends]
            if len(others) == ends:
                picks = (*(Pick((j,)) for j in others), Pick(tuple(colors)), Pick(()))
                grid = columns.with_names(replace(fields, picks=picks), finder)
                if doubts := [why for why, _ in columns.doubts_of(grid, finder)]:
                    ways = [grid] if self.palette else [grid, _as_grid(grid)]
                    lead = f"{', '.join(grid.unread)} may be no colour, but"
                    if self.palette:
                        lead = f"{self.palette.flag} has no colour {', '.join(grid.unread)}, and"
                    raise columns.ask(fields, map(_grid_offer, ways), f"{lead} {doubts[0]}")
                return grid, True
        fields = columns.with_names(fields, finder)
        offers = [*map(columns.offer, columns.completions(fields))]
        grid = _as_grid(fields)
        if fields.header and (cells := grid.picks[-2].columns):
            offers += [_grid_offer(grid)] * all(columns.holds_amounts(grid, j) for j in cells)
        wanted = ",".join(role.name for role in fields.roles)
        raise columns.ask(
            fields,
            offers,
            f"{columns.top_of(fields)}; expected {wanted}, or a grid with a row for each "
            f"{'edge' if self.edges else 'vertex'} and the colours in its header. "
            "A lower cost is better",
        )


def _color_columns(header: list[str], palette: Palette | None) -> list[int]:
    """Return the columns that are headed by colours. With no palette, those make one series."""
    if palette:
        known = palette.places()
        return [j for j, title in enumerate(header) if title and color_key(title) in known]
    shapes = [shape(title) if title else "" for title in header]
    series = [s for s in shapes if s and "<word>" not in s]
    best = max(series, key=series.count, default=None)
    return [j for j, s in enumerate(shapes) if s == best] if series.count(best or "") > 1 else []


def _as_grid(fields: Fields) -> Fields:
    """Return the reading in which every heading but those of the names is a colour."""
    names = fields.picks[:-2]
    taken = {j for pick in names for j in pick.columns}
    colors = (j for j, title in enumerate(fields.header) if title and j not in taken)
    return replace(fields, picks=(*names, Pick(tuple(colors)), Pick(())))


def _grid_offer(fields: Fields) -> Offer:
    *names, colors, _ = (pick.flag(fields.header, fields.margin) for pick in fields.picks)
    colors = colors if fields.unread else _WHOLE_HEADER
    titles = list(map(fields.title, fields.picks[-2].columns))
    things = [" – ".join(row) for row in columns.names_of(fields, fields.picks[:-2])]
    return Offer(
        replace(fields.choice, columns=(*names, colors, _CELLS)).flags(),
        f"a grid of {a_few(things, 'row', 'rows')}; by {a_few(titles, 'colour', 'colours')}",
        f"not read: {', '.join(fields.unread)}" * bool(fields.unread),
    )


def _of_rows(fields: Fields) -> list[Entry]:
    *ends, color, cost = fields.picks
    parts = columns.names_of(fields, ends), columns.colors_of(fields, color)
    lines = (row.line for row in fields.rows)
    return list(map(Entry, lines, *parts, columns.texts_of(fields, cost)))


def _of_grid(fields: Fields) -> list[Entry]:
    *ends, colors, _ = fields.picks
    titles = {j: fields.title(j) for j in colors.columns}
    for j in (j for j, title in titles.items() if not title):
        raise fields.file.error(f"{fields.name(j)} has no colour above it")
    rows = zip(fields.rows, columns.names_of(fields, ends), strict=True)
    return [
        Entry(row.line, names, title, row.cells[j])
        for row, names in rows
        for j, title in titles.items()
    ]
