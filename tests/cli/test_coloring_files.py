"""What --coloring writes, and what becomes of the file that was there."""

import csv
import json
from pathlib import Path

import openpyxl
import pytest

from fdcuts_cli.chromatic.problems import coloring_files
from fdcuts_cli.chromatic.problems.coloring_files import coloring_bytes
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.colorings import read_coloring
from fdcuts_cli.support.errors import InputError

NAMES = [
    *("=1+1", "@SUM(A1)", "-x", "+1", "'=a", "=a", "007", "7", "#3", "# 4", "NA", "a,b", "a;b"),
    *(
        'say "hi"',
        '"quoted"',
        "two\nlines",
        "-1",
        "'tis",
        "vertex",
        "color",
        " =b",
        "c\rd",
        "e\r\nf",
        " g ",
        "h\ti",
        "1.50",
    ),
    *("<r>x</r>", "TRUE", "2024-01-02", "_x0041_", "Zoë", "---", "Total"),
]
RING = Graph.from_edges(len(NAMES), [(v, (v + 1) % len(NAMES)) for v in range(len(NAMES))], NAMES)
ENDINGS = pytest.mark.parametrize("ending", ["csv", "xlsx"])


def save_ring():
    links = [{"source": NAMES[u], "target": NAMES[v]} for u, v in RING.edges.tolist()]
    Path("g.json").write_text(json.dumps({"nodes": [{"id": n} for n in NAMES], "links": links}))


def backups():
    return sorted(map(str, Path().glob("*.bak")))


@ENDINGS
@pytest.mark.parametrize("edges", [False, True])
def test_any_names_read_back(ending, edges):
    things = [(NAMES[u], NAMES[v]) for u, v in RING.edges] if edges else [(n,) for n in NAMES]
    colors = [["0", "=b", "10", "Mon am", "007"][i % 5] for i in range(len(things))]
    path = Path(f"k.{ending}")
    path.write_bytes(coloring_bytes(path, things, colors, edges))
    assert read_coloring(path, RING, edges) == colors


@ENDINGS
def test_a_written_coloring_fixes_every_vertex_as_allowed(fdcuts, runs, ending):
    save_ring()
    (first,) = runs(f"bound g.json --coloring k.{ending}")
    (again,) = runs(f"bound g.json --allowed k.{ending}")
    assert [int(again["color_names"][c]) for c in again["coloring"]] == first["coloring"]
    text = fdcuts(f"bound g.json --allowed k.{ending}").stdout
    assert f"{len(NAMES)} of the vertices have a fixed colour" in text


def test_no_csv_cell_is_a_formula():
    save = coloring_bytes(Path("k.csv"), [(n,) for n in NAMES], ["@c"] * len(NAMES), False)
    cells = {cell for row in csv.reader(save.decode().splitlines(True)) for cell in row}
    assert {cell for cell in cells if cell[0] in "=+-@"} == {"-1"}
    assert {"'=1+1", "''=a", "'=a", "'@c", "'tis", "007"} <= cells


def test_the_workbook_as_another_library_reads_it():
    names, colors = ["=1+1", "007", "12", "<r>x</r>"], ["slot 10", "slot 2", "slot 10", "=c"]
    Path("k.xlsx").write_bytes(coloring_bytes(Path("k.XLSX"), [(n,) for n in names], colors, False))
    rows, classes = book = openpyxl.load_workbook("k.xlsx")
    assert list(rows.values) == [
        ("vertex", "color"),
        *zip(["=1+1", "007", 12, "<r>x</r>"], colors, strict=True),
    ]
    assert list(classes.values) == [
        *[("=c", "slot 2", "slot 10"), ("<r>x</r>", "007", "=1+1"), (None, None, 12)]
    ]
    assert not any(cell.data_type == "f" for sheet in book for row in sheet for cell in row)


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("myciel3 --coloring new/k.xls", "end the name in .csv or .xlsx"),
        ("myciel3 --coloring k.ODS", "end the name in .csv or .xlsx"),
        ("myciel3 myciel4 --coloring k.xlsx", "takes a folder"),
        ("myciel3 --edges --coloring k.xlsx", "20 are needed"),
    ],
)
def test_a_file_that_cannot_be_written_is_refused_first(fdcuts, monkeypatch, line, words):
    monkeypatch.setattr(coloring_files, "_MOST_ROWS", 20)
    result = fdcuts(f"bound {line}", status=2)
    assert (words in result.stderr, result.stdout, list(Path().iterdir())) == (True, "", [])


def test_a_name_too_long_for_a_cell_is_refused():
    with pytest.raises(InputError, match="a name is longer"):
        coloring_files.check_room(Path("k.xlsx"), [("a" * 40_000,)])


@pytest.mark.parametrize(
    ("first", "second", "name"),
    [
        ("myciel3 --distance 2", "queen5_5", "u.csv"),
        ("myciel3 --distance 2", "myciel3", "u.csv"),
        ("myciel3", "myciel3 --distance 2", "u.csv"),
        ("myciel3 --edges", "myciel3", "u.csv"),
        ("myciel4", "queen5_5", "u.xlsx"),
    ],
)
def test_the_coloring_of_another_graph_or_problem_is_saved(fdcuts, first, second, name):
    fdcuts(f"bound {first} --coloring {name}")
    before = Path(name).read_bytes()
    assert f"saved as {name}.1.bak" in fdcuts(f"bound {second} --coloring {name}").stderr
    assert Path(f"{name}.1.bak").read_bytes() == before != Path(name).read_bytes()
    fdcuts(f"bound {second} --coloring {name}")
    assert backups() == [f"{name}.1.bak"]


def test_a_better_workbook_stays(fdcuts):
    fdcuts("bound queen6_6 --coloring k.xlsx")
    before = Path("k.xlsx").read_bytes()
    said = fdcuts("bound queen6_6 --coloring k.xlsx --time-limit 0.000001 --colors 7").stderr
    assert ("kept its 7 colours" in said, "not the 7" in said) == (True, False)
    assert (Path("k.xlsx").read_bytes(), backups()) == (before, [])


@pytest.mark.parametrize(
    ("line", "words"),
    [
        ("myciel3 --colors 3", "4 colours, not the 3 that --colors asks for: one with 3 is imposs"),
        ("queen6_6 --colors 7 --time-limit 0.000001", "one with 7 was not found"),
        ("myciel3 --colors 4", None),
    ],
)
def test_a_coloring_with_more_colors_than_asked_says_so(fdcuts, line, words):
    said = fdcuts(f"bound {line} --coloring k.csv").stderr
    assert said.count(words or "asks for") == bool(words)
