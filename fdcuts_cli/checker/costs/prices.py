"""The bound that prices give on the cost of every colouring."""

from collections import defaultdict
from typing import NamedTuple

import numpy as np

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.checker.costs.searches import check_searched
from fdcuts_cli.checker.edges import Edges
from fdcuts_cli.checker.fields import Field, require
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array

LARGEST = 2**56
"""No price, scaled cost, charge for a size or total of multiples is larger.

So with up to 60 limits every weight and slack is under 2**62. Sums of those are Python integers.
"""


class PriceBound(NamedTuple):
    """`scale` times a colouring's cost is at least `base` plus the `slack` of each pair in it."""

    scale: int
    base: int
    slack: Array


class Structure(NamedTuple):
    """No stable set holds more than `capacity` of these vertices."""

    vertices: Array
    capacity: int


def check_structures(graph: Graph, listed: Field, clock: Clock) -> list[Structure]:
    """Return the cliques and cycles of a proof, once their edges are found in the graph."""
    edges, structures = Edges(graph), []
    for entry in listed.entries():
        clock.tick("the cliques and cycles")
        vertices = np.array(entry["vertices"].vertices(graph), np.int64)
        require(len(set(vertices.tolist())) == len(vertices), f"{entry.path} repeats a vertex")
        if "overlap" in entry.value:  # a ring of q sets, in which neighbouring sets form a clique
            s = entry["overlap"].integer(1, graph.n)
            q, rest = divmod(len(vertices), s)
            require(q >= 3 and not rest, f"{entry.path} is no ring of 3 or more sets")
            sets = vertices.reshape(q, s)
            cliques, capacity = np.hstack([sets, np.roll(sets, 1, axis=0)]), q // 2
        else:
            cliques, capacity = vertices[None], 1
        count, size = cliques.shape
        needed = count * size * (size - 1) // 4  # no edge is in more than two of the cliques
        require(needed <= graph.m, f"{entry.path} needs more edges than there are")
        places = np.arange(size)
        pairs = np.array(np.nonzero(places[:, None] < places))
        edges.require(cliques.T[pairs].reshape(2, -1), entry.path)
        structures.append(Structure(vertices, capacity))
    return structures


def check_prices(
    problem: CostProblem, allowed: Array, fields: Field, structures: list[Structure], clock: Clock
) -> PriceBound:
    """Return what the prices prove of the colourings that use only `allowed` pairs."""
    n, colors = allowed.shape
    scale = fields["scale"].integer(0, LARGEST // int(abs(problem.cost).max(initial=1)))
    prices = _numbers(fields["vertices"], n, LARGEST)
    weights = np.array(prices, np.int64)[:, None] - scale * problem.cost
    base, charges = sum(prices), list(fields["limits"].entries())
    require(len(charges) == len(problem.limits), "each limit needs its list of multipliers")
    for (sizes, low, high), listed in zip(problem.limits, charges, strict=True):
        multipliers = _numbers(listed, colors, LARGEST // int(sizes.max(initial=1)))
        weights -= np.outer(sizes, np.array(multipliers, np.int64))
        for multiplier, least, most in zip(multipliers, low.tolist(), high.tolist(), strict=True):
            base -= multiplier * (most if multiplier > 0 else least)
    positive, slack = np.maximum(weights, 0) * allowed, np.maximum(-weights, 0)
    uncovered = set(range(colors))
    for cover in fields["covers"].entries():
        clock.tick("the proof by prices")
        group = [k - 1 for k in cover["colors"].integers(1, colors)]
        for k in group:
            require(k in uncovered, f"the colour {k + 1} has two covers")
            uncovered.remove(k)
        heaviest = positive[:, group].max(axis=1, initial=0)
        paid, capacity = _check_cover(problem.graph, heaviest, cover, structures, clock)
        base -= capacity * len(group)
        slack[:, group] = np.maximum(paid[:, None] - weights[:, group], 0)
    rest = positive[:, list(uncovered)]
    return PriceBound(scale, base - sum(rest[rest > 0].tolist()), slack)


def _check_cover(
    graph: Graph, weights: Array, cover: Field, structures: list[Structure], clock: Clock
) -> tuple[Array, int]:
    """Return what the structures pay for each vertex, and a weight that no stable set exceeds."""
    used = cover["structures"].integers(0, len(structures) - 1)
    multiples = cover["multiples"].integers(0, LARGEST)
    require(len(used) == len(multiples), f"{cover.path} needs one multiple for each structure")
    require(sum(multiples) <= LARGEST, f"the multiples of {cover.path} are too large")
    multiple_of: dict[int, int] = defaultdict(int)  # so that repeats take no memory
    for index, multiple in zip(used, multiples, strict=True):
        multiple_of[index] += multiple
    total = sum(multiple * structures[index].capacity for index, multiple in multiple_of.items())
    paid = np.zeros(graph.n, np.int64)
    if members := [structures[index].vertices for index in multiple_of]:
        amounts = np.array(list(multiple_of.values())).repeat(list(map(len, members)))
        np.add.at(paid, np.concatenate(members), amounts)
    owed = np.maximum(weights - paid, 0).tolist()
    for searched in cover["searched"].entries():
        clock.tick("the proof by prices")
        vertices = [v for v in dict.fromkeys(searched["vertices"].vertices(graph)) if owed[v]]
        capacity, heavy = searched["capacity"].integer(0, LARGEST), [owed[v] for v in vertices]
        require(sum(heavy) <= LARGEST, f"the weights of {searched.path} are too large")
        check_searched(graph, vertices, heavy, capacity, clock)
        total += capacity
        for v in vertices:
            owed[v] = 0
    return paid, total + sum(owed)


def _numbers(listed: Field, count: int, largest: int) -> list[int]:
    numbers = listed.integers(-largest, largest)
    listed.must_be(f"a list of {count} numbers", len(numbers) == count)
    return numbers
