import networkx as nx
import pytest
from format_checks import fuzz, read, refused, round_trip, shape, written

BODY = '<node id="é"/><node id="1"/><node id="01"/><edge source="01" target="é"/>'
YED = '<data key="d"><y:Shape><y:Node id="x"/><graph/></y:Shape></data>'


def document(body=BODY, keys="", namespace=""):
    return f"<graphml{namespace}>{keys}<graph>{body}</graph></graphml>"


@pytest.mark.parametrize(
    "text",
    [
        document(),
        document(namespace=' xmlns="urn:other"'),
        document().replace("<", "<g:").replace("<g:/", "</g:"),
        document(keys='<key id="d" attr.type="vector"><default/></key>'),
        document(BODY.replace("/>", "><data>[2, 3]</data></node>", 1)),
        document(BODY.replace("/>", f">{YED}</node>", 1)),
        document('<edge source="é" target="01"/><!-- <graph> -->' + BODY),
        ('\n<?xml version="1.0" encoding="UTF-16"?>' + document()).encode("utf-16"),
    ],
)
def test_dialects(text):
    assert (shape(text), read(text).warnings) == ((3, "é-01"), ())


@pytest.mark.parametrize(
    ("extra", "warning"),
    [
        ('<edge source="1" target="z"/>', "'z'; 1 added"),
        ('<node id="1"/>', "1 merged"),
        ('<edge source="1" target="é"><data key="w">2</data></edge>', "1 weight"),
    ],
)
def test_warnings(extra, warning):
    assert warning in read(document(BODY + extra, '<key id="w" attr.name="weight"/>')).warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (document("<hyperedge/>"), "hyperedges"),
        (document('<node id="a"><graph/></node>'), "nested"),
        (document("<locator/>"), "another file"),
        ('<!DOCTYPE graphml [<!ENTITY a "b">]>' + document(), "entity definitions"),
        (document('<edge source="a"/>'), "no target"),
        (document(keys='<node id="a"/>'), "directly"),
        (document("<a>" * 1001), "too deeply"),
        ("<graphml/>", "no <graph>"),
        ("<gexf><graph/></gexf>", "starts with <gexf>"),
    ],
    ids=lambda value: value[:30],
)
def test_errors(text, message):
    refused(text, "g.graphml", message)


def test_round_trip():
    round_trip("graphml", lambda source: written(nx.write_graphml_xml, source))


def test_fuzz():
    fuzz("graphml", document(BODY + YED))
