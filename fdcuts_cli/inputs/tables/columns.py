"""Finds which columns of a table determine others, and which a reading leaves out."""

from collections.abc import Iterable, Sequence

import numpy as np

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cells import error_in
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.support.arrays import Array


def row_keys(table: Table, columns: Sequence[int]) -> Array:
    """Return a number for each row: equal where these columns agree, and 0 where all are empty."""
    keys = np.zeros(len(table.lines), np.int64)
    for i, j in enumerate(columns):
        rows, codes = table.cells([j])
        keys *= len(table.texts)
        keys[rows] += codes
        if i:
            keys = np.unique(np.append(keys, 0), return_inverse=True)[1][:-1]
    return keys


def determines(table: Table, these: Sequence[int], those: Sequence[int]) -> bool:
    """Tell whether rows that agree in `these` columns always agree in `those`.

    An id determines a name. A row that is empty on either side says nothing.
    """
    return is_function(row_keys(table, these), row_keys(table, those))


def is_function(keys: Array, values: Array) -> bool:
    """Tell whether equal keys have equal values. Both come from `row_keys`."""
    both = (keys > 0) & (values > 0)
    keys, values = keys[both], values[both]
    last = np.zeros(int(keys.max(initial=0)) + 1, values.dtype)
    last[keys] = values
    return bool((last[keys] == values).all())


def left_out(table: Table, read: Iterable[int]) -> list[int]:
    """Return the columns that hold something and are not among those that are `read`."""
    return sorted(set(np.flatnonzero(table.filled).tolist()).difference(read))


def note_unread(table: Table, read: Iterable[int], file: Context | None = None) -> None:
    """Name the columns that a reading leaves out, in `file` or else in the table's own context.

    A spreadsheet's error value in a column that is `read` is refused.
    """
    rows, codes = table.cells(read := list(read))
    for i in np.flatnonzero(table.test(error_in, codes))[:1]:
        raise table.error(str(error_in(table.texts[codes[i]])), rows[i])
    names = (table.title(j)[:60] or table.name(j) for j in left_out(table, read))
    (file or table.file).unread.extend(names)


def repeat_warning(place: str, name: str) -> str:
    """Return the warning that blank cells are read as the name above them."""
    return f"a blank cell is read as the name above it, as {name[:60]!r} is on {place}"
