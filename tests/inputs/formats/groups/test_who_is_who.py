"""Tables whose header misleads: they are read right, or refused with a flag that reads them."""

import csv
import io
import json
import random
import re
import shlex
from itertools import combinations

import pytest

from fdcuts_cli.inputs.read import ReadOptions, read_stream
from fdcuts_cli.support.errors import InputError


def read(text, columns=None):
    options = ReadOptions.of("groups", columns)
    data = text.replace(" / ", "\n").encode()
    return read_stream(io.BytesIO(data), "f", lambda _: None, options)


def pairs(graph, code=str):
    return {frozenset(code(str(graph.labels[v])) for v in edge) for edge in graph.edges.tolist()}


def offered(text):
    with pytest.raises(InputError) as refusal:
        read(text)
    flags = re.findall(r"(?m)^  (--columns .+?)  +[\d,]+ vert", str(refusal.value))
    assert flags, str(refusal.value)
    return [shlex.split(flag)[1] for flag in flags]


def edges(text):
    return {frozenset(pair.split("-")) for pair in text.split()}


def enrolment(seed):
    """Return a file, its clashes by course code, and the code of each title that has one."""
    rng = random.Random(seed)
    codes = [f"{rng.choice(['MA', 'PH', 'CS'])}{100 + i}" for i in range(rng.randint(6, 14))]
    words = "Art Law Optics Logic Music Drama Latin Greek Ethics Botany Algebra Dance Film Welsh"
    titles = dict(zip(codes, words.split(), strict=False))
    if rng.random() < 0.5:
        titles[codes[1]] = titles[codes[0]]
    firsts, lasts = ["Sam", "Jo", "Pat", "Kim", "Lou", "Max"], ["Lee", "Oak", "Elm", "Ash", "Fox"]
    shape = rng.choice(["long", "long", "records", "wide", "list", "ticks"])
    id_, code = (
        rng.choice(["ID", "reg_no", "admn_no", "USN", "Index No", "Student ID", "who"]),
        rng.choice(["Code", "sub_code", "cid", "Course Code"]),
    )
    name = rng.choice(["Student Name", "Name", "student", "parts", "called"])
    title = rng.choice(["Course Name", "Course", "Title", "what"])
    more = rng.sample(["Grade", "Date", "Row", "Room", "Section", "Programme", "pts"], 3)
    rows, clashes, used = [], set(), set()
    for number in rng.sample(range(1000, 9999), rng.randint(12, 40)):
        first, last = rng.choice(firsts), rng.choice(lasts)
        taken = rng.sample(codes, rng.randint(1, 3))
        clashes |= set(map(frozenset, combinations(taken, 2)))
        used.update(taken)
        own = {id_: f"24A{number}" if seed % 2 else number, "Programme": rng.choice(["BA", "BSc"])}
        own |= {"First": first, "Last": last} if name == "parts" else {name: f"{first} {last}"}
        parts = {
            "wide": [{f"Exam {i + 1}": [*taken, "", ""][i] for i in range(3)}],
            "list": [{rng.choice(["Courses"] if seed % 3 else ["picks"]): "; ".join(taken)}],
            "ticks": [{c: "x" * (c in taken) for c in codes}],
        }.get(shape) or [{code: c, title: titles[c], "Room": f"R{int(c[2:]) % 3}"} for c in taken]
        for part in parts:
            row = own | part | {"Grade": rng.choice("ABCD"), "Section": rng.randint(1, 3)}
            rows.append(
                row | {"Date": f"2026-01-{rng.randint(10, 28)}", "pts": rng.randint(40, 99)}
            )
    if rng.random() < 0.5:
        rng.shuffle(rows)
    rows = [row | {"Row": i} for i, row in enumerate(rows, 1)]
    spare = {"Grade", "Date", "Row", "Room", "Section", "Programme", "pts"} - set(more)
    header = [column for column in rows[0] if column not in spare]
    rng.shuffle(header)
    titles = {c: t for c, t in titles.items() if c in used}
    code_of = {t: c for c, t in titles.items() if list(titles.values()).count(t) == 1}
    if shape == "records":
        return json.dumps([{k: row[k] for k in header} for row in rows]), clashes, code_of
    csv.writer(stream := io.StringIO()).writerows([header, *([r[k] for k in header] for r in rows)])
    return stream.getvalue(), clashes, code_of


