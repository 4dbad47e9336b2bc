"""The separator that any family has: keep what its search found, and test each structure."""

from collections.abc import Iterator, Sequence
from itertools import islice

import numpy as np

from fdcuts_cli.graphs.weighting import ProvedWeighting, Structure
from fdcuts_cli.relaxation.cuts.selection import Batch
from fdcuts_cli.relaxation.cuts.separators.protocol import MARGIN
from fdcuts_cli.relaxation.structures.structure import StatedCut
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline

MOST_MEMBERS = 5_000_000
"""The most vertices that are stored over all structures. A search can count far more cycles."""
_AT_ONCE = 2000


class CutPool:
    """A separator that tests the stored cuts of one family, strongest first.

    It is `whole` unless the cuts were too many to store.
    """

    def __init__(self, batches: Sequence[Batch]) -> None:
        self.whole = sum(b.group.count * b.group.support for b in batches) <= MOST_MEMBERS
        self._listed: list[tuple[Batch, Array, Array]] = []
        self._unlisted = _in_parts(sorted(batches, key=_weakness))

    def __call__(self, point: Array, deadline: Deadline) -> Iterator[Structure]:
        for part in self._unlisted:
            self._listed.append(part)
            deadline.check()
        found = []
        for batch, vertices, weights in self._listed:
            excess = (weights * point[vertices]).sum(axis=1) - batch.rhs
            depth = (excess if "0-1" in batch.forms else -excess) / batch.group.total
            violated = np.flatnonzero(depth > MARGIN).tolist()
            found += [(depth[i], batch, vertices[i], weights[i]) for i in violated]
        for _, batch, vertices, weights in sorted(found, key=lambda entry: -entry[0]):
            kind = ProvedWeighting if "0-1" in batch.forms else StatedCut
            yield kind(batch.family, tuple(vertices.tolist()), tuple(weights.tolist()), batch.rhs)


def _weakness(batch: Batch) -> float:
    return batch.rhs / batch.group.total * (1 if "0-1" in batch.forms else -1)


def _in_parts(batches: Sequence[Batch]) -> Iterator[tuple[Batch, Array, Array]]:
    room = MOST_MEMBERS
    for batch in batches:
        members = islice(batch.group.members(), room // batch.group.support)
        while part := list(islice(members, _AT_ONCE)):
            room -= len(part) * batch.group.support
            yield batch, np.array([s.vertices for s in part]), np.array([s.weights for s in part])
