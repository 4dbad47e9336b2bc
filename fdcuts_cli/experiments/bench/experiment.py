"""The `bench` experiment: each configuration's LP bound, or branch and bound, on a graph."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import asdict, dataclass, replace
from functools import cache, partial

from fdcuts_cli.experiments.bench import integer_rows, round_rows
from fdcuts_cli.experiments.bench import rows as bench_rows
from fdcuts_cli.experiments.bench.integer_task import branch
from fdcuts_cli.experiments.bench.tasks import Cell, Config, Options, Plan
from fdcuts_cli.experiments.bench.validation import fault_in
from fdcuts_cli.experiments.bound.experiment import Bound, BoundOptions
from fdcuts_cli.experiments.campaign import run_alone
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Tell
from fdcuts_cli.records.codec import Json, to_json
from fdcuts_cli.records.runs import BenchRun, known
from fdcuts_cli.relaxation.cuts.selection import plugins_in
from fdcuts_cli.relaxation.lp.solvers import check_solver, solver_named
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.workers.executors import Executor
from fdcuts_cli.workers.worker import STATUS_OF, Limits, Outcome

_SEARCH_GRACE = 2.0
_SOLVER_GRACE = 0.5
"""Searches and solvers are asked to stop at the limit, and are killed this much later."""
_INTEGER_GRACE = 3.0
"""Branch and bound looks at the clock less often, and its last words are the row's result."""
_LARGE_NONZEROS = 1_000_000
"""Building and presolving do not look at the clock. Above this size they take a second or more."""


@cache
def _optional_version(solver: str) -> dict[str, str]:
    """Return an optional solver's version for a row's key, if it is installed here."""
    if solver in ("cbc", "highs"):
        return {}
    try:
        check_solver(solver)
    except InputError:
        return {}
    return {"solver_version": solver_named(solver).version()}


