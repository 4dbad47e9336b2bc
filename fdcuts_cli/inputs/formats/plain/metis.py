"""METIS and Chaco: `n m [code [weights]]`, and then line i lists the neighbours of vertex i."""

from array import array
from collections.abc import Iterator
from itertools import dropwhile

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.plain.weights import weight
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.tables.cells import all_numbers, whole_numbers
from fdcuts_cli.inputs.tables.lines import every_line, mend_line_ends
from fdcuts_cli.inputs.tables.rows import shown

_CODES = 0, 1, 10, 11, 100, 101, 110, 111
"""The digits say whether there are vertex sizes, vertex weights and edge weights."""
_OTHERWISE = "; if the file is not METIS, name its format with --input-format"


def _lines(text: str, file: Context) -> Iterator[tuple[int, list[str]]]:
    """Yield the number and the words of each line.

    An empty line is a vertex without neighbours, so only those above the header are skipped.
    """
    lines = ((i, line.split()) for i, line in enumerate(every_line(text, file), 1))
    kept = (row for row in lines if not row[1] or row[1][0][0] not in "%#")
    return dropwhile(lambda row: not row[1], kept)


def parse_header(words: list[str]) -> tuple[int, int, int, int] | None:
    """Return n, m, the numbers before a line's neighbours, and the numbers for each neighbour."""
    numbers = whole_numbers(words)
    if not numbers or not 2 <= len(numbers) <= 4 or min(numbers) < 0:
        return None
    n, m, code, weights = [*numbers, 0, 0][:4]
    if code not in _CODES:
        return None
    return n, m, code // 100 + code // 10 % 10 * max(1, weights), 1 + code % 10


def read(text: str, file: Context, weighed: bool = True) -> Graph:
    """Read a METIS file.

    Lists that contradict the header or each other are read only if the user named the format.

    Unless `weighed`, nothing is said of the edges' weights.
    """
    text = mend_line_ends(text)
    lines = _lines(text, file)
    line, words = next(lines, (1, []))
    if not (header := parse_header(words)):
        raise file.error(
            f"expected METIS's header 'n m [code]', found {shown(words)!r}{_OTHERWISE}", line
        )
    n, m, before, stride = header
    limits.check_size(file.where, n, m)
    if sum(bool(words) for _, words in _lines(text, file)) == n + 1:
        lines = (row for row in lines if row[1])  # no vertex is left for an empty line
    heads, degrees, weights = array("q"), array("q"), array("d")
    for line, words in lines:
        if len(degrees) == n:
            if words:
                raise file.error(f"more lines than the header's {n} vertices{_OTHERWISE}", line)
            continue
        numbers = whole_numbers(words[before::stride])
        if numbers is None or not all_numbers(words) or len(words[before:]) % stride:
            raise file.error(f"{shown(words)!r} does not fit the header's code{_OTHERWISE}", line)
        if numbers and not 1 <= min(numbers) <= max(numbers) <= n:
            raise file.error(f"a neighbour is out of METIS's range 1..{n}{_OTHERWISE}", line)
        heads.extend(numbers)
        if stride > 1:
            weights.extend(weight(words, j, file, line) for j in range(before + 1, len(words), 2))
        degrees.append(len(numbers))
        limits.check_size(file.where, edges=len(heads) // 2)
    if m and not heads:
        raise file.no_rows(m)
    file.dropped["weight"] += len(degrees) * before + (stride - 1) * len(heads) // 2
    tails, ends = np.repeat(np.arange(len(degrees)), degrees), np.frombuffer(heads, np.int64) - 1
    pairs = np.column_stack([tails, ends])
    kept = file.graph(n, pairs, weights=weights if weighed and stride > 1 else None)
    graph = kept if file.min_weight is None else Graph.from_edges(n, pairs)

    short = f"; it has lines for {len(degrees)} of {n} vertices and looks cut short" * (
        len(degrees) < n
    )
    if len(np.unique((tails * n + ends)[tails != ends])) != 2 * graph.m:
        problem = f"some edges are listed at one end only{short}"
        if not file.chosen:
            raise file.error(
                f"{problem}; --input-format metis reads it anyway, and counted reads pairs"
            )
        file.warnings.append(problem)
    if m not in (graph.m, 2 * graph.m, len(heads) // 2, graph.m + file.dropped["self-loop"]):
        file.warnings.append(f"the header says {m} edges, but the file holds {graph.m}{short}")
    return kept


FORMAT = Format("metis", ("graph", "metis", "chaco"), read)
