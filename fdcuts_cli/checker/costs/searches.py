"""Checks a searched capacity, with one search for weights that are multiples of each other."""

import math
from functools import lru_cache

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.weighting import check_capacity
from fdcuts_cli.graphs.graph import Graph


def check_searched(
    graph: Graph, vertices: list[int], weights: list[int], capacity: int, clock: Clock
) -> None:
    """Reject if some stable set is heavier than the capacity.

    Every set's weight is a multiple of the weights' common divisor. So dividing by that, and
    rounding the capacity down, gives the same claim. Equal prices make one claim in every colour.
    """
    divisor = math.gcd(*weights) or 1
    checked = _checked_capacities(graph, tuple(vertices), tuple(w // divisor for w in weights))
    if capacity // divisor not in checked:
        check_capacity(graph, vertices, weights, capacity, clock)
        checked.add(capacity // divisor)


@lru_cache(maxsize=1)
def _checked_capacities(*weighting: object) -> set[int]:
    return set()
