"""The two steps of a `bench` row that run in a worker: planning the LP, and solving it."""

import math
import re
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from fractions import Fraction
from importlib import import_module

from fdcuts_cli.algorithms.coloring.dsatur import dsatur
from fdcuts_cli.checker.derived.problem import PLAIN, Problem
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.read import Reading
from fdcuts_cli.records.runs import Environment
from fdcuts_cli.relaxation.cuts.plugins import PluginFile, load_plugins
from fdcuts_cli.relaxation.cuts.selection import plugins_in
from fdcuts_cli.relaxation.lp.build import build
from fdcuts_cli.relaxation.lp.formulation import (
    Colors,
    Formulation,
    Size,
    check_configuration,
    colors_for_sum,
    formulate,
)
from fdcuts_cli.relaxation.lp.program import Solution
from fdcuts_cli.relaxation.lp.reduction import Reduction, reduce
from fdcuts_cli.relaxation.lp.separation.rounds import Rounds, Separated
from fdcuts_cli.relaxation.lp.solvers import (
    METHODS,
    Resolver,
    Solver,
    SolverOptions,
    check_solver,
    honors,
    solver_named,
)
from fdcuts_cli.relaxation.structures.searches import Finding, Searches
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.defaults import MAX_NONZEROS
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.workers.child import Link
from fdcuts_cli.workers.environment import machine

SEPARATIONS = ("none", "root", "tree")
_BEFORE_ROUNDS = 0.5
"""The share of a row's time that its searches may take, if rounds are to follow."""


@dataclass(frozen=True)
class Config:
    """The settings that tell one row on a graph from another."""

    model: str = "edge"
    cuts: str = "odd-cycle"
    solver: str = "cbc"
    lp_method: str = "auto"
    symmetry: str = "none"
    separate: str = "none"

    def __post_init__(self) -> None:
        object.__setattr__(self, "solver", self.solver.lower())

    def check(self, here: bool = True) -> None:
        """Refuse names that do not exist or do not go together, and a solver missing `here`."""
        check_configuration(self.model, self.cuts, self.symmetry)
        if self.lp_method not in METHODS:
            choices = ", ".join(METHODS)
            raise InputError(f"unknown LP method {self.lp_method!r}; choose from {choices}")
        if self.separate not in SEPARATIONS:
            choices = ", ".join(SEPARATIONS)
            raise InputError(f"unknown separation {self.separate!r}; choose from {choices}")
        if self.separate == "tree" and self.solver != "scip":
            raise InputError(
                f"--separate tree needs --solver scip, since {self.solver} takes no cuts from "
                "fdcuts in its tree; get SCIP by pip install pyscipopt, or use --separate root"
            )
        if here:
            check_solver(self.solver)


def _parse_option(text: str) -> tuple[str, str, str]:
    """Return a solver option's solver, which may be empty, its key and its value."""
    if not (match := re.fullmatch(r"(?:(\w+):)?([^\s=:]+)=(.+)", text)):
        raise InputError(f"the solver option {text!r} is not KEY=VALUE or SOLVER:KEY=VALUE")
    return (match[1] or "").lower(), match[2], match[3]


@dataclass(frozen=True)
class Options:
    """What all rows share. `time_limit` covers one row's search, build and solve together.

    Each of `solver_options` is KEY=VALUE, or SOLVER:KEY=VALUE for one solver alone.
    """

    max_overlap: int = 3
    max_cycles: int | None = None
    colors: Colors = None
    reduce: bool = False
    time_limit: float = math.inf
    memory_limit: int | None = None
    max_nonzeros: int = MAX_NONZEROS
    repeat: int = 1
    optimum_time: float | None = None
    plugins: tuple[PluginFile, ...] = ()
    integer: bool = False
    seed: int = 0
    solver_options: tuple[str, ...] = ()
    minimize: str = "colors"

    def check(self, configs: Sequence[Config], here: bool = True) -> None:
        """Refuse what does not go together, and solvers or their options that are wrong `here`."""
        solvers = list(dict.fromkeys(config.solver for config in configs))
        for config in configs:
            config.check(here)
            check_configuration(config.model, config.cuts, config.symmetry, self.minimize)
            if config.separate == "tree" and not self.integer:
                raise InputError(
                    "--separate tree adds cuts in branch and bound: it needs --integer"
                )
            if config.separate != "none" and self.reduce:
                raise InputError("--reduce solves no LP, so --separate has no solution to cut off")
        if self.minimize == "sum" and (self.reduce or self.optimum_time):
            flag = "--reduce" if self.reduce else "--optimum"
            raise InputError(f"{flag} is about the number of colours, and says nothing of the sum")
        if self.integer and self.reduce:
            raise InputError(
                "--reduce gives an LP's value, which is no integer result; drop one of them"
            )
        if self.seed and not self.integer:
            raise InputError("--seed is the seed of branch and bound, and needs --integer")
        if self.seed > 10**9:
            raise InputError(f"the seed {self.seed} is over 10^9, which not every solver takes")
        for owner, key, _ in map(_parse_option, self.solver_options):
            if owner and owner not in solvers:
                raise InputError(f"the option {key} is for {owner}, which is not among the solvers")
        for solver in solvers if here else ():
            if options := self.for_solver(solver):
                check_solver(solver, tuple(options.items()))

    def problem_of(self, read: Reading) -> Problem:
        """`bench` is about the plain graph. Refuse what is wrong for this graph alone."""
        if self.minimize == "sum":
            colors_for_sum(read.graph, self.colors)
        return PLAIN

    def for_solver(self, solver: str) -> dict[str, str]:
        """Return one solver's options. Those that name it overrule those for all solvers."""
        parsed = sorted(map(_parse_option, self.solver_options), key=lambda option: option[0])
        return {key: value for owner, key, value in parsed if owner in ("", solver)}


