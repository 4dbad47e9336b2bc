"""What `--cuts exact` finds beforehand: the best pair, or for the sum, cuts that tile the graph."""

from contextlib import suppress
from functools import partial

import numpy as np

from fdcuts_cli.graphs.cores import densest_first
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting, Structure
from fdcuts_cli.relaxation.cuts.exact.subgraphs import exact_cut, grown, warm_up
from fdcuts_cli.relaxation.cuts.weighted import weighted_groups
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.relaxation.structures.structure import Group, StatedCut, group_by_shape
from fdcuts_cli.support.deadline import Deadline, OutOfTime
from fdcuts_cli.support.gave_up import GaveUp

_PAIR_SHARE, _TILES_SHARE = 0.7, 0.25
_TILE_SIZES, _WHOLE = (8, 13, 18), 25


def exact_groups(searches: Searches) -> list[Group]:
    """Return the exact cuts: tiles for the sum of colours, and otherwise the best pair.

    The search for the pair starts from the result of `weighted`, so it is never weaker.
    """
    graph = searches.graph
    if searches.minimize == "sum":
        return group_by_shape(searches.get("tiles", partial(tiles, graph), share=_TILES_SHARE))
    for group in weighted_groups(searches):
        start = next(group.members())
        assert isinstance(start, ProvedWeighting)
        # A result that grew from a partial start must not be shared with a row that has more time.
        name = f"exact pair above {start.ratio}"
        best = searches.get(name, partial(_best_pair, graph, start), _load, _PAIR_SHARE)
        return group_by_shape([best])
    return []


def _load() -> None:
    """Import the search and load its kernel, before the clock starts."""
    from fdcuts_cli.relaxation.cuts.exact import best_pair  # noqa: F401

    warm_up()


def _best_pair(
    graph: Graph, start: ProvedWeighting, deadline: Deadline
) -> tuple[Structure, bool | GaveUp]:
    from fdcuts_cli.relaxation.cuts.exact.best_pair import best_pair

    return best_pair(graph, start, deadline)


def tiles(graph: Graph, deadline: Deadline) -> tuple[list[StatedCut], bool]:
    """Return unit-weight cuts on dense subgraphs, and whether the search finished.

    The subgraphs of each size partition the vertices, so their cuts add up.
    """
    cuts: dict[tuple[int, ...], StatedCut] = {}
    order = densest_first(graph).tolist()
    with suppress(OutOfTime):
        for size in (*_TILE_SIZES, _WHOLE) if graph.n <= _WHOLE else _TILE_SIZES:
            cost = -graph.degrees / (1.0 + graph.degrees.max(initial=0))
            for seed in order:
                if cost[seed] < np.inf:
                    tile = tuple(grown(graph, [seed], size, cost))
                    cost[list(tile)] = np.inf
                    if len(tile) > 1 and tile not in cuts:
                        cuts[tile] = exact_cut(
                            graph.subgraph(tile), tile, [1] * len(tile), deadline
                        )
        return list(cuts.values()), True
    return list(cuts.values()), False
