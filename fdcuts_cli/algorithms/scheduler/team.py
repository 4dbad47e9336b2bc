"""Deals the searches of a table to a team: several processes that work on one problem."""

from collections.abc import Iterable
from typing import Protocol, TypeVar

from fdcuts_cli.algorithms.scheduler.schedule import ScheduledSearch, State

Shared = TypeVar("Shared", contravariant=True)


class Team(Protocol[Shared]):
    """A team of `size` processes, as seen from the one at `place`, counted from 0."""

    place: int
    size: int

    def exchange(self, state: Shared) -> None:
        """Pass on what is new in `state`, and take in what the others have found."""


def deal(
    table: Iterable[ScheduledSearch[State]], place: int, size: int
) -> list[ScheduledSearch[State]]:
    """Return the searches of one member of a team. The first stands in for any that it lacks."""
    second, third = (at if at < size else 0 for at in (1, 2))
    runs = {
        "first": place == 0,
        "second": place == second,
        "third": place == third,
        "not second": place != second,
        "all": True,
    }
    return [entry for entry in table if runs[entry.member]]
