"""A file is read rightly, or refused with flags that read it rightly. It is never guessed at."""

import random
import re
from contextlib import suppress

import networkx as nx
import pytest
from format_checks import fuzz, fuzz_bytes, offered, read, read_with, shape

from fdcuts_cli.support.errors import InputError

TREE = "6 5\n1 2\n2 3\n3 4\n4 5\n4 6\n"


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        (TREE, ["counted", "edge-list"]),
        ("A tree\n" + TREE, ["counted", "edge-list"]),
        ("3 2\n0 1\n1 2\n", ["counted", "edge-list"]),
        ("4 6\n1 2\n2 3\n3 4\n", ["counted", "edge-list"]),
        ("4 4\n2 4\n1 3\n2 4\n1 3\n", ["counted", "metis", "edge-list"]),
        ("home,away\nAnn,Bob\nBob,Cy\n", ["--columns home,away", "edge-list"]),
        (
            "Games\nhome team,away team\nAnn,Bob\nBob,Cy\n",
            ["--columns 'home team,away team'", "edge-list"],
        ),
        ("Graph 1\n1 2\n2 3\n", ["--columns Graph,1", "edge-list"]),
        ("id,one,other\n1,5,6\n2,6,7\n", ["--columns one,other", "--columns id,one"]),
        (
            "year,home,away\n2001,A,B\n2001,B,C\n",
            ["sets", "--columns home,away", "--columns year,home"],
        ),
        ("0,5,6\n1,6,7\n2,7,5\n", ["adjacency-list", "sets", "--columns 2,3", "--columns 1,2"]),
        ('"from" "to"\n"1" 5 6\n"2" 6 7\n', ["--columns 2,3", "--columns 1,2"]),
        ("1 2 3\n3 4 5\n5 6 1\n3 6 2\n", ["sets", "edge-list"]),
        ("a b c\nc d\n", ["adjacency-list", "sets", "edge-list"]),
        ("s1: a b c\ns2: c d\n", ["adjacency-list", "sets"]),
        ("0 7 2\n7 0 0\n2 0 0\n", ["matrix", "edge-list"]),
        ("1 -> 2 -> 3\n2 -> 4\n", ["adjacency-list", "edge-list"]),
    ],
)
def test_two_readings(text, flags):
    assert offered(text, "g.txt") == flags


def test_an_ending_settles_it():
    ring = "4 4\n2 4\n1 3\n2 4\n1 3\n"
    assert shape(ring, "g.graph") == (4, "1-2 1-4 2-3 3-4")
    assert shape("a b c\nc d\n", "g.adjlist") == (4, "a-b a-c c-d")
    assert shape("a b c\nc d\n", "g.stu") == (4, "a-b a-c b-c c-d")
    assert shape("home away\nAnn Bob\nBob Cy\n", "g.edgelist")[0] == 5
    found = read(TREE, "g.edges")
    assert found.graph.m == 6
    assert "--input-format counted" in found.warnings[0]


def test_columns_by_number_do_not_explain_a_line_of_counts():
    with pytest.raises(InputError, match="--input-format counted"):
        read_with(TREE, "g.txt", "--columns 1,2")


def test_a_declined_header_is_warned_of():
    found = read_with("exam1,exam2\nA,B\n", "g.csv", "--input-format edge-list")
    assert "if it is a header" in found.warnings[0]


def test_a_series_of_names_is_no_header():
    assert shape("v1 v2\nv3 v4\nv4 v5\n")[0] == shape("a,b\nc,d\nd,e\n")[0] == 5


def test_a_name_that_recurs_only_far_below_is_no_header():
    text = "Ann Bob\n" + "".join(f"v{i} v{i + 1}\n" for i in range(3000)) + "Bob v1\n"
    assert read(text).graph.m == 3002


def lines(rows, mark=" "):
    return "".join(mark.join(map(str, row)) + "\n" for row in rows)


