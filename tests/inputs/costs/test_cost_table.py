"""--costs, as rows, grids and dicts."""

import re

import networkx as nx
import pandas as pd
import pytest
from posed_costs import Poser, costs_of

from fdcuts_cli.support.errors import InputError


@pytest.fixture
def pose(tmp_path):
    return Poser(tmp_path)


GRID = pd.DataFrame({"Mon": [1, None], "Tue": ["no", 2.5]}, index=["Art", "Law"])


@pytest.mark.parametrize("palette", [None, ["Mon", "Tue"]])
@pytest.mark.parametrize(
    "given",
    [
        "vertex,color,cost\nLaw,Tue,2.5\nArt,Tue,no\nArt,Mon,1\n",
        "Wishes\nPenalty;Exam;Period;Reason\n1;Art;Mon;\nNO;Art;Tue;away\n2,5;Law;Tue;late\n",
        "name,code,slot,cost\nDrawing,Art,Mon,1\nDrawing,Art,Tue,no\nTort,Law,Tue,2.5\n",
        "exam,Tue,Mon\nArt,no,1\nLaw,2.5,\n",
        "Wishes\nexam;Mon;Tue\nArt;1;no\nLaw;;2,5\nTotal;1;2,5\n",
        "title,exam,Mon,Tue\nDrawing,Art,1,no\nTort,Law,,2.5\n",
        GRID.to_csv(),
        GRID.reset_index(names="exam").to_csv(),
        GRID,
        GRID.reset_index(names="exam"),
        GRID.stack().dropna(),
        {"Art": {"Mon": 1, "Tue": "no"}, "Law": {"Tue": 2.5}},
        {("Art", "Mon"): 1, ("Art", "Tue"): "no", ("Law", "Tue"): 2.5},
    ],
)
def test_every_form_of_costs_gives_one_problem(pose, given, palette):
    posed = pose(costs=given, palette=palette)
    assert posed.problem.colors == ("Mon", "Tue")
    assert costs_of(posed) == [[1, None], [0, 0], [0, 2.5]]


@pytest.mark.parametrize("colors", [None, 2])
@pytest.mark.parametrize(
    "given",
    [
        "vertex,1,2\n2,1,2\n0,2,0\n",
        ",1,2\n2,1,2\n0,2,0\n",
        ",node,1,2\n0,2,1,2\n1,0,2,0\n",
        ",exam,slot,cost\n0,2,1,1\n1,2,2,2\n2,0,1,2\n",
        pd.DataFrame({1: [2, 0, 1], 2: [0, 0, 2]}),
        pd.DataFrame({"exam": [2, 0], 1: [1, 2], 2: [2, 0]}),
        pd.DataFrame({"exam": [2, 2, 0], "slot": [1, 2, 1], "cost": [1, 2, 2]}),
    ],
)
def test_numbered_vertices_are_not_taken_for_an_index_or_a_cost(pose, given, colors):
    posed = pose(nx.path_graph(3), costs=given, colors=colors)
    assert costs_of(posed) == [[2, 0], [0, 0], [1, 2]]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("exam,slot,cost\nArt,Mon,1\nBoi,Mon,2\n", "line 3: the graph has no vertex 'Boi'"),
        ("exam,slot,cost\nArt,Mon,1\nArt,Tues,2\n", "line 3: --palette has no colour 'Tues'"),
        ("exam,slot,cost\nArt,Mon,1\nArt,Mon,1\n", "line 3: 'Art' has two costs in 'Mon'; the"),
        ("exam,Mon,Mon\nArt,1,2\n", "line 2: 'Art' has two costs in 'Mon'"),
        ("exam,Mon,Tue\nArt,1,2\nLaw,x,2\n", "line 3: the cost of 'Law' in 'Mon' is 'x'"),
        ("exam,Mon,Tues\nArt,1,2\n", "--palette has no colour Tues"),
        ("exam,slot,cost\nArt,Mon,1\n,Tue,2\n", "line 3: it has no vertex"),
        ("exam,slot,cost\nArt,,1\n", "line 2: it has no colour"),
        ("exam,slot,cost\nArt,Mon,1,5\nLaw,Mon,2\n", "line 2 has a cell in column 4"),
        ("exam,slot,cost,allowed\nArt,Mon,1,no\n", "only the cost `no` forbids"),
        ("exam,slot\nArt,Mon\n", "expected vertex,color,cost, or a grid"),
        ("source,target,slot,cost\nArt,Bio,Mon,1\n", "add --edges"),
        ({"Art": 3}, "give {vertex: {color: cost}}"),
        ({"Art": {"Mon": None}}, "the cost of 'Art' in 'Mon' is 'None'"),
        ({"Art": {"Mon": float("inf")}}, "`no` forbids a colour"),
    ],
)
def test_bad_costs_are_refused_with_their_line(pose, given, words):
    with pytest.raises(InputError, match=re.escape(words)):
        pose(costs=given, palette=["Mon", "Tue"])


