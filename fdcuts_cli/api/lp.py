"""The exported function that bounds χ by an LP relaxation with cuts."""

from contextlib import closing
from dataclasses import dataclass, field
from fractions import Fraction
from typing import Any, Literal, Unpack

from fdcuts_cli.api.given import How, graph_of, run_here
from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.records.runs import known
from fdcuts_cli.relaxation.cuts.selection import plugins_in
from fdcuts_cli.support.arguments import flag, seconds, texts, whole, whole_or_none
from fdcuts_cli.support.errors import RunError
from fdcuts_cli.workers.executors import LocalExecutor


@dataclass(frozen=True)
class LpBound:
    """A lower bound on the number of colours. The fields are those of a `bench` run.

    With `minimize="sum"` it is a bound on the sum, and `colors` is None.
    """

    bound: float
    colors: int | None
    exact: Fraction | None
    status: str
    bound_from: str
    cycles: dict[int, int]
    rows: int
    columns: int
    nonzeros: int
    seconds: dict[str, float]
    minimize: str = "colors"
    rounds: list[dict[str, float]] = field(default_factory=list)


def lp_bound(
    graph: Any,
    cuts: str = "odd-cycle",
    *,
    model: str = "edge",
    solver: str = "cbc",
    lp_method: str = "auto",
    reduce: bool = True,
    max_overlap: int = 3,
    max_cycles: int | None = None,
    colors: int | Literal["auto"] | None = None,
    time_limit: float | None = 60,
    symmetry: str = "none",
    separate: str = "none",
    minimize: str = "colors",
    **how: Unpack[How],
) -> LpBound:
    """Return the value of a colouring model's LP relaxation with cuts, as `fdcuts bench` does.

    Models, solvers, `symmetry`, `separate` and `minimize` are as on the command line. With `reduce`
    the LP is built only if its exact value cannot be had otherwise.

    >>> import networkx as nx
    >>> result = lp_bound(nx.cycle_graph(5))
    >>> result.exact, result.colors
    (Fraction(13, 5), 3)
    """
    texts(model=model, cuts=cuts, solver=solver, lp_method=lp_method, symmetry=symmetry)
    texts(separate=separate, minimize=minimize)
    config = Config(model, cuts, solver, lp_method, symmetry, separate)
    automatic = isinstance(colors, str) and colors == "auto"
    options = Options(
        whole("max_overlap", max_overlap, 1),
        whole_or_none("max_cycles", max_cycles, 0),
        "auto" if automatic else whole_or_none("colors", colors, 1),
        flag("reduce", reduce) and (separate, minimize) == ("none", "colors"),
        seconds(time_limit),
        minimize=minimize,
    )
    options.check([config])
    with closing(LocalExecutor()) as workers:
        # A worker would not know a family that was registered in this process.
        apart = None if plugins_in(cuts) or time_limit is None else workers
        run = run_here(Instance("graph", graph_of(graph, how)), Bench([config], options, apart))
    if run.bound is None:
        raise RunError(f"no bound on the sum was reached: {run.note}")
    return LpBound(
        bound=run.bound,
        colors=run.colors,
        exact=Fraction(run.exact) if run.exact else None,
        status=run.status,
        bound_from=known(run.bound_from),
        cycles={int(s): count for s, count in run.cycles.items()},
        rows=known(run.rows),
        columns=known(run.columns),
        nonzeros=known(run.nonzeros),
        seconds=to_json(run.seconds),
        minimize=run.minimize,
        rounds=list(map(to_json, run.rounds)),
    )
