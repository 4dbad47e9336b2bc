"""One search finds the titles and the header for every kind of table."""

import pytest

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.rows import Rows
from fdcuts_cli.inputs.tables.titles_and_header import Headings, Top, find_tops

BODY = "Ann,Art\nAnn,Law\nBob,Art\n"


def tops(text, known):
    return find_tops(Rows(text, Context("g")), known)


@pytest.mark.parametrize(
    ("header", "known"),
    [("source,target", Headings.ENDS), ("student,course", Headings.GROUPS), ("a,Slot", ["slot"])],
)
def test_known_headings_below_a_title(header, known):
    assert tops(f"Spring\n{header}\n{BODY}", known) == [Top(2, header.split(","), known=True)]


def test_an_unknown_row_that_stands_out():
    text, headed, bare = f"foo,bar\n{BODY}", Top(1, ["foo", "bar"]), Top(0, [])
    assert tops(text, Headings.ENDS) == [headed, bare]
    assert tops(text, Headings.GROUPS) == [headed]
    assert tops(text, ["slot"]) == [bare]


def test_u_and_v_among_other_letters_may_be_an_edge():
    assert Top(0, []) in tops("a,b\nu,v\nc,d\nd,e\n", Headings.ENDS)


def test_a_lettered_header_over_edges_is_still_offered():
    assert len(tops("Team A,Team B\nTeam C,Team D\nTeam D,Team E\n", Headings.ENDS)) == 2
