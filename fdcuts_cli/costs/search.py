"""The search for the cheapest colouring, in which all the searches share each core."""

from collections.abc import Callable
from contextlib import ExitStack

from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch, run_schedule
from fdcuts_cli.algorithms.scheduler.team import Team, deal
from fdcuts_cli.algorithms.scheduler.time_slices import Search, ended, interleave
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.bounds import table as for_bounds
from fdcuts_cli.costs.causes import small_cause
from fdcuts_cli.costs.colorings import table as for_colorings
from fdcuts_cli.costs.state import CostBounds, CostState
from fdcuts_cli.support.controls import Controls
from fdcuts_cli.support.deadline import Deadline

_Searches = list[ActiveSearch[CostState]]

_SMALL_GAP = 0.05
"""A gap is small if it is this part of what the colouring costs above the trivial bound."""
_CAUSES = {
    "no color": "a vertex with no colour allowed",
    "too large": "a vertex that fits no colour",
    "capacity": "too little capacity",
    "minimum": "minimums that cannot be met",
    "clique": "a clique with too few colours",
}


def warm_up() -> None:
    """Import every search, and compile its kernels or load them from the cache."""
    for_colorings.warm_up()
    for_bounds.warm_up()


def find_cheapest(
    problem: CostProblem,
    deadline: Deadline,
    seed: int = 0,
    tell: Callable[[CostBounds], None] = lambda bounds: None,
    start: CostBounds | None = None,
    team: Team[CostState] | None = None,
) -> tuple[CostBounds, bool]:
    """Return the bounds, and whether the search ended by itself. `tell` hears each improvement."""
    place, size = (team.place, team.size) if team else (0, 1)
    controls = Controls(seed=seed + place * 2**32)
    state = CostState(problem, controls, deadline, tell)
    if start:
        state.adopt(start)
    if not state.settled and (cause := small_cause(problem)):
        state.offer_proof(problem.impossible, cause.proof, _CAUSES[cause.kind])
    colorings, bounds = (
        [ActiveSearch(entry, state) for entry in deal(table.SEARCHES, place, size)]
        for table in (for_colorings, for_bounds)
    )
    slices = _shared(state, colorings, bounds)
    with deadline.alarm() as controls.stop, ExitStack() as cleanup:
        for search in colorings + bounds:
            cleanup.callback(search.close)
        while not state.settled and not deadline.expired and next(slices, None) is not None:
            if team:
                team.exchange(state)
    return state.bounds, state.settled or ended(slices)


def share_of_bounds(bounds: CostBounds, trivial: int, stalled: bool) -> float:
    """Return the part of the time that bounds get. `trivial` is the bound that takes no search."""
    if bounds.lower == bounds.upper:  # only the certificate is missing
        return 0.9
    gap = bounds.upper - bounds.certified
    near = bounds.coloring is not None and gap <= max(
        for_bounds.FEW_UNITS, _SMALL_GAP * (bounds.upper - trivial)
    )
    return 0.7 if stalled and near else 0.42


def _shared(state: CostState, colorings: _Searches, bounds: _Searches) -> Search:
    """Share the time between two tables. Within each, its own shares and waits hold."""
    spent = improved = 0.0
    upper, trivial = state.bounds.upper, CostBounds.trivial(state.problem).certified

    def side(searches: _Searches, of_bounds: bool) -> tuple[Callable[[], float], Search]:
        def share() -> float:
            part = share_of_bounds(state.bounds, trivial, stalled=spent > 2 * improved + 0.3)
            return (part if of_bounds else 1 - part) * any(s.has_work() for s in searches)

        def slices() -> Search:
            while True:
                yield from run_schedule(searches)

        return share, slices()

    for cost in interleave([side(colorings, False), side(bounds, True)]):
        spent += cost
        if state.bounds.upper < upper:
            upper, improved = state.bounds.upper, spent
        yield cost
