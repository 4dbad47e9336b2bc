"""Saves converting one large, unchanging object again and again."""

from collections.abc import Callable
from typing import Any, Generic, TypeVar

T = TypeVar("T")


class LastResult(Generic[T]):
    """Calls `function`, unless its argument is the very object that it had last time."""

    def __init__(self, function: Callable[[Any], T]) -> None:
        self._function = function
        self._last: tuple[object, T] | None = None

    def __call__(self, argument: object) -> T:
        if self._last is None or self._last[0] is not argument:
            self._last = argument, self._function(argument)
        return self._last[1]

    def __reduce__(self) -> tuple[Any, ...]:
        return LastResult, (self._function,)  # the result stays behind