@pytest.mark.parametrize(
    ("given", "columns", "first"),
    [
        ("exam,slot,preference\nArt,Mon,3\n", "exam,slot,preference", [3]),
        ("Art,Mon,3\nLaw,Mon,1\n", "1,2,3", [3]),
        (pd.DataFrame([("Art", "Mon", 3)]), "1,2,3", [3]),
        ("exam,when,points\nArt,7,3\n", "exam,when,points", [3]),
        ("exam,when,points\nArt,7,3\n", "exam,header,cells", [3, 7]),
        ("exam,slot,cost,penalty\nArt,Mon,3,4\n", "exam,slot,penalty", [4]),
        ("exam,day,slot,cost\nArt,Mon,1,3\nLaw,Tue,1,4\n", "exam,day&slot,cost", [3, 0]),
        ("exam,students,Mon,Tue\nArt,30,1,2\n", "exam,3-4,cells", [1, 2]),
        ("exam,after,slot,cost\nArt,Law,Mon,3\n", "exam,slot,cost", [3]),
    ],
)
def test_a_table_with_two_readings_is_asked_about(pose, given, columns, first):
    with pytest.raises(InputError, match=f"--costs-columns '?{columns}'? "):
        pose(costs=given)
    assert costs_of(pose(costs=given, costs_columns=columns))[0] == first


@pytest.mark.parametrize(
    "given",
    [
        "source,target,color,cost\nLaw,Bio,2,5\n",
        "from,to,1,2\nLaw,Bio,,5\n",
        {("Law", "Bio"): {2: 5}},
        {(("Law", "Bio"), 2): 5},
        {("Law", "Bio", 2): 5},
    ],
)
def test_an_edge_has_two_names(pose, given):
    assert costs_of(pose(costs=given, edges=True, colors=2)) == [[0, 0], [0, 5]]


def test_nodes_that_print_alike_need_a_dict(pose):
    graph = nx.Graph([(1, "1")])
    assert costs_of(pose(graph, costs={1: {"a": 2}, "1": {"a": 3}})) == [[2], [3]]
    with pytest.raises(InputError, match="two nodes print as '1'"):
        pose(graph, costs=pd.DataFrame({"vertex": [1], "color": ["a"], "cost": [2]}))


def test_a_grid_is_not_passed_over_for_a_sheet_with_known_headings(pose):
    grid = [["exam", "Mon", "Tue"], ["Art", 1, 2]]
    book = pose.workbook("plan", Periods=[["slot", "cost"], ["Mon", 1]], Wishes=grid)
    with pytest.raises(InputError, match="--costs-sheet Wishes"):
        pose(costs=book)
    assert costs_of(pose(costs=book, costs_sheet="Wishes"))[0] == [1, 2]


def test_colours_that_may_be_slips_get_a_warning(pose):
    pose(costs='exam,slot,cost\nArt,Mon,1\nArt,mon,1\nLaw,"Mon;Tue",2\n')
    assert pose.told("'Mon' and 'mon' are kept as two colours")
    assert pose.told("'Mon;Tue' is read as one colour")
