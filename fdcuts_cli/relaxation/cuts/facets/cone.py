"""The extreme rays of the cone of valid inequalities, by double description in integers.

An inequality a·x ≥ b is the vector (a, b), and a point x is the constraint (x, -1)·(a, b) ≥ 0.
Reference: Fukuda and Prodon, "Double description method revisited" (1996).
"""

from collections.abc import Iterator, Sequence
from math import gcd

import numpy as np

from fdcuts_cli.graphs.bitsets import members
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.errors import RunError

Ray = tuple[int, ...]
LARGEST_ENTRY = 2**48
"""Below this, a ray's product with a colouring cannot overflow 64 bits."""


class _Cone:
    """A pointed cone. Each extreme ray has a slot, and a set of slots is a bitset."""

    def __init__(self, rays: Sequence[Ray]) -> None:
        """Start from a simplicial cone, in which ray i meets every constraint but the i-th."""
        self.dimension = len(rays)
        self.rays = np.zeros((0, self.dimension), dtype=np.int64)
        self.tight: dict[int, set[int]] = {}  # the constraints that each ray meets with equality
        self.meeting = [0] * self.dimension  # and the rays that meet each constraint so
        self.free: list[int] = []
        for i, ray in enumerate(rays):
            self._store(ray, set(range(self.dimension)) - {i})

    def _store(self, ray: Sequence[int], tight: set[int]) -> None:
        if max(map(abs, ray)) >= LARGEST_ENTRY:
            raise RunError("a coefficient is too large for exact 64-bit arithmetic")
        if not self.free:
            size = len(self.rays)
            self.rays = np.pad(self.rays, ((0, 256), (0, 0)))
            self.free = list(range(size + 255, size - 1, -1))
        slot = self.free.pop()
        self.rays[slot], self.tight[slot] = ray, tight
        bit = 1 << slot
        for constraint in tight:
            self.meeting[constraint] |= bit

    def _drop(self, slot: int) -> None:
        bit = 1 << slot
        for constraint in self.tight.pop(slot):
            self.meeting[constraint] ^= bit
        self.rays[slot] = 0
        self.free.append(slot)

    def _neighbors(self, slot: int, among: int) -> Iterator[tuple[int, set[int]]]:
        """Find adjacent rays: no third ray meets all the constraints that both of them meet."""
        tight, needed = self.tight[slot], self.dimension - 2
        sharing = [among] + [0] * needed  # the rays that share at least 0, 1, ... constraints
        spare = len(tight) - needed
        for seen, constraint in enumerate(tight, 1):
            row = self.meeting[constraint]
            for count in range(min(seen, needed), max(0, seen - spare - 1), -1):
                sharing[count] |= sharing[count - 1] & row
        for other in members(sharing[needed]):
            common = tight & self.tight[other]
            # Where a ray's constraints are independent, any `needed` of them give an edge.
            if spare > 1 and len(self.tight[other]) > needed + 1:
                face = -1
                for constraint in common:
                    face &= self.meeting[constraint]
                if face.bit_count() > 2:
                    continue
            yield other, common

    def cut(self, row: Array, deadline: Deadline) -> None:
        """Add the constraint row·ray ≥ 0, unless every ray obeys it already."""
        slack = self.rays @ row
        if slack.min() >= 0:
            return
        inside = int.from_bytes(np.packbits(slack > 0, bitorder="little").tobytes(), "little")
        outside = np.flatnonzero(slack < 0).tolist()
        constraint, made = len(self.meeting), []
        for slot in outside:
            deadline.check()
            ray, lack = self.rays[slot].tolist(), -int(slack[slot])
            for other, common in self._neighbors(slot, inside):
                excess, partner = int(slack[other]), self.rays[other].tolist()
                mixed = [excess * a + lack * b for a, b in zip(ray, partner, strict=True)]
                divisor = gcd(*mixed)
                made.append(([entry // divisor for entry in mixed], common | {constraint}))
        self.meeting.append(0)
        for slot in np.flatnonzero(slack == 0).tolist():
            if slot in self.tight:
                self.tight[slot].add(constraint)
                self.meeting[constraint] |= 1 << slot
        for slot in outside:
            self._drop(slot)
        for ray, tight in made:
            self._store(ray, tight)


def extreme_rays(points: Array, chains: Sequence[Sequence[int]], deadline: Deadline) -> list[Ray]:
    """Return the extreme valid inequalities among those whose a ≥ 0 never rises along a chain.

    The chains partition the vertices. The points are added by rising sum, which keeps the cones
    on the way small.
    """
    n, points = points.shape[1], points[np.argsort(points.sum(axis=1), kind="stable")]
    heads = [chain[: end + 1] for chain in chains for end in range(len(chain))]
    start = [(*(int(v in head) for v in range(n)), int(points[0, head].sum())) for head in heads]
    cone = _Cone([*start, (*[0] * n, -1)])
    for point in points:
        deadline.check()
        cone.cut(np.append(point, -1), deadline)
    return [tuple(cone.rays[slot].tolist()) for slot in cone.tight]
