"""Tries a user's options on one small program, before any bound rests on them.

No list of harmful options can be whole: solvers gain options, some options are masks of bits, and
CBC reads the value of a switch as a further command. A trial notices those by their effect.
"""

from dataclasses import replace

import numpy as np

from fdcuts_cli.relaxation.lp.program import Block, Program
from fdcuts_cli.relaxation.lp.solvers.protocol import (
    IntegerSettings,
    IntegerSolution,
    Solver,
    SolverOptions,
)
from fdcuts_cli.support.errors import InputError, RunError

_SECONDS = 5
_ERROR = 1e-4  # far above what the allowed tolerances do to a value near 50


def try_options(name: str, solver: Solver, options: SolverOptions) -> None:
    """Refuse options that change the LP's value, or give a bound above the integer optimum.

    An option such as a limit on iterations may stop one of the two solves, which claims nothing.
    """
    failures = []
    for is_true in _lp_is_true, _bounds_are_true:
        try:
            if not is_true(solver, options):
                given = ", ".join(f"{key}={value}" for key, value in options)
                raise InputError(
                    f"{name} cannot use {given}: it then gets a small trial program wrong, "
                    "so the answer might no longer be a lower bound"
                )
        except RunError as failure:
            failures.append(failure)
    if len(failures) == 2:
        raise failures[-1]


def _lp_is_true(solver: Solver, options: SolverOptions) -> bool:
    program = replace(_program(), integer=False)
    tried, plain = (solver.solve(program, "auto", _SECONDS, given) for given in (options, ()))
    if tried.objective is None or plain.objective is None:
        return tried.status != "infeasible"
    return abs(tried.objective - plain.objective) <= _ERROR


def _bounds_are_true(solver: Solver, options: SolverOptions) -> bool:
    """Return whether every bound that the solver reports on the trial program is true.

    A solve that is killed keeps its last report, so the final bound is not enough.
    """
    program, settings = _program(), IntegerSettings(time_limit=_SECONDS)
    said: list[IntegerSolution] = []
    last = solver.solve_integer(program, replace(settings, options=options), said.append)
    best = solver.solve_integer(program, settings).values
    optimum = np.inf if best is None else program.cost @ best
    highest = max(state.dual_bound or 0 for state in (*said, last))
    return last.status != "infeasible" and bool(highest <= optimum + _ERROR)


def _program() -> Program:
    """Return a covering problem that presolve does not finish.

    Its first solutions are poor. That matters, because a good one caps an inflated bound.
    """
    random, width = np.random.default_rng(10), 20
    columns = np.array([random.choice(width, 5, replace=False) for _ in range(16)])
    cost = random.integers(3, 9, width).astype(float)
    rows = Block(columns, random.integers(1, 6, columns.shape), "G", 7, list)
    return Program.stack(cost, np.full(width, 2.0), list, [rows], integer=True)
