import networkx as nx
import pytest
from format_checks import fuzz, read, refused, round_trip, shape, written

TEXT = """Creator "a tool [1]"
Version 2.2
# graph [
graph
[
  directed 1
  edge [ source 7 target -1 ]
  node [ id 7 label "Köln #1" graphics [ id 3 label "x" Line [ point [ x 1.5e3 ] ] ] ]
  node [ id -1 label "A &amp; B&#233;" ]
  node [ id "s" ]
  edge [ source -1 target "7" id 0 ]
]
"""


def test_as_tools_write_it():
    assert (shape(TEXT), read(TEXT).warnings) == ((3, "Köln #1-A & Bé"), ())


@pytest.mark.parametrize(
    ("labels", "names"),
    [
        (['label "a"', 'label "a"', 'label ""'], ("a (0)", "a (1)", 2)),
        (['label "2"', 'name "b"', ""], ("2 (0)", "b", 2)),
        (['label "a"', 'label "a"', 'label "a (0)"'], (0, 1, 2)),
        (['label "C:\\"', 'label "b"'], ("C:\\", "b")),
        (['label "a \\"b\\" c"'], ('a "b" c',)),
    ],
)
def test_names_are_distinct(labels, names):
    nodes = "".join(f"node [ id {i} {label} ]" for i, label in enumerate(labels))
    assert read(f"graph [ {nodes} ]").graph.labels == names


@pytest.mark.parametrize(
    ("body", "message"),
    [
        ("node [ id 1 ] node [ id 1 ] ]", "second node"),
        ("node [ id 1 ] edge [ source 1 target 2 ] ]", "'2', which no node has"),
        ("node [ id 1 id 2 ] ]", "twice"),
        ("node [ label 1 ] ]", "no id"),
        ("node [ id ] ]", "no value"),
        ("node 1 ]", "after 'node'"),
        ("node [ id 1 ]", "cut short"),
        ('label "a ]', "never closed"),
        ("] graph [ ]", "several"),
        ("] node [ id 1 ]", "directly"),
        ("a [ " * 1001, "too deeply"),
    ],
    ids=lambda value: value[:30],
)
def test_errors(body, message):
    refused(f"graph [ {body}", "g.gml", message)


@pytest.mark.parametrize("kind", [nx.Graph, nx.MultiDiGraph])
def test_round_trip(kind):
    round_trip("gml", lambda source: written(nx.write_gml, kind(source)))


def test_fuzz():
    fuzz("gml", TEXT)
