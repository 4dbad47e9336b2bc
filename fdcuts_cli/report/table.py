"""A table of text, and its forms: aligned, Markdown, CSV and LaTeX. Names stay plain in each."""

import csv
import io
import re
import textwrap
import unicodedata
from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field
from functools import partial

from fdcuts_cli.support.spreadsheets import guarded

WIDTH = 100
_ROWS_PER_PAGE = 36

_LATEX = {
    **{c: "\\" + c for c in "&%$#_{}"},
    "\\": r"\textbackslash{}",
    "~": r"\textasciitilde{}",
    "^": r"\textasciicircum{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
    "[": "{[}",
    "]": "{]}",
    "*": "{*}",
    '"': r"\texttt{\char34}",
    "≤": r"$\le$",
    "≥": r"$\ge$",
    "χ": r"$\chi$",
    "β": r"$\beta$",
    "×": r"$\times$",
    "†": r"\dag{}",
    "‡": r"\ddag{}",
    "–": "--",
}


@dataclass
class Table:
    """Rows of finished text. The columns numbered in `left` hold words; the rest, numbers.

    On a terminal the `optional` columns are left out, in turn, while the table is too wide.
    """

    headers: Sequence[str]
    rows: Sequence[Sequence[str]]
    left: Sequence[int] = (0,)
    caption: str = ""
    notes: list[str] = field(default_factory=list)
    optional: Sequence[int] = ()

    def render(self, form: str) -> str:
        """Return the table as `table`, `markdown`, `csv` or `latex`."""
        forms = {"table": _aligned, "markdown": _markdown, "csv": _csv, "latex": _latex}
        return forms[form](self)


def plain(text: str) -> str:
    """Escape control characters, so that a name cannot break a line or drive a terminal."""
    return "".join(c if c.isprintable() else ascii(c)[1:-1] for c in text)


def quoted(label: Hashable) -> str:
    """Quote a name if it would be ambiguous in a list that commas separate."""
    return f'"{label}"' if "," in str(label) and str(label)[0] != "(" else str(label)


def wrapped(text: str) -> list[str]:
    """Wrap text to fit under a heading, with no name broken at a hyphen."""
    return textwrap.wrap(plain(text), WIDTH - 2, break_on_hyphens=False, break_long_words=False)


def escape_latex(text: str) -> str:
    """Make text safe for pdflatex. A character that it cannot set is shown by its number."""

    def one(c: str) -> str:
        if c in _LATEX:
            return _LATEX[c]
        base = unicodedata.normalize("NFD", c)[0]
        accented = ord(c) < 0x100 and base.isascii() and base.isalpha()
        return c if c.isascii() or accented or c in "ßæøÆØ" else f"U+{ord(c):04X}"

    return re.sub(r"(?<!\S)'(?=\w)", "`", "".join(map(one, plain(text))))  # opening quotes


def escape_markdown(text: str) -> str:
    """Make text safe for a Markdown cell. An underscore inside a word is harmless already."""
    text = re.sub(r"[\\`*\[\]|$~]|(?<![^\W_])_|_(?![^\W_])", r"\\\g<0>", plain(text))
    return text.replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;")


def escape_cell(text: str) -> str:
    """Keep a spreadsheet from running a name as a formula."""
    return plain(guarded(text))


def _grid(table: Table, cells: list[list[str]], style: str) -> str:
    from tabulate import tabulate

    headers, *rows = cells
    sides = ["left" if i in table.left else "right" for i in range(len(headers))]
    return str(
        tabulate(rows, headers, style, disable_numparse=True, colalign=sides if rows else None)
    )


def _aligned(table: Table) -> str:
    """Lay the table out for a terminal, with two blanks between columns and two-line headers."""
    depth = max(header.count("\n") for header in table.headers) + 1
    heads = [([""] * depth + header.split("\n"))[-depth:] for header in table.headers]
    rows = [*zip(*heads, strict=True), *([plain(cell) for cell in row] for row in table.rows)]
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    rows.insert(depth, ["-" * width for width in widths])
    shown = dict(enumerate(widths))
    for column in table.optional:
        if sum(shown.values()) + len(shown) - 1 > WIDTH:
            del shown[column]
    gap = "  " if sum(shown.values()) + 2 * (len(shown) - 1) <= WIDTH else " "
    lines = [
        gap.join(
            row[i].ljust(width) if i in table.left else row[i].rjust(width)
            for i, width in shown.items()
        ).rstrip()
        for row in rows
    ]
    fill = partial(textwrap.fill, width=WIDTH, break_on_hyphens=False)
    notes = [fill(plain(note), subsequent_indent="  ") for note in table.notes]
    parts = fill(plain(table.caption)), "\n".join(lines), "\n".join(notes)
    return "\n\n".join(filter(None, parts)) + "\n"


def _one_line(table: Table) -> list[Sequence[str]]:
    return [[header.replace("\n", " ") for header in table.headers], *table.rows]


def _markdown(table: Table) -> str:
    grid = _grid(table, [list(map(escape_markdown, row)) for row in _one_line(table)], "pipe")
    notes = "\n".join(f"- {escape_markdown(note)}" for note in table.notes)
    return "\n\n".join(filter(None, (escape_markdown(table.caption), grid, notes))) + "\n"


def _csv(table: Table) -> str:
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(map(escape_cell, r) for r in _one_line(table))
    return text.getvalue()


def _latex(table: Table) -> str:
    """Write the table in LaTeX, with one `tabular` per page, in the style of booktabs."""
    sides = "".join("l" if i in table.left else "r" for i in range(len(table.headers)))
    headers = [
        rf"\shortstack[{side}]{{"
        + r"\strut\\".join(map(escape_latex, header.split("\n")))
        + r"\strut}"
        for side, header in zip(sides, table.headers, strict=True)
    ]
    rows = [" & ".join(map(escape_latex, row)) + r" \\" for row in table.rows]
    lines = [rf"\noindent {escape_latex(table.caption)}\par\medskip"] if table.caption else []
    for start in range(0, len(rows) or 1, _ROWS_PER_PAGE):
        lines += [rf"\noindent\begin{{tabular}}{{{sides}}}", r"\toprule"]
        lines += [" & ".join(headers) + r" \\", r"\midrule", *rows[start : start + _ROWS_PER_PAGE]]
        lines += [r"\bottomrule", r"\end{tabular}\par\medskip"]
    lines += [rf"\noindent {escape_latex(note)}\par" for note in table.notes]
    return "\n".join(lines) + "\n"


def latex_document(body: str) -> str:
    """Wrap LaTeX in a document that compiles as it is. A basic TeX Live has no booktabs."""
    return (
        "\\documentclass{article}\n"
        "\\usepackage[a4paper,landscape,margin=12mm]{geometry}\n"
        "\\usepackage{amsmath}\n\\IfFileExists{booktabs.sty}{\\usepackage{booktabs}}\n"
        "  {\\let\\toprule\\hline \\let\\midrule\\hline \\let\\bottomrule\\hline}\n"
        "\\setlength{\\tabcolsep}{4pt}\n"
        f"\\pagestyle{{empty}}\n\\begin{{document}}\n\\small\n{body}\\end{{document}}\n"
    )


def render_tables(tables: Sequence[Table], form: str) -> str:
    """Render tables one after another; in LaTeX, as one document."""
    if form == "latex":
        return latex_document("\\clearpage\n".join(table.render(form) for table in tables))
    return "\n".join(table.render(form) for table in tables)
