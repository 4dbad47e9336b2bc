"""A first line of counts and then the edges, as in courses and programming contests."""

from array import array
from itertools import chain

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.plain.weights import weight, weight_column
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.tables.cells import whole_numbers
from fdcuts_cli.inputs.tables.names import Names
from fdcuts_cli.inputs.tables.rows import Rows, shown


def find_counts(rows: Rows) -> tuple[int, int | None, int] | None:
    """Return n, m and the rows above the edges, from `n m`, `n m k`, `n n m`, `n`, or n over m.

    `m n` is taken where the first number counts the rows, and is too large for a vertex.
    """
    top = [whole_numbers(cells) for _, cells in rows.head[rows.titles :][:2]] + [None]
    start = rows.titles + 1
    match top[0], top[1]:
        case [n], [m]:
            return n, m, start + 1
        case [n], _:
            return n, None, start
        case [n, columns, m], _ if n == columns and _nearer(m, n, _listed(rows, start)):
            return n, m, start
        case [m, n], _ if m > n + 1 and has_rows(rows, start, m):
            return n, m, start
        case ([n, m], _) | ([n, m, _], _):
            return n, m, start
    return None


def _listed(rows: Rows, start: int) -> int:
    return sum(1 for _ in rows.after(start))


def has_rows(rows: Rows, start: int, count: int) -> bool:
    """Tell whether `count` rows follow the first `start`.

    A long file is only counted if it has about that many lines.
    """
    near = rows.whole or 0 <= rows.text.count("\n") - count < 100
    return near and _listed(rows, start) == count


def _nearer(m: int, other: int, listed: int) -> bool:
    return abs(m - listed) <= abs(other - listed)


def read_edges(rows: Rows, start: int, file: Context) -> tuple[Graph, int]:
    """Return the graph on the names that occur, and the number of its rows.

    `0 0` may end the input.
    """
    names = Names(file)
    last: list[str] = []
    column = weight_column([cells for _, cells in rows.head[start:]], (), (0, 1), file)
    weights = array("d")
    for line, cells in rows.after(start):
        if len(cells) < 2 or not all(cells[:2]):
            raise file.error(f"expected the two ends of an edge, found {shown(cells)!r}", line)
        if last:
            names.join(last[0], last[1:2])
        file.dropped["weight"] += len(cells) > 2
        if column is not None:
            weights.append(weight(cells, column, file, line))
        last = cells
    if last and last[:2] not in (["0", "0"], ["-1", "-1"]):
        names.join(last[0], last[1:2])
    listed = len(names.ends) // 2
    return names.graph(None if column is None else weights[:listed]), listed


def spread(graph: Graph, n: int, file: Context) -> Graph:
    """Add the vertices that no edge names. With neither 0 nor n in use, they count from 1."""
    limits.check_size(file.where, n)
    numbers = [label for label in graph.labels if isinstance(label, int)]
    if len(numbers) < graph.n:
        if graph.n > n:
            raise file.error(f"the first line says {n} vertices, but the edges name {graph.n}")
        unnamed = (f"unnamed {i + 1}" for i in range(n - graph.n))
        return Graph.from_edges(n, graph.edges, list(chain(graph.labels, unnamed)))
    if 0 < graph.n == n < numbers[-1]:  # every vertex is named, by a number of its own
        return graph
    base = int(numbers[:1] != [0])
    if numbers and not base <= numbers[0] <= numbers[-1] < n + base:
        raise file.error(
            f"the first line says {n} vertices, but the edges number them from {numbers[0]} to "
            f"{numbers[-1]}"
        )
    place = np.array(numbers, dtype=np.int64) - base
    return Graph.from_edges(n, place[graph.edges], None if base else range(n))


def read(text: str, file: Context) -> Graph:
    """Read the counts, and warn if the edges do not bear them out."""
    rows = Rows(text, file)
    counts = find_counts(rows)
    if counts is None or min(counts[0], counts[1] or 0) < 0:
        line, cells = rows.head[rows.titles]
        raise file.error(
            f"expected the numbers of vertices and edges, found {shown(cells)!r}", line
        )
    n, m, start = counts
    rows.note_titles(rows.titles)
    graph, listed = read_edges(rows, start, file)
    if m is None and n == listed != graph.n:
        file.warnings.append(
            f"the {n} on the first line is read as the number of edges; if it counts the vertices, "
            "those without an edge are missing"
        )
        return graph
    full = graph if file.min_weight is None else read_edges(rows, start, Context(file.where))[0]
    if m is not None and m not in (full.m, 2 * full.m):
        file.check_count(m, listed)
    return spread(graph, n, file)


FORMAT = Format("counted", (), read)
