"""`--threads`: several processes on one graph, which share what they find.

They are processes, since much of a search holds the interpreter's lock. Each keeps its latest
results in a file of a private folder, and looks at the others' files between time slices. So
none ever waits for another, and one that is killed leaves no file half written.
"""

import pickle
import tempfile
import time
from concurrent.futures import Future
from contextlib import ExitStack, closing
from dataclasses import dataclass, field
from functools import cached_property, partial
from pathlib import Path
from typing import Any, Generic, Protocol, TypeVar

from fdcuts_cli.support.errors import RunError
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.executors import LocalExecutor
from fdcuts_cli.workers.worker import Limits, Outcome

_LOOK_SECONDS = 0.02


StateT = TypeVar("StateT")


class SharedSearch(Protocol[StateT]):
    """A search that several processes can run together. It must be picklable."""

    def warm_up(self) -> None:
        """Compile every kernel that the search may need."""

    def follow(self, board: "Board[StateT]") -> None:
        """Search as a process after the first, with no deadline: it is killed when that ends."""

    def latest(self, state: StateT) -> object:
        """Return an object that the state replaces whenever it improves."""

    def news(self, state: StateT) -> Any:
        """Return what the other processes should hear of a state. It must be picklable."""

    def adopt(self, state: StateT, news: Any) -> None:
        """Improve a state with another process's news."""


@dataclass
class Board(Generic[StateT]):
    """One process's view of the shared folder. The first process also watches the `others`."""

    search: SharedSearch[StateT]
    folder: Path
    size: int
    place: int = 0
    others: list[Future[Outcome]] = field(default_factory=list)
    _posted: object = None
    _next_look: float = 0.0
    _seen: dict[Path, tuple[int, int, int]] = field(default_factory=dict)

    def exchange(self, state: StateT) -> None:
        """Pass on what is new in `state`, and take in what the others have found."""
        if self.search.latest(state) is self._posted and time.monotonic() < self._next_look:
            return
        self._next_look = time.monotonic() + _LOOK_SECONDS
        if self.search.latest(state) is not self._posted:
            draft = self.folder / f"{self.place}.draft"
            draft.write_bytes(pickle.dumps(self.search.news(state)))
            draft.replace(draft.with_suffix(".news"))
        for path in self.folder.glob("*.news"):
            status = path.stat()
            version = status.st_ino, status.st_mtime_ns, status.st_size
            if path.stem != str(self.place) and self._seen.get(path) != version:
                self._seen[path] = version
                self.search.adopt(state, pickle.loads(path.read_bytes()))
        self._posted = self.search.latest(state)
        for other in self.others:
            if other.done() and other.result().status != "done":
                raise RunError(f"one of the threads failed: {other.result().message}")


def _follow(board: Board[StateT], _: Link) -> None:
    board.search.follow(board)


class Leader(Generic[StateT]):
    """The first of `size` processes. It starts the others at its first exchange.

    So a graph that ends in its first time slices costs no process, whatever --threads says.
    """

    place = 0

    def __init__(self, size: int, search: SharedSearch[StateT]) -> None:
        self.size, self._search, self._open = size, search, ExitStack()

    @cached_property
    def board(self) -> Board[StateT]:
        """This process's view of the folder, once the others have been started on it."""
        self._search.warm_up()  # the others could not stop this process's clock while they compile
        folder = Path(self._open.enter_context(tempfile.TemporaryDirectory(prefix="fdcuts-team-")))
        executor = self._open.enter_context(closing(LocalExecutor(self.size - 1)))
        board = partial(Board, self._search, folder, self.size)
        followers = (partial(_follow, board(place)) for place in range(1, self.size))
        return board(0, [executor.submit(follower, Limits()) for follower in followers])

    def exchange(self, state: StateT) -> None:
        """Pass on what is new in `state`, and take in what the others have found."""
        if self.size > 1:
            self.board.exchange(state)

    def close(self) -> None:
        """Kill the others, and remove the folder."""
        self._open.close()
