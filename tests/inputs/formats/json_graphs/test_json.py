import io
import json
import random

import networkx as nx
import pytest
from format_checks import chosen, edges, fuzz, read, refused, round_trip, shape

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.read import ReadOptions, read_stream
from fdcuts_cli.inputs.sources import resolve
from fdcuts_cli.support.errors import InputError

WRITERS = {
    "edges": lambda g: nx.node_link_data(g, edges="edges"),
    "links": lambda g: nx.node_link_data(g, edges="links"),
    "adjacency": nx.adjacency_data,
    "cytoscape": nx.cytoscape_data,
    "lists": lambda g: {str(v): list(g[v]) for v in g},
    "dicts": lambda g: {str(v): {str(u): g[v][u] for u in g[v]} for v in g},
}
PATH = 3, "a-b b-c"
CERTIFICATE = '{"format": "fdcuts-certificate", "version": 1, "graph": {"n": 2, "m": 1}}'


def linked(nodes, pairs, **more):
    links = [{"source": u, "target": v} for u, v in pairs]
    return json.dumps({**more, "nodes": [{"id": v} for v in nodes], "links": links})


@pytest.mark.parametrize("indent", [None, 2])
@pytest.mark.parametrize("writer", WRITERS)
def test_what_networkx_writes(writer, indent):
    round_trip("json", lambda g: json.dumps(WRITERS[writer](g), indent=indent))


@pytest.mark.parametrize("name", [int, "v{}".format, lambda v: (v, "é")])
@pytest.mark.parametrize("writer", WRITERS)
def test_shuffled_names_keep_their_edges(writer, name):
    for seed in range(5):
        source, order = nx.Graph(), random.Random(seed).sample(range(20), 20)
        source.add_nodes_from(map(name, order))
        source.add_edges_from(
            (name(u), name(v)) for u, v in nx.gnm_random_graph(20, 25, seed).edges
        )
        found = read(json.dumps(WRITERS[writer](source))).graph.to_networkx()
        assert nx.utils.graphs_equal(nx.relabel_nodes(found, str), nx.relabel_nodes(source, str))


@pytest.mark.parametrize(
    "text",
    [
        '{"nodes": ["a", "b", "c"], "edges": [["a", "b"], ["b", "c"]]}',
        '{"nodes": [["a", {}], ["b", {}], ["c", {}]], "edges": [["a", "b", {}], ["b", "c", {}]]}',
        '{"nodes": [{"name": "a"}, {"name": "b"}, {"name": "c"}], "links": [[0, 1], [1, 2]]}',
        '{"nodes": ["a", "b", "c"], "links": [[{"id": "a"}, {"id": "b"}], ["b", "c"]]}',
        '{"graph": {"nodes": {"a": {}, "b": {}, "c": {}}, "edges": [["a", "b"], ["b", "c"]]}}',
        '{"edges": [{"from": "a", "to": "b"}, {"from": "b", "to": "c"}]}',
        '[{"source": "a", "target": "b"}, {"source": "b", "target": "c"}]',
        '{"source": ["a", "b"], "target": ["b", "c"]}',
        '[["a", "b", 1], ["b", "c", 1]]',
        '{"elements": [{"data": {"id": "a"}}, {"data": {"source": "a", "target": "b"}},'
        '{"data": {"id": "b"}}, {"data": {"id": "c"}}, {"data": {"source": "c", "target": "b"}}]}',
        '[{"data": {"source": "a", "target": "b"}}, {"data": {"source": "b", "target": "c"}}]',
        '{"a": [["b", 1]], "b": [{"id": "c"}]}',
        '{"a": ["b"], "b": ["a ", "c"], "c": ["b"]}',
        '// a path\n{"a": ["b"], "b": ["c"]}',
        '```json\n{"a": ["b"], "b": ["c"]}\n```\n',
        '{"a": [], "b": ["a"], "b": ["c"]}',
        '{"a": {}, "b": {"a": 1}, "b": {"c": 1}}',
        '{"edges": [["a", "b"]], "edges": [["b", "c"]]}',
        '{\n "a": ["b"],  # the first\n "b": {"c"},\n "c": set(),\n}',
    ],
)
@pytest.mark.parametrize("name", ["stdin", "g.json", "g.csv", "g.col"])
def test_spellings_of_a_path(text, name):
    found = read(text, name)
    assert (found.format, edges(found), found.warnings) == ("json", PATH, ())


