"""The flags of `bound` and `verify` that pose a problem, and the files that go with them."""

import csv
import gzip
import json
import shutil
from pathlib import Path

import networkx as nx
import pytest
from oracles import SAMPLES, save

from fdcuts_cli import load_results
from fdcuts_cli.cli.progress import Progress

EXAMS = "source,target\nArt,Law\nLaw,Music\nMusic,Art\nMusic,#1 Zoë\n"
WITH_F = "p edge 3 2\ne 1 2\ne 2 3\nf 1 5\nf 3 7\n"


@pytest.fixture(autouse=True)
def exams():
    Path("g.csv").write_text(EXAMS, encoding="utf-8")
    Path("f.col").write_text(WITH_F)


def table(path="k.csv"):
    with open(path, newline="", encoding="utf-8") as file:
        return list(csv.reader(file))


def allow(*rows):
    Path("a.csv").write_text("\n".join(["vertex,color", *rows]), encoding="utf-8")
    return "--allowed a.csv"


def words(result):
    return " ".join(result.stdout.split())


@pytest.mark.parametrize(("k", "said"), [(2, "No: 2 colours will not do"), (3, "Yes: 3 colours")])
def test_yes_and_no_in_plain_words(fdcuts, k, said):
    assert said in fdcuts(f"bound g.csv --colors {k} --certificate c.json").stdout
    assert said in fdcuts(f"verify g.csv c.json --colors {k}").stdout
    assert json.loads(Path("c.json").read_text())["version"] == 1


def test_undecided(fdcuts, runs):
    assert "Undecided" in fdcuts("bound myciel4 --colors 4 --cuts-only").stdout
    assert runs("bound myciel4 --colors 4 --cuts-only")[0]["colorable"] is None


def test_a_small_cause_is_named(fdcuts):
    flags = allow(*(f"{v},{c}" for v in ("Art", "Law", "Music") for c in ("Mon am", "Mon pm")))
    flags += " --colors 3"
    cause = "These 3 vertices must differ, and have only 2 colours (Mon am, Mon pm) between them"
    assert cause in words(fdcuts(f"bound g.csv {flags} --certificate c.json --coloring k.csv"))
    assert cause in words(fdcuts(f"verify g.csv c.json {flags}"))
    assert not Path("k.csv").exists()
    assert "with 3 colours in all" in words(fdcuts("verify g.csv c.json --allowed a.csv", status=1))


def test_two_givens_that_clash(fdcuts):
    flags = allow("Art,Mon", "Law,Mon", "Music,Tue")
    for line in f"bound g.csv {flags} --certificate c.json", f"verify g.csv c.json {flags}":
        said = words(fdcuts(line))
        assert "No: the fixed colours clash" in said and "(Mon) between them: Art, Law." in said


@pytest.mark.parametrize("edges", ["", "--edges"])
def test_a_coloring_can_be_cut_down_edited_and_given_back(fdcuts, edges):
    fdcuts(f"bound g.csv {edges} --coloring k.csv")
    header, *rows = table()
    assert header == (["source", "target", "color"] if edges else ["vertex", "color"])
    kept = [[*rows[0][:-1], "7"], rows[-1]]
    with open("a.csv", "w", newline="", encoding="utf-8") as file:
        csv.writer(file).writerows([header, *kept])
    fdcuts(f"bound g.csv {edges} --allowed a.csv --coloring again.csv")
    assert all(row in table("again.csv") for row in kept)
    line = f"bound g.csv {edges} --allowed a.csv --coloring a.csv"
    assert "would overwrite the allowed" in fdcuts(line, status=2).stderr


@pytest.mark.parametrize(
    "data",
    [
        "Slots\n\nColour;Vertex\r\nMon am ; Art\r\n;\r\nTue;#1 Zoë\r\n".encode("utf-16"),
        ",exam,slot\n0,Art,Mon am\n1,#1 Zoë,Tue\n# a remark\n# Law,x\n".encode("latin-1"),
        "| vertex | color | why |\n|---|---|---|\n| Art | Mon am | x |\n|#1 Zoë|Tue||".encode(),
        gzip.compress("Art\tMon am\n#1 Zoë\tTue\n".encode(), mtime=0),
    ],
    ids=range(4),
)
def test_the_table_is_read_tolerantly(fdcuts, data):
    Path("a.csv").write_bytes(data)
    fdcuts("bound g.csv --allowed a.csv --coloring k.csv")
    colors = dict(table())
    assert (colors["Art"], colors["#1 Zoë"]) == ("Mon am", "Tue")
    assert {colors["Law"], colors["Music"]} == {"Tue", "extra 1"}


@pytest.mark.parametrize(
    ("rows", "flags", "message"),
    [
        (
            ["Art,1", "Musik,2"],
            "",
            "line 3: the graph has no vertex 'Musik'; the nearest name is 'Music'",
        ),
        (["Art,"], "", "line 2: it has no colour"),
        (["Art,1,2"], "", "column 3 may hold further colours"),
        (["Art,1;2"], "", "'1;2' may be a list"),
        (["Art,1", "Art,2"], "--colors 1", "2 colours are named"),
        (["Art,1"], "--edges", "the header is source,target,color, and further columns may"),
    ],
)
def test_a_bad_table(fdcuts, rows, flags, message):
    assert message in fdcuts(f"bound g.csv {allow(*rows)} {flags}", status=2).stderr


