"""The anytime search for the weighting of highest ratio (docs/development/search.md).

1. Tabu search and an exact search look for a clique.
2. Vertices of low degree and dominated vertices are removed, and the blocks are taken in turn.
3. Column generation runs on dense subgraphs that grow from the clique. A HiGHS master proposes
   weights, and tabu search looks for heavy stable sets at a point between those weights and the
   best so far. A subgraph is left once its master shows that it cannot prove a further colour.
4. Dense graphs also get uniform weights, on ever larger subgraphs.
5. Every capacity is proved by an exact branch and bound on the integer weights, so floating point
   cannot make a cut invalid. A looser capacity that gives the same number of colours is proved
   where that is cheaper. A long proof hands in each part that proves a further colour, so the time
   limit costs only its last part.

Taking the blocks in turn is enough, because χ_f is the largest of their values. The master's
weights are multiplied by at most 10⁶ to make them whole.
"""

import math
from collections.abc import Generator, Iterator
from functools import cache
from weakref import WeakKeyDictionary

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search, at_most, interleave
from fdcuts_cli.algorithms.stable.capacity import prove
from fdcuts_cli.algorithms.stable.column_generation import ColumnGeneration
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.algorithms.stable.max_clique import HEAD_START, find_clique
from fdcuts_cli.algorithms.stable.odd_cycle import find_odd_cycle
from fdcuts_cli.algorithms.stable.partition import Partition, Singletons
from fdcuts_cli.algorithms.stable.suggested import SMALL_STABLE_SETS, suggested_weights
from fdcuts_cli.algorithms.stable.tabu import heavy_sets_in_slices
from fdcuts_cli.graphs.blocks import Block, blocks
from fdcuts_cli.graphs.blocks import warm_up as warm_up_blocks
from fdcuts_cli.graphs.cores import denser, grow_from
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.shrink import shrink
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.gave_up import GaveUp

_MOST_VERTICES = 3000
"""The largest subgraph that gets a master LP or a uniform weighting."""
_SMALL_BLOCK = 100
"""Blocks up to this size are quickly settled, so they do not wait behind the larger ones."""
_PRECISION = 1e-4
"""The share of χ_f that making the weights whole may cost a search that counts as complete."""
_SWAPS = 1500
"""They make a subgraph denser, which raises its χ_f and shortens its proof."""
_HEAD_START_PER_EDGE = 1e-6
_UNIFORM_SHARE, _COLUMNS_SHARE, _CLIQUE_SHARE = 12, 3, 0.5


class _Part:
    """A block of the shrunk graph, its vertices in the order of growth from a dense spot."""

    def __init__(self, best: Incumbent, block: Block) -> None:
        seeds = np.flatnonzero(np.isin(block.vertices, best.clique)).tolist()
        grown = grow_from(block.graph, seeds, _MOST_VERTICES)
        self.order, self.graph = block.vertices[grown], block.graph.subgraph(grown)

    def sizes(self, first: int, factor: float) -> Iterator[int]:
        """Yield growing numbers of vertices to work on, ending with all of them."""
        while first * math.sqrt(factor) < self.graph.n:
            yield first
            first = int(first * factor)
        yield self.graph.n


_DENSEST: WeakKeyDictionary[Incumbent, tuple[int, _Part | None]] = WeakKeyDictionary()
"""The densest large block, and the size of the clique with which it was found."""


