"""Each refusal and warning names its cause, and each limit stops a file before it is built."""

import io
import zipfile
from itertools import combinations

import networkx as nx
import pytest
from format_checks import chosen, numbered, read, refused, written

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.read import ReadOptions, read_file
from fdcuts_cli.inputs.tables import lines
from fdcuts_cli.support.errors import InputError

BANNER = "%%MatrixMarket matrix "
K9 = nx.complete_graph(9)


def k9(row):
    return "".join(row.format(*pair) + "\n" for pair in combinations(range(1, 10), 2))


def each(row):
    return "".join(row.format(v) + "\n" for v in range(1, 22))


@pytest.fixture
def tight(monkeypatch):
    monkeypatch.setattr(limits, "MAX_VERTICES", 20)
    monkeypatch.setattr(limits, "MAX_EDGES", 10)


TOO_LARGE = [
    ("dimacs", "p edge 21 0\n"),
    ("dimacs", "p edge 9 1\n" + k9("e {} {}")),
    ("pace", "p tw 21 0\n"),
    ("pace", "p tw 9 1\n" + k9("{} {}")),
    ("mtx", BANNER + "coordinate\n21 21 0\n"),
    ("dot", "graph {" + each("{}") + "}"),
    ("gml", "graph [" + each("node [ id {} ]") + "]"),
    ("graphml", "<graphml><graph>" + each('<node id="{}"/>') + "</graph></graphml>"),
    ("graph6", written(nx.write_graph6, K9).decode()),
    ("sparse6", written(nx.write_sparse6, K9).decode()),
    ("pajek", "*Vertices 21\n"),
    ("pajek", "*Vertices 9\n*Edges\n" + k9("{} {}")),
    ("adjacency-list", each("{}")),
    ("edge-list", k9("{} {}") * 120),
    ("konect", k9("{} {}") * 120),
    ("konect", "% 1 21 21\n1 2\n"),
    ("matrix", ("0" * 21 + "\n") * 21),
    ("matrix", ("1" * 9 + "\n") * 9),
    ("metis", "21 0\n"),
    ("metis", "9 1\n" + "1 2 3 4 5 6 7 8 9\n" * 9),
]


@pytest.mark.parametrize(("form", "text"), TOO_LARGE, ids=[form for form, _ in TOO_LARGE])
def test_a_reader_stops_at_a_limit_before_it_builds_the_graph(tight, monkeypatch, form, text):
    monkeypatch.setattr(Context, "graph", None)
    with pytest.raises(InputError, match="over the limit"):
        chosen(text, form)


def test_binary_edges_are_counted_before_they_are_listed(tight, monkeypatch):
    monkeypatch.setattr(Context, "graph", None)
    rows = bytes(256 - (256 >> v) for v in range(8))
    refused(b"12\np edge 8 11\n" + rows, "g.col.b", "28 edges is over the limit")


def test_counted_vertices_are_limited(tight):
    with pytest.raises(InputError, match="21 vertices is over the limit"):
        chosen("21 1\n1 2\n", "counted")


def test_the_limit_is_on_distinct_edges(tight):
    pairs = list(combinations(range(6), 2))
    assert Context("g").graph(6, pairs[:10] * 2).m == 10
    for n, listed in (6, pairs[:11]), (21, pairs[:1]):
        with pytest.raises(InputError, match="over the limit"):
            Context("g").graph(n, listed)


def test_a_long_line_is_not_cut_into_cells(monkeypatch):
    monkeypatch.setattr(lines, "_LONGEST_LINE", 100)
    refused("a b " * 30, "g.edges", "a line is over the limit")


def test_a_large_file_is_not_opened(tmp_path, monkeypatch):
    (path := tmp_path / "g.edges").write_text("1 2\n" * 9)
    monkeypatch.setattr(limits, "MAX_BYTES", 10)
    with pytest.raises(InputError, match=r"over the limit of 0 MiB$"):
        read_file(path, print)


