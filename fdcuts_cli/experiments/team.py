"""`bound --threads`: several processes on one graph, which share their bounds.

They are processes, since much of a search holds the interpreter's lock. Each keeps its latest
bounds in a file of a private folder, and looks at the others' files between portions of work. So
none ever waits for another, and one that is killed leaves nothing half said.
"""

import pickle
import tempfile
import time
from concurrent.futures import Future
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path

from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.chromatic.search import Goal, find_bounds, warm_up
from fdcuts_cli.chromatic.state import UNTIL_SOLVED, SearchState, StoppingCriterion
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.errors import RunError
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.executors import LocalExecutor
from fdcuts_cli.workers.worker import Limits, Outcome

_LOOK_SECONDS = 0.02


@dataclass
class Board:
    """One process's view of the folder. It is a `Team`. The first also watches the `others`."""

    folder: Path
    size: int
    place: int = 0
    others: list[Future[Outcome]] = field(default_factory=list)
    _posted: Bounds | None = None
    _next_look: float = 0.0
    _seen: dict[Path, tuple[int, int, int]] = field(default_factory=dict)

    def exchange(self, state: SearchState) -> None:
        """Pass on what is new in `state`, and take in what the others have found."""
        if state.bounds is self._posted and time.monotonic() < self._next_look:
            return
        self._next_look = time.monotonic() + _LOOK_SECONDS
        if state.bounds is not self._posted:
            draft = self.folder / f"{self.place}.draft"
            draft.write_bytes(pickle.dumps((state.bounds, state.best.clique)))
            draft.replace(draft.with_suffix(".news"))
        for path in self.folder.glob("*.news"):
            status = path.stat()
            version = status.st_ino, status.st_mtime_ns, status.st_size
            if path.stem != str(self.place) and self._seen.get(path) != version:
                self._seen[path] = version
                state.adopt(*pickle.loads(path.read_bytes()))
        self._posted = state.bounds
        for other in self.others:
            if other.done() and other.result().status != "done":
                raise RunError(f"one of the threads failed: {other.result().message}")


def _member(
    graph: Graph,
    goal: Goal,
    seed: int,
    start: Bounds | None,
    criterion: StoppingCriterion,
    board: Board,
    _: Link,
) -> None:
    """A process after the first. It has no clock: it is killed when the first ends."""
    find_bounds(graph, Deadline(), goal, seed, start=start, team=board, criterion=criterion)


class Leader:
    """The first of `size` processes. It starts the others at its first exchange.

    So a graph that ends in its first turns costs no process, however many threads were asked for.
    """

    place = 0

    def __init__(
        self,
        size: int,
        graph: Graph,
        goal: Goal,
        seed: int,
        start: Bounds | None,
        criterion: StoppingCriterion = UNTIL_SOLVED,
    ) -> None:
        self.size, self._open = size, ExitStack()
        self._member = partial(_member, graph, goal, seed, start, criterion)

    @cached_property
    def board(self) -> Board:
        """This process's view of the folder, once the others have been started on it."""
        warm_up()  # the others could not stop this process's clock while they compile
        folder = Path(self._open.enter_context(tempfile.TemporaryDirectory(prefix="fdcuts-team-")))
        executor = self._open.enter_context(closing(LocalExecutor(self.size - 1)))
        members = (
            partial(self._member, Board(folder, self.size, at)) for at in range(1, self.size)
        )
        return Board(
            folder, self.size, 0, [executor.submit(member, Limits()) for member in members]
        )

    def exchange(self, state: SearchState) -> None:
        """Pass on what is new in `state`, and take in what the others have found."""
        if self.size > 1:
            self.board.exchange(state)

    def close(self) -> None:
        """Kill the others, and remove the folder."""
        self._open.close()
