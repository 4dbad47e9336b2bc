import csv
import io
import json
import random
import re
import shlex
import subprocess
import sys
from collections import Counter
from itertools import combinations

import pytest
from format_checks import fuzz

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.formats.groups import named
from fdcuts_cli.inputs.read import ReadOptions, read_stream
from fdcuts_cli.support.errors import InputError

PATH = "Art-Bio Bio-Law"


def read(text, columns=None, weight=None, form="groups", name="f"):
    options = ReadOptions.of(form, columns, None, weight)
    return read_stream(io.BytesIO(text.encode()), name, lambda _: None, options)


def edges(graph):
    pairs = (sorted(str(graph.labels[v]) for v in edge) for edge in graph.edges.tolist())
    return " ".join(sorted(map("-".join, pairs)))


def lines(text):
    return text.replace(" / ", "\n") + "\n"


def table(rows, mark=","):
    stream = io.StringIO()
    csv.writer(stream, delimiter=mark).writerows(rows)
    return stream.getvalue()


def long(taken):
    return [(s, c) for s, courses in taken.items() for c in courses]


def ticks(taken, yes, no):
    courses = sorted({c for _, c in long(taken)})
    body = ([s, *(yes if c in cs else no for c in courses)] for s, cs in taken.items())
    return [["Student", *courses], *body]


def listed(mark):
    return lambda t: table([("Student", "Courses"), *((s, mark.join(c)) for s, c in t.items())])


SHAPES = {
    "long": lambda t: table([("StudentID", "COURSE_CODE"), *long(t)]),
    "long, twice": lambda t: table([("Pupil", "Subject"), *long(t)] * 2, ";"),
    "long, turned": lambda t: table([("Module", "Candidate no."), *(r[::-1] for r in long(t))]),
    "long, bare": lambda t: table(long(t), "\t"),
    "long, with details": lambda t: table(
        [["Exam list"], [], ["", "Term", "Exam", "Exam date", "Student name", "Student ID"]]
        + [[i, "Fall", c, "2026-01-05", "Lee, Ann", s] for i, (s, c) in enumerate(long(t))]
    ),
    **{f"list {mark!r}": listed(mark) for mark in (", ", ";", " | ")},
    "Python lists": lambda t: table([("student", "courses"), *t.items()]),
    "colons": lambda t: "".join(f"{s}: {', '.join(c)}\n" for s, c in t.items()),
    "ragged": lambda t: table([("Student", "Courses"), *((s, *c) for s, c in t.items())]),
    "ragged, bare": lambda t: table((s, *c) for s, c in t.items()),
    "padded": lambda t: table(
        [("Name", *(f"Exam {i}" for i in range(4)))]
        + [(s, *c, *["NA"] * (4 - len(c))) for s, c in t.items()]
    ),
    **{
        f"ticks {yes}": lambda t, yes=yes, no=no: table(ticks(t, yes, no))
        for yes, no in [(1, 0), ("x", ""), ("TRUE", "FALSE"), ("Yes", "no"), ("✓", "-")]
    },
    "ticks, trimmed": lambda t: re.sub(r"\t+\r", "", table(ticks(t, "x", ""), "\t")),
    "ticks, turned": lambda t: table(zip(*ticks(t, 1, 0), strict=True)).replace("Student", "Exam"),
    "object": json.dumps,
    "wrapped object": lambda t: json.dumps({"students": t}, indent=1),
    "lists": lambda t: json.dumps(list(t.values())),
    "pairs": lambda t: json.dumps([("course", "student"), *(r[::-1] for r in long(t))]),
    "records": lambda t: json.dumps([{"course": c, "student": s} for s, c in long(t)]),
    "records of lists": lambda t: "\n".join(json.dumps({"id": s, "exams": t[s]}) for s in t),
    "records by key": lambda t: json.dumps({s: {"age": 20, "exams": t[s]} for s in t}),
    "columns": lambda t: json.dumps(
        {"student": [s for s, _ in long(t)], "exam": [c for _, c in long(t)]}
    ),
}
COURSES = [
    ["Art", "Linear Algebra", "Law", "Group Theory", "Music", "Time Series", "Physics 2", "Bio"],
    [f"MA{number}" for number in range(101, 109)],
    [f"{number:03}" for number in range(1, 9)],
]


