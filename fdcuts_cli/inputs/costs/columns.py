"""Settles the columns of a table of amounts, and asks if one that is left out could count."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache
from itertools import combinations, islice, permutations

from fdcuts_cli.inputs.allowed.other_columns import OtherColumn
from fdcuts_cli.inputs.allowed.readings import data_rows, row_colors
from fdcuts_cli.inputs.costs.numbers import is_amount
from fdcuts_cli.inputs.tables.cells import error_in, whole_numbers
from fdcuts_cli.inputs.tables.fields import COLOR, ENDS, VERTEX, Fields, Role
from fdcuts_cli.inputs.tables.finder import Finder
from fdcuts_cli.inputs.tables.header_words import key
from fdcuts_cli.inputs.tables.names import canonical
from fdcuts_cli.inputs.tables.offers import Offer, a_few, question
from fdcuts_cli.inputs.tables.picks import Pick
from fdcuts_cli.inputs.tables.rows import shown
from fdcuts_cli.support.errors import InputError

COST = Role("cost", ("costs?", "(cost|penalty)(each|per[a-z]+)?|penalties|prices?"), optional=True)
Picks = tuple[Pick, ...]

_NO_AMOUNT = re.compile(r"\b(id|no|nr|code|duration|minutes|mins|length|year)$")
_MOST_COLUMNS = 100
_MOST_OFFERS = 8


def thing_roles(edges: bool) -> tuple[Role, ...]:
    """Return the roles of the columns that name a vertex, or an edge."""
    return ENDS if edges else (VERTEX,)


def _ends(fields: Fields) -> int:
    return sum(role.names for role in fields.roles)


def cells_of(fields: Fields, column: int) -> list[str]:
    """Return a column's cells."""
    return [row.cells[column] for row in fields.rows]


def holds_amounts(fields: Fields, column: int) -> bool:
    """Tell whether most of the texts in a column are numbers, or forbid."""
    values = set(cells_of(fields, column)) - {""}
    return 2 * sum(map(is_amount, values)) >= len(values)


def counts_rows(fields: Fields, column: int) -> bool:
    """Tell whether a column is the index that pandas or R writes before a table."""
    if column or not fields.header or key(fields.title(0)) not in ("", "unnamed 0", "index"):
        return False
    numbers = whole_numbers(cells_of(fields, 0))
    return numbers is not None and len(set(numbers)) == len(numbers)


def with_data(fields: Fields, finder: Finder) -> Fields:
    """Return a table of vertices without its remarks, and under its header if it has one.

    A first row that names no vertex is a header in words that are not known, unless it ends in
    an amount and starts like the rows below it. The header of a grid may end in a number.
    """
    fields = replace(fields, rows=[*data_rows(fields, finder)])
    if fields.header or not fields.rows:
        return fields
    first, names = fields.rows[0], fields.values(fields.rows[0])[: _ends(fields)]
    if all(finder.vertex(name) is not None for name in names):
        return fields
    amounts = fields.picks[-1].columns
    if not amounts and not fields.roles[-2].optional:
        amounts = (len(first.cells) - 1,)
    if amounts and all(is_amount(first.cells[j]) for j in amounts):
        return fields
    return fields.under_first_row()


def with_names(fields: Fields, finder: Finder) -> Fields:
    """Return the table with the columns that the graph bears out as its vertices."""
    ends = _ends(fields)
    if fields.choice.columns or not fields.rows:
        return fields
    if ends == 1 and all(role.columns(fields.header) for role in ENDS):
        raise fields.file.error("its header names the two ends of an edge, so add --edges")
    own = [pick.columns[0] for pick in fields.picks[:ends]]
    columns = sorted([*own, *fields.left_out[:_MOST_COLUMNS]])
    holding = [j for j in columns if OtherColumn(fields, j, finder).holds_vertices]
    titled = [j for j in holding if not counts_rows(fields, j)]
    holding = titled if len(titled) >= ends else holding
    if set(own) <= set(holding) or len(holding) < ends:
        return fields
    # Amounts may well be the numbers of vertices, and must not hide a misspelt name.
    if any(finder.vertex(name) is not None for name in cells_of(fields, own[0])[:1000]):
        holding = holding if counts_rows(fields, own[0]) else own
    return replace(fields, picks=(*(Pick((j,)) for j in holding[:ends]), *fields.picks[ends:]))


def completions(fields: Fields) -> list[Fields]:
    """Return the ways to give a column to each role that has none. The last holds amounts."""
    lacking = [i for i, pick in enumerate(fields.picks) if not pick.columns]
    free = [j for j in fields.left_out[:_MOST_OFFERS] if not counts_rows(fields, j)]
    amounts = {j for j in free if holds_amounts(fields, j)}
    ways = []
    for columns in permutations(free, len(lacking)):
        picks = [*fields.picks]
        for i, j in zip(lacking, columns, strict=True):
            picks[i] = Pick((j,))
        if fields.picks[-1].columns or picks[-1].columns[0] in amounts:
            ways.append(replace(fields, picks=tuple(picks)))
    return ways[:_MOST_OFFERS]


