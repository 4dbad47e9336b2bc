"""Reads the colours that each vertex or edge may take: from a table, or from a dict in Python."""

import csv
import io
import re
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from difflib import get_close_matches
from functools import cached_property
from pathlib import Path
from typing import Any

from fdcuts_cli.errors import InputError
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.read import Notify, table_text
from fdcuts_cli.inputs.tables.cells import whole_number, whole_numbers
from fdcuts_cli.inputs.tables.names import canonical

_COLOR = re.compile(r"(allowed)?(colou?r|(time)?slot|period)s?")
_VERTEX = ("vertex", "node", "name")
_ENDS = ("source", "target"), ("from", "to")
_MOST_TITLES = 10

Cells = tuple[int, list[str]]


@dataclass(frozen=True)
class Entry:
    """One vertex, or an edge's two ends, and a colour that it may take. None is no colour."""

    where: str
    names: tuple[Hashable, ...]
    color: Hashable | None


def read_entries(path: Path, edges: bool, notify: Notify) -> list[Entry]:
    """The rows of a table under the header `vertex,color`, or `source,target,color`."""
    columns, width, rows = _layout(table_text(path), path, edges)
    entries = []
    for line, cells in rows:
        where = f"{path}, line {line}"
        *names, color = ([*cells, ""][min(j, len(cells))] for j in columns)
        if re.fullmatch(r"[-:]{3,}", color.strip()):  # the rule under a header in Markdown
            continue
        if cells[0].startswith("#") and 0 not in columns:  # a comment, where no name stands
            continue
        if any(map(str.strip, cells[width:])):
            raise InputError(f"{where}: too many cells; give each allowed colour a row of its own")
        entries.append(Entry(where, tuple(names), canonical(color)))
    if not entries:
        notify(f"warning: {path} has no rows, so every colour is allowed everywhere")
    return _spelt_alike(entries, notify)


def _layout(text: str, path: Path, edges: bool) -> tuple[list[int], int, Iterable[Cells]]:
    """The columns of the names and the colour, the table's width, and the rows under its header."""
    header = "source,target,color" if edges else "vertex,color"
    width, headerless = 2 + edges, None
    for mark in ",;\t| ":
        try:
            rows = list(_rows(text, mark))
        except csv.Error as error:
            raise InputError(f"{path} is no table: {error}") from error
        for at, (line, cells) in enumerate(rows[:_MOST_TITLES]):
            keys = [re.sub(r"[\W_]", "", cell).lower() for cell in cells]
            colors = [j for j, key in enumerate(keys) if _COLOR.fullmatch(key)]
            others = [j for j, key in enumerate(keys) if key and j not in colors]
            if len(colors) == 1 and others:
                known = _ENDS if edges else [(word,) for word in _VERTEX]
                named = (list(map(keys.index, w)) for w in known if set(w) <= set(keys))
                if len(chosen := next(named, others)) == width - 1:
                    return [*chosen, *colors], len(cells), rows[at + 1 :]
                if mark != " ":
                    flag = "with --edges" if edges else "without --edges"
                    raise InputError(
                        f"{path}, line {line}: {flag} the header is {header}, and further columns "
                        f"may follow; it is unclear which of {', '.join(cells)} hold the names"
                    )
        if rows and not headerless and len(rows[0][1]) == width:
            headerless = rows
    if not headerless:
        raise InputError(f"{path} has no header {header}, with a row for each allowed colour")
    return list(range(width)), width, headerless


def _rows(text: str, mark: str) -> Iterator[Cells]:
    reader = csv.reader(io.StringIO(text, newline=""), delimiter=mark, skipinitialspace=True)
    return ((reader.line_num, cells) for cells in reader if "".join(cells).strip())


