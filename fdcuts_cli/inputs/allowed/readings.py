"""The readings of a table of allowed colours, and the question to the user if there are several."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import combinations, islice

from fdcuts_cli.inputs.allowed.color_names import colors_in
from fdcuts_cli.inputs.allowed.other_columns import OtherColumn
from fdcuts_cli.inputs.tables.cells import is_measure
from fdcuts_cli.inputs.tables.fields import ENDS, FieldRow, Fields
from fdcuts_cli.inputs.tables.finder import Finder
from fdcuts_cli.inputs.tables.names import canonical
from fdcuts_cli.inputs.tables.offers import Offer, a_few, question
from fdcuts_cli.inputs.tables.picks import Pick
from fdcuts_cli.inputs.tables.rows import shown
from fdcuts_cli.support.errors import InputError

Picks = tuple[Pick, ...]
NO_COLOR = "it has no colour; to allow any, delete the row"
_MOST_OFFERS = 8
_MOST_COLUMNS = 100


def color_cells(fields: Fields, pick: Pick) -> list[list[str]]:
    """Return each row's cells of colours. A blank day beside a slot repeats the one above."""
    if not pick.joined:
        return [[canonical(r.cells[j]) for j in pick.columns if r.cells[j]] for r in fields.rows]
    found, above = [], [""] * len(pick.columns)
    for row in fields.rows:
        cells = [row.cells[j] for j in pick.columns]
        start = next((i for i, cell in enumerate(cells) if cell), len(cells))
        above = above[:start] + cells[start:] if any(cells) else above
        found.append([canonical(" ".join(above))] if any(cells) else [])
    return found


def row_colors(fields: Fields, pick: Pick) -> list[list[str]]:
    """Return each row's colours."""
    if pick.cells != "list":
        return color_cells(fields, pick)
    *starts, last = pick.columns if pick.joined else [0]
    columns = [last] if pick.joined else pick.columns
    cut = colors_in({row.cells[j] for row in fields.rows for j in columns} - {""}, sure=True)
    heads = color_cells(fields, Pick(tuple(starts), joined=True))
    return [
        [canonical(" ".join([*head, c])) for j in columns for c in cut.get(row.cells[j], ())]
        for row, head in zip(fields.rows, heads, strict=True)
    ]


def settled(fields: Fields, finder: Finder) -> Fields:
    """Return the table's one reading with its rows of data, or ask which reading is meant."""
    fields = _under_its_header(replace(fields, rows=[*data_rows(fields, finder)]), finder)
    if not fields.rows:
        return fields
    ends, color = [fields.picks[:-1]], fields.picks[-1]
    if not fields.choice.columns:
        ends = _names(fields, finder)
        fields = replace(fields, picks=(*ends[0], color))
    others = [OtherColumn(fields, j, finder) for j in fields.left_out[:_MOST_COLUMNS]]
    denials = [f"{why}, so a row may forbid its colour" for c in others if (why := c.denial())]
    doubts: list[tuple[str, list[Pick]]] = []
    if fields.choice.columns:
        fields.file.warnings += (f"every row counts, although {why}" for why in denials)
    else:
        advice = "; every row is read as allowing one, so delete those that do not, and this column"
        doubts += [(why + advice, []) for why in denials]
        doubts += [("more than one column holds names of vertices", [])] * (len(ends) > 1)
        doubts += _of_colors(color, others)
    if list_cell := _list_cell(fields, color):
        doubts.append((list_cell, []))
    if not doubts:
        return fields
    colors = [*(pick for _, picks in doubts for pick in picks), color]
    readings = [(*names, pick) for names in ends for pick in colors]
    raise _question(fields, readings, [why for why, _ in doubts], finder)


def data_rows(fields: Fields, finder: Finder) -> Iterator[FieldRow]:
    """Yield the rows, less the remarks that name no vertex and the rows that are commented out."""
    passed = []
    for row in fields.rows:
        name = row.text(fields.picks[0])
        struck = name.startswith("#") and finder.vertex(name.lstrip("# ")) is not None
        commented = row.cells[0].startswith("# ") and 0 not in fields.picks[0].columns
        if not (row.remark or struck) or (finder.vertex(name) is not None and not commented):
            yield row._replace(remark=False) if row.remark else row
        elif any(map(str.isalnum, "".join(row.cells))):
            passed.append(row)
    if passed:
        more = f", as are {len(passed) - 1:,} more" * (len(passed) > 1)
        said = f"line {passed[0].line} ({shown(passed[0].cells)})"
        fields.file.notes.append(f"{said} is passed over as a remark{more}")


