"""CBC as PuLP supplies it: bundled in PuLP 3, and through `pulp[cbc]` in PuLP 4.

PuLP locates the program. The LP goes to it as an MPS file written from arrays, since building
PuLP expressions costs more than many solves. CBC can ignore its own time limit inside an LP, and
PuLP 3 can call a stopped solve optimal, so the process is killed at the limit and only CBC's own
verdict is believed.
"""

import math
import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from functools import cache
from pathlib import Path

import numpy as np
import pulp

from fdcuts_cli.relaxation.lp.program import Program, Solution
from fdcuts_cli.relaxation.lp.solvers.cbc_log import OLD_VERSION, Log
from fdcuts_cli.relaxation.lp.solvers.options import (
    CUTOFF,
    OTHER_PROBLEM,
    Rule,
    bad_option,
    scale,
    screen,
)
from fdcuts_cli.relaxation.lp.solvers.process import (
    FOREVER,
    GRACE,
    ONE_THREAD,
    follow,
    model_folder,
)
from fdcuts_cli.relaxation.lp.solvers.progress import Progress
from fdcuts_cli.relaxation.lp.solvers.protocol import (
    IntegerSettings,
    IntegerSolution,
    Report,
    SolverOptions,
)
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.errors import RunError

_COMMANDS = {
    "auto": "-initialSolve",
    "dual": "-dualSimplex",
    "primal": "-primalSimplex",
    "barrier": "-barrier",
}
_GUESS = "it fixes or bounds variables by a guess"
_STOPS_AN_LP = Rule("CBC can take an LP that it stopped for an infeasible one")
_OWN_CLOCK = Rule("on processor time, threads end the limit early", lambda *_: True, lp_only=True)
_SPARE_SECONDS = 1.0
"""Added to the limit of a CBC that counts its preprocessing twice. Only its own clock stops its
preprocessing and heuristics, so with more it would be killed there before it logged their bound."""
_RULES = {  # each name with the length of its shortest abbreviation
    name[:length]: rule
    for name, shortest, rule in [
        ("cutoff", 4, CUTOFF),
        ("increment", 3, CUTOFF),
        ("direction", 5, OTHER_PROBLEM),
        ("maximize", 3, OTHER_PROBLEM),
        ("reverse", 7, OTHER_PROBLEM),
        ("fakebound", 5, OTHER_PROBLEM),
        ("reallyscale", 7, OTHER_PROBLEM),
        ("reallyobjectivescale", 7, OTHER_PROBLEM),
        ("objectivescale", 9, scale(0.1, lp_only=True)),
        ("rhsscale", 3, scale(0.1, lp_only=True)),
        ("fixondj", 3, Rule(_GUESS)),
        ("tightenfactor", 7, Rule(_GUESS, lambda value, _: True, lp_only=True)),
        ("seconds", 3, _STOPS_AN_LP),
        ("timemode", 5, _OWN_CLOCK),
        ("maxiterations", 5, _STOPS_AN_LP),
        ("loglevel", 3, Rule("a fuller log has the bounds of the heuristics' subproblems too")),
    ]
    for length in range(shortest, len(name) + 1)
}
_REFUSAL = re.compile(
    "no match|short match|multiple matches|possible options|illegal|unrecognized|valid range"
    "|not valid|invalid|unable to",
    re.IGNORECASE,
)


@cache
def executable() -> str:
    """Return the path of PuLP's CBC."""
    bundled = getattr(getattr(pulp, "PULP_CBC_CMD", None), "pulp_cbc_path", None)
    path = shutil.which(bundled or pulp.COIN_CMD(msg=False).path) or shutil.which("cbc")
    if path is None:
        raise RunError("PuLP has no CBC for this machine; install CBC or use --solver highs")
    return path


def _run(*arguments: str, folder: Path | None = None, timeout: float = math.inf) -> str:
    """Run CBC and return its log."""
    try:
        return subprocess.run(
            [executable(), *arguments],
            cwd=folder,
            env={**os.environ, **ONE_THREAD},
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            check=True,
            timeout=timeout if timeout < FOREVER else None,
        ).stdout
    except (OSError, subprocess.CalledProcessError) as error:
        what = "cannot run on this machine" if isinstance(error, OSError) else "failed"
        cause = str(error).replace(executable(), "cbc").rstrip(".")
        raise RunError(f"CBC {what}: {cause}; try --solver highs") from error


@cache
def version() -> str:
    """Return CBC's version."""
    match = re.search(r"Version: *(\S+)", _run("-quit"))
    return match[1] if match else "unknown"


def solve(
    program: Program,
    method: str = "auto",
    time_limit: float = math.inf,
    options: SolverOptions = (),
) -> Solution:
    """Solve an LP. Writing the file, and CBC's reading of it, count as handover."""
    flags = _flags(screen("CBC", options, _RULES, program))
    start = time.perf_counter()
    with model_folder(program) as folder:
        written = time.perf_counter()
        arguments = "model.mps", *flags, _COMMANDS[method], "-solution", "model.sol"
        try:
            log = _run(*arguments, folder=folder, timeout=time_limit - (written - start))
        except subprocess.TimeoutExpired:
            return Solution("time-limit", None, written - start, time.perf_counter() - written)
        ran = time.perf_counter() - written
        result = Path(folder, "model.sol")
        verdict, *lines = result.read_text().split("\n") if result.exists() else [log[-200:]]

    reading = min(ran, _seconds_outside_solve(log))
    times = written - start + reading, ran - reading
    if match := re.fullmatch(r"Optimal - objective value +(\S+) *", verdict):
        return Solution("optimal", float(match[1]), *times, _values(program, lines))
    if verdict.startswith("Infeasible"):
        return Solution("infeasible", None, *times)
    raise RunError(f"CBC did not solve the LP: {' '.join(verdict.split())}")


