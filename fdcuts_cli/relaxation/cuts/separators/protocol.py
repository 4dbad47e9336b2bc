"""The interface of a separator, which finds the cuts that a point violates."""

from collections.abc import Iterable
from typing import Protocol

from fdcuts_cli.graphs.weighting import Structure
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline

MARGIN = 1e-6
"""A cut counts as violated if it fails by this much for each unit of its weight."""


class Separator(Protocol):
    """Yields structures whose cut the point may violate. The caller tests them, and may stop early.

    For a finite-domain family the point is x, to find x-cuts, or z - x, to find z-cuts. For a 0-1
    family it is one colour's y_ij / w_j. It may raise `OutOfTime`.
    """

    def __call__(self, point: Array, deadline: Deadline, /) -> Iterable[Structure]: ...
