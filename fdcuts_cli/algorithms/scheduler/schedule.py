"""What a row of the table means: when its search gets turns."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from importlib import import_module
from typing import Any, Literal

from fdcuts_cli.algorithms.scheduler.time_slices import Search, at_most, ended, interleave
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.support.loading import LOADING

_LEAST_TURN = 0.001
"""Shorter portions are run together, since choosing a turn costs some microseconds."""


@dataclass(frozen=True)
class ScheduledSearch:
    """`search` is "module:function" under `bounds`, and takes the `SearchState`.

    It runs while its `question` is not false, and starts afresh when that changes. It waits until
    the others have had `after` seconds, and as long again for each 20,000 edges up to 300,000.
    It stops after `budget` seconds, or when a certificate proves χ.
    """

    search: str
    member: Literal["first", "second", "third", "colorer", "others", "all"]
    share: float | Callable[[SearchState], float]
    after: float
    question: Callable[[SearchState], object] = lambda state: True
    budget: float = math.inf

    def module(self) -> Any:
        """Import the search's module. No limit is charged for that."""
        with LOADING.importing():
            return import_module(f"fdcuts_cli.chromatic.{self.search.partition(':')[0]}")


class ActiveSearch:
    """A row in one run."""

    def __init__(self, row: ScheduledSearch, state: SearchState) -> None:
        self.row, self.state = row, state
        self.start = row.after * (1 + min(state.graph.m, 300_000) / 20_000)
        self._budget = row.budget
        self._question, self._search = row.question(state), self._begin()

    def _begin(self) -> Search:
        yield from getattr(self.row.module(), self.row.search.partition(":")[2])(self.state)

    def has_work(self) -> bool:
        """Whether it would take a turn, once its wait is over."""
        if (question := self.row.question(self.state)) != self._question:
            self._search.close()
            self._question, self._search = question, self._begin()
        stopped = self._budget <= 0 or self.state.settled
        return bool(question) and not stopped and not ended(self._search)

    def share(self) -> float:
        """Its share at this moment."""
        share = self.row.share
        return (share(self.state) if callable(share) else share) if self.has_work() else 0

    def turns(self) -> Search:
        """Each turn goes to the search for the present question."""
        while True:
            cost = math.fsum(at_most(_LEAST_TURN, self._search))
            self._budget -= cost
            yield cost


def take_turns(runners: Sequence[ActiveSearch]) -> Search:
    """Run until none has work. A wait is cut short if there is nothing else to do."""
    spent = 0.0

    def share(runner: ActiveSearch) -> Callable[[], float]:
        return lambda: runner.share() if runner.start <= spent else 0

    while starts := [runner.start for runner in runners if runner.has_work()]:
        spent = max(spent, min(starts))
        for cost in interleave((share(runner), runner.turns()) for runner in runners):
            spent += cost
            yield cost
