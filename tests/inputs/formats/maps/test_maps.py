import networkx as nx
import pytest
from format_checks import edges, fuzz, read, refused, shape

GEODA = "0 4 wards CODE\n"
GAL = "10 1\n20\n20 2\n10 30\n40 0\n\n30 1\n20\n"
GWT = "10 20 1\n20 10 1\n20 30 1\n30 20 1\n"


def gal(source, header, island):
    lists = (" ".join(map(str, source[v])) + "\n" if source[v] else island for v in source)
    records = (f"{v} {source.degree(v)}\n{others}" for v, others in zip(source, lists, strict=True))
    return header.format(len(source)) + "".join(records)


@pytest.mark.parametrize("island", ["\n", ""])
@pytest.mark.parametrize("header", ["{}\n", "0 {} wards CODE\n", '0 {} "my wards" CODE\n'])
@pytest.mark.parametrize("name", ["stdin", "g.txt", "g.gal"])
def test_random_maps(name, header, island):
    for seed, n in enumerate([5, 9, 30, 5000]):
        source = nx.gnm_random_graph(n, n + n // 4, seed=seed)
        found = read(gal(source, header, island), name)
        assert (found.format, found.graph.n, found.warnings) == ("gal", n, ())
        assert found.graph.edges.tolist() == sorted(map(sorted, source.edges))


@pytest.mark.parametrize("end", ["\n", "\r\n", "\r"])
def test_line_ends(end):
    assert shape((GEODA + GAL).replace("\n", end)) == (4, "10-20 20-30")
    assert shape((GEODA + GWT).replace("\n", end)) == (4, "10-20 20-30")


@pytest.mark.parametrize(
    ("text", "form"),
    [("4\n1 0\n2 0\n3 0\n", "counted"), ("5\n1 2\n2 3\n3 2\n4 5\n", "counted")],
)
def test_counted_edges_are_no_map(text, form):
    assert read(text).format == form


@pytest.mark.parametrize(
    ("text", "labels", "pairs"),
    [
        (GEODA + GWT, [10, 20, 30, "island 1"], "10-20 20-30"),
        (GEODA + "1 4 1\n4 1 1\n", [1, 2, 3, 4], "1-4"),
        ("4\n0 2 1\n2 0 1\n", [0, 1, 2, 3], "0-2"),
        ("4\n0 4 1\n4 0 1\n", [0, 4, "island 1", "island 2"], "0-4"),
        ("3\n1 2 1\n2 1 1\n", [1, 2, "island 1"], "1-2"),
        ('3\n"island 1" b 1\nb "island 1" 1\n', ["island 1", "b", "island 2"], "island 1-b"),
    ],
)
def test_islands_that_no_line_names(text, labels, pairs):
    found = read(text, "g.gwt")
    assert (list(found.graph.labels), edges(found)[1], found.warnings) == (labels, pairs, ())


@pytest.mark.parametrize(
    ("text", "name", "warning"),
    [
        ("2\na 1\nb\nb 0\n", "stdin", "'a' lists 'b', which does not list it"),
        (GEODA + GWT + "10 30 1\n", "stdin", "'10' lists '30', which does not list it"),
        ("5\n" + GAL, "g.gal", "says 5 areas, but 4 are listed; the file looks cut short"),
        ("2\n" + GWT, "g.gwt", "says 2 areas, but 3 are listed"),
    ],
)
def test_doubts(text, name, warning):
    assert warning in read(text, name).warnings[0]


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        (GAL, "g.gal", "line 1: expected the header"),
        ("0 1 1\n1 0 1\n", "g.gwt", "line 1: expected the header"),
        (GEODA, "g.gal", "no rows"),
        ("0\n", "g.gal", "no rows"),
        (GEODA, "g.gwt", "no rows"),
        ("9999999999\n" + GWT, "g.gwt", "over the limit"),
        ("2\na 2\nb\nb 1\na\n", "g.gal", "line 2: area 'a' has 2 .* line 3 lists 1"),
        ("2\na 1\nb\nb 1\n", "g.gal", "line 4: .*cut short"),
        ("2\na 1\nc\nb 0\n", "g.gal", "'a' lists 'c', which is no area"),
        ("2\na 0\na 0\n", "g.gal", "line 3: area 'a' is listed twice"),
        ("2\n7 0\n07 0\n", "g.gal", "differ only in spelling"),
        ("2\na b\n", "g.gal", "line 2: expected an area's id and count"),
        (GEODA + "1 2\n", "g.gwt", "line 2: expected two ids and a weight"),
    ],
)
def test_refusals(text, name, message):
    refused(text, name, message)


def test_damage():
    fuzz("gal", GEODA + GAL)
    fuzz("gwt", GEODA + GWT)
