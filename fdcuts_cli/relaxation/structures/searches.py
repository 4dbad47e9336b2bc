"""Runs the searches on a graph, and keeps each result and its time for the next row."""

import time
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from dataclasses import dataclass, field
from typing import Any, TypeVar

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.gave_up import GaveUp

T = TypeVar("T")


@dataclass(frozen=True)
class Finding:
    """A search's result. If it is not `complete`, the clock stopped it or it `gave_up`."""

    value: Any
    seconds: float = 0.0
    complete: bool = True
    gave_up: str = ""


@dataclass
class Searches:
    """The searches behind one configuration, which are kept in `used`.

    Configurations share work through `found`, and get from it only what they would have found
    alone: a complete search that fits in the time they have left. It counts against `time_limit`
    as if it had run again. `uncharged` wraps work that no clock should count. `minimize` is the
    objective that the cuts are for: "colors" or "sum".
    """

    graph: Graph
    max_overlap: int = 3
    max_cycles: int | None = None
    time_limit: float = float("inf")
    found: dict[str, Finding] = field(default_factory=dict)
    uncharged: Callable[[], AbstractContextManager[object]] = nullcontext
    used: dict[str, Finding] = field(default_factory=dict)
    minimize: str = "colors"

    def get(
        self,
        name: str,
        search: Callable[[Deadline], tuple[T, bool | GaveUp]],
        warm_up: Callable[[], object] | None = None,
        share: float = 1.0,
    ) -> T:
        """Return the result of `search`, which gives (result, complete).

        It gets a `share` of the time that is left. `warm_up` is not timed.
        """
        allowed = share * max(0.0, self.time_limit - self.seconds)
        earlier = self.found.get(name)
        if earlier and earlier.complete and earlier.seconds <= allowed:
            self.used.setdefault(name, earlier)
        if name not in self.used:
            if warm_up:
                with self.uncharged():
                    warm_up()
            start = time.perf_counter()
            value, end = search(Deadline(allowed))
            reason = end.reason if isinstance(end, GaveUp) else ""
            self.used[name] = Finding(value, time.perf_counter() - start, bool(end), reason)
            if end:
                self.found[name] = self.used[name]
        result: T = self.used[name].value
        return result

    @property
    def seconds(self) -> float:
        """The time of the searches used."""
        return sum(finding.seconds for finding in self.used.values())

    @property
    def complete(self) -> bool:
        """Whether every search used ran to its end."""
        return all(finding.complete for finding in self.used.values())

    @property
    def gave_up(self) -> str:
        """Why a search is partial though it had the time, if one is."""
        return "; ".join(finding.gave_up for finding in self.used.values() if finding.gave_up)

    @property
    def warning(self) -> str:
        """What to tell the user if the searches are not complete."""
        if self.gave_up:
            return f"the search is partial: {self.gave_up}"
        return "the search met the time limit and is partial"
