"""The LP tree: Ryan–Foster branching, in which whole weights close each case.

A branch says that two vertices have the same colour, or that they have different ones.
"""

from collections.abc import Generator
from contextlib import suppress
from dataclasses import dataclass

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import TIME_SLICE, Search
from fdcuts_cli.chromatic.enumeration.barrier import together
from fdcuts_cli.chromatic.enumeration.sets import weigh
from fdcuts_cli.chromatic.enumeration.simplex import Basis
from fdcuts_cli.chromatic.enumeration.tree import PAIR, WEIGHTS, Tree, heavy_enough, rounded
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_MARGIN = 1e-3  # by which the LP should pass k, so that rounded weights still do
_WORTH_WRITING = 0.85  # weights are written if they leave at most this part of the sets
_MOST_BYTES = 2**27
_MOST_PIVOTS_PER_VERTEX = 200
_TINY = 1e-5


@dataclass
class _Case:
    """A node of the tree.

    Vertices that share a colour have one `leader`, and a set holds all of them or none.
    """

    members: Array
    leader: Array
    basis: Basis
    part: float

    @property
    def left(self) -> Array:
        return np.flatnonzero(self.leader == np.arange(len(self.leader)))

    def _group(self, v: int) -> Array:
        return np.append(self.leader == v, False).astype(float)

    def split(self, u: int, v: int) -> list["_Case"]:
        """Return the two Ryan–Foster branches: different colours, and the same colour."""
        n, members, groups = len(self.leader), self.members, (self._group(u), self._group(v))
        has_u, has_v = (weigh(members, group) > 0 for group in groups)
        less_u, less_v = (np.where(g, n, np.arange(n + 1)).astype(np.uint16) for g in groups)
        shared, apart, both, one = members.copy(), members.copy(), has_u & has_v, has_u ^ has_v
        shared[one], apart[both] = less_u[less_v[members[one]]], less_v[members[both]]
        apart = np.concatenate([apart, less_u[members[both]]])
        differ = _Case(apart, self.leader, self.basis.copy(), self.part / 2)
        share = _Case(shared, np.where(self.leader == v, u, self.leader), self.basis, self.part / 2)
        has_u, has_v = (weigh(self.basis.basic, group) > 0 for group in groups)
        differ.basis.banned |= has_u & has_v
        share.basis.banned |= has_u ^ has_v
        return [differ, share]

    def pair(self) -> tuple[int, int] | None:
        """Return two heavy vertices on which the LP is undecided.

        If there are none, the LP's sets are a colouring.
        """
        n, basis = len(self.leader), self.basis
        both = together(basis.basic, basis.x * (basis.x > _TINY), n)
        cover = both.diagonal()
        u, v = np.divmod(np.flatnonzero(both > 0), n)
        leaders = (u < v) & (self.leader[u] == u) & (self.leader[v] == v)
        u, v = u[leaders], v[leaders]
        one = cover[u] + cover[v] - 2 * both[u, v]
        if not (one > _TINY / 2).any():
            return None
        y = np.bincount(self.leader, np.maximum(basis.y, 0), n) + 1e-3
        best = (both[u, v] * one * (one > _TINY / 2) * y[u] * y[v]).argmax()
        return int(u[best]), int(v[best])


class LpTree(Tree):
    """A Ryan–Foster tree. Its nodes cost more than the plain tree's, but slack adds far fewer."""

    name, most_words = "LP", 12_000_000

    def run(self) -> Search:
        with suppress(np.linalg.LinAlgError):
            yield from self._search()

    def _search(self) -> Search:
        n, members = self.listed.n, self.listed.members
        cases = [_Case(members, np.arange(n), Basis.empty(n, members.shape[1]), 1.0)]
        while cases:
            case = cases.pop()
            self.nodes += 1
            if (bare := (yield from self._bound(case))) is not None:
                self._write(bare + 1)
                self.done += case.part
            elif pair := case.pair():
                self._write(PAIR, np.add(pair, 1))
                cases += case.split(*pair)
            else:
                self._color(case.basis.basic[case.basis.x > _TINY])
                return
            held = sum(c.members.nbytes + c.basis.inverse.nbytes for c in cases)
            if held > _MOST_BYTES or not self.has_proof:
                return
        self.refuted = True

    def _bound(self, case: _Case) -> Generator[float, None, int | None]:
        """Solve the LP, dropping sets on the way. Return a vertex that is in no set, if any."""
        n, k, basis = self.listed.n, self.listed.colors, case.basis
        goal, pivots, solved = k + _MARGIN, 0, False
        while (counts := np.bincount(case.members.ravel(), minlength=n)[:n]).all():
            if solved and not (basis.banned & (basis.x > _TINY)).any():
                return None
            if pivots > _MOST_PIVOTS_PER_VERTEX * n:
                raise np.linalg.LinAlgError
            size = case.members.size
            each = n * n * seconds_per.PIVOT_CELL + size * seconds_per.PIVOT_MEMBER
            most = 10 + int(TIME_SLICE / each)
            made = basis.improve(case.members, goal, most)
            pivots, solved = pivots + made, made < most and basis.y.sum() <= goal
            goal = max(goal, basis.y.sum() + _MARGIN)
            self._drop_light(case)
            yield made * each + 3 * seconds_per.CALL + size * seconds_per.CELL
        return int(case.leader[counts.argmin()])

    def _drop_light(self, case: _Case) -> None:
        n, k = self.listed.n, self.listed.colors
        weights = rounded(np.bincount(case.leader, case.basis.y, n))
        keep, capacity = heavy_enough(case.members, weights, k)
        if keep.mean() <= _WORTH_WRITING:
            self._write(WEIGHTS, weights[case.left])
            case.members = case.members.compress(keep, axis=0)
            light = weigh(case.basis.basic, weights) < weights.sum() - (k - 1) * capacity
            case.basis.banned |= light & (case.basis.surplus < 0)
