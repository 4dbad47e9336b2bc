"""Every output says what was read, and which question it answers."""

import json
from pathlib import Path

import networkx as nx
import pytest

from fdcuts_cli import chromatic_bounds, verify_certificate
from fdcuts_cli.cli import progress
from fdcuts_cli.experiments.results import read_runs
from fdcuts_cli.report.campaign.measurements import Dataset, Measurement
from fdcuts_cli.report.campaign.page import _facts
from fdcuts_cli.report.campaign.page_tables import rows_table, summary_table
from fdcuts_cli.report.campaign.statistics import pair_rows
from fdcuts_cli.report.inputs import first_names

CLASHES = "e.csv --columns source,target"


@pytest.fixture(autouse=True)
def files(offline):
    Path("w.csv").write_text("source,target,weight\na,b,3\nb,c,3\na,c,1\nc,d,5\n")
    Path("e.csv").write_text("source,target,room\nArt,Law,R1\nLaw,Maths,R2\n")
    Path("fixed.csv").write_text("vertex,color\na,x\n")
    Path("lists.csv").write_text("vertex,color\na,x\na,y\n")


@pytest.mark.parametrize(
    ("flags", "line"),
    [
        ("", "3 ≤ χ ≤ 3"),
        ("--edges", "with --edges, 3 ≤ χ′ ≤ 3"),
        ("--distance 2", "with --distance 2, 4 ≤ χ ≤ 4"),
        ("--min-weight 2.5", "with --min-weight 2.5, 2 ≤ χ ≤ 2"),
        ("--colors 2", "3 ≤ χ ≤ 3, so the answer to --colors 2 is no"),
        ("--min-weight 0 --allowed fixed.csv", "with --min-weight 0 and fixed colours, 3 ≤ χ ≤ 3"),
        ("--allowed lists.csv --colors 3", "with --colors 3, the colours allowed suffice"),
    ],
)
def test_the_verdict_s_first_line(fdcuts, flags, line):
    fdcuts(f"bound w.csv {flags} --certificate c.json")
    assert fdcuts(f"verify w.csv c.json {flags}").stdout.startswith(f"valid: {line}\n")


def test_the_verdict_as_json(fdcuts):
    fdcuts("bound w.csv --edges --min-weight 3 --certificate c.json")
    assert json.loads(Path("c.json").read_text())["input"]["min_weight"] == 3
    line = "verify w.csv c.json --edges --format json"
    valid = json.loads(fdcuts(f"{line} --min-weight 3").stdout)
    asked = {"edges": True, "distance": 1, "allowed": None, "colors": None, "min_weight": 3}
    assert (valid["status"], valid["question"], valid["input"]["min_weight"]) == ("valid", asked, 3)
    assert valid["bounds"] == {"certified": 2, "upper": 2}
    result = fdcuts(line, status=1)
    rejected = json.loads(result.stdout)
    assert (rejected["status"], rejected["bounds"]) == ("rejected", None)
    assert "its graph was read with --min-weight 3" in result.stderr


def test_the_verdict_in_python():
    graph = nx.Graph([(0, 1, {"weight": 2}), (1, 2, {"weight": 2}), (0, 2, {"weight": 1})])
    certificate = chromatic_bounds(graph, edges=True, min_weight=2).certificate
    verdict = verify_certificate(graph, certificate, edges=True, min_weight=2)
    assert (verdict.reason, verdict.bounds) == ("with --min-weight 2 --edges, 2 ≤ χ′ ≤ 2", (2, 2))
    assert verdict.question["min_weight"] == certificate["input"]["min_weight"] == 2


def test_a_report_keeps_problems_apart(fdcuts):
    def dataset(folder, *questions):
        for flags in questions:
            fdcuts(f"bound w.csv {flags} --out {folder}")
        rows = [Measurement.of(run, "total") for run in read_runs(Path(folder), pytest.fail)]
        return Dataset(folder, rows, pytest.fail)

    mixed = dataset("a", "", "--distance 2", "--min-weight 2", "--colors 2")
    assert {row[0].removesuffix(" †"): (row[4], row[-1]) for row in rows_table(mixed).rows} == {
        "w": ("3.00", "optimal"),
        "w --distance 2": ("4.00", "optimal"),
        "w --min-weight 2": ("2.00", "optimal"),
        "w --colors 2": ("3.00", "optimal: no"),
    }
    assert "distance" not in _facts(mixed)[-1]
    assert "different problems" in summary_table(mixed).notes[-1]
    other = dataset("b", "--colors 2")
    assert list(pair_rows(mixed, other)["instance"]) == ["w --colors 2"]
    assert "Every row answers the problem posed by --colors 2." in _facts(other)


def test_a_result_shows_the_first_names_and_the_columns_left_out(fdcuts, runs):
    lines = "  3 vertices: Art, Law, Maths\n  Not read: room\n"
    assert lines in fdcuts(f"bound {CLASHES} --certificate c.json").stdout
    assert lines in fdcuts(f"verify {CLASHES} c.json").stdout
    table = fdcuts(f"bench {CLASHES} --cuts odd-cycle").stdout
    assert ("3 vertices: Art" in table, "Not read in e: room" in table) == (True, True)
    for command in "cuts", "facets", "export -o e.lp":
        assert lines.replace("  ", "") in fdcuts(f"{command} {CLASHES}").stderr
    assert runs(f"bound {CLASHES}")[0]["input"]["unread"] == ["room"]
    assert set(runs("bound myciel3")[0]["input"]) == {"format", "warnings"}


def test_the_columns_left_out_of_allowed_are_named(fdcuts):
    Path("fixed.csv").write_text("vertex,color,note\na,x,by request\n")
    flags, words = "--allowed fixed.csv", "Not read in --allowed: note"
    assert words in fdcuts(f"bound w.csv {flags} --certificate c.json").stdout
    assert words in fdcuts(f"verify w.csv c.json {flags}").stdout
    assert words in fdcuts(f"bound w.csv {flags} --format json").stderr


def test_names_cannot_flood_or_drive_the_terminal():
    (line,) = first_names(["a,b", "\x1b[2J", "x" * 500])
    assert line == f'3 vertices: "a,b", \\x1b[2J, {"x" * 40}…'


def test_progress_in_a_log_thins_out(monkeypatch, capsys):
    now = 0
    monkeypatch.setattr(progress.time, "monotonic", lambda: now)
    log = progress.Progress(1)
    for now in range(1300):
        log.status(str(now))
    assert capsys.readouterr().err.split() == list(
        map(str, [0, 5, 15, 35, 75, 155, 315, 635, 1235])
    )
