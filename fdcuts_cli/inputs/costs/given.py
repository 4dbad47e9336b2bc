"""What a flag of `assign` is given: a file, a DataFrame or a dict, as a table or as entries."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.fields import Choice, FieldRow, Fields, Role, picked
from fdcuts_cli.inputs.tables.files import read_fields
from fdcuts_cli.inputs.tables.finder import Finder
from fdcuts_cli.support.errors import InputError

HEADER = -1
"""Stands for the header among the columns of `Given.own`."""


@dataclass(frozen=True)
class Given:
    """The `fields` of a file or a DataFrame, or else a `mapping`.

    `own` has the value in Python of each text in a DataFrame, by column.
    """

    file: Context
    fields: Fields | None = None
    mapping: Mapping[Any, Any] = field(default_factory=dict)
    own: Mapping[int, Mapping[str, Hashable]] = field(default_factory=dict)

    @classmethod
    def of(
        cls,
        given: Any,
        roles: Sequence[Role],
        choice: Choice,
        needs_index: Callable[[list[str]], bool] | None = None,
    ) -> "Given":
        """Read what a flag is given.

        A DataFrame's unnamed index of whole numbers may only count its rows. It is read if the
        header `needs_index`, which by default is when it has fewer columns than there are roles.
        """
        name = choice.flag.removeprefix("--")
        if isinstance(given, str | PathLike):
            fields = read_fields(Path(given), roles, choice)
            return cls(fields.file, fields)
        file = Context(name)
        if choice.sheet is not None:
            raise InputError(f"{name} is no workbook, so {name}_sheet has nothing to choose")
        if hasattr(type(given), "to_csv"):
            needs_index = needs_index or (lambda header: len(header) < len(roles))
            header, columns = _columns_of(given, roles, needs_index)
            return cls.of_columns(header, columns, roles, choice)
        if not isinstance(given, Mapping):
            raise InputError(
                f"{name} must be a path, a DataFrame or a dict, not {type(given).__name__}"
            )
        if choice.columns:
            raise InputError(f"{name} is no table, so {name}_columns has nothing to choose")
        return cls(file, mapping=given)

    @classmethod
    def of_columns(
        cls,
        header: Sequence[Any],
        columns: Sequence[Sequence[Any]],
        roles: Sequence[Role],
        choice: Choice,
    ) -> "Given":
        """Return the table of some columns of values, in which None is a blank."""
        file = Context(choice.flag.removeprefix("--"))
        values = dict(enumerate([header, *columns], HEADER))
        texts = {j: [*map(spelt, column)] for j, column in values.items()}
        own = {j: dict(zip(texts[j], values[j], strict=True)) for j in values}
        titles = texts.pop(HEADER)
        by_row = enumerate(zip(*texts.values(), strict=True), 1 + bool(titles))
        rows = [FieldRow(line, [*cells]) for line, cells in by_row if any(cells)]
        fields = picked(Fields(file, choice, roles, titles, 0, rows, typed=True))
        return cls(file, fields, own=own)

    def values_in(self, columns: Sequence[int]) -> Mapping[str, Hashable]:
        """Return the value in Python of each text, if these are one column of a DataFrame."""
        return self.own.get(columns[0], {}) if len(columns) == 1 else {}

    def items(self, edges: bool) -> Iterator[tuple[tuple[Hashable, ...], Any]]:
        """Yield a dict's values, each with the name of its vertex or the two of its edge."""
        for key, value in self.mapping.items():
            yield self.names_in(key, edges), value

    def names_in(self, key: Any, edges: bool) -> tuple[Hashable, ...]:
        """Return the name of the vertex, or the two of the edge, that a dict's key stands for."""
        if edges and not (isinstance(key, tuple | frozenset) and len(key) == 2):
            raise self.file.error(f"with edges, a key has a pair of nodes, not {key!r}")
        return tuple(key) if edges else (key,)


def spelt(value: Any) -> str:
    """Return a value as a table would hold it. A float has its shortest decimals.

    >>> [spelt(value) for value in (3.0, np.float32(0.1), Fraction(5, 2), None)]
    ['3', '0.1', '2.5', '']
    """
    if isinstance(value, Fraction):
        value = value.numerator if value.denominator == 1 else float(value)
    if isinstance(value, float | np.floating) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip()


def _columns_of(
    given: Any, roles: Sequence[Role], needs_index: Callable[[list[str]], bool]
) -> tuple[list[Any], list[list[Any]]]:
    """Return a DataFrame's or a Series's header and columns, with its index first."""
    index = given.index
    counts = index.names == [None] and index.dtype.kind in "iu"
    if given.ndim == 1:
        title = roles[-1].name if roles[0].names else roles[0].name if counts else "value"
        given = given.to_frame(title if given.name is None else given.name)
    header, columns = list(given.columns), [column for _, column in given.items()]
    if counts and header == list(range(len(roles))):  # the columns are only counted too
        header = []
    elif not counts or needs_index(list(map(spelt, header))):
        unnamed = [*(role.name for role in roles), *[""] * index.nlevels]
        header = [name or unnamed[i] for i, name in enumerate(index.names)] + header
        columns = [*map(index.get_level_values, range(index.nlevels)), *columns]

    def values(column: Any) -> Any:
        # As a float of Python, a shorter one would gain digits.
        return column.to_numpy() if str(column.dtype) in ("float16", "float32") else column.tolist()

    return header, [
        [None if gap else value for value, gap in zip(values(c), c.isna().tolist(), strict=True)]
        for c in columns
    ]


class Entry(NamedTuple):
    """What a row, a cell of a grid or a dict says of a vertex or an edge. A dict has no `line`."""

    line: int
    names: tuple[Hashable, ...]
    color: str = ""
    amount: str = ""

    @property
    def thing(self) -> str:
        """The vertex or the edge, as messages name it."""
        return " – ".join(map(repr, self.names))


class Things:
    """Finds the vertex or the edge of each entry, once for each name."""

    def __init__(self, finder: Finder, given: Given) -> None:
        self.finder, self.file = finder, given.file
        self.found: dict[tuple[Hashable, ...], int] = {}
        texts = Counter(map(str, finder.graph.labels) if given.fields else ())
        self.twins = {text for text, count in texts.items() if count > 1}

    def of(self, entry: Entry) -> int:
        """Return an entry's vertex, or its edge's place in `graph.edges`."""
        if (thing := self.found.get(entry.names)) is None:
            for name in self.twins.intersection(entry.names):
                raise self.file.error(f"two nodes print as {name!r}, so give a dict", entry.line)
            if "" in entry.names and self.finder.vertex("") is None:
                raise self.file.error("it has no vertex; name one on every row", entry.line)
            where = self.file.where + f", line {entry.line}" * bool(entry.line)
            thing = self.found[entry.names] = self.finder.find(entry.names, where)
        return thing

    def has(self, entry: Entry) -> bool:
        """Tell whether the graph has an entry's vertex or edge."""
        ends = [v for v in map(self.finder.vertex, entry.names) if v is not None]
        if len(ends) < len(entry.names):
            return False
        return len(ends) == 1 or tuple(sorted(ends)) in self.finder.edges
