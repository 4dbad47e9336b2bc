import networkx as nx
import pytest
from format_checks import fuzz, read, refused, round_trip, shape


@pytest.mark.parametrize("header", [True, False])
def test_round_trip(header):
    round_trip("sparse6", lambda source: nx.to_sparse6_bytes(source, header=header))


def test_every_padding():
    for source in nx.graph_atlas_g()[1:210]:
        found = read(nx.to_sparse6_bytes(source))
        assert found.graph.edges.tolist() == sorted(map(sorted, source.edges))
        assert not found.warnings


def test_loops_and_repeated_edges():
    text = nx.to_sparse6_bytes(nx.MultiGraph([(0, 1), (0, 1), (2, 2)]))
    assert shape(text) == (3, "1-2")
    assert "1 self-loop" in read(text).warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [(":~~~~~~~~", "over the limit"), (":D~~??", "past the last"), (";o", "incremental")],
)
def test_errors(text, message):
    refused(text, "g.s6", message)


def test_fuzz():
    fuzz("sparse6", nx.to_sparse6_bytes(nx.petersen_graph()).decode())
