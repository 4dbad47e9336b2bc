"""Tables and dicts of allowed colours: each is read right, or refused with the flags that do."""

import csv
import gzip
import json
import random
import shlex
from fractions import Fraction
from itertools import combinations
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
import xlsxwriter

from fdcuts_cli import chromatic_bounds, verify_certificate
from fdcuts_cli.chromatic.problems.options import ProblemOptions
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.read import Reading
from fdcuts_cli.support.errors import InputError

EXAMS = nx.Graph([("Bio", "Geo"), ("Geo", "Latin"), ("Latin", "Bio")])
EXAMS.add_nodes_from(["Drama", "Greek", "Total", "#3", "NA", "=1+1", "'=a", "=a", "a->b"])


def read(text=None, columns=None, sheet=None, graph=EXAMS, edges=False, path="a.csv"):
    """The colours by name, and all that was said."""
    if text is not None:
        Path(path).write_text(text.replace(" // ", "\n") + "\n", encoding="utf-8")
    said, ours = [], Graph.from_networkx(graph)
    problem_options = ProblemOptions.of(None, path, edges, 1, False, columns, sheet, said.append)
    lists = problem_options.problem_of(Reading(ours, "")).lists
    names = [f"{ours.labels[u]}-{ours.labels[v]}" for u, v in ours.edges] if edges else ours.labels
    return {names[v]: "|".join(sorted(own)) for v, own in lists.items()}, "\n".join(said)


def offered(text=None, **how):
    """What each of the flags in the refusal reads."""
    with pytest.raises(InputError) as refusal:
        read(text, **how)
    found = []
    for line in str(refusal.value).splitlines():
        if line.startswith("  --"):
            words = shlex.split(line.strip().split("  ")[0])
            flags = {
                f.removeprefix("--allowed-"): v
                for f, v in zip(words[::2], words[1::2], strict=True)
            }
            found.append(read(**how | flags)[0])
    return found


def workbook(**sheets):
    with xlsxwriter.Workbook("a.xlsx", {"strings_to_formulas": False}) as book:
        for name, rows in sheets.items():
            sheet = book.add_worksheet(name)
            for i, row in enumerate(rows):
                sheet.write_row(i, 0, row)


@pytest.mark.parametrize(
    ("text", "unread"),
    [
        ("exam,period,room // Bio,1,Hall // Drama,1,Gym", "room"),
        ("room,period,exam // Hall,1,Bio // Gym,1,Drama", "room"),
        ("Raum,period,Ding // A,1,Bio // A,1,Drama", "Raum"),
        ("vertex,color,why // Bio,1,lab // Drama,1,stage", "why"),
        ("vertex,color,x // Bio,1,the lab is shut // Drama,1,we need the stage", "x"),
        ("vertex,color,x // Bio,1, // Drama,1,stage", "x"),
        ("exam,day,period // Bio,Mon,1 // Drama,Mon,1", "day"),
        ("vertex,color,allowed // Bio,1,yes // Drama,1,yes", "allowed"),
        ("vertex,color,cost,seats // Bio,1,0,30 // Drama,1,1,40", "cost, seats; no cost or"),
        (",exam,slot // 0,Bio,1 // 1,Drama,1.0", "column 1"),
        ("n,exam,slot // #1,Bio,1 // #1,Drama,1", "n"),
    ],
)
def test_a_column_that_changes_nothing_is_named(text, unread):
    lists, said = read(text)
    assert lists == {"Bio": "1", "Drama": "1"}
    assert f"not read: {unread}" in said