@pytest.mark.parametrize("shape", SHAPES)
def test_against_brute_force(shape):
    for seed in range(12):
        rng, courses = random.Random(seed), COURSES[seed % 3]
        taken = {
            f"S{i}": rng.sample(courses, rng.randint(1, 4)) for i in range(rng.randint(15, 30))
        }
        shared = Counter(pair for c in taken.values() for pair in combinations(sorted(c), 2))
        for weight in None, 2:
            graph = read(SHAPES[shape](taken), weight=weight).graph
            kept = ("-".join(pair) for pair, count in shared.items() if count >= (weight or 1))
            assert edges(graph) == " ".join(sorted(kept))
            assert set(map(str, graph.labels)) == {c for _, c in long(taken)}


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("student,course / a,Art / a,Bio / b,Bio / b,Law / c,", None),
        ("student\t\tcourse / a\tArt / a\t\tBio / b\tBio / b\tLaw", None),
        ("id,course / 1,Art / 1,Bio / 2,Bio / 2,Law", None),
        ("student,what / a,Art / a,Bio / b,Bio / b,Law", None),
        ("Courses / Art;Bio / Bio;Law", None),
        ('// x / ```json / { / "a": [ / "Art", / "Bio"], / "b": ["Bio", "Law"]} / ```', None),
        ("Student,Art,Bio,Law / a,1.0E+00,\uff11,0.0 / b,0,1.00,1", None),
        ("S1,Art;Bio / S2,Bio;Law / S3,Bio;Art", "swaps"),
        ("Student,Art,Bio,Law / a,✓,✓,✗ / b,✗,✓,✓", "✗ means no"),
        ("Student,Exam 1,Exam 2,Extra exam / a,Art,Bio, / b,Bio,,Law", None),
        ("student,course / a,Art / a,Bio / b,Bio / b,Law / Total,3 courses", "total"),
        ('[["S1", "Art", "Bio"], ["S2", "Bio", "Law"], ["S3", "Law"]]', "swaps"),
        ('[["Art", "Bio"], ["Bio", "Law"], ["Law"]]', "each inner list"),
        ("Exam 1,Exam 2 / Art,Bio / Bio,Law", None),
        ("Course,Students / Art,a / Bio,a;b / Law,b", None),
        ("Course,Student 1,Student 2 / Art,a / Bio,a,b / Law,b", None),
        ("First name,Last name,Exam / A,X,Art / A,X,Bio / A,Y,Bio / A,Y,Law", None),
        ("Timestamp,Email,Which exams do you take? / 1,a@b,Art;Bio / 2,c@d,Bio;Law", None),
        ("student,course / 1,a,Art / 2,a,Bio / 3,b,Bio / 4,b,Law", None),
        ("Student,Art,Bio,Law,Total / a,1,1,0,2 / b,0,1,1,2", None),
        ("Student,Art,Bio,Law / a,1,1,0 / b,0,1,1 / Total,1,2,1", "line 4 is left out as a total"),
        ("student,course / a,Art / a,Bio / b,Bio / b,Law / Total,4", "total"),
        ("student,course / a,Art / a,Bio / a,NA / b,Bio / b,Law", "'NA' is read as an empty"),
        ("student,course / 007,Art / 7,Bio / 8,Bio / 8,Law", "'007' and '7' are read as one"),
        ("student,course / a,Art / a,Bio / A,Bio / A,Law", "differ only by case"),
        ("student,courses / a,Art;Bio / ,Bio;Law", "line 3: there is no group"),
        ("student,exam 1,exam 2 / a,Art / a,Bio / b,Bio,Law", "'a' has several rows"),
        ('student,courses / a,Art;Bio / b,"Bio,Law" / c,Law', "read as a list too"),
        ("S1,Art / S1,Bio / S2,Bio / S2,Law", "--columns 2,1 swaps"),
        ("who,what / S1,Art / S1,Bio / S2,Bio / S2,Law", "read as a header"),
        (",Art,Bio,Law / a,x,x, / b,,x,x", "--columns columns,rows swaps"),
        ("Art,Bio,Law / 1,1,0 / 0,1,1", "--columns columns,rows swaps"),
        ("Student,Art,Bio,Law,Town / a,1,1,0,Rome / b,0,1,1,Oslo", "'Town' is not read"),
        ("Student,Art,Bio,Law,Art / a,1,1,0,0 / b,0,1,1,0", "the same header"),
        ('{"a": ["Art"], "b": ["Bio", "Law"], "a": ["Bio"]}', None),
        ('student,courses / a,"Art / Bio" / b,"Bio / Law"', None),
        ('student;"Courses / taken" / a;"Art, / Bio" / b;"Bio /  / Law"', None),
        ('student,courses / a,"Art / Bio" / b,Bio;Law / c,Law', "read as a list too"),
        (
            'student,courses / a,"Art / Bio"'
            + " / b,Bio;Law / c,Law;Bio / d,Bio; Law / e,Law; Bio / f,Art",
            "a list too",
        ),
        ('{"courses": {"Art": ["a"], "Bio": ["a", "b"], "Law": ["b"]}}', None),
    ],
)
def test_spellings(text, warning):
    reading = read(lines(text))
    assert (reading.graph.n, edges(reading.graph)) == (3, PATH)
    assert warning in " ".join(reading.warnings) if warning else not reading.warnings


