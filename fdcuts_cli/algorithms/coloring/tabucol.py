"""TabuCol: colour everything with k colours, and recolour the vertex that removes most conflicts.

`seen[c, v]` counts v's neighbours of colour c, so a move changes two rows, which on a dense graph
is two vector sums. The vertices in conflict also keep their counts side by side in `rows`, so that
finding the best move is a vector minimum. A colour that v has, or has lately left, counts `_BAR`
more, which saves a second table.
"""

import numpy as np

from fdcuts_cli.algorithms.coloring.lanes import LANES, equal_in_block, least_in_block
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.controls import Controls
from fdcuts_cli.support.jit import draw, kernel, lowest_bit, popcount, ringing

_BAR = 2**14
_RING = 2**12
"""Moves are remembered in a ring of this length, which is also the longest tenure."""
_MOST_VERTICES = 20_000
_LARGEST_TABLE = 5 * 10**7
_LARGEST_MATRIX = 6000


@kernel
def _search(
    start: Array,
    target: Array,
    matrix: Array,
    colors: Array,
    best: Array,
    k: int,
    tenure: int,
    moves: int,
    random: Array,
    stop: Array,
) -> tuple[int, int]:
    """Return the fewest conflicts met, which `best` has, and the steps taken."""
    n, dense, width = len(start) - 1, len(matrix) > 0, (k + LANES - 1) // LANES * LANES
    seen = np.zeros((k, len(colors)), np.int16)
    conflicts = 0
    for phase in range(2):  # first count the given colours, then fill in the others
        for v in range(n):
            if (colors[v] >= 0) == (phase == 0):
                if phase:
                    colors[v] = draw(random, k)
                    for c in range(k):
                        if seen[c, v] < seen[colors[v], v]:
                            colors[v] = c
                gains = seen[colors[v]]
                conflicts += gains[v] & _BAR - 1
                gains[v] += _BAR
                for place in range(start[v], start[v + 1]):
                    gains[target[place]] += 1
    rows = np.empty(n * width, np.int16)
    slot, holder, change = np.full(n, -1), np.empty(n, np.int64), np.empty(n, np.int64)
    fresh = np.arange(n)  # vertices that may have come into conflict
    due, later, left = np.full(_RING, -1), np.empty(_RING, np.int64), np.empty((_RING, 2), np.int64)
    count, waiting, record, steps = 0, n, conflicts + 1, len(target) + n * k // 8
    for clock in range(moves + 1):
        if conflicts <= record:
            record = conflicts
            for v in range(len(colors)):
                best[v] = colors[v]
        if not conflicts or clock == moves or ringing(stop):
            break
        entry, due[clock % _RING] = due[clock % _RING], -1
        while entry >= 0:
            v, c = left[entry, 0], left[entry, 1]
            seen[c, v] -= _BAR
            if slot[v] >= 0:
                rows[slot[v] * width + c] -= _BAR
            entry = later[entry]
        for i in range(waiting):
            v = fresh[i]
            if slot[v] < 0 and seen[colors[v], v] > _BAR:
                slot[v], holder[count] = count, v
                row = rows[count * width : (count + 1) * width]
                for c in range(k):
                    row[c] = seen[c, v]
                for c in range(k, width):
                    row[c] = 2 * _BAR - 1
                count += 1
                steps += width
        waiting, least, i = 0, _BAR, 0
        while i < count:
            v = holder[i]
            own = rows[i * width + colors[v]] - _BAR
            if own == 0:  # the last row takes its place
                count -= 1
                row, last = rows[i * width : (i + 1) * width], rows[count * width :]
                for c in range(width):
                    row[c] = last[c]
                holder[i] = holder[count]
                slot[holder[i]] = i
                slot[v] = -1
                continue
            low = _BAR
            for at in range(i * width, (i + 1) * width, LANES):
                low = min(low, least_in_block(rows, at))
            change[i] = low - own if low < _BAR else _BAR
            least = min(least, change[i])
            i += 1
        steps += 60 + count * (4 + width // 16)
        if least == _BAR:
            continue
        ties, chosen, mask = 0, 0, 0
        for i in range(count):
            if change[i] == least:
                low = least + rows[i * width + colors[holder[i]]] - _BAR
                for at in range(i * width, (i + 1) * width, LANES):
                    equal = equal_in_block(rows, at, low)
                    if equal:
                        ties += popcount(np.uint64(equal))
                        if draw(random, ties) < popcount(np.uint64(equal)):
                            chosen, mask = at, equal
        for _ in range(draw(random, popcount(np.uint64(mask)))):
            mask &= mask - 1
        v, new = holder[chosen // width], chosen % width + lowest_bit(np.uint64(mask))
        old, entry = colors[v], clock % _RING
        colors[v] = new
        conflicts += least
        expiry = (clock + min(_RING - 1, 2 + draw(random, tenure) + 6 * count // 10)) % _RING
        left[entry, 0], left[entry, 1], later[entry] = v, old, due[expiry]
        due[expiry] = entry
        loses, gains = seen[old], seen[new]
        gains[v] += _BAR
        rows[slot[v] * width + new] += _BAR
        if dense:
            around = matrix[v]
            for u in range(len(around)):
                loses[u] -= around[u]
            for u in range(len(around)):
                gains[u] += around[u]
            for i in range(count):
                rows[i * width + old] -= around[holder[i]]
                rows[i * width + new] += around[holder[i]]
            for at in range(0, len(colors), LANES):
                mask = equal_in_block(colors, at, new)
                while mask:
                    u = at + lowest_bit(np.uint64(mask))
                    mask &= mask - 1
                    fresh[waiting] = u
                    waiting += around[u]
            steps += n // 6
        else:
            for place in range(start[v], start[v + 1]):
                u = target[place]
                loses[u] -= 1
                gains[u] += 1
                if slot[u] >= 0:
                    rows[slot[u] * width + old] -= 1
                    rows[slot[u] * width + new] += 1
                elif colors[u] == new:
                    fresh[waiting] = u
                    waiting += 1
            steps += 2 * (start[v + 1] - start[v]) + n // 200
    return record, steps


class TabuCol:
    """The search on one graph. A colouring may have -1 for a vertex that has no colour yet."""

    def __init__(self, graph: Graph, controls: Controls) -> None:
        self.graph, self._controls = graph, controls
        self._padded = -(-graph.n // LANES) * LANES
        dense = graph.n <= _LARGEST_MATRIX and 40 * graph.m > graph.n**2 / 2
        self._matrix = np.zeros((graph.n * dense, self._padded), np.int8)
        if dense:
            self._matrix[:, : graph.n] = graph.matrix()

    def fits(self, k: int) -> bool:
        """Whether the tables for k colours can be held, in 16 bits, and a move is quick.

        A move reads the row of each vertex in conflict, and a large graph has thousands of those.
        """
        small = self.graph.n < _MOST_VERTICES and self.graph.n * (k + LANES) <= _LARGEST_TABLE
        return small and max(k, self.graph.degrees.max(initial=0)) < _BAR - 1

    def run(self, colors: Array, k: int, moves: int, tenure: int = 10) -> tuple[Array, int, float]:
        """Search from `colors`, in place. Return the best colouring, its conflicts and the cost."""
        n, controls = self.graph.n, self._controls
        work, best = np.full((2, self._padded), -1, np.int16)
        work[:n] = colors
        problem = *self.graph.csr, self._matrix, work, best, k
        conflicts, steps = _search(*problem, tenure, moves, controls.random, controls.stop)
        colors[:] = work[:n]
        cost = seconds_per.CALL + steps * seconds_per.COLOR_STEP
        return best[:n].astype(np.int64), conflicts, cost
