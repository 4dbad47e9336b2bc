"""The protocol of an experiment, the jobs that run one, and the results that they send back."""

from collections.abc import Callable, Container, Sequence
from dataclasses import dataclass, replace
from typing import Generic, Protocol, Self

from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.records.codec import Json
from fdcuts_cli.records.runs import RunT
from fdcuts_cli.workers.executors import Executor

_SMALL_VERTICES = 32

Tell = Callable[[int, RunT, bool], None]
"""Hears a row's number, the row, and whether it is final. If not, it is the row so far."""


class Experiment(Protocol[RunT]):
    """A kind of experiment: it computes rows on a graph, and validates them."""

    @property
    def run_type(self) -> type[RunT]:
        """The type of its rows."""

    @property
    def memory_limit(self) -> int | None:
        """The bytes that one row may take."""

    def keys(self) -> Sequence[Json]:
        """Return, for each row, the command and every option that its result depends on."""

    def run(
        self, instance: Instance, rows: Sequence[int], executor: Executor, tell: Tell[RunT]
    ) -> None:
        """Compute the rows with these numbers, and pass each on as soon as it is known."""

    def validate(self, instance: Instance, row: int, run: RunT, stored: bool) -> str | None:
        """Return what is wrong with a row, in words that can follow "because", or None.

        The row is known to be about this graph. A `stored` one was read from a file, which anyone
        may have edited.
        """

    def failed(self, instance: Instance, row: int, note: str) -> RunT:
        """Return a row that has no result, and gives `note` as the reason."""


@dataclass(frozen=True)
class Result(Generic[RunT]):
    """One row of the job at `place`. A `stored` one was computed by an earlier command."""

    place: int
    row: int
    run: RunT
    final: bool = True
    stored: bool = False

    @property
    def key(self) -> tuple[int, int]:
        """Its place in the command's output."""
        return self.place, self.row


Send = Callable[[Result[RunT]], None]


@dataclass(frozen=True)
class Job(Generic[RunT]):
    """Some rows on one graph. The experiment holds their options and their starting point.

    A job is known by its `place` among the graphs of the command. Its name is only a label.
    """

    place: int
    instance: Instance
    experiment: Experiment[RunT]
    rows: tuple[int, ...] = (0,)

    @property
    def small(self) -> bool:
        """Whether the job may take less time than handing it to a worker does."""
        graph = self.instance.posed.graph if self.instance.posed else self.instance.graph
        return graph is None or graph.n <= _SMALL_VERTICES

    @property
    def memory_limit(self) -> int | None:
        """The bytes that it may take."""
        return self.experiment.memory_limit

    def without(self, done: Container[tuple[int, int]]) -> Self | None:
        """Return the job less the rows with these keys, or None if no row is left."""
        rows = tuple(row for row in self.rows if (self.place, row) not in done)
        return replace(self, rows=rows) if rows else None

    def run(self, executor: Executor, send: Send[RunT]) -> None:
        """Compute the rows, with their heavy work in `executor`."""

        def tell(row: int, run: RunT, final: bool) -> None:
            send(Result(self.place, row, run, final))

        self.experiment.run(self.instance, self.rows, executor, tell)