def test_near_misses_in_the_colours(fdcuts, runs):
    assert "kept as two colours" in fdcuts(f"bound g.csv {allow('Art,Mon', 'Law,mon')}").stderr
    assert runs(f"bound g.csv {allow('Art,3', 'Law,3.0')}")[0]["colorable"] is False


def test_f_lines(fdcuts, runs):
    (run,) = runs("bound f.col --certificate c.json --coloring k.csv")
    assert (run["lower"], run["upper"], run["input"]["warnings"]) == (3, 3, [])
    assert table()[1:] == [["1", "5"], ["2", "1"], ["3", "7"]]
    assert "2 of the vertices have a fixed colour" in fdcuts("verify f.col c.json").stdout
    assert "another problem" in fdcuts("verify f.col c.json --plain", status=1).stdout
    for line in "bound f.col --plain --certificate p.json", "bench f.col --reduce --cuts none":
        assert "dropped 2 precolourings" in fdcuts(line).stderr
    assert "valid: 2 ≤ χ ≤ 2" in (said := fdcuts("verify f.col p.json").stdout)
    assert "about the plain graph" in said
    assert "--plain" in words(fdcuts("verify f.col p.json --colors 2", status=1))
    for flag in "--edges", allow("1,5"):
        assert "add --plain" in fdcuts(f"bound f.col {flag}", status=2).stderr
        fdcuts(f"bound f.col {flag} --plain")
    for line in "f 9 1", "f 1 red":
        Path("f.col").write_text(WITH_F + line)
        assert "line 6" in fdcuts("bound f.col", status=2).stderr


def test_the_files_of_another_problem_are_not_taken_or_lost(fdcuts):
    fdcuts("bound f.col --plain --certificate c.json --coloring k.csv")
    assert "another problem" in fdcuts("bound f.col --resume c.json", status=2).stderr
    assert "another problem" in fdcuts("bound f.col --certificate c.json --coloring k.csv").stderr
    assert (Path("c.json.1.bak").exists(), Path("k.csv.1.bak").exists()) == (True, True)
    assert len({color for _, color in table()[1:]}) == 3


def test_a_worse_run_keeps_the_better_sides_of_a_problem(fdcuts):
    line = f"bound {save(nx.petersen_graph())} --edges --certificate c.json"
    fdcuts(line)
    assert "kept χ ≥ 4" in fdcuts(line, "--cuts-only").stderr
    assert "class 2" in fdcuts("verify g.col c.json --edges").stdout


@pytest.mark.parametrize(
    "flags", ["--edges --threads 2", "--distance 2 --colors 4", "--allowed a.csv"]
)
def test_streams_stored_rows_and_resuming(fdcuts, runs, flags):
    allow("1,x", "1,y", "2,y")
    graphs = [nx.cycle_graph(5), nx.path_graph(4), nx.complete_graph(4)] * 6
    Path("s.g6").write_bytes(b"".join(nx.to_graph6_bytes(g, header=False) for g in graphs))
    answers = {"--e": ("upper", [3, 2, 3]), "--d": ("colorable", [False, True, True])}
    key, expected = answers.get(flags[:3], ("colorable", [False, True, False]))
    runs("bound s.g6#2 --out out")
    for more in "--certificate c", "--certificate again", "--resume c":
        assert [run[key] for run in runs(f"bound s.g6 --out out {flags} {more}")] == expected * 6
    assert Path("again/s#1.json").read_text() == Path("c/s#1.json").read_text()
    assert "Of the 18 graphs" in fdcuts(f"bound s.g6 --out out {flags}").stdout
    assert len(load_results("out")) == 37
    fdcuts("report out")


def test_certificate_version_3_still_opens(fdcuts):
    shutil.copy(SAMPLES / "certificate-v3-edges.json", "c.json")
    name = save(nx.petersen_graph())
    assert "4 ≤ χ′ ≤ 4" in fdcuts(f"verify {name} c.json --edges --export-cnf cnf").stdout
    assert json.loads(Path("c.json").read_text())["clauses"]["full"]
    assert Path("cnf/proof.drat").exists()


def test_pictures(fdcuts):
    for flags in "", "--edges", allow("Art,Mon", "Law,Mon"):
        fdcuts(f"bound g.csv --draw g.svg {flags}")
        assert "forces the bound" in Path("g.svg").read_text()
    for line, message in [
        ("g.csv --draw g.bmp", "must end in"),
        ("g.csv f.col --draw g.png", "takes one graph"),
        (f"{save(nx.path_graph(201))} --draw g.png", "up to 200"),
    ]:
        assert message in fdcuts(f"bound {line}", status=2).stderr


def test_news_of_the_derived_graph_alone_is_not_repeated(capsys, monkeypatch):
    monkeypatch.setattr("fdcuts_cli.cli.progress._QUIET_SECONDS", 0)
    progress = Progress(1)
    for text in "undecided", "undecided", "yes":
        progress.status(text)
    assert capsys.readouterr().err == "undecided\nyes\n"
