"""Decides whether k colours suffice, with CaDiCaL."""

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pysolvers  # type: ignore[import-not-found]
from pysat.solvers import Cadical195

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.graphs.cores import grow_from
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

MOST_LOG_BYTES = 128 * 2**20
_CONFLICTS_PER_STEP = 2500
_SYMMETRY_VERTICES = 60
"""How many vertices take part in ordering the colours that the clique leaves interchangeable."""


def _joins(graph: Graph, v: int, clique: Sequence[int]) -> bool:
    return set(clique) <= set(graph.around(v).tolist())


def _propagate(graph: Graph, possible: Array) -> None:
    """Take each vertex's only colour from its neighbours, until there is no new such vertex."""
    done = np.zeros(graph.n, dtype=bool)
    while len(fixed := np.flatnonzero((possible.sum(axis=1) == 1) & ~done)):
        done[fixed] = True
        for v in fixed.tolist():
            possible[np.ix_(graph.around(v), np.flatnonzero(possible[v]))] = False


class Solver(Cadical195):  # type: ignore[misc]
    """A CaDiCaL solver that works for one time slice at a time."""

    def work(self, clauses: int, variables: int) -> tuple[bool | None, float]:
        """Solve for one time slice. Return the answer, or None if it is open, and the slice's cost.

        CaDiCaL cannot be interrupted, so each call has a budget of conflicts.
        """
        # In a large sparse graph each conflict can take a pass over all the variables.
        by_size = min(5 * 10**8 // (1 + clauses), 2 * 10**7 // (1 + variables))
        conflicts = max(100, min(_CONFLICTS_PER_STEP, by_size))
        before = self.accum_stats()
        self.conf_budget(conflicts)
        # On the main thread PySAT takes over SIGINT, and jumps out of its handler with the signal
        # still blocked. On any other it leaves Ctrl-C to Python, which acts on it after the step.
        with ThreadPoolExecutor(1) as thread:
            answer = thread.submit(self.solve_limited).result()
        after = self.accum_stats()
        conflicts = conflicts if answer is None else after["conflicts"] - before["conflicts"]
        propagations = after["propagations"] - before["propagations"]
        per_conflict = seconds_per.SAT_CONFLICT + clauses * seconds_per.SAT_CONFLICT_CLAUSE
        return (
            answer,
            seconds_per.CALL
            + conflicts * per_conflict
            + propagations * seconds_per.SAT_PROPAGATION,
        )

    def delete(self) -> None:
        """Free the solver, and see that its buffered log cannot spill into another file.

        PySAT closes the log while its C buffer is still in use.
        """
        if self.cadical and self.prfile:
            pysolvers.flushpr(self.prfp)
        super().delete()


class SatColoring:
    """The SAT problem of whether k colours suffice. Run `building`, then `step` repeatedly.

    The clique's vertices get the first colours. The other colours are interchangeable, so they
    must first appear in order along a sequence of well-connected vertices, `order`. Each of the
    cliques `full` has as many vertices as there are colours, and so has every colour once.

    If `logged`, the solver writes its lemmas to a temporary file that has no name, and `formula`
    keeps the clauses. They are those of docs/proofs/clauses.md, after propagating the clique's
    colours. The techniques of CaDiCaL 1.9.5 that are on by default make no RAT lemma.
    """

    def __init__(
        self,
        graph: Graph,
        colors: int,
        clique: Sequence[int],
        logged: bool = False,
        full: Sequence[list[int]] = (),
    ) -> None:
        self.graph, self.colors, self.full = graph, colors, full
        self.coloring: list[int] = []
        self.cost = 0.0
        self.formula: list[Array] = []
        self.clique: list[int] = []
        self.order: list[int] = []
        self.solver, self._logged = Solver(with_proof=logged), logged
        self.variables = np.arange(1, graph.n * colors + 1).reshape(graph.n, colors)
        self.building = self._build(list(clique))

    def _build(self, clique: list[int]) -> Search:
        graph, colors = self.graph, self.colors
        if len(clique) > colors or (graph.n and not colors):
            self._add(np.array([[1], [-1]]))
            return
        order = grow_from(graph, clique, max(len(clique), colors) + _SYMMETRY_VERTICES).tolist()
        while len(clique) < min(colors, graph.n) and _joins(graph, order[len(clique)], clique):
            clique.append(order[len(clique)])
        possible = np.ones((graph.n, colors), dtype=bool)
        for color, v in enumerate(clique):
            possible[v] = np.arange(colors) == color
            possible[graph.around(v), color] = False
        if self.full:
            _propagate(graph, possible)
        self.clique, self.order = clique, order[len(clique) :]
        yield len(order) * seconds_per.VERTEX + self._add(self.variables)
        yield self._add(-self.variables[~possible][:, None])
        for color in range(colors):
            edges = graph.edges[possible[:, color][graph.edges].all(axis=1)]
            yield graph.m * seconds_per.CELL + self._add(-self.variables[edges, color])
        if self.full:
            yield self._add(
                self.variables[np.array(self.full)].transpose(0, 2, 1).reshape(-1, colors)
            )
        for v in sorted(set[int]().union(*self.full)):
            own = self.variables[v, possible[v]]
            yield seconds_per.VERTEX + self._add(
                -own[np.column_stack(np.triu_indices(len(own), 1))]
            )
        # A vertex takes a spare colour only if an earlier vertex has the colour before it.
        spare = self.variables[self.order, len(clique) :]
        for place in range(len(spare) if spare.shape[1] > 1 else 0):
            yield self._add(np.column_stack([-spare[place, 1:], spare[:place, :-1].T]))

    def _add(self, clauses: Array) -> float:
        self.solver.append_formula(clauses.tolist())
        if self._logged:
            self.formula.append(clauses.astype(np.int32))
        return len(clauses) * seconds_per.SAT_CLAUSE

    def take_log(self) -> bytes | None:
        """End the solver. Return its proof in binary DRAT, unless none was kept or it is too long.

        PySAT's `get_proof` strips bytes that look like white space, so the file is read here.
        """
        log = None
        if self._logged:
            self.solver.prfile.seek(0)
            log = self.solver.prfile.read()
        self.solver.delete()
        return log

    def _cap_log(self) -> None:
        """Empty the log after every step once it is too long, since it cannot be turned off."""
        file = self.solver.prfile.fileno()
        if not self._logged or os.fstat(file).st_size > MOST_LOG_BYTES:
            self._logged, self.formula = False, []
            os.ftruncate(file, 0)
            os.lseek(file, 0, os.SEEK_SET)

    def step(self) -> bool | None:
        """Solve for one time slice. Return True with `coloring` set, False, or None if it is open.

        `cost` is then the estimated seconds of the call.
        """
        list(self.building)
        clauses = self.solver.nof_clauses() if self.full else self.graph.m * self.colors
        answer, self.cost = self.solver.work(clauses, self.variables.size)
        if self.solver.prfile:
            pysolvers.flushpr(self.solver.prfp)
            self._cap_log()
        if answer and self.graph.n:
            chosen = np.array(self.solver.get_model())[self.variables - 1] > 0
            self.coloring = chosen.argmax(axis=1).tolist()
        return None if answer is None else bool(answer)