@pytest.mark.parametrize("seed", [*range(36), 211, 571])
def test_a_random_enrolment_is_read_right_or_refused_with_the_right_flag(seed):
    text, clashes, code_of = enrolment(seed)

    def is_right(columns):
        return pairs(read(text, columns).graph, lambda x: code_of.get(x, x)) == clashes

    try:
        assert is_right(None), seed
    except InputError:
        assert any(map(is_right, offered(text))), seed


SAMS = "{0},Sam Lee,Art / {0},Sam Lee,Law / {1},Sam Lee,Bio / {1},Sam Lee,Music"
APART = "Art-Law Bio-Music"
SQUARE = "Art-Law Bio-Music Art-Bio Law-Music"


@pytest.mark.parametrize(
    ("text", "flag", "expected"),
    [
        ("ID,Student Name,Course / " + SAMS.format(1, 2), "ID,Course", APART),
        ("Index No,Student,Course / " + SAMS.format(71, 94), "Index No,Course", APART),
        (
            "Programme,Student,Course / " + SAMS.format("BA", "BSc") + " / BA,Jo,Art",
            "1&2,Course",
            APART,
        ),
        (
            "born,Name,Course / "
            + SAMS.format("2001-02-03", "2002-03-04")
            + " / 2002-03-04,Jo,Art",
            "1&2,Course",
            APART,
        ),
        (
            "Form,Roll No,Subject / a,1,Art / a,1,Law / b,1,Bio / b,1,Music"
            " / a,2,Bio / a,2,Music / b,2,Art",
            "1&2,Subject",
            APART,
        ),
        (
            "Student ID,Dept,Course No / 1,MA,1 / 1,PH,2 / 2,PH,1 / 2,MA,2",
            "Student ID,2&3",
            {frozenset({"MA 1", "PH 2"}), frozenset({"PH 1", "MA 2"})},
        ),
        (
            "ID,Student Name,Course / 1,Jo,Art / 1,Joe,Law / 2,Al,Bio / 2,Al,Music / 3,Di,Bio"
            " / 3,Di,Music / 4,Ed,Art",
            "ID,Course",
            APART,
        ),
        (
            "Student ID,Code,Course Name / 1,M4,Project / 1,M3,Sets / 2,P4,Project / 2,P3,Optics"
            " / 3,M3,Sets",
            "Student ID,Code",
            "M4-M3 P4-P3",
        ),
        ("Student,Code,Course Name / a,M1,Sets / a,M2, / b,M1,Sets", "Student,Code", "M1-M2"),
        ("ID,Student,Courses / 1,Sam,Art;Law / 2,Sam,Bio;Music", "ID,Courses", APART),
        (
            "Student,Courses,Codes / a,Lab;Sets,M4;M3 / b,Lab;Heat,P4;P3",
            "Student,Codes",
            "M4-M3 P4-P3",
        ),
        (
            "Student,Course 1,Code 1,Course 2,Code 2 / a,Lab,M4,Sets,M3 / b,Lab,P4,Heat,P3",
            "Student,3+5",
            "M4-M3 P4-P3",
        ),
        ("Student,ID,Art,Law,Bio,Music / Sam,1,x,x,, / Sam,2,,,x,x", "ID,columns", APART),
        ("Course,Code,a,b / Lab,M4,x, / Lab,P4,,x / Sets,M3,x,", "columns,Code", "M4-M3"),
        ("Art,Law,Bio,Music / s1,s1,s2,s2 / s3,s4,s3,s4 / s5", "cells,header", SQUARE),
        ("No,Art,Law,Bio,Music / 1,Al,Al,Bo,Bo / 2,Cy,Di,Cy,Di", "cells,header", SQUARE),
        ("101,102,103 / 1,1,2 / 3,2,4", "cells,header", "101-102 102-103"),
        ("Class A,Class B / Al,Al / Bo,Cy", "cells,header", {frozenset({"Class A", "Class B"})}),
        ("Art / Al / Bo /  / Law / Al / Cy /  / Bio / Cy", "cells,header", "Art-Law Law-Bio"),
        ("Course,Art,Law,Bio / Pupils,Al,Al,Bo / ,Cy,Di,Cy", "cells,header", "Art-Law Art-Bio"),
        ("Name,Courses / Al,Art;Law / Al,Bio;Music", "rows,Courses", APART),
        ("Exam No,Name,sub / " + SAMS.format(11, 12) + " / 13,Bo,Art", "Exam No,sub", APART),
        (
            "Section,Roll No,Subject / A,1,Art / A,1,Law / A,2,Art / A,2,Law / B,1,Bio"
            " / B,1,Music / B,2,Art / B,2,Law",
            "1&2,Subject",
            APART,
        ),
        ("Art / Al Wu / Bo Li /  / Law / Al Wu /  / Bio / Cy Li", "cells,header", "Art-Law"),
        ("Art / Wu, Al / Li, Bo /  / Law / Wu, Al /  / Bio / Li, Cy", "cells,header", "Art-Law"),
        ("MA101,2000,2003,2006 / MA102,2003,2006", "2-4,1", "MA101-MA102"),
        ('{"Art": ["Al Wu"], "Law": ["Bo Li", "Al Wu"], "Bio": ["Cy Li"]}', "2,1", "Art-Law"),
        ("Red,Blue / Al,Bo / Bo,Cy", "header,cells", "Al-Bo Bo-Cy"),
        ("Art,s1,s3 / Law,s1,s4 / Bio,s2,s3 / Music,s2,s4", "2-3,1", SQUARE),
        ("Art: Al, Bo, Cy / Law: Al, Di / Bio: Ed", "2-4,1", "Art-Law"),
        ('{"Art": ["Al", "Bo", "Cy"], "Law": ["Al", "Di"]}', "2,1", "Art-Law"),
        (",Al,Bo,Cy,Di / Art,x,x,x, / Law,x,,,x", "columns,rows", "Art-Law"),
        ("student,exam,in / a,Art,1 / a,Bio,0 / a,Law,1", "student,exam:in=1", "Art-Law"),
        ("student,exam,out / a,Art, / a,Bio,x / a,Law,", "student,exam:out=", "Art-Law"),
        (
            "student,exam,note / a,Art,ok / a,Bio,Dropped / a,Law,",
            "student,exam:note=ok+",
            "Art-Law",
        ),
        ("student,exam,Status / a,Art,R / a,Bio,W / a,Law,R", "student,exam:Status=r", "Art-Law"),
        (
            "student,status,Art,Law,Bio / a,ok,x,x, / b,left,x,,x",
            "rows,columns:status=ok",
            "Art-Law",
        ),
        ("student,course / a,Art / a,Law / b,Bio / ,Music", "student,course:down", APART),
    ],
)
def test_the_right_reading_is_offered(text, flag, expected):
    assert flag in offered(text)
    assert pairs(read(text, flag).graph) == (edges(expected) if type(expected) is str else expected)


