import pytest
from format_checks import fuzz, read, refused, round_trip, shape


@pytest.mark.parametrize(
    "text",
    [
        *(f"c x\np {word} 4 2\n1 3\nc y\n\n2\t3 \n" for word in ("tw", "tdp", "cep", "ds", "edge")),
        "P TW 4 2\r1 3\r3 1\r2 3\r3 2",
        "p ocr 2 2 2\n1 3\n2 3\n",
        "p ocr 2 2 2 1\n1\n3\n2\n4\n1 3\n2 3\n",
        "c roads\np sp 4 4\na 1 3 1\na 3 1 1\na 2 3 1\na 3 2 1\n",
    ],
)
def test_dialects(text):
    assert shape(text) == (4, "1-3 2-3")
    assert (read(text).format, read(text).warnings) == ("pace", ())


def test_dimacs_stays_dimacs():
    assert read("p edge 2 1\nc 1 2\ne 1 2\n", "g.gr").format == "dimacs"


def test_cut_short():
    assert "cut short" in read("p tw 4 3\n1 2\n").warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("p hs 3 1\n1 2\n", "hitting-set"),
        ("p cnf 3 1\n1 2 0\n", "formula"),
        ("p tw 3 1\n1 2 3\n", "line 2: expected"),
        ("p tw 3 1\n" + "1 2\n" * 40_000 + "1 4\n", "line 40002: vertex 4"),
        ("p tw 99999999 1\n", "over the limit"),
    ],
    ids=lambda value: value[:20],
)
def test_errors(text, message):
    refused(text, "g.gr", message)


def test_round_trip():
    def write(source):
        lines = (f"{u + 1} {v + 1}\n" for u, v in source.edges)
        return f"p tw {len(source)} {source.size()}\n" + "".join(lines)

    round_trip("pace", write)


def test_fuzz():
    fuzz("pace", "c x\np ocr 2 2 2 1\n1\n3\n2\n4\n1 3\nc y\n2 3\n")
