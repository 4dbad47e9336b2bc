"""Tables whose columns have roles, such as a vertex and its colour. Every row is kept."""

import re
import shlex
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import islice
from typing import NamedTuple

import numpy as np

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cell_words import TOTAL
from fdcuts_cli.inputs.tables.cells import is_number, long_cells, split
from fdcuts_cli.inputs.tables.header_words import heading, key
from fdcuts_cli.inputs.tables.lines import every_line, mend_line_ends
from fdcuts_cli.inputs.tables.picks import Pick, headings_in, parse_pick
from fdcuts_cli.inputs.tables.reader import read_table
from fdcuts_cli.inputs.tables.rows import TOP
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.support.errors import InputError
from fdcuts_cli.support.spreadsheets import unguarded


@dataclass(frozen=True)
class Role:
    """What a column holds. Its `headings` are patterns, the most telling first.

    A column that holds `names` of vertices may have any heading, since the graph can confirm it.
    An `optional` role gets a column only by its heading or the user's choice.
    """

    name: str
    headings: tuple[str, ...]
    names: bool = False
    optional: bool = False

    def columns(self, header: Sequence[str]) -> list[int]:
        """Return the columns whose heading says that they have this role."""
        words = [re.sub(r"[\W_]", "", key(title)) for title in header]
        return [j for p in self.headings for j, word in enumerate(words) if re.fullmatch(p, word)]


_RULE = re.compile(r"[-:=+]{3,}|```\w*")
_COLOR = "(colou?r|(time)?slot|period)s?"
COLOR = Role("color", (f"(allowed)?{_COLOR}", f"(exam|fixed)?{_COLOR}(id|no|number|name)?"))
VERTEX = Role("vertex", ("vertex", "node", "name"), names=True)
ENDS = Role("source", ("source", "from"), names=True), Role("target", ("target", "to"), names=True)


def coloring_roles(edges: bool) -> tuple[Role, ...]:
    """Return the roles in a table of colours, for the vertices or for the edges."""
    return (*ENDS, COLOR) if edges else (VERTEX, COLOR)


@dataclass(frozen=True)
class Choice:
    """The columns and the sheet that the user chose with `{flag}-columns` and `{flag}-sheet`."""

    flag: str
    columns: tuple[str, ...] | None = None
    sheet: str | None = None

    @classmethod
    def of(cls, flag: str, roles: Sequence[Role], columns: object, sheet: object) -> "Choice":
        """Check a user's choices. `columns` is text with commas, or a list, with a part a role."""
        parts = columns.split(",") if isinstance(columns, str) else columns
        if parts is None:
            return cls(flag, None, None if sheet is None else str(sheet))
        needed = sum(not role.optional for role in roles)
        if not isinstance(parts, list | tuple) or not needed <= len(parts) <= len(roles):
            wanted = ",".join(role.name.upper() for role in roles)
            raise InputError(
                f"{flag}-columns takes {wanted}, by heading or number; not {columns!r}"
            )
        texts = ["" if part is None else str(part).strip() for part in parts]
        texts += [""] * (len(roles) - len(parts))
        return cls(flag, tuple(texts), None if sheet is None else str(sheet))

    def flags(self) -> str:
        """Return the user's choices as flags that can be typed in a shell."""
        given = {"sheet": self.sheet, "columns": ",".join(self.columns or ()).rstrip(",")}
        return " ".join(f"{self.flag}-{k} {shlex.quote(v)}" for k, v in given.items() if v)


class FieldRow(NamedTuple):
    """A row with a cell for every column.

    A `remark` looks like a comment, a title, a rule, a total or the header again. It is data all
    the same if it names a vertex, which only the graph can tell.
    """

    line: int
    cells: list[str]
    remark: bool = False

    def text(self, pick: Pick) -> str:
        """Return the cells in some columns as one name."""
        if len(pick.columns) == 1:
            return self.cells[pick.columns[0]]
        return " ".join(filter(None, map(self.cells.__getitem__, pick.columns)))


