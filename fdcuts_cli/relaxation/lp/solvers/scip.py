"""SCIP, through PySCIPOpt. It reads an MPS file far faster than Python could build the model."""

import io
import math
import re
from contextlib import redirect_stderr
from typing import Any

import pyscipopt
from pyscipopt import SCIP_EVENTTYPE as EVENT

from fdcuts_cli.relaxation.lp.program import Program, Solution
from fdcuts_cli.relaxation.lp.solvers.options import INFINITY, SWITCH, Rule, bad_option, screen
from fdcuts_cli.relaxation.lp.solvers.process import FOREVER, model_folder
from fdcuts_cli.relaxation.lp.solvers.progress import Progress
from fdcuts_cli.relaxation.lp.solvers.protocol import (
    IntegerSettings,
    IntegerSolution,
    Report,
    SolverOptions,
    Status,
)
from fdcuts_cli.relaxation.lp.solvers.scip_separator import TreeSeparator
from fdcuts_cli.relaxation.lp.solvers.stopwatch import Stopwatch
from fdcuts_cli.support.errors import RunError

_ALGORITHMS = {"dual": "d", "primal": "p"}  # its LP solver, SoPlex, has no barrier
_MEANINGS: dict[str, Status] = {
    "optimal": "optimal",
    "timelimit": "time-limit",
    "infeasible": "infeasible",
    "inforunbd": "infeasible",
}
_RULES = {
    "numerics/infinity": INFINITY,
    "numerics/hugeval": INFINITY,
    "constraints/countsols/active": Rule(
        "it counts each solution and then rejects it", lambda value, _: value == 0
    ),
}


def version() -> str:
    """Return SCIP's version."""
    model = pyscipopt.Model()
    return f"{model.getMajorVersion()}.{model.getMinorVersion()}.{model.getTechVersion()}"


def solve(
    program: Program,
    method: str = "auto",
    time_limit: float = math.inf,
    options: SolverOptions = (),
) -> Solution:
    """Solve an LP on one thread."""
    watch = Stopwatch(time_limit)
    model = _load(program)
    _configure(model, program, IntegerSettings(method, watch.left(), None, options))
    watch.begin()
    status = _optimize(model)
    failure = f"SCIP did not solve the LP: {status}"
    return watch.lp_solution(
        status,
        _MEANINGS,
        model.getObjVal,
        failure,
        lambda: list(map(model.getVal, _columns(model))),
    )


def solve_integer(
    program: Program, settings: IntegerSettings, report: Report | None = None
) -> IntegerSolution:
    """Run branch and bound. `getDualbound` speaks of the original program, not the presolved."""
    progress = Progress(program, settings, report)
    model = _load(program)
    columns = _columns(model)
    _configure(model, program, settings.within(progress.left()))

    def shown(*names: str) -> str:
        return ", ".join(f"{name}={model.getParam(name)}" for name in names)

    progress.describe(
        presolve=shown("presolving/maxrounds"),
        cuts=shown("separating/maxroundsroot", "separating/maxrounds"),
        symmetry=shown("misc/usesymmetry"),
        threads=model.getParam("lp/threads"),
        seed=model.getParam("randomization/randomseedshift"),
    )

    def take_incumbent() -> None:
        if model.getNSols():
            best = model.getBestSol()
            progress.found([model.getSolVal(best, column) for column in columns])

    def watch(_: Any, event: Any) -> None:
        if event.getType() == EVENT.BESTSOLFOUND:
            take_incumbent()
        elif model.getStage() == pyscipopt.SCIP_STAGE.SOLVING:
            below_root = event.getType() == EVENT.NODEFOCUSED and model.getDepth() > 0
            progress.see(model.getDualbound(), model.getNTotalNodes(), below_root)

    events = [EVENT.BESTSOLFOUND, EVENT.NODEFOCUSED, EVENT.DUALBOUNDIMPROVED]
    model.attachEventHandlerCallback(watch, events)
    separator = TreeSeparator(columns, settings.separate) if settings.separate else None
    if separator:
        model.includeSepa(separator, "fdcuts", "the cuts of fdcuts", priority=1000, freq=1)
        model.setParam("separating/fdcuts/expbackoff", 1)  # or it would skip most depths
    progress.begin()
    status = _optimize(model)
    if separator and separator.failure:
        model.freeTransform()
        raise separator.failure
    take_incumbent()
    # A restart counts as a node, so a solve that never left the root may show several.
    progress.see(model.getDualbound(), model.getNTotalNodes(), root=status == "optimal")
    reason = None if status in _MEANINGS else status
    result = progress.finish(_MEANINGS.get(status, "time-limit"), reason)
    model.freeTransform()  # now, while the event handler can still reach the model
    return result


def _load(program: Program) -> Any:
    model = pyscipopt.Model()
    model.hideOutput()
    with model_folder(program) as folder:
        model.readProblem(str(folder / "model.mps"))
    return model


def _columns(model: Any) -> list[Any]:
    return sorted(model.getVars(), key=lambda column: column.name)


def _optimize(model: Any) -> str:
    try:
        model.optimize()
    except MemoryError:
        raise
    except Exception as error:  # PySCIPOpt has no class for SCIP's failures
        raise RunError(str(error)) from error
    return str(model.getStatus())


def _configure(model: Any, program: Program, settings: IntegerSettings) -> None:
    model.setParams(
        {
            "limits/time": min(max(0.0, settings.time_limit), FOREVER),
            "limits/gap": 0.0,
            "lp/threads": 1,
            "lp/initalgorithm": _ALGORITHMS.get(settings.method, "s"),
            "misc/catchctrlc": False,
            "randomization/randomseedshift": settings.seed or 0,
        }
    )
    options = screen("SCIP", settings.options, _RULES, program)
    known = model.getParams() if options else {}
    if options:  # SCIP prints its errors itself, and from now on does so through Python
        pyscipopt.Model().redirectOutput()
    for key, text in options:
        if key not in known:
            raise bad_option("SCIP", key, text, "there is no such parameter")
        kind, said = type(known[key]), io.StringIO()
        try:
            with redirect_stderr(said):
                model.setParam(key, SWITCH[text.lower()] if kind is bool else kind(text))
        except (KeyError, ValueError, TypeError, OverflowError) as error:
            allowed = re.search(r"Must (be in .*)\.", said.getvalue())
            cause = f"it must {allowed[1]}" if allowed else "the value is not allowed"
            raise bad_option("SCIP", key, text, cause) from error
