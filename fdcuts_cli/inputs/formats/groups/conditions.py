"""Columns that may cancel a row, such as a status, and the rows that --columns keeps by them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np

from fdcuts_cli.inputs.formats.groups.named import Side
from fdcuts_cli.inputs.tables.cell_words import LEFT, NO, YES, folded, is_tick
from fdcuts_cli.inputs.tables.columns import left_out, row_keys
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.support.arrays import Array

_MOST_STATES = 8


def _state(cell: str) -> str:
    """Return a cell as --columns spells it, without the marks that have a meaning there."""
    return " ".join(re.sub("[,:=]", " ", folded(cell).replace("+", "plus")).split())


def _states(table: Table, column: int) -> list[str]:
    blank = table.filled[column] < np.count_nonzero(np.bincount(table.row))
    return list(dict.fromkeys(map(_state, table.values([column])))) + [""] * bool(blank)


@dataclass(frozen=True)
class Condition:
    """A filter that keeps the rows in which `column` holds one of the `kept` states."""

    column: int
    kept: tuple[str, ...]

    @classmethod
    def parsed(cls, table: Table, column: int, text: str) -> "Condition":
        """Return the condition in a text such as `ok+late`. A state that no row has is an error."""
        kept, states = tuple(_state(x.strip()) for x in text.split("+")), _states(table, column)
        if absent := [state for state in kept if state not in states]:
            raise table.file.error(
                f"--columns: no row has {absent[0]!r} in {table.name(column)}, "
                f"which holds {', '.join(map(repr, states[:_MOST_STATES]))}"
            )
        return cls(column, kept)

    def flag(self, table: Table) -> str:
        """Return the text that this condition adds to --columns."""
        return f":{Side((self.column,)).flag(table)}={'+'.join(self.kept)}"

    def said(self, table: Table) -> str:
        """Describe this condition in words."""
        states = " or ".join(repr(state) if state else "blank" for state in self.kept)
        return f"{table.name(self.column)} is {states}"

    def holds(self, table: Table) -> Array:
        """Tell of each row whether it counts."""
        return table.test(lambda cell: _state(cell) in self.kept, row_keys(table, [self.column]))


def conditions(table: Table, used: Iterable[int]) -> list[list[Condition]]:
    """Return, for each column left out that may cancel rows, the ways in which it may."""
    found = []
    for j in left_out(table, used)[:100]:
        if len(table.values([j])) <= 100 and len(states := _states(table, j)) > 1:
            found.append([Condition(j, kept) for kept in _ways(table, j, states) if kept])
    return [ways for ways in found if ways]


def _ways(table: Table, column: int, states: list[str]) -> list[tuple[str, ...]]:
    """Return each set of a column's states that may be the ones to keep.

    A yes may mean enrolled or dropped, and a status may be in words that are not known.
    """
    head = table.headings[column]
    status = "status" in head.stem
    if all(map(is_tick, states)) and (status or head.kind != "detail"):
        yes = tuple(state for state in states if state in YES) or tuple(NO.intersection(states))
        return [yes, tuple(state for state in states if state not in yes)] if yes else []
    staying = tuple(state for state in states if not LEFT.search(state))
    ways = [staying] * (len(staying) < len(states))
    if status and len(states) <= _MOST_STATES:
        ways += [(state,) for state in staying]
        ways += [tuple(state for state in staying if state != out) for out in staying]
    return list(dict.fromkeys(ways))
