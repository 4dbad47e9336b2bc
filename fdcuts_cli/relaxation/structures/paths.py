"""Finds paths with an odd number of edges. Extra edges keep their cuts valid."""

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.relaxation.structures.structure import Group, OddPath, group_by_shape
from fdcuts_cli.support.deadline import Deadline

_STEPS = 2_000_000


def find_paths(graph: Graph, deadline: Deadline) -> tuple[list[OddPath], bool]:
    """Grow disjoint paths of three or more edges, greedily, from the vertices of least degree.

    All paths give the same bound, so there is nothing to gain from a longer search.
    """
    neighbors, degrees = graph.neighbors, graph.degrees.tolist()
    free, steps = set(range(graph.n)), _STEPS
    paths: list[OddPath] = []
    for root in sorted(free, key=degrees.__getitem__):
        if deadline.expired or steps < 0:
            return paths, steps < 0
        if root not in free:
            continue
        path = [root]
        free.remove(root)
        for _ in "both", "ends":
            while choices := free & neighbors[path[-1]]:
                steps -= len(choices)
                # Dead ends come last, and otherwise the vertex with the fewest other uses.
                path.append(
                    min(choices, key=lambda v: (free.isdisjoint(neighbors[v]), degrees[v], v))
                )
                free.remove(path[-1])
            path.reverse()
        length = len(path) // 2 * 2 if len(path) >= 4 else 0
        free.update(path[length:])
        if length:
            paths.append(OddPath.along(path[:length]))
    return paths, True


def path_groups(searches: Searches) -> list[Group]:
    """Return the paths found in the graph."""
    return group_by_shape(searches.get("paths", lambda end: find_paths(searches.graph, end)))
