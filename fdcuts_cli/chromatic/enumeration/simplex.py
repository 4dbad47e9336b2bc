"""The dual simplex method for covering vertices by listed sets, with a dense inverse.

A branch only shrinks sets, so the parent's weights stay feasible, and the bound rises from there.
A basic set that the branch forbids is *banned*: it stays until a pivot drives it out. The leaving
row is chosen by steepest edge. Nothing here is trusted: the weights are rounded and tried.
"""

from dataclasses import dataclass

import numpy as np

from fdcuts_cli.chromatic.enumeration.sets import weigh
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import kernel

_FEASIBLE, _PIVOT, _TIE = 1e-7, 1e-6, 1e-9
_REFRESH_AFTER = 3000


@kernel
def _entering(
    members: Array, row: Array, reduced: Array, y: Array, alpha: Array
) -> tuple[int, float]:
    """The ratio test: a set, or ~v for the surplus of vertex v, and the step. Fills `alpha`."""
    best, ratio, step = len(members), 1e30, 0.0
    for j in range(len(members)):
        total = 0.0
        for t in range(members.shape[1]):
            total += row[members[j, t]]
        alpha[j] = total
        room = max(reduced[j], 0.0)
        if room + _TIE < ratio * total and total > _PIVOT:
            best, ratio, step = j, (room + _TIE) / total, room / total
    for v in range(len(y)):
        room = max(y[v], 0.0)
        if room + _TIE < -ratio * row[v] and -row[v] > _PIVOT:
            best, ratio, step = ~v, (room + _TIE) / -row[v], room / -row[v]
    return best, step


@kernel
def _pivots(
    members: Array,
    reduced: Array,
    inverse: Array,
    x: Array,
    y: Array,
    basic: Array,
    surplus: Array,
    banned: Array,
    goal: float,
    most: int,
) -> int:
    """Pivot until the optimum, the goal or `most` pivots, and count them. -1 is a failure."""
    n = len(x)
    row, column, norms, alpha = np.zeros(n + 1), np.empty(n), np.zeros(n), np.empty(len(members))
    for v in range(n):
        for i in range(n):
            norms[i] += inverse[v, i] * inverse[v, i]
    for pivots in range(most):
        out, worst = -1, 0.0
        for i in range(n):
            wrong = abs(x[i]) if banned[i] else -x[i]
            if wrong > _FEASIBLE and wrong * wrong > worst * norms[i]:
                out, worst = i, wrong * wrong / norms[i]
        if out < 0 or y.sum() > goal:
            return pivots
        sign = 1.0 if x[out] > 0 else -1.0
        for v in range(n):
            row[v] = sign * inverse[v, out]
        j, step = _entering(members, row, reduced, y, alpha)
        if j == len(members):
            return -1
        for t in range(len(members)):
            reduced[t] -= step * alpha[t]
        for i in range(n):
            y[i] += step * row[i]
            column[i], norms[i] = -inverse[~j, i] if j < 0 else 0.0, 0.0
        for t in range(members.shape[1]):
            v = basic[out, t] = n if j < 0 else members[j, t]
            if v < n:
                for i in range(n):
                    column[i] += inverse[v, i]
        surplus[out], banned[out] = ~j if j < 0 else -1, False
        pivot = column[out]
        column[out] -= 1
        amount = x[out] / pivot
        for i in range(n):
            x[i] -= amount * column[i]
        for v in range(n):
            factor, line = sign * row[v] / pivot, inverse[v]
            for i in range(n):
                entry = line[i] - factor * column[i]
                line[i] = entry
                norms[i] += entry * entry
    return most


@dataclass
class Basis:
    """Position i has the value `x[i]`, and holds the set `basic[i]` or a vertex's `surplus[i]`.

    `inverse` is transposed, `y` are the weights, and `age` counts pivots since it was computed.
    """

    inverse: Array
    x: Array
    y: Array
    basic: Array
    surplus: Array
    banned: Array
    age: int = 0

    @classmethod
    def empty(cls, n: int, width: int) -> "Basis":
        """No set is used, and no vertex has weight."""
        basic = np.full((n, width), n, np.uint16)
        return cls(-np.eye(n), -np.ones(n), np.zeros(n), basic, np.arange(n), np.zeros(n, bool))

    def _arrays(self) -> tuple[Array, Array, Array, Array, Array, Array]:
        return self.inverse, self.x, self.y, self.basic, self.surplus, self.banned

    def copy(self) -> "Basis":
        """A basis that shares no memory with this one."""
        inverse, x, y, basic, surplus, banned = (array.copy() for array in self._arrays())
        return Basis(inverse, x, y, basic, surplus, banned, self.age)

    def improve(self, members: Array, goal: float, most: int) -> int:
        """Make up to `most` pivots, and count them. Raise `LinAlgError` if precision is lost."""
        if self.age > _REFRESH_AFTER:
            self._refresh()
        noise = np.arange(len(members)) * 40503 % 65536 * 1e-12  # breaks ties, against stalling
        reduced = np.maximum(1 - weigh(members, np.append(self.y, 0)), 0) + noise
        pivots = _pivots(members, reduced, *self._arrays(), goal, most)
        if pivots < 0 or not np.isfinite(self.y).all():
            raise np.linalg.LinAlgError
        self.age += pivots
        return pivots

    def _refresh(self) -> None:
        n, spare = len(self.x), self.surplus >= 0
        matrix = np.zeros((n, n + 1))
        matrix[np.arange(n)[:, None], self.basic] = 1
        matrix[spare, self.surplus[spare]] = -1
        self.inverse, self.age = np.ascontiguousarray(np.linalg.inv(matrix[:, :n])), 0
        self.x, self.y = self.inverse.sum(axis=0), self.inverse[:, ~spare].sum(axis=1)
