"""Colouring programs, written apart from the package's models, and the solvers to try on them."""

from itertools import count, product

import numpy as np
import pytest

from fdcuts_cli.relaxation.lp.program import Block, Program
from fdcuts_cli.relaxation.lp.solvers import SOLVERS, check_solver, solver_named
from fdcuts_cli.support.errors import InputError

THROUGH_PULP = ("glpk_cmd", "SCIP_PY")
EVERY = (*SOLVERS, *THROUGH_PULP)


def installed(name):
    try:
        check_solver(name)
    except InputError as error:
        pytest.skip(str(error))
    return solver_named(name)


def assignment(graph, colors, integer=True, fixed_cost=0):
    """Columns y[v, j], then w[j], then one fixed at 1, which presolve turns into a constant."""
    y = np.arange(len(graph) * colors).reshape(-1, colors)
    w = y.size + np.arange(colors)
    edges = np.array([(y[u, j], y[v, j], w[j]) for u, v in graph.edges for j in range(colors)])
    blocks = [
        Block(y, np.ones(1), "E", 1, list),
        Block(edges, np.array([1, 1, -1]), "L", 0, list),
        Block(w[-1:, None] + 1, np.ones(1), "G", 1, list),
    ]
    cost = np.concatenate([np.zeros(y.size), np.ones(colors), [fixed_cost]])
    return Program.stack(cost, np.ones(len(cost)), list, blocks, integer)


def colors_used(graph, colors, values):
    coloring = values[: len(graph) * colors].reshape(-1, colors).argmax(axis=1)
    assert all(coloring[u] != coloring[v] for u, v in graph.edges)
    return len(set(coloring))


def brute_force(graph):
    for colors in count(1):
        for coloring in product(range(colors), repeat=len(graph)):
            if all(coloring[u] != coloring[v] for u, v in graph.edges):
                return colors
