"""The choice of solver. Each is imported only when it is used."""

import shutil
from importlib import import_module
from importlib.util import find_spec
from typing import Any, cast

from fdcuts_cli.relaxation.lp.program import Program, Solution
from fdcuts_cli.relaxation.lp.solvers.protocol import (
    IntegerSettings,
    IntegerSolution,
    Solver,
    SolverOptions,
)
from fdcuts_cli.relaxation.lp.solvers.trial import try_options
from fdcuts_cli.support.errors import InputError, RunError

__all__ = [
    "METHODS",
    "SOLVERS",
    "IntegerSettings",
    "IntegerSolution",
    "Resolver",
    "Solver",
    "SolverOptions",
    "check_solver",
    "honors",
    "solver_named",
]

SOLVERS = ("cbc", "highs", "scip", "glpk", "gurobi", "cplex")
METHODS = ("auto", "dual", "primal", "barrier")

_PACKAGES = {"scip": "pyscipopt", "gurobi": "gurobipy", "cplex": "cplex"}
_SIMPLEX = ("auto", "dual", "primal")
_FOR_SYMMETRIC = {"cbc": "primal", "highs": "barrier"}  # by docs/reference/timing.md
# The methods of an LP, and those of an integer program's root LP.
_HONORED = {
    "cbc": (METHODS, ("auto",)),
    "highs": (METHODS, ("auto",)),
    "scip": (_SIMPLEX, _SIMPLEX),
    "glpk": (METHODS, ("auto",)),
    "gurobi": (METHODS, METHODS),
    "cplex": (METHODS, METHODS),
}


def solver_named(name: str) -> Solver:
    """Import a solver's adapter. A name outside `SOLVERS` is looked for among PuLP's."""
    if name.lower() in SOLVERS:
        return cast(Solver, import_module(f"{__name__}.{name.lower()}"))
    from fdcuts_cli.relaxation.lp.solvers.generic import Generic

    return Generic(name, SOLVERS)


class Resolver:
    """Solves an LP that keeps gaining rows: from the last basis on HiGHS, and elsewhere anew.

    A `symmetric` LP, in which all colours are alike, is always solved anew. The dual simplex
    method stalls on it, warm or cold, so for it "auto" takes the solver's quickest method.
    """

    def __init__(self, name: str, method: str, options: SolverOptions) -> None:
        self.name, self.method, self.options = name, method, options
        self._warm: Any = None

    def __call__(self, program: Program, seconds: float, symmetric: bool) -> Solution:
        solver, method = solver_named(self.name), self.method
        if symmetric and method == "auto":
            method = _FOR_SYMMETRIC.get(self.name, method)
        if not hasattr(solver, "Warm"):
            return solver.solve(program, method, seconds, self.options)
        if symmetric or not self._warm:
            self._warm = solver.Warm(self.options)
        return cast(Solution, self._warm(program, method, seconds))


def check_solver(name: str, options: SolverOptions = ()) -> None:
    """Refuse, in one line, a solver that is unknown, missing or unlicensed, or its `options`."""
    key = name.lower()
    if key in ("cbc", "highs") and not options:
        return
    if key in _PACKAGES and find_spec(_PACKAGES[key]) is None:
        raise InputError(f"the solver {key} is not installed: pip install {_PACKAGES[key]}")
    if key == "glpk" and shutil.which("glpsol") is None:
        raise InputError(
            "the solver glpk needs the program glpsol: "
            "apt install glpk-utils, brew install glpk or conda install glpk"
        )
    try:
        solver = solver_named(name)
        solver.version()
        if options:
            try_options(name, solver, options)
    except ImportError as error:
        raise InputError(
            f"the solver {key} does not load ({' '.join(str(error).split())}): "
            f"pip install --force-reinstall {_PACKAGES.get(key, 'fdcuts')}"
        ) from error
    except RunError as error:
        raise InputError(str(error)) from error


def honors(name: str, method: str, integer: bool = False) -> bool:
    """Return whether the solver can be told to use this LP method.

    If not, it makes its own choice.
    """
    return method in _HONORED.get(name.lower(), (("auto",), ("auto",)))[integer]
