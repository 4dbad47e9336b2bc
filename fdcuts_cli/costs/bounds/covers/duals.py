"""Turns any multiples of structures and limits into exact prices.

Given those multiples, the best price of a vertex is the least that it would pay in any colour: its
cost there, the multiples of the structures that hold it, and the charges for its size. With that
price no vertex is owed anything. So rounding the multiples can weaken a bound, but never spoil it,
and the duals of an unfinished LP serve as well as any.
"""

from typing import NamedTuple

import numpy as np

from fdcuts_cli.checker.costs.prices import LARGEST, PriceBound
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.bounds.covers.pool import Pool
from fdcuts_cli.costs.bounds.relaxation import Priced
from fdcuts_cli.records.cost_proof import Cover, Prices
from fdcuts_cli.support.arrays import Array

_SCALE = 720_720
"""A multiple of every number up to 16, so that simple fractions stay exact."""


class Duals(NamedTuple):
    """The structure `places[i]` has `multiples[i]` in each colour of the group `groups[i]`.

    Colour k is in the group `group_of[k]`. `charges` has a row for each limit, and a column for
    each group. All are in units of cost.
    """

    group_of: Array
    places: Array
    groups: Array
    multiples: Array
    charges: Array

    def payments(self, problem: CostProblem, pool: Pool) -> Array:
        """Return what each vertex pays in each group, besides its cost."""
        paid = np.zeros((problem.graph.n, self.charges.shape[1]), self.multiples.dtype)
        owners, vertices = pool.members(self.places)
        cells = vertices * paid.shape[1] + self.groups[owners]
        np.add.at(paid.reshape(-1), cells, self.multiples[owners])
        for limit, row in zip(problem.limits, self.charges, strict=True):
            paid += np.outer(limit.sizes, row)
        return paid

    def refund(self, problem: CostProblem, pool: Pool) -> int:
        """Return the most that the payments of a colouring can total. It is whole if they are."""
        held = pool.capacities[self.places] * np.bincount(self.group_of)[self.groups]
        total = (held.astype(object) * self.multiples).sum()
        for limit, row in zip(problem.limits, self.charges[:, self.group_of], strict=True):
            total += (np.where(row > 0, limit.high, limit.low).astype(object) * row).sum()
        return total  # type: ignore[no-any-return]


def exact_prices(
    problem: CostProblem, pool: Pool, allowed: Array, duals: Duals, with_costs: bool = True
) -> Priced:
    """Return the prices of some duals. Without the costs, they can only show there is no colouring.

    The scale is as fine as the sizes ask for, unless the numbers would then overflow.
    """
    sizes = [int(limit.sizes.sum()) for limit in problem.limits]
    largest = int(abs(problem.cost).max(initial=1)) + duals.multiples.sum()
    largest += abs(duals.charges).max(axis=1, initial=0) @ np.array(sizes, float)
    factor = min(_SCALE * (1 + sum(sizes) // 1000), LARGEST / 8 / largest)
    scale = max(1, int(factor)) * with_costs
    factor = int(factor) or factor
    multiples = np.rint(duals.multiples * factor).astype(np.int64)
    charges = np.rint(duals.charges * factor).astype(np.int64)
    divisor = int(np.gcd.reduce(np.concatenate([multiples, charges.ravel(), [scale]]))) or 1
    used = np.flatnonzero(multiples)
    used, scale = used[np.argsort(duals.groups[used], kind="stable")], scale // divisor
    places, groups, multiples = duals.places[used], duals.groups[used], multiples[used] // divisor
    whole = Duals(duals.group_of, places, groups, multiples, charges // divisor)

    totals = scale * problem.cost + whole.payments(problem, pool)[:, whole.group_of]
    vertices = totals.min(axis=1, where=allowed, initial=LARGEST)
    present, firsts, counts = np.unique(groups, return_index=True, return_counts=True)
    covers = [
        Cover(
            colors=(np.flatnonzero(whole.group_of == g) + 1).tolist(),
            structures=places[first:end].tolist(),
            multiples=multiples[first:end].tolist(),
        )
        for g, first, end in zip(present, firsts, firsts + counts, strict=True)
    ]
    limits = whole.charges[:, whole.group_of].tolist()
    prices = Prices(scale=scale, vertices=vertices.tolist(), limits=limits, covers=covers)
    base = sum(prices.vertices) - whole.refund(problem, pool)
    return Priced(prices, PriceBound(scale, base, np.maximum(totals - vertices[:, None], 0)), None)
