import networkx as nx
import pytest
import scipy.io
from format_checks import fuzz, read, refused, round_trip, shape, written

BANNER = "%%MatrixMarket matrix coordinate pattern symmetric\n"
REAL = "%%MatrixMarket matrix coordinate real general\n"
ARRAY = "%%MatrixMarket matrix array real general\n"
PAIRS, WEIGHTED = "2 1\n3 2\n4 2\n", "2 1 7\n3 2 1.5D0\n4 2 -2\n"
EDGES = "1-2 2-3 2-4"


@pytest.mark.parametrize("entries", [PAIRS, WEIGHTED, PAIRS.replace(" ", ","), "2 1\r3 2 4\r4 2"])
@pytest.mark.parametrize("size", ["5 5 3", "% 5 5 3", "%5\t5 3", "% 3 5 5", "5 x 5, 3", "5 5"])
@pytest.mark.parametrize(
    "banner",
    [
        *(BANNER, BANNER[1:], BANNER[2:], BANNER.lower(), REAL, "", "% by a tool\n" + BANNER),
        "%% Matrix Market matrix coordinate weighted undirected\n% 2019\n",
        "MatrixMarkt matrix cordinate patern symetric\n",
    ],
)
def test_damaged_headers(banner, size, entries):
    text = f"{banner}{size}\n{entries}"
    assert shape(text, "g.mtx") == (5, EDGES)
    assert all("weight" in warning for warning in read(text, "g.mtx").warnings)


@pytest.mark.parametrize(
    "entries", [PAIRS, WEIGHTED, "1 1 4\n" + WEIGHTED, "1 1 4\n4 4 1\n" + WEIGHTED]
)
def test_missing_size_line(entries):
    assert shape(REAL + entries) == (4, EDGES)
    assert "no size line" in read(REAL + entries).warnings[0]


def test_a_commented_size_settles_the_first_line():
    assert shape(REAL + "% 4 4 3\n4 3 2\n2 1 1\n3 2 1\n") == (4, "1-2 2-3 3-4")


@pytest.mark.parametrize("size", ["5 5 9\n", "% 5 5 9\n"])
def test_cut_short(size):
    assert "cut short" in read(BANNER + size + PAIRS).warnings[0]


def test_zeros_are_no_edges():
    assert shape(REAL + "3 3 2\n2 1 0\n3 1 1\n") == (3, "1-3")
    assert "entries of 0" in read(BANNER + "3 3 2\n2 1 0\n3 1 1\n").warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (REAL + "4 3 3\n" + WEIGHTED, "4 × 3 matrix.*or the first.*--input-format edge-list"),
        (REAL + "4 3 9\n" + WEIGHTED, "4 × 3 matrix"),
        (BANNER + "5 3\n" + PAIRS, "--input-format counted or --input-format edge-list"),
        (BANNER + "4 3 3\n" + PAIRS, "square"),
        (BANNER + "% 4 3 3\n" + PAIRS, "square"),
        (BANNER + "3 3 3\n" + PAIRS, "line 5: vertex 4 is out"),
        (BANNER + "% 3 3 3\n" + PAIRS, "line 5: vertex 4 is out"),
        (REAL + "3 3 3\n" + WEIGHTED, "line 5: vertex 4 is out"),
        (BANNER + "3 3 1\n0 1\n", "0-based"),
        (BANNER + "3 3 1\n1.5 2\n", "line 3: expected"),
        (BANNER + "3 3 2\n1 2\n3", "line 4: expected"),
        (BANNER + "9999999999 9999999999 1\n1 2\n", "over the limit"),
        (BANNER, "no entries"),
        (BANNER + "% bip unweighted\n% 3 4 4\n" + PAIRS, "--input-format konect"),
        (ARRAY + "2 2\n0\n1\n1\n", "cut short"),
        (ARRAY + "1 1\n0\n1\n", "no more"),
    ],
)
def test_errors(text, message):
    refused(text, "g.mtx", message)


@pytest.mark.parametrize("matrix", [nx.to_scipy_sparse_array, nx.to_numpy_array])
@pytest.mark.parametrize("symmetry", ["general", "symmetric", "skew-symmetric"])
def test_round_trip(matrix, symmetry):
    def write(source, stream):
        scipy.io.mmwrite(stream, matrix(source), symmetry=symmetry)

    round_trip("mtx", lambda source: written(write, source))


@pytest.mark.parametrize("text", [REAL + "% c\n5 5 3\n" + WEIGHTED, ARRAY + "2 2\n0\n1\n1\n0\n"])
def test_fuzz(text):
    fuzz("mtx", text)
