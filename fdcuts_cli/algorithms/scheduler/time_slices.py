"""Shares one core among several searches, in a way that does not depend on the clock.

A search is a generator. After each time slice it yields an estimate of the seconds that the
slice took, computed from counts of operations, and that number means nothing else. Slices are
given by those estimates, so a seeded run takes the same steps on any machine, and the clock only
decides where it is cut off.
"""

from collections.abc import Callable, Generator, Iterable
from inspect import GEN_CLOSED, getgeneratorstate
from typing import TypeVar

T = TypeVar("T")
Search = Generator[float, None, None]
TIME_SLICE = 0.02
"""The estimated seconds after which a search should yield."""


def interleave(
    searches: Iterable[tuple[float | Callable[[], float], Search]],
    done: Callable[[], bool] = lambda: False,
) -> Search:
    """Run (share, search) pairs, giving each time slice to the one furthest behind its share.

    A share that is a function is asked before each slice. While it is 0 the search sits out, and is
    owed nothing for that time. This ends when every search has ended or sits out.
    """
    running = dict(enumerate(searches))
    due, now = dict.fromkeys(running, 0.0), 0.0
    while not done():
        shares = {i: share() if callable(share) else share for i, (share, _) in running.items()}
        chosen = min((i for i in running if shares[i]), key=due.__getitem__, default=None)
        if chosen is None:
            return
        if (cost := next(running[chosen][1], None)) is None:
            del running[chosen]
        else:
            now = max(now, due[chosen])
            due[chosen] = now + cost / shares[chosen]
            yield cost


def ended(search: Search) -> bool:
    """Whether a search has run to its end."""
    return getgeneratorstate(search) == GEN_CLOSED


def at_most(budget: float, search: Generator[float, None, T]) -> Generator[float, None, T | None]:
    """Run a search for an estimated `budget` seconds. Return its result if it ends within them."""
    while budget > 0:
        try:
            cost = next(search)
        except StopIteration as end:
            return end.value  # type: ignore[no-any-return]
        budget -= cost
        yield cost
    return None