@dataclass(frozen=True)
class Fields:
    """A table, and for each of its `roles` the columns that are picked for it.

    It is `typed` if its numbers were stored as numbers, as in a workbook, and not as text.
    """

    file: Context
    choice: Choice
    roles: Sequence[Role]
    header: list[str]
    margin: int
    rows: list[FieldRow]
    picks: tuple[Pick, ...] = ()
    typed: bool = False

    @cached_property
    def left_out(self) -> list[int]:
        """Return the columns that hold something and have no role."""
        rows = [row.cells for row in self.rows if not row.remark]
        read = {j for pick in self.picks for j in pick.columns}
        others = (j for j in range(len(rows[0]) if rows else 0) if j not in read)
        return [j for j in others if any(cells[j] for cells in rows)]

    @property
    def unread(self) -> tuple[str, ...]:
        """Return the names of the columns that hold something and have no role."""
        return tuple(map(self.name, self.left_out))

    def title(self, column: int) -> str:
        """Return a column's heading, if it has one."""
        return self.header[column] if column < len(self.header) else ""

    def name(self, column: int) -> str:
        """Return a column's heading, or else its number."""
        return self.title(column)[:60] or f"column {column + self.margin + 1}"

    def values(self, row: FieldRow) -> list[str]:
        """Return a row's text for each role."""
        return [row.text(pick) for pick in self.picks]

    def under_first_row(self) -> "Fields":
        """Return the reading of a table with no known heading that takes a row for its header."""
        at = next(i for i, row in enumerate(self.rows) if not row.remark)
        return picked(replace(self, header=self.rows[at].cells, rows=self.rows[at + 1 :]))


def fields_of(text: str, where: str, roles: Sequence[Role], choice: Choice, typed: bool) -> Fields:
    """Return the table in a text, with the columns that the user or the header gives each role.

    `typed` text is CSV made from a workbook's cells. In any other, the apostrophe that guards a
    cell against being taken for a formula is dropped. With no header, the roles go by place.
    """
    file = Context(where)
    if not re.search(r"(?m)^ *[^#%\s]", text) and not fits(text, roles, choice):
        wanted = ",".join(role.name for role in roles)
        raise file.error(f"it is empty, or all comments; start it with the header {wanted}")
    mark, header = _header_line(text, file, roles, choice, "," if typed else ",;\t| ")
    expected = [*filter(None, header)] or [roles[-1].name]
    try:
        table = read_table(text, file, expected, True, "," if typed else mark)
    except InputError as error:
        if not header or str(error) != str(file.no_rows()):
            raise
        return picked(Fields(file, choice, roles, header, 0, [], typed=typed))
    # Rows that are longer than the header have cells too many, and no row names before them.
    found = table.header[bool(header and header[0] and table.header[:1] == [""]) :]
    rows = list(_rows(table, typed))
    places = (i for i, row in enumerate(rows) if header and not found and expected[0] in row.cells)
    if (at := next(places, None)) is not None:  # `#exam,slot` only looks like a comment
        found, rows = rows[at].cells, rows[at + 1 :]
    return picked(Fields(file, choice, roles, found, table.margin, rows, typed=typed))


def fits(text: str, roles: Sequence[Role], choice: Choice) -> bool:
    """Tell whether a sheet has the headings that the user gave, or else those of the roles."""
    keys = set(map(key, _header_line(text, Context("a sheet"), roles, choice, ",")[1]))
    asked = filter(None, map(headings_in, choice.columns or ()))
    return bool(keys) and all(keys & names for names in asked)


