import io
import json
import random

import networkx as nx
import pytest
from format_checks import edges, written

from fdcuts_cli.inputs.read import ReadOptions, read_stream
from fdcuts_cli.support.errors import InputError


def heavy(data, least=2):
    stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return read_stream(stream, "stdin", lambda _: None, ReadOptions(min_weight=least))


def rows(top, row, end="", twice=False):
    def write(source):
        arcs = (source.to_directed() if twice else source).edges(data="weight")
        lines = (row.format(u + 1, v + 1, weight) for u, v, weight in arcs)
        return top.format(n=len(source), m=source.size()) + "".join(lines) + end

    return write


WRITERS = {
    "dimacs": rows("p edge {n} {m}\n", "e {} {} {}\n"),
    "dimacs twice": rows("p edge {n} {m}\n", "e {} {} {}\n", twice=True),
    "pace": rows("p sp {n} {m}\n", "a {} {} {}\n", twice=True),
    "dot": rows("graph {{1 2 3 4 5 6 7 8 9\n", "{} -- {} [weight={}]\n", "}"),
    "gwt": rows("0 {n} wards CODE\n", "{} {} {}\n", twice=True),
    "graphml": lambda g: written(nx.write_graphml, g),
    "gml": lambda g: written(nx.write_gml, g),
    "pajek": lambda g: written(nx.write_pajek, g),
    "node-link": lambda g: json.dumps(nx.node_link_data(g, edges="edges")),
    "adjacency": lambda g: json.dumps(nx.adjacency_data(g)),
    "cytoscape": lambda g: json.dumps(nx.cytoscape_data(g)),
    "dicts": lambda g: json.dumps(nx.to_dict_of_dicts(g)),
    "triples": lambda g: json.dumps(list(g.edges(data=True))),
}


@pytest.mark.parametrize("writer", WRITERS)
def test_only_heavy_edges_stay(writer):
    source, rng = nx.gnm_random_graph(9, 25, seed=1), random.Random(1)
    for edge in source.edges:
        source.edges[edge]["weight"] = rng.choice([0.0, 1.0, 2.0, 2.5])
    text = WRITERS[writer](source)
    kept = sorted([u, v] for u, v, weight in source.edges(data="weight") if weight >= 2)
    found, whole = heavy(text), heavy(text, None)
    assert (found.graph.n, found.graph.edges.tolist(), found.warnings) == (9, kept, ())
    assert whole.graph.m == 25
    assert any("--min-weight" in warning for warning in whole.warnings)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("graph {edge [weight=3] a -- {b c} {edge [weight=1] b -- c} c -- d}", "a-b a-c c-d"),
        ("graph {edge [weight=3] node [weight=1] a -- b -- c [weight=1] {a -- c}}", "a-c"),
        ("*Vertices 3\n*Matrix\n0 1 2\n1 0 0\n2 0 0", "1-3"),
        ('graph [node [id 1] node [id 2] edge [source 1 target 2 value "2"]]', "1-2"),
        (
            '<graphml><key id="w" for="edge" attr.name="weight"><default>5</default></key>'
            '<key id="v" for="node" attr.name="weight"><default>0</default></key><graph>'
            '<edge source="a" target="b"><data key="w"> 1 </data></edge>'
            '<edge source="b" target="c"/></graph></graphml>',
            "b-c",
        ),
    ],
)
def test_defaults_and_spellings(text, expected):
    assert edges(heavy(text))[1] == expected


def test_dimacs_still_tells_of_vertex_weights_and_counts():
    (warning,) = heavy("p edge 3 3\nn 1 4\ne 1 2 1\ne 2 3 2\ne 1 1 0\n").warnings
    assert "dropped 1 vertex weight" in warning
    assert "holds 2 distinct edges" in heavy("p edge 3 7\ne 1 2 1\ne 2 3 2\n").warnings[0]


@pytest.mark.parametrize(
    "data",
    [
        "p edge 2 1\ne 1 2\n",
        "p edge 3 2\ne 1 2 5\ne 2 3\n",
        "p edge 3 2\n" + "e 2 3\n" * 9 + "e 1 2 5\n",
        b"11\np edge 2 1\n\x00\x80",
        "p tw 2 1\n1 2\n",
        ">>graph6<<Bw",
        ">>sparse6<<:Bc",
        "graph {a -- b [weight=3]; b -- c}",
        "*Vertices 2\n*Edgeslist\n1 2",
        "graph [node [id 1] node [id 2] edge [source 1 target 2]]",
        '<graphml><graph><edge source="a" target="b"/></graph></graphml>',
        '{"a": ["b"], "b": []}',
        "2\na 1\nb\nb 1\na\n",
    ],
)
def test_the_flag_is_refused_where_an_edge_has_no_weight(data):
    with pytest.raises(InputError, match="--min-weight needs a weight on every edge"):
        heavy(data)
