import gzip
import json
import zipfile
from pathlib import Path

import pytest

from fdcuts_cli import InputError, read_graph
from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables import workbooks
from fdcuts_cli.inputs.tables.columns import note_unread
from fdcuts_cli.inputs.tables.reader import read_table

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
        read_graph(write(E=[(), (), *TRIANGLE, (101, None)]))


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


def test_every_sheet_with_data_is_given_by_name():
    data = Path(write(Spring=TRIANGLE[:2], Autumn=[("a",)])).read_bytes()
    assert workbooks.sheet_texts(data, "g") == {
        "Spring": "source,target\n101,102\n",
        "Autumn": "a\n",
    }
    with pytest.raises(InputError, match="choose one with --other NAME"):
        workbooks.sheet_text(data, "g", None, "--other")


def test_a_merge_two_columns_wide_stands_in_each_row():
    rows = [("Student", None, "Course"), ("Ann", None, "Art"), (None, None, "Law")]
    data = Path(write(lambda s: s.merge_cells("A2:B3"), E=rows)).read_bytes()
    assert workbooks.sheet_text(data, "g", None).split()[1:] == ["Ann,,Art", "Ann,,Law"]


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ((104, "#N/A"), "cell B5 holds the spreadsheet error #N/A"),
        (("#REF!", 104), "cell A5 holds the spreadsheet error #REF!"),
        ((104, "=A2"), "cell B5 holds a formula with no saved value"),
    ],
)
def test_an_error_in_a_cell_is_named(row, message):
    with pytest.raises(InputError, match=message):
        read_graph(write(E=[*TRIANGLE, row]))


def test_an_error_in_a_column_that_is_not_read_does_no_harm():
    rows = [("source", "target", "note"), (1, 2, "#N/A"), (2, 3, "=A2")]
    assert read_graph(write(E=rows)).size() == 2


def test_a_formula_counts_as_its_saved_value_and_not_as_a_placeholder():
    xlsxwriter = pytest.importorskip("xlsxwriter")
    with xlsxwriter.Workbook("g.xlsx") as book:
        sheet = book.add_worksheet()
        sheet.write_formula("A1", "=1+1", None, 2)
        sheet.write_formula("B1", "=1+2")
    text = workbooks.sheet_text(Path("g.xlsx").read_bytes(), "g", None)
    assert text == "2,#FORMULA!@B1\n"


def test_errors_and_merges_in_an_open_document_sheet():
    def cell(attributes, text=None):
        inside = "" if text is None else f"<text:p>{text}</text:p>"
        return f"<table:table-cell {attributes}>{inside}</table:table-cell>"

    word, formula = 'office:value-type="string"', 'table:formula="of:=X"'
    rows = [
        cell(f'{word} table:number-rows-spanned="2"', "Ann") + cell(formula, ""),
        "<table:covered-table-cell/>" + cell(f'{formula} {word} office:string-value=""', "#N/A"),
        cell('table:number-columns-repeated="2"') + cell(formula),
    ]
    table = "".join(f"<table:table-row>{row}</table:table-row>" for row in rows)
    with zipfile.ZipFile("g.ods", "w") as book:
        book.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        book.writestr("META-INF/manifest.xml", "<manifest:manifest/>")
        book.writestr("content.xml", f'<o><table:table table:name="E">{table}</table:table></o>')
    text = workbooks.sheet_text(Path("g.ods").read_bytes(), "g", None)
    assert text.split() == ["Ann,,", "Ann,#N/A@B2,", ",,#FORMULA!@C3"]


def test_an_error_is_named_when_a_table_s_column_is_read():
    rows = [("Course", "Student"), ("Art", "Ann"), ("Law", "Ann"), ("Law", "#N/A")]
    text = workbooks.sheet_text(Path(write(E=rows)).read_bytes(), "g", None)
    note_unread(table := read_table(text, Context("g")), [0])
    with pytest.raises(InputError, match="line 4: cell B4"):
        note_unread(table, [0, 1])
