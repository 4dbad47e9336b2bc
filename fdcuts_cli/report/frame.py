"""Runs as a DataFrame with the CSV's columns, each of the type that its record declares."""

import math
import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

import pandas as pd

from fdcuts_cli.records.codec import Record, to_json
from fdcuts_cli.records.runs import RUN_KINDS, PaperCell
from fdcuts_cli.report.text import NOT_IN_CSV, flat_table
from fdcuts_cli.support.errors import InputError

_DTYPES: dict[type, Any] = {bool: "boolean", int: "Int64", float: "float64"}
_MEANT = {bool: "True or False", int: "a whole number", float: "a number such as 1234.5"}
_WORDS = {"options_colors": "auto"}
"""The word that a column of numbers may hold instead of one."""
_WHOLE = ("lower", "certified")
"""These are whole numbers in a run of `bound`, and so are typed as such when they are empty."""


def _declared(hint: Any, name: str) -> Iterator[tuple[str, type]]:
    """Yield the columns that a field becomes.

    A name that ends in _ stands for all that start so.
    """
    if get_origin(hint) in (Union, UnionType):
        for member in get_args(hint):
            if member is not NoneType:
                yield from _declared(member, name)
    elif get_origin(hint) is dict:
        yield from _declared(get_args(hint)[1], f"{name}_")
    elif is_dataclass(hint):
        yield name, float  # a record that is null leaves one empty column
        for field, inner in get_type_hints(hint).items():
            yield from _declared(inner, f"{name}_{field}".strip("_"))
    elif hint in _DTYPES:
        yield name, hint


@cache
def kinds_of(column: str) -> tuple[type, ...]:
    """Return the types that a column may hold, narrowest first. A column of text has none."""
    found = {
        kind
        for record in (*RUN_KINDS.values(), PaperCell)
        for name, kind in _declared(record, "")
        if name == column or (name.endswith("_") and column.startswith(name))
    }
    return tuple(kind for kind in _DTYPES if kind in found)


def _value(column: str, text: str) -> bool | int | float | str | None:
    kinds, text = kinds_of(column), text.strip()
    if text == _WORDS.get(column):
        return text
    if text.lower() in ("", "na", "nan", "n/a", "<na>"):
        return None
    if bool in kinds and text.lower() in ("true", "false"):
        return text.lower() == "true"
    if int in kinds and re.fullmatch(r"[-+]?[0-9]+(\.00?)?", text):
        return int(text.partition(".")[0])
    if float in kinds and re.fullmatch(
        r"(?i)[-+]?(([0-9]+\.?[0-9]*|\.[0-9]+)(e[-+]?[0-9]+)?|inf)", text
    ):
        return float(text)
    raise InputError(f"the column {column} holds {text!r}, where {_MEANT[kinds[-1]]} belongs")


def _column(name: str, cells: Sequence[str]) -> "pd.Series[Any]":
    if not (kinds := kinds_of(name)):
        return pd.Series([cell or None for cell in cells], dtype="string")
    values = [_value(name, cell) for cell in cells]
    present = [value for value in values if isinstance(value, int | float)]
    held = {type(value) for value in present} or {int if name in _WHOLE else kinds[-1]}
    mixed = bool in held and len(held) > 1  # `certified`, in rows of both bench and bound
    if mixed or any(isinstance(value, str) for value in values):
        return pd.Series(values, dtype=object)
    if float in held or max(map(math.fabs, present), default=0) >= 2**63:
        return pd.Series(values, dtype="float64")
    return pd.Series(values, dtype=_DTYPES[held.pop()])


def typed_frame(headers: Sequence[str], rows: Sequence[Sequence[str]]) -> pd.DataFrame:
    """Give cells of text their types. A graph named 007 or NA keeps its name."""
    return pd.DataFrame(
        {name: _column(name, [row[i] for row in rows]) for i, name in enumerate(headers)}
    )


def runs_frame(runs: Iterable[Record]) -> pd.DataFrame:
    """Return these runs as a data frame, with the columns that `--format csv` prints."""
    table = flat_table(map(to_json, runs), NOT_IN_CSV)
    return typed_frame(table.headers, table.rows)
