"""Files as libraries, spreadsheets and people write them, where a slip would be another graph."""

import io
import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from format_checks import (
    NAMED,
    PAW,
    chosen,
    edges,
    named,
    numbered,
    offered,
    read,
    refused,
    shape,
    written,
)

WEIGHTS = "0,7,4,0\n7,0,9,0\n4,9,0,3\n0,0,3,0\n"
LABELLED = ",Ann,Bob,Cy,Dee\nAnn,0,7,4,0\nBob,7,0,9,0\nCy,4,9,0,3\nDee,0,0,3,0\n"


def beside(labels, rows):
    return "".join(f"{a},{b}\n" for a, b in zip(labels.split(), rows.split(), strict=True))


@pytest.mark.parametrize("name", ["stdin", "g.txt", "g.edgelist"])
def test_networkx_edges_with_one_attribute(name):
    assert shape(numbered("{} {} {{'weight': {i}}}"), name) == PAW
    assert shape(named("{} {} {{'weight': 2}}"), name) == NAMED


def test_networkx_multiline_lists_are_no_edges():
    refused(written(nx.write_multiline_adjlist, nx.wheel_graph(6)), "stdin", "multiline")


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (named("| {} | {} |", "| from | to |\n|:-----|---:|\n"), NAMED),
        (numbered(" {} | {}", " src | dst\n-----+-----\n"), PAW),
        (named("{};{};12", "Clashes;;\nExported;2026-01-05;\n;;\nhome;away;pupils\n"), NAMED),
        (named("{i},{},{}", ",row,col\n"), NAMED),
        (named("{i},{},{}", ",time,date\n"), NAMED),
        (numbered("{},{},8", "row,col,data\n"), PAW),
        (named("{},knows,{}", "subject,predicate,object\n"), NAMED),
        (numbered("{i}7,{},{}", "record,exam1,exam2\n"), PAW),
        (numbered("{} {}", "n=4 m=4\n"), PAW),
        ("home,away,weight\n1,2,4\n2,3,1\n3,4,2\n", (4, "1-2 2-3 3-4")),
        ("exam1,exam2,pupils\n1,2,4\n2,3,1\n3,4,2\n", (4, "1-2 2-3 3-4")),
        ("n1 -- n3 7\nn2 -- n3 2\n", (3, "n1-n3 n3-n2")),
        ("home,away,weight\n1,2,3\n1,4,9\n2,3,2\n3,4,6\n", (4, "1-2 1-4 2-3 3-4")),
        ("from,to,weight\n0,1,1\n1,2,1\n2,0,0\n", (3, "0-1 0-2 1-2")),
        ("source,target,weight\n0,1,2\n1,0,3\n2,3,0\n", (4, "0-1 2-3")),
        (",source,target\n0,1,2\n1,2,3\n2,3,4\n", (4, "1-2 2-3 3-4")),
        ("0,2,1\n0,1,1\n", (3, "0-1 0-2")),
        ("i,j,x\n1,2,4.5\n2,3,1\n3,4,2\n", (4, "1-2 2-3 3-4")),
        ("{1: [2, 3], 2: [3], 3: [4], 4: []}", PAW),
        ("{'Ann': ['Bob', 'Cy'], 'Bob': ['Cy'], 'Cy': ['Dee']}\n", NAMED),
        ("Vertex 1: 2 3\nVertex 2: 3\nVertex 3: 4\nVertex 4: -\n", PAW),
        ("1: -> 2 -> 3\n2: -> 3\n3: -> 4\n", PAW),
        ("1 -> [2, 3]\n2 -> [3]\n3 -> {4}\n", PAW),
        ("4 4\n1 2 3\n3 1 2 4\n2 1 3\n4 3\n", PAW),
        ("3\n0 1 2\n1 0\n2 0\n", (3, "0-1 0-2")),
        ("1--2--3\n1--3--4\n", PAW),
        (numbered("{} => {}"), PAW),
        ("A-1--B-2\nB-2--C-3\n", (3, "A-1-B-2 B-2-C-3")),
        ("Ann -- Bo Ek\nCy -- Ann\nCy -- Bo Fox\n", (4, "Ann-Bo Ek Ann-Cy Cy-Bo Fox")),
        ("{1,2} {3,4}\n{1,2} {3,5}\n", (3, "{1,2}-{3,4} {1,2}-{3,5}")),
        ("0,0 0,1\n0,1 1,1\n1,1 0,0\n", (3, "0,0-0,1 0,0-1,1 0,1-1,1")),
        ("id,from,to\n1,A 1,B 2\n2,B 2,A 3\n3,A 3,A 1\n", (3, "A 1-B 2 A 1-A 3 B 2-A 3")),
        ("p q 1 2\nq r 1 3\n", (3, "p-q q-r")),
        ("constraint alldifferent([1,2,3]);\nconstraint alldifferent([3,4]);\n", PAW),
        ("% bip posweighted multiple\n1 1\n1 2\n", (3, "L1-R1 L1-R2")),
        (numbered("{} {}", "p twins 4 4\n"), PAW),
        ("&B?o\n", (3, "1-3 2-3")),
        (WEIGHTS, PAW),
        (beside("1 2 3 4", WEIGHTS), PAW),
        (',"V1","V2","V3","V4"\n' + beside("1 2 3 4", WEIGHTS), PAW),
        ("10,20,35,40\n" + WEIGHTS, (4, "10-20 10-35 20-35 35-40")),
        (beside("10 20 35 40", WEIGHTS), (4, "10-20 10-35 20-35 35-40")),
        (",a,b,c\na,NA,1,1\nb,1,NA,0\nc,1,0,NA\n", (3, "a-b a-c")),
        (",A.A,B.b,C.c\nA a,0,1,1\nB b,1,0,0\nC c,1,0,0\n", (3, "A a-B b A a-C c")),
        ("{{0,1,1},{1,0,0},{1,0,0}}", (3, "1-2 1-3")),
    ],
)
def test_read_with_no_flag(text, expected):
    assert shape(text) == expected


