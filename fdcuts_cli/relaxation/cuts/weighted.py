"""The weighted families: one structure, with the best weights that can be found in the time."""

from functools import partial

from fdcuts_cli.algorithms.coloring.best import BestColoring
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.relaxation.structures.structure import Group, group_by_shape
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.gave_up import GaveUp

_SEARCH_SHARE = 0.9
"""The search would use any time that it gets, so some is kept for the LP."""


def find_weighting(graph: Graph, deadline: Deadline) -> tuple[list[ProvedWeighting], bool | GaveUp]:
    """Return the best weighting, and whether it is the best there is.

    DSATUR gives the first columns.
    """
    from fdcuts_cli.algorithms.stable import weighted

    coloring = BestColoring(graph)
    coloring.offer_greedy()
    return weighted.best_weighting(graph, coloring, deadline)


def weighted_groups(searches: Searches) -> list[Group]:
    """Return the best weighting as a group. The search is imported only when it is needed."""

    def warm_up() -> None:
        from fdcuts_cli.algorithms.stable import weighted

        weighted.warm_up()

    return group_by_shape(
        searches.get("weights", partial(find_weighting, searches.graph), warm_up, _SEARCH_SHARE)
    )
