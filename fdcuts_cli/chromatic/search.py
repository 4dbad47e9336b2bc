"""The search for the strongest bounds on χ, in which all the searches share each core.

1. It takes in the starting bounds, if there are any.
2. DSATUR gives a colouring. A large graph is first cut down to its core.
3. Two short searches in plain Python look for a clique and a colouring of its size. If they meet,
   that is the answer, with no numba or solver loaded.
4. The searches of the table share the time, until the stopping criterion is met (χ is proved, or
   `--colors` is answered), none has work left, or the time is up.
"""

from collections.abc import Callable, Generator
from functools import cache
from typing import Literal

from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch, run_schedule
from fdcuts_cli.algorithms.scheduler.team import Team
from fdcuts_cli.algorithms.scheduler.time_slices import Search, ended
from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.chromatic.schedule import loaders
from fdcuts_cli.chromatic.schedule.table import all_searches, searches_for, wait_scale
from fdcuts_cli.chromatic.small import try_easy
from fdcuts_cli.chromatic.state import UNTIL_SOLVED, SearchState, StoppingCriterion
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.controls import Controls
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.loading import LOADING

Goal = Literal["cuts", "certificate", "optimum"]
"""Weightings alone; the best certificate as well as χ; or χ, however it is proved."""


@cache
def warm_up() -> None:
    """Import every search, and compile its kernels or load them from the cache."""
    for entry in all_searches(search_graph):
        entry.imported()
    loaders.warm_up()


def find_bounds(
    graph: Graph,
    deadline: Deadline,
    goal: Goal = "certificate",
    seed: int = 0,
    tell: Callable[[Bounds], None] = lambda bounds: None,
    start: Bounds | None = None,
    team: Team[SearchState] | None = None,
    criterion: StoppingCriterion = UNTIL_SOLVED,
) -> tuple[Bounds, bool]:
    """Return the bounds, and whether the search ended by itself. `tell` hears each improvement."""
    controls = Controls(seed=seed + (team.place if team else 0) * 2**32)
    state = SearchState(graph, controls, deadline, tell, goal != "optimum", criterion)
    if start:
        state.adopt(start)
    search = _search(state, goal, team)
    next(search)
    if state.answered:  # an easy graph needs no thread for the alarm
        return state.bounds, True
    with deadline.alarm() as controls.stop:
        try:
            while True:
                next(search)
        except StopIteration as end:
            return state.bounds, end.value


def search_graph(state: SearchState) -> Search:
    """Improve `state.bounds` by all the searches, and yield the cost of each time slice.

    It ends when the state's stopping criterion is met, its deadline has passed, or no search has
    work left. So a caller can interleave it with searches of its own. To ask for a colouring with
    k colours, or a proof that there is none, give the state `StoppingCriterion(colors=k)`.

    >>> pentagon = Graph.from_edges(5, [(v, (v + 1) % 5) for v in range(5)])
    >>> state = SearchState(pentagon, criterion=StoppingCriterion(colors=2))
    >>> costs = list(search_graph(state))
    >>> state.bounds.certified
    3
    """
    yield from _search(state, "certificate", None)


def _search(
    whole: SearchState, goal: Goal, team: Team[SearchState] | None
) -> Generator[float, None, bool]:
    """Return whether the search ended by itself. Its first time slice settles an easy graph."""
    place, size = (team.place, team.size) if team else (0, 1)
    state, core = whole, None
    if whole.graph.is_large and not whole.answered:
        with LOADING.importing():
            from fdcuts_cli.chromatic.core import Core
        core = Core(whole)
        state = core.state
    elif not whole.settled:
        whole.coloring.offer_greedy()
    if not place and not whole.answered:
        try_easy(state)
    yield seconds_per.CALL + state.graph.m * seconds_per.VERTEX
    if whole.answered:
        return True
    entries = searches_for(place, size, goal == "cuts", search_graph)
    active = [ActiveSearch(entry, state, wait_scale(state.graph)) for entry in entries]
    weighing = [search for search in active if search.entry.member == "first"]

    def done() -> bool:
        if team:
            team.exchange(whole)
        if core:
            core.learn_bounds()
        if goal == "optimum":
            return whole.bounds.lower == whole.bounds.upper
        weighed = goal == "cuts" and not place and not any(one.has_work() for one in weighing)
        return weighed or whole.answered

    slices = run_schedule(active)
    while not done() and not whole.deadline.expired and (cost := next(slices, None)) is not None:
        if core:
            core.extend(cost)
        yield cost
    if core:
        core.extend()
    return done() or ended(slices)
