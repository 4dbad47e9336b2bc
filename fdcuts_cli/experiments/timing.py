"""The clock of a search in its worker, and the limits at which that worker is killed."""

import time

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.deadline import Deadline, work_clock
from fdcuts_cli.support.loading import LOADING
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.worker import Limits

_GRACE, _GRACE_PER_EDGE = 0.3, 1.5e-7
"""Seconds past the limit until a search is killed. A large graph's last colouring takes a while."""


def search_limits(graph: Graph, time_limit: float, memory_limit: int | None) -> Limits:
    """Return the limits of a worker whose search should end by itself at `time_limit`."""
    return Limits(time_limit + _GRACE + graph.m * _GRACE_PER_EDGE, memory_limit)


class SearchClock:
    """Times one search, leaving out the loading and compiling of kernels.

    `waiting_since` is a `time.time()` from which the user has waited for this search. That wait
    comes off the `deadline`, up to half of the time limit.
    """

    def __init__(self, link: Link, time_limit: float, waiting_since: float | None) -> None:
        waited = time.time() - waiting_since if waiting_since else 0
        self.deadline = Deadline(time_limit - min(max(0, waited), time_limit / 2))
        link.shorten(time_limit - self.deadline.left)
        self._start, self._loaded = work_clock(), LOADING.seconds()
        self._reached: dict[tuple[str, object], float] = {}

    def setup(self) -> float:
        """Return the seconds that have gone on loading and compiling."""
        return round(LOADING.seconds() - self._loaded, 4)

    def read(self, **values: object) -> dict[str, float]:
        """Return the seconds so far as `search`, and as `to_NAME` when each value first came."""
        now = round(work_clock() - self._start, 4)
        first = {f"to_{item[0]}": self._reached.setdefault(item, now) for item in values.items()}
        return {"search": now, **first}
