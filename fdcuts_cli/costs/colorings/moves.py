"""The two moves of the annealing. Each is accepted by Metropolis's rule, and returns its steps.

`spare` is how much dearer a move may make the colouring: the temperature times an exponential
random number.
"""

import numpy as np

from fdcuts_cli.costs.colorings.screen import LANES, affordable
from fdcuts_cli.costs.colorings.tables import (
    DEAREST,
    Tables,
    add_neighbors,
    added_fine,
    may_take,
    move,
)
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import draw, lowest_bit, uncounted


@uncounted
def offer_color(t: Tables, k: int, spares: Array, noise: Array, slack: float, random: Array) -> int:
    """Offer the colour k to each vertex in turn, and return the steps taken.

    `noise` is `spares` rounded. No move into k lowers the fines by more than `slack`. Under limits,
    the vertices with no colour go first, or else others would always take the room that they need.
    """
    width, extra = len(t.held), int(min(DEAREST, slack * t.scale))
    steps = 15 + width // 6
    none = len(t.entry)
    for i in range(t.population[none] - 1 if len(t.sizes) else -1, -1, -1):
        v, steps = t.members[none, i], steps + 2
        if t.entry[k, v] - t.held[v] <= noise[v] + extra:
            steps += _evict(t, v, k, spares[v], random)
    for at in range(0, width, LANES):
        mask = affordable(t.entry, k * width + at, t.held, at, noise, at, extra)
        while mask:
            v = at + lowest_bit(mask)
            steps += _evict(t, v, k, spares[v], random)
            mask &= mask - np.uint64(1)
            mask &= affordable(t.entry, k * width + at, t.held, at, noise, at, extra)
    return int(steps)


@uncounted
def _evict(t: Tables, v: int, k: int, spare: float, random: Array) -> int:
    """Try to give v the colour k, which its neighbours lose, and then others until it fits."""
    old, none, limits, after = t.color[v], len(t.entry), len(t.sizes), t.after
    count, steps = add_neighbors(t, v, k, 0)
    spare += t.cost[old, v] - t.cost[k, v]
    for j in range(limits):
        spare -= added_fine(t, j, old, t.load[j, old] - t.sizes[j, v])
        after[j] = t.load[j, k] + t.sizes[j, v]
    counted, fits = 0, False
    while not fits:
        for u in t.movers[counted:count]:
            spare -= t.cost[none, u] - t.cost[k, u]
            for j in range(limits):
                after[j] -= t.sizes[j, u]
        counted, fits, steps = count, True, steps + 20
        for j in range(limits):
            fits &= after[j] <= t.high[j, k]
        if not fits:
            if spare < 0:
                break
            u = t.members[k, draw(random, t.population[k])]
            if not t.moving[u]:
                t.movers[count], t.moving[u] = u, True
                count += 1
    for j in range(limits):
        spare -= added_fine(t, j, k, after[j])
    accepted = fits and spare >= 0
    for u in t.movers[:count]:
        t.moving[u] = False
        steps += move(t, u, none) if accepted else 0
    return steps + (move(t, v, k) if accepted else 0)


@uncounted
def swap_chain(t: Tables, v: int, k: int, spare: float) -> int:
    """Try to swap k and v's colour on v's Kempe chain: its component in those two colours."""
    old = t.color[v]
    t.movers[0], t.moving[v] = v, True
    count, done, steps, possible = 1, 0, 20, True
    while done < count and possible:
        u = t.movers[done]
        other = old + k - t.color[u]
        possible = may_take(t, u, other)
        spare -= t.cost[other, u] - t.cost[t.color[u], u]
        if count < t.population[old] + t.population[k]:
            count, work = add_neighbors(t, u, other, count)
            steps += work
        done, steps = done + 1, steps + 5
    for j in range(len(t.sizes)):
        gain = 0
        for u in t.movers[:count]:
            gain += t.sizes[j, u] if t.color[u] == old else -t.sizes[j, u]
        for c, load in (k, t.load[j, k] + gain), (old, t.load[j, old] - gain):
            possible &= load <= t.high[j, c]
            spare -= added_fine(t, j, c, load)
    for u in t.movers[:count]:
        t.moving[u] = False
        if possible and spare >= 0:
            steps += move(t, u, old + k - t.color[u])
    return steps
