"""--min-weight keeps the heavy edges and every vertex."""

import io

import pytest
from format_checks import edges, read

from fdcuts_cli.inputs.read import ReadOptions, read_stream
from fdcuts_cli.support.errors import InputError


def heavy(text, name="g.txt", form=None):
    options = ReadOptions.of(form, min_weight=2)
    return read_stream(io.BytesIO(text.encode()), name, lambda _: None, options)


def rows(row, top=""):
    return top + "".join(row.format(*edge) + "\n" for edge in ("125", "232", "341"))


@pytest.mark.parametrize(
    ("form", "text"),
    [
        ("edge-list", rows("{} {} {}")),
        (None, rows("{};{};{},5", "from;to;km\n")),
        (None, rows("{} {} {{'weight': {}, 'age': 1}}")),
        (None, rows("{} -- {} [weight={}]")),
        (None, rows("{2},{0},{1},9", "Weight,source,target,age\n")),
        (None, rows("7{0},{0},{1},hard,2026,{2}", "id,from,to,kind,year,pupils\n")),
        ("counted", rows("{} {} {}", "4 3\n") + "0 0\n"),
        ("counted", rows("{0} {1} {2}\n{1} {0} {2}", "4 3\n")),
        (None, rows("{} {} {} 1700000000", "% sym positive\n")),
        (None, "4 3 1\n2 5\n1 5 3 2\n2 2 4 1\n3 1\n"),
        (None, "0 5 0 0\n5 0 2 0\n0 2 0 1\n0 0 1 0\n"),
        (None, ",1,2,3,4\n1,0,5,0,0\n2,5,0,2,0\n3,0,2,0,1\n4,0,0,1,0\n"),
    ],
)
def test_light_edges_go(form, text):
    found = heavy(text, form=form)
    assert (edges(found), found.warnings) == ((4, "1-2 2-3"), ())


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (rows("{},{},{},9", "from,to,km,cost\n"), "columns 'km' and 'cost' could each be it"),
        (rows("{} {} {} 0.5"), "columns 3 and 4 could each be it"),
        (rows("{} {}"), "its edges have none"),
        ("from,to,weight\na,b,3\nb,c,\n", "1 have none"),
        ('from,to,weight\na,b,"1,200"\n', "line 2: .* may be 1200 or 1.200"),
    ],
)
def test_weights_are_never_guessed(text, message):
    with pytest.raises(InputError, match=message):
        heavy(text, "g.edges")


@pytest.mark.parametrize("text", ["from,to,n\na,b,0\nb,c,2\n", "3 2 1\n2 0\n1 0 3 2\n2 2\n"])
def test_edges_of_no_weight_stay_without_the_flag(text):
    found = read(text)
    assert (found.graph.m, "--min-weight" in found.warnings[0]) == (2, True)
