"""Fixed and allowed colours. Each colour gets a vertex, and these make a clique: the palette."""

import math
from collections.abc import Mapping, Sequence, Set
from typing import NamedTuple

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.limits import check_size
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.errors import InputError

Lists = Mapping[int, Set[str]]
"""The names of the colours that a vertex may take. A vertex with no entry may take any."""


class Derived(NamedTuple):
    """Vertex v takes the colour of `place[v]` in `graph`, whose last `size` are the palette.

    The first of those have `names`. If it is `closed`, the lists can be met exactly when `size`
    colours suffice for `graph`. Otherwise `graph` needs as many colours as the problem does.
    """

    graph: Graph
    place: Array
    names: Sequence[str] = ()
    size: int = 0
    closed: bool = False


def with_lists(graph: Graph, lists: Lists, colors: int | None) -> Derived:
    """Return the graph that encodes the lists. `colors` is the number on offer in all."""
    if not lists:
        return Derived(graph, np.arange(graph.n))
    names = sorted(set[str]().union(*lists.values()))
    number = {name: c for c, name in enumerate(names)}
    numbers = {v: [number[name] for name in allowed] for v, allowed in lists.items()}
    if all(len(allowed) == 1 for allowed in lists.values()):
        return _merged(graph, numbers, names)
    size = len(names) if colors is None else colors
    if size < len(names):
        raise InputError(
            f"{len(names)} colours are named, and --colors allows {size} in all; "
            "fdcuts cannot choose among them, so take some out of the lists"
        )
    return _closed(graph, numbers, names, min(size, len(names) + graph.n))


def _merged(graph: Graph, numbers: dict[int, list[int]], names: list[str]) -> Derived:
    """Return the graph in which each vertex with a fixed colour is that colour's vertex."""
    free, fixed = graph.n - len(numbers), list(numbers)
    place = np.full(graph.n, -1)
    place[fixed] = [free + c for (c,) in numbers.values()]
    place[place < 0] = np.arange(free)
    ends = place[graph.edges]
    if np.equal(*ends.T).any():  # no number of colours will do, whatever the free vertices take
        inner = _closed(graph.subgraph(sorted(fixed)), _renumbered(numbers), names, len(names))
        place.fill(-1)
        place[sorted(fixed)] = inner.place
        return inner._replace(place=place)
    return Derived(_with_palette(free, len(names), [ends]), place, names, len(names))


def _renumbered(numbers: dict[int, list[int]]) -> dict[int, list[int]]:
    return dict(enumerate(numbers[v] for v in sorted(numbers)))


def _closed(graph: Graph, numbers: dict[int, list[int]], names: list[str], size: int) -> Derived:
    """Return the graph in which each vertex is joined to the colours that it may not take."""
    forbidden = sum(size - len(allowed) for allowed in numbers.values())
    check_size("the graph with its colours", edges=graph.m + forbidden)
    ends = [graph.edges]
    for v, allowed in numbers.items():
        others = graph.n + np.delete(np.arange(size), allowed)
        ends.append(np.column_stack([np.full(len(others), v), others]))
    return Derived(_with_palette(graph.n, size, ends), np.arange(graph.n), names, size, True)


def _with_palette(n: int, size: int, ends: list[Array]) -> Graph:
    check_size("the graph with its colours", n + size, sum(map(len, ends)) + math.comb(size, 2))
    clique = n + np.column_stack(np.triu_indices(size, 1))
    return Graph.from_edges(n + size, np.concatenate([*ends, clique]))
