import networkx as nx
import pytest
from format_checks import fuzz, read, refused, round_trip, shape

from fdcuts_cli.graphs import limits

CASES = [
    ("a -- b -- c; d", 4, "a-b b-c"),
    ("a->b->a", 2, "a-b"),
    ("a -- {b c} -- d", 4, "a-b a-c b-d c-d"),
    ("{a; {b}} -- subgraph s {c -- d}", 4, "a-c a-d b-c b-d c-d"),
    ("subgraph s {a} subgraph t {b} c -- subgraph s {d}", 4, "a-c c-d"),
    ("a, b -- c", 3, "a-c b-c"),
    ('a:p:n -- "b":"q"; "a" -- b:sw; "a:p"', 3, "a-b"),
    ('"x" + "y" -- "x\\\nz"; xy -- "\\""', 3, 'xy-xz xy-"'),
    ("a [label=<<b>x -- y</b>]>, width=1e-2] [k=v]; a -- é", 2, "a-é"),
    ('// a -- b\n/* c\n*/\n# 1 "f"\n"//" -- "#"', 2, "//-#"),
    ('NODE [shape=box] edge [a=b] graph [c=d] rankdir=LR; label="x" "node" -- A', 2, "node-A"),
    ("1--2; 01 -- -1.5; 1.0", 5, "1-2 01--1.5"),
]


@pytest.mark.parametrize(("body", "n", "edges"), CASES)
@pytest.mark.parametrize("start", ["graph", '/* x */ Strict Digraph "a b"\n', "// x\ngraph G"])
def test_statements(start, body, n, edges):
    assert shape(f"{start}{{{body}}}") == (n, edges)


def test_warnings():
    assert "invisible" in read("graph { edge [style=invis] a -- b }").warnings[0]
    assert not read("graph { a [style=invis] a -- b }").warnings
    assert "2 weights" in read("graph { a -- b -- c [weight=3] }").warnings[0]


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("a -- b", "cut short"),
        ("\na -- }", "line 2.*expected a name"),
        ("a-1 -- b }", "quotation marks"),
        ("2a -- b }", "quotation marks"),
        ("a [x=y \n b -- c [z=w] }", "expected ']'"),
        ("node -- a }", "keyword"),
        *((f"a -- {mark}b }}", "never closed") for mark in ('"', "<", "/*")),
        ("} graph { }", "second graph"),
        ("} a -- b", "nothing after"),
        pytest.param("{" * 5000, "nested", id="deep"),
    ],
)
def test_errors(body, message):
    refused("graph {" + body, "g.dot", message)


def test_a_product_of_subgraphs_is_limited(monkeypatch):
    monkeypatch.setattr(limits, "MAX_EDGES", 8)
    refused("graph { {a b c} -- {a b c} }", "g.dot", "over the limit")


def test_round_trip():
    pytest.importorskip("pydot")
    round_trip("dot", lambda source: nx.nx_pydot.to_pydot(source).to_string())


def test_fuzz():
    fuzz("dot", "graph {" + "\n".join(body for body, *_ in CASES) + "}")
