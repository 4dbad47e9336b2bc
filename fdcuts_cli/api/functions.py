"""The functions that `fdcuts_cli` exports. They take networkx graphs and answer in their nodes."""

import secrets
import sys
import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from contextlib import closing
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import islice
from os import PathLike
from typing import Any, Literal, Unpack

from fdcuts_cli.api.given import How, graph_of, instance_of, is_data
from fdcuts_cli.checker.verify import Verdict, verify
from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.bound.experiment import Bound, BoundOptions
from fdcuts_cli.experiments.campaign import run_alone
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Experiment
from fdcuts_cli.records.certificate import CERTIFICATE_VERSION
from fdcuts_cli.records.codec import Json, to_json
from fdcuts_cli.records.runs import RunT, known
from fdcuts_cli.relaxation.cuts.domain import Domain
from fdcuts_cli.relaxation.cuts.facets.claim import read_claim
from fdcuts_cli.relaxation.cuts.facets.verdict import InequalityVerdict, judge_inequality
from fdcuts_cli.relaxation.cuts.found import FoundStructure, check_domain, strongest_first
from fdcuts_cli.relaxation.cuts.selection import find_batches, plugins_in
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.report.questions import with_question
from fdcuts_cli.support.arguments import flag, require, seconds, texts, whole, whole_or_none
from fdcuts_cli.support.errors import RunError
from fdcuts_cli.support.files import check_version
from fdcuts_cli.workers.executors import InlineExecutor, LocalExecutor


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


@dataclass(frozen=True)
class ChromaticBounds:
    """certified ≤ lower ≤ χ ≤ upper. The fields are those of a `bound` run.

    `certificate` is ready for `json.dump`. It numbers the nodes from 1, in the graph's own order.
    `weights` is its clique or weighting, by node. The bounds are None only where lists of colours
    are decided, and `coloring` is empty unless they can be met.
    """

    lower: int | None
    upper: int | None
    certified: int | None
    cut_bound: float | None
    lower_by: str
    upper_by: str
    status: str
    coloring: dict[Hashable, Any]
    certificate: Json
    weights: dict[Hashable, int] = field(default_factory=dict)
    colorable: bool | None = None
    edge_class: int | None = None


def _run_here(instance: Instance, experiment: Experiment[RunT]) -> RunT:
    run = run_alone(instance, experiment, InlineExecutor())
    if run.status == "error":
        raise RunError(run.note)
    return run


