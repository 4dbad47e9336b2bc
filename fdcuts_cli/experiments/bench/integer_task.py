"""One branch and bound in a worker. What the solver says on the way survives a kill."""

import time
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from fdcuts_cli.experiments.bench.tasks import Cell
from fdcuts_cli.records.runs import Environment
from fdcuts_cli.relaxation.lp.build import build, coloring_of
from fdcuts_cli.relaxation.lp.formulation import Formulation, Size
from fdcuts_cli.relaxation.lp.separation.rounds import Rounds, Separated
from fdcuts_cli.relaxation.lp.solvers import IntegerSettings, IntegerSolution
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.workers.child import Link

_FOR_ROUNDS = 0.5
"""The share of the time that rounds at the root may take before branching."""


@dataclass(frozen=True)
class Branched:
    """A solver's state. `incumbent` is the objective of `coloring`, its best checked one.

    `status` is the solver's, or "unsound" once an incumbent has failed the check.
    """

    build_seconds: float
    environment: Environment
    status: str = "time-limit"
    dual_bound: float | None = None
    incumbent: int | None = None
    root_bound: float | None = None
    nodes: int | None = None
    seconds: float = 0.0
    settings: dict[str, str] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    separated: Separated | None = None
    coloring: list[int] | None = None


class _Incumbents:
    """Checks each new incumbent against the graph's own edges, and keeps the best."""

    def __init__(self, cell: Cell, formulation: Formulation) -> None:
        self.cell, self.formulation = cell, formulation
        self.fewest: int | None = None
        self.best: list[int] | None = None
        self.sound = True
        self._last: Array | None = None

    def check(self, values: Array | None) -> None:
        if values is None or values is self._last:
            return
        self._last, graph = values, self.formulation.graph
        colors = np.array(coloring_of(self.formulation, values))
        if (colors[graph.edges[:, 0]] == colors[graph.edges[:, 1]]).any():
            self.sound = False
        else:
            value = self.cell.objective(colors.tolist())
            if self.fewest is None or value < self.fewest:
                self.fewest, self.best = value, colors.tolist()


def branch(cell: Cell, seed: int, time_limit: float, link: Link) -> Branched:
    """Build the integer program and solve it, within `time_limit` for both."""
    solver, environment = cell.load_solver(link)
    formulation = cell.formulate(link)[0]
    deadline, rounds, at_root = Deadline(time_limit), Rounds(formulation), 0.0
    start = time.perf_counter()
    if cell.config.separate != "none":

        def report() -> None:
            link.report(Branched(rounds.state.handover, environment, separated=rounds.state))

        cell.run_rounds(rounds, time_limit * _FOR_ROUNDS, report)
        formulation, at_root = rounds.so_far(), time.perf_counter() - start - rounds.state.handover
    program = build(formulation, integer=True)
    built = time.perf_counter() - start - at_root
    incumbents, finder = _Incumbents(cell, formulation), rounds.finder
    size = Size(len(program.rhs), len(program.cost), len(program.value))

    def checked(solution: IntegerSolution) -> Branched:
        incumbents.check(solution.values)
        return Branched(
            built + solution.handover,
            environment,
            solution.status if incumbents.sound else "unsound",
            solution.dual_bound,
            incumbents.fewest,
            solution.root_bound,
            solution.nodes,
            solution.seconds + at_root,
            solution.settings,
            solution.notes,
            replace(rounds.state, size=size, seconds=finder.seconds, in_tree=finder.rows),
            incumbents.best,
        )

    link.report(checked(IntegerSolution()))
    in_tree = partial(finder.in_tree, deadline=deadline) if cell.config.separate == "tree" else None
    settings = IntegerSettings(cell.method, deadline.left, seed, cell.solver_options, in_tree)
    return checked(solver.solve_integer(program, settings, lambda now: link.report(checked(now))))
