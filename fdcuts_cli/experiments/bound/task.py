"""The search behind a `bound` run, as a task that any carrier can run."""

import time
from contextlib import closing
from dataclasses import dataclass, field

from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.chromatic.search import Goal, find_bounds
from fdcuts_cli.chromatic.state import UNTIL_SOLVED, StoppingCriterion
from fdcuts_cli.experiments.team import Leader
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.runs import BoundSeconds, Environment
from fdcuts_cli.support.deadline import Deadline, work_clock
from fdcuts_cli.support.loading import LOADING
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.environment import machine


@dataclass(frozen=True)
class BoundOptions:
    """`waiting_since` is a `time.time()` from which someone has waited for this one row.

    Reading the graph and starting the worker then count against the limit, up to half of it.
    Loading and compiling kernels do not. `start` holds verified bounds to go on from.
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
    graph: Graph
    options: BoundOptions

    def __call__(self, link: Link) -> Snapshot:
        graph, options = self.graph, self.options
        since = options.waiting_since
        waited = time.time() - since if since else 0
        deadline = Deadline(options.time_limit - min(max(0, waited), options.time_limit / 2))
        link.shorten(options.time_limit - deadline.left)
        start, loaded = work_clock(), LOADING.seconds()
        reached: dict[tuple[str, int], float] = {}

        def snapshot(bounds: Bounds, finished: bool = False) -> Snapshot:
            now = round(work_clock() - start, 4)
            seconds = BoundSeconds(
                setup=round(LOADING.seconds() - loaded, 4),
                search=now,
                to_certified=reached.setdefault(("certified", bounds.certified), now),
                to_lower=reached.setdefault(("lower", bounds.lower), now),
                to_upper=reached.setdefault(("upper", bounds.upper), now),
            )
            return Snapshot(bounds, seconds, finished)

        def tell(bounds: Bounds) -> None:
            link.report(snapshot(bounds))

        goal, seed = options.goal, options.seed
        team = Leader(options.threads, graph, goal, seed, options.start, options.criterion)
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
