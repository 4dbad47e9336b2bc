"""Text that is no edge list is not read as one, and names may start with a comment mark."""

import networkx as nx
import pytest
from format_checks import NAMED, PAW, chosen, named, numbered, read, refused, shape

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.detection.by_content import read_as
from fdcuts_cli.support.errors import InputError

GROUPS = "--input-format groups"
TAKEN = [(1, 1), (1, 2), (1, 3), (2, 3), (2, 4), (3, 1), (3, 4)]


def table(header, row):
    return header + "\n" + "".join(row.format(*pair) + "\n" for pair in TAKEN)


@pytest.mark.parametrize(
    ("header", "row"),
    [
        ("student,course", "{},{}"),
        ("Exam;Candidate", "{1};{0}"),
        ("StudentID\tModuleCode", "s{}\tM{}"),
        ("Matrikelnummer,Prüfung", "{},{}"),
        ("vessel_id,berth_id", "{},{}"),
        ("nurse,ward,hours", "{},{},7.5"),
        ("term,year,pupil,lesson,class", "1,2026,{0},7,{1}"),
        ("Student ID,Student Name,Course", "{0},P{0},C{1}"),
        ("student,course,start,end", "s{},C{},9,10"),
        ("owl,tree", "o{},t{}"),
        ("owl,tree", "{},{}"),
        ("student,course,from,to", "s{},C{},9,10"),
    ],
)
def test_two_kinds_of_thing_have_two_readings(header, row):
    refused(table(header, row), "g.csv", f"(?s){GROUPS} .*(edge-list|--columns).*none of these")


@pytest.mark.parametrize(
    "header",
    ["Course 1,Course 2", "courseA,courseB", "exam,clashes with", "employee,manager", "from,to"],
)
def test_one_kind_of_thing_needs_no_flag(header):
    assert shape(numbered("{},{},2{i}", header + ",students\n"), "g.csv") == PAW


def test_names_in_both_columns_are_of_one_kind():
    assert shape(named("{},{},12", "pupil,teacher,hours\n"), "g.csv") == NAMED


@pytest.mark.parametrize(
    "text",
    [
        'who,what\n1,"Art, Law"\n2,"Law, Gym, Art"\n3,Gym\n',
        'p1,"Art; Law"\np2,"Law; Gym; Art"\np3,Gym\n',
        "Who,Pick 1,Pick 2,Pick 3\n1,11,12,13\n2,12,14,15\n3,11,13,15\n",
        "1,Art,Law\n2,Law,Gym,Zoo,Art\n3,Gym,Art\n",
        "Who,Art,Law,Gym\np1,1,1,0\np2,0,1,1\np3,1,0,1\np4,1,0,0\n",
        "Who,Art,Law,Gym\np1,x,x,\np2,,x,x\np3,x,,x\np4,x,,\n",
        "Who,Art,Law,Gym\np1,yes,yes,no\np2,no,yes,yes\np3,yes,no,yes\n",
        "Who,Art,Law,Gym,Total\np1,1,1,0,2\np2,0,1,1,2\np3,1,0,1,2\np4,1,0,0,1\n",
        'Name,Exams\nAnn,"Art\nBio"\nBob,"Bio\nZoo"\nCy,Law\n',
        "student,course,course\n1,1,2\n2,2,3\n3,1,3\n",
        "Student,Art,Law,Gym\n1,0,1,1\n2,1,0,1\n3,1,1,0\n",
    ],
)
def test_lists_in_cells_rows_of_members_and_ticks_are_pointed_to_groups(text):
    refused(text, "g.csv", GROUPS)


def test_a_header_of_known_words_is_not_offered_as_an_edge():
    refused(table("student,course", "s{},C{}"), "g.csv", "(?s)2 readings.*--columns student,course")
    refused(table("owl,tree", "o{},t{}"), "g.csv", "--input-format edge-list")


@pytest.mark.parametrize("corner", ["Student", "Who"])
def test_the_refusal_of_ticks_speaks_of_no_matrix(corner):
    text = corner + ",Art,Law,Gym\np1,1,1,0\np2,0,1,1\np3,1,0,1\np4,1,0,0\np5,0,0,1\n"
    refused(text, "g.csv", f"table of ticks, use {GROUPS}. The file may be none")


def test_columns_that_share_no_name_are_read_with_a_warning():
    text = table("source,target", "a{},b{}")
    assert (read(text).graph.m, GROUPS in read(text).warnings[0]) == (7, True)
    assert chosen(text, "edge-list").warnings == ()
    assert read("1 2\n1 3\n1 4\n").warnings == ()
    assert GROUPS in read(table("student,exam", "{},{}"), "g.edges").warnings[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Nodes: 3\nEdges: 2\n1 2\n2 3\n1 3\n", "'Nodes:' would be a vertex"),
        ("a b\nb c\nsize = 3\n", "'=' would be a vertex"),
        ("a b\nb [c\nc a\n", r"'\[c' would be a vertex"),
        ("a b\nb c}\nc a\n", "'c}' would be a vertex"),
        ("[Pairs]\n1 2\n2 3\n[Rooms]\n7 8\n", "line 4 opens a section"),
        ("name: toy\npairs:\n  - [1, 2]\n  - [2, 3]\n", "line 2 opens a section"),
    ],
)
def test_rows_that_do_not_look_like_edges(text, message):
    refused(text, "g.txt", f"do not look like edges: {message}")


