"""Turns estimated duals into whole prices, and proves a capacity for each colour.

The vertices of positive weight in a colour are first *folded*. If a vertex's neighbours form a
clique, some heaviest stable set meets that clique with the vertex, so paying the vertex's weight to
all of them loses nothing. What is still owed falls into components, and each gets an exact search.
Weights that are a multiple of the last ones searched need no new search, here or in the checker.
"""

import math
from collections.abc import Generator

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import at_most
from fdcuts_cli.algorithms.stable.exact import heaviest_stable_set, search_order
from fdcuts_cli.checker.costs.prices import LARGEST
from fdcuts_cli.costs.bounds.columns.case import Scaled
from fdcuts_cli.costs.bounds.columns.pricing import Estimate
from fdcuts_cli.costs.bounds.prices import weights_of
from fdcuts_cli.graphs.bitsets import pack
from fdcuts_cli.records.cost_proof import Cover, Prices, Searched, Structure
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import bit, kernel, lowest_bit

ROUNDING = 1e-3
"""Making the prices whole loses less than this many units, unless they would overflow."""
_SMALL_SET = 5
"""A search among stable sets of this size is quicker than folding or ordering for it."""


@kernel
def _fold(rows: Array, owed: Array, left: Array, folded: Array, cliques: Array) -> int:
    """Fold all that can be, and return the count. `left` has the vertices that are still owed."""
    count, before, words = 0, -1, len(left)
    while count > before:
        before = count
        for v in range(len(owed)):
            simplicial = owed[v] > 0
            for k in range(words):
                word = cliques[count, k] = rows[v, k] & left[k]
                while word and simplicial:
                    u = 64 * k + lowest_bit(word)
                    word ^= bit(u)
                    for j in range(words):
                        simplicial &= not rows[v, j] & left[j] & ~rows[u, j]
            if simplicial:
                amount = owed[v]
                folded[count, 0], folded[count, 1], count = v, amount, count + 1
                for u in range(len(owed)):
                    if rows[v, u >> 6] & left[u >> 6] & bit(u):
                        owed[u] = max(0, owed[u] - amount)
                        left[u >> 6] ^= bit(u) * np.uint64(owed[u] == 0)
    return count


