"""Rounds the assignment LP's point to a colouring, one vertex at a time."""

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.checker.costs.tree import narrowed
from fdcuts_cli.costs.bounds.branching import WHOLE
from fdcuts_cli.costs.bounds.covers.assignment import AssignmentLP
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.support.arrays import Array

_MOST_DIVIDED = 150
_MOST_RETREATS = 3


def dive(state: CostState, lp: AssignmentLP, point: Array) -> Search:
    """Give the most decided of the divided vertices its colour, solve again, and so on.

    A choice that leaves no cheaper colouring is forbidden instead, a few times.
    """
    problem, allowed, retreats = state.problem, state.problem.allowed, 0
    while 0 < len(divided := np.flatnonzero(point.max(axis=1) < 1 - WHOLE)) <= _MOST_DIVIDED:
        v = divided[point[divided].max(axis=1).argmax()]
        chosen = np.arange(point.shape[1]) == point[v].argmax()
        for colors in chosen, ~chosen:
            fewer = allowed.copy()
            fewer[v] &= colors
            goal = state.bounds.upper
            priced = (yield from lp.rounds(fewer, goal, patience=0)) if fewer[v].any() else None
            if priced and priced.point is not None:
                point = priced.point
                if (left := narrowed(problem.graph, fewer, priced.bound, goal)) is not None:
                    allowed = left
                    break
            if (retreats := retreats + 1) > _MOST_RETREATS:
                return
        else:
            return
    state.offer_coloring(point.argmax(axis=1), "rounding the assignment LP")
