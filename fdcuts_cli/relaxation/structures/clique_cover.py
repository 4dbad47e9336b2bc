"""The paper's heuristic for covering the edges with cliques (section 7.3)."""

import heapq
from collections import defaultdict
from collections.abc import Iterator
from functools import partial, reduce
from operator import and_

from fdcuts_cli.graphs.cliques import NeighborSets
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.relaxation.structures.structure import Group
from fdcuts_cli.support.deadline import Deadline

Cover = list[tuple[int, ...]]
_CLIQUE_STEPS = 500_000


def clique_cover(graph: Graph, deadline: Deadline) -> tuple[Cover, bool]:
    """Split the edges into cliques, each grown from the vertex with the most edges left.

    Only edges that are still uncovered count, and ties go to the highest vertex. At the deadline
    the remaining edges become cliques of two, so that the result is always a cover.
    """
    sets = NeighborSets.of(graph)
    rows = sets.rows
    heap = [(-degree, -v) for v, degree in enumerate(graph.degrees.tolist()) if degree]
    heapq.heapify(heap)
    cover: Cover = []
    while heap and not deadline.expired:
        noted, seed = -heap[0][0], -heap[0][1]
        degree = sets.size(rows[seed])
        if degree == 0:
            heapq.heappop(heap)
        elif degree < noted:
            heapq.heapreplace(heap, (-degree, -seed))
        else:
            clique = sets.grow([seed], rows[seed])
            for u in clique:
                for v in clique:
                    if u != v:
                        rows[u] ^= sets.single(v)
            cover.append(tuple(sorted(clique)))
    rest = [(u, v) for u in range(graph.n) for v in sets.members(rows[u]) if u < v]
    return [*cover, *rest], not rest


def find_cover(searches: Searches) -> Cover:
    """Return the cover behind the clique model."""
    return searches.get("cover", lambda deadline: clique_cover(searches.graph, deadline))


def _clique_to_fix(graph: Graph, deadline: Deadline) -> tuple[tuple[int, ...], bool]:
    """Grow a clique from each vertex by falling degree, for a fixed number of steps.

    Return the largest, with its vertex of highest degree last. In as many steps `large_clique`
    finds 2 to 4 vertices fewer on four dense catalogue graphs, such as 48 against 52 on DSJC500.9.
    """
    sets, degrees, steps = NeighborSets.of(graph), graph.degrees.tolist(), _CLIQUE_STEPS
    best: list[int] = []
    complete = True
    for seed in sorted(range(graph.n), key=lambda v: -degrees[v]):
        if degrees[seed] < len(best) or steps < 0:
            break
        if deadline.expired:
            complete = False
            break
        clique = sets.grow([seed], sets.rows[seed])
        steps -= degrees[seed] * len(clique)
        best = max(best, clique, key=len)
    return tuple(sorted(best, key=lambda v: (degrees[v], v))), complete


def find_large_clique(searches: Searches) -> tuple[int, ...]:
    """Return the clique whose colours `--symmetry clique` fixes."""
    return searches.get("fixed clique", partial(_clique_to_fix, searches.graph))


def clique_groups(searches: Searches) -> list[Group]:
    """Return the cover's cliques as weightings, each grown to be maximal in the whole graph."""

    def grown(deadline: Deadline) -> tuple[Cover, bool]:
        if deadline.expired:
            return cover, False
        sets, cliques = NeighborSets.of(searches.graph), []
        for clique in cover:
            if not deadline.expired:
                eligible = reduce(and_, (sets.rows[v] for v in clique))
                clique = tuple(sorted(sets.grow(list(clique), eligible)))
            cliques.append(clique)
        return list(dict.fromkeys(cliques)), not deadline.expired

    def weightings(cliques: Cover) -> Iterator[ProvedWeighting]:
        return (ProvedWeighting.uniform("clique", clique, 1) for clique in cliques)

    cover = find_cover(searches)
    by_size: dict[int, Cover] = defaultdict(list)
    for clique in searches.get("cliques", grown):
        by_size[len(clique)].append(clique)
    return [
        Group(len(same), size, size, 1, partial(weightings, same)) for size, same in by_size.items()
    ]