def check_left_out(fields: Fields, finder: Finder) -> None:
    """Ask which reading is meant if a column with no role could change the problem."""
    if doubts := list(doubts_of(fields, finder)):
        ways = dict.fromkeys([*(way for _, ways in doubts for way in ways), fields.picks])
        readings = [replace(fields, picks=way) for way in [*ways][-_MOST_OFFERS:]]
        raise ask(fields, map(offer, readings), "\n".join(why for why, _ in doubts))


def doubts_of(fields: Fields, finder: Finder) -> Iterator[tuple[str, list[Picks]]]:
    """Yield why each column with no role may count, and the readings in which it does."""
    if fields.choice.columns:
        return
    picks, ends = fields.picks, _ends(fields)
    colored = fields.roles[ends].name == COLOR.name
    for j in fields.left_out[:_MOST_COLUMNS]:
        if counts_rows(fields, j):
            continue
        other = OtherColumn(replace(fields, picks=picks[: ends + 1]), j, finder)

        def put(i: int, pick: Pick) -> Picks:
            return (*picks[:i], pick, *picks[i + 1 :])

        parted = colored and len(picks[ends].columns) == 1 and other.parting()
        numbers = not other.is_time and not _NO_AMOUNT.search(key(fields.title(j)))
        if other.bare and not other.is_prose:
            line = next(row.line for row in fields.rows if row.cells[j])
            why = f"line {line} has a cell in {other.said}, which has no heading"
            yield f"{why}; if it is part of a number such as 1,5, write 1.5", []
        elif denial := other.denial():
            yield f"{denial}; only the cost `no` forbids a colour", []
        elif numbers and holds_amounts(fields, j):
            places = range(ends + colored, len(picks))
            yield f"{other.said} holds numbers too", [put(i, Pick((j,))) for i in places]
        elif parted:
            yield parted, [put(ends, Pick(tuple(sorted([j, *picks[ends].columns])), True))]
        elif ends and other.holds_vertices and not fields.roles[0].columns(fields.header):
            own = [pick.columns[0] for pick in picks[:ends]]
            if all(other.cells != cells_of(fields, i) for i in own):
                names = islice(combinations(sorted([*own, j]), ends), _MOST_OFFERS)
                ways = [(*(Pick((i,)) for i in js), *picks[ends:]) for js in names]
                yield "more than one column holds names of vertices", ways


def offer(fields: Fields) -> Offer:
    """Return the flags that choose a reading, and its first rows."""
    flags = tuple(pick.flag(fields.header, fields.margin) for pick in fields.picks)
    said = [
        f"{role.name} {text[:30]}"
        for role, text in zip(fields.roles, fields.values(fields.rows[0]), strict=True)
        if text
    ]
    return Offer(
        replace(fields.choice, columns=flags).flags(),
        f"{a_few(fields.rows, 'row', 'rows').partition(':')[0]}, the first with {', '.join(said)}",
        f"not read: {', '.join(fields.unread)}" * bool(fields.unread),
    )


def ask(fields: Fields, offers: Iterable[Offer], why: str) -> InputError:
    """Make the question that lists the readings, or the error if there is none."""
    if listed := list(offers):
        return question(fields.file.where, listed, why)
    return fields.file.error(why)


def top_of(fields: Fields) -> str:
    """Return the words for what a table's header is."""
    return f"its header is {shown(fields.header)!r}" if fields.header else "it has no header"


def colors_of(fields: Fields, pick: Pick, blank: bool = False) -> list[str]:
    """Return each row's one colour. It may be empty only if `blank` is set."""
    if len(pick.columns) == 1 and pick.cells != "list":
        names = list(map(cache(canonical), texts_of(fields, pick)))
    else:
        colors = row_colors(fields, pick)
        for row in (row for row, own in zip(fields.rows, colors, strict=True) if len(own) > 1):
            raise fields.file.error("it has several colours, and needs one", row.line)
        names = list(map("".join, colors))
    if not blank and "" in names:
        raise fields.file.error("it has no colour", fields.rows[names.index("")].line)
    for name in filter(error_in, dict.fromkeys(names)):
        raise fields.file.error(str(error_in(name)), fields.rows[names.index(name)].line)
    return names


def names_of(fields: Fields, picks: Sequence[Pick]) -> list[tuple[str, ...]]:
    """Return each row's vertex, or its edge's ends."""
    return list(zip(*(texts_of(fields, pick) for pick in picks), strict=True))


def texts_of(fields: Fields, pick: Pick) -> list[str]:
    """Return each row's text in some columns."""
    return [row.text(pick) for row in fields.rows]


def unread_of(fields: Fields) -> tuple[str, ...]:
    """Return the names of the columns that are left out, and warn of them."""
    if fields.unread:
        fields.file.warnings.append(f"not read: {', '.join(fields.unread)}")
    return fields.unread
