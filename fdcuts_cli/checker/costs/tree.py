"""A tree of cases, in each of which prices show that no colouring costs less than a goal."""

from collections import Counter

import numpy as np

from fdcuts_cli.checker.clock import Clock, Undecided
from fdcuts_cli.checker.costs.prices import PriceBound, check_prices, check_structures
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.checker.fields import Field, require
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array

DEEPEST_PARTS = 16
MOST_WAITING = 2**27
"""The most pairs of a vertex and a colour in the cases that wait. Each takes up to nine bytes."""


def check_tree(
    problem: CostProblem, proof: Field, goal: int, clock: Clock, depth: int = DEEPEST_PARTS
) -> Counter[str]:
    """Reject unless the proof shows that every colouring costs at least `goal` units.

    Return how many "structures", "prices", "branches" and "parts" that took.
    """
    structures = check_structures(problem.graph, proof["structures"], clock)
    nodes, used = list(proof["nodes"].entries()), Counter(structures=len(structures))
    cases = [(0, problem.allowed, PriceBound(1, 0, problem.cost))]
    while cases:
        at, given, bound = cases.pop()
        if len(cases) * given.size > MOST_WAITING:
            raise Undecided("the tree is too deep to check on a problem of this size")
        if (allowed := narrowed(problem.graph, given, bound, goal, clock)) is None:
            continue
        require(at < len(nodes), f"{proof.path} does not prove its bound")
        node = nodes[at]
        node.must_be("a JSON object", isinstance(node.value, dict))
        clock.tick("the proof by prices", f"case {at + 1:,} of {len(nodes):,}")
        if "prices" in node.value:
            bound = check_prices(problem, allowed, node["prices"], structures, clock)
            used["prices"] += 1
            if (allowed := narrowed(problem.graph, allowed, bound, goal, clock)) is None:
                continue
        if "parts" in node.value:
            require(depth, f"parts are nested over {DEEPEST_PARTS} deep")
            used += _check_parts(problem, allowed, node["parts"], goal, clock, depth - 1)
            continue
        require("branch" in node.value, f"the prices at {node.path} do not prove the bound")
        branch = node["branch"]
        used["branches"] += 1
        v = branch["vertex"].vertex(problem.graph)
        chosen = np.zeros(len(problem.colors), bool)
        chosen[[k - 1 for k in branch["colors"].integers(1, len(chosen))]] = True
        for side, colors in ("outside", ~chosen), ("inside", chosen):
            fewer = allowed.copy()
            fewer[v] &= colors
            cases.append((branch[side].integer(at + 1, len(nodes) - 1), fewer, bound))
    return used


def narrowed(
    graph: Graph, allowed: Array, bound: PriceBound, goal: int, clock: Clock | None = None
) -> Array | None:
    """Return the pairs that a colouring under the goal may still use, or None if there is none.

    A pair goes if its slack lifts the bound to the goal, or if a neighbour has no other colour.
    """
    passed_on = np.zeros(graph.n, bool)
    while allowed.any(axis=1).all():
        if clock:
            clock.tick("the proof by prices")
        least = bound.slack.min(axis=1, where=allowed, initial=2**62)
        room = (goal - 1) * bound.scale - bound.base - sum(least.tolist())
        if room < 0:
            break
        allowed = allowed & (bound.slack <= least[:, None] + min(room, 2**62))
        fixed = np.flatnonzero((allowed.sum(axis=1) == 1) & ~passed_on)
        if not len(fixed):
            return np.asarray(allowed)
        while len(fixed):  # only their rows are read, so a long chain of neighbours is quick
            passed_on[fixed] = True
            around, colors = graph.around_all(fixed), allowed[fixed].argmax(axis=1)
            allowed[around, colors.repeat(graph.degrees[fixed])] = False
            around = np.unique(around[~passed_on[around]])
            fixed = around[allowed[around].sum(axis=1) == 1]
    return None


def _check_parts(
    problem: CostProblem, allowed: Array, parts: Field, goal: int, clock: Clock, depth: int
) -> Counter[str]:
    """The costs of parts add. The edges between them are left out, which can only lower a cost."""
    members = [part["vertices"].vertices(problem.graph) for part in parts.entries()]
    together = sorted(v for vertices in members for v in vertices)
    require(together == list(range(problem.graph.n)), f"{parts.path} must hold each vertex once")
    bounds = [part["bound"].integer(-(2**62), 2**62) for part in parts.entries()]
    require(sum(bounds) >= goal, f"the bounds of {parts.path} do not add up to the bound")
    used = Counter(parts=len(members))
    for part, vertices, bound in zip(parts.entries(), members, bounds, strict=True):
        used += check_tree(problem.part(vertices, allowed), part["proof"], bound, clock, depth)
    return used
