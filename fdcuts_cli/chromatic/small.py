"""Settles easy graphs at once, in plain Python: loading the searches would take far longer.

A graph is easy if a clique is as large as some colouring, and short searches find both. The effort
is a count of steps, so a hard graph loses some hundredths of a second, and always the same ones.
"""

from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.bitsets import int_rows, members
from fdcuts_cli.graphs.cliques import large_clique

_MOST_VERTICES = 2000
_MOST_EDGES = 50_000
_STEPS = 40_000
"""For each of the two searches. A step is about one operation on a vertex."""


def try_easy(state: SearchState) -> None:
    """Look for a clique as large as the colouring, and then for a colouring as small as that."""
    graph = state.graph
    if state.settled or graph.n > _MOST_VERTICES or graph.m > _MOST_EDGES:
        return
    order = graph.degrees.argsort(kind="stable")  # the highest bits are tried first
    rows = int_rows(graph.subgraph(order))
    clique = large_clique(rows, state.bounds.upper, _STEPS)
    state.best.offer_clique(order[clique].tolist())
    if not state.settled and (colors := _color_like(rows, clique)):
        state.coloring.offer([colors[v] for v in order.argsort().tolist()], "backtracking")


def _color_like(rows: list[int], clique: list[int]) -> list[int] | None:
    """Backtrack for a colouring with the clique's colours, taking the tightest vertex first."""
    n, steps = len(rows), _STEPS
    free = [(1 << len(clique)) - 1] * n
    for color, v in enumerate(clique):
        free[v] = 1 << color
    stack = [(free, (1 << n) - 1)]  # each vertex's possible colours, and the vertices still open
    while stack and steps > 0:
        free, left = stack.pop()
        if not left:
            return [colors.bit_length() - 1 for colors in free]
        v = min(members(left), key=lambda u: free[u].bit_count())
        steps -= left.bit_count() + 1
        if not (color := free[v] & -free[v]):
            continue
        if free[v] != color:
            stack.append(([*free[:v], free[v] ^ color, *free[v + 1 :]], left))
        free[v] = color
        for u in members(rows[v] & left):
            free[u] &= ~color
        stack.append((free, left ^ 1 << v))
    return None
