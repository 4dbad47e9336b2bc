"""Decides what a `bench` row may claim, from its plan and its solves."""

import math
from collections.abc import Sequence
from dataclasses import asdict, replace
from statistics import median

from fdcuts_cli.experiments.bench.tasks import Config, Options, Plan, Solved
from fdcuts_cli.records.codec import from_json
from fdcuts_cli.records.runs import (
    BenchRun,
    BenchSeconds,
    BenchSettings,
    BoundRun,
    Header,
    Optimum,
    Spread,
    Spreads,
    gap_closed,
    known,
)
from fdcuts_cli.relaxation.cuts.selection import parse_cuts, plugins_in
from fdcuts_cli.workers.worker import STATUS_OF, Outcome

TOLERANCE = 1e-5
"""The relative error allowed to a solver's objective."""


def without_noise(bound: float | None) -> float | None:
    """Return a solver's bound without rounding noise, or None if it is not finite.

    >>> [without_noise(bound) for bound in (6.0000001, 5.9999999, 2.5, -3, math.inf)]
    [6.0, 6.0, 2.5, 0.0, None]
    """
    if bound is None or not math.isfinite(bound):
        return None
    whole = abs(bound - round(bound)) <= TOLERANCE * max(1.0, bound)
    return max(0.0, float(round(bound)) if whole else round(bound, 7))


def blank_row(header: Header, config: Config, options: Options, status: str, note: str) -> BenchRun:
    """Return a row with every field and no result."""
    return BenchRun(
        **vars(header if options.minimize == "colors" else replace(header, best_known=None)),
        **asdict(config),
        status=status,
        bound=None,
        bound_from=None,
        exact=None,
        colors=None,
        objective=None,
        base_bound=None,
        optimum=None,
        gap_closed=None,
        cycles={},
        search_complete=None,
        rows=None,
        columns=None,
        nonzeros=None,
        cut_rows=None,
        seconds=BenchSeconds(search=0.0, build=0.0, solve=0.0),
        searches={},
        spread=None,
        note=note,
        plugins=plugins_in(config.cuts),
        options=settings_of(options, config.solver),
        environment=None,
        integer=options.integer,
        minimize=options.minimize,
        certified=False if options.integer else None,
    )


def settings_of(options: Options, solver: str) -> BenchSettings:
    """Return the options as a row records them, which is without the plug-ins."""
    apart = ("plugins", "integer", "minimize", "seed", "solver_options")
    chosen = {key: value for key, value in vars(options).items() if key not in apart}
    chosen["solver_options"] = options.for_solver(solver)
    if options.integer:
        chosen |= {"seed": options.seed, "reduce": False}
    return from_json(
        BenchSettings, {key: None if value == math.inf else value for key, value in chosen.items()}
    )


def noted(row: BenchRun, *notes: str) -> BenchRun:
    """Return the row with these notes added, each only once."""
    return replace(row, note="; ".join(dict.fromkeys(filter(None, (row.note, *notes)))))


def with_plan(row: BenchRun, plan: Plan) -> BenchRun:
    """Return the row with its size, its searches and the reduction's lower bound."""
    lower = plan.reduction.lower
    return replace(
        row,
        **plan.size._asdict(),
        bound=float(lower),
        bound_from="reduction",
        exact=str(lower) if plan.reduction.exact and not row.integer else None,
        colors=math.ceil(lower),
        base_bound=None if plan.base_bound is None else float(plan.base_bound),
        cycles=plan.cycles,
        search_complete=plan.complete,
        cut_rows=plan.cut_rows,
        seconds=replace(row.seconds, search=round(sum(plan.search_seconds.values()), 6)),
        searches={name: round(seconds, 6) for name, seconds in plan.search_seconds.items()},
        environment=plan.environment,
    )


def with_times(
    row: BenchRun,
    *,
    search: Sequence[float] = (),
    build: Sequence[float] = (),
    solve: Sequence[float] = (),
) -> BenchRun:
    """Add each step's median time and, after repeats, its least and greatest."""

    def middle(times: Sequence[float], otherwise: float) -> float:
        return round(median(times), 6) if times else otherwise

    def spread(times: Sequence[float]) -> Spread | None:
        if len(times) < 2:
            return None
        return Spread(min=round(min(times), 6), max=round(max(times), 6), runs=len(times))

    seconds = BenchSeconds(
        search=middle(search, row.seconds.search),
        build=middle(build, row.seconds.build),
        solve=middle(solve, row.seconds.solve),
    )
    spreads = Spreads(build=spread(build), solve=spread(solve))
    return replace(row, seconds=seconds, spread=spreads if spreads.build or spreads.solve else None)


