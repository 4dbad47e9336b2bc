"""Small random problems of the cheapest colouring, and their optimum by enumeration."""

import itertools
import math

import numpy as np

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.costs.problem import CostProblem, Limit, least_sum_problem
from fdcuts_cli.checker.costs.tree import check_tree
from fdcuts_cli.checker.fields import Field
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.codec import to_json


def random_problem(seed, most=8):
    """Any mix of costs, forbidden pairs, capacities, minimums and balance; or the least sum."""
    rng = np.random.default_rng(seed)
    n, colors, density = rng.integers(1, most + 1), rng.integers(1, 5), rng.uniform(0.1, 0.6)
    pairs = [pair for pair in itertools.combinations(range(n), 2) if rng.random() < density]
    graph = Graph.from_edges(int(n), pairs)
    if rng.random() < 0.15 and n < 7:
        return least_sum_problem(graph)
    allowed = rng.random((n, colors)) >= rng.choice([0, 0, 0.2])
    cost = rng.integers(-3, 9, (rng.choice([1, n]), colors)) * rng.choice([0, 1, 1, 1]) * allowed
    limits = []
    if rng.random() < 0.4:
        sizes = rng.integers(0, 6, n)
        share = sizes.sum() // colors
        low = rng.integers(0, share + 1, colors) * rng.integers(2)
        limits.append(Limit(sizes, low, share + rng.integers(0, 7, colors)))
    if rng.random() < 0.25:
        even = np.full(colors, n // colors), np.full(colors, -(-n // colors))
        limits.append(Limit(np.ones(n, np.int64), *even))
    return CostProblem(graph, tuple(map(str, range(1, colors + 1))), cost, allowed, tuple(limits))


def least_cost(problem):
    """The optimum, or None if there is no colouring. It uses none of the problem's methods."""
    n, colors = problem.cost.shape
    every = np.indices((colors,) * n).reshape(n, colors**n).T
    good = problem.allowed[np.arange(n), every].all(axis=1)
    for u, v in problem.graph.edges:
        good &= every[:, u] != every[:, v]
    for (sizes, low, high), k in itertools.product(problem.limits, range(colors)):
        load = (every == k) @ sizes
        good &= (low[k] <= load) & (load <= high[k])
    return int(problem.cost[np.arange(n), every[good]].sum(axis=1).min()) if good.any() else None


def check_proof(problem, proof, bound):
    """Raise `Rejected` unless the checker accepts a `CostProof` of this bound."""
    check_tree(problem, Field(to_json(proof), "proof"), bound, Clock(math.inf))
