"""Gurobi, given the program's arrays directly."""

import math
import signal
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

import gurobipy
import numpy as np
import scipy.sparse
from gurobipy import GRB

from fdcuts_cli.relaxation.lp.program import Program, Solution
from fdcuts_cli.relaxation.lp.solvers.options import CUTOFF, bad_option, scale, screen
from fdcuts_cli.relaxation.lp.solvers.progress import Progress
from fdcuts_cli.relaxation.lp.solvers.protocol import (
    IntegerSettings,
    IntegerSolution,
    Report,
    SolverOptions,
    Status,
)
from fdcuts_cli.relaxation.lp.solvers.stopwatch import Stopwatch
from fdcuts_cli.support.errors import RunError

_METHODS = {"auto": -1, "primal": 0, "dual": 1, "barrier": 2}
_MEANINGS: dict[int, Status] = {
    GRB.OPTIMAL: "optimal",
    GRB.TIME_LIMIT: "time-limit",
    GRB.INFEASIBLE: "infeasible",
    GRB.INF_OR_UNBD: "infeasible",
}
_RULES = {"cutoff": CUTOFF, "objscale": scale(most=10)}  # it divides by ObjScale
_STOPS = {
    GRB.NODE_LIMIT: "node limit",
    GRB.SOLUTION_LIMIT: "solution limit",
    GRB.ITERATION_LIMIT: "iteration limit",
    GRB.WORK_LIMIT: "work limit",
    GRB.MEM_LIMIT: "memory limit",
    GRB.USER_OBJ_LIMIT: "objective limit",
}


def version() -> str:
    """Return Gurobi's version, if it has a licence."""
    with _model():
        return ".".join(map(str, gurobipy.gurobi.version()))


def solve(
    program: Program,
    method: str = "auto",
    time_limit: float = math.inf,
    options: SolverOptions = (),
) -> Solution:
    """Solve an LP on one thread."""
    watch = Stopwatch(time_limit)
    with _model() as model:
        columns = _load(model, program)
        _configure(model, program, IntegerSettings(method, watch.left(), None, options))
        watch.begin()
        model.optimize()
        failure = f"Gurobi did not solve the LP: status {model.Status}"
        return watch.lp_solution(
            model.Status, _MEANINGS, lambda: model.ObjVal, failure, lambda: columns.X
        )


def solve_integer(
    program: Program, settings: IntegerSettings, report: Report | None = None
) -> IntegerSolution:
    """Run branch and bound."""
    progress = Progress(program, settings, report)
    with _model() as model:
        columns = _load(model, program)
        _configure(model, program, settings.within(progress.left()))
        chosen = model.Params
        progress.describe(
            presolve=f"Presolve={chosen.Presolve}",
            cuts=f"Cuts={chosen.Cuts}",
            symmetry=f"Symmetry={chosen.Symmetry}",
            threads=chosen.Threads,
            seed=chosen.Seed,
        )

        def watch(_: Any, where: int) -> None:
            if where == GRB.Callback.MIPSOL:
                progress.found(model.cbGetSolution(columns))
            elif where == GRB.Callback.MIP:
                nodes = model.cbGet(GRB.Callback.MIP_NODCNT)
                progress.see_in_tree(model.cbGet(GRB.Callback.MIP_OBJBND), nodes)

        progress.begin()
        model.optimize(watch)
        if model.Status not in _MEANINGS | _STOPS:
            raise RunError(f"Gurobi did not solve the program: status {model.Status}")
        if model.SolCount:
            progress.found(columns.X)
        progress.see(getattr(model, "ObjBound", None), model.NodeCount)
        return progress.finish(_MEANINGS.get(model.Status, "time-limit"), _STOPS.get(model.Status))


@contextmanager
def _model() -> Iterator[Any]:
    """Provide an empty model that prints nothing, with Gurobi's errors put into one line."""
    try:
        with gurobipy.Env(params={"OutputFlag": 0}) as env, gurobipy.Model(env=env) as model:
            yield model
    except gurobipy.GurobiError as error:
        cause = " ".join(str(error).split())
        if error.errno == GRB.Error.SIZE_LIMIT_EXCEEDED:
            cause = "the model is too large for its size-limited licence; install a full licence"
        elif error.errno == GRB.Error.NO_LICENSE:
            cause = f"no usable licence ({cause}); install one, or pip install --upgrade gurobipy"
        raise RunError(f"Gurobi: {cause}") from error
    finally:
        if hasattr(signal, "siginterrupt"):  # Gurobi leaves Ctrl-C unable to end a wait
            signal.siginterrupt(signal.SIGINT, True)


def _load(model: Any, program: Program) -> Any:
    kind = GRB.INTEGER if program.integer else GRB.CONTINUOUS
    columns = model.addMVar(len(program.cost), ub=program.upper, obj=program.cost, vtype=kind)
    if len(program.rhs):
        shape = len(program.rhs), len(program.cost)
        matrix = scipy.sparse.csr_matrix((program.value, program.index, program.start), shape)
        sense = np.where(program.sense == b"L", "<", np.where(program.sense == b"G", ">", "="))
        model.addMConstr(matrix, columns, sense, program.rhs)
    model.update()
    return columns


def _configure(model: Any, program: Program, settings: IntegerSettings) -> None:
    options = screen("Gurobi", settings.options, _RULES, program)
    model.Params.Threads = 1
    model.Params.MIPGap = 0.0
    model.Params.Method = _METHODS[settings.method]
    model.Params.Seed = settings.seed or 0
    model.Params.TimeLimit = max(0.0, settings.time_limit)
    names = {name.lower(): name for name in dir(GRB.Param) if not name.startswith("_")}
    for key, text in options:
        if key.lower() not in names:
            raise bad_option("Gurobi", key, text, "there is no such parameter")
        try:
            name, kind, _, low, high, _ = model.getParamInfo(names[key.lower()])
            value = kind(text)
            if kind is not str and not low <= value <= high:  # Gurobi would move it into range
                raise ValueError(f"it must be from {low} to {high}")
            model.setParam(name, value)
        except (ValueError, TypeError, gurobipy.GurobiError) as error:
            raise bad_option("Gurobi", key, text, error) from error
