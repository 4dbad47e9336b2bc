"""The searches for colourings, as a row of the table."""

from fdcuts_cli.algorithms.coloring import tabu
from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.chromatic.state import SearchState

warm_up = tabu.warm_up


def search(state: SearchState) -> Search:
    """Go on until the colouring meets the lower bound, or the number asked about."""
    return tabu.improve_coloring(state.coloring, state.controls, lambda: state.asked)