@dataclass(frozen=True)
class Bench:
    """The experiment that gives one row for each configuration.

    Large LPs and integer programs go to the executor `apart`, if the usual one cannot stop a task.
    """

    configs: Sequence[Config]
    options: Options
    apart: Executor | None = None

    @property
    def run_type(self) -> type[BenchRun]:
        return BenchRun

    @property
    def memory_limit(self) -> int | None:
        return self.options.memory_limit

    def keys(self) -> list[Json]:
        return [
            {
                "command": "bench",
                **asdict(config),
                "integer": self.options.integer,
                "minimize": self.options.minimize,
                **to_json(bench_rows.settings_of(self.options, config.solver)),
                "plugins": plugins_in(config.cuts),
                **_optional_version(config.solver),
            }
            for config in self.configs
        ]

    def validate(self, instance: Instance, row: int, run: BenchRun, stored: bool) -> str | None:
        return fault_in(run, instance.graph, self.configs[row], self.options)

    def failed(self, instance: Instance, row: int, note: str) -> BenchRun:
        header, config = instance.header(), self.configs[row]
        return bench_rows.blank_row(header, config, self.options, "error", note)

    def run(
        self, instance: Instance, rows: Sequence[int], executor: Executor, tell: Tell[BenchRun]
    ) -> None:
        """Plan the rows one by one, sharing their searches, while their LPs are solved."""
        options, found = self.options, instance.given
        limits = Limits(options.time_limit * 1.1 + _SEARCH_GRACE, options.memory_limit)
        optimum = None
        if options.optimum_time:
            search = BoundOptions(
                options.optimum_time, "optimum", memory_limit=options.memory_limit
            )
            optimum = run_alone(instance, Bound(search), executor)

        base_bound = cache(partial(self._base_bound, instance, executor))

        def complete(number: int, cell: Cell, row: BenchRun, plan: Plan) -> None:
            row = bench_rows.finished(
                self._solve(cell, row, plan, executor), plan, optimum, executor.jobs
            )
            row = round_rows.on_the_sum(row) if options.minimize == "sum" else row
            tell(number, bench_rows.with_method(row, cell.method), True)

        threads = ThreadPoolExecutor(executor.jobs)
        try:
            solves = []
            for number in rows:
                config = self.configs[number]
                blank = partial(bench_rows.blank_row, instance.header(), config, options)
                if instance.graph is None:
                    tell(number, blank("error", instance.error), True)
                    continue
                outcome = executor.submit(Cell(instance.graph, config, options, found).plan, limits)
                planned = outcome.result()
                if planned.status != "done":
                    row = blank(STATUS_OF[planned.status], f"search: {planned.message}")
                    tell(number, bench_rows.with_times(row, search=[planned.seconds]), True)
                    continue
                plan: Plan = planned.value
                found = plan.found
                cell = Cell(instance.graph, config, options, {}, plan.used)
                row = bench_rows.with_plan(blank("optimal", ""), plan)
                if optimum and row.base_bound is None:
                    row = replace(row, base_bound=base_bound(config.model, config.symmetry))
                solves.append(threads.submit(complete, number, cell, row, plan))
            for solve in solves:
                solve.result()
        finally:  # after Ctrl-C a solve is not awaited, but killed with its pool
            threads.shutdown(wait=False, cancel_futures=True)

    def _base_bound(
        self, instance: Instance, executor: Executor, model: str, symmetry: str
    ) -> float | None:
        """Solve a model's LP without cuts, on no row's clock. None if that takes too long."""
        options = replace(
            self.options,
            time_limit=known(self.options.optimum_time),
            optimum_time=None,
            integer=False,
            repeat=1,
            solver_options=(),
        )
        plain = Bench([Config(model, "none", "highs", symmetry=symmetry)], options, self.apart)
        return run_alone(instance, plain, executor).base_bound

    def _solve(self, cell: Cell, row: BenchRun, plan: Plan, executor: Executor) -> BenchRun:
        options = self.options
        left = options.time_limit - row.seconds.search
        if plan.reduction.lower > plan.ceiling:
            return bench_rows.infeasible(row, plan)
        if cell.graph.n == 0 and options.integer:
            return integer_rows.of_empty_graph(row)
        if cell.graph.n == 0 or (row.options.reduce and plan.reduction.exact):
            return bench_rows.with_times(row, solve=plan.reduction_seconds)
        if plan.size.nonzeros > options.max_nonzeros:
            what = "program" if options.integer else "LP"
            note = f"the {what} is over the limit of {options.max_nonzeros:,} nonzeros"
            return replace(row, status="too-large", note=note)
        if left <= 0:
            return replace(row, status="time-limit", note="the search used up the time limit")
        if options.integer:
            return self._branch(cell, row, plan, self.apart or executor, left)
        outcomes: list[Outcome] = []
        limits = Limits(left + _SOLVER_GRACE, options.memory_limit)
        if self.apart and plan.size.nonzeros > _LARGE_NONZEROS:
            executor, limits = self.apart, Limits(left)
        while len(outcomes) < options.repeat and all(map(bench_rows.is_solved, outcomes)):
            outcomes.append(executor.submit(partial(cell.solve, left), limits).result())
        return round_rows.with_rounds(bench_rows.with_solves(row, plan, outcomes), outcomes)

    def _branch(
        self, cell: Cell, row: BenchRun, plan: Plan, executor: Executor, left: float
    ) -> BenchRun:
        options = self.options
        limits = Limits(left * 1.02 + _INTEGER_GRACE, options.memory_limit)
        outcomes: list[Outcome] = []
        for seed in range(options.seed, options.seed + options.repeat):
            outcomes.append(executor.submit(partial(branch, cell, seed, left), limits).result())
            if integer_rows.is_final(outcomes[-1]):
                break
        row = integer_rows.with_solves(row, plan, outcomes, options.seed, left)
        return round_rows.with_rounds(row, outcomes)