def _spelt_alike(entries: list[Entry], notify: Notify) -> list[Entry]:
    """3 and 3.0 are one colour, if all are numbers. Other near misses get a warning."""
    colors = list(dict.fromkeys(str(entry.color) for entry in entries if entry.color))
    seen: dict[str, str] = {}
    for color in colors:
        if (other := seen.setdefault(re.sub(r"[\s.,;]", "", color).casefold(), color)) != color:
            notify(f"warning: {other!r} and {color!r} are kept as two colours")
    if (numbers := whole_numbers(colors)) is None:
        return entries
    number = dict(zip(colors, map(str, numbers), strict=True))
    return [Entry(e.where, e.names, number.get(str(e.color), "")) for e in entries]


def entries_of(given: Mapping[Any, Any], edges: bool) -> list[Entry]:
    """From a dict with a colour, or a list or set of them, for some nodes or pairs of nodes."""
    entries = []
    for key, value in given.items():
        if edges and not (isinstance(key, tuple | frozenset) and len(key) == 2):
            raise InputError(f"with edges, each key of allowed is a pair of nodes, not {key!r}")
        if value is None:
            raise InputError(f"allowed[{key!r}] is None; leave the key out to allow every colour")
        several = isinstance(value, Iterable) and not isinstance(value, str)
        colors = (list(value) or [None]) if several else [value]
        entries += [Entry("allowed", tuple(key) if edges else (key,), color) for color in colors]
    return entries


def lists_on(graph: Graph, entries: Sequence[Entry]) -> dict[int, frozenset[str]]:
    """The colours' names for each vertex, or for each edge by its place in `graph.edges`."""
    finder, lists = _Finder(graph), defaultdict[int, set[str]](set)
    colors = {str(entry.color) for entry in entries}
    for entry in entries:
        if finder.is_comment(entry):
            continue
        allowed = lists[finder.find(entry)]
        if entry.color == "":
            raise InputError(f"{entry.where}: it has no colour; to allow any, delete the row")
        parts = re.split(r" ?[,;|] ?", color := str(entry.color))
        if len(parts) > 1 and (colors.intersection(parts) or whole_numbers(parts)):
            raise InputError(f"{entry.where}: {color!r} is a list; give each colour its own row")
        allowed.update([] if entry.color is None else [color])
    return {thing: frozenset(allowed) for thing, allowed in lists.items()}


class _Finder:
    """Finds a vertex by its label, or by any spelling that the graph's readers take for it."""

    def __init__(self, graph: Graph) -> None:
        self.graph = graph
        self.spelt = {canonical(str(label)): v for v, label in enumerate(graph.labels)}
        self.exact: dict[Hashable, int] = {str(label): v for v, label in enumerate(graph.labels)}
        self.exact |= {label: v for v, label in enumerate(graph.labels)}

    @cached_property
    def edges(self) -> dict[tuple[int, ...], int]:
        return {(u, v): e for e, (u, v) in enumerate(self.graph.edges.tolist())}

    def known(self, name: Hashable) -> int | None:
        text = canonical(str(name))
        found = self.exact.get(name, self.spelt.get(text))
        number = whole_number(text) if found is None else None
        return found if number is None else self.exact.get(number)

    def is_comment(self, entry: Entry) -> bool:
        """A remark after #, or a row that is commented out. A vertex's name may start so too."""
        first = entry.names[0]
        if not isinstance(first, str) or first[:1] != "#" or self.known(first) is not None:
            return False
        return not entry.color or self.known(first.lstrip("# ")) is not None

    def find(self, entry: Entry) -> int:
        ends = []
        for name in entry.names:
            if (v := self.known(name)) is None:
                some = list(self.spelt)[:50_000]
                nearest = get_close_matches(canonical(str(name)), some, 1, 0)
                hint = f"; the nearest name is {nearest[0]!r}" if nearest else ""
                raise InputError(f"{entry.where}: the graph has no vertex {name!r}{hint}")
            ends.append(v)
        if len(ends) == 1:
            return ends[0]
        if (edge := self.edges.get(tuple(sorted(ends)))) is None:
            raise InputError(f"{entry.where}: no edge joins {' and '.join(map(repr, entry.names))}")
        return edge
