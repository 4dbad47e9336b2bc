"""Counts from a table's cells, by which its columns are told apart whatever their headings."""

import re
from collections.abc import Sequence
from functools import cache

import numpy as np

from fdcuts_cli.inputs.tables.columns import row_keys
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.support.arrays import Array

Columns = tuple[int, ...]
_MEASURED = re.compile(r"(\d\d?[-/.]\d\d?[-/.]\d{2,4}|\d{4}[-/.]\d\d?[-/.]\d\d?)\b.*|.*\d:\d\d.*")
_SAMPLE = 500


class Evidence:
    """Counts of the cells in one table, each of which is computed once."""

    def __init__(self, table: Table) -> None:
        self.table = table
        self.keys, self.counts = cache(self._keys), cache(self._counts)
        self.sample = cache(self._sample)

    def _keys(self, columns: Columns) -> Array:
        return row_keys(self.table, columns).astype(np.intc)

    def _sample(self, columns: Columns) -> list[str]:
        return self.table.values(columns)[:_SAMPLE]

    def _both(self, these: Columns, those: Columns) -> tuple[Array, Array]:
        a, b = self.keys(these), self.keys(those)
        both = (a > 0) & (b > 0)
        return a[both], b[both]

    def _counts(self, these: Columns, those: Columns) -> tuple[int, int, int, int]:
        """Count the rows that fill both sides, the names on each side, and the different pairs."""
        a, b = self._both(these, those)
        return len(a), distinct(a), distinct(b), len(_pairs(a, b))

    def split(self, these: Columns, those: Columns) -> tuple[int, int]:
        """Return how many names in `these` meet several in `those`, and how many recur at all."""
        a, b = self._both(these, those)
        return int((np.bincount(_pairs(a, b) >> 32) > 1).sum()), int((np.bincount(a) > 1).sum())

    def changes(self, these: Columns, those: Columns) -> tuple[int, float]:
        """Return how often `those` change between rows of one name, and how often by chance."""
        a, b = self._both(these, those)
        order = np.argsort(a, kind="stable")
        same = np.diff(a[order]) == 0
        sizes = np.bincount(b).astype(float)
        agree = (sizes * (sizes - 1)).sum() / max(len(b) * (len(b) - 1), 1)
        return int(np.count_nonzero(np.diff(b[order])[same])), float(same.sum() * (1 - agree))

    def all_match(self, columns: Columns, pattern: str) -> bool:
        """Tell whether a sample of the names in these columns all have this form."""
        return all(re.fullmatch(pattern, name) for name in self.sample(columns))

    def are_codes(self, columns: Columns) -> bool:
        """Tell whether all names hold a digit or an @, as ids do and people's names do not."""
        return self.all_match(columns, r"(?s).*[\d@].*")

    def are_dates(self, column: int) -> bool:
        """Tell whether a column holds dates or times."""
        return all(map(_MEASURED.fullmatch, self.sample((column,))))

    def counts_rows(self, column: int) -> bool:
        """Tell whether the numbers in a column go up by one from row to row."""
        cells = (self.table.texts[code] for code in self.keys((column,))[:_SAMPLE].tolist())
        numbers = [int(re.sub(r"[^0-9]", "", cell)[-9:] or 0) for cell in cells]
        return len(numbers) > 2 and bool((np.diff(numbers) == 1).all())


def distinct(keys: Array | Sequence[int]) -> int:
    """Return how many different small numbers there are."""
    return int(np.count_nonzero(np.bincount(keys)))


def _pairs(a: Array, b: Array) -> Array:
    pairs = np.sort(a.astype(np.int64) << 32 | b)
    return np.asarray(pairs[np.diff(pairs, prepend=-1) != 0])
