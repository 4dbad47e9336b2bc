"""What a branching tree asks of a relaxation of the cheapest colouring."""

from collections.abc import Generator, Sequence
from dataclasses import dataclass
from typing import Protocol

from fdcuts_cli.checker.costs.prices import PriceBound
from fdcuts_cli.records.cost_proof import Prices, Structure
from fdcuts_cli.support.arrays import Array


@dataclass(frozen=True)
class Priced:
    """Prices whose capacities are all proved, and the `bound` that the checker gets from them.

    `point[v, k]` is how much of vertex v has colour k. It is None if there is no such solution.
    """

    prices: Prices
    bound: PriceBound
    point: Array | None


class Relaxation(Protocol):
    """A relaxation of one problem. Its covers refer to `structures`, a list that only grows."""

    @property
    def structures(self) -> Sequence[Structure]: ...

    def solve(self, allowed: Array, goal: int) -> Generator[float, None, Priced | None]:
        """Price the colourings that use only `allowed` pairs, in time slices. None is a failure.

        It may stop as soon as its prices prove that all of them cost at least `goal`.
        """
