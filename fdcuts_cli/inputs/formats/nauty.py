"""Reads nauty's graph6, sparse6 and digraph6, which hold one graph on each line.

A line's first character tells its code, so that the three may be mixed in one file.
networkx allocates the vertices that a line claims before it looks further, takes a damaged sparse6
line without a word, and is slow to import for a stream of small graphs. Vertices count from 1.
"""

import re

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.errors import InputError

MAX_GRAPHS = 2_000_000

_HEADER = re.compile(r"\A>>(?:graph6|sparse6|digraph6)<<|\A>[AZ] .*")  # or geng's own log
_CODES = {":": "sparse6", "&": "digraph6"}
_LINE = re.compile(r"[:&]?(~~[?-~]{6}|~[?-}][?-~]{2}|[?-}])([?-~]*+)")
_BITS = np.unpackbits((np.arange(256) - 63).astype(np.uint8)[:, None], axis=1)[:, 2:]
_ONES = _BITS.sum(axis=1, dtype=np.uint8)


def split(text: str) -> list[tuple[int, str]]:
    """Cut a stream into its graphs, each with its line number and without a header."""
    text = scanning.unix_lines(text)
    parts, number, at = [], 1, 0
    for line in scanning.lines(text):
        number += text.count("\n", at, line.start())
        at = line.start()
        if code := _HEADER.sub("", line[0]).strip():
            parts.append((number, code))
        if len(parts) > MAX_GRAPHS:
            raise InputError(f"a stream is over the limit of {MAX_GRAPHS:,} graphs; split it")
    return parts


def read(text: str, file: Context) -> Graph:
    """Read one graph in graph6, sparse6 or digraph6."""
    if len(parts := split(text)) != 1:
        raise file.error(f"there are {len(parts):,} graphs, and one is needed here")
    line = parts[0][1]
    if line[0] == ";":
        raise file.error("incremental sparse6 is not read; convert it with nauty's 'copyg -s'")
    code = _CODES.get(line[0], "graph6")
    if not (match := _LINE.fullmatch(line)):
        raise file.error(f"not valid {code}: expected a size, then only the characters '?' to '~'")
    n = 0
    for digit in match[1].removeprefix("~").removeprefix("~"):
        n = n * 64 + ord(digit) - 63
    data = np.frombuffer(match[2].encode(), dtype=np.uint8)
    return file.graph(
        n, _sparse(n, data, file) if code == "sparse6" else _dense(n, data, code, file)
    )


def _dense(n: int, data: Array, code: str, file: Context) -> Array:
    """Return the edges of a graph6 or digraph6 line.

    graph6 has a bit for each pair, column by column; digraph6 has the whole matrix.
    """
    cells = n * (n - 1) // 2 if code == "graph6" else n * n
    if len(data) != (needed := (cells + 5) // 6):
        raise file.error(
            f"not valid {code}: {n} vertices take {needed} characters, not {len(data)}"
        )
    limits.check_size(file.where, n, int(_ONES[data].sum()) // (1 if code == "graph6" else 2))
    used = np.flatnonzero(data != 63)
    characters, bits = np.nonzero(_BITS[data[used]])
    at = used[characters] * 6 + bits
    if len(at) and at[-1] >= cells:
        raise file.error(f"not valid {code}: bits are set past the last pair of vertices")
    if code == "digraph6":
        return np.column_stack(np.divmod(at, max(n, 1)))
    starts = np.arange(n) * np.arange(-1, n - 1) // 2
    column = np.searchsorted(starts, at, side="right") - 1
    return np.column_stack([at - starts[column], column])


def _sparse(n: int, data: Array, file: Context) -> Array:
    """Return the edges of a sparse6 line.

    Each item is a bit that steps the current vertex on, and a vertex to jump to or to join.
    """
    width = max(n - 1, 1).bit_length() + 1
    count = 6 * len(data) // width
    limits.check_size(file.where, n, count // 2)
    bits = _BITS[data].ravel()
    items = bits[: count * width].reshape(count, width)
    other = np.zeros(count, dtype=np.int32)
    for column in range(1, width):
        other = 2 * other + items[:, column]
    steps = np.cumsum(items[:, 0], dtype=np.int32)
    lead = np.maximum.accumulate(np.concatenate([np.zeros(1, np.int32), other - steps]))
    current = steps + lead[:-1]
    real = int((steps + lead[1:] < n).sum())
    padding = bits[real * width :]
    if len(padding) >= 6 or not padding[1:].all():
        raise file.error("not valid sparse6: it names a vertex past the last, or looks cut short")
    return np.column_stack([other, current])[:real][(other <= current)[:real]]


_GRAPH6_START = re.compile(r">>(di)?graph6<<|&[?-~]++[ \t]*+(?:[\r\n]|\Z)")
_SPARSE6_START = re.compile(r">>sparse6<<|:[?-~]++[ \t]*+(?:[\r\n]|\Z)")
GRAPH6 = Format("graph6", ("g6", "graph6", "d6"), read, _GRAPH6_START.match, split)
SPARSE6 = Format("sparse6", ("s6", "sparse6"), read, _SPARSE6_START.match, split)
