"""A JSON object with the neighbours of each vertex: a dict of lists, or a dict of dicts."""

from array import array
from collections.abc import Iterator
from typing import Any

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.json_graphs.document import is_number, name_of, shown, weight_of
from fdcuts_cli.inputs.tables.names import Names, canonical

_NEIGHBOR_KEYS = ("id", "target", "to", "node", "name")


def fits(document: dict[str, Any]) -> bool:
    """Tell whether each value is a list, or an object of weights or attributes."""
    return bool(document) and all(
        isinstance(others, list)
        or (
            isinstance(others, dict)
            and all(is_number(x) or x is True or isinstance(x, dict) for x in others.values())
        )
        for others in document.values()
    )


def read(document: dict[str, Any], file: Context) -> Graph:
    """Return the graph of an object of neighbours. An edge may be listed at one end or both."""
    names, weights, linked = Names(file), array("d"), False
    keys = set(map(canonical, document))
    tuples = any(
        isinstance(item, list) and canonical(name_of(item, file)) in keys
        for others in document.values()
        for item in others
        if not (isinstance(item, list) and any(isinstance(part, dict) for part in item))
    )
    for vertex, others in document.items():
        listed = [(name_of(end, file), weight) for end, weight in _listed(others, tuples, file)]
        names.join(name_of(vertex, file), (name for name, _ in listed))
        weights.extend(weight for _, weight in listed)
        linked = linked or any(canonical(name) in keys for name, _ in listed)
    if weights and not linked and not file.chosen:
        raise file.error(
            "no key of this JSON object is among its values, so it has 2 readings; choose one:\n"
            "  --input-format groups  each key is a group, such as a student, and its values "
            "must all differ\n"
            "  --input-format json    each key is a vertex, and its values are its neighbours\n"
            "It may also be no graph; docs/reference/json-and-maps.md says what JSON is read."
        )
    if not file.chosen and _is_lopsided(names):
        file.warnings.append(
            "some edges are listed at both ends and others at one; if each key is a group, such "
            "as a student, use --input-format groups"
        )
    scanning.count_weights(file, np.frombuffer(weights))
    return names.graph(weights)


def _listed(others: Any, tuples: bool, file: Context) -> Iterator[tuple[Any, float]]:
    """Yield the neighbours with their weights. With `tuples`, a list is a name."""
    if isinstance(others, dict):
        yield from ((name, weight_of(value)) for name, value in others.items())
        return
    for item in others:
        if isinstance(item, dict) and (keys := [key for key in _NEIGHBOR_KEYS if key in item]):
            yield item[keys[0]], weight_of(item)
        elif not isinstance(item, list) or tuples:
            yield item, np.nan
        elif len(item) == 2 and (is_number(item[1]) or isinstance(item[1], dict)):
            yield item[0], weight_of(item[1])
        else:
            raise file.error(f"expected a neighbour in the JSON, found {shown(item)}")


def _is_lopsided(names: Names) -> bool:
    """Tell whether some edges are listed at both ends, and others at only one.

    Numbered groups of numbered members list each other now and then, and only by chance.
    """
    first: dict[str, int] = {}
    vertex = np.array([first.setdefault(canonical(name), v) for name, v in names.index.items()])
    tails, heads = vertex[np.frombuffer(names.ends, np.intc)].reshape(-1, 2).T
    mutual = np.isin(tails << 32 | heads, heads << 32 | tails)
    return bool(mutual.any() and not mutual.all())
