"""The table of the searches for lower bounds on the cost."""

from collections.abc import Callable

from fdcuts_cli.algorithms.scheduler.schedule import ScheduledSearch
from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.costs.state import CostState


def covers() -> Callable[[CostState], Search]:
    """Return the search for prices on cliques and odd cycles."""
    from fdcuts_cli.costs.bounds.covers.search import cover_bounds

    return cover_bounds


def columns() -> Callable[[CostState], Search]:
    """Return the search for prices by column generation."""
    from fdcuts_cli.costs.bounds.columns.search import column_bounds

    return column_bounds


SEARCHES: tuple[ScheduledSearch[CostState], ...] = (
    ScheduledSearch(covers, "second", 2, 0),
    ScheduledSearch(columns, "third", 2, 0.1),
)


def warm_up() -> None:
    """Import these searches, and compile their kernels or load them from the cache."""
    from fdcuts_cli.costs.bounds.columns import search
    from fdcuts_cli.costs.bounds.covers import ascent, cliques

    ascent.warm_up()
    cliques.warm_up()
    search.warm_up()
    for entry in SEARCHES:
        entry.imported()
