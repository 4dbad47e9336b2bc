"""The table of the searches for cheap colourings."""

from collections.abc import Callable

from fdcuts_cli.algorithms.scheduler.schedule import ScheduledSearch
from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.costs.state import CostState


def greedy() -> Callable[[CostState], Search]:
    """Return the search for the first colourings."""
    from fdcuts_cli.costs.colorings.greedy import greedy_colorings

    return greedy_colorings


def palette() -> Callable[[CostState], Search]:
    """Return the search for any colouring within the palette."""
    from fdcuts_cli.costs.colorings.classes import fit_palette

    return lambda state: fit_palette(state, lambda coloring: None)


SEARCHES: tuple[ScheduledSearch[CostState], ...] = (
    ScheduledSearch(greedy, "all", 100, 0),
    ScheduledSearch(palette, "first", 4, 0.01, lambda state: state.bounds.coloring is None),
)


def warm_up() -> None:
    """Import these searches, and compile their kernels or load them from the cache."""
    for entry in SEARCHES:
        entry.imported()
