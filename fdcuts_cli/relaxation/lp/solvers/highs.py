"""HiGHS, given the LP's arrays directly."""

import math
from typing import Any

import highspy
import numpy as np

from fdcuts_cli.relaxation.lp.program import Program, Solution
from fdcuts_cli.relaxation.lp.solvers.options import (
    CUTOFF,
    INFINITY,
    OTHER_PROBLEM,
    bad_option,
    scale,
    screen,
    tolerance,
)
from fdcuts_cli.relaxation.lp.solvers.progress import Progress
from fdcuts_cli.relaxation.lp.solvers.protocol import (
    IntegerSettings,
    IntegerSolution,
    Report,
    SolverOptions,
)
from fdcuts_cli.relaxation.lp.solvers.stopwatch import Stopwatch
from fdcuts_cli.support.errors import RunError

_OPTIONS: dict[str, dict[str, Any]] = {
    "auto": {"solver": "choose"},
    "dual": {"solver": "simplex", "simplex_strategy": 1},
    "primal": {"solver": "simplex", "simplex_strategy": 4},
    "barrier": {"solver": "ipm"},  # with crossover, as CBC's barrier has
}
# The scales are powers of 2. An LP's value is scaled back, but not the bounds told to a callback.
_RULES = {
    "objective_bound": CUTOFF,
    "solve_relaxation": OTHER_PROBLEM,
    "small_matrix_value": tolerance(1e-6),
    **dict.fromkeys(("infinite_bound", "infinite_cost", "large_matrix_value"), INFINITY),
    **dict.fromkeys(
        ("user_bound_scale", "user_cost_scale", "user_objective_scale"), scale(-3, lp_only=True)
    ),
}


def version() -> str:
    """Return the version of HiGHS."""
    return str(highspy.Highs().version())


def load(program: Program) -> Any:
    """Return a HiGHS instance that holds the LP."""
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    width = len(program.cost)
    status = highs.passModel(
        width,
        len(program.rhs),
        len(program.value),
        int(highspy.MatrixFormat.kRowwise),
        int(highspy.ObjSense.kMinimize),
        0.0,
        program.cost,
        np.zeros(width),
        program.upper,
        np.where(program.sense == b"L", -math.inf, program.rhs),
        np.where(program.sense == b"G", math.inf, program.rhs),
        program.start[:-1],
        program.index,
        program.value,
        np.full(width, program.integer, dtype=np.int32),
    )
    if status == highspy.HighsStatus.kError:
        raise RunError("HiGHS refused the LP")
    return highs


def solve(
    program: Program,
    method: str = "auto",
    time_limit: float = math.inf,
    options: SolverOptions = (),
) -> Solution:
    """Solve an LP on one thread."""
    return Warm(options)(program, method, time_limit)


class Warm:
    """Solves an LP, and then each LP that has more rows below it, from the last one's basis."""

    def __init__(self, options: SolverOptions) -> None:
        self.options = options
        self._highs: Any = None

    def __call__(self, program: Program, method: str, time_limit: float) -> Solution:
        watch = Stopwatch(time_limit)
        options = screen("HiGHS", self.options, _RULES, program)
        if self._highs is None:
            self._highs = load(program)
        else:
            _add_rows(self._highs, program)
        highs = self._highs
        limit = highs.getRunTime() + watch.left()  # its clock runs on from one solve to the next
        _configure(highs, {**_OPTIONS[method], "time_limit": limit}, options)
        watch.begin()
        _run(highs)
        status, known = highs.getModelStatus(), highspy.HighsModelStatus
        return watch.lp_solution(
            status,
            {
                known.kOptimal: "optimal",
                known.kTimeLimit: "time-limit",
                known.kInfeasible: "infeasible",
                known.kUnboundedOrInfeasible: "infeasible",
            },
            highs.getObjectiveValue,
            f"HiGHS did not solve the LP: {highs.modelStatusToString(status)}",
            lambda: highs.getSolution().col_value,
        )


def _add_rows(highs: Any, program: Program) -> None:
    first = highs.getNumRow()
    at, sense, rhs = program.start[first], program.sense[first:], program.rhs[first:]
    sides = np.where(sense == b"L", -math.inf, rhs), np.where(sense == b"G", math.inf, rhs)
    entries = program.start[first:-1] - at, program.index[at:], program.value[at:]
    if highs.addRows(len(rhs), *sides, len(entries[1]), *entries) == highspy.HighsStatus.kError:
        raise RunError("HiGHS refused a cut")


def solve_integer(
    program: Program, settings: IntegerSettings, report: Report | None = None
) -> IntegerSolution:
    """Run branch and bound. Its callbacks speak of the original program, not the presolved."""
    progress = Progress(program, settings, report)
    options = screen("HiGHS", settings.options, _RULES, program, progress.note)
    highs = load(program)
    ours = {"mip_rel_gap": 0.0, "random_seed": settings.seed or 0, "time_limit": progress.left()}
    _configure(highs, ours, options)
    chosen = highs.getOptions()
    progress.describe(
        presolve=chosen.presolve,
        cuts="on",  # HiGHS has no switch for them
        symmetry="on" if highs.getOptionValue("mip_detect_symmetry")[1] else "off",
        threads=chosen.threads,
        seed=chosen.random_seed,
    )

    def watch(event: Any) -> None:
        progress.see_in_tree(event.data_out.mip_dual_bound, event.data_out.mip_node_count)

    highs.cbMipInterrupt.subscribe(watch)
    highs.cbMipImprovingSolution.subscribe(
        lambda event: progress.found(event.data_out.mip_solution)
    )
    progress.begin()
    _run(highs)
    status, known, info = highs.getModelStatus(), highspy.HighsModelStatus, highs.getInfo()
    if status in (known.kInfeasible, known.kUnboundedOrInfeasible):
        return progress.finish("infeasible")
    words = highs.modelStatusToString(status)
    if status not in (
        known.kOptimal,
        known.kTimeLimit,
        known.kSolutionLimit,
        known.kObjectiveTarget,
    ):
        raise RunError(f"HiGHS did not solve the program: {words}")
    if info.primal_solution_status == highspy.kSolutionStatusFeasible:
        progress.found(highs.getSolution().col_value)
    progress.see(info.mip_dual_bound, info.mip_node_count)
    if status == known.kOptimal:
        return progress.finish("optimal")
    return progress.finish("time-limit", None if status == known.kTimeLimit else words)


def _configure(highs: Any, ours: dict[str, Any], options: SolverOptions) -> None:
    for name, value in ours.items():
        highs.setOptionValue(name, value)
    for name, text in options:
        status, kind = highs.getOptionType(name)
        if status == highspy.HighsStatus.kError:
            raise bad_option("HiGHS", name, text, "there is no such option")
        types = highspy.HighsOptionType
        try:  # HiGHS itself reads a word as the number 0
            value = {types.kInt: int, types.kDouble: float}.get(kind, str)(text)
        except ValueError:
            value = None
        if value is None or highs.setOptionValue(name, value) == highspy.HighsStatus.kError:
            raise bad_option("HiGHS", name, text, "the value is not allowed")


def _run(highs: Any) -> None:
    highs.run()
    if highs.getModelStatus() == highspy.HighsModelStatus.kNotset:
        highspy.Highs.resetGlobalScheduler(True)  # this process has a pool of another size
        highs.run()
