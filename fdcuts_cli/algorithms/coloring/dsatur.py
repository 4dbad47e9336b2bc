"""DSATUR colouring in plain Python, for when a colouring is needed at once."""

import heapq

from fdcuts_cli.graphs.graph import Graph


def dsatur(graph: Graph) -> list[int]:
    """Colour next the vertex that sees the most colours, with the first colour that is free.

    >>> dsatur(Graph.from_edges(3, [(0, 1), (1, 2)]))
    [1, 0, 1]

    Brélaz, Communications of the ACM 22(4), 1979.
    """
    n, degrees = graph.n, graph.degrees.tolist()
    colors, seen = [-1] * n, [0] * n
    keys = [v - n * degrees[v] for v in range(n)]  # one integer: saturation, degree, vertex
    heap = sorted(keys)
    while heap:
        v = heapq.heappop(heap) % n
        if colors[v] >= 0:
            continue
        mask = ~seen[v] & (seen[v] + 1)
        colors[v] = mask.bit_length() - 1
        for u in graph.around(v).tolist():
            if colors[u] < 0 and not seen[u] & mask:
                seen[u] |= mask
                keys[u] -= n * n
                heapq.heappush(heap, keys[u])
    return colors


def color_count(coloring: list[int]) -> int:
    """The number of colours in a colouring that uses 0, 1, 2, ... without gaps."""
    return max(coloring, default=-1) + 1