def test_a_number_and_its_string_are_one_name():
    assert shape('{"2": [1, 3.0], "1": ["2"], "3": [2], "4": []}') == (4, "1-2 2-3")
    assert shape(linked([7, "5", 9], [("7", 5)])) == (3, "7-5")


def test_ends_that_fit_both_ids_and_places():
    text = linked([1, 2, 3, 4], [(1, 2), (2, 3)])
    refused(text, "g", "(?s)2 readings.*json-by-id.*json-by-index")
    assert edges(chosen(text, "json-by-id")) == (4, "1-2 2-3")
    assert edges(chosen(text, "json-by-index")) == (4, "2-3 3-4")
    old_networkx = linked([2, 0, 1], [(0, 1), (1, 2)], directed=False, multigraph=False)
    refused(old_networkx, "g", "2 readings")
    assert shape(linked([1, 0, 2], [(0, 2), (1, 2)])) == (3, "1-2 0-2")


def test_weights_can_tell_two_readings_apart():
    text = b'{"nodes": [1, 0, 2], "links": [[0, 2, 1], [1, 2, 5]]}'
    with pytest.raises(InputError, match="2 readings"):
        read_stream(io.BytesIO(text), "g", lambda _: None, ReadOptions(min_weight=2))


def test_keys_and_values_that_share_no_name():
    text = '{"Ann": ["art", "law"], "Bob": ["law"]}'
    refused(text, "g.json", "(?s)--input-format groups.*--input-format json")
    assert edges(chosen(text, "json")) == (4, "Ann-art Ann-law law-Bob")
    assert edges(chosen(text, "groups")) == (2, "art-law")
    assert shape('{"a": [], "b": []}') == (2, "")


def test_columns_pick_the_ends():
    assert edges(chosen('[{"x": "a", "y": "b"}, {"x": "b", "y": "c"}]', None, "x,y")) == PATH
    assert edges(chosen('[[9, "a", "b"], [8, "b", "c"]]', "json", "2,3")) == PATH
    with pytest.raises(InputError, match="--columns x,z does not fit"):
        chosen('[{"x": "a", "y": "b"}]', None, "x,z")


@pytest.mark.parametrize(
    ("text", "form", "expected"),
    [
        ("[[0, 1, 1], [1, 0, 0], [1, 0, 0]]", "matrix", (3, "1-2 1-3")),
        ('[["source", "target"], ["a", "b"], ["b", "c"]]', "edge-list", PATH),
        ("[[2, 3], [1, 2], [2, 4],]", "edge-list", (4, "1-2 2-3 2-4")),
        ("[1, 2]\n[2, 3]", "edge-list", (3, "1-2 2-3")),
        ("{'a': ['b'], 'b': ['c']}", "adjacency-list", PATH),
        ("a b\nb c", "edge-list", PATH),
    ],
)
def test_other_rows_stay_with_their_readers(text, form, expected):
    found = read(text, "g.json")
    assert (found.format, edges(found)) == (form, expected)


def test_other_formats_can_be_chosen():
    assert edges(chosen('{\n"a": ["b"],\n"b": ["c"]\n}', "adjacency-list")) == PATH
    assert edges(chosen('[["a", "b"], ["b", "c"]]', "sets")) == PATH
    with pytest.raises(InputError, match=r"--input-format matrix.*edge-list"):
        chosen("[[0, 1, 1], [1, 0, 0], [1, 0, 0]]", "json")


