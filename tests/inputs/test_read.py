import bz2
import gzip
import io
import lzma

import networkx as nx
import pytest
import scipy.io
from oracles import as_networkx, random_graph

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.generators import queen
from fdcuts_cli.inputs import catalog
from fdcuts_cli.inputs.formats.dimacs import to_dimacs
from fdcuts_cli.inputs.read import read_stream
from fdcuts_cli.inputs.sources import load_public
from fdcuts_cli.support.errors import InputError

TEXT = "c a path and an isolated vertex\np edge 4 2\ne 1 2\ne 2 3\n"


def read(data, name="g.col"):
    notices = []
    stream = io.BytesIO(data.encode() if isinstance(data, str) else data)
    return read_stream(stream, name, notices.append).graph, notices


def binary(graph):
    head = f"c binary\np edge {graph.n} {graph.m}\n"
    rows = [bytearray(v // 8 + 1) for v in range(graph.n)]
    for u, v in graph.edges.tolist():
        rows[v][u // 8] |= 128 >> u % 8
    return f"{len(head)}\n{head}".encode() + b"".join(rows)


@pytest.mark.parametrize("name", ["g.col", "stdin"])
@pytest.mark.parametrize(
    "data",
    [
        *(TEXT.replace("edge", word) for word in ("edge", "edges", "col", "band")),
        *(TEXT.replace("\n", end) for end in ("\r\n", "\r", "\n\n", " \n", "\nc x\n", "\r\r\n")),
        *(
            TEXT.encode(code)
            for code in ("utf-8-sig", "utf-16", "utf-16-be", "utf-16-le", "utf-32")
        ),
        *(module.compress(TEXT.encode()) for module in (bz2, lzma)),
        gzip.compress(TEXT.encode(), mtime=0),
        TEXT.upper(),
        TEXT.rstrip(),
        TEXT.replace(" ", "\t"),
        TEXT.replace("e 1 2", "e 1\r 2"),
        TEXT.replace("2\ne 2", "2\re 2"),
        TEXT.replace("path", "caf\xe9 \x85 e 1 4").encode("latin-1"),
        TEXT.replace("4 2", "4 4") + "e 2 1\ne 3 2\n",
        TEXT + "e 2 1\n",
    ],
)
def test_dialects(data, name):
    graph, notices = read(data, name)
    assert (graph.n, graph.edges.tolist(), notices) == (4, [[0, 1], [1, 2]], [])


@pytest.mark.parametrize("seed", range(5))
def test_every_format_gives_the_same_graph(seed):
    graph = random_graph(seed, 17, 30, 0.6)
    source = as_networkx(graph)
    matrix = io.BytesIO()
    scipy.io.mmwrite(matrix, nx.to_scipy_sparse_array(source))
    files = {
        "g.col.b": binary(graph),
        "g.mtx": matrix.getvalue(),
        "g.graphml": "\n".join(nx.generate_graphml(source)),
        "g.g6": nx.to_graph6_bytes(source, header=False),
        "g.edges": "\n".join(nx.generate_edgelist(source)),
        "g.csv": "source,target\n" + "".join(f"{u},{v}\n" for u, v in source.edges),
    }
    for name, data in files.items():
        assert read(data, name)[0].checksum == graph.checksum, name
        assert read(data, "stdin")[0].checksum == graph.checksum, name


@pytest.mark.parametrize(
    "data",
    [
        'From;To\r\n"New York";Köln\r\n;\r\nKöln;Oslo\r\n',
        "New York\tKöln\t0.5\nKöln\tOslo\t2\n",
        "# cities\nid,target,source\n1,Köln,New York\n2,Oslo,Köln\n",
    ],
)
def test_edge_lists_keep_names(data):
    graph, _ = read(data, "g.csv")
    assert (graph.labels, graph.edges.tolist()) == (("New York", "Köln", "Oslo"), [[0, 1], [1, 2]])


def test_numbers_in_edge_lists():
    graph, notices = read("1E+00,2.0\n02,３\n3,1\n", "g.csv")
    assert (graph.labels, graph.m, notices) == ((1, 2, 3), 3, [])
    assert "'n/a' is read as a vertex name" in read("1,2\nn/a,3\n", "g.csv")[1][0]


def test_one_warning_for_each_kind_dropped():
    graph, notices = read("p edge 3 1\ne 1 1\ne 2 2\ne 1 2 7\nn 1 5\nf 1 2 3\nf 2 1\n")
    assert graph.m == 1
    assert len(notices) == 3
    for kind in ("2 self-loops", "2 weights", "2 precolourings"):
        assert sum(f"dropped {kind}" in notice for notice in notices) == 1


@pytest.mark.parametrize(("count", "short"), [(7, True), (1, False)])
def test_odd_header_count(count, short):
    (notice,) = read(TEXT.replace("4 2", f"4 {count}"))[1]
    assert f"says {count} edges" in notice
    assert ("cut short" in notice) == short


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("g.col", "", "g.col is empty"),
        ("g.col", "c only\n", "line 1: .*no 'p edge"),
        ("g.col", "c x\ne 1 2\n", "g.col, line 2: .*header"),
        ("stdin", "e 1 2\ne 2 3\n", "line 1: .*header"),
        ("g.col", TEXT + "e 1 5\n", "line 5: vertex 5 is out of the range 1..4"),
        ("g.col", TEXT + "e 0 1\n", "line 5: .*0-based"),
        ("g.col", TEXT + "e 1\n", "line 5: expected"),
        ("g.col", TEXT + "e 1 2.5\n", "line 5: expected"),
        ("g.col", TEXT + "x 1 2\n", "line 5: expected"),
        ("g.col", TEXT + TEXT, "line 6: a second"),
        ("g.col", "p cnf 3 2\n", "line 1: expected"),
        ("g.col", "p edge 99999999999 1\n", "vertices is over the limit"),
        ("g.col", "p edge 10 99999999999\n", "edges is over the limit"),
        ("g.col.xz", lzma.compress(TEXT.encode())[:-20], "cut-short"),
        ("g.col.b", binary(queen(4, 4))[:-3], "cut short"),
        ("g.png", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary file"),
        ("g.csv", "1,2\n3\n", "line 2"),
        ("g.csv", "1,2\n#REF!,3\n", "line 2: .* spreadsheet error #REF!"),
        ("g.csv", "0,1,1,0\n1,0,0,1\n", "line 1"),
        ("g.txt", "3 4\n1 2\n2 3\n1 3\n2 1\n", "line 1 holds the counts"),
        ("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 3 0\n", "square"),
        ("g.mtx", "%%MatrixMarket matrix array real general\n90000 90000\n", "over the limit"),
        ("g.graphml", "<graphml><graph>", "not valid GraphML"),
        ("g.g6", "Bw\nBw\n", "2 graphs"),
        ("g.g6", "~~~~~~~~\n", "not valid graph6"),
    ],
)
def test_errors_name_the_cause(name, data, message):
    with pytest.raises(InputError, match=message):
        read(data, name)


def test_line_numbers_hold_after_the_fast_path():
    text = to_dimacs(queen(20, 20), "large enough for several runs")
    assert read(text)[0].checksum == queen(20, 20).checksum
    with pytest.raises(InputError, match=f"line {text.count(chr(10)) + 1}: vertex 401"):
        read(text + "e 1 401\n")


def test_unpacked_size_is_limited(monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    with pytest.raises(InputError, match="limit of 1 MiB"):
        read(gzip.compress(b"c\n" * 2**20))


def test_every_public_file_matches_the_catalogue(public):
    assert len(catalog.entries()) == 131
    for entry in catalog.entries().values():
        graph = load_public(entry.name, lambda _: None)
        assert (graph.n, graph.m) == (entry.n, entry.m)
