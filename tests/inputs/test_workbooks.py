import gzip
import json
import zipfile
from pathlib import Path

import pytest

from fdcuts_cli import InputError, read_graph
from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.tables import workbooks

openpyxl = pytest.importorskip("openpyxl")

TRIANGLE = [("source", "target"), (101, 102), (102, 103), (103, 101)]
PATH = [("source", "target"), ("Zoë", "Smith, J."), ("Smith, J.", "x")]


def write(change=lambda sheet: None, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
        change(sheet)
    book.save("g.xlsx")  # its first sheet stays empty
    return "g.xlsx"


def test_the_one_sheet_with_data_is_a_table_under_any_name():
    Path("g.txt.gz").write_bytes(gzip.compress(Path(write(Edges=TRIANGLE)).read_bytes()))
    for name in "g.xlsx", "g.txt.gz":
        assert sorted(read_graph(name).edges) == [(101, 102), (101, 103), (102, 103)]


def test_several_sheets_are_listed_and_chosen_by_name(fdcuts, runs):
    write(Spring=TRIANGLE, Autumn=PATH)
    assert "'Spring', 'Autumn'; choose one with --sheet" in fdcuts("bound g.xlsx", status=2).stderr
    assert list(read_graph("g.xlsx", sheet="autumn")) == ["Zoë", "Smith, J.", "x"]
    (run,) = runs("bound g.xlsx --sheet Spring --certificate c.json")
    assert (run["instance"], run["upper"]) == ("g", 3)
    fdcuts("verify g.xlsx c.json --sheet Spring")
    assert "--sheet" in fdcuts("verify g.xlsx c.json --sheet Autumn", status=1).stdout
    assert "no sheet 'Fall'" in fdcuts("bound g.xlsx --sheet Fall", status=2).stderr
    assert "no data on the sheet" in fdcuts("bound g.xlsx --sheet Sheet", status=2).stderr


def test_a_baseline_remembers_each_sheet(fdcuts):
    write(Spring=TRIANGLE, Autumn=PATH)
    for sheet in "Spring", "Autumn":
        fdcuts(f"check b.json --update g.xlsx --sheet {sheet}")
    stored = json.loads(Path("b.json").read_text())
    assert [entry["input_sheet"] for entry in stored["entries"]] == ["Spring", "Autumn"]
    assert (stored["version"], "0 moved" in fdcuts("check b.json").stdout) == (3, True)


def test_a_cell_merged_downwards_stands_in_each_row():
    rows = [("Student", "Course"), ("Ann", "Art"), (None, "Law"), ("Bo", "Music")]
    graph = read_graph(write(lambda s: s.merge_cells("A2:A3"), E=rows), input_format="groups")
    assert (len(graph), list(graph.edges)) == (3, [("Art", "Law")])


def test_a_message_gives_the_sheet_s_own_row():
    with pytest.raises(InputError, match="line 7"):
        read_graph(write(E=[(), (), *TRIANGLE, (104, None)]))


def test_an_open_document_sheet():
    cell = '<table:table-cell office:value-type="string"><text:p>{}</text:p></table:table-cell>'
    rows = "".join(
        f"<table:table-row>{''.join(map(cell.format, r))}</table:table-row>" for r in PATH
    )
    with zipfile.ZipFile("g.ods", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        table = f'<table:table table:name="E">{rows}</table:table>'
        book.writestr("content.xml", f"<office:document-content>{table}</office:document-content>")
    assert list(read_graph("g.ods")) == ["Zoë", "Smith, J.", "x"]


@pytest.mark.parametrize(
    ("stray", "message"),
    [
        ("XFD1048576", "MiB when opened"),
        ("CL1000000", "MiB when opened"),
        ("Z100", "100 × 26 cells"),
    ],
)
def test_a_stray_cell_takes_no_memory(stray, message, monkeypatch):
    monkeypatch.setattr(workbooks, "MOST_CELLS", 1000)
    with pytest.raises(InputError, match=message):
        read_graph(write(lambda sheet: sheet.__setitem__(stray, "x"), E=TRIANGLE))


@pytest.mark.parametrize(
    ("rows", "message"),
    [([(n, n + 1) for n in range(20_000)], "it holds 2 MiB"), ([("x" * 30_000, "y")] * 40, "")],
)
def test_the_limit_on_bytes(rows, message, monkeypatch):
    monkeypatch.setattr(limits, "MAX_BYTES", 2**20)
    with pytest.raises(InputError, match=f"over the limit of 1 MiB.*{message}"):
        read_graph(write(E=rows))


def test_what_is_no_workbook():
    with pytest.raises(InputError, match="no sheet holds data"):
        read_graph(write())
    Path("g.xls").write_bytes(workbooks.OLD_MAGIC + bytes(600))
    with pytest.raises(InputError, match="damaged workbook"):
        read_graph("g.xls")