@pytest.mark.parametrize("student", ["Student ID", "Student", "Student Name"])
@pytest.mark.parametrize("course", ["Course Code", "Course"])
def test_an_ordinary_export_needs_no_flag(student, course):
    rng, rows, clashes = random.Random(1), [], set()
    further = ["No", "Programme", "Grade", "pts", "Date", "Room", "Section", "Attempt", "Resit"]
    for s in range(60):
        who = f"S{s}" if student == "Student ID" else f"{chr(65 + s % 26)}{chr(97 + s // 26)} Lee"
        taken = [f"M{c}" if "Code" in course else "Art" + chr(97 + c) for c in range(20)]
        clashes |= set(map(frozenset, combinations(taken := rng.sample(taken, 3), 2)))
        for c in taken:
            own = [len(rows), f"B{s % 4}", rng.choice("ABC"), rng.randint(40, 99)]
            own += [f"2026-01-{s % 9 + 10}", f"R{ord(c[-1]) % 5}", f"{c}-{rng.randint(1, 2)}"]
            rows.append([who, c, *own, rng.choice("11112"), rng.choice(["yes", "no"])])
    reading = read(" / ".join(",".join(map(str, r)) for r in [[student, course, *further], *rows]))
    assert (pairs(reading.graph), reading.warnings) == (clashes, ())
    assert reading.unread == tuple(further)


