"""Runs a table of searches on one shared search state, whatever the problem is.

The table says when each search starts, what share of the time it gets, and when it starts afresh.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, Literal, Protocol, TypeVar

from fdcuts_cli.algorithms.scheduler.time_slices import Search, at_most, ended, interleave
from fdcuts_cli.support.loading import LOADING

_SHORTEST_SLICE = 0.001
"""Shorter time slices are run together, since choosing a search costs some microseconds."""

Member = Literal["first", "second", "third", "not second", "all"]
"""Which processes of a team run a search. See `team.deal`."""


class Schedulable(Protocol):
    """All that the scheduler needs to know of a search state."""

    @property
    def settled(self) -> bool:
        """Whether the problem is solved, so that every search stops."""


State = TypeVar("State", bound=Schedulable)


@dataclass(frozen=True)
class ScheduledSearch(Generic[State]):
    """One entry in a table of searches. All seconds are the searches' own estimates.

    `load` imports the search and returns it, as a function of the state. `share` is its part of
    the time, against the other searches that have work. It waits until those have had `after`
    seconds. It runs while the value of `question` is true, and starts afresh when that value
    changes. It stops after `budget` seconds.
    """

    load: Callable[[], Callable[[State], Search]]
    member: Member
    share: float | Callable[[State], float]
    after: float
    question: Callable[[State], object] = lambda state: True
    budget: float = math.inf

    @property
    def name(self) -> str:
        """The name of the search, which is that of its loader."""
        return self.load.__name__

    def imported(self) -> Callable[[State], Search]:
        """Return the search. No time limit is charged for importing it."""
        with LOADING.importing():
            return self.load()


class ActiveSearch(Generic[State]):
    """A scheduled search in one run. Its wait is multiplied by `wait_scale`."""

    def __init__(self, entry: ScheduledSearch[State], state: State, wait_scale: float = 1) -> None:
        self.entry, self.state = entry, state
        self.start = entry.after * wait_scale
        self._budget = entry.budget
        self._question, self._search = entry.question(state), self._begin()

    def _begin(self) -> Search:
        yield from self.entry.imported()(self.state)

    def has_work(self) -> bool:
        """Return whether the search would use a time slice, once its wait is over."""
        if (question := self.entry.question(self.state)) != self._question:
            self._search.close()
            self._question, self._search = question, self._begin()
        stopped = self._budget <= 0 or self.state.settled
        return bool(question) and not stopped and not ended(self._search)

    def close(self) -> None:
        """End the search, so that it lets go of what it holds."""
        self._search.close()

    def share(self) -> float:
        """Return the search's present share of the time, which is 0 if it has no work."""
        share = self.entry.share
        return (share(self.state) if callable(share) else share) if self.has_work() else 0

    def time_slices(self) -> Search:
        """Yield the cost of each time slice spent on whatever the question is at that moment."""
        while True:
            cost = math.fsum(at_most(_SHORTEST_SLICE, self._search))
            self._budget -= cost
            yield cost


def run_schedule(searches: Sequence[ActiveSearch[State]]) -> Search:
    """Run the searches until none has work. A wait is cut short if there is nothing else to do."""
    spent = 0.0

    def share(search: ActiveSearch[State]) -> Callable[[], float]:
        return lambda: search.share() if search.start <= spent else 0

    while starts := [search.start for search in searches if search.has_work()]:
        spent = max(spent, min(starts))
        for cost in interleave((share(search), search.time_slices()) for search in searches):
            spent += cost
            yield cost
