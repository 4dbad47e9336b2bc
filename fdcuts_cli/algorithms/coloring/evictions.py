"""A search for a colouring with k colours that stays proper, and leaves some vertices waiting.

It works in place on a partial colouring, with -1 for no colour, for about `budget` steps. It
returns the steps taken, negated if it did not colour every vertex.

A waiting vertex takes the colour whose holders are cheapest to evict, and each eviction makes a
vertex dearer.
"""

import numpy as np

from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import draw, kernel, ringing


@kernel
def cheapest_eviction(
    start: Array, target: Array, colors: Array, k: int, budget: int, random: Array, stop: Array
) -> int:
    """Stay proper: a waiting vertex takes the colour whose holders are the cheapest to evict.

    A vertex gets dearer each time that it is evicted, so the hard ones settle first.
    """
    n = len(colors)
    price = np.full(n, 16, np.int64)
    evictions = np.zeros(n, np.int64)
    cost = np.zeros(k + 1, np.int64)  # the last place takes the uncoloured, at index -1
    queue = np.zeros(n, np.int64)
    head, waiting, steps = 0, 0, 1
    for v in range(n):
        if colors[v] < 0:
            queue[waiting] = v
            waiting += 1
    while waiting and steps < budget and not ringing(stop):
        v = queue[head]
        head, waiting = (head + 1) % n, waiting - 1
        for c in range(k):
            cost[c] = 0
        for place in range(start[v], start[v + 1]):
            cost[colors[target[place]]] += price[target[place]]
        color, least = 0, 2**62
        for c in range(k):
            blurred = cost[c] * (256 + draw(random, 64))
            if blurred < least:
                color, least = c, blurred
        for place in range(start[v], start[v + 1]):
            u = target[place]
            if colors[u] == color:
                colors[u] = -1
                evictions[u] += 1
                price[u] = 16 + int(16 * evictions[u] ** 1.2)
                queue[(head + waiting) % n] = u
                waiting += 1
        colors[v] = color
        steps += 2 * (start[v + 1] - start[v]) + 3 * k + 50
    return -steps if waiting else steps