def _under_its_header(fields: Fields, finder: Finder) -> Fields:
    """Return the table with its first row as the header, if that row is one.

    A first row with no vertex in it may be a header in words that are not known.
    """
    if fields.header or len(fields.rows) < 2:
        return fields
    first, *rest = fields.rows
    below = {cell for row in rest for cell in row.cells}
    for cell in filter(None, first.cells):
        if cell in below or is_measure(cell) or finder.vertex(cell) is not None:
            return fields
    headed = fields.under_first_row()
    said = f"line {first.line} ({', '.join(filter(None, first.cells))[:60]})"
    if fields.choice.columns:
        fields.file.notes.append(f"{said} is read as the header")
        return headed
    columns = [j for j, title in enumerate(headed.header) if title][:_MOST_COLUMNS]
    holders = [j for j in columns if OtherColumn(headed, j, finder).holds_vertices]
    readings: list[Picks] = []
    for names in islice(combinations(holders, len(fields.roles) - 1), 2):
        ends = tuple(Pick((j,)) for j in names)
        others = [OtherColumn(headed, j, finder) for j in columns if j not in names]
        ticks = len(others) > 1 and all(c.is_ticked for c in others)
        if ticks or any(c.headed_denial for c in others):
            raise fields.file.error(
                f"{said} heads {'a grid of ticks' if ticks else 'colours that are forbidden'}; "
                "write a row for each colour that is allowed, under the header vertex,color"
            )
        likely = tuple(c.column for c in others if not c.aside)
        several = [Pick(likely, joined=True), Pick(likely)] * (len(likely) > 1)
        alone = [Pick((c.column,)) for c in sorted(others, key=lambda c: c.aside)]
        readings += [(*ends, color) for color in several + alone]
    if not readings:
        return fields
    why = f"{said} names no vertex, and as a header it has no column `color`, `slot` or `period`"
    raise _question(headed, readings, [why], finder)


def _names(fields: Fields, finder: Finder) -> list[Picks]:
    """Return the columns that may hold the vertices.

    A heading that the graph bears out settles it.
    """
    ends = fields.picks[:-1]
    own = [OtherColumn(fields, end.columns[0], finder) for end in ends]
    right = all(column.holds_vertices for column in own)
    if right and all(role.columns(fields.header) for role in fields.roles):
        return [ends]
    if len(ends) == 1 and all(role.columns(fields.header) for role in ENDS):
        raise fields.file.error("its header names the two ends of an edge, so add --edges")
    found = [column.column for column in own if column.holds_vertices]
    for j in fields.left_out[:_MOST_COLUMNS]:
        other = OtherColumn(fields, j, finder)
        about = other.is_time or (other.aside and other.heading.kind != "member")
        by_chance = about and (right or all(map(is_measure, other.values)))
        if other.holds_vertices and not by_chance and all(other.cells != c.cells for c in own):
            found.append(j)
    ways = [tuple(Pick((j,)) for j in js) for js in islice(combinations(found, len(ends)), 4)]
    misspelt = not right and any(finder.vertex(x) is not None for x in own[0].values)
    return list(dict.fromkeys([ends] * (misspelt or not ways) + ways))


def _of_colors(color: Pick, others: Sequence[OtherColumn]) -> Iterator[tuple[str, list[Pick]]]:
    """Yield the readings in which other columns are part of a colour, or hold more colours."""

    def with_color(columns: Sequence[int], joined: bool) -> Pick:
        return Pick(tuple(sorted({*columns, *color.columns})), joined)

    parting = {c.column: why for c in others if (why := c.parting())}
    more = {c.column: why for c in others if (why := c.more_colors())}
    full = [c.column for c in others if c.column in more and all(c.cells) and len(more) == 1]
    if parting and parting.keys() != more.keys():
        groups = [list(parting), *([j] for j in parting)]
        yield next(iter(parting.values())), [with_color(group, True) for group in groups]
    if more:
        joined = [with_color(list(more), True)] * bool(full or parting)
        yield next(iter(more.values())), [with_color(list(more), False), *joined]
    for other in others:
        if (
            other.column not in {*parting, *more}
            and not other.denial()
            and (why := other.qualifying())
        ):
            yield why, []


def _list_cell(fields: Fields, pick: Pick) -> str | None:
    """Describe the first cell that may be a list, unless the user has said what cells are."""
    if pick.cells:
        return None
    cut = colors_in({row.cells[j] for row in fields.rows for j in pick.columns} - {""})
    for row in fields.rows:
        for cell in filter(None, (row.cells[j] for j in pick.columns)):
            if cut[cell] != [cell]:
                return f"line {row.line}: {cell[:60]!r} may be a list of colours, or one name"
    return None


def _question(fields: Fields, readings: list[Picks], whys: list[str], finder: Finder) -> InputError:
    offers: list[Offer] = []
    for *ends, color in dict.fromkeys(readings):
        ways = [replace(color, cells="list"), replace(color, cells="name")]
        for way in ways if _list_cell(fields, color) else [color]:
            reading = replace(fields, picks=(*ends, way))
            first = (reading.values(row)[:-1] for row in fields.rows[:20])
            named = any(None not in map(finder.vertex, names) for names in first)
            if named and all(row_colors(reading, way)):
                offers.append(_offer(reading))
        if len(offers) >= _MOST_OFFERS:
            break
    if not offers:
        row = next((row for row in fields.rows if not fields.values(row)[-1]), fields.rows[0])
        finder.find(fields.values(row)[:-1], f"{fields.file.where}, line {row.line}")
        return fields.file.error(NO_COLOR, row.line)
    return question(fields.file.where, offers, "\n".join(whys))


def _offer(fields: Fields) -> Offer:
    rows = row_colors(fields, fields.picks[-1])
    names = dict.fromkeys(" – ".join(fields.values(row)[:-1]) for row in fields.rows)
    colors = dict.fromkeys(color for row in rows for color in row)
    things = a_few(list(names), *(("edge", "edges") if len(fields.picks) > 2 else ()))
    flags = tuple(pick.flag(fields.header, fields.margin) for pick in fields.picks)
    return Offer(
        replace(fields.choice, columns=flags).flags(),
        f"{a_few(list(colors), 'colour', 'colours')}; for {things}",
        f"not read: {', '.join(fields.unread)}" * bool(fields.unread),
    )