@pytest.mark.parametrize(
    ("text", "bio", "geo"),
    [
        ("vertex,day,slot // Bio,Mon,1 // Geo,Tue,1", "Mon 1", "Tue 1"),
        ("exam,Day,color,room // Bio,1,1,A // Geo,2,1,A", "1 1", "2 1"),
        ("Jour,slot,Ding // lundi,1,Bio // mardi,1,Geo", "lundi 1", "mardi 1"),
        ("exam,week,day,slot // Bio,1,Mon,1 // Geo,2,Tue,1", "1 Mon 1", "2 Tue 1"),
        ("day,slot,exam // Mon,1,Bio // ,2,Geo // Tue,1,Geo", "Mon 1", "Mon 2|Tue 1"),
        ("exam,day,time // Bio,Mon,9:00 // Geo,Tue,9:00", "Mon 9:00", "Tue 9:00"),
        ("exam,day,slot // Bio,Mon,1 2 // Geo,Tue,1 2", "Mon 1|Mon 2", "Tue 1|Tue 2"),
        ("exam,slot,name // Bio,1,Mon // Geo,1,Tue", "1 Mon", "1 Tue"),
        ("vertex,color // Bio,Mon am/pm // Geo,Tue 1 2", "Mon am|Mon pm", "Tue 1|Tue 2"),
        ("Bio,Mon,1 // Geo,Tue,1", "Mon 1", "Tue 1"),
        ("Klausur,Termin // Bio,a // Geo,b", "a", "b"),
        ("vertex,color,, // Bio,a,b,c // Geo,a,,", "a|b|c", "a"),
        ("vertex,color // 1,1,2 // 2,2,3", None, None),
        ("vertex,color,else // Bio,Mon am,Tue pm // Geo,Wed am,", "Mon am|Tue pm", "Wed am"),
        ("exam,slot,slot // Bio,1,30 // Geo,2,", "1|30", "2"),
        ("exam,period 1,period 2 // Bio,1,3 // Geo,2,", "1|3", "2"),
        ("vertex,color // Bio,1 2 // Geo,3", "1|2", "3"),
        ("vertex,color // Bio,1 2 // Geo,3", "1 2", "3"),
        ("vertex,color // Bio,Mon;Tue // Geo,Wed;Thu", "Mon|Tue", "Thu|Wed"),
        ('vertex,color // Bio,"Mon am, Tue am" // Geo,Wed pm', "Mon am|Tue am", "Wed pm"),
        ("vertex,color // Bio,Mon am Tue am // Geo,Wed pm", "Mon am|Tue am", "Wed pm"),
        ("vertex,color // Bio,P1/P2 // Geo,P3 or P4", "P1|P2", "P3|P4"),
        ("vertex,color // Bio,red blue // Geo,green", "blue|red", "green"),
        ("vertex,color // Bio,early late // Geo,late last", "early|late", "last|late"),
        ("vertex,color // Bio,\"['a', 'b']\" // Geo,['c']", "a|b", "c"),
    ],
)
def test_what_could_change_the_answer_is_asked(text, bio, geo):
    if bio is None:  # the rows' first cells are no row names of R's
        assert {1: "1|2", 2: "2|3"} in offered(text, graph=nx.path_graph(4))
    else:
        assert {"Bio": bio, "Geo": geo} in offered(text)


@pytest.mark.parametrize(
    "text",
    [
        "vertex,color,allowed // Bio,a,no // Bio,b,yes",
        "vertex,color,ok // Bio,a,0 // Geo,b,1",
        "vertex,color,ok // Bio,a, // Geo,b,x",
        "vertex,color,forbidden // Bio,a,yes // Geo,b,yes",
        "vertex,color,note // Bio,a,not allowed // Geo,b,",
        "exam,slot,exam ok // Bio,a,0 // Geo,b,1",
        "exam,slot,is_forbidden // Bio,a,1 // Geo,b,1",
        "exam,slot,rule // Bio,a,never here // Geo,b,fine",
        "vertex,color,cost // Bio,a,no // Geo,b,3",
    ],
)
def test_a_row_that_may_forbid_its_color(text):
    with pytest.raises(InputError, match="may forbid its colour"):
        read(text)
    assert "every row counts" in read(columns="1,2")[1]


def test_a_column_that_tells_the_colors_of_a_vertex_apart():
    with pytest.raises(InputError, match="'regel' is not the same for all the colours"):
        read("vertex,color,regel // Bio,1,nooit // Bio,2,graag // Geo,2,graag")


def test_a_value_for_each_vertex_matters_only_where_neighbors_clash():
    def text(*slots):
        rows = zip(["Bio", "Geo", "Latin", "Drama", "Greek"], slots, "vwxyz", strict=True)
        return " // ".join(["exam,slot,q", *(f"{e},{s},{q}{q}" for e, s, q in rows)])

    assert read(text(1, 2, 3, 1, 1))[0]["Greek"] == "1"
    assert offered(text(1, 1, 3, 1, 1))[0]["Geo"] == "1 ww"


@pytest.mark.parametrize(
    "color",
    [
        "Mon am",
        "Day 1",
        "2026-01-05 09:00",
        "05/01/2026 09:00",
        "Mon, 5 Jan",
        "Week 1, Day 2",
        "09:00-11:00",
        "Jan 5, 2026",
        "dark blue",
        "New York",
        "extra 1",
        "(1, 2)",
        "=1+1",
        "+1",
        "Mon 1",
    ],
)
def test_one_name(color):
    assert read(f'vertex,color // Bio,"{color}" // Geo,"{color}" // Latin,z')[0]["Bio"] == color


@pytest.mark.parametrize("color", ["any", "NA", "2-3", "not 1"])
def test_a_doubtful_color_gets_a_warning(color):
    assert f"{color!r} is read as" in read(f"vertex,color // Bio,{color} // Geo,1")[1]


