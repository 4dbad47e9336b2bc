"""The table of the searches for cheap colourings."""

from fdcuts_cli.algorithms.scheduler.schedule import ScheduledSearch
from fdcuts_cli.costs.state import CostState

SEARCHES: tuple[ScheduledSearch[CostState], ...] = ()


def warm_up() -> None:
    """Import these searches, and compile their kernels or load them from the cache."""
    for entry in SEARCHES:
        entry.imported()