def _header_line(
    text: str, file: Context, roles: Sequence[Role], choice: Choice, marks: str
) -> tuple[str, list[str]]:
    """Return the mark and the cells of the line that has the most of the headings looked for."""
    asked = set[str]().union(*map(headings_in, choice.columns or ()))
    lines = (line for line in every_line(mend_line_ends(text), file) if line.strip(",;\t| "))
    top = list(islice((line for line in lines if not re.match('"?# ', line)), TOP))

    def score(mark: str, cells: list[str]) -> tuple[int, bool, int, bool] | None:
        named = [role for role in roles if role.columns(cells)]
        hits = len(asked.intersection(map(key, cells)))
        told = hits or any(not role.names for role in named)
        title = len(cells) != len(roles) and len(named) + hits < 2
        if mark == " " and (title or re.search("[,;|]", "".join(cells))):
            return None
        several = sum(map(bool, cells)) > 1
        enough = several or (not roles[0].names and (hits or roles[0] in named))
        return (hits, mark != " ", len(named), several) if told and enough else None

    with long_cells():
        cuts = [(mark, split(line[:10_000], mark)) for line in top for mark in marks]
    scored = [(points, cut) for cut in cuts if (points := score(*cut))]
    return max(scored, key=lambda pair: pair[0])[1] if scored else ("", [])


def _rows(table: Table, typed: bool) -> Iterator[FieldRow]:
    texts = table.texts if typed else list(map(unguarded, table.texts))
    codes = np.zeros((len(table.lines), table.width), np.intc)
    codes[table.row, table.column] = table.code
    grid = np.array(texts, object)[codes].tolist()
    started, header = bool(table.header), [*filter(None, table.header)]
    for line, cells in zip(table.lines, grid, strict=True):
        first, *others = filled = [*filter(None, cells)] or [""]
        started |= bool(others) and not first.startswith("# ")
        remark = (
            not started
            or first.startswith("# ")
            or (first.startswith("#") and not others)
            or filled == header
            or (not first[:1].isalnum() and all(map(_RULE.fullmatch, filled)))
            or (cells is grid[-1] and bool(TOTAL.fullmatch(first)) and all(map(is_number, others)))
        )
        yield FieldRow(line, cells, remark)


def picked(fields: Fields) -> Fields:
    """Return the table with the columns that the user or the header gives each role."""
    header, roles, flag = fields.header, fields.roles, f"{fields.choice.flag}-columns"
    width = len(fields.rows[0].cells) if fields.rows else len(header)
    if fields.choice.columns is None:
        return replace(fields, picks=tuple(map(Pick, _columns(fields, width))))
    picks = tuple(
        parse_pick(text, header, fields.margin, width, fields.file, flag)
        if text or not role.optional
        else Pick(())
        for role, text in zip(roles, fields.choice.columns, strict=True)
    )
    columns = [j for pick in picks for j in pick.columns]
    if len(set(columns)) < len(columns):
        raise fields.file.error(f"{flag} must pick different columns for each of its parts")
    for role, pick in zip(roles, picks, strict=True):
        if role.names and (pick.cells == "list" or (len(pick.columns) > 1 and not pick.joined)):
            raise fields.file.error(f"{flag} takes one {role.name} on a row; A&B joins two columns")
    return replace(fields, picks=picks)


def _columns(fields: Fields, width: int) -> list[tuple[int, ...]]:
    """Return each role's column: the one with its heading, or else the likeliest one left."""
    header, roles = fields.header, fields.roles
    taken = {role: found[0] for role in roles if (found := role.columns(header))}
    free = [j for j in range(width) if j not in taken.values() and (fields.title(j) or not header)]
    order = {"member": 0, "unknown": 1, "group": 1, "person": 1, "detail": 2}
    if taken:
        free.sort(key=lambda j: order[heading(header[j]).kind])
    lacking = [role for role in roles if role not in taken and not role.optional]
    if len(free) < len(lacking):
        wanted = ",".join(role.name for role in roles)
        how = "with --edges " * (ENDS[0] in roles)
        raise fields.file.error(
            f"{how}the header is {wanted}, and further columns may follow; "
            f"there is no column for the {lacking[len(free)].name}"
        )
    taken |= zip(lacking, free, strict=False)
    return [(taken[role],) if role in taken else () for role in roles]
