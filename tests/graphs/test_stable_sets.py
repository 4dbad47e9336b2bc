import random

import networkx as nx
import pytest
from oracles import as_networkx, random_graph

from fdcuts_cli.graphs.bitsets import int_rows
from fdcuts_cli.graphs.stable_sets import maximal_stable_sets
from fdcuts_cli.support.deadline import Deadline, OutOfTime


@pytest.mark.parametrize("seed", range(40))
def test_each_maximal_stable_set_of_a_subset_comes_once(seed):
    graph, rng = random_graph(seed, 2, 30), random.Random(seed)
    some = rng.sample(range(graph.n), rng.randint(graph.n // 2, graph.n))
    cliques = nx.find_cliques(nx.complement(as_networkx(graph).subgraph(some)))
    found = maximal_stable_sets(int_rows(graph), sum(1 << v for v in some))
    assert sorted(found) == sorted(sum(1 << v for v in clique) for clique in cliques)


def test_the_empty_set_is_its_own_maximal_stable_set():
    assert list(maximal_stable_sets([0b10, 0b01], 0)) == [0]


def test_a_set_may_be_deeper_than_python_s_stack():
    everything = (1 << 1500) - 1
    assert list(maximal_stable_sets([0] * 1500, everything)) == [everything]


def test_the_search_stops_at_the_deadline():
    with pytest.raises(OutOfTime):
        next(maximal_stable_sets([0b10, 0b01], 0b11, Deadline(0)))