class Prover:
    """Proves prices for one problem. Its covers refer to `structures`."""

    def __init__(self, scaled: Scaled) -> None:
        self.scaled, self.structures = scaled, list[Structure]()
        self._rows = pack(scaled.adjacent | np.eye(scaled.n, dtype=bool))
        self._places: dict[bytes, int] = {}
        self._last = b"", 0, np.zeros(0, np.int64), np.zeros(0, np.int64)

    def prove(
        self, estimate: Estimate, seconds: float
    ) -> Generator[float, None, tuple[Prices, Array] | None]:
        """Return proved prices and each colour's heaviest set, or None if one takes `seconds`."""
        case, problem = estimate.case, self.scaled.problem
        if (whole := self._whole(estimate.duals)) is None:
            return None
        scale, prices, multipliers = whole
        weights = np.maximum(weights_of(problem, scale, prices, multipliers[:, case.leader]), 0)
        weights *= case.allowed
        known = dict(zip(estimate.colors.tolist(), estimate.heaviest, strict=True))
        yield 2 * seconds_per.CALL + weights.size * seconds_per.CELL
        covers, sets = [], [np.zeros(self.scaled.n, bool)]
        for k in np.flatnonzero(weights.any(axis=0) * case.copies).tolist():
            colors = (np.flatnonzero(case.leader == k) + 1).tolist()
            covering = self._cover(colors, weights[:, k].copy(), known.get(k, sets[0]))
            if (found := (yield from at_most(seconds, covering))) is None:
                return None
            covers.append(found[0])
            sets.append(found[1])
        limits = multipliers[:, case.leader].tolist()
        proved = Prices(scale=scale, vertices=prices.tolist(), limits=limits, covers=covers)
        return proved, np.array(sets)

    def _whole(self, duals: Array) -> tuple[int, Array, Array] | None:
        """Return a scale, and the prices and multipliers times it, if the checker can add them."""
        scaled, problem = self.scaled, self.scaled.problem
        prices = duals[: scaled.n] * scaled.unit
        charges = duals[scaled.n :].reshape(scaled.low.shape) * scaled.unit
        sizes = scaled.sizes * scaled.size_units
        multipliers = -charges / scaled.size_units
        largest = abs(prices).max() + 2 * abs(problem.cost).max() + 1
        largest += sizes.max(axis=1, initial=1) @ abs(multipliers).max(axis=1)
        wanted = (scaled.n + sizes.sum()) * (scaled.colors + 1) / ROUNDING
        scale = int(min(10 ** math.ceil(math.log10(wanted)), LARGEST / scaled.n / largest))
        if not scale:
            return None
        whole = np.rint(prices * scale).astype(np.int64) + scale * scaled.offset
        return scale, whole, np.rint(multipliers * scale).astype(np.int64)

    def _cover(
        self, colors: list[int], owed: Array, known: Array
    ) -> Generator[float, None, tuple[Cover, Array]]:
        """Return the best cover of some weights and a heaviest set. `known` is a heavy set."""
        n, adjacent = self.scaled.n, self.scaled.adjacent
        folded = np.zeros((n, 2), np.int64)
        cliques = np.zeros((n + 1, self._rows.shape[1]), np.uint64)
        count, components = 0, [np.flatnonzero(owed)]
        if np.count_nonzero(known & (owed > 0)) > _SMALL_SET:
            count = _fold(self._rows, owed, pack(owed > 0), folded, cliques)
            components = _components(adjacent, owed > 0)
            yield (1 + len(components)) * seconds_per.CALL + count * seconds_per.VERTEX
        heaviest, searched = np.zeros(n, bool), []
        for component in components:
            found = yield from self._search(component, owed[component], known[component])
            searched.append(found[0])
            heaviest[found[1]] = True
        for v in folded[:count, 0][::-1].tolist():
            heaviest[v] = not (adjacent[v] & heaviest).any()
        structures = [self._place(clique) for clique in cliques[:count]]
        multiples = folded[:count, 1].tolist()
        cover = Cover(colors=colors, structures=structures, multiples=multiples, searched=searched)
        return cover, heaviest

    def _search(
        self, vertices: Array, weights: Array, known: Array
    ) -> Generator[float, None, tuple[Searched, Array]]:
        """Return the capacity of a component, and a set that attains it."""
        divisor = int(np.gcd.reduce(weights))
        weights = weights // divisor
        if (key := vertices.tobytes() + weights.tobytes()) != self._last[0]:
            among = self.scaled.adjacent[vertices][:, vertices]
            if known.sum() > _SMALL_SET:
                order = search_order(among, weights)
                yield len(order) * seconds_per.VERTEX / 2
            else:
                order = np.argsort(among @ weights, kind="stable")
            yield 2.5 * seconds_per.CALL + among.size * seconds_per.CELL
            floor = int(weights[known].sum())
            found = yield from heaviest_stable_set(among[order][:, order], weights[order], floor)
            members = vertices[order[found.members] if len(found.members) else known]
            self._last = key, found.weight, vertices[order] + 1, members
        _, capacity, ordered, members = self._last
        return Searched(vertices=ordered.tolist(), capacity=capacity * divisor), members

    def _place(self, clique: Array) -> int:
        """Return the place in `structures` of a clique, given as a bitset."""
        place = self._places.setdefault(clique.tobytes(), len(self.structures))
        if place == len(self.structures):
            flags = np.unpackbits(clique.view(np.uint8), bitorder="little")
            self.structures.append(Structure(vertices=(np.flatnonzero(flags) + 1).tolist()))
        return place


def _components(adjacent: Array, left: Array) -> list[Array]:
    """Return the vertices of each component of the subgraph that `left` flags, and clear `left`."""
    components = []
    while left.any():
        before, reached = left.copy(), np.flatnonzero(left)[:1]
        while len(reached):
            left[reached] = False
            reached = np.flatnonzero(adjacent[reached].any(axis=0) & left)
        components.append(np.flatnonzero(before & ~left))
    return components
