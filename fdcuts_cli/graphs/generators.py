"""Graph generators. Those of the DIMACS families keep the DIMACS vertex numbers."""

import re
from itertools import combinations

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.limits import check_size
from fdcuts_cli.support.errors import InputError


def require(condition: bool, problem: str) -> None:
    """Refuse a generator's parameters."""
    if not condition:
        raise InputError(problem)


def queen(rows: int, columns: int) -> Graph:
    """Squares of a board, numbered row by row, and joined where a queen moves between them.

    >>> queen(6, 6).m
    290
    """
    require(min(rows, columns) >= 1, "a board needs at least one row and one column")
    n = rows * columns
    check_size("queen graph", n, n * (rows + columns - 2) // 2)
    row, column = np.divmod(np.arange(n), columns)
    pairs = [np.empty((0, 2), dtype=np.int64)]
    for down, right in ((0, 1), (1, -1), (1, 0), (1, 1)):
        for step in range(1, rows if down else columns):
            r, c = row + step * down, column + step * right
            start = np.flatnonzero((r < rows) & (c >= 0) & (c < columns))
            pairs.append(np.column_stack([start, (r * columns + c)[start]]))
    return Graph.from_edges(n, np.concatenate(pairs))


def _layered(layers: int, level: int, top: int) -> Graph:
    """Apply the layered Mycielski construction to K2, `level` - 1 times.

    Layer 0 is the graph, and each edge also joins copies of its ends in neighbouring layers. Then
    comes a clique of `top` vertices: vertex 0 is joined to the last layer, and vertex l to layer l.
    """
    require(layers >= 2 and level >= 1, "the level must be 1 or more, and k 0 or more")
    n, m = 2, 1
    for _ in range(level - 1):
        n, m = n * layers + top, m * (2 * layers - 1) + top * n + top * (top - 1) // 2
        check_size("layered graph", n, m)
    graph = Graph.from_edges(2, [(0, 1)])
    for _ in range(level - 1):
        n, edges = graph.n, graph.edges.astype(np.int64)
        pairs = [edges]
        for layer in range(1, layers):
            shift = np.array([layer - 1, layer]) * n
            pairs += [edges + shift, edges[:, ::-1] + shift]
        clique = range(n * layers, n * layers + top)
        for i, vertex in enumerate(clique):
            copies = np.arange(n) + (i or layers - 1) * n
            pairs.append(np.column_stack([copies, np.full(n, vertex)]))
        pairs.append(np.array(list(combinations(clique, 2)), dtype=np.int64).reshape(-1, 2))
        graph = Graph.from_edges(clique.stop, np.concatenate(pairs))
    return graph


def mycielski(level: int) -> Graph:
    """The triangle-free graph `myciel<level>`, which needs level + 1 colours."""
    return _layered(2, level, 1)


def insertions(k: int, level: int) -> Graph:
    """`<k>-Insertions_<level>`: k + 2 layers under one apex."""
    return _layered(k + 2, level, 1)


def full_insertions(k: int, level: int) -> Graph:
    """`<k>-FullIns_<level>`: k + 2 layers and a clique of k + 2 vertices."""
    return _layered(k + 2, level, k + 2)


_NAMED = {
    r"queen(\d{1,9})_(\d{1,9})": queen,
    r"myciel(\d{1,9})": mycielski,
    r"(\d{1,9})-Insertions_(\d{1,9})": insertions,
    r"(\d{1,9})-FullIns_(\d{1,9})": full_insertions,
}


def can_generate(name: str) -> bool:
    """Tell whether a DIMACS name belongs to a family that has a generator."""
    return any(re.fullmatch(pattern, name) for pattern in _NAMED)


def generate_named(name: str) -> Graph:
    """Build the graph with a DIMACS name such as `queen6_6` or `2-FullIns_3`."""
    for pattern, generator in _NAMED.items():
        if match := re.fullmatch(pattern, name):
            return generator(*map(int, match.groups()))  # type: ignore[operator,no-any-return]
    raise InputError(f"no generator makes {name!r}")