def _values(program: Program, lines: list[str]) -> Array:
    """Return the columns of a solution file, which leaves out those that are 0."""
    values = np.zeros(len(program.cost))
    for column, value in re.findall(r" C(\d+) +(\S+)", "\n".join(lines)):
        values[int(column)] = float(value)
    return values


def _seconds_outside_solve(log: str) -> float:
    """Return the time that CBC spent on files: its logged total, less that of the solve."""
    total = re.search(r"\(CPU seconds\): *([\d.]+)", log)
    solving = re.search(r"iterations time ([\d.]+)", log)
    return max(0.0, float(total[1]) - float(solving[1])) if total and solving else 0.0


def solve_integer(
    program: Program, settings: IntegerSettings, report: Report | None = None
) -> IntegerSolution:
    """Run branch and bound. CBC gives its incumbent only at the end, so a kill loses that."""
    ours = {"ratioGap": "0", "timeMode": "elapsed"}
    if _settings()["symmetry"] != "none":  # the build for PuLP 4 crashes in it on 6 vertices
        ours["OrbitalBranching"] = "off"
    if settings.seed is not None:  # to CBC, a seed of 0 means the time of day
        ours |= dict.fromkeys(("randomSeed", "randomCbcSeed"), str(settings.seed + 1))
    notes: list[str] = []
    options = screen("CBC", settings.options, _RULES, program, notes.append)
    flags = [*(word for key in ours for word in (f"-{key}", ours[key])), *_flags(options)]
    described = _settings(*flags)
    progress = Progress(program, settings, report, root_nodes=0)
    progress.describe(**described)
    for note in notes:
        progress.note(note)
    log = Log(progress)
    counts_twice = version() == OLD_VERSION
    spare = _SPARE_SECONDS if counts_twice and sys.platform != "win32" else 0.0
    with model_folder(program) as folder:
        limit = min(progress.left(), FOREVER)
        log.stops_at = time.perf_counter() + limit
        command = [executable(), "model.mps", "-seconds", f"{limit + spare:.3f}", *flags]
        command += ["-solve", "-solution", "model.sol"]
        interrupt = (limit, log.interrupt) if spare else None
        code = follow(command, folder, progress.left() + spare + GRACE, log.hear, interrupt)
        unused = log.stops_at - time.perf_counter()
        late = unused <= 0
        result = Path(folder, "model.sol")
        if code is None:
            return progress.finish("time-limit")
        if code or not result.exists():
            raise RunError(f"CBC failed with exit code {code}: {log.last}; try --solver highs")
        verdict, *lines = result.read_text().splitlines()

    if verdict.startswith(("Infeasible", "Integer infeasible")):
        # CBC takes an LP or a preprocessing that ran out of time for an infeasible one.
        out_of_time = late or (counts_twice and unused + spare <= log.preprocessing)
        return progress.finish("time-limit" if out_of_time else "infeasible")
    if not verdict.startswith(("Optimal", "Stopped")):
        raise RunError(f"CBC did not solve the program: {verdict}")
    values = _values(program, lines)
    if program.admits(values):  # with no incumbent, CBC writes its LP's solution
        progress.found(values)
    if verdict.startswith("Optimal -") and not late:
        progress.see(progress.incumbent)
        return progress.finish("optimal")
    reason = None if late else verdict.partition(" - ")[0]
    if reason and reason.startswith("Stopped on time"):
        lost = round(unused, 1) if counts_twice else 0
        reason = f"CBC counts its preprocessing twice, and left {lost} s unused" if lost else None
    return progress.finish("time-limit", reason)


@cache
def _flags(options: SolverOptions) -> tuple[str, ...]:
    """Return the options as flags. Each is tried alone, since CBC ignores one it cannot use."""
    flags: list[str] = []
    for key, value in options:
        flag = f"-{key.lstrip('-')}"
        if not re.fullmatch(r"-\w+", flag) or not re.fullmatch(r"[\w.+-]+", value):
            raise bad_option("CBC", key, value)
        with tempfile.TemporaryDirectory(prefix="fdcuts-") as folder:
            lines: list[str] = []
            follow([executable(), flag, value, "-quit"], folder, 10, lines.append)
        for line in lines:
            if not line.startswith("command line") and _REFUSAL.search(line):
                raise bad_option("CBC", key, value, line.strip("<> "))
        flags += flag, value
    return tuple(flags)


@cache
def _settings(*flags: str) -> dict[str, str]:
    """Ask CBC for its settings after these flags: they differ between its builds."""

    def current(name: str) -> str | None:
        lines: list[str] = []
        follow([executable(), *flags, f"-{name}??", "-quit"], ".", 10, lines.append)
        found = re.findall(r"current:? +([^\s>]+)", "\n".join(lines))
        return found[-1] if found else None

    threads = current("threads")
    return {
        "presolve": f"presolve={current('presolve')}, preprocess={current('preprocess')}",
        "cuts": current("cutsOnOff") or "unknown",
        "symmetry": current("OrbitalBranching") or "none",
        "threads": "1" if threads in (None, "0") else str(threads),
        "seed": current("randomCbcSeed") or "unknown",
    }
