"""GLPK, as the program `glpsol`, with its own defaults: presolve, and no cuts."""

import math
import re
import subprocess
import tempfile
import time
from collections.abc import Callable
from functools import cache
from pathlib import Path

import numpy as np

from fdcuts_cli.relaxation.lp.program import Program, Solution
from fdcuts_cli.relaxation.lp.solvers.options import CUTOFF, OTHER_PROBLEM, Rule, bad_option, screen
from fdcuts_cli.relaxation.lp.solvers.process import GRACE, follow, model_folder, whole_seconds
from fdcuts_cli.relaxation.lp.solvers.progress import Progress
from fdcuts_cli.relaxation.lp.solvers.protocol import (
    IntegerSettings,
    IntegerSolution,
    Report,
    SolverOptions,
)
from fdcuts_cli.support.errors import RunError

_METHODS = {"auto": [], "dual": ["--dual"], "primal": ["--primal"], "barrier": ["--interior"]}
_RULES = {
    **dict.fromkeys(("max", "nomip", "minisat"), OTHER_PROBLEM),
    "objbnd": CUTOFF,
    "interior": Rule("it ignores that variables are integers"),
    "read": Rule("it takes the solution from a file, and solves nothing"),
}
_CUTS = ("--cuts", "--gomory", "--mir", "--cover", "--clique")
_INFEASIBLE = re.compile(r"HAS NO (PRIMAL |INTEGER )?FEASIBLE")
_READ = "records were read"


@cache
def version() -> str:
    """Return GLPK's version."""
    try:
        text = subprocess.run(["glpsol", "--version"], capture_output=True, text=True).stdout
    except OSError as error:
        raise RunError(f"glpsol cannot run ({error.strerror}): install glpk-utils") from error
    match = re.search(r"Solver,? v?(\S+)", text)
    return match[1] if match else "unknown"


def solve(
    program: Program,
    method: str = "auto",
    time_limit: float = math.inf,
    options: SolverOptions = (),
) -> Solution:
    """Solve an LP. Writing the file, and GLPK's reading of it, count as handover."""
    flags = [*_METHODS[method], *_flags(options, program)]
    start = time.perf_counter()
    heard: list[tuple[float, str]] = []
    with model_folder(program) as folder:
        left = time_limit - (time.perf_counter() - start)
        rows = _run(folder, flags, left, lambda line: heard.append((time.perf_counter(), line)))
        end = time.perf_counter()
    read = next((at for at, line in heard if _READ in line), end)
    solved = next((at for at, line in heard if line.startswith("Time used")), end)
    times = read - start, solved - read
    if rows is None:
        return Solution("time-limit", None, *times)
    *verdict, objective = next(row for row in rows if row[0] == "s")[4:]
    if verdict in (["f", "f"], ["o"]):  # a basis that is primal and dual feasible, or an optimum
        at = 3 if len(verdict) == 2 else 2  # in a basis, a column's status stands before its value
        values = np.array([float(row[at]) for row in rows if row[0] == "j"])
        return Solution("optimal", float(objective), *times, values)
    if any(_INFEASIBLE.search(line) for _, line in heard):
        return Solution("infeasible", None, *times)
    last = [line for _, line in heard if line.isupper()][-1:]
    raise RunError(f"GLPK did not solve the LP: {''.join(last).lower()}")


def solve_integer(
    program: Program, settings: IntegerSettings, report: Report | None = None
) -> IntegerSolution:
    """Run branch and bound. GLPK gives its incumbent only at the end, so a kill loses that."""
    flags = _flags(settings.options, program)
    progress = Progress(program, settings, report)
    progress.describe(
        presolve="off" if "--nointopt" in flags else "on",
        cuts=", ".join(flag[2:] for flag in flags if flag in _CUTS) or "off",
        symmetry="none",
        threads=1,
        seed="none",
    )
    progress.note("GLPK tells no root bound if it branches, and no nodes if it is stopped")
    lines = [""]

    def hear(line: str) -> None:
        if _READ in line:
            progress.begin()
        elif line == "OPTIMAL LP SOLUTION FOUND" and progress.state.dual_bound is None:
            if match := re.search(r"obj = +(\S+)", lines[-1]):
                progress.see(float(match[1]))
        elif match := re.match(r"\+.* >= +tree is empty.*\(0; (\d+)\)", line):
            progress.see(None, int(match[1]))
        elif match := re.match(r"\+.* >= +(-?\d\S*)", line):
            progress.see(float(match[1]))
        lines.append(line)

    with model_folder(program) as folder:
        left = progress.left()
        timeout = left + GRACE if left >= 0.5 else left  # it cannot be asked to stop so soon
        rows = _run(folder, ["--tmlim", str(whole_seconds(left)), *flags], timeout, hear)
    if rows is None:
        return progress.finish("time-limit")
    verdict = next(row for row in rows if row[0] == "s")[4]
    if verdict in ("o", "f"):
        progress.found([float(row[2]) for row in rows if row[0] == "j"])
    if verdict == "o":
        progress.see(progress.incumbent)
        return progress.finish("optimal")
    if any(_INFEASIBLE.search(line) for line in lines):
        return progress.finish("infeasible")
    if any("TIME LIMIT" in line for line in lines):
        return progress.finish("time-limit")
    if any("GAP TOLERANCE" in line for line in lines):
        return progress.finish("time-limit", "gap tolerance")
    last = [line for line in lines if line.isupper()][-1:]
    raise RunError(f"GLPK did not solve the program: {''.join(last).lower()}")


def _run(
    folder: Path, flags: list[str], timeout: float, hear: Callable[[str], None]
) -> list[list[str]] | None:
    """Run glpsol, and return the words of its solution file, or None if it was killed."""
    command = ["glpsol", "--freemps", "model.mps", *flags, "--write", "model.sol"]
    code = follow(command, folder, timeout, hear)
    if code is None:
        return None
    if code or not (folder / "model.sol").exists():
        raise RunError(f"GLPK failed with exit code {code}")
    return [line.split() for line in (folder / "model.sol").read_text().splitlines() if line]


def _flags(options: SolverOptions, program: Program) -> list[str]:
    """Turn options into flags, of which `cuts=true` is a switch, and let glpsol try each."""
    flags = []
    for key, value in screen("GLPK", options, _RULES, program):
        if re.match("-[-a-z]", value):
            raise bad_option("GLPK", key, value, "glpsol would read the value as another option")
        words = [f"--{key.lstrip('-')}", *([] if value.lower() in ("", "true", "on") else [value])]
        lines: list[str] = []
        with tempfile.TemporaryDirectory(prefix="fdcuts-") as folder:
            if follow(["glpsol", "model.mps", *words, "--version"], folder, 10, lines.append):
                cause = "".join(lines[:1])
                if "Only one input" in cause:
                    cause = "it is a switch, and takes only the value true"
                raise bad_option("GLPK", key, value, cause)
        flags += words
    return flags