def read_graph(source: Any, **how: Unpack[How]) -> Any:
    """Read a file, a catalogue graph, a matrix or a DataFrame as a networkx graph.

    `input_format`, `columns`, `sheet` and `min_weight` choose a reading, as those flags do. Every
    function here takes the same sources and the same keywords.

    >>> len(read_graph("queen6_6"))
    36
    >>> import scipy.sparse
    >>> jacobian = scipy.sparse.csr_array([[1, 1, 0], [0, 1, 1]])
    >>> list(read_graph(jacobian, input_format="jacobian").edges)
    [(0, 1), (1, 2)]
    """
    if not is_data(source):
        require("source", source, (str, PathLike), "a path or a name, a matrix or a DataFrame")
    return graph_of(source, how).to_networkx()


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
    """The value of a colouring model's LP relaxation with cuts: one row of `fdcuts bench`.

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
        run = _run_here(Instance("graph", graph_of(graph, how)), Bench([config], options, apart))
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


def find_cuts(
    graph: Any,
    cuts: str = "odd-cycle",
    *,
    domain: Iterable[float | Fraction] | None = None,
    limit: int | None = 1000,
    max_overlap: int = 3,
    time_limit: float | None = 60,
    **how: Unpack[How],
) -> list[FoundStructure]:
    """The `limit` strongest structures of some families, with their inequalities.

    The x-cuts are the paper's (6), (28) and (39), and the z-cuts follow by Theorem 2. `domain`
    lists the numbers that stand for the colours; by default they are 0, 1, 2, ...

    >>> import networkx as nx
    >>> best = find_cuts(nx.complement(nx.cycle_graph("abcdefg")), "web")[0]
    >>> best.title, sorted(best.weights), best.inequalities[0].rhs
    ('web W(7, 2)', ['a', 'b', 'c', 'd', 'e', 'f', 'g'], Fraction(9, 1))
    """
    texts(cuts=cuts)
    require("domain", domain, (Iterable, type(None)), "a list of numbers")
    max_overlap = whole("max_overlap", max_overlap, 1)
    limit = min(whole_or_none("limit", limit, 1) or sys.maxsize, sys.maxsize)
    values = Domain.of(domain)
    check_domain(cuts, values)
    searches = Searches(graph_of(graph, how), max_overlap, time_limit=seconds(time_limit))
    batches = find_batches(searches, cuts)
    if not searches.complete:
        warnings.warn(searches.warning, stacklevel=2)
    return list(islice(strongest_first(searches.graph, batches, values), limit))


def check_inequality(
    graph: Any, inequality: str, *, time_limit: float | None = 20, **how: Unpack[How]
) -> InequalityVerdict:
    """Whether an inequality on the colours holds, and is a facet, as `fdcuts facets --test` says.

    The coefficients follow the order of the nodes, and the colours count from 0.

    >>> import networkx as nx
    >>> verdict = check_inequality(nx.cycle_graph(5), "1,1,1,1,1>=4")
    >>> verdict.valid, verdict.facet
    (True, True)
    """
    texts(inequality=inequality)
    return judge_inequality(graph_of(graph, how), *read_claim(inequality), seconds(time_limit))


def chromatic_bounds(
    graph: Any,
    *,
    time_limit: float = 30,
    cuts_only: bool = False,
    seed: int = 0,
    colors: int | None = None,
    allowed: Mapping[Any, Any] | str | PathLike[str] | None = None,
    allowed_columns: str | Sequence[str | int] | None = None,
    allowed_sheet: str | None = None,
    edges: bool = False,
    distance: int = 1,
    plain: bool = False,
    **how: Unpack[How],
) -> ChromaticBounds:
    """The strongest bounds on the chromatic number in a time budget, as `fdcuts bound` finds them.

    `colors`, `allowed`, `edges`, `distance` and `plain` pose another problem, as those flags do.
    `allowed` may be a dict, with a colour or a list of colours for some nodes or edges; equal
    values are one colour. For a file, `allowed_columns` and `allowed_sheet` choose a reading.

    >>> import networkx as nx
    >>> result = chromatic_bounds(nx.mycielski_graph(5))
    >>> result.certified, result.upper
    (5, 5)
    >>> chromatic_bounds(nx.path_graph(3), allowed={0: "red", 1: ["red", "blue"]}).coloring
    {0: 'red', 1: 'blue', 2: 'red'}
    """
    options = BoundOptions(
        seconds(time_limit),
        "cuts" if flag("cuts_only", cuts_only) else "certificate",
        secrets.randbits(32) if seed is None else whole("seed", seed, 0),
    )
    asked = colors, allowed, edges, distance, plain, allowed_columns, allowed_sheet
    instance, problem_options = instance_of(graph, how, *asked)
    run, problem = _run_here(instance, Bound(options)), instance.problem
    things = [thing if edges else thing[0] for thing in problem.things()]
    own = problem_options.allowed.values(problem.derived.names) if problem_options.allowed else {}
    names = [
        own.get(name, int(name) if name.isdecimal() else name) for name in run.color_names or ()
    ]
    found = known(run.proof).weighting
    weights = {v - 1: weight for v, weight in zip(found.vertices, found.weights, strict=True)}
    places = zip(things, problem.derived.place.tolist(), strict=True)
    return ChromaticBounds(
        lower=run.lower,
        upper=run.upper,
        certified=run.certified,
        cut_bound=run.cut_bound,
        lower_by=known(run.lower_by),
        upper_by=known(run.upper_by),
        status=run.status,
        coloring={
            t: names[c] if names else c for t, c in zip(things, run.coloring or (), strict=False)
        },
        certificate=to_json(run.certificate()),
        weights={t: weights[v] for t, v in places if v in weights and v not in problem.palette},
        colorable=run.colorable,
        edge_class=run.edge_class,
    )


def verify_certificate(
    graph: Any,
    certificate: Json,
    *,
    time_limit: float | None = 300,
    colors: int | None = None,
    allowed: Mapping[Any, Any] | str | PathLike[str] | None = None,
    allowed_columns: str | Sequence[str | int] | None = None,
    allowed_sheet: str | None = None,
    edges: bool = False,
    distance: int = 1,
    plain: bool = False,
    **how: Unpack[How],
) -> Verdict:
    """Check a certificate in integer arithmetic, as `fdcuts verify` does, for the problem posed.

    >>> import networkx as nx
    >>> graph = nx.petersen_graph()
    >>> verify_certificate(graph, chromatic_bounds(graph).certificate)
    Verdict(status='valid', reason='3 ≤ χ ≤ 3')
    """
    check_version(certificate, "the certificate", "certificate", CERTIFICATE_VERSION)
    asked = colors, allowed, edges, distance, plain, allowed_columns, allowed_sheet
    instance, _ = instance_of(graph, how, *asked)
    problem = instance.problem
    verdict = verify(problem.asked, certificate, seconds(time_limit), None, problem.original)
    return with_question(verdict, instance.header(), problem)
