"""The weighted search works block by block, and says when it may be below χ_f."""

from fractions import Fraction

import networkx as nx
import numpy as np
import pytest
from oracles import fractional_chromatic_number, random_graph, shuffled

from fdcuts_cli import find_cuts, lp_bound
from fdcuts_cli.algorithms.stable import weighted
from fdcuts_cli.algorithms.stable.master import Master
from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.campaign import Instance
from fdcuts_cli.graphs.blocks import blocks
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.relaxation.cuts.weighted import find_weighting
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.workers.executors import InlineExecutor

MYCIEL4 = Fraction(941, 290)


def bridged(*graphs):
    whole = nx.disjoint_union_all(graphs)
    firsts = np.cumsum([0, *map(len, graphs[:-1])]).tolist()
    nx.add_path(whole, firsts)
    return whole


@pytest.mark.parametrize("seed", range(20))
def test_blocks_against_networkx(seed):
    source = nx.gnm_random_graph(60, 5 * seed, seed=seed)
    found = blocks(Graph.from_networkx(source), np.arange(60) + 100)
    expected = [block for block in nx.biconnected_components(source) if len(block) > 2]
    assert sorted((b.vertices - 100).tolist() for b in found) == sorted(map(sorted, expected))
    for block in found:
        inner = Graph.from_networkx(source).subgraph(block.vertices - 100)
        assert block.graph.checksum == inner.checksum


def test_a_long_cycle_is_one_block():
    ring = np.arange(200_001)
    graph = Graph.from_edges(len(ring), np.column_stack([ring, np.roll(ring, 1)]))
    assert [block.size for block in blocks(graph, ring)] == [len(ring)]


@pytest.mark.parametrize("seed", range(8))
def test_the_best_of_several_blocks(seed):
    parts = [random_graph(10 * seed + i, 8, 16, 0.45) for i in range(3)]
    graph = shuffled(Graph.from_networkx(bridged(*(p.to_networkx() for p in parts))), seed)
    (found,), complete = find_weighting(graph, Deadline())
    assert complete
    assert float(found.ratio) == pytest.approx(max(map(fractional_chromatic_number, parts)))


@pytest.mark.parametrize(("size", "status"), [(3300, "optimal"), (3301, "too-large")])
def test_a_small_block_beside_one_that_is_too_large(size, status):
    """Three colours settle the first circulant graph. The second needs four."""
    graph = bridged(nx.circulant_graph(size, [1, 2]), nx.mycielski_graph(5))
    result = lp_bound(graph, "weighted-01")
    assert (result.exact, result.status) == (MYCIEL4, status)


def row(graph):
    rows = {}
    bench = Bench([Config(cuts="weighted")], Options(reduce=True))
    bench.run(
        Instance("g", Graph.from_networkx(graph)),
        [0],
        InlineExecutor(),
        lambda at, run, _: rows.update({at: run}),
    )
    return to_json(rows[0])


def test_a_block_that_is_too_large_makes_the_search_partial(monkeypatch):
    monkeypatch.setattr(weighted, "_MOST_VERTICES", 15)
    run = row(nx.mycielski_graph(5))
    assert (run["status"], run["search_complete"]) == ("too-large", False)
    assert "partial: a block of 23 vertices is over the limit of 15" in run["note"]
    with pytest.warns(UserWarning, match="a block of 23 vertices"):
        find_cuts(nx.mycielski_graph(5), "weighted")


def test_a_failed_master_makes_the_search_partial(monkeypatch):
    def fail(_):
        yield 0.01
        return False

    monkeypatch.setattr(Master, "solve", fail)
    run = row(nx.mycielski_graph(5))
    assert (run["status"], run["search_complete"]) == ("too-large", False)
    assert "partial: the LP behind the weights" in run["note"]
