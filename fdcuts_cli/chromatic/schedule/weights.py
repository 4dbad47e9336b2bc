"""The searches for weightings, as functions of the search state."""

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.algorithms.stable import weighted
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.structures import cycles as paper_cycles
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support import seconds_per

_MOST_CYCLE_VERTICES = 20_000
"""The search for cycles reads the whole graph in one time slice."""


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    weighted.warm_up()
    paper_cycles.warm_up()


def search(state: SearchState) -> Search:
    """Look for weightings by cliques, uniform weights and column generation."""
    yield from weighted.search_weights(state.best)


def suggested(state: SearchState) -> Search:
    """Try to prove the weights that the best colouring suggests."""
    return weighted.search_suggested(state.best)


def cycles(state: SearchState) -> Search:
    """Look for the paper's odd cycles of cliques."""
    if state.graph.n < _MOST_CYCLE_VERTICES:
        searches = Searches(state.graph, max_cycles=1, time_limit=state.deadline.left)
        for group in paper_cycles.cycle_groups(searches):
            cycle = next(group.members())
            assert isinstance(cycle, ProvedWeighting)
            state.best.offer(cycle)
        yield state.graph.m * seconds_per.EDGE
