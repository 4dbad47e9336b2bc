"""What the readers of self-describing formats share: lines, rows of numbers, vertex names."""

import math
import re
from array import array
from collections import Counter
from collections.abc import Hashable, Iterator, Sequence
from contextlib import suppress
from itertools import repeat

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.errors import InputError

_LINE = re.compile(r"\S[^\n]*")
_CHUNK = 2**16


def unix_lines(text: str) -> str:
    """End every line with a line feed alone."""
    return text.replace("\r\n", "\n").replace("\r", "\n")


def lines(text: str, at: int = 0) -> Iterator[re.Match[str]]:
    """Yield the lines that are not blank, without their indentation, one at a time."""
    return _LINE.finditer(text, at)


def fault(file: Context, text: str, at: int, problem: str) -> InputError:
    """Make an error that names the line in which `text[at]` stands."""
    return file.error(problem, text.count("\n", 0, at) + 1)


def quote(text: str) -> str:
    """Show the start of a line or word in a message."""
    return repr(text.strip()[:60])


def is_whole(word: str) -> bool:
    """Tell whether a word is ASCII digits, and few enough for `int` to be quick."""
    return word.isascii() and word.isdigit() and len(word) < 40


def number(word: str) -> float | None:
    """Return the value of a decimal number, even with Fortran's exponent, or else None."""
    if word.isascii() and "_" not in word:
        with suppress(ValueError):
            return float(word.lower().replace("d", "e"))
    return None


def read_entries(
    text: str, at: int, file: Context, ignored: re.Pattern[str], n: int, values: int
) -> tuple[Array, Array]:
    """Read lines of two vertices in 1..n and at most `values` numbers, from `at` to the end.

    What `ignored` matches counts as a blank. Returns the 0-based pairs, and a value for each:
    the modulus if there are two, and NaN if there is none.
    """
    ends, weights, count = [np.empty((0, 2), dtype=np.int32)], [np.empty(0)], 0
    while at < len(text):
        end = text.find("\n", at + _CHUNK) + 1 or len(text)
        chunk = text[at:end]
        if chunk.encode(errors="replace").translate(None, b"0123456789 \t\n."):
            chunk = ignored.sub(" ", chunk)
        if not chunk.isspace():
            rows = _plain_rows(chunk, n, values)
            if rows is None:
                rows = np.array(list(_checked_rows(chunk, text, at, file, n, values)))
            ends.append(rows[:, :2].astype(np.int32) - 1)
            weights.append(rows[:, 2] if rows.shape[1] > 2 else np.full(len(rows), np.nan))
            count += len(rows)
            limits.check_size(file.where, edges=count // 2)  # each may be listed twice
        at = end
    return np.concatenate(ends), np.concatenate(weights)


def _plain_rows(chunk: str, n: int, values: int) -> Array | None:
    """Take faultless lines of one width at once, which is most of most files."""
    if len(chunk) > 2 * _CHUNK or not chunk.isascii():
        return None
    try:
        rows = np.loadtxt(chunk.split("\n"), comments=None, ndmin=2)
    except ValueError:
        return None
    ends = rows[:, :2]
    fits = 2 <= rows.shape[1] <= 2 + min(values, 1) and ends.min() >= 1 and ends.max() <= n
    return rows if fits and (ends == np.floor(ends)).all() else None


def _checked_rows(
    chunk: str, text: str, at: int, file: Context, n: int, values: int
) -> Iterator[tuple[float, float, float]]:
    for i, line in enumerate(chunk.split("\n")):
        if not (words := line.split(None, 2 + values)):
            continue
        row = [x for x in map(number, words) if x is not None]
        if not 2 <= len(row) == len(words) <= 2 + values or not all(x % 1 == 0 for x in row[:2]):
            problem = f"expected two vertex numbers{' and a value' * (values > 0)}"
            problem += f", found {quote(line)}"
        elif stray := [x for x in row[:2] if not 1 <= x <= n]:
            problem = f"vertex {stray[0]:.12g} is out of the range 1..{n}"
            problem += "; the file looks 0-based, and this format counts from 1" * (0 in stray)
        else:
            yield row[0], row[1], math.hypot(*row[2:]) if row[3:] else [*row, math.nan][2]
            continue
        raise file.error(problem, text.count("\n", 0, at) + i + 1)


def count_weights(file: Context, values: Array) -> None:
    """Count the values that say more than that there is an edge."""
    file.dropped["weight"] += int(((values != 1) & ~np.isnan(values)).sum())


class Weights:
    """The weights of a file's edges. They take no memory until an edge has one."""

    def __init__(self) -> None:
        self._values = array("d")

    def put(self, place: int, weight: float | None, count: int = 1) -> None:
        """Give a weight, if there is one, to `count` edges from that place on. Places only rise."""
        if weight is not None:
            del self._values[place:]
            self._values.extend(repeat(math.nan, place - len(self._values)))
            self._values.extend(repeat(weight, count))

    def of(self, edges: int) -> Array | None:
        """Return a weight for each edge, NaN where it has none, or None if none has one."""
        if not self._values:
            return None
        return np.append(self._values, np.full(edges - len(self._values), np.nan))


def unfiltered(graph: Graph, ends: Array, file: Context) -> tuple[int, int]:
    """Count the distinct edges and the self-loops before --min-weight, as a header does."""
    if file.min_weight is None:
        return graph.m, file.dropped["self-loop"]
    tails, heads = ends.reshape(-1, 2).T
    return Graph.from_edges(graph.n, ends).m, int((tails == heads).sum())


def distinct_names(ids: Sequence[Hashable], labels: Sequence[str | None]) -> Sequence[Hashable]:
    """Name each vertex by its label, by its id if it has none, and by both if that is shared.

    >>> distinct_names([1, 2, 3, 4], ["a", "b", "b", None])
    ['a', 'b (2)', 'b (3)', 4]
    """
    names = [label or key for key, label in zip(ids, labels, strict=True)]
    uses = Counter(map(str, names))
    names = [
        f"{label} ({key})" if label and uses[label] > 1 else name
        for key, label, name in zip(ids, labels, names, strict=True)
    ]
    return names if len(set(map(str, names))) == len(names) else ids
