"""The table of the searches for lower bounds on the cost."""

from collections.abc import Callable

from fdcuts_cli.algorithms.scheduler.schedule import ScheduledSearch
from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.costs.state import BY_CLIQUES, CostState

FEW_UNITS = 20
"""A gap of this many units of cost is small, whatever the cost."""


def covers() -> Callable[[CostState], Search]:
    """Return the search for prices on cliques and odd cycles."""
    from fdcuts_cli.costs.bounds.covers.search import cover_bounds

    return cover_bounds


def columns() -> Callable[[CostState], Search]:
    """Return the search for prices by column generation."""
    from fdcuts_cli.costs.bounds.columns.search import column_bounds

    return column_bounds


def whole_program() -> Callable[[CostState], Search]:
    """Return the search that solves a small problem as an integer program."""
    from fdcuts_cli.costs.bounds.integer import search

    return search.whole_program


def neighborhoods() -> Callable[[CostState], Search]:
    """Return the search that solves parts of the best colouring as integer programs."""
    from fdcuts_cli.costs.bounds.integer import search

    return search.neighborhoods


def _share_of_covers(state: CostState) -> float:
    """Covers get little time once overtaken, and most while their root may still close the gap."""
    bounds = state.bounds
    if bounds.by_cliques is None:
        return 2
    if bounds.by_cycles is None and bounds.upper - bounds.by_cliques <= FEW_UNITS:
        return 12
    leading = bounds.certified_by.startswith(BY_CLIQUES) or bounds.certified == bounds.by_cliques
    return 2 if leading else 0.4


def _digits_of_gap(state: CostState) -> int:
    """The whole program starts afresh, and smaller, each time that the gap halves."""
    bounds = state.bounds
    return (bounds.upper - bounds.certified).bit_length() * (bounds.lower < bounds.upper)


def _may_be_cheaper(state: CostState) -> bool:
    return state.bounds.coloring is not None and state.bounds.lower < state.bounds.upper


SEARCHES: tuple[ScheduledSearch[CostState], ...] = (
    ScheduledSearch(covers, "second", _share_of_covers, 0),
    ScheduledSearch(whole_program, "third", 0.5, 2, _digits_of_gap),
    ScheduledSearch(neighborhoods, "second", 0.5, 1, _may_be_cheaper),
    ScheduledSearch(columns, "third", 3, 0.6),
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
