import networkx as nx
import pytest
from format_checks import fuzz, read, refused, round_trip, shape, written

NAMED = '% x\n*Network a b\n*Vertices 4\n1 "São Paulo" 0.1 0.2 ic Red\n2 b\n4 b\n*Arcs\n*Edges\n'


@pytest.mark.parametrize(
    "text",
    [
        "*Vertices 4\n*Edges\n1 3\n2 3 1 c Blue\n3 1 1.0\n",
        '*VERTICES\t4\r*ARCS :1 "likes"\r 1 3\r*edges 1\r1: 3 2',
        "*vertices 4\n*Arcslist\n3 1\n4\n*Edgeslist\n3 2 1\n",
        "*Vertices 4\n*Matrix\n0 0 1 0\n0 0 1 0\n0 0\n0 0\n0 0 0 0\n",
        "*Vertices 4 2\n*Matrix\n1 0\n1 0\n",
        "*Vertices 4 2\n*Edges\n1 3\n2 3\n*Partition p\n*Vertices 4\n1\n1\n2\n2\n",
        "*Vertices 4\n0 1\n1 2\n2 3\n3 4\n*Edges\n0 2\n1 2\n",
    ],
)
def test_dialects(text):
    assert (shape(text), read(text).warnings) == ((4, "1-3 2-3"), ())


def test_names():
    assert shape(NAMED + '"São Paulo" 3\n2 4\n') == (4, "São Paulo-3 b (2)-b (4)")


@pytest.mark.parametrize(
    ("rest", "warning"),
    [
        ("1 a\n", "cut short"),
        ("*Edges 2\n1 2\n", "cut short"),
        ("*Arcs :1\n1 2\n*Arcs :2\n2 3\n", "2 relations"),
        ("*Edges\n1 2 0.5\n", "1 weight"),
    ],
)
def test_warnings(rest, warning):
    assert warning in read("*Vertices 3\n" + rest).warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (NAMED + "1 5\n", "line 9: vertex 5 is out"),
        (NAMED + "1 b\n", "one vertex's label"),
        (NAMED + "1\n", "two vertices"),
        (NAMED + NAMED, "second network"),
        (NAMED + "*Hyperedges\n", "not read"),
        ("*Vertices 2\n*Matrix\n0 1 1\n", "cut short"),
        ("*Vertices 2\n1 a\n1 b\n", "twice"),
        ("*Vertices 1\n1 a\n2 b\n", "more than"),
        ("*Vertices 3\n0 a\n*Edges\n1 2\n", "only some"),
        ("*Vertices 2 3\n", "first mode"),
        ("*Vertices 99999999999\n", "over the limit"),
        ("*Edges\n1 2\n", "before"),
    ],
)
def test_errors(text, message):
    refused(text, "g.net", message)


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
def test_round_trip(kind):
    round_trip("pajek", lambda source: written(nx.write_pajek, kind(source)))


def test_fuzz():
    fuzz("pajek", NAMED + "1 2\n*Arcslist\n1 2 3\n*Matrix\n" + "0 1 0 0\n" * 4)
