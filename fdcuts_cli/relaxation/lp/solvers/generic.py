"""Any other solver that PuLP drives.

PuLP tells no dual bound, node count or version, and can call a stopped solve optimal. So a verdict
counts only if it came well before the time limit, and values only if they satisfy the program.
"""

import inspect
import math
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import Any

import numpy as np
import pulp

from fdcuts_cli.relaxation.lp.program import Program, Solution
from fdcuts_cli.relaxation.lp.solvers.process import whole_seconds
from fdcuts_cli.relaxation.lp.solvers.progress import Progress
from fdcuts_cli.relaxation.lp.solvers.protocol import (
    IntegerSettings,
    IntegerSolution,
    Report,
    SolverOptions,
    Status,
)
from fdcuts_cli.support.errors import InputError, RunError


class Generic:
    """The adapter for one of PuLP's solver names, in any case."""

    def __init__(self, name: str, others: Sequence[str] = ()) -> None:
        names = {known.lower(): known for known in pulp.listSolvers()}
        if name.lower() not in names:
            rest = ", ".join(sorted(names.keys() - set(others)))
            raise InputError(
                f"unknown solver {name!r}; choose from {', '.join(others)}, or PuLP's {rest}"
            )
        self.name = names[name.lower()]

    def version(self) -> str:
        """Return the version of PuLP that drives the solver, if the solver is installed."""
        with suppress(Exception):  # PuLP's adapters fail in many ways when their solver is missing
            if pulp.getSolver(self.name, msg=False).available():
                return f"unknown, through PuLP {pulp.__version__}"
        raise RunError(
            f"PuLP cannot find {self.name}: install that solver with its licence, "
            "as a Python package or as a program on the PATH"
        )

    def solve(
        self,
        program: Program,
        method: str = "auto",
        time_limit: float = math.inf,
        options: SolverOptions = (),
    ) -> Solution:
        """Solve an LP by the solver's own choice of method."""
        result = self.solve_integer(program, IntegerSettings(method, time_limit, None, options))
        return Solution(
            result.status, result.dual_bound, result.handover, result.seconds, result.values
        )

    def solve_integer(
        self, program: Program, settings: IntegerSettings, report: Report | None = None
    ) -> IntegerSolution:
        """Solve the program. Only a finished solve has a bound."""
        if settings.options:
            raise InputError(f"{self.name} takes no options here: PuLP would not report a bad one")
        progress = Progress(program, settings, report)
        problem, columns = _problem(program)
        limit = whole_seconds(progress.left())
        kind = type(pulp.getSolver(self.name, msg=False))
        accepted = inspect.signature(kind).parameters
        wanted = {"mip": program.integer, "timeLimit": limit, "threads": 1, "gapRel": 0.0}
        solver = kind(msg=False, **{key: wanted[key] for key in wanted if key in accepted})
        progress.describe(
            **dict.fromkeys(("presolve", "cuts", "symmetry"), "default"),
            threads=1 if "threads" in accepted else "default",
            seed="default",
        )
        progress.note(
            f"through PuLP, {self.name} takes no seed, and tells no nodes, no root bound and no "
            "bound when stopped; its time includes PuLP's transfer of the model"
        )
        progress.begin()
        start = time.perf_counter()
        with tempfile.TemporaryDirectory(prefix="fdcuts-") as solver.tmpDir:
            try:
                status = _verdict(problem, problem.solve(solver))
            except Exception as error:
                if time.perf_counter() - start < limit:
                    raise RunError(f"{self.name} failed: {' '.join(str(error).split())}") from error
                status = None
        late = time.perf_counter() - start >= 0.9 * limit
        values = np.array([column.varValue or 0.0 for column in columns], dtype=float)
        if program.admits(values):
            progress.found(values)
        if late:
            return progress.finish("time-limit")
        if status is None or (status == "optimal" and progress.state.values is None):
            raise RunError(
                f"{self.name} ended with neither an optimum nor a proof of infeasibility"
            )
        progress.see(progress.incumbent)
        return progress.finish(status)


def _problem(program: Program) -> tuple[Any, list[Any]]:
    problem = pulp.LpProblem("fdcuts", pulp.LpMinimize)
    variable = getattr(problem, "add_variable", pulp.LpVariable)
    kind = pulp.LpInteger if program.integer else pulp.LpContinuous
    columns = [variable(f"C{j}", 0, upper, kind) for j, upper in enumerate(program.upper.tolist())]
    problem += pulp.lpDot(program.cost.tolist(), columns)
    index, value = program.index.tolist(), program.value.tolist()
    rows = pairwise(program.start.tolist()), program.sense.tolist(), program.rhs.tolist()
    for (start, end), sense, rhs in zip(*rows, strict=True):
        left = pulp.lpSum(value[k] * columns[index[k]] for k in range(start, end))
        problem += left <= rhs if sense == b"L" else left >= rhs if sense == b"G" else left == rhs
    return problem, columns


def _verdict(problem: Any, result: Any) -> Status | None:
    """Return the solve's status, which PuLP 3 leaves on the problem and PuLP 4 returns."""
    if isinstance(result, int):
        if result == pulp.LpStatusOptimal and problem.sol_status == pulp.LpSolutionOptimal:
            return "optimal"
        return "infeasible" if result == pulp.LpStatusInfeasible else None
    verdicts: dict[str, Status] = {"Optimal": "optimal", "Infeasible": "infeasible"}
    return verdicts.get(result.status.name)
