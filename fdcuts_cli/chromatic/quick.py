"""The chromatic number of a small graph, where a fixed, small effort finds it.

`find_bounds` is no substitute: its limit is a time, so its answer would depend on the machine.
"""

from fdcuts_cli.algorithms.coloring.dsatur import color_count, dsatur
from fdcuts_cli.chromatic.sat import SatColoring
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.structures.clique_cover import clique_cover
from fdcuts_cli.support.deadline import Deadline

_STEPS = 2


def quick_optimum(graph: Graph, lower: int = 0) -> int | None:
    """Return χ, or None if it stays open. `lower` is a bound that is already proved."""
    # From the clique that `large_clique` finds, SAT leaves queen8_12 open.
    clique = max(clique_cover(graph, Deadline())[0], key=len, default=())
    upper = color_count(dsatur(graph))
    for colors in range(max(lower, len(clique)), upper):
        problem = SatColoring(graph, colors, clique)
        answers = (problem.step() for _ in range(_STEPS))
        enough = next((answer for answer in answers if answer is not None), None)
        if enough is not False:
            return colors if enough else None
    return upper