@pytest.mark.parametrize("mark", ",;\t| ")
def test_every_row_is_kept(mark):
    rows = "vertex,color // #3,1 // NA,2 // a->b,3 // '=1+1,'@x // ''=a,4 // '=a,5 // Total,6"
    expected = {"#3": "1", "NA": "2", "a->b": "3", "=1+1": "@x", "'=a": "4", "=a": "5"}
    assert read(rows.replace(",", mark)) == (expected | {"Total": "6"}, "")


def test_remarks_that_name_no_vertex_are_passed_over_with_a_note():
    text = "#exam,slot // 0,a // # 1,b // #2,b // 3,b // Total,2"
    lists, said = read(text, graph=nx.path_graph(4))
    assert (
        lists == {0: "a", 3: "b"} and "line 3 (# 1 b) is passed over as a remark, as are 2" in said
    )
    assert "every colour is allowed" in read("vertex,color")[1]


def test_two_columns_of_vertices():
    found = offered("id,exam,slot // 1,3,a // 2,0,b", graph=nx.path_graph(4))
    assert {1: "a", 2: "b"} in found and {3: "a", 0: "b"} in found
    assert read("exam,slot,room // 3,a,1 // 0,b,2", graph=nx.path_graph(4))[0] == {3: "a", 0: "b"}


def test_a_misspelt_name_does_not_hand_the_role_to_another_column():
    with pytest.raises(InputError, match="more than one column"):
        read("exam,slot,with // Bio,a,Drama // Goe,b,Greek")


def test_edges():
    text = "home,away,day,slot // Bio,Geo,Mon,1 // Latin,Geo,Tue,1"
    assert {"Bio-Geo": "Mon 1", "Geo-Latin": "Tue 1"} in offered(text, edges=True)
    rows = " // ".join(f"{v},{v + 1},{{}},q{v}" for v in range(5))
    text, path = f"source,target,slot,q // {rows}", nx.path_graph(6)
    assert read(text.format(*"12121"), graph=path, edges=True)[0]["0-1"] == "1"
    assert offered(text.format(*"11212"), graph=path, edges=True)[0]["0-1"] == "1 q0"
    with pytest.raises(InputError, match="add --edges"):
        read("source,target,color // Bio,Geo,1")


def test_columns_by_heading_or_number():
    graph = nx.Graph([("BIO 1", "BIO 2")])
    text = "Spring // Fach;Nr;Tag;Zeit // BIO;1;Mo;9 // BIO;2;Di;9"
    for columns in "fach&nr, Tag&Zeit", "1&2,3&4", ["1&2", "Tag&4"]:
        assert read(text, columns, graph=graph)[0] == {"BIO 1": "Mo 9", "BIO 2": "Di 9"}


@pytest.mark.parametrize(
    ("text", "how", "message"),
    [
        ("vertex,color // Bio,1", {"columns": "vertex"}, "takes VERTEX,COLOR"),
        ("vertex,color // Bio,1", {"columns": "vertex,day"}, "there is no column 'day'"),
        ("vertex,color // Bio,1", {"columns": "1,3"}, "a number from 1 to 2"),
        ("vertex,color // Bio,1", {"columns": "1,1"}, "different columns"),
        ("vertex,color,x // Bio,1,Geo", {"columns": "1+3,2"}, "one vertex on a row"),
        ("vertex,color // Bio,1", {"sheet": "A"}, "is no workbook"),
        ("vertex,color // Bio,1 // ,2", {}, "line 3: it has no vertex"),
        ("vertex,color // Bio,#N/A", {}, "line 2: a cell holds the spreadsheet error"),
        ("", {}, "it is empty"),
        ("exam,Mon,Tue // Bio,x, // Geo,x,x", {}, "a grid of ticks"),
        ("exam,forbidden period // Bio,a // Geo,b", {}, "colours that are forbidden"),
        ("Boi,1 // Geo,2", {}, "line 1: the graph has no vertex 'Boi'"),
    ],
)
def test_bad_input(text, how, message):
    with pytest.raises(InputError, match=message):
        read(text, **how)


def test_the_sheet_that_fits():
    fixed = [["vertex", "color"], ["=1+1", "=x"], ["'=a", 2]]
    workbook(Enrolments=[["student", "exam"], ["Ann", "Bio"]], Fixed=fixed)
    lists, said = read(path="a.xlsx")
    assert lists == {"=1+1": "=x", "'=a": "2"} and "and not 'Enrolments'" in said
    workbook(**{"Term 1": fixed, "Term 2": [["exam", "slot"], ["Geo", 3]]})
    assert offered(path="a.xlsx") == [lists, {"Geo": "3"}]


