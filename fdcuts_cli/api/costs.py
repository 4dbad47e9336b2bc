"""The exported function that finds the cheapest colouring."""

import secrets
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from typing import Any, Unpack

import numpy as np

from fdcuts_cli.api.given import CostKeywords, instance_with_costs, run_here
from fdcuts_cli.experiments.assign.experiment import Assign, AssignOptions
from fdcuts_cli.records.codec import Json, to_json
from fdcuts_cli.records.runs import known
from fdcuts_cli.report.causes import cause_of
from fdcuts_cli.support.arguments import seconds, whole


@dataclass(frozen=True)
class CheapestColoring:
    """A colouring and its cost, with certified ≤ lower ≤ the least cost ≤ cost.

    The fields are those of an `assign` run, by node and by colour. `feasible` is None if neither a
    colouring nor a proof that there is none was found. `cause` says why there is none, if a small
    reason is known. `moves` has the earlier and the new colour of each node that has moved.
    `certificate` is ready for `json.dump`.
    """

    feasible: bool | None
    cost: int | float | None
    lower: int | float | None
    certified: int | float | None
    status: str
    coloring: dict[Hashable, Any]
    loads: dict[Hashable, int | float]
    cost_by_source: dict[str, int | float]
    moves: dict[Hashable, tuple[Any, Any]]
    cause: str
    certificate: Json = field(repr=False)


def cheapest_coloring(
    graph: Any,
    *,
    time_limit: float = 30,
    seed: int = 0,
    colors: int | None = None,
    allowed: Any = None,
    allowed_columns: str | Sequence[str | int] | None = None,
    allowed_sheet: str | None = None,
    edges: bool = False,
    distance: int = 1,
    plain: bool = False,
    **more: Unpack[CostKeywords],
) -> CheapestColoring:
    """Return the cheapest colouring found in a time budget, as `fdcuts assign` does.

    The keywords are the command's flags. `palette`, `costs`, `keep` and `sizes` may each be a file,
    a DataFrame or a dict. With no colours, costs or limits, colour k costs k.

    >>> import networkx as nx
    >>> result = cheapest_coloring(nx.star_graph(3))
    >>> result.coloring, result.cost, result.certified
    ({0: 2, 1: 1, 2: 1, 3: 1}, 5, 5)
    """
    options = AssignOptions(
        seconds(time_limit), secrets.randbits(32) if seed is None else whole("seed", seed, 0)
    )
    asked = colors, allowed, edges, distance, plain, allowed_columns, allowed_sheet
    instance = instance_with_costs(graph, more, *asked)
    run, posed = run_here(instance, Assign(options)), known(instance.costs)
    things = [thing if posed.original.edges else thing[0] for thing in posed.things()]

    def value_of(name: str) -> Hashable:
        return posed.own.get(name, int(name) if _is_number(name) else name)

    palette, coloring, kept = list(map(value_of, posed.problem.colors)), run.coloring, posed.kept
    moved = kept.moved(np.array(coloring)) if kept and coloring else []
    loads = zip(palette, run.loads or (), strict=False)
    return CheapestColoring(
        feasible=run.feasible,
        cost=run.cost,
        lower=run.lower,
        certified=run.certified,
        status=run.status,
        coloring={thing: palette[k] for thing, k in zip(things, coloring or (), strict=False)},
        loads={color: load for color, load in loads if load or not posed.any_colors},
        cost_by_source=run.cost_by_source,
        moves={
            things[v]: (value_of(known(known(kept).names[v])), palette[known(coloring)[v]])
            for v in moved
        },
        cause=" ".join(cause_of(posed)) if run.feasible is False else "",
        certificate=to_json(run.certificate()),
    )


def _is_number(name: str) -> bool:
    """Tell whether a name is a whole number as Python writes it, so that 07 stays apart from 7."""
    return name.isdecimal() and len(name) < 19 and name == str(int(name))
