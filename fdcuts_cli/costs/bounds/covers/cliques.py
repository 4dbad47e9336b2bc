"""Heavy cliques, grown greedily along the neighbour lists, so that any size of graph will do."""

from collections.abc import Generator
from itertools import pairwise

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import kernel

_STEPS_PER_CALL = 5_000_000


@kernel
def _grow(
    start: Array, target: Array, weights: Array, clique: Array, size: int, able: Array
) -> tuple[int, int]:
    """Add the heaviest common neighbour while one has a weight. Return the size and the steps."""
    count, steps = 0, start[clique[0] + 1] - start[clique[0]]
    for at in range(start[clique[0]], start[clique[0] + 1]):
        if weights[target[at]] > 0:
            able[count] = target[at]
            count += 1
    done = 1
    while count:
        if done == size:
            clique[size] = able[0]
            for i in range(count):
                if weights[able[i]] > weights[clique[size]]:
                    clique[size] = able[i]
            size += 1
        first, end, kept = start[clique[done]], start[clique[done] + 1], 0
        at = first
        for i in range(count):
            while at < end and target[at] < able[i]:
                at += 1
            if at < end and target[at] == able[i]:
                able[kept] = able[i]
                kept += 1
        steps += at - first + 4 * count
        count, done = kept, done + 1
    return size, steps


@kernel
def _heaviest(
    start: Array, target: Array, weights: Array, v: int, tries: int, scratch: Array
) -> tuple[int, float, int]:
    """Put a heavy clique through v in `scratch[0]`. Return its size, its weight and the steps.

    Each try starts from the heaviest neighbour that no earlier try has held.
    """
    best, clique, able, held = scratch[0], scratch[1], scratch[2], scratch[3]
    best[0], clique[0] = v, v
    largest, most, steps = 1, weights[v], 0
    for at in range(start[v], start[v + 1]):
        held[target[at]] = 0
    for _ in range(tries):
        heaviest = 0.0
        for at in range(start[v], start[v + 1]):
            if weights[target[at]] > heaviest and not held[target[at]]:
                heaviest, clique[1] = weights[target[at]], target[at]
        steps += start[v + 1] - start[v]
        if not heaviest:
            break
        size, taken = _grow(start, target, weights, clique, np.int64(2), able)  # type: ignore[arg-type]
        steps, total = steps + taken, 0.0
        for i in range(size):
            total += weights[clique[i]]
            held[clique[i]] = 1
        if total > most:
            largest, most = size, total
            for i in range(size):
                best[i] = clique[i]
    return largest, most, steps


@kernel
def _separate(
    start: Array,
    target: Array,
    weights: Array,
    liking: Array,
    limit: float,
    tries: int,
    seeds: Array,
    scratch: Array,
    found: Array,
) -> tuple[int, int]:
    """Write cliques heavier than `limit` into `found`, each ended by -1, and made maximal.

    Start from each vertex flagged in `seeds`, and clear the flags of those that are dealt with.
    Return the length written and the steps.
    """
    length, steps = 0, 0
    for v in range(len(seeds)):
        if steps > _STEPS_PER_CALL or length + start[v + 1] - start[v] + 2 > len(found):
            break
        if seeds[v]:
            seeds[v] = False
            size, weight, taken = _heaviest(start, target, weights, v, tries, scratch)
            steps += taken
            if weight > limit:
                for i in range(size):
                    seeds[scratch[0, i]] = False
                size, taken = _grow(start, target, liking, scratch[0], size, scratch[2])
                for i in range(size):
                    found[length + i] = scratch[0, i]
                found[length + size] = -1
                length, steps = length + size + 1, steps + taken
    return length, steps


class CliqueFinder:
    """Finds cliques in one graph. Ties go at random, but mostly to vertices of high degree."""

    def __init__(self, graph: Graph, rng: np.random.Generator) -> None:
        self._graph, self._rng = graph, rng
        self._scratch = np.zeros((4, graph.n + 1), np.int64)
        self._found = np.zeros(8 * graph.n + 1000, np.int64)

    def liking(self) -> Array:
        """Return new weights from 0 to 1 that break ties."""
        liking = (self._graph.degrees + 1) * self._rng.uniform(0.7, 1, self._graph.n)
        return np.asarray(liking / liking.max(initial=1))

    def through(self, v: int, weights: Array, tries: int) -> tuple[Array, float]:
        """Return a heavy clique that holds v, and the estimated seconds that it took."""
        size, _, steps = _heaviest(*self._graph.csr, weights, v, tries, self._scratch)
        return self._scratch[0, :size].copy(), seconds_per.VERTEX + steps * seconds_per.COLOR_STEP

    def heavier(
        self, shares: Array, limit: float, tries: int
    ) -> Generator[float, None, list[Array]]:
        """Return some maximal cliques whose `shares` total over `limit`."""
        liking, seeds, cliques = self.liking(), shares > 1e-6, []
        weights, found = shares * seeds * (1 - 1e-4 * (1 - liking)), self._found
        while seeds.any():
            length, steps = _separate(
                *self._graph.csr, weights, liking, limit, tries, seeds, self._scratch, found
            )
            ends = [-1, *np.flatnonzero(found[:length] < 0).tolist()]
            cliques += [np.sort(found[a + 1 : b]) for a, b in pairwise(ends)]
            yield seconds_per.CALL + steps * seconds_per.COLOR_STEP + len(ends) * seconds_per.VERTEX
        return cliques


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    finder = CliqueFinder(Graph.from_edges(2, [(0, 1)]), np.random.default_rng(0))
    finder.through(0, np.ones(2), 1)
    list(finder.heavier(np.ones(2), 1.0, 1))