def test_a_long_list_may_end_in_a_comma():
    found = read("[" + "".join(f"[{v}, {v + 1}],\n" for v in range(9000)) + "]")
    assert (found.format, found.graph.m) == ("json", 9000)


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ('{"1": [2, 3], "2": [1, 3], "3": [4]}', "--input-format groups"),
        ('{"n": 5, "edges": [[1, 2]]}', '"n" is 5, but the edges name 2'),
        (linked([1, 2, 3], [(0, 1), (1, 2)]), "no node has the id 0"),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", "row i may hold the neighbours"),
        ('{"a": {"b": 0}, "b": {}}', "--min-weight"),
    ],
)
def test_doubts(text, warning):
    assert warning in read(text).warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('{\n "nodes": [1, 2],\n "edges": [[1 2]]}', "line 3: not valid JSON at column 15"),
        ('{"nodes": [{"id": 1}', "not valid JSON.*cut short"),
        ('# a note\n{"a": [1 2], "b": 3}', "line 2: not valid JSON at column 10"),
        ("[[1, 2], [2, 3], [3", "not valid JSON.*cut short"),
        ("{'nodes': [1], 'edges': []}", "not valid JSON at column 2"),
        ('{\n "name": "x",\n "size": 3\n}', "JSON in no graph format"),
        ('{"a": {"b": false}, "b": {}}', "JSON in no graph format"),
        ('[{"student": "Ann", "course": "art"}]', "JSON in no graph format"),
        ("[1, 2, 3, 4]", "JSON in no graph format"),
        ("[]", "JSON in no graph format"),
        ("{}", "JSON in no graph format"),
        (CERTIFICATE, "fdcuts's own certificate"),
        ('{"schema": 1, "environment": {}, "runs": []}', "fdcuts's own output"),
        (linked("ab", ["aé"]), 'names "é", which no node has'),
        (linked([1, "1"], []), 'two JSON nodes have the id "1"'),
        ('{"nodes": [{"id": 1}, {}], "links": [[0, 1]]}', "others have none"),
        ('{"nodes": [{}, {}], "links": [[1, 2]]}', "index from 0"),
        ('{"nodes": [{"id": 1}]}', "has none"),
        ('{"nodes": [1, 2], "links": [[1, 2]], "edges": [[2, 1]]}', 'has "links" and "edges"'),
        ('{"nodes": [{"id": 1}], "hyperedges": [[1, 1]]}', 'has "hyperedges"'),
        ('{"nodes": [{"id": 1}], "adjacency": [[], []]}', "a list for each of the 1"),
        ('{"nodes": [{"id": 1}], "adjacency": [[1]]}', "must be an object"),
        ('{"elements": {"cells": []}}', 'no "nodes"'),
        ('{"elements": {"nodes": [1]}}', 'each with its "data"'),
        ('{"edges": [[1, 2, 3, 4]]}', "item 1 is .*sets"),
        ('[{"source": [1], "source": [2], "target": 3}]', '"source" is given twice'),
        ('{"a": ["b"], "a": {"c": 1}}', '"a" is given twice'),
        ('{"a": ["a", null]}', "name of a vertex.*null"),
        ('{"a": ["a", "\\ud800"]}', "name of a vertex"),
        ('{"a": [["b", "c"]]}', "expected a neighbour"),
        pytest.param('{"a": [' + "9" * 5000 + "]}", "too many digits", id="digits"),
        pytest.param('{"a": ' + "[" * 10**6, "nested too deeply", id="deep"),
        pytest.param('{"a": ' + "[" * 50 + "1" + "]" * 50 + "}", "too deeply", id="deep name"),
    ],
)
def test_refusals(text, message):
    refused(text, "g.json", message)


def test_the_size_is_checked_before_parsing(monkeypatch):
    monkeypatch.setattr(limits, "MAX_EDGES", 1)
    monkeypatch.setattr(limits, "MAX_VERTICES", 1)
    refused('{"a": [1, 2, 3, 4, 5 broken', "g", "over the limit of 4 values")


@pytest.mark.parametrize("writer", WRITERS)
def test_damage(writer):
    fuzz("json", json.dumps(WRITERS[writer](nx.path_graph(3)), indent=1))


def test_a_folder_gives_only_its_graphs(tmp_path):
    def names(**options):
        return [source.name for source in resolve([str(tmp_path)], ReadOptions(**options))]

    (tmp_path / "a.json").write_text(CERTIFICATE)
    (tmp_path / "b.json").write_text(linked("ab", ["ab"]))
    (tmp_path / "notes.json").write_text('{"best": 3}')
    (tmp_path / ".hidden.json").write_text(linked("ab", ["ab"]))
    assert names() == ["b.json", "notes.json"]
    (tmp_path / "a.col").write_text("p edge 2 1\ne 1 2\n")
    assert names() == names(min_weight=1) == ["a", "b.json"]
    (tmp_path / "b.json").write_text("[[1, 2], [2, 3]]")
    assert names(format="edge-list") == ["a"]