def test_an_index_beside_addresses():
    table = pd.DataFrame([("10.0.0.1", "10.0.0.2"), ("10.0.0.2", "10.0.1.7")], columns=["a", "b"])
    assert read(table.to_csv(header=False)).graph.labels == ("10.0.0.1", "10.0.0.2", "10.0.1.7")


def test_small_weights_are_no_column_of_vertices():
    rows = "".join(f"{i // 2},{100 + i},{i % 3}\n" for i in range(60))
    assert read("left,right,km\n" + rows).graph.n == 90


def test_more_columns_change_nothing():
    assert shape("n1 n3 0 1\nn2 n3 1 0\n") == (3, "n1-n3 n3-n2")
    assert read("".join(f"{i // 2} {i + 9} 1 .5 x 3\n" for i in range(9))).graph.m == 9


def test_lists_longer_than_the_sample_need_no_flag():
    tree = nx.random_labeled_tree(1100, seed=0)
    assert read("".join(" ".join(map(str, [v, *tree[v]])) + "\n" for v in tree)).graph.m == 1099


def test_numpy_saves_a_matrix_of_weights():
    saved = io.BytesIO()
    np.savetxt(saved, np.loadtxt(WEIGHTS.split(), delimiter=","))
    assert shape(saved.getvalue()) == PAW


def test_a_star_is_no_matrix_of_empty_cells():
    assert shape("A a,B b,C c\nB b\nC c\n", "g.adjlist") == (3, "A a-B b A a-C c")
    assert "adjacency-list" in offered("Ann,Bob,Cy,Dee\nBob\nCy\nDee\n", "g.csv")


@pytest.mark.parametrize("name", ["g.net", "g.gr", "g.graph"])
def test_edge_lists_under_endings_that_other_formats_share(name):
    assert shape(numbered("{} {}", "# a comment\n"), name) == PAW
    assert shape(named("{},{}"), name) == NAMED


