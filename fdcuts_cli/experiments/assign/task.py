"""The search behind an `assign` run, as a task that any executor can run.

A proof may take megabytes, and a colouring may improve hundreds of times while it stays the same.
So each proof is pickled once for the parent, and once for the other threads.
"""

import pickle
from contextlib import closing
from dataclasses import dataclass, field, replace
from typing import Any

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.search import find_cheapest, warm_up
from fdcuts_cli.costs.state import CostBounds, CostState
from fdcuts_cli.experiments.team import Board, Leader
from fdcuts_cli.experiments.timing import SearchClock
from fdcuts_cli.records.codec import from_json
from fdcuts_cli.records.cost_proof import CostProof
from fdcuts_cli.records.runs import BoundSeconds, Environment
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.last_result import LastResult
from fdcuts_cli.support.loading import LOADING
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.environment import machine


@dataclass(frozen=True)
class AssignOptions:
    """The options of a search. `start` holds verified bounds to go on from.

    `SearchClock` says how `waiting_since` shortens the time limit.
    """

    time_limit: float = 30
    seed: int = 0
    memory_limit: int | None = None
    waiting_since: float | None = None
    threads: int = 1
    start: CostBounds | None = None


@dataclass(frozen=True)
class Snapshot:
    """The bounds at some moment. `seconds` has the time so far, and when each bound was reached."""

    bounds: CostBounds
    seconds: BoundSeconds
    finished: bool = False
    environment: Environment = field(default_factory=machine)

    def with_proof_of(self, earlier: "Snapshot") -> "Snapshot":
        """Return this snapshot, which was sent without its proof, made whole again."""
        return replace(self, bounds=replace(self.bounds, proof=earlier.bounds.proof))


@dataclass(frozen=True)
class AssignTask:
    """The search on one problem. Its other methods make it a `SharedSearch`, for --threads."""

    problem: CostProblem
    options: AssignOptions
    _pickled: LastResult[bytes] = field(default_factory=lambda: LastResult(pickle.dumps))

    def __call__(self, link: Link) -> Snapshot:
        problem, options = self.problem, self.options
        clock, sent = SearchClock(link, options.time_limit, options.waiting_since), object()

        def snapshot(bounds: CostBounds, finished: bool = False) -> Snapshot:
            times = clock.read(certified=bounds.certified, lower=bounds.lower, upper=bounds.upper)
            seconds = from_json(BoundSeconds, {"setup": clock.setup(), **times})
            return Snapshot(bounds, seconds, finished)

        def tell(bounds: CostBounds) -> None:
            nonlocal sent
            if bounds.proof is sent:
                link.revise(snapshot(replace(bounds, proof=CostProof())).with_proof_of)
            else:
                link.report(snapshot(bounds))
                sent = bounds.proof

        team = Leader(options.threads, self)
        with LOADING.inside(link.uncharged), closing(team):
            try:
                return snapshot(
                    *find_cheapest(problem, clock.deadline, options.seed, tell, options.start, team)
                )
            except AssertionError:  # a search that contradicts itself takes back what it said
                tell(CostBounds.trivial(problem))
                raise

    def warm_up(self) -> None:
        warm_up()

    def follow(self, board: Board[CostState]) -> None:
        options = self.options
        find_cheapest(self.problem, Deadline(), options.seed, start=options.start, team=board)

    def latest(self, state: CostState) -> CostBounds:
        return state.bounds

    def news(self, state: CostState) -> Any:
        return replace(state.bounds, proof=CostProof()), self._pickled(state.bounds.proof)

    def adopt(self, state: CostState, news: Any) -> None:
        bounds, proof = news
        if bounds.certified > state.bounds.certified:  # any other proof would be passed over
            bounds = replace(bounds, proof=pickle.loads(proof))
        state.adopt(bounds)
