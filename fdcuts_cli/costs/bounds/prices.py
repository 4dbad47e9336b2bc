"""The weights and the bound that prices give, computed in integers as the checker will."""

from collections.abc import Sequence

import numpy as np

from fdcuts_cli.checker.costs.prices import PriceBound
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.records.cost_proof import Prices, Structure
from fdcuts_cli.support.arrays import Array


def weights_of(problem: CostProblem, scale: int, prices: Array, multipliers: Array) -> Array:
    """Return each vertex's weight in each colour: its price, less its cost and its charges.

    `multipliers` has a row for each limit.
    """
    weights = prices[:, None] - scale * problem.cost
    for limit, row in zip(problem.limits, multipliers, strict=True):
        weights -= np.outer(limit.sizes, row)
    return np.asarray(weights)


def capacity_of(structure: Structure) -> int:
    """Return the most vertices of a clique or a cycle that one colour can hold."""
    return len(structure.vertices) // structure.overlap // 2 if structure.overlap else 1


def bound_of(
    problem: CostProblem, allowed: Array, prices: Prices, structures: Sequence[Structure]
) -> PriceBound:
    """Return the bound of prices whose searched capacities have been proved."""
    vertices, multipliers = np.array(prices.vertices, np.int64), np.array(prices.limits, np.int64)
    weights, base = weights_of(problem, prices.scale, vertices, multipliers), sum(prices.vertices)
    for limit, row in zip(problem.limits, prices.limits, strict=True):
        for t, low, high in zip(row, limit.low.tolist(), limit.high.tolist(), strict=True):
            base -= t * (high if t > 0 else low)
    owed, slack = np.maximum(weights, 0) * allowed, np.maximum(-weights, 0)
    for cover in prices.covers:
        colors, paid, capacity = (
            np.array(cover.colors) - 1,
            np.zeros(len(vertices) + 1, np.int64),
            0,
        )
        for index, multiple in zip(cover.structures, cover.multiples, strict=True):
            paid[structures[index].vertices] += multiple
            capacity += multiple * capacity_of(structures[index])
        left = np.maximum(owed[:, colors].max(axis=1) - paid[1:], 0)
        for searched in cover.searched:
            left[np.array(searched.vertices, np.int64) - 1] = 0
            capacity += searched.capacity
        base -= len(colors) * (capacity + sum(left[left > 0].tolist()))
        owed[:, colors], slack[:, colors] = 0, np.maximum(paid[1:, None] - weights[:, colors], 0)
    return PriceBound(prices.scale, base - sum(owed[owed > 0].tolist()), slack)


def value_of(bound: PriceBound, allowed: Array) -> int:
    """Return `scale` times a cost that no colouring is under. Each vertex needs an allowed pair."""
    return bound.base + sum(bound.slack.min(axis=1, where=allowed, initial=2**62).tolist())


def least_of(problem: CostProblem, bound: PriceBound, allowed: Array) -> int:
    """Return the whole cost that a bound proves. With scale 0 that is `impossible`, or nothing."""
    value = value_of(bound, allowed)
    if bound.scale:
        return min(-(-value // bound.scale), problem.impossible)
    return problem.impossible if value > 0 else -(2**62)
