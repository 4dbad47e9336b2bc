"""Turns proposed weights into a `ProvedWeighting`, by proving its capacity."""

import math
from collections.abc import Generator
from fractions import Fraction

import numpy as np

from fdcuts_cli.algorithms.stable.exact import heaviest_stable_set, search_order
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

SCALE = 10**6
_FIRST_PART = 300
"""A proof on this many vertices is not worth taking in parts."""


def whole_weights(weights: Array) -> Array:
    """Scale weights of capacity about 1 to integers: small ones, if they are simple fractions."""
    scale = 1
    for weight in weights[weights > 1e-9]:
        if abs(weight * scale - round(weight * scale)) > 1e-9 * scale:
            fraction = Fraction(weight).limit_denominator(10**4)
            scale = math.lcm(scale, fraction.denominator)
            if abs(weight - fraction) > 1e-10 or scale > SCALE:
                scale = SCALE
                break
    return np.asarray(np.rint(weights * scale), dtype=np.int64)


def prove(
    best: Incumbent, vertices: Array, adjacent: Array, weights: Array, capacity: int
) -> Generator[float, None, Array]:
    """Try to prove that no stable set weighs over `capacity`, and offer what is proved.

    Return a heavier set as flags, or no flags at all if there is none. The weighting keeps the
    order of the search, which suits the checker's search too. A long proof goes through ever more
    of that order, and offers each part that proves a further colour, so it may be cut short.
    """
    order = search_order(adjacent, weights)
    yield seconds_per.CALL + len(order) * seconds_per.VERTEX + len(order) ** 2 * seconds_per.CELL
    among, ordered = adjacent[np.ix_(order, order)], weights[order]
    totals, heavier, size = ordered.cumsum(), np.zeros(len(weights), dtype=bool), 0
    while size < len(order) and not heavier.any():
        enough = int((totals <= math.ceil(best.level) * capacity).sum()) + 1
        cleared, size = size, min(len(order), max(enough, size + 1, _FIRST_PART))
        found = yield from heaviest_stable_set(
            among[:size, :size], ordered[:size], capacity, stop_if_beaten=True, cleared=cleared
        )
        if found.proved:
            members, whole = vertices[order[:size]].tolist(), ordered[:size].tolist()
            best.offer(ProvedWeighting("weighting", tuple(members), tuple(whole), found.weight))
        heavier[order[found.members]] = True
        yield size * size * seconds_per.CELL / 8
    return heavier


def loosest_capacity(total: int, level: Fraction) -> int:
    """The largest capacity that keeps the ratio above `level`. It is the quickest to prove."""
    return math.ceil(total / level) - 1