def failed(row: BenchRun, note: str) -> BenchRun:
    """Withdraw a row's bound."""
    row = replace(row, root_bound=None, finished=None, seeds=[], rounds=[])
    return replace(
        row, bound=None, bound_from=None, exact=None, colors=None, status="error", note=note
    )


def infeasible(row: BenchRun, plan: Plan) -> BenchRun:
    """Return the error row of an LP with too few colours, or with invalid plug-in cuts."""
    if plan.greedy_colors is not None and plan.greedy_colors <= plan.ceiling:
        culprit = "invalid cuts: they rule" if row.plugins else "the solver rules"
        return failed(row, f"{culprit} out {plan.colors} colours, which suffice")
    what = "integer program" if row.integer else "LP"
    cause = f"the graph needs more than {plan.colors} colour{'s' * (plan.colors != 1)}"
    return failed(row, f"the {what} is infeasible: {cause}; raise --colors")


def with_method(row: BenchRun, used: str) -> BenchRun:
    """Leave the method empty where the solver made its own choice."""
    if used == row.lp_method:
        return row
    note = f"{row.solver} cannot be told to use the method {row.lp_method} here, and chose its own"
    return noted(replace(row, lp_method=""), note)


def is_solved(outcome: Outcome) -> bool:
    """Whether a solve reached its optimum."""
    return outcome.status == "done" and outcome.value.solution.status == "optimal"


def with_solves(row: BenchRun, plan: Plan, outcomes: Sequence[Outcome]) -> BenchRun:
    """Add the solves of one LP. If any of them was stopped, the row counts as stopped."""
    last = outcomes[-1]
    solved: Solved | None = last.value
    if solved:
        row = replace(row, environment=solved.environment)
    if not is_solved(last):
        built = solved.build_seconds if solved else last.seconds
        row = with_times(row, build=[built], solve=[max(0.0, last.seconds - built)])
        if last.status == "error":
            return failed(row, last.message)
        if solved and solved.solution and solved.solution.status == "infeasible":
            return infeasible(row, plan)
        status = STATUS_OF.get(last.status, "time-limit")
        return replace(row, status=status, note=last.message or "stopped at the time limit")

    row = with_times(
        row,
        build=[outcome.value.build_seconds for outcome in outcomes],
        solve=[outcome.value.solution.seconds for outcome in outcomes],
    )
    objective = last.value.solution.objective
    row = replace(row, objective=objective)
    lower, upper = plan.reduction.lower, plan.reduction.upper
    bound = min(max(objective, float(lower)), math.inf if upper is None else float(upper))
    slack = TOLERANCE * max(1.0, bound)
    if abs(bound - objective) > slack:
        return failed(row, f"the solver's {objective} contradicts the exact reduction's {bound}")
    colors = max(math.ceil(lower), math.ceil(bound - slack))
    if not plan.reduction.exact:  # the solver's last digits are noise
        bound = round(bound, 7) if abs(bound - round(bound)) > slack else float(round(bound))
    row = replace(row, bound=bound, bound_from="lp", colors=colors)
    if row.base_bound is None and plan.complete and not parse_cuts(row.cuts):
        return replace(row, base_bound=bound)
    return row


def finished(row: BenchRun, plan: Plan, optimum: BoundRun | None, jobs: int) -> BenchRun:
    """Add the optimum, mark a partial search, and withdraw a bound that a colouring refutes."""
    row = replace(row, environment={**known(row.environment), "jobs": jobs})
    upper = optimum.upper if optimum else None
    enough = min(filter(None, (row.best_known, plan.greedy_colors, upper)), default=None)
    if enough is not None and (row.colors or 0) > enough:
        culprit = (
            "the solver claims" if row.integer and not row.plugins else "invalid cuts: they claim"
        )
        if row.minimize == "sum":
            return failed(row, f"{culprit} a sum of {row.colors}, and a colouring has {enough}")
        return failed(row, f"{culprit} {row.colors} colours, and {enough} suffice")
    if optimum and upper is not None:
        ends = Optimum(lower=known(optimum.lower), upper=upper, lower_by=known(optimum.lower_by))
        gap = None
        if row.bound is not None and row.base_bound is not None:  # a stopped row may be below it
            gap = gap_closed(max(row.bound, row.base_bound), row.base_bound, upper)
        row = replace(row, optimum=ends, gap_closed=gap)
    open_value = row.status == "optimal" and not row.integer  # χ is the same with fewer cuts
    if plan.gave_up and row.status != "error":
        row = noted(row, f"the search is partial: {plan.gave_up}")
        return replace(row, status="too-large") if open_value else row
    if not plan.complete and open_value:
        return noted(replace(row, status="time-limit"), "the search is partial")
    return row