@dataclass(frozen=True)
class Plan:
    """All that is known of an LP before it is built.

    `used` holds this row's searches, and `found` those that later rows may share.
    `greedy_colors` is a greedy colouring's objective. It is set to test what nothing has proved:
    plug-in cuts, and the solver's word. No solution has an objective above `ceiling`.
    """

    found: dict[str, Finding]
    used: dict[str, Finding]
    complete: bool
    gave_up: str
    cycles: dict[str, int]
    colors: int
    size: Size
    cut_rows: int
    reduction: Reduction
    base_bound: Fraction | None
    reduction_seconds: list[float]
    greedy_colors: int | None
    environment: Environment
    ceiling: int

    @property
    def search_seconds(self) -> dict[str, float]:
        """The time of each search."""
        return {name: finding.seconds for name, finding in self.used.items()}


@dataclass(frozen=True)
class Solved:
    """One solve, with its build time. With no `solution` yet, the LP has only been built."""

    build_seconds: float
    solution: Solution | None
    environment: Environment
    separated: Separated | None = None


@dataclass(frozen=True)
class Cell:
    """One row's inputs. `found` has other rows' searches, and `used` its own once it is planned."""

    graph: Graph
    config: Config
    options: Options
    found: dict[str, Finding]
    used: dict[str, Finding] = field(default_factory=dict)

    @property
    def method(self) -> str:
        """The LP method, or the solver's own choice where it cannot be told."""
        config = self.config
        told = honors(config.solver, config.lp_method, self.options.integer)
        return config.lp_method if told else "auto"

    @property
    def solver_options(self) -> SolverOptions:
        """The user's options for this row's solver."""
        return tuple(self.options.for_solver(self.config.solver).items())

    def load_solver(self, link: Link) -> tuple[Solver, Environment]:
        """Import all that a solve needs, off the clock."""
        with link.uncharged():
            import_module("numpy.ma")  # which numpy would load within the first build
            load_plugins(self.options.plugins)
            self.config.check()  # imports any installed plug-in
            solver = solver_named(self.config.solver)
            return solver, {**machine(), self.config.solver: solver.version()}

    def formulate(self, link: Link) -> tuple[Formulation, Searches]:
        """Run or reuse the searches."""
        config, options = self.config, self.options
        load_plugins(options.plugins)
        separate = config.separate != "none"
        searches = Searches(
            self.graph,
            options.max_overlap,
            options.max_cycles,
            options.time_limit * (_BEFORE_ROUNDS if separate else 1),
            dict(self.found),
            link.uncharged,
            dict(self.used),
            options.minimize,
        )
        chosen = config.model, config.cuts, options.colors, config.symmetry, separate
        return formulate(searches, *chosen), searches

    def plan(self, link: Link) -> Plan:
        """Search, size the LP and reduce it."""
        formulation, searches = self.formulate(link)
        seconds = []
        for _ in range(self.options.repeat):
            start = time.perf_counter()
            reduction = reduce(formulation)
            seconds.append(time.perf_counter() - start)
        walks = searches.used["cycles"].value if "cycles" in searches.used else []
        summed, colors = self.options.minimize == "sum", formulation.colors
        unproved = self.options.integer or plugins_in(self.config.cuts) or summed
        base = reduce(replace(formulation, batches=[], sources=()))
        if formulation.sources:  # the first LP has no cuts, and the last may have more than these
            formulation, reduction = (
                replace(formulation, batches=[]),
                replace(reduction, upper=None),
            )
        return Plan(
            searches.found,
            searches.used,
            searches.complete,
            searches.gave_up,
            {str(walk.s): walk.count for walk in walks},
            colors,
            formulation.size(self.options.integer),
            formulation.cut_rows(),
            reduction,
            base.lower if base.exact else None,
            seconds,
            self.objective(dsatur(self.graph)) if unproved or formulation.sources else None,
            machine(),
            colors * self.graph.n if summed else colors,
        )

    def objective(self, coloring: Sequence[int]) -> int:
        """Return the objective value of a colouring whose colours count from 0."""
        return (
            len(set(coloring))
            if self.options.minimize == "colors"
            else sum(coloring) + len(coloring)
        )

    def run_rounds(self, rounds: Rounds, seconds: float, report: Callable[[], object]) -> None:
        """Separate at the root. The user's options of a branch and bound are not for its LPs."""
        options = () if self.options.integer else self.solver_options
        resolve = Resolver(self.config.solver, self.method, options)
        rounds.run(resolve, Deadline(seconds), self.options.max_nonzeros, report)

    def solve(self, time_limit: float, link: Link) -> Solved:
        """Build the LP and solve it, within `time_limit` for both."""
        solver, environment = self.load_solver(link)
        formulation = self.formulate(link)[0]  # its searches are done, and charged to the plan
        start = time.perf_counter()
        if self.config.separate != "none":
            return self._separate(Rounds(formulation), environment, time_limit, link)
        program = build(formulation)
        built = time.perf_counter() - start
        link.report(Solved(built, None, environment))
        solution = solver.solve(program, self.method, time_limit - built, self.solver_options)
        return Solved(built + solution.handover, replace(solution, values=None), environment)

    def _separate(
        self, rounds: Rounds, environment: Environment, seconds: float, link: Link
    ) -> Solved:
        start = time.perf_counter()

        def so_far() -> Solved:
            state = rounds.state
            status = "time-limit" if state.status == "too-large" else state.status
            value = state.rounds[-1].bound if status == "optimal" else None
            solution = Solution(status, value, 0, time.perf_counter() - start - state.handover)
            return Solved(state.handover, solution, environment, state)

        self.run_rounds(rounds, seconds, lambda: link.report(so_far()))
        return so_far()
