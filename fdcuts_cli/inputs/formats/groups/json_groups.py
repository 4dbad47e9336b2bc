"""Groups in JSON: an object of lists, a list of lists, or a list of records."""

import json
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.groups.roster import may_be_swapped
from fdcuts_cli.inputs.formats.groups.table import graph_of_table
from fdcuts_cli.inputs.tables.header_words import heading
from fdcuts_cli.inputs.tables.offers import Offer, outcome, question
from fdcuts_cli.inputs.tables.rows import Sample
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.inputs.tables.titles_and_header import Headings, find_tops

_BETWEEN = re.compile(r"\s*+(?:(?:#|%|//|```)[^\r\n]*+\s*+)*+")
"""Blanks, comments and Markdown's fences, which may stand around the JSON."""
START = re.compile(
    _BETWEEN.pattern + r'(\{\s*+("[^"\n]*+"\s*+:|\})|\[\s*+(\{\s*+"|\[\s*+["\d\]]|\]))'
)


class _Object(dict[str, Any]):
    """A JSON object that keeps every value of a repeated key in `pairs`."""

    def __init__(self, pairs: list[tuple[str, Any]]) -> None:
        super().__init__(pairs)
        self.pairs = pairs


def read(text: str, file: Context) -> Graph:
    """Lay the JSON out as a table, and read that. Numbers keep their spelling."""
    data, key = _parsed(text, file), ""
    while (
        isinstance(data, dict) and len(data) == 1 and _is_table(inner := next(iter(data.values())))
    ):
        key, data = next(iter(data)), inner
    if isinstance(data, _Object):
        if not all(isinstance(value, dict) for value in data.values()):
            return _read_object(data, key, file)
        data = [{key or "key": name, **record} for name, record in data.pairs]
    if all(isinstance(item, dict) for item in data):
        header = list(dict.fromkeys(name for record in data for name in record))
        rows = [[_cell(record.get(name), file) for name in header] for record in data]
    elif all(isinstance(item, list) for item in data):
        rows = [[_cell(value, file) for value in item] for item in data]
        head = [cells for cells in rows[:1000] if cells]
        sample = Sample([*enumerate(head, 1)], file.afresh(file.columns))
        header = find_tops(sample, Headings.GROUPS)[0].header if head else []
        if not file.columns and all(heading(cell).kind == "unknown" for cell in header):
            header = []
            later = {cell for cells in rows for cell in cells[1:]}
            if len(set(map(len, rows))) > 1 and any(cells[0] in later for cells in rows if cells):
                file.warnings.append(
                    "each inner list is read as a group, and all its names as members; "
                    "if its first name is the group's, give --columns 1,2-"
                )
                file = replace(file, columns=("rows", "1-"))
    else:
        raise file.error("a JSON list of groups must hold only lists, or only objects")
    return graph_of_table(Table(header, enumerate(rows, 1), file, "item"))


def _parsed(text: str, file: Context) -> Any:
    """Return the JSON value in a text, or a list of them if each has a line of its own."""
    decoder = json.JSONDecoder(
        object_pairs_hook=_Object, parse_int=str, parse_float=str, parse_constant=str
    )
    values, at = [], 0
    try:
        while (gap := _BETWEEN.match(text, at)) and gap.end() < len(text):
            value, at = decoder.raw_decode(text, gap.end())
            values.append(value)
    except json.JSONDecodeError as error:
        raise file.error(f"broken JSON: {error.msg}", error.lineno) from error
    except RecursionError as error:
        raise file.error("the JSON is nested too deeply") from error
    return values[0] if len(values) == 1 else values


def _is_table(value: object) -> bool:
    """Tell whether the one value in an object is the table itself, and not a group's members."""
    if isinstance(value, list):
        return bool(value) and all(isinstance(item, list | dict) for item in value)
    return isinstance(value, dict) and all(isinstance(x, list | dict) for x in value.values())


def _read_object(data: _Object, key: str, file: Context) -> Graph:
    """Read an object of lists as a table: its keys are column 1, and their names column 2."""
    columns = [value for value in data.values() if isinstance(value, list)]
    kinds = {head.kind for head in map(heading, data) if head.plain and not head.numbered}
    headed = all(head.plain or head.has_id for head in map(heading, data)) and len(data) > 1
    headed &= bool(kinds) or all(heading(name).has_id for name in data)
    headed &= len(set(map(len, columns))) == 1
    asked = file.columns and sorted(file.columns) != ["1", "2"] and set(file.columns) <= set(data)
    if {"group", "member"} <= kinds or headed or asked:  # {"student": [...], "course": [...]}
        if len(columns) < len(data) or len(set(map(len, columns))) > 1:
            raise file.error("the JSON's keys name columns, but their lists differ in length")
        cells = ([_cell(value, file) for value in row] for row in zip(*columns, strict=True))
        return graph_of_table(Table(list(data), enumerate(cells, 1), file, "item"))

    def rows() -> Iterator[tuple[int, list[str]]]:
        for i, (name, values) in enumerate(data.pairs, 1):
            if not isinstance(values, list) and values is not None:
                raise file.error(f"in a JSON object of groups, {name[:60]!r} must hold a list")
            for value in values or [None]:
                yield i, [name.strip(), _name(value, file)]

    kind = heading(key).kind if heading(key).plain else "unknown"
    columns_asked = file.columns or (("2", "1") if kind == "member" else ("1", "2"))

    def graph(first: str, second: str, context: Context) -> Graph:
        context = replace(context, columns=(f"{first}:name", f"{second}:name"))
        return graph_of_table(Table(["the keys", "the lists"], rows(), context, "key"))

    if not file.columns and kind not in ("group", "member"):
        if may_be_swapped(list(data), list(dict.fromkeys(row[1] for _, row in rows() if row[1]))):
            offers = [
                Offer(f"--columns {a},{b}", outcome(graph(a, b, file.afresh())), meaning)
                for a, b, meaning in (
                    ("1", "2", "the keys are the groups"),
                    ("2", "1", "the keys are the members"),
                )
            ]
            raise question(file.where, offers)
        file.notes.append("--columns 2,1 would make the JSON's keys the members")
    if sorted(columns_asked) != ["1", "2"]:
        raise file.error("a JSON object of lists takes --columns 1,2 or --columns 2,1")
    return graph(*columns_asked, file)


def _name(value: object, file: Context) -> str:
    if isinstance(value, list | dict):
        raise file.error("a JSON list of members must hold names, and not lists or objects")
    return "" if value is None else str(value).strip()


def _cell(value: object, file: Context) -> str:
    """Return a JSON value as a cell. A list gets one line for each name."""
    if isinstance(value, list):
        return "".join(f"{_name(name, file)}\n" for name in value)
    return _name(value, file)
