"""Small groups of automorphisms, and ways for them to permute the colours."""

from collections.abc import Generator, Iterator, Sequence
from itertools import combinations
from typing import NamedTuple

import numpy as np

from fdcuts_cli.chromatic.symmetric.automorphisms import automorphisms
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.controls import Controls

_MOST_VERTICES = 5000
_LARGEST_GROUP = 16
_MOST_GENERATORS = 14
_LONGEST_ORDER = 420


class Action(NamedTuple):
    """A group's action: g takes vertex v to `vertices[g, v]`, and colour c to `colors[g, c]`.

    `possible[v, c]` says whether v can have the colour c without a clash within its own orbit.
    """

    vertices: Array
    colors: Array
    possible: Array


def groups_of(graph: Graph, controls: Controls) -> Generator[float, None, list[Array]]:
    """Return some small groups of automorphisms, the largest first."""
    if graph.n > _MOST_VERTICES:
        return []
    found = yield from automorphisms(graph, np.random.default_rng(abs(int(controls.random[0]))))
    groups = small_groups(found, graph.matrix()) if found else []
    yield len(found) * _MOST_GENERATORS * (seconds_per.CALL + 10 * graph.n * seconds_per.CELL)
    return sorted(groups, key=len, reverse=True)


def small_groups(found: Sequence[Array], adjacent: Array) -> list[Array]:
    """Return the groups that one or two powers of these automorphisms generate, one of a kind.

    Each has a row for each element, the identity first. The others move most vertices. A kind
    counts the vertices that each element leaves alone, and those that it takes to a neighbour.
    """
    everyone = np.arange(len(adjacent))
    powers = {p.tobytes(): p for image in found for p in _short_powers(image)}
    some = list(powers.values())[:_MOST_GENERATORS]
    groups: dict[object, Array] = {}
    for generators in [*([one] for one in powers.values()), *combinations(some, 2)]:
        if (group := _generated(generators)) is not None:
            fixed, near = (group[1:] == everyone).sum(1), adjacent[everyone, group[1:]].sum(1)
            if 2 * fixed.max() < len(adjacent):
                groups.setdefault(tuple(sorted(zip(fixed, near, strict=True))), group)
    return list(groups.values())


def _short_powers(image: Array) -> Iterator[Array]:
    """Yield one power of a permutation for each small order that its powers have."""
    powers = [np.arange(len(image))]
    while len(powers) <= _LONGEST_ORDER and not np.array_equal(
        following := image[powers[-1]], powers[0]
    ):
        powers.append(following)
    for order in range(2, _LARGEST_GROUP + 1) if len(powers) <= _LONGEST_ORDER else ():
        if len(powers) % order == 0:
            yield powers[len(powers) // order]


def _generated(generators: Sequence[Array]) -> Array | None:
    elements = [np.arange(len(generators[0]))]
    seen = {elements[0].tobytes()}
    for element in elements:
        for product in (generator[element] for generator in generators):
            if product.tobytes() not in seen:
                seen.add(product.tobytes())
                elements.append(product)
        if len(elements) > _LARGEST_GROUP:
            return None
    return np.array(elements)


def actions(adjacent: Array, group: Array, colors: int) -> Iterator[Action]:
    """Yield ways for a group to permute the colours: in the longest orbits, or not at all.

    What long orbits leave over is fixed, or is swapped in pairs by half of the group. An action
    that leaves some vertex no colour is passed over.
    """
    order, number = len(group), {element.tobytes(): g for g, element in enumerate(group)}
    regular = np.array([[number[g[h].tobytes()] for h in group] for g in group])
    fixed = np.zeros((order, 1), dtype=np.int64)
    whole, rest = divmod(colors, order)
    orbits = [[regular] * whole + [fixed] * rest, [fixed] * colors]
    for swap in _swaps(regular) if rest > 1 else ():
        orbits.append([regular] * whole + [swap] * (rest // 2) + [fixed] * (rest % 2))
    for parts in orbits[not whole :]:
        firsts = np.cumsum([0, *(part.shape[1] for part in parts)])
        moved = np.hstack([part + first for part, first in zip(parts, firsts, strict=False)])
        if (possible := _possible(adjacent, group, moved)).any(axis=1).all():
            yield Action(group, moved, possible)


def _possible(adjacent: Array, group: Array, moved: Array) -> Array:
    """Return which colours each vertex can take without a clash within its own orbit.

    An element that fixes v must fix its colour, and one that takes v to a neighbour must not.
    """
    everyone, possible = np.arange(len(adjacent)), np.ones((len(adjacent), moved.shape[1]), bool)
    for vertices, stays in zip(group, moved == np.arange(moved.shape[1]), strict=True):
        possible[vertices == everyone] &= stays
        possible[adjacent[everyone, vertices]] &= ~stays
    return possible


def _swaps(table: Array) -> Iterator[Array]:
    """Yield the ways for a group of up to 8 elements, given by its table, to swap two colours."""
    order = len(table)
    for half in combinations(range(1, order), order // 2) if order in (4, 6, 8) else ():
        sign = np.isin(np.arange(order), half).astype(np.int64)
        if np.array_equal(sign[table], sign[:, None] ^ sign):
            yield np.column_stack([sign, 1 - sign])