@pytest.mark.parametrize("path", ["k.csv", "k.xlsx"])
def test_a_coloring_of_ours_needs_no_flag(fdcuts, path):
    names = ["=1+1", "@SUM(A1)", "-x", "'=a", "#3", "NA", "Period", "Total"]
    Path("g.json").write_text(
        json.dumps(
            {"nodes": [{"id": x} for x in names], "links": [{"source": "-x", "target": "NA"}]}
        )
    )
    Path("a.csv").write_text("vertex,color\n-x,'=2+1\nNA,1\n")
    fdcuts(f"bound g.json --allowed a.csv --coloring {path}")
    lists = read(path=path, graph=nx.empty_graph(names))[0]
    assert list(lists) == names and (lists["-x"], lists["NA"]) == ("=2+1", "1")


@pytest.mark.parametrize("seed", range(40))
def test_a_timetable_without_a_clash_is_read_right_or_refused(seed):
    rng = random.Random(seed)
    days = rng.choice(
        [["Mon", "Tue", "Wed"], "123", ["lundi", "mardi"], ["2026-01-05", "2026-01-06"]]
    )
    when = {f"E{i}": (rng.choice(days), rng.choice("12")) for i in range(rng.randint(3, 15))}
    graph = nx.empty_graph(when)
    graph.add_edges_from(p for p in combinations(when, 2) if when[p[0]] != when[p[1]])
    header = [rng.choice(["exam", "vertex", "Ding"]), rng.choice(["Day", "Jour"])]
    header += [rng.choice(["Slot", "color"]), "room", "seats"]
    rows = [[e, *at, rng.choice(["Hall", "Gym"]), rng.randint(9, 99)] for e, at in when.items()]
    order = rng.sample(range(5), 5)
    with gzip.open("a.csv.gz", "wt", newline="") as file:
        csv.writer(file).writerows([row[j] for j in order] for row in [header, *rows])
    try:
        found = [read(path="a.csv.gz", graph=graph)[0]]
    except InputError:
        found = offered(path="a.csv.gz", graph=graph)
    pairs = list(combinations(when, 2))
    right = [when[u] == when[v] for u, v in pairs]
    assert right in [[lists[u] == lists[v] for u, v in pairs] for lists in found]


def test_the_flags_on_both_commands_and_in_python(fdcuts):
    Path("g.csv").write_text("source,target\nBio,Geo\n")
    workbook(
        A=[["x", "y"], [1, 2]],
        B=[["exam", "day", "slot", "room"], ["Bio", "Mon", 1, "Hall"], ["Geo", "Tue", 1, "Gym"]],
    )
    flags = "--allowed a.xlsx --allowed-sheet b --allowed-columns exam,day&slot --colors 2"
    done = fdcuts(f"bound g.csv {flags} --certificate c.json")
    assert "Yes: 2 colours" in done.stdout and "not read: room" in done.stderr
    assert "Yes: 2 colours" in fdcuts(f"verify g.csv c.json {flags}").stdout
    assert "need a file" in fdcuts("bound g.csv --allowed-sheet B", status=2).stderr
    how = {"allowed": "a.xlsx", "allowed_sheet": "B", "allowed_columns": (1, "2&3")}
    with pytest.warns(UserWarning, match="not read: room"):
        result = chromatic_bounds("g.csv", **how)
        assert verify_certificate("g.csv", result.certificate, **how).status == "valid"
    assert result.coloring == {"Bio": "Mon 1", "Geo": "Tue 1"}


@pytest.mark.parametrize(
    ("a", "b"),
    [
        (1, 1.0),
        (1, True),
        (np.int64(1), 1.0),
        (Fraction(1, 2), 0.5),
        (0.0, -0.0),
        (np.array(2), 2),
        (np.float32(0.1), 0.1),
        (np.str_("a"), "a"),
    ],
)
def test_equal_values_are_one_color(a, b):
    result = chromatic_bounds(nx.path_graph(2), allowed={0: a, 1: b})
    assert result.colorable is False
    verdict = verify_certificate(nx.path_graph(2), result.certificate, allowed={1: b, 0: a})
    assert verdict.status == "valid"


def test_different_values_with_one_text_are_two_colors():
    result = chromatic_bounds(nx.complete_graph(3), allowed={0: 1, 1: "1"})
    assert result.upper == 3 == len(set(result.coloring.values()))
    assert (result.coloring[0], result.coloring[1]) == (1, "1")


@pytest.mark.parametrize(
    ("value", "message"),
    [(float("nan"), "leave the key out"), ([[1]], "no colour"), ("1 2", "looks like a list")],
)
def test_a_value_that_is_no_color(value, message):
    with pytest.raises(InputError, match=message):
        chromatic_bounds(nx.path_graph(2), allowed={0: value})
