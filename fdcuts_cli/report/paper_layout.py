"""Reproduced cells in the paper's layout, and beside the printed values."""

from collections import Counter
from collections.abc import Sequence
from pathlib import Path

from fdcuts_cli.experiments.paper.tables import TABLES
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.records.runs import Environment, PaperCell
from fdcuts_cli.report.table import Table, render_tables
from fdcuts_cli.report.text import json_document, or_dash, two_decimals
from fdcuts_cli.support.files import write_file

_MARKS = {"reduction": "*", "catalog": "†"}
_LEGEND = {
    "*": "* From the exact reduction; the solver did not solve this LP in full.",
    "†": "† The catalogue's best known colouring, not computed here.",
    "limit": "limit: the LP ran past the time limit.",
    "large": "large: the LP was too large to build.",
}
_STOPPED = {"time-limit": "limit", "too-large": "large", "error": "error"}


def _kind(cell: PaperCell) -> str:
    return next(c.kind for c in TABLES[cell.table].columns if c.name == cell.column)


def _number(cell: PaperCell, published: bool = False) -> str:
    value, kind = cell.published if published else cell.value, _kind(cell)
    return two_decimals(value) if kind == "bound" else or_dash(value, ".2f" * (kind == "seconds"))


def _marked(cell: PaperCell) -> str:
    if cell.value is None:
        return _STOPPED.get(cell.status or "", "-")
    return _number(cell) + _MARKS.get(cell.from_ or "", "")


def _by_row(cells: Sequence[PaperCell]) -> dict[str, list[PaperCell]]:
    rows: dict[str, list[PaperCell]] = {}
    for cell in cells:
        rows.setdefault(cell.row, []).append(cell)
    return rows


def _summary(cells: Sequence[PaperCell]) -> list[str]:
    verdicts = Counter(cell.verdict for cell in cells)
    compared = len(cells) - verdicts["not compared"]
    return [f"{verdicts['equal']} of {compared} bounds and counts equal the paper's."] + [
        f"{cell.row}, {cell.column}: {_number(cell)} here and "
        f"{'none' if cell.published is None else _number(cell, published=True)} in the paper: "
        f"{cell.note}."
        for cell in cells
        if cell.verdict in ("explained", "different")
    ]


def paper_table(number: int, cells: Sequence[PaperCell], setting: str) -> Table:
    """Return one table as the paper lays it out, with every difference explained below it."""
    spec = TABLES[number]
    rows = [[*row.split(","), *map(_marked, line)] for row, line in _by_row(cells).items()]
    shown = {text for row in rows for text in row}
    legend = [note for mark, note in _LEGEND.items() if any(t.endswith(mark) for t in shown)]
    headers = [*spec.row_headers, *(column.header for column in spec.columns)]
    notes = [*legend, *_summary(cells), setting]
    return Table(headers, rows, caption=f"Table {number}. {spec.caption}", notes=notes)


def _data(number: int, cells: Sequence[PaperCell]) -> Table:
    """Return the table as bare numbers, with the marks gathered in a last column."""
    spec = TABLES[number]
    rows = [
        [
            *row.split(","),
            *("" if cell.value is None else _number(cell) for cell in line),
            " ".join(f"{c.column}:{c.from_}" for c in line if c.from_ in _MARKS),
        ]
        for row, line in _by_row(cells).items()
    ]
    return Table([*spec.row_headers, *(c.name for c in spec.columns), "taken_from"], rows)


def _comparison(number: int, cells: Sequence[PaperCell]) -> Table:
    rows = [
        [c.row, c.column, _marked(c), _number(c, published=True), c.verdict, c.note]
        for c in cells
        if c.verdict != "not compared"
    ]
    headers = "row", "column", "here", "paper", "verdict", "note"
    caption = f"Table {number}, cell by cell. {_summary(cells)[0]} The marks are the table's."
    return Table(headers, rows, (0, 1, 4, 5), caption)


def write_table(
    folder: Path, number: int, cells: Sequence[PaperCell], setting: str, environment: Environment
) -> None:
    """Write a table as Markdown, LaTeX, CSV and JSON, and its comparison with the paper."""
    table = paper_table(number, cells, setting)
    contents = {
        ".md": table.render("markdown"),
        ".tex": render_tables([table], "latex"),
        ".csv": _data(number, cells).render("csv"),
        ".json": json_document(environment, map(to_json, cells)),
        "-comparison.md": _comparison(number, cells).render("markdown"),
    }
    for ending, content in contents.items():
        write_file(folder / f"table{number}{ending}", content)
