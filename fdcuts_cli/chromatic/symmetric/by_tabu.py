"""TabuCol on whole orbits: a move recolours one vertex, and with it all its images."""

from collections.abc import Sequence

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search, at_most
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.chromatic.symmetric.actions import Action, actions, groups_of
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import draw, kernel, ringing

_FIRST_RUN, _LONGEST_RUN = 0.005, 0.5  # seconds
_PATIENCE = 3.0  # seconds for one colour fewer
_BARRED = 2**30


def warm_up() -> None:
    """Compile the kernel, or load it from the cache."""
    state = SearchState(Graph.from_edges(2, [(0, 1)]))
    _run(state, next(actions(state.graph.matrix(), np.array([[0, 1], [1, 0]]), 2)), 0)


def search(state: SearchState) -> Search:
    """Look for a symmetric colouring with one colour fewer, until that takes too long."""
    groups = yield from groups_of(state.graph, state.controls)
    k = 0
    while groups and k != (k := state.bounds.upper - 1) >= state.asked:
        yield from at_most(_PATIENCE, _race(state, groups, k))


def _race(state: SearchState, groups: Sequence[Array], k: int) -> Search:
    """Try for k colours: each action gets a short run, the better half a longer one, and so on."""
    adjacent, seconds = state.graph.matrix(), _FIRST_RUN
    left = [action for group in groups for action in actions(adjacent, group, k)]
    yield sum(map(len, groups)) * len(adjacent) * k * seconds_per.CELL
    while left:
        clashes = []
        for action in left:
            if state.bounds.upper <= k:
                return
            count, cost = _run(state, action, seconds)
            clashes.append(count)
            yield cost
        left = [left[i] for i in np.argsort(clashes, kind="stable")[: len(left) // 2 + 1]]
        seconds = min(_LONGEST_RUN, 2 * seconds)


def _run(state: SearchState, action: Action, seconds: float) -> tuple[int, float]:
    """Offer a colouring, if one is found. Return the fewest orbits in conflict, and the cost."""
    firsts, orbit = np.unique(action.vertices.min(axis=0), return_inverse=True)
    element = (action.vertices[:, firsts[orbit]] == np.arange(len(orbit))).argmax(axis=0)
    back, seen = action.colors.argsort(axis=1), ~action.possible[firsts] * _BARRED
    colors, controls = np.full(len(firsts), -1), state.controls
    limits = int(seconds / seconds_per.COLOR_STEP), controls.random, controls.stop
    start, target = state.graph.csr
    count, steps = _search(start, target, firsts, orbit, element, back, seen, colors, *limits)
    if not count:
        state.coloring.offer(action.colors[element, colors[orbit]], "tabu with a symmetry")
    return count, seconds_per.CALL + steps * seconds_per.COLOR_STEP


@kernel
def _search(
    start: Array,
    target: Array,
    firsts: Array,
    orbit: Array,
    element: Array,
    back: Array,
    seen: Array,
    colors: Array,
    budget: int,
    random: Array,
    stop: Array,
) -> tuple[int, int]:
    """`seen[i, c]` counts the clashes that orbit i has if its first vertex takes the colour c.

    `element[u]` takes the first vertex of u's orbit to u, and `back[g]` undoes g on the colours.
    The first moves colour the orbits in turn.
    """
    size, k = seen.shape
    tabu, fewest, steps, move = np.zeros((size, k), np.int64), size, 0, 0
    while move <= size or (steps < budget and not ringing(stop)):
        chosen, new, least, ties, count = -1, 0, _BARRED // 2, 0, 0
        for i in range(size) if move >= size else range(move, move + 1):
            own = seen[i, colors[i]] if move >= size else 1
            count += own > 0
            for c in range(k if own else 0):
                change = seen[i, c] - own
                if change <= least and c != colors[i] and tabu[i, c] <= move:
                    ties, least = ties * (change == least) + 1, change
                    if not draw(random, ties):
                        chosen, new = i, c
        fewest = min(fewest, count) if move >= size else size
        move, steps = move + 1, steps + size + count * k
        if not count:
            break
        if chosen >= 0:
            v, old = firsts[chosen], colors[chosen]
            colors[chosen] = new
            if old >= 0:
                tabu[chosen, old] = move + 2 + draw(random, 10) + 6 * count // 10
            for u in target[start[v] : start[v + 1]]:
                if orbit[u] != chosen:
                    seen[orbit[u], back[element[u], old]] -= old >= 0
                    seen[orbit[u], back[element[u], new]] += 1
            steps += 3 * (start[v + 1] - start[v])
    return fewest, steps
