"""The exported functions that bound the chromatic number and check a certificate."""

import secrets
from collections.abc import Hashable, Mapping, Sequence
from dataclasses import dataclass, field
from os import PathLike
from typing import Any, Unpack

from fdcuts_cli.api.given import (
    CostKeywords,
    How,
    instance_of,
    instance_with_costs,
    run_here,
    split_keywords,
)
from fdcuts_cli.checker.costs.verify import verify_costs
from fdcuts_cli.checker.verify import Verdict, verify
from fdcuts_cli.experiments.bound.experiment import Bound, BoundOptions
from fdcuts_cli.records.certificate import is_about_costs
from fdcuts_cli.records.codec import Json, to_json
from fdcuts_cli.records.runs import known
from fdcuts_cli.report.questions import with_costs, with_question
from fdcuts_cli.report.verdicts import check_kind
from fdcuts_cli.support.arguments import flag, seconds, whole


@dataclass(frozen=True)
class ChromaticBounds:
    """Bounds on the chromatic number, with certified ≤ lower ≤ χ ≤ upper.

    The fields are those of a `bound` run.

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
    """Return the strongest bounds on χ found in a time budget, as `fdcuts bound` does.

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
    posed = colors, allowed, edges, distance, plain, allowed_columns, allowed_sheet
    instance, problem_options = instance_of(graph, how, *posed)
    run, problem = run_here(instance, Bound(options)), instance.problem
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
    **more: Unpack[CostKeywords],
) -> Verdict:
    """Check a certificate in integer arithmetic, as `fdcuts verify` does, for the problem posed.

    For a certificate of the least cost, give the keywords of `cheapest_coloring` again.

    >>> import networkx as nx
    >>> graph = nx.petersen_graph()
    >>> verify_certificate(graph, chromatic_bounds(graph).certificate)
    Verdict(status='valid', reason='3 ≤ χ ≤ 3')
    """
    how, on_costs = split_keywords(more)
    check_kind(certificate, "the certificate", bool(on_costs))
    posed = colors, allowed, edges, distance, plain, allowed_columns, allowed_sheet
    if is_about_costs(certificate):
        instance = instance_with_costs(graph, more, *posed)
        costs = known(instance.costs)
        verdict = verify_costs(costs.problem, certificate, seconds(time_limit))
        return with_costs(verdict, instance.header(), costs, certificate)
    instance, _ = instance_of(graph, how, *posed)
    problem = instance.problem
    verdict = verify(problem.asked, certificate, seconds(time_limit), None, problem.original)
    return with_question(verdict, instance.header(), problem)