@pytest.mark.parametrize(
    "text",
    [
        "student,course / a,Art / ,Law / b,Bio / ,Music",
        "ID,Student,Course / 1,Al,Art / ,,Law / 2,Bo,Bio / ,,Music",
        "Course,Pupil / Art,a / ,c / Law,a / Bio,b / ,d / Music,b",
        "Course,Pupil / Art, / ,a / Law, / ,a / Bio, / ,b / Music, / ,b",
    ],
)
def test_a_blank_repeats_the_name_above(text):
    reading = read(text)
    assert pairs(reading.graph) == edges(APART)
    assert "read as the name above it" in reading.warnings[0]


def test_one_column_of_courses_and_pupils_is_refused():
    with pytest.raises(InputError, match="leave an empty line above each course"):
        read("Art / Al / Bo / Law / Al / Cy")


@pytest.mark.parametrize(
    "text",
    [
        "S1 Art / S1 Law /  / S2 Bio / S2 Music",
        "student exam / S1 Art / S1 Law /  / student exam / S1 Law / S2 Bio / S2 Music",
        "S1,Art / S1,Law /  / S2,Bio / S2,Music / S1,Law",
    ],
)
def test_empty_lines_alone_make_no_roster(text):
    assert pairs(read(text).graph) == edges(APART)


@pytest.mark.parametrize(
    "text",
    [
        "student,exams / a,Art;Bio / b,Law;#N/A",
        "exam,students / Art,a;b / Law,#REF!;a",
        "student,exam / a,Art / a,#N/A",
        "student,Art,Law,Bio / a,x,x,x / b,x,#REF!@C3,",
        "student,Art,Law,Bio / a,x,,x / b,x,#REF!@C3,",
        "student,Art,Law / a,x,x / b,x,#REF!@C3",
    ],
)
def test_an_error_value_is_never_a_blank(text):
    with pytest.raises(InputError, match=r"line 3: (a cell|cell C3) holds the spreadsheet error"):
        read(text)


def test_an_offer_shows_its_vertices():
    with pytest.raises(InputError, match=r"\n  --columns ID,Course +4 vertices: Art, Law, Bio, …"):
        read("ID,Student Name,Course / " + SAMS.format(1, 2))


def test_chosen_rows_are_accounted_for():
    text = "student,exam,status / a,Art,ok / a,Bio,Dropped / a,Law,ok"
    assert "every row counts" in read(text, "student,exam").warnings[0]
    assert "leaves out 1" in read(text, "student,exam:status=OK").warnings[0]
    with pytest.raises(InputError, match="no row has 'okay' in 'status'"):
        read(text, "student,exam:status=okay")


@pytest.mark.parametrize(
    ("text", "flag", "message"),
    [
        (
            "student,exam,term,site / a,Art,p,q / a,Law,r,t",
            "1,2:term=p:site=t",
            "there is no row where",
        ),
        ("Art,Law / Al,Al,Bo / Bo,Cy", "cells,header", "column 3 has no name on top"),
        ("Art,Law / Al,Al / Bo,Cy", "cells,header:down", ":down only after two named columns"),
    ],
)
def test_a_flag_that_does_not_fit_is_refused(text, flag, message):
    with pytest.raises(InputError, match=message):
        read(text, flag)


def test_columns_cut_the_lines_of_what_looks_like_blocks():
    text = "S1 Art / S1 Law /  / S2 Bio / S2 Music / S1 Law"
    assert pairs(read(text, "1,2").graph) == edges(APART)
