"""Seeded random proofs, set against every colouring of small random problems."""

import itertools

import numpy as np
import pytest
from cost_problems import least_cost, random_problem
from cost_proofs import branch, clock, cover, parts, prices, proof, tree_fault

from fdcuts_cli.checker.costs.prices import check_prices, check_structures
from fdcuts_cli.checker.costs.tree import narrowed
from fdcuts_cli.checker.fields import Field, Rejected

SEEDS = [range(at, at + 40) for at in range(0, 200, 40)]


def structures_in(graph):
    """Every clique of two or three vertices, and every cycle of four or five."""
    joined, vertices = graph.matrix(), range(graph.n)
    rings = (r for size in (2, 3, 4, 5) for r in itertools.permutations(vertices, size))
    return [
        {"vertices": [v + 1 for v in ring]} | ({"overlap": 1} if len(ring) > 3 else {})
        for ring in rings
        if ring[0] == min(ring) and all(joined[ring[i - 1], v] for i, v in enumerate(ring))
    ]


def some(rng, count):
    return (rng.permutation(count)[: rng.integers(count + 1)] + 1).tolist()


def random_prices(problem, structures, rng):
    """Its searched capacities are guesses, and often false."""
    n, colors = problem.cost.shape
    covers = []
    for group in np.array_split(np.array(some(rng, colors), int), rng.integers(1, 4)):
        used = [place - 1 for place in some(rng, len(structures))[:3]]
        searched = [(some(rng, n), int(rng.integers(12))) for _ in range(rng.integers(2))]
        covers.append(
            cover(group.tolist(), used, rng.integers(4, size=len(used)).tolist(), searched)
        )
    limits = rng.integers(-2, 3, (len(problem.limits), colors)).tolist()
    return prices(
        rng.integers(-2, 9, n).tolist(), *covers, scale=int(rng.integers(3)), limits=limits
    )


def random_proof(problem, goal, rng, depth=2):
    """Branches, prices and parts at random. The bounds of the parts add up to the goal."""
    (n, colors), structures = problem.cost.shape, structures_in(problem.graph)
    nodes = [{} for _ in range(8)]
    for at, node in enumerate(nodes[:-1]):
        if rng.random() < 0.3:
            node["prices"] = random_prices(problem, structures, rng)
        if depth and n > 1 and rng.random() < 0.1:
            halves = np.array_split(rng.permutation(n), 2)
            inner = [problem.part(half, problem.allowed) for half in halves]
            first = (least_cost(inner[0]) or 0) + int(rng.integers(2))
            node |= parts(
                *(
                    ((half + 1).tolist(), bound, random_proof(part, bound, rng, depth - 1))
                    for half, part, bound in zip(halves, inner, (first, goal - first), strict=True)
                )
            )
        else:
            node |= branch(int(rng.integers(n)) + 1, some(rng, colors), at + 1, at + 1)
    return proof(*nodes, structures=structures)


@pytest.mark.parametrize("seeds", SEEDS, ids=str)
def test_prices_bound_every_solution_and_narrowing_loses_none(seeds):
    compared = 0
    for seed in seeds:
        problem, rng = random_problem(seed, 5), np.random.default_rng(seed)
        (n, colors), listed = problem.cost.shape, structures_in(problem.graph)
        structures = check_structures(problem.graph, Field(listed, "structures"), clock())
        stated = Field(random_prices(problem, listed, rng), "prices")
        try:
            bound = check_prices(problem, problem.allowed, stated, structures, clock())
        except Rejected:
            continue
        for coloring in rng.integers(colors, size=(12, n)):
            if not problem.fault_of(coloring):
                cost, pairs = problem.cost_of(coloring), (np.arange(n), coloring)
                assert bound.scale * cost >= bound.base + bound.slack[pairs].sum()
                assert narrowed(problem.graph, problem.allowed, bound, cost + 1)[pairs].all()
                compared += 1
    assert compared > 40


@pytest.mark.parametrize("seeds", SEEDS, ids=str)
def test_no_proof_is_accepted_for_a_bound_above_the_optimum(seeds):
    tight = 0
    for seed in seeds:
        problem, rng = random_problem(seed, 5), np.random.default_rng(seed)
        if (optimum := least_cost(problem)) is not None:
            stated = random_proof(problem, optimum + 1, rng)
            assert tree_fault(problem, stated, optimum + 1), seed
            tight += not tree_fault(problem, stated, optimum)
    assert tight > 10  # so the proofs are not all rejected for some other fault
