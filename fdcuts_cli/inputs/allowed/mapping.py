"""Allowed colours from a dict in Python, where equal values are one colour."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.allowed.color_names import listed
from fdcuts_cli.inputs.tables.finder import Finder
from fdcuts_cli.support.errors import InputError


@dataclass(frozen=True)
class AllowedMapping:
    """The colours that a dict allows to some nodes or edges.

    `lists` pairs a node, or an edge's two ends, with its colours' names. `own` has their values.
    """

    lists: list[tuple[tuple[Hashable, ...], set[str]]]
    own: dict[str, Hashable]

    @classmethod
    def of(cls, given: Mapping[Any, Any], edges: bool) -> "AllowedMapping":
        """Return the colours in a dict with one, or a list or set, for some nodes or edges."""
        rows = []
        for key, value in given.items():
            if edges and not (isinstance(key, tuple | frozenset) and len(key) == 2):
                raise InputError(f"with edges, each key of allowed is a pair of nodes, not {key!r}")
            rows.append((tuple(key) if edges else (key,), _colors(key, value)))
        names, own = _names(color for _, colors in rows for color in colors)
        for key, value in given.items():
            if isinstance(value, str) and len(parts := listed(value, own)) > 1:
                raise InputError(
                    f"allowed[{key!r}] is {value!r}, which looks like a list; "
                    f"write {parts!r}, or {[value]!r} if it is one colour"
                )
        return cls([(ends, {names[color] for color in colors}) for ends, colors in rows], own)

    def lists_on(self, graph: Graph) -> dict[int, frozenset[str]]:
        """Return the colours' names for each vertex, or each edge by its place in `graph.edges`."""
        finder, lists = Finder(graph), defaultdict[int, frozenset[str]](frozenset)
        for ends, colors in self.lists:
            lists[finder.find(ends, "allowed")] |= colors
        return dict(lists)

    def values(self, names: Iterable[str]) -> dict[str, Hashable]:
        """Return the user's own value for each of the colours named."""
        return {name: self.own[name] for name in names}


def _colors(key: object, value: Any) -> list[Hashable]:
    value = value[()] if isinstance(value, np.ndarray) else value
    several = isinstance(value, Iterable) and not isinstance(value, str | bytes)
    colors = list(value) if several else [value]
    for color in colors:
        try:
            hash(color)
            missing = color is None or bool(color != color) or str(color) == ""
        except TypeError as error:
            raise InputError(f"allowed[{key!r}] holds {color!r}, which is no colour") from error
        if missing:
            raise InputError(
                f"allowed[{key!r}] {'holds' if several else 'is'} {color!r}; "
                "leave the key out to allow every colour"
            )
    return colors


def _names(colors: Iterable[Hashable]) -> tuple[dict[Hashable, str], dict[str, Hashable]]:
    """Return each value's name, and each name's value. Certificates depend on the names.

    Equal values take the shortest of their texts, whatever their order. Different values with one
    text, as 1 and "1" are, are told apart by a count.
    """
    spellings = defaultdict[Hashable, dict[str, Hashable]](dict)
    for color in colors:
        spellings[color].setdefault(str(color), color)
    shortest = [
        min(s.items(), key=lambda pair: (len(pair[0]), pair[0])) for s in spellings.values()
    ]
    names: dict[Hashable, str] = {}
    own: dict[str, Hashable] = {}
    for text, color in sorted(shortest, key=lambda pair: (pair[0], type(pair[1]).__name__)):
        name, count = text, 1
        while own.setdefault(name, color) != color:
            name = f"{text} ({(count := count + 1)})"
        names[color] = name
    return names, own
