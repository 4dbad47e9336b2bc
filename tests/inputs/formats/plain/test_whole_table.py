"""An edge list accounts for all its rows and columns."""

import io

import pandas as pd
import pytest
from format_checks import chosen, edges, offered, read, refused, shape

from fdcuts_cli import read_graph
from fdcuts_cli.inputs.read import ReadOptions, read_stream

TRIANGLE = 3, "Art-Law Art-Maths Law-Maths"


def with_min_weight(text, least):
    options = ReadOptions.of(min_weight=least)
    return read_stream(io.BytesIO(text.encode()), "g.csv", lambda _: None, options)


def test_an_island_is_a_vertex():
    text = "code,name,other,its name\nI,Isle,,\nP,Pine,O,Oak\nO,Oak,P,Pine\n"
    found = chosen(text, columns="code,other")
    assert (edges(found), found.unread) == ((3, "P-O"), ("name", "its name"))
    assert "line 2 is read as the vertex 'I' alone" in found.warnings[0]
    assert "--columns code,other" in offered(text, "g.csv")
    assert shape("1,2\n2,3\n4,\n") == shape("from to\n1 2\n2 3\n4\n") == (4, "1-2 2-3")


@pytest.mark.parametrize("text", ["from,to\na,b\nb;c\n", "from,to\na,b\nb c\n", "1 2\n2 3\n4\n"])
def test_a_line_with_no_separator_is_no_island(text):
    refused(text, "g.csv", "line 3: expected two vertex names")


@pytest.mark.parametrize(
    "text",
    [
        "source,target\nArt,Law\n,Maths\nLaw,Maths\n",
        "source\ttarget\nArt\tLaw\n\tMaths\nLaw\tMaths\n",
        "source,target\nArt,\n,Law\n,Maths\nLaw,\n,Maths\n",
        "exam,clashes with,n\nArt,Law,1\n,Maths,2\nArt Total,,3\nLaw,Maths,4\nGrand Total,,7\n",
    ],
)
def test_a_blank_first_cell_repeats_the_one_above(text):
    found = read(text, "g.csv")
    assert edges(found) == TRIANGLE
    assert any("read as the name above it, as 'Art'" in warning for warning in found.warnings)


def test_what_pandas_writes_of_two_index_columns():
    rows = [("Art", "Law", 5), ("Art", "Maths", 6), ("Law", "Maths", 7)]
    frame = pd.DataFrame(rows, columns=["source", "target", "n"]).set_index(["source", "target"])
    assert shape(frame.to_string()) == TRIANGLE
    frame.to_excel("g.xlsx")
    assert read_graph("g.xlsx").size() == 3


def test_a_blank_is_no_repeat_where_names_are_written_again():
    refused("source,target\nA,B\nA,C\n,D\n", "g.csv", "line 4: .*may not stand for 'A'")


def test_a_name_with_neighbours_is_no_island_unless_all_names_are_listed():
    refused("source,target\nA,B\nB,C\nA,\n", "g.csv", "line 4: .*'A', which has neighbours")
    assert shape("source,target\nA,\nB,\nC,\nA,B\n") == (3, "A-B")


def test_a_total_is_no_island():
    found = read("from,to,weight\na,b,1\nb,c,2\nTotal,,3\n")
    assert (found.graph.n, found.warnings[0]) == (3, "line 4 is left out as a total")


def test_columns_that_are_left_out_are_named():
    text = "source,target,weight,room\na,b,2,Hall\nb,c,3,Gym\n"
    assert (read(text).unread, with_min_weight(text, 3).unread) == (("weight", "room"), ("room",))
    assert (read("1 2 0.5\n2 3 0.5\n").unread, read("1 2 {}\n2 3 {}\n").unread) == (
        ("column 3",),
        (),
    )


def test_an_id_that_is_finer_than_the_name_is_offered():
    chain = "".join(f"N{i},{i},N{i + 1},{i + 1}\n" for i in range(1200))
    text = "source,s_ref,target,t_ref\n" + chain
    assert read(text).graph.n == 1201
    text += "N7,5000,N0,0\n"
    assert offered(text, "g.csv") == ["--columns s_ref,t_ref", "--columns source,target"]
    assert "--columns s_ref,t_ref tells" in chosen(text, columns="source,target").warnings[0]


def test_times_that_never_recur_are_no_ids():
    assert shape("source,target,began,ended\na,b,1,2\nb,c,3,4\na,c,5,6\n")[0] == 3


@pytest.mark.parametrize(("yes", "no"), [("yes", "no"), ("TRUE", "FALSE"), ("1", "0"), ("x", "")])
def test_a_column_of_yes_and_no_is_asked_about(yes, no):
    text = f"source,target,adjacent\nAl,Bo,{yes}\nBo,Cy,{no}\nAl,Cy,{yes}\n"
    refused(text, "g.csv", r"--min-weight 1 +3 vertices: Al, Bo, Cy; 2 edges.*\n.*list .*3 edges")
    assert edges(with_min_weight(text, 1)) == (3, "Al-Bo Al-Cy")
    assert any("all are read as edges" in x for x in chosen(text, "edge-list").warnings)
    assert read(text.replace(f",{yes}\n", f",{no}\n")).graph.m == 3


def test_a_no_far_below_is_seen():
    text = "source,target,adjacent\n" + "".join(f"v{i},v{i + 1},yes\n" for i in range(1100))
    refused(text + "v0,v2,no\n", "g.csv", "'adjacent' says yes of some rows and no of others")


@pytest.mark.parametrize("error", ["#N/A", "#DIV/0!", "#NAME?", "#BEZUG!"])
def test_an_error_value_counts_where_it_is_read(error):
    refused(f"from,to\n1,2\n2,{error}\n", "g.csv", "line 3: .*spreadsheet error")
    refused(f"1,2,3\n2,{error}\n", "g.adjlist", "spreadsheet error")
    assert shape(f"from,to,note\n1,2,{error}\n") == (2, "1-2")


def test_a_json_end_may_differ_from_its_id_by_width_or_spacing():
    text = '{"nodes": ["A B", "C"%s], "links": [["A  B", "Ｃ"]]}'
    assert shape(text % "") == (2, "A B-C")
    refused(text % ', "C "', "g.json", "which no node has")


def test_a_map_s_header_may_start_with_1():
    assert shape("1 3 wards CODE\n1 3 1\n3 1 1\n", "g.gwt") == (3, "1-3")
