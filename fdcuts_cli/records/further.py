"""What the kinds of proof that go beyond weightings have in common."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Self

from fdcuts_cli.records.codec import Record

Rename = Callable[[list[int]], list[int]]


@dataclass(frozen=True, kw_only=True)
class LowerBoundRecord(Record):
    """A field of `Proof` beside its weighting."""

    def renamed(self, rename: Rename) -> Self:
        """The same proof with other numbers for its vertices, as they are in a larger graph."""
        raise NotImplementedError
