import random
from fractions import Fraction

import pytest
from oracles import colorings, random_graph

from fdcuts_cli.relaxation.cuts.domain import Domain
from fdcuts_cli.relaxation.cuts.found import Inequality
from fdcuts_cli.relaxation.cuts.validate import find_violation
from fdcuts_cli.support.deadline import Deadline


@pytest.mark.parametrize("form", ["x", "z", "0-1"])
@pytest.mark.parametrize("seed", range(15))
def test_the_sharp_cut_passes_and_the_next_one_fails(seed, form):
    graph, rng = random_graph(seed, 4, 5), random.Random(seed)
    a = {v: rng.randint(1, 5) for v in rng.sample(range(graph.n), 4)}

    def room(x):
        """The largest right-hand side that a colouring satisfies, negated for a 0-1 cut."""
        if form == "0-1":
            return -sum(a[v] for v in a if x[v] == 0)
        return sum(a[v] * (x[v] if form == "x" else max(x) - x[v]) for v in a)

    every = set(colorings(graph, range(graph.n)))
    sharp = min(map(room, every))
    sign = -1 if form == "0-1" else 1
    valid, invalid = (
        Inequality(form, {v + 1: Fraction(a[v]) for v in a}, Fraction(sign * rhs))
        for rhs in (sharp, sharp + 1)
    )
    assert find_violation(graph, valid, Domain(), Deadline()) is None
    witness = tuple(find_violation(graph, invalid, Domain(), Deadline()).values())
    assert witness in every
    assert room(witness) == sharp
