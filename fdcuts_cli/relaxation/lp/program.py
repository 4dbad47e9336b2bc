"""A solver-neutral sparse LP, and what a solver says of it."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

import numpy as np

from fdcuts_cli.support.arrays import Array

Names = Callable[[], Iterable[str]]


class Row(NamedTuple):
    """One row, as a solver's tree takes it."""

    columns: Array
    values: Array
    sense: str
    rhs: float


class Block(NamedTuple):
    """Rows of equal length and right-hand side. `values` is broadcast over `columns`.

    `sense` is as in MPS: L for ≤, G for ≥ and E for =. Names are made only when asked for.
    """

    columns: Array
    values: Array
    sense: Literal["L", "G", "E"]
    rhs: float
    names: Names

    def violated(self, point: Array, margin: float) -> list[Row]:
        """Return the rows that the point violates by over `margin` times their largest term."""
        values = np.broadcast_to(self.values, self.columns.shape).astype(float)
        excess = ((values * point[self.columns]).sum(axis=1) - self.rhs) * (1, -1)[
            self.sense == "G"
        ]
        chosen = np.flatnonzero(excess > margin * abs(values).max(axis=1, initial=0))
        return [Row(self.columns[i], values[i], self.sense, self.rhs) for i in chosen]


@dataclass(frozen=True)
class Program:
    """A linear or integer program: minimise cost · v over 0 ≤ v ≤ upper, subject to its rows.

    The rows are in compressed sparse row form.
    """

    cost: Array
    upper: Array
    start: Array
    index: Array
    value: Array
    sense: Array
    rhs: Array
    column_names: Names
    row_names: Names
    integer: bool = False

    @classmethod
    def stack(
        cls,
        cost: Array,
        upper: Array,
        column_names: Names,
        blocks: Sequence[Block],
        integer: bool,
    ) -> "Program":
        """Put blocks of rows one below another."""
        heights = [len(block.columns) for block in blocks]
        widths = np.repeat([block.columns.shape[1] for block in blocks], heights)
        start = np.concatenate([[0], np.cumsum(widths)]).astype(np.int32)
        index, value = np.empty(start[-1], np.int32), np.empty(start[-1])
        at = 0
        for block in blocks:
            shape, end = block.columns.shape, at + block.columns.size
            index[at:end].reshape(shape)[...] = block.columns
            value[at:end].reshape(shape)[...] = block.values
            at = end
        sense = np.repeat(np.array([block.sense for block in blocks], dtype="S1"), heights)
        rhs = np.repeat([float(block.rhs) for block in blocks], heights)
        namers = [block.names for block in blocks]

        def row_names() -> Iterable[str]:
            return (name for names in namers for name in names())

        return cls(cost, upper, start, index, value, sense, rhs, column_names, row_names, integer)

    def extended(self, blocks: Sequence[Block]) -> "Program":
        """Return the same program with more rows below."""
        if not blocks:
            return self
        more = Program.stack(self.cost, self.upper, self.column_names, blocks, self.integer)
        names = self.row_names, more.row_names
        return replace(
            self,
            start=np.append(self.start, more.start[1:] + self.start[-1]),
            row_names=lambda: (name for some in names for name in some()),
            index=np.append(self.index, more.index),
            value=np.append(self.value, more.value),
            sense=np.append(self.sense, more.sense),
            rhs=np.append(self.rhs, more.rhs),
        )

    def admits(self, values: Array, tolerance: float = 1e-4) -> bool:
        """Return whether these values of the columns satisfy the program."""
        row = np.repeat(np.arange(len(self.rhs)), np.diff(self.start))
        excess = np.bincount(row, self.value * values[self.index], len(self.rhs)) - self.rhs
        faults = [-values, values - self.upper, excess[self.sense != b"G"]]
        faults.append(-excess[self.sense != b"L"])
        if self.integer:
            faults.append(abs(values - np.rint(values)))
        return all((fault <= tolerance).all() for fault in faults)


@dataclass(frozen=True)
class Solution:
    """A solver's verdict. Only an optimal one has an objective: a stopped solve bounds nothing.

    `handover` is the time taken to get the LP into the solver, and `seconds` the solve alone. An
    optimal one also has the `values` of the columns, which are read when the clock has stopped.
    """

    status: Literal["optimal", "time-limit", "infeasible"]
    objective: float | None
    handover: float
    seconds: float
    values: Array | None = field(default=None, compare=False, repr=False)
