"""First colourings, in plain Python, so that an easy problem loads no kernel."""

from collections.abc import Generator

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_VERTICES_PER_SLICE = 1000


def greedy_colorings(state: CostState) -> Search:
    """Offer two greedy colourings.

    Taking the highest degrees first is the likelier to fit in the palette. Taking the lowest first
    puts more vertices in the cheap colours.
    """
    problem = state.problem
    order = np.argsort(-problem.graph.degrees, kind="stable")
    for vertices in order, order[::-1]:
        coloring = yield from complete(problem, np.full(len(order), -1), vertices)
        offer(state, coloring, "greedy")


def offer(state: CostState, coloring: Array, by: str) -> None:
    """Offer a colouring, unless it has -1 for some vertex with no colour."""
    if (coloring >= 0).all():
        state.offer_coloring(coloring, by)


def complete(problem: CostProblem, start: Array, order: Array) -> Generator[float, None, Array]:
    """Return `start` once each vertex of `order` in turn has taken its cheapest free colour.

    A colour is free if it is allowed, no neighbour has it, and it has room. Of equally cheap ones,
    a vertex takes the one furthest below its minimum, or else the first. With none it gets -1.
    """
    coloring, colors = start.copy(), len(problem.colors)
    loads = [np.zeros(colors + 1, np.int64) for _ in problem.limits]  # the last is that of -1
    for limit, load in zip(problem.limits, loads, strict=True):
        np.add.at(load, coloring, limit.sizes)
    free = np.zeros(colors + 1, bool)
    for first in range(0, len(order), _VERTICES_PER_SLICE):
        vertices = order[first : first + _VERTICES_PER_SLICE]
        for v in vertices.tolist():
            free[:-1], rank = problem.allowed[v], problem.cost[v].astype(float)
            free[coloring[problem.graph.around(v)]] = free[-1] = False
            for (sizes, low, high), load in zip(problem.limits, loads, strict=True):
                load[coloring[v]] -= sizes[v]
                free[:-1] &= load[:-1] + sizes[v] <= high
                rank += np.minimum(1, (load[:-1] + 1) / (low + 1)) / (len(loads) + 1)
            choices = free.nonzero()[0]
            coloring[v] = choices[rank[choices].argmin()] if len(choices) else -1
            for limit, load in zip(problem.limits, loads, strict=True):
                load[coloring[v]] += limit.sizes[v]
        yield len(vertices) * (1 + len(loads)) * seconds_per.VERTEX
    return coloring
