"""The table of the searches for cheap colourings."""

from collections.abc import Callable

from fdcuts_cli.algorithms.scheduler.schedule import ScheduledSearch
from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.support.loading import LOADING


def greedy() -> Callable[[CostState], Search]:
    """Return the search for the first colourings."""
    from fdcuts_cli.costs.colorings.greedy import greedy_colorings

    return greedy_colorings


def improving() -> Callable[[CostState], Search]:
    """Return the searches that go on from there: annealing, extraction and the search for χ."""
    from fdcuts_cli.costs.colorings.portfolio import improve

    return improve


def _share(state: CostState) -> float:
    """Return a small share once the colourings have stalled within 1% of the lower bound."""
    upper, lower = state.bounds.upper, state.bounds.lower
    close = state.bounds.coloring is not None and upper - lower <= max(1, abs(upper) / 100)
    return 1.5 if close and state.colorings_stalled else 6


def _open(state: CostState) -> bool:
    """Whether a cheaper colouring, or a proof that there is none, may yet be found."""
    return state.bounds.coloring is None or state.bounds.lower < state.bounds.upper


SEARCHES: tuple[ScheduledSearch[CostState], ...] = (
    ScheduledSearch(greedy, "all", 100, 0),
    ScheduledSearch(improving, "all", _share, 0.03, _open),
)


def warm_up() -> None:
    """Import these searches, and compile their kernels or load them from the cache."""
    for entry in SEARCHES:
        entry.imported()
    with LOADING.importing():
        from fdcuts_cli.chromatic import search
        from fdcuts_cli.costs.colorings import annealing
    annealing.warm_up()
    search.warm_up()
