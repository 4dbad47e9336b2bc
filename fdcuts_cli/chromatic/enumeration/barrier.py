"""Finds optimal weights that are spread out, by a barrier method with no crossover."""

from collections.abc import Generator

import numpy as np

from fdcuts_cli.chromatic.enumeration.sets import weigh
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import kernel

_ITERATIONS = 40
_GAP = 1e-5


@kernel
def together(members: Array, amounts: Array, n: int) -> Array:
    """For each two vertices, or one and itself, the amounts of the sets that hold both."""
    matrix = np.zeros((n + 1, n + 1))
    for i in range(len(members)):
        for s in range(members.shape[1]):
            for t in range(members.shape[1]):
                matrix[members[i, s], members[i, t]] += amounts[i]
    return matrix[:n, :n]


def _reach(values: Array, change: Array) -> float:
    """Return the length of a step, at most 1, that keeps the values positive."""
    return 0.95 / max(0.95, float((-change / values).max()))


def central_weights(members: Array, n: int) -> Generator[float, None, Array]:
    """Follow the central path of the covering LP. Each vertex must be in some set."""
    count, width = members.shape

    def cover(amounts: Array) -> Array:
        return np.bincount(members.ravel(), np.repeat(amounts, width), n + 1)[:n]

    x, surplus, y = np.full(count, n / count), np.ones(n), np.full(n, 0.5 / width)
    for _ in range(_ITERATIONS):
        short = 1 - weigh(members, np.append(y, 0))
        if (gap := float((x * short).sum() + (surplus * y).sum())) < _GAP:
            break
        criterion = 0.2 * gap / (count + n)
        normal = together(members, x / short, n) + np.diag(surplus / y)
        try:
            dy = np.linalg.solve(normal, 1 - cover(criterion / short) + criterion / y)
        except np.linalg.LinAlgError:
            break
        gain = weigh(members, np.append(dy, 0))
        dx, dsurplus = (criterion + x * gain) / short - x, (criterion - surplus * dy) / y - surplus
        step = min(_reach(x, dx), _reach(surplus, dsurplus))
        x, surplus = x + step * dx, surplus + step * dsurplus
        y = y + min(_reach(y, dy), _reach(short, -gain)) * dy
        yield (count * width**2 + 10 * n * n) * seconds_per.BARRIER_CELL
    return y