@pytest.mark.parametrize(
    ("text", "flag"),
    [
        ("match,home,away\n1,11,21\n2,11,22\n3,12,21\n", "--columns home,away"),
        ("record,home,away\n103,1,2\n110,2,3\n117,1,3\n", "--columns home,away"),
        ("name,home,away\ne0,Ann,Cy\ne1,Ann,Dee\ne2,Bob,Cy\n", "--columns home,away"),
        ("0,11,21\n1,11,22\n2,12,21\n", "--columns 2,3"),
        ("0,3,6\n1,2,4\n2,3,8\n3,1,8\n", "--columns 2,3"),
        ("a b c d\nb c\nc d\nd\n", "adjacency-list"),
        ("a,c,b\nb,f\nc,d,e\nd,e\ne\n", "adjacency-list"),
        ("4 4\n1 2 4\n2 1 3\n3 2 4\n4 1 3\n", "adjacency-list"),
        ("103 1 2\n110 2 3\n117 1 3\n", "--columns 2,3"),
        ("id,one,other,start,end\n1,a,b,9,10\n2,b,c,10,11\n", "--columns one,other"),
        (named("{},{}", "Exported,2026-01-05\n\nhome,away\n"), "--columns home,away"),
        ("Ann pp Cy\nAnn pp Dee\nBob pp Cy\n", "sif"),
        ("0001 0012 0031\n0004 0005 0090\n0001 0004 0020\n", "sets"),
        ("1 2\n3 4 5\n1 4\n5 6 9\n", "sets"),
        ("6 4\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n", "counted"),
        ("3 2\n100 205\n205 310\n", "counted"),
        ("3 3\n0 7 7\n7 0 1\n7 1 0\n", "matrix"),
        (",V1,V2,V3\n1,0,7,2\n2,7,0,1\n3,2,1,0\n", "matrix"),
        ('source,target\n1,"2,3"\n2,3\n', "adjacency-list"),
        ("a -> b c\nb -> c\na -> d\n", "adjacency-list"),
    ],
)
def test_a_likely_reading_is_offered(text, flag):
    assert flag in offered(text, "g.txt")


def test_edges_may_be_counted_before_vertices():
    found = chosen("6 4\n1 2\n1 3\n1 4\n2 3\n2 4\n3 4\n", "counted")
    assert (edges(found), found.warnings) == ((4, "1-2 1-3 1-4 2-3 2-4 3-4"), ())


def test_lists_with_self_loops_are_not_offered_as_metis():
    assert shape("3 3\n1 2\n1 3\n2 3\n") == (3, "1-2 1-3 2-3")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("g.csv", LABELLED + "Total,11,16,16,3\n", "matrix"),
        ("g.csv", LABELLED.replace("\n", ",x\n"), "matrix"),
        ("g.csv", ",x,y,z\na,0,1,1\nb,1,0,0\nc,1,1,0\n", "not labelled as the rows are"),
        ("g.csv", ",x,y,z\n" + beside("a b c d e", "0,1,1 1,0,0 " * 2 + "1,1,1"), "matrix"),
        ("g.csv", ",2\n1,3\n2,3\n", "line 1: expected two"),
        ("g.csv", ",Bob,5\nBob,Cy,5\n", "line 1"),
        ("g.txt", "1 1 1 5 5 9\n20 30 40 60 70 80\n", "a row has 6 cells"),
        ("g.txt", "0-1, 0-3, 1-2\n", "a row has 3 cells"),
        ("g.txt", "[0 1 1; 1 0 0; 1 0 0]\n", "a row has . cells"),
        ("g.tgf", "1 Ann\n2 Bob\n#\n1 2\n", "no TGF files"),
        ("g.lgl", "# 1\n2 5\n", "no LGL files"),
        ("g.col", "p edge 5 4\n", "4 edges and has no rows"),
        ("g.gr", "p tw 5 4\n", "4 edges and has no rows"),
        ("g.mtx", "%%MatrixMarket matrix coordinate pattern general\n5 5 4\n", "no rows"),
    ],
)
def test_refused_and_not_misread(name, text, message):
    refused(text, name, message)


@pytest.mark.parametrize(
    ("name", "text", "warning"),
    [
        ("g.txt", numbered("{}\t{}", "# Nodes: 9 Edges: 7\n"), "7 edges, but 4 .* cut short"),
        ("g.txt", "1: 2 3 -1\n2: 1 -1\n3: 1 -1\n", "only end each list"),
        ("g.sets", "exam1,exam2,exam3\nArt,Gym,Law\nArt,Math\n", "if it is a heading"),
        ("g.sets", "Spring term\n\nArt Gym Law\nArt Math\n", "if it is a heading"),
        ("g.mtx", "%%MatrixMarket\n% bip unweighted\n2 2 1\n1 2\n", "row i and column i"),
    ],
)
def test_doubts_are_warned_of(name, text, warning):
    assert re.search(warning, read(text, name).warnings[0])


@pytest.mark.parametrize("count", [2, 4, 8])
def test_snap_may_count_edges_or_arcs(count):
    assert read(numbered("{}\t{}", f"# Nodes: 4 Edges: {count}\n")).warnings == ()