def writings(graph):
    """(format or columns, ending, text, base of the numbers) for a graph on 0..n-1."""
    n, m, pairs = len(graph), graph.size(), list(graph.edges)
    ones = [(u + 1, v + 1) for u, v in pairs]
    matrix = nx.to_numpy_array(graph, dtype=int).tolist()
    cliques = list(nx.find_cliques(graph))
    yield "counted", "", lines([(n, m), *ones]), 1
    yield "metis", "graph", lines([(n, m), *([u + 1 for u in graph[v]] for v in graph)]), 1
    weighted = ([7, *(x for u in graph[v] for x in (u + 1, 3))] for v in graph)
    yield "metis", "graph", lines([(n, m, 11), *weighted]), 1
    yield "konect", "konect", lines([("% sym",), ("%", m, n, n), *ones]), 1
    yield "adjacency-list", "adjlist", "\n".join(nx.generate_adjlist(graph)), 0
    yield "adjacency-list", "", lines((f"{v}:", *graph[v]) for v in graph), 0
    yield "adjacency-list", "", lines(((v, *graph[v]) for v in graph), ","), 0
    yield "matrix", "", lines(matrix, ","), 1
    yield "matrix", "", lines([("", *graph), *((v, *matrix[v]) for v in graph)], ","), 0
    yield "sets", "stu", lines(cliques), 0
    yield "sif", "sif", lines((v, "pp", *graph[v]) if graph[v] else (v,) for v in graph), 0
    if not any(nx.isolates(graph)) and 0 not in dict(graph.degree).values():
        yield "counted", "", lines([(n, m), *pairs]), 0
        yield "edge-list", "edges", lines(pairs), 0
        yield "edge-list", "edges", lines((u, "--", v) for u, v in pairs), 0
        yield (
            "edge-list",
            "edges",
            lines([("", "a", "b"), *((i, *e) for i, e in enumerate(pairs))], ","),
            0,
        )


def is_same(found, graph, base):
    labels = found.graph.labels
    pairs = {frozenset((labels[u] - base, labels[v] - base)) for u, v in found.graph.edges.tolist()}
    return found.graph.n == len(graph) and pairs == set(map(frozenset, graph.edges))


@pytest.mark.parametrize("seed", range(40))
def test_random_graphs_come_back_from_every_plain_format(seed):
    rng = random.Random(seed)
    graph = nx.gnp_random_graph(rng.randint(4, 24), rng.choice([0.2, 0.5, 0.8]), seed=seed)
    graph.add_edges_from([(0, 1), (1, 2), (1, 3)])
    for form, ending, text, base in writings(graph):
        assert is_same(read_with(text, "g", f"--input-format {form}"), graph, base), text
        if ending:
            assert is_same(read(text, f"g.{ending}"), graph, base), text
        if form != "sif":
            try:
                assert is_same(read(text, "g.txt"), graph, base), text
            except InputError as refusal:
                assert re.search(f"--input-format .*{form}", str(refusal)), text


@pytest.mark.parametrize("seed", range(40))
def test_plain_edge_lists_need_no_flag(seed):
    rng = random.Random(seed)
    graph = nx.connected_watts_strogatz_graph(rng.randint(8, 60), 4, 0.5, seed=seed)
    pairs = rng.sample(list(graph.edges), graph.size())
    assert is_same(read(lines(pairs), "g.txt"), graph, 0)
    assert is_same(read(lines((*pair, rng.random()) for pair in pairs), "g.txt"), graph, 0)


def test_damaged_files_give_a_graph_or_an_input_error():
    for form, _, text, _ in writings(nx.petersen_graph()):
        fuzz(form, text, 60)
        fuzz_bytes(text.encode(), 60)
    fuzz_bytes(b'Title\nid,from,to\n1,"(0, 1)",Ann\n2,Ann,"B ""b"""\n', 300)


def test_any_soup_of_marks_gives_a_graph_or_an_input_error():
    rng, graphs = random.Random(0), 0
    parts = [
        *'0011223ab  ,,;\t\n\n\n\n:"()[]{}#%|-',
        "--",
        "->",
        "source",
        "target",
        "id",
        "\xa0",
        "\u200b",
    ]
    for _ in range(1500):
        text = "".join(rng.choices(parts, k=rng.randint(1, 30)))
        flags = rng.choice(
            [
                "",
                "",
                "--columns 2,3",
                "--columns a,b",
                *(
                    f"--input-format {f}"
                    for f in (
                        "counted",
                        "metis",
                        "konect",
                        "matrix",
                        "sets",
                        "sif",
                        "adjacency-list",
                        "edge-list",
                    )
                ),
            ]
        )
        with suppress(InputError):
            graphs += read_with(text, "g", flags).graph.n > 0
    assert graphs > 100
