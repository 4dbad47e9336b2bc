"""CPLEX, through its Python package."""

import math
from collections.abc import Iterator
from contextlib import contextmanager
from functools import reduce
from types import SimpleNamespace
from typing import Any

import cplex
from cplex.callbacks import Context
from cplex.exceptions import CplexError, error_codes

from fdcuts_cli.relaxation.lp.program import Program, Solution
from fdcuts_cli.relaxation.lp.solvers.options import CUTOFF, bad_option, screen
from fdcuts_cli.relaxation.lp.solvers.process import FOREVER, model_folder
from fdcuts_cli.relaxation.lp.solvers.progress import Progress
from fdcuts_cli.relaxation.lp.solvers.protocol import (
    IntegerSettings,
    IntegerSolution,
    Report,
    SolverOptions,
)
from fdcuts_cli.relaxation.lp.solvers.stopwatch import Stopwatch
from fdcuts_cli.support.errors import RunError

_METHODS = {"auto": 0, "primal": 1, "dual": 2, "barrier": 4}
_RULES = dict.fromkeys(("uppercutoff", "objdifference", "relobjdifference"), CUTOFF)


def version() -> str:
    """Return CPLEX's version."""
    with _model() as model:
        return str(model.get_version())


def solve(
    program: Program,
    method: str = "auto",
    time_limit: float = math.inf,
    options: SolverOptions = (),
) -> Solution:
    """Solve an LP on one thread."""
    watch = Stopwatch(time_limit)
    with _model() as model:
        _load(model, program)
        _configure(model, program, IntegerSettings(method, watch.left(), None, options))
        watch.begin()
        model.solve()
        solution, known = model.solution, model.solution.status
        return watch.lp_solution(
            solution.get_status(),
            {
                known.optimal: "optimal",
                known.abort_time_limit: "time-limit",
                known.infeasible: "infeasible",
                known.infeasible_or_unbounded: "infeasible",
            },
            solution.get_objective_value,
            f"CPLEX did not solve the LP: {solution.get_status_string()}",
            solution.get_values,
        )


def solve_integer(
    program: Program, settings: IntegerSettings, report: Report | None = None
) -> IntegerSolution:
    """Run branch and bound. A generic callback, unlike the older kind, leaves the search alone."""
    progress = Progress(program, settings, report, root_nodes=0)
    with _model() as model:
        _load(model, program)
        _configure(model, program, settings.within(progress.left()))
        chosen = model.parameters
        cuts = [f"{cut}={value}" for cut, value in chosen.mip.cuts.get_changed()]
        progress.describe(
            presolve=f"preprocessing.presolve={chosen.preprocessing.presolve.get()}",
            cuts=", ".join([f"mip.limits.cutpasses={chosen.mip.limits.cutpasses.get()}", *cuts]),
            symmetry=f"preprocessing.symmetry={chosen.preprocessing.symmetry.get()}",
            threads=chosen.threads.get(),
            seed=chosen.randomseed.get(),
        )

        def watch(context: Any) -> None:
            info = Context.info
            better = context.get_double_info(info.best_solution) < progress.incumbent - 1e-6
            if better and context.get_int_info(info.feasible):
                progress.found(context.get_incumbent())
            nodes = context.get_long_info(info.node_count)
            progress.see_in_tree(context.get_double_info(info.best_bound), nodes)

        model.set_callback(SimpleNamespace(invoke=watch), Context.id.global_progress)
        progress.begin()
        model.solve()
        solution = model.solution
        status, known, words = solution.get_status(), solution.status, solution.get_status_string()
        nodes = solution.progress.get_num_nodes_processed()
        if status in (known.MIP_infeasible, known.MIP_infeasible_or_unbounded):
            progress.see(None, nodes)
            return progress.finish("infeasible")
        optimal = status in (known.MIP_optimal, known.optimal_tolerance)
        if not optimal and "limit" not in words and words != "aborted":
            raise RunError(f"CPLEX did not solve the program: {words}")
        if solution.is_primal_feasible():
            progress.found(solution.get_values())
        progress.see(solution.MIP.get_best_objective(), nodes)
        if optimal:
            return progress.finish("optimal")
        return progress.finish("time-limit", None if words.startswith("time limit") else words)


@contextmanager
def _model() -> Iterator[Any]:
    """Provide an empty model that prints nothing, with CPLEX's errors put into one line."""
    try:
        with cplex.Cplex() as model:
            for stream in ("log", "results", "warning", "error"):
                getattr(model, f"set_{stream}_stream")(None)
            yield model
    except CplexError as error:
        cause = " ".join(str(error).split())
        if error.args[2:3] == (error_codes.CPXERR_RESTRICTED_VERSION,):
            cause = "the model is too large for its size-limited licence; install a full edition"
        raise RunError(f"CPLEX: {cause}") from error


def _load(model: Any, program: Program) -> None:
    with model_folder(program) as folder:
        model.read(str(folder / "model.mps"))


def _configure(model: Any, program: Program, settings: IntegerSettings) -> None:
    chosen = model.parameters
    chosen.threads.set(1)
    chosen.mip.tolerances.mipgap.set(0.0)
    chosen.lpmethod.set(_METHODS[settings.method])
    chosen.mip.strategy.startalgorithm.set(_METHODS[settings.method])
    chosen.timelimit.set(min(max(0.0, settings.time_limit), FOREVER))
    if settings.seed is not None:
        chosen.randomseed.set(settings.seed)
    for key, text in screen("CPLEX", settings.options, _RULES, program):
        try:
            parameter = reduce(getattr, key.lower().split("."), chosen)
            parameter.set(parameter.type()(text))
        except AttributeError as error:
            raise bad_option("CPLEX", key, text, "there is no such parameter") from error
        except (ValueError, TypeError, OverflowError, CplexError) as error:
            raise bad_option("CPLEX", key, text, "the value is not allowed") from error