@pytest.mark.parametrize(
    ("text", "expected", "warning"),
    [
        (
            "Student 1,Course 1 / Student 1,Course 2 / Student 2,Course 3",
            "Course 1-Course 2",
            "swap",
        ),
        ('student,course / a,"Art, old" / a,Bio', "Art, old-Bio", ""),
        ("student,courses / a,M1 M2 / b,M2 M3", "M1-M2 M2-M3", ""),
        ("student,exam 1,exam 2 / a,1,2 / b,3,0", "0-3 1-2", "padding"),
        ("student,exam / a,M 1 / a,P1 / b,M1", "M 1-P1", "differ only by blanks"),
        ('student,exams / a,"- Art / - Bio" / b,"* Bio / * Law"', PATH, ""),
        ("student,exam / a,Art / b,Bio", "", "no group has two members"),
        ('student,exams / a,"Art;Bio, old" / b,Bio', "Art-Bio, old", "read as one name"),
        ('[{"student": "a", "exams": ["Art, old", "Art"]}]', "Art-Art, old", ""),
    ],
)
def test_names(text, expected, warning):
    reading = read(lines(text))
    assert edges(reading.graph) == expected
    assert warning in " ".join(reading.warnings)


def test_two_spellings_count_once_for_a_weight():
    assert read(lines("student,exam / a,7 / a,07 / a,8"), weight=2).graph.m == 0


@pytest.mark.parametrize(
    ("text", "flags"),
    [
        ("student,team / a,X / a,Z / b,Z / c,Z", ["student,team", "team,student"]),
        (
            "pupil,class,subject / a,7b,Art / a,7b,Bio",
            ["pupil,class", "pupil,subject", "pupil,2-3"],
        ),
        ("student,Art,Bio / a,1,1 / b,0,maybe", ["rows,columns:filled", "student,2-3"]),
        ("Art,Bio / Bio,Law / Law,Art", ["1,2", "rows,1-2"]),
        ("student,subject,number / a,MA,1 / a,MA,2", ["student,subject", "student,2&3"]),
        ("student,Art,Bio,Law / a,2,1,0 / b,0,2,2", ["rows,columns:filled", "student,2-4"]),
        ("student,exam,other / a,Art,Bio / b,Bio,Law", ["student,exam", "student,2-3"]),
        ("1,2,3 / 1,3,4 / 2,4,5", ["1,2", "1,3", "1,2-3", "rows,1-3"]),
        (
            'student,exam / a,"Art, Bio" / a,Law / b,Art',
            ["student,exam:name", "student,exam:list"],
        ),
        ("student,exams / a,Art Bio / b,Law", ["student,exams:name", "student,exams:list"]),
        ("pupil,class,Art,Bio / a,7b,1,1 / b,7c,0,1", ["rows,columns", "pupil,class"]),
    ],
)
def test_two_readings(text, flags):
    with pytest.raises(InputError, match="readings; choose one") as refusal:
        read(lines(text))
    offers = re.findall(r"--columns (\S+) +(\d+) vert.*; (\d+) edge", str(refusal.value))
    assert {shlex.split(flag)[0] for flag, _, _ in offers} >= set(flags)
    for flag, n, m in offers:
        graph = read(lines(text), shlex.split(flag)[0]).graph
        assert (graph.n, graph.m) == (int(n), int(m))


@pytest.mark.parametrize(
    ("text", "columns"),
    [
        ("Art,S1 / Bio,S1 / Bio,S2 / Law,S2", "2,1"),
        ("x,what,who / 1,Art;Bio,a / 2,Bio;Law,b", "WHO,what"),
        (",a,b / Art,x, / Bio,x,x / Law,,x", "columns,rows"),
        ('{"Art": ["a"], "Bio": ["a", "b"], "Law": ["b"]}', "2,1"),
        ("student,courses / a,Art,Bio / b,Bio,Law", "student,courses"),
    ],
)
def test_columns(text, columns):
    reading = read(lines(text), columns)
    assert edges(reading.graph) == PATH
    assert "swaps" not in " ".join(reading.warnings)


def test_one_of_several_columns():
    reading = read(lines("student,exam 1,exam 2 / a,Art,Bio"), "student,exam 1")
    assert "only 'exam 1' is read" in reading.warnings[0]