def search_weights(best: Incumbent) -> Generator[float, None, GaveUp | None]:
    """Improve `best` until no weighting can do better. Return why, if that cannot be reached."""
    cliques = find_clique(best)
    yield from at_most(HEAD_START + best.graph.m * _HEAD_START_PER_EDGE, cliques)
    if best.level == 2 < best.partition.size:
        cycle = find_odd_cycle(range(best.graph.n), lambda v: best.graph.around(v).tolist())
        if q := len(cycle):
            best.offer(ProvedWeighting.uniform("odd cycle", cycle, q // 2, q=q, s=1))
    if best.closed:
        return None
    found = yield from _blocks_that_matter(best)
    part = cache(lambda i: _Part(best, found[i]))
    small = [i for i, block in enumerate(found) if block.size <= _SMALL_BLOCK]
    large = [i for i, block in enumerate(found) if block.size > _SMALL_BLOCK]
    ceilings: list[tuple[float, str]] = []  # for each block: at least its χ_f, and what is in doubt

    def settle(numbers: list[int]) -> Search:
        for i in numbers:
            block = found[i]
            if block.size <= _MOST_VERTICES:
                ceiling = yield from _generate_columns(best, part(i))
                ceilings.append((ceiling, "the LP behind the weights was not solved to the end"))
                continue
            count = _class_count(_partition(best, block.graph, block.vertices))
            yield block.graph.m * seconds_per.EDGE
            if count > best.level:
                yield from _generate_columns(best, part(i))
            size = f"a block of {block.size:,} vertices is over the limit of {_MOST_VERTICES:,}"
            ceilings.append((count, size))

    def doubt() -> GaveUp | None:
        ceiling, reason = max(ceilings, default=(0, ""))
        if best.closed or ceiling <= best.level * (1 + _PRECISION):
            return None
        return GaveUp(f"{reason}, so a better weighting may exist")

    def uniform() -> Search:
        for i in large:
            yield from _uniform_weights(best, part(i))

    columns = interleave([(1, settle(small)), (1, settle(large))])
    yield from interleave(
        [(_UNIFORM_SHARE, uniform()), (_COLUMNS_SHARE, columns), (_CLIQUE_SHARE, cliques)],
        lambda: best.closed or (len(ceilings) == len(found) and doubt() is None),
    )
    return doubt()


def search_suggested(best: Incumbent) -> Search:
    """Try the weights that the partition suggests, on the densest block that is not small."""
    if best not in _DENSEST or _DENSEST[best][0] < len(best.clique):
        found = yield from _blocks_that_matter(best)
        parts = (_Part(best, block) for block in found if block.size > _SMALL_BLOCK)
        _DENSEST[best] = len(best.clique), next(parts, None)
    if densest := _DENSEST[best][1]:
        yield from suggested_weights(best, densest.graph, densest.order)


def _blocks_that_matter(best: Incumbent) -> Generator[float, None, list[Block]]:
    """Return the blocks of the shrunk graph, those of highest mean degree first.

    A cut vertex has fewer neighbours within a block, so one that is too large is shrunk again.
    """
    found, waiting = [], [(best.graph, np.arange(best.graph.n))]
    while waiting:
        graph, names = waiting.pop()
        shrunk = shrink(graph, math.floor(best.level))
        yield shrunk.cost
        for block in blocks(shrunk.graph, names[shrunk.kept]):
            if _MOST_VERTICES < block.size < shrunk.graph.n:
                waiting.append((block.graph, block.vertices))
            else:
                found.append(block)
    return sorted(found, key=lambda block: -len(block.edges) / block.size)


def _class_count(classes: list[int]) -> int:
    return max(classes, default=-1) + 1


def _partition(best: Incumbent, graph: Graph, vertices: Array) -> list[int]:
    """Return the better of a new partition of a subgraph and the one that it inherits."""
    inherited = np.unique(best.partition.classes[vertices], return_inverse=True)[1].tolist()
    return min(best.partition.greedy(graph), inherited, key=_class_count)


def _generate_columns(best: Incumbent, part: _Part) -> Generator[float, None, float]:
    """Work on ever more of a part, and return a number that its χ_f does not exceed.

    In a sparse graph the best weights are usually local, and only local ones can be proved.
    """
    n, ceiling = part.graph.n, math.inf
    sizes = list(part.sizes(len(best.clique) + 20, 1.5))
    if part.graph.m > n * n / 8 and n <= 1000:  # in a dense one they are spread over all of it
        sizes = sorted({sizes[0], n})
    for size in sizes:
        swaps = _SWAPS if _SMALL_BLOCK < size < n else 0
        some = denser(part.graph, size, len(best.clique), swaps)
        shrunk = shrink(part.graph.subgraph(some), math.floor(best.level))
        vertices = part.order[some[shrunk.kept]]
        classes = _partition(best, shrunk.graph, vertices)
        ceiling = _class_count(classes)
        yield (
            2 * (shrunk.cost + swaps * seconds_per.VERTEX)
            + (best.graph.m + swaps * n) * seconds_per.CELL
        )
        if ceiling > best.level:
            columns = ColumnGeneration(best, shrunk.graph, vertices, np.array(classes))
            yield from columns.run()
            ceiling = min(ceiling, columns.master.value)
    return max(ceiling, math.floor(best.level))


def _uniform_weights(best: Incumbent, part: _Part) -> Search:
    """Try weight 1 on ever larger subgraphs, each two or three times as dear as the last."""
    for size in part.sizes(250, 1.17):
        adjacent, ones = part.graph.subgraph(range(size)).matrix(), np.ones(size, dtype=np.int64)
        sets = yield from heavy_sets_in_slices(
            adjacent, ones, 10 + size // 10, 300, best.controls.random
        )
        largest = int(sets.sum(axis=1).max())
        if largest > SMALL_STABLE_SETS:
            return
        while size > largest * best.level:
            heavier = yield from prove(best, part.order[:size], adjacent, ones, largest)
            largest = max(largest, int(heavier.sum()))


@cache
def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    warm_up_blocks()
    wheel = [(i, (i + 1) % 5) for i in range(5)] + [(i, 5) for i in range(5)]
    graph = Graph.from_edges(6, wheel)
    for _ in search_weights(Incumbent(graph, Singletons(graph), rounded=False)):
        pass


def best_weighting(
    graph: Graph, partition: Partition, deadline: Deadline
) -> tuple[list[ProvedWeighting], bool | GaveUp]:
    """Search until the ratio is the fractional chromatic number, and tell whether it got there."""
    best = Incumbent(graph, partition, rounded=False)
    search = search_weights(best)
    complete: bool | GaveUp = False
    try:
        next(search)
        while not deadline.expired:
            next(search)
    except StopIteration as end:
        complete = True if end.value is None else end.value
    return [best.weighting] if graph.n else [], complete
