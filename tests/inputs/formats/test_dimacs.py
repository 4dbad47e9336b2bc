import pytest
from format_checks import fuzz, fuzz_bytes, refused, shape

HEAD = b"c a path\np edge 4 2\n"
ROWS = b"\x00\x80\x40\x00"


def binary(excess, rows=ROWS):
    return b"%d\n" % (len(HEAD) + excess) + HEAD + rows


@pytest.mark.parametrize("excess", [0, 1, 2])
@pytest.mark.parametrize("tail", [b"", b"\n"])
def test_an_overstated_text_part_shifts_no_row(excess, tail):
    assert shape(binary(excess) + tail) == (4, "1-2 2-3")


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        (ROWS[:-1], "cut short"),
        (b"\x00\x80\x40\x80", "do not fit"),
        (b"\x00\x81\x40\x00", "do not fit"),
    ],
)
def test_two_faults_are_refused(rows, message):
    refused(binary(1, rows), "g.col.b", message)


def test_fuzz():
    fuzz("dimacs", "c x\np edge 4 9\nn 1 2\n" + "e 1 2\ne 3 4\n" * 5)
    fuzz_bytes(binary(1))
