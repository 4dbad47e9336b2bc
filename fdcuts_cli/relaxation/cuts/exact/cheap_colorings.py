"""A compiled search for colourings of low weighted sum. It proposes, and proves nothing."""

import numpy as np

from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import inlined, kernel, lowest_bit, popcount

_STACK = 1 << 16
_STEPS_ONCE_FOUND = 3000


class CheapColorings:
    """Branch and bound over the colour classes, heaviest first, on up to 62 vertices."""

    def __init__(self, rows: list[int]) -> None:
        self.rows = np.array(rows, dtype=np.int64)
        slots = 1 << (19 if len(rows) > 22 else len(rows) // 2 + 3)
        self._memory = np.empty(slots, np.int64), np.empty(slots)
        self._sets, self._sums = np.empty((_STACK, 3), np.int64), np.empty((_STACK, 3))

    def below(self, weights: Array, limit: float, steps: int) -> Array | None:
        """Return some colourings with a sum below the limit, or None if the steps ran out."""
        n = len(self.rows)
        found, memory = np.zeros((8, n), np.int64), self._memory
        memory[0].fill(0)
        stacks = (
            self._sets,
            self._sums,
            np.empty((n * n + 1, 3), np.int64),
            np.zeros(n + 1, np.int64),
        )
        count = _search(self.rows, weights.astype(float), limit, steps, found, *memory, *stacks)
        return None if count < 0 else found[:count]


@inlined
def _at_least(rest: float, heaviest: float) -> float:
    """Return a lower bound on the sum of the weight `rest`, with `heaviest` at most per colour."""
    full = np.floor(rest / heaviest)
    return float(full * rest - heaviest * full * (full + 1) / 2)


@kernel
def _search(
    rows: Array,
    weights: Array,
    limit: float,
    steps: int,
    found: Array,
    seen: Array,
    seen_paid: Array,
    sets: Array,
    sums: Array,
    inner: Array,
    path: Array,
) -> int:
    """Run the branch and bound for colourings whose sum is below the limit.

    A node is (left, last class, colours used) in `sets`, and (paid, rest, last) in `sums`.
    """
    support, whole, count, top, spent = 0, 0.0, 0, 1, 0
    for v in range(len(rows)):
        if weights[v] > 0:
            support, whole = support | 1 << v, whole + weights[v]
    sets[0, 0], sets[0, 1], sets[0, 2] = support, 0, 0
    sums[0, 0], sums[0, 1], sums[0, 2] = 0.0, whole, whole
    while top and not (count and spent > _STEPS_ONCE_FOUND):
        top -= 1
        left, depth = sets[top, 0], sets[top, 2]
        paid, rest, last = sums[top, 0], sums[top, 1], sums[top, 2]
        path[depth] = sets[top, 1]
        if paid + _at_least(rest, last) >= limit:
            continue
        if not left:
            _write(rows, path, depth, found[count % len(found)])
            count, limit = count + 1, paid - 1e-9 * whole
            continue
        slot = (left * 6364136223846793005 >> 40) & (len(seen) - 1)
        if seen[slot] == left and seen_paid[slot] <= paid:
            continue
        seen[slot], seen_paid[slot] = left, paid
        first, open_sets, heaviest, bits = top, 1, lowest_bit(left), left
        while bits:
            if weights[lowest_bit(bits)] > weights[heaviest]:
                heaviest = lowest_bit(bits)
            bits &= bits - 1
        inner[0, 0], inner[0, 1], inner[0, 2] = 0, left, 0
        while open_sets:  # Bron and Kerbosch's search, as in graphs/stable_sets.py
            open_sets, spent = open_sets - 1, spent + 1
            if spent > steps or top == len(sets):
                return min(count, len(found)) if count else -1
            chosen, able, tried = inner[open_sets, 0], inner[open_sets, 1], inner[open_sets, 2]
            branches, pivots = able, able | tried
            if not pivots:
                weight, bits = 0.0, chosen
                while bits:
                    weight, bits = weight + weights[lowest_bit(bits)], bits & (bits - 1)
                after = max(0.0, rest - weight)
                leads = chosen >> heaviest & 1 or (
                    popcount(chosen) > 1 and weight > weights[heaviest]
                )
                in_order = leads and weight <= last * (1 + 1e-9)
                if in_order and paid + after + _at_least(after, weight) < limit:
                    at, top = top, top + 1
                    while at > first and sums[at - 1, 2] > weight:
                        for k in range(3):
                            sets[at, k], sums[at, k] = sets[at - 1, k], sums[at - 1, k]
                        at -= 1
                    sets[at, 0], sets[at, 1], sets[at, 2] = left ^ chosen, chosen, depth + 1
                    sums[at, 0], sums[at, 1], sums[at, 2] = paid + after, after, weight
            while pivots:
                around = able & (rows[lowest_bit(pivots)] | pivots & -pivots)
                pivots &= pivots - 1
                if popcount(around) < popcount(branches):
                    branches = around
            while branches:
                one, apart = branches & -branches, ~rows[lowest_bit(branches)]
                branches, able = branches ^ one, able ^ one
                inner[open_sets, 0], inner[open_sets, 1] = chosen | one, able & apart
                inner[open_sets, 2] = tried & apart
                open_sets, tried = open_sets + 1, tried | one
    return min(count, len(found))


@inlined
def _write(rows: Array, path: Array, depth: int, colors: Array) -> None:
    """Colour by the classes path[1..depth]. A vertex in none takes its first free colour."""
    classes = np.zeros(len(rows) + 1, np.int64)
    for color in range(depth):
        classes[color] = path[color + 1]
    for v in range(len(rows)):
        color = 0
        while classes[color] & rows[v]:
            color += 1
        classes[color] |= 1 << v
        colors[v] = color
