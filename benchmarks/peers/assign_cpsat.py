"""OR-Tools CP-SAT with one worker, on the cheapest colouring: `python SCRIPT PROBLEM.json SECONDS`.

The file has `n` and `edges`, and for a timetable `cost`, `sizes` and `capacity`. The model has a
Boolean for each vertex and colour, a row for each colour and each clique of a cover of the edges,
and DSATUR's colouring as a hint. The limit covers the solve alone. Each improvement is printed as a
line of JSON, so a killed run keeps its best.

With no `cost`, colour k costs k. A column for every colour that might help would make the model
huge, so it has one more than the hint, and then a last colour that neighbours may share. Its bound
is valid all the same, and vertices that take the last colour are coloured greedily.
"""

import json
import math
import os
import sys
from collections import Counter
from importlib.metadata import version
from itertools import count
from pathlib import Path
from typing import Any

import numpy as np
from ortools.sat.python import cp_model
from run_cpsat import covering_cliques, dsatur, members


def say(**fields: object) -> None:
    os.write(1, json.dumps(fields).encode() + b"\n")


def largest_class_first(colors: list[int]) -> list[int]:
    rank = {color: k for k, (color, _) in enumerate(Counter(colors).most_common())}
    return [rank[color] for color in colors]


def within_seats(neighbors: list[int], sizes: list[int], capacity: list[int]) -> list[int]:
    """Colour by DSATUR's rule, passing over full colours. A vertex that fits nowhere gets -1."""
    colors, seen, left = [-1] * len(sizes), [0] * len(sizes), capacity.copy()
    waiting = set(range(len(sizes)))
    while waiting:
        v = max(waiting, key=lambda v: (seen[v].bit_count(), sizes[v]))
        waiting.remove(v)
        fits = (k for k, room in enumerate(left) if room >= sizes[v] and not seen[v] >> k & 1)
        if (k := next(fits, None)) is not None:
            colors[v], left[k] = k, left[k] - sizes[v]
            for u in members(neighbors[v]):
                seen[u] |= 1 << k
    return colors


def completed(neighbors: list[int], colors: list[int], shared: int) -> list[int]:
    """Give each vertex of the shared colour the lowest colour that no neighbour has."""
    colors = [-1 if color == shared else color for color in colors]
    for v in [v for v, color in enumerate(colors) if color < 0]:
        taken = {colors[u] for u in members(neighbors[v])}
        colors[v] = next(k for k in count() if k not in taken)
    return colors


def main() -> None:
    problem = json.loads(Path(sys.argv[1]).read_text())
    neighbors, cost, capacity = [0] * problem["n"], problem.get("cost"), problem.get("capacity")
    for u, v in problem.pop("edges"):
        neighbors[u] |= 1 << v
        neighbors[v] |= 1 << u
    hint, shared = largest_class_first(dsatur(neighbors)), None
    if capacity:
        hint = within_seats(neighbors, problem["sizes"], capacity)
    if cost is None:
        shared = max(hint) + 2
        too_high = [k > mask.bit_count() for k, mask in zip(hint, neighbors, strict=True)]
        hint = completed(neighbors, np.where(too_high, shared, hint).tolist(), shared)
        cost = [list(range(1, min(shared, mask.bit_count()) + 2)) for mask in neighbors]
    say(version=f"OR-Tools {version('ortools')}")
    if all(0 <= k < len(row) for k, row in zip(hint, cost, strict=True)):
        say(coloring=hint, seconds=0)
    model = cp_model.CpModel()
    takes = [[model.new_bool_var("") for _ in row] for row in cost]
    for row, color in zip(takes, hint, strict=True):
        model.add_exactly_one(row)
        for k, flag in enumerate(row if 0 <= color < len(row) else []):
            model.add_hint(flag, k == color)
    for clique in covering_cliques(neighbors):
        for k in range(shared or len(cost[0])):
            if len(row := [takes[v][k] for v in clique if k < len(takes[v])]) > 1:
                model.add_at_most_one(row)
    total = cp_model.LinearExpr.weighted_sum
    for k, seats in enumerate(capacity or []):
        model.add(total([row[k] for row in takes], problem["sizes"]) <= seats)
    model.minimize(total([flag for row in takes for flag in row], [c for r in cost for c in r]))

    class Callback(cp_model.CpSolverSolutionCallback):  # type: ignore[misc]
        def on_solution_callback(self: Any) -> None:
            colors = [next(k for k, flag in enumerate(row) if self.value(flag)) for row in takes]
            colors = completed(neighbors, colors, shared) if shared else colors
            say(coloring=colors, seconds=self.wall_time)

    solver = cp_model.CpSolver()
    solver.parameters.num_workers = 1
    solver.parameters.linearization_level = 2  # by default its LP would lack the clique rows
    solver.parameters.max_time_in_seconds = float(sys.argv[2])
    solver.best_bound_callback = lambda bound: say(lower=math.ceil(bound - 1e-6))
    status = solver.solve(model, Callback())
    if status == cp_model.MODEL_INVALID:
        sys.exit(f"CP-SAT refused the model: {model.validate()}")
    if status in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        say(lower=math.ceil(solver.best_objective_bound - 1e-6))
    say(ended=solver.wall_time)


if __name__ == "__main__":
    main()
