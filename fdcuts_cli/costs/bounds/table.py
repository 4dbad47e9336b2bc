"""The table of the searches for lower bounds on the cost."""

from collections.abc import Callable

from fdcuts_cli.algorithms.scheduler.schedule import ScheduledSearch
from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.costs.state import CostState


def covers() -> Callable[[CostState], Search]:
    """Return the search for prices on cliques and odd cycles."""
    from fdcuts_cli.costs.bounds.covers.search import cover_bounds

    return cover_bounds


SEARCHES: tuple[ScheduledSearch[CostState], ...] = (ScheduledSearch(covers, "second", 2, 0),)


def warm_up() -> None:
    """Import these searches, and compile their kernels or load them from the cache."""
    from fdcuts_cli.costs.bounds.covers import cliques

    cliques.warm_up()
    for entry in SEARCHES:
        entry.imported()