@pytest.mark.parametrize(
    ("text", "columns", "message"),
    [
        ("student,course", None, "no rows"),
        ("student,course / a, / b,", None, "the column 'course' is empty"),
        ("student / a / b", None, "no column of members"),
        ("student,course / a,NA", None, "no group has a member"),
        ("student,course / a,Art / ,Bio", None, "line 3: there is no group in 'student'"),
        ("student,course / a,Art", "student,exam", "no column 'exam'"),
        ("student,course / a,Art", "1,3", "no column '3'"),
        ("student,course / a,Art", "1,1", "different columns"),
        ("student,course / a,Art", "rows,columns", "needs a table of ticks"),
        ("student,Art,Bio,Law / a,1,1,1 / b,0,1,maybe", None, "line 3: 'maybe' in 'Law' is no"),
        ("student,Art,,Law / a,1,1,1 / b,0,1,1", None, "column 3 has ticks and no header"),
        ("course,a,b / Art,1,1 / ,0,1", None, "line 3: this row has ticks and no name"),
        ("a: Art, Bio / b: Bio, Law / c Law", None, "line 3: expected a name, a colon"),
        ('{"a": ["Art",', None, "broken JSON"),
        ('{"a": ' + "[" * 100_000, None, "nested too deeply"),
        ('{"a": ["Art"], "b": 1}', None, "'b' must hold a list"),
        ('{"a": ["Art", ["Bio"]]}', None, "must hold names"),
        ('{"a": ["Art"]}', "a,b", "takes --columns 1,2"),
        ('[["Art"], 1]', None, "only lists, or only objects"),
        ('{"student": [1], "exam": [1, 2]}', None, "differ in length"),
        ("[Exams:1] / 60, a", None, "line 2: expected a duration"),
        ("[Exams:99999999] / 60, 1", None, "over the limit"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_errors(text, columns, message):
    with pytest.raises(InputError, match=message):
        read(lines(text), columns)


@pytest.mark.parametrize("shape", ["long", "ragged", "object", "list ', '"])
def test_a_huge_group_is_named(shape):
    with pytest.raises(InputError, match="the group 'S1' has 100,000 members"):
        read(SHAPES[shape]({"S0": ["C1"], "S1": [f"C{i}" for i in range(100_000)]}))


def test_limits_of_a_table(monkeypatch):
    monkeypatch.setattr(named, "_MOST_ENTRIES", 5)
    with pytest.raises(InputError, match="over 5 members into groups"):
        read(lines("students,exams / a;b;c,Art;Bio;Law"))
    monkeypatch.setattr(limits, "MAX_VERTICES", 1)
    with pytest.raises(InputError, match="line 3: the table is over the limit of 4 different"):
        read(lines("student,exam / a,Art / b,Bio / c,Law"))


EXAM = (
    "[Exams:4] / 90, 5, 8 / 90, 8, 5, 2 / 60, 2 / 60 / [Periods:1] / 15:04:2005, 09:30:00, 210, 0"
)


def test_itc_files():
    text = lines(EXAM + " / [PeriodHardConstraints] / 0, EXCLUSION, 3")
    reading = read(text, form=None)
    assert (reading.format, reading.graph.n, edges(reading.graph)) == ("groups", 4, "0-1 1-2")
    assert ["1 EXCLUSION" in warning for warning in reading.warnings] == [True]
    assert edges(read(text, weight=2).graph) == "0-1"
    short = read(lines("[Exams:3] / 90, 1")).warnings
    assert "says 3 exams" in short[0]
    assert "no [Periods]" in short[1]
    with pytest.raises(InputError, match="starts with a line such as"):
        read("90, 5, 8\n90, 8, 2\n", form=None, name="a.exam")


def test_a_line_break_in_a_long_table_may_be_a_list_or_part_of_a_name():
    text = lines('student,course / a,"Fine / Art" / a,Bio / b,Bio / b,Law')
    with pytest.raises(InputError, match=r"(?s)course:name .*course:list "):
        read(text)
    assert edges(read(text, "student,course:name").graph) == "Bio-Fine Art Bio-Law"


def test_a_note_says_which_side_is_which():
    text, notes = lines("course,student / Art,a / Bio,a  / Bio,b / Law,b"), []
    reading = read_stream(io.BytesIO(text.encode()), "f", notes.append, ReadOptions.of("groups"))
    assert edges(reading.graph) == PATH
    assert notes == ["f: the groups are in 'student', and the members in 'course'"]


def test_teachers_may_be_the_groups_where_no_other_column_is():
    with pytest.raises(InputError, match=r"(?s)teacher,class .*2 edges.*rows,class"):
        read(lines("teacher,class / a,Art / a,Bio / b,Bio / b,Law"))


@pytest.mark.parametrize("shape", [*SHAPES, "exam"])
def test_damaged_files(shape):
    taken = {"S1": ["Art", "Bio"], "S2": ["Bio", "Law", "Art"], "S3": ["Law"]}
    fuzz("groups", SHAPES[shape](taken) if shape in SHAPES else lines(EXAM), 150)


def test_a_small_table_needs_no_scipy():
    script = (
        "import sys; from fdcuts_cli.inputs.formats.groups import reader;"
        "reader.read('student,exam\\na,X1\\na,X2', reader.Context('f'));"
        "print('scipy' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True) == "False\n"
