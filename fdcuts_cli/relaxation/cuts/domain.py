"""The numbers v_0 < v_1 < ... that stand for the colours."""

from collections.abc import Iterable
from dataclasses import dataclass
from fractions import Fraction
from itertools import pairwise

from fdcuts_cli.support.errors import InputError


@dataclass(frozen=True)
class Domain:
    """The listed values, or with none listed 0, 1, 2, ... without end."""

    values: tuple[Fraction, ...] = ()

    @classmethod
    def of(cls, values: Iterable[object] | None) -> "Domain":
        """Check a user's values. Decimals are taken as written, so that 0.1 is 1/10."""
        if values is None:
            return cls()
        texts = [str(value).strip() for value in values]
        try:
            if any(len(text.lower().partition("e")[2]) > 3 for text in texts):
                raise ValueError
            numbers = tuple(map(Fraction, texts))
        except (ValueError, ZeroDivisionError):
            raise InputError(f"the domain {','.join(texts)} is not a list of numbers") from None
        if len(numbers) < 2 or numbers[0] < 0 or any(a >= b for a, b in pairwise(numbers)):
            raise InputError("a domain is two or more non-negative numbers in increasing order")
        return cls(numbers)

    def first(self, count: int) -> list[Fraction]:
        """Return the lowest values."""
        if not self.values:
            return list(map(Fraction, range(count)))
        if count > len(self.values):
            raise InputError(
                f"the domain has {len(self.values)} values, and a cut on this graph needs {count}"
            )
        return list(self.values[:count])

    @property
    def step(self) -> Fraction | None:
        """The step δ between the values, if they are 0, δ, 2δ, ..."""
        if not self.values:
            return Fraction(1)
        even = all(value == j * self.values[1] for j, value in enumerate(self.values))
        return self.values[1] if even else None

    def colors_to_reach(self, z: Fraction) -> Fraction:
        """Turn a bound on the largest value into one on the number of colours."""
        if self.step:
            return 1 + z / self.step
        for count, (low, high) in enumerate(pairwise(self.values), 1):
            if z <= high:
                return count + max(Fraction(0), (z - low) / (high - low))
        return Fraction(len(self.values))
