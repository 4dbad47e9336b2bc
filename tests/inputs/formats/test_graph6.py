import io

import networkx as nx
import pytest
from format_checks import fuzz, refused, round_trip, shape

from fdcuts_cli.inputs.formats import nauty
from fdcuts_cli.inputs.opening import open_stream
from fdcuts_cli.inputs.read import pieces_of


@pytest.mark.parametrize("name", ["g.g6", "g.s6", "stdin"])
def test_mixed_stream(name):
    pieces = pieces_of(open_stream(io.BytesIO(b">>graph6<<Bw\r\n\r\n:Fa@x^\r\n@\r\n"), name, None))
    graphs = [piece.read(print).graph for piece in pieces]
    assert [(graph.n, graph.m) for graph in graphs] == [(3, 3), (7, 4), (1, 0)]
    assert pieces[1].where.endswith("line 3")


def test_digraph6():
    assert shape("&DI?AO?\n", "g.d6") == (5, "1-3 1-5 2-4 4-5")


@pytest.mark.parametrize(
    ("text", "message"),
    [("D?", "take 2 characters"), ("B~", "past the last"), ("B1", "only the"), ("~?", "a size")],
)
def test_errors(text, message):
    refused(text, "g.g6", message)


def test_a_stream_is_limited(monkeypatch):
    monkeypatch.setattr(nauty, "MAX_GRAPHS", 2)
    refused("Bw\n" * 3, "g.g6", "limit of 2 graphs")


def test_round_trip():
    round_trip("graph6", nx.to_graph6_bytes)


def test_fuzz():
    fuzz("graph6", nx.to_graph6_bytes(nx.petersen_graph()).decode())