@pytest.mark.parametrize(
    ("form", "text", "message"),
    [
        ("dimacs", "hello\np edge 1 0\n", "line 1: expected the header"),
        ("dimacs", "p cnf 3 0\n", "line 1: expected 'p edge"),
        ("gml", 'Creator "x"\n', "no 'graph \\['"),
        ("graph6", ">>graph6<<\n", "there are 0 graphs"),
        ("mtx", BANNER + "array\nsome\n", "line 2: expected the size"),
        ("mtx", BANNER + "array\n2 3\n1\n0\n0\n1\n1\n1\n", "2 × 3"),
        ("pace", "c only\n", "ends with no 'p "),
        ("pace", "p ocr 1 1 1 1\n1\n1 2\n", "line 3: expected one vertex of the order"),
        ("pajek", "1 2\n*Vertices 2\n", "line 1: expected '\\*Vertices"),
        ("pajek", "*Vertices many\n", "line 1: expected '\\*Vertices"),
        ("pajek", "*Vertices 2\nAnn\n", "line 2: expected a vertex's number"),
        ("pajek", "*Vertices 1\n*Matrix\nx\n", "line 3: expected a number"),
        ("pajek", "*Network empty\n", "ends with no '\\*Vertices"),
        ("adjacency-list", "vertex,neighbours\n", "header and no rows"),
        ("counted", "3 2\n1 2\n3\n", "line 3: expected the two ends"),
        ("edge-list", "a -- b -- c\nc -- d\ne\n", "line 3: expected names with arrows"),
        ("sets", "s1: a b\ns2: b c\nd e\n", "line 3: expected a name, a colon"),
        ("sets", "s1:\ns2:\n", "every set is empty"),
        ("sif", "source\tinteraction\ttarget\n", "header and no rows"),
    ],
)
def test_refusals(form, text, message):
    with pytest.raises(InputError, match=message):
        chosen(text, form)


def test_a_cell_that_is_too_long_for_a_table():
    long = f'a,"{"b" * 200_000}"\n'
    refused(long, "g.csv", "the first lines are no table")
    refused("a,b\n" * 1000 + long, "g.csv", "line 1001: field larger")


@pytest.mark.parametrize(
    ("form", "text", "warning"),
    [
        ("counted", "2\n1 2\n2 7\n", "read as the number of edges"),
        ("edge-list", numbered("{} {}", "Spring term\nexam other\n"), "is read as a title"),
        ("metis", "3 2\n2\n3\n\n", "listed at one end only"),
    ],
)
def test_warnings(form, text, warning):
    assert warning in chosen(text, form).warnings[0]


def test_headers_do_not_pick_columns_that_they_may_not_stand_over():
    with pytest.raises(InputError, match="one column more than the header"):
        chosen('"a" "b"\n"1" 5 6\n"2" 6 7\n', columns="a,b")


def test_the_only_reading_that_works_is_named_and_not_taken():
    refused("a -> b c\nb -> c\nb ->\n", "g", "line 3: .*--input-format adjacency-list")


@pytest.mark.parametrize(
    ("form", "columns", "message"),
    [("excel", None, "choose from"), (None, "a,b,c", "two headers"), (None, 7, "two headers")],
)
def test_options_are_checked(form, columns, message):
    with pytest.raises(InputError, match=message):
        ReadOptions.of(form, columns)


def test_text_that_breaks_its_own_encoding():
    refused("1 2\n".encode("utf-16")[:-1], "g.txt", "not valid utf-16")


def test_a_zip_member_that_is_unpacked_raw_is_checked():
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr("g.edges", "1 2\n")
        checksum = archive.getinfo("g.edges").CRC.to_bytes(4, "little")
    assert read(packed.getvalue()).graph.m == 1
    refused(packed.getvalue().replace(checksum, bytes(4)), "g.zip", "wrong checksum")
