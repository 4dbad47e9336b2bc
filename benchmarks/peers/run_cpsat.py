"""OR-Tools CP-SAT with one worker, on the assignment model.

DSATUR colours the graph, and the model asks for fewer colours. A large clique's colours are fixed,
the others are used in order, and the edges are covered by cliques, one constraint per colour each.
"""

import math
import sys
import time
from collections.abc import Iterator
from importlib.metadata import version
from itertools import pairwise
from typing import Any

from exchange import Best, read_graph
from ortools.sat.python import cp_model

CLIQUE_SHARE = 0.05
"""The share of the time after which no further greedy clique is started."""


def members(mask: int) -> Iterator[int]:
    while mask:
        v = mask.bit_length() - 1
        yield v
        mask ^= 1 << v


def dsatur(neighbors: list[int]) -> list[int]:
    n = len(neighbors)
    colors, seen = [0] * n, [0] * n
    urgency = {v: mask.bit_count() for v, mask in enumerate(neighbors)}
    while urgency:
        v = max(urgency, key=urgency.__getitem__)
        del urgency[v]
        free = ~seen[v] & (seen[v] + 1)
        colors[v] = free.bit_length() - 1
        for u in members(neighbors[v]):
            if u in urgency:
                urgency[u] += n * (not seen[u] & free) - 1
                seen[u] |= free
    return colors


def large_clique(neighbors: list[int], enough: int, end: float) -> list[int]:
    """Grow a clique from each vertex, always by the candidate that keeps the most others."""
    best: list[int] = []
    for start in sorted(range(len(neighbors)), key=lambda v: -neighbors[v].bit_count()):
        clique, left = [start], neighbors[start]
        while left and len(clique) + left.bit_count() > len(best):
            clique.append(max(((neighbors[u] & left).bit_count(), u) for u in members(left))[1])
            left &= neighbors[clique[-1]]
        best = max(best, clique, key=len)
        if len(best) == enough or time.monotonic() > end:
            break
    return best


def covering_cliques(neighbors: list[int]) -> Iterator[list[int]]:
    """Yield maximal cliques that together hold every edge."""
    uncovered = neighbors.copy()
    for v in range(len(neighbors)):
        while uncovered[v]:
            mask, left, wanted = 1 << v, neighbors[v], uncovered[v]
            while left:
                u = (left & uncovered[v] or left & wanted or left).bit_length() - 1
                mask, left, wanted = mask | 1 << u, left & neighbors[u], wanted | uncovered[u]
            for u in members(mask):
                uncovered[u] &= ~mask
            yield list(members(mask))


def improve(neighbors: list[int], clique: list[int], best: Best, end: float) -> None:
    greedy = best.upper
    colors = range(greedy - 1)
    model = cp_model.CpModel()
    used = [model.new_bool_var("") for _ in colors]
    takes = [[model.new_bool_var("") for _ in colors] for _ in neighbors]
    for row in takes:
        model.add_exactly_one(row)
    for color, v in enumerate(clique):
        model.add_bool_and([takes[v][color], used[color]])
    for earlier, later in pairwise(used):
        model.add_implication(later, earlier)
    isolated = [[v] for v, mask in enumerate(neighbors) if not mask]
    for group in *covering_cliques(neighbors), *isolated:
        if time.monotonic() > end:
            return
        for color in colors:
            model.add_at_most_one([~used[color], *(takes[v][color] for v in group)])
    model.minimize(sum(used))

    def keep(solution: Any) -> None:
        best.colored([next(c for c in colors if solution.value(row[c])) for row in takes])

    class Callback(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self) -> None:
            keep(self)

    def bounded(bound: float) -> None:
        """Record the model's lower bound, which holds only if DSATUR's colouring can be beaten."""
        best.proved(math.ceil(min(bound, greedy) - 1e-6))

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.max_time_in_seconds = max(end - time.monotonic(), 0)
    solver.best_bound_callback = bounded
    status = solver.solve(model, Callback())
    if status == cp_model.MODEL_INVALID:
        sys.exit(f"CP-SAT refused the model: {model.validate()}")
    if status in (cp_model.OPTIMAL, cp_model.INFEASIBLE):
        best.proved(best.upper)


def main() -> None:
    n, edges = read_graph()
    start, limit = time.monotonic(), float(sys.argv[2])
    neighbors = [0] * n
    for u, v in edges:
        neighbors[u] |= 1 << v
        neighbors[v] |= 1 << u
    best = Best(n, f"OR-Tools {version('ortools')}")
    best.colored(dsatur(neighbors))
    clique = large_clique(neighbors, best.upper, time.monotonic() + CLIQUE_SHARE * limit)
    best.proved(len(clique))
    if best.lower < best.upper:
        improve(neighbors, clique, best, start + limit)


if __name__ == "__main__":
    main()
