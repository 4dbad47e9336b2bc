import math

import numpy as np
import pytest
from cost_problems import check_proof, least_cost, random_problem

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.costs.prices import check_prices, check_structures
from fdcuts_cli.checker.fields import Field, Rejected
from fdcuts_cli.costs.bounds.prices import bound_of
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.records.cost_proof import CostProof, Cover, Node, Prices, Structure


def random_prices(problem, rng):
    n, colors = problem.cost.shape
    edges = [Structure(vertices=edge) for edge in (problem.graph.edges + 1).tolist()]
    groups = np.array_split(rng.permutation(colors) + 1, rng.integers(1, colors + 1))
    covers = [
        Cover(
            colors=group.tolist(),
            structures=list(range(len(edges))),
            multiples=rng.integers(0, 3, len(edges)).tolist(),
        )
        for group in groups[rng.integers(2) :]
    ]
    prices = Prices(
        scale=int(rng.integers(3)),
        vertices=rng.integers(-2, 9, n).tolist(),
        limits=rng.integers(-1, 2, (len(problem.limits), colors)).tolist(),
        covers=covers,
    )
    return prices, edges


@pytest.mark.parametrize("seeds", [range(at, at + 100) for at in range(0, 300, 100)], ids=str)
def test_any_prices_give_the_checkers_bound_and_prove_nothing_false(seeds):
    for seed in seeds:
        problem, clock = random_problem(seed, 6), Clock(math.inf)
        prices, edges = random_prices(problem, np.random.default_rng(seed))
        proof = CostProof(structures=edges, nodes=[Node(prices=prices)])
        fields = Field(to_json(proof), "proof")
        structures = check_structures(problem.graph, fields["structures"], clock)
        stated = Field(to_json(prices), "prices")
        checked = check_prices(problem, problem.allowed, stated, structures, clock)
        ours = bound_of(problem, problem.allowed, prices, edges)
        assert ours.base == checked.base and (ours.slack == checked.slack).all()
        if (optimum := least_cost(problem)) is not None:
            with pytest.raises(Rejected):
                check_proof(problem, proof, optimum + 1)
