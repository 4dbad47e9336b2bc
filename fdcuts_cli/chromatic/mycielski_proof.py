"""A lower bound's proof: a weighting, and Mycielski extensions on top of it."""

import math
from dataclasses import dataclass
from functools import cached_property

from fdcuts_cli.graphs.weighting import ProvedWeighting


@dataclass(frozen=True)
class Extension:
    """A Mycielski extension: its apex, and the shadow of each vertex of the subgraph under it."""

    apex: int
    shadows: dict[int, int]


@dataclass(frozen=True)
class MycielskiProof:
    """A weighting under Mycielski extensions, each of which needs one more colour."""

    base: ProvedWeighting
    extensions: tuple[Extension, ...] = ()

    @cached_property
    def bound(self) -> int:
        """The number of colours that it proves."""
        return math.ceil(self.base.ratio) + len(self.extensions)
