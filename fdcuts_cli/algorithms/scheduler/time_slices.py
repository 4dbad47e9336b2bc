"""Shares one core among several searches, in a way that does not depend on the clock.

A search is a generator. After each portion of work it yields an estimate of the seconds that the
portion takes, computed from counts of operations, and that number means nothing else. Turns are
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
    """Run (share, search) pairs, giving each turn to the one furthest behind its share.

    A share that is a function is asked before each turn. While it is 0 the search sits out, and is
    owed nothing for that time. The turns end when every search has ended or sits out.
    """
    running = dict(enumerate(searches))
    due, now = dict.fromkeys(running, 0.0), 0.0
    while not done():
        shares = {i: share() if callable(share) else share for i, (share, _) in running.items()}
        turn = min((i for i in running if shares[i]), key=due.__getitem__, default=None)
        if turn is None:
            return
        if (cost := next(running[turn][1], None)) is None:
            del running[turn]
        else:
            now = max(now, due[turn])
            due[turn] = now + cost / shares[turn]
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
