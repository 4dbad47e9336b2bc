"""--sizes and --keep."""

import re

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from posed_costs import Poser, costs_of

from fdcuts_cli.chromatic.problems.coloring_files import coloring_bytes
from fdcuts_cli.support.errors import InputError


@pytest.fixture
def pose(tmp_path):
    return Poser(tmp_path)


SEATS = {"Mon": {"capacity": 50}, "Tue": {"minimum": 10}}


def sizes_of(posed):
    return dict(zip(posed.graph.labels, map(posed.seats.value, posed.seats.sizes), strict=True))


@pytest.mark.parametrize(
    "given",
    [
        "vertex,size\nLaw,30\nArt,7.5\nBio,20\n",
        "Law 30\nArt 7.5\nBio 20\n",
        "title,exam,takers\nTort,Law,30\nInk,Art,7.5\nCells,Bio,20\n",
        {"Law": 30, "Art": 7.5, "Bio": np.int64(20)},
        pd.Series({"Law": 30, "Art": 7.5, "Bio": 20}),
    ],
)
def test_sizes_and_limits_are_divided_by_their_common_divisor(pose, given):
    posed = pose(palette=SEATS, sizes=given)
    assert [part.tolist() for part in posed.problem.limits[0]] == [[3, 8, 12], [0, 4], [20, 23]]
    assert sizes_of(posed) == {"Art": 7.5, "Bio": 20, "Law": 30}
    assert posed.seats.loads(np.array([0, 1, 0])) == [37.5, 20]


@pytest.mark.parametrize(
    ("given", "words"),
    [
        ("exam,size\nArt,-1\n", "line 2: the size of 'Art' is -1, and cannot be negative"),
        ("exam,size\nArt,1\nLaw,\n", "line 3: the size of 'Law' is ''"),
        ("exam,size\nArt,1\nArt,2\n", "line 3: 'Art' has two sizes"),
        ("Atr,1\nLaw,2\n", "line 1: the graph has no vertex 'Atr'"),
        ("exam,home,away\nArt,1,2\n", "--sizes-columns exam,away"),
        ("exam,size,resits\nArt,1,2\n", "--sizes-columns exam,resits"),
        ("exam,size\n", "it has no rows"),
        ("groups", "--sizes groups needs a file of groups"),
    ],
)
def test_bad_sizes_are_refused(pose, given, words):
    with pytest.raises(InputError, match=re.escape(words)):
        pose(palette=SEATS, sizes=given)


def test_a_vertex_with_no_size_takes_one_and_gets_a_warning(pose):
    assert sizes_of(pose(palette=SEATS, sizes={"Art": 4})) == {"Art": 4, "Bio": 1, "Law": 1}
    assert pose.told("no size to 2 of the 3 vertices")


@pytest.mark.parametrize(
    ("form", "text"),
    [
        ("groups", "student,exam\nAl,9\nAl,2\nAl,9\nBo,9\nCy,5\nCy,9\nDi,2\n"),
        ("groups", "student,9,2,5\nAl,x,x,\nBo,x,,\nCy,x,,x\nDi,,x,\n"),
        ("groups", '{"Al": [9, 2, 9], "Bo": [9], "Cy": [5, 9], "Di": [2]}\n'),
        ("sets", "9 2 09\n9\n5 9\n2\n"),
    ],
)
def test_a_group_counts_once_in_the_size_of_each_member(pose, form, text):
    posed = pose(text, form, palette=SEATS, sizes="groups")
    assert sizes_of(posed) == {2: 2, 5: 1, 9: 3}


@pytest.mark.parametrize("ending", ["csv", "xlsx"])
@pytest.mark.parametrize("edges", [False, True])
def test_a_written_colouring_is_kept_though_the_graph_has_changed(pose, tmp_path, ending, edges):
    old, path = ["=A1", "#2", "Law", "Total"], tmp_path / f"old.{ending}"
    things = [(name, "Hub")[: 1 + edges] for name in old]
    path.write_bytes(coloring_bytes(path, things, ["Mon, Tue", "-x", "Wed", "Wed"], edges))
    graph = nx.Graph([("Hub", name) for name in ("=A1", "#2", "Total", "New")])
    posed = pose(graph, keep=path, edges=edges, palette=["-x", "Mon, Tue"], change_cost="2.5")
    assert costs_of(posed)[-4:] == [[2.5, 0], [0, 2.5], [2.5, 2.5], [0, 0]]
    assert posed.kept.gone == (things[2],)
    assert posed.kept.names[-4:] == ("Mon, Tue", "-x", "Wed", None)
    assert len(posed.kept.moved(np.zeros(posed.problem.graph.n, int))) == 2
    assert pose.told("1 must move, as --palette lacks 1 colour: Wed")


FROM_ZERO = "vertex,color\nArt,0\nBio,1\nLaw,0\n"


def test_colours_from_zero_are_read_as_those_of_colors(pose):
    assert pose(keep=FROM_ZERO, colors=3).kept.colors.tolist() == [0, 1, 0]
    assert pose.told("0 is read as 1")
    assert pose(keep={"Art": 1, "Bio": 2}, colors=3).kept.colors.tolist() == [0, 1, -1]
    assert pose(keep=FROM_ZERO).problem.colors == ("0", "1")
    assert not pose.said
    closed = {0: {"cost": "no"}, 1: {}, 2: {}}
    assert costs_of(pose(keep=FROM_ZERO, palette=closed))[:2] == [[None, 1, 1], [None, 0, 1]]


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ({"keep": FROM_ZERO, "palette": [1, 2]}, "counts its colours from 0"),
        ({"keep": FROM_ZERO, "costs": {"Art": {1: 3, 2: 4}}}, "counts its colours from 0"),
        ({"keep": FROM_ZERO, "palette": ["Mon", "Tue"]}, "so everything would move"),
        ({"keep": "vertex,color\n1,a\n2,b\n"}, "it colours no vertex of this graph"),
        ({"keep": "vertex,color\nArt,a\nArt,b\n"}, "line 3: 'Art' has two colours"),
        ({"keep": "exam,when\nArt,Mon\nBio,Tue\n"}, "--keep-columns exam,when"),
        ({"keep": "exam,day,slot\nArt,Mon,1\nBio,Tue,1\n"}, "--keep-columns 'exam,day&slot'"),
        ({"keep": {"Art": [1, 2]}}, "[1, 2] is no colour"),
    ],
)
def test_a_colouring_that_may_be_misread_is_refused(pose, flags, words):
    with pytest.raises(InputError, match=re.escape(words)):
        pose(**flags)
