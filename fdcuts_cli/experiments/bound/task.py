"""The search behind a `bound` run, as a task that any executor can run."""

from contextlib import closing
from dataclasses import dataclass, field
from typing import Any

from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.chromatic.search import Goal, find_bounds, warm_up
from fdcuts_cli.chromatic.state import UNTIL_SOLVED, SearchState, StoppingCriterion
from fdcuts_cli.experiments.team import Board, Leader
from fdcuts_cli.experiments.timing import SearchClock
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.codec import from_json
from fdcuts_cli.records.runs import BoundSeconds, Environment
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.loading import LOADING
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.environment import machine


@dataclass(frozen=True)
class BoundOptions:
    """The options of a search. `start` holds verified bounds to go on from.

    `SearchClock` says how `waiting_since` shortens the time limit.
    """

    time_limit: float = 30
    goal: Goal = "certificate"
    seed: int = 0
    memory_limit: int | None = None
    waiting_since: float | None = None
    threads: int = 1
    start: Bounds | None = None
    criterion: StoppingCriterion = UNTIL_SOLVED


@dataclass(frozen=True)
class Snapshot:
    """The bounds at some moment. `seconds` has the time so far, and when each bound was reached."""

    bounds: Bounds
    seconds: BoundSeconds
    finished: bool = False
    environment: Environment = field(default_factory=machine)


@dataclass(frozen=True)
class SearchTask:
    """The search on one graph. Its other methods make it a `SharedSearch`, for --threads."""

    graph: Graph
    options: BoundOptions

    def __call__(self, link: Link) -> Snapshot:
        graph, options = self.graph, self.options
        clock = SearchClock(link, options.time_limit, options.waiting_since)
        deadline = clock.deadline

        def snapshot(bounds: Bounds, finished: bool = False) -> Snapshot:
            times = clock.read(certified=bounds.certified, lower=bounds.lower, upper=bounds.upper)
            seconds = from_json(BoundSeconds, {"setup": clock.setup(), **times})
            return Snapshot(bounds, seconds, finished)

        def tell(bounds: Bounds) -> None:
            link.report(snapshot(bounds))

        goal, seed = options.goal, options.seed
        team = Leader(options.threads, self)
        with LOADING.inside(link.uncharged), closing(team):
            try:
                return snapshot(
                    *find_bounds(
                        graph, deadline, goal, seed, tell, options.start, team, options.criterion
                    )
                )
            except AssertionError:  # a search that contradicts itself takes back what it said
                tell(Bounds.trivial(graph))
                raise

    def warm_up(self) -> None:
        warm_up()

    def follow(self, board: Board[SearchState]) -> None:
        options = self.options
        find_bounds(
            self.graph,
            Deadline(),
            options.goal,
            options.seed,
            start=options.start,
            team=board,
            criterion=options.criterion,
        )

    def latest(self, state: SearchState) -> Bounds:
        return state.bounds

    def news(self, state: SearchState) -> Any:
        return state.bounds, state.best.clique

    def adopt(self, state: SearchState, news: Any) -> None:
        state.adopt(*news)
