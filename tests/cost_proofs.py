"""Small problems of the cheapest colouring, and proofs about them as JSON, made with no search."""

import math
from fractions import Fraction

import numpy as np

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.costs.problem import CostProblem, Limit
from fdcuts_cli.checker.costs.tree import check_tree
from fdcuts_cli.checker.fields import Field, Rejected
from fdcuts_cli.graphs.graph import Graph

NO = None
"""The cost of a forbidden pair."""


def path(n):
    return Graph.from_edges(n, [(v, v + 1) for v in range(n - 1)])


def apart(n):
    return Graph.from_edges(n, [])


def posed(graph, rows, *limits, unit=1):
    """A problem from each vertex's costs, or from one row for all. Its colours are a, b, ..."""
    shape = graph.n, len(rows[0])
    allowed = np.broadcast_to(np.array([[c is not NO for c in row] for row in rows], bool), shape)
    cost = np.broadcast_to(np.array([[c or 0 for c in row] for row in rows], np.int64), shape)
    limits = tuple(Limit(*(np.array(part, np.int64) for part in limit)) for limit in limits)
    return CostProblem(graph, tuple("abcdefgh"[: shape[1]]), cost, allowed, limits, Fraction(unit))


def cover(colors, structures=(), multiples=(), searched=()):
    return {
        "colors": colors,
        "structures": list(structures),
        "multiples": list(multiples),
        "searched": [{"vertices": vertices, "capacity": most} for vertices, most in searched],
    }


def prices(vertices, *covers, scale=1, limits=()):
    return {"scale": scale, "vertices": vertices, "limits": list(limits), "covers": list(covers)}


def branch(vertex, colors, inside, outside):
    return {"branch": {"vertex": vertex, "colors": colors, "inside": inside, "outside": outside}}


def parts(*triples):
    keys = "vertices", "bound", "proof"
    return {"parts": [dict(zip(keys, triple, strict=True)) for triple in triples]}


def proof(*nodes, structures=()):
    """A structure may be given as the list of a clique's vertices."""
    listed = [{"vertices": s} if isinstance(s, list) else s for s in structures]
    return {"structures": listed, "nodes": list(nodes)}


def clock(told=None):
    return Clock(math.inf, None if told is None else told.append)


def fault(check, *arguments):
    """Why a check rejects, or None if it does not."""
    try:
        check(*arguments)
    except Rejected as rejection:
        return str(rejection)
    return None


def tree_fault(problem, tree, goal):
    return fault(check_tree, problem, Field(tree, "proof"), goal, clock())


def proves_exactly(problem, tree, bound):
    return not tree_fault(problem, tree, bound) and tree_fault(problem, tree, bound + 1)
