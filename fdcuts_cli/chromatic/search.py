"""The strongest bounds on χ in a time budget: all the searches, taking turns on each core."""

from collections.abc import Callable
from functools import cache
from typing import Literal, Protocol

from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch, take_turns
from fdcuts_cli.algorithms.scheduler.time_slices import ended
from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.chromatic.schedule.table import TABLE, rows_for
from fdcuts_cli.chromatic.small import try_easy
from fdcuts_cli.chromatic.state import UNTIL_SOLVED, SearchState, StoppingCriterion
from fdcuts_cli.graphs.graph import LARGE, Graph
from fdcuts_cli.support.controls import Controls
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.loading import LOADING

Goal = Literal["cuts", "certificate", "optimum"]
"""Weightings alone; the best certificate as well as χ; or χ, however it is proved."""


class Team(Protocol):
    """`size` processes that search one graph, as seen from the one at `place`, counted from 0."""

    place: int
    size: int

    def exchange(self, state: SearchState) -> None:
        """Pass on what is new in `state`, and take in what the others have found."""


@cache
def warm_up() -> None:
    """Compile every kernel, or load it from the cache."""
    for module in dict.fromkeys(row.module() for row in TABLE):
        if hasattr(module, "warm_up"):
            module.warm_up()
    from fdcuts_cli.graphs.peeling import peel_singly

    peel_singly(Graph.from_edges(2, [(0, 1)]))


def find_bounds(
    graph: Graph,
    deadline: Deadline,
    goal: Goal = "certificate",
    seed: int = 0,
    tell: Callable[[Bounds], None] = lambda bounds: None,
    start: Bounds | None = None,
    team: Team | None = None,
    criterion: StoppingCriterion = UNTIL_SOLVED,
) -> tuple[Bounds, bool]:
    """Return the bounds, and whether the search ended by itself. `tell` hears each improvement."""
    place, size = (team.place, team.size) if team else (0, 1)
    controls = Controls(seed=seed + place * 2**32)
    whole = state = SearchState(graph, controls, deadline, tell, goal != "optimum", criterion)
    core = None
    if start:
        whole.adopt(start)

    def answered() -> bool:
        return criterion.is_met(whole.bounds)

    if graph.n >= LARGE and not answered():
        with LOADING.importing():
            from fdcuts_cli.chromatic.core import Core
        core = Core(whole)
        state = core.state
    elif not whole.settled:
        whole.coloring.offer_greedy()
    if not place and not answered():
        try_easy(state)
    if answered():
        return whole.bounds, True
    runners = [ActiveSearch(row, state) for row in rows_for(place, size, goal == "cuts")]
    weighing = [runner for runner in runners if runner.row.member == "first"]

    def done() -> bool:
        if team:
            team.exchange(whole)
            if core:
                core.take_news()
        if goal == "optimum":
            return whole.bounds.lower == whole.bounds.upper
        weighed = goal == "cuts" and not place and not any(r.has_work() for r in weighing)
        return weighed or answered()

    with deadline.alarm() as controls.stop:
        turns = take_turns(runners)
        while not done() and not deadline.expired and (cost := next(turns, None)) is not None:
            if core:
                core.extend(cost)
    if core:
        core.extend()
    return whole.bounds, done() or ended(turns)
