"""The search for the cheapest colouring, in which all the searches share each core."""

from collections.abc import Callable

from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch, run_schedule
from fdcuts_cli.algorithms.scheduler.team import Team, deal
from fdcuts_cli.algorithms.scheduler.time_slices import ended
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.bounds import table as for_bounds
from fdcuts_cli.costs.colorings import table as for_colorings
from fdcuts_cli.costs.state import CostBounds, CostState
from fdcuts_cli.support.controls import Controls
from fdcuts_cli.support.deadline import Deadline

SEARCHES = (*for_colorings.SEARCHES, *for_bounds.SEARCHES)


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
    slices = run_schedule([ActiveSearch(entry, state) for entry in deal(SEARCHES, place, size)])
    with deadline.alarm() as controls.stop:
        while not state.settled and not deadline.expired and next(slices, None) is not None:
            if team:
                team.exchange(state)
    return state.bounds, state.settled or ended(slices)