def test_settings_are_no_lists_of_neighbours():
    refused("Name: Toy\nSize: 4\nKind: x\n", "g.txt", "none of these")


def test_distances_under_a_header_of_a_map_are_not_taken_for_edges():
    with pytest.raises(InputError, match="--input-format gwt"):
        read_as("0 3 towns CODE\n7 8 1.5\n8 9 2.5\n", None, Context("g"))


def test_brackets_that_belong_to_names():
    assert shape("x[1] x[2]\nx[2] y{3}\n") == (3, "x[1]-x[2] x[2]-y{3}")
    assert chosen("a b\nb [c\n", "edge-list").graph.n == 3


@pytest.mark.parametrize("top", ["Towns", "Towns of the north"])
@pytest.mark.parametrize("graph", [nx.wheel_graph(5), nx.cycle_graph(5)])
def test_a_map_is_not_taken_for_edges(top, graph):
    lists = (f"{v} {len(graph[v])}\n{' '.join(map(str, graph[v]))}\n" for v in graph)
    refused(top + "\n" + "".join(lists), "g.txt", "--input-format gal")


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("g.ctt", "1 2\n", r"\.ctt files.*groups"),
        ("g.txt", "Name: Toy\nCourses: 4\nRooms: 2\n", r"\.ctt files"),
        ("g.tim", "4 2 1 3\n1\n0\n", r"\.tim files.*groups"),
        ("stdin", b">>planar_code<<\x03\x02\x03\x00\x03\x01\x00\x01\x02\x00", "planar_code.*-g"),
        ("stdin", b">>edge_code<<\x08\x00\x01\xff\x02\x00\xff\x01\x02", "edge_code"),
        ("g.pc", b"\x03\x02\x03\x00\x03\x01\x00\x01\x02\x00", "planar_code"),
        ("stdin", "4 bcd,adc,abd,acb\n", "plantri ascii"),
    ],
)
def test_foreign_formats_are_named(name, data, message):
    refused(data, name, message)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("% live ranges\n%eax v\nv %ebx\n%eax %ebx\n", (3, "%eax-v %eax-%ebx v-%ebx")),
        ("#f00 #0f0\n# a remark\n#0f0 #00f\n", (3, "#f00-#0f0 #0f0-#00f")),
        ("#source,target\na,#b\n#b,c\n#made by us\n", (3, "a-#b #b-c")),
        ("#nodes #edges\n1 2 #old\n#2 3\n", (2, "1-2")),
        ("%p: q %r\nq: %p\n%r: %p\n", (3, "%p-q %p-%r")),
        ("#a #b #c\n#b #a\n#c #a\n", (3, "#a-#b #a-#c")),
    ],
)
def test_names_may_start_with_a_comment_mark(text, expected):
    assert shape(text) == expected


def test_a_third_name_with_a_mark_is_no_remark():
    assert shape("#a #b #c\n#b #d\n", "g.adjlist") == (4, "#a-#b #a-#c #b-#d")


def test_a_comment_that_may_be_an_edge_is_warned_of():
    assert "line 1 is read as a comment" in read("%eax t\nt w\n").warnings[0]
    assert read("#p q\nq p\n#made today\n").warnings == ()


SQUARE = [",a,b,c,d", "a,0,7,4,0", "b,7,0,9,0", "c,4,9,0,3", "d,0,0,3,0"]


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([*SQUARE, "Total,11,16,16,3"], "line 6: the matrix has a row of totals"),
        ([SQUARE[0] + ",Total", *(r + ",9" for r in SQUARE[1:]), "Total,9,9,9,9,36"], "row of tot"),
        ([SQUARE[0] + ",Sum", *(row + ",9" for row in SQUARE[1:])], "column of totals"),
        ([SQUARE[0] + ",note", *(row + ",ok" for row in SQUARE[1:])], "'note' has no row"),
        ([row.replace(",", ",,", 1) for row in SQUARE], "column 2 of the matrix is empty"),
        ([",".join(row.partition(",")[::-2]) for row in SQUARE], "labels in the last column"),
    ],
)
def test_a_flaw_of_a_table_is_named(rows, message):
    refused("\n".join(rows), "g.csv", message)


def test_a_full_row_of_totals_is_warned_of():
    assert "row of totals" in read("from,to,n\na,b,1\nb,c,2\nTotal,2,3\n").warnings[0]
