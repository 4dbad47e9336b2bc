"""A tree of cases, in each of which prices show that no colouring costs less than a goal."""

import numpy as np

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.costs.prices import PriceBound, check_prices, check_structures
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.checker.fields import Field, require
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array

DEEPEST_PARTS = 16


def check_tree(
    problem: CostProblem, proof: Field, goal: int, clock: Clock, depth: int = DEEPEST_PARTS
) -> None:
    """Reject unless the proof shows that every colouring costs at least `goal` units."""
    structures = check_structures(problem.graph, proof["structures"], clock)
    nodes = list(proof["nodes"].entries())
    cases = [(0, problem.allowed, PriceBound(1, 0, problem.cost))]
    while cases:
        at, given, bound = cases.pop()
        if (allowed := narrowed(problem.graph, given, bound, goal)) is None:
            continue
        require(at < len(nodes), f"{proof.path} does not prove its bound")
        node = nodes[at]
        node.must_be("a JSON object", isinstance(node.value, dict))
        clock.tick("the prices", f"case {at + 1:,} of {len(nodes):,}")
        if "prices" in node.value:
            bound = check_prices(problem, allowed, node["prices"], structures, clock)
            if (allowed := narrowed(problem.graph, allowed, bound, goal)) is None:
                continue
        if "parts" in node.value:
            require(depth, f"parts are nested over {DEEPEST_PARTS} deep")
            _check_parts(problem, allowed, node["parts"], goal, clock, depth - 1)
            continue
        require("branch" in node.value, f"the prices at {node.path} do not prove the bound")
        branch = node["branch"]
        v = branch["vertex"].vertex(problem.graph)
        chosen = np.zeros(len(problem.colors), bool)
        chosen[[k - 1 for k in branch["colors"].integers(1, len(chosen))]] = True
        for side, colors in ("outside", ~chosen), ("inside", chosen):
            fewer = allowed.copy()
            fewer[v] &= colors
            cases.append((branch[side].integer(at + 1, len(nodes) - 1), fewer, bound))


def narrowed(graph: Graph, allowed: Array, bound: PriceBound, goal: int) -> Array | None:
    """Return the pairs that a colouring under the goal may still use, or None if there is none.

    A pair goes if its slack lifts the bound to the goal, or if a neighbour has no other colour.
    """
    passed_on = np.zeros(graph.n, bool)
    while allowed.any(axis=1).all():
        least = bound.slack.min(axis=1, where=allowed, initial=2**62)
        room = (goal - 1) * bound.scale - bound.base - sum(least.tolist())
        if room < 0:
            break
        allowed = allowed & (bound.slack - least[:, None] <= min(room, 2**62))
        fixed = np.flatnonzero((allowed.sum(axis=1) == 1) & ~passed_on)
        if not len(fixed):
            return np.asarray(allowed)
        passed_on[fixed] = True
        colors = allowed[fixed].argmax(axis=1)
        allowed[graph.around_all(fixed), colors.repeat(graph.degrees[fixed])] = False
    return None


def _check_parts(
    problem: CostProblem, allowed: Array, parts: Field, goal: int, clock: Clock, depth: int
) -> None:
    """The costs of parts add. The edges between them are left out, which can only lower a cost."""
    members = [part["vertices"].vertices(problem.graph) for part in parts.entries()]
    together = sorted(v for vertices in members for v in vertices)
    require(together == list(range(problem.graph.n)), f"{parts.path} must hold each vertex once")
    bounds = [part["bound"].integer(-(2**62), 2**62) for part in parts.entries()]
    require(sum(bounds) >= goal, f"the bounds of {parts.path} do not add up to the bound")
    for part, vertices, bound in zip(parts.entries(), members, bounds, strict=True):
        check_tree(problem.part(vertices, allowed), part["proof"], bound, clock, depth)
