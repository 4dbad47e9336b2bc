"""Reads the fields of a certificate, none of which is trusted."""

import base64
from collections.abc import Iterator
from numbers import Real
from typing import Any, NamedTuple

from fdcuts_cli.graphs.graph import Graph


class Rejected(Exception):
    """The certificate proves nothing. The message says why."""


class Proved(NamedTuple):
    """χ ≥ `bound`, and why, in a sentence or two."""

    bound: int
    explanation: str


def require(condition: object, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


class Field:
    """A JSON value and its path, such as `tower.steps[0].apex`, which every rejection names."""

    def __init__(self, value: Any, path: str) -> None:
        self.value, self.path = value, path

    def malformed(self, what: str) -> Rejected:
        return Rejected(f"the field '{self.path}' is malformed: it must be {what}")

    def must_be(self, what: str, condition: object) -> Any:
        """Return the value if the condition holds, and otherwise reject the field."""
        if not condition:
            raise self.malformed(what)
        return self.value

    def __getitem__(self, key: str) -> "Field":
        members = self.must_be("a JSON object", isinstance(self.value, dict))
        path = f"{self.path}.{key}" if self.path else key
        require(key in members, f"the field '{path}' is missing")
        return Field(members[key], path)

    def entries(self) -> Iterator["Field"]:
        values = self.must_be("a list", isinstance(self.value, list))
        return (Field(value, f"{self.path}[{i}]") for i, value in enumerate(values))

    def number(self) -> Any:
        """Return a number that is only compared with the true one, so that 5.0 will do for 5."""
        return self.must_be("a number", isinstance(self.value, Real))

    def text(self) -> str:
        return str(self.must_be("a string", isinstance(self.value, str)))

    def decoded(self) -> bytes:
        try:
            return base64.b64decode(self.text(), validate=True)
        except ValueError:
            raise self.malformed("in base64") from None

    def integer(self, low: int, high: int) -> int:
        whole = _whole([self.value], low, high)
        return int(self.must_be(f"a whole number from {low} to {high}", whole))

    def integers(self, low: int, high: int) -> list[int]:
        whole = isinstance(self.value, list) and _whole(self.value, low, high)
        return list(self.must_be(f"a list of whole numbers from {low} to {high}", whole))

    def vertex(self, graph: Graph) -> int:
        """Return a vertex counted from 0. A certificate counts them from 1."""
        return self.integer(1, graph.n) - 1

    def vertices(self, graph: Graph) -> list[int]:
        return [v - 1 for v in self.integers(1, graph.n)]


def _whole(values: list[Any], low: int, high: int) -> bool:
    if set(map(type, values)) != {int}:
        return not values
    return bool(low <= min(values) and max(values) <= high)
