"""Asks SAT for a colouring with colour(g·v) = g·colour(v), for each g of a small group.

That merges the variables along each orbit. Nothing here needs trust, since a colouring is checked.
A refutation says nothing about χ, and is dropped.
"""

from collections.abc import Generator
from itertools import islice

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search, ended, interleave
from fdcuts_cli.chromatic.clauses.full import large_cliques
from fdcuts_cli.chromatic.sat import Solver
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.chromatic.symmetric.actions import Action, actions, groups_of
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_MOST_CLAUSES = 2_000_000
_MOST_ACTIONS = 24
_CHANCE = 20.0  # seconds


def search(state: SearchState) -> Search:
    """Look for a symmetric colouring that meets the lower bound.

    Larger groups leave less to search, so they get more time slices.

    It looks long once the groups of over two elements have failed, or have had their chance.
    """
    graph, k = state.graph, state.asked
    if graph.m * k > _MOST_CLAUSES or not (groups := (yield from groups_of(graph, state.controls))):
        return
    full = []
    if len(state.best.clique) == k:
        full = [c for c in (yield from large_cliques(graph, (), k)) if len(c) == k]
    adjacent, spent = graph.matrix(), 0.0
    chosen = islice((one for group in groups for one in actions(adjacent, group, k)), _MOST_ACTIONS)
    tries = [(len(one.vertices), _try(state, one, full)) for one in chosen]
    for cost in interleave(((n**3, one) for n, one in tries), lambda: state.bounds.upper <= k):
        spent += cost
        failed = all(ended(one) for order, one in tries if order > 2)
        state.looks_long["symmetry"] = failed or spent > _CHANCE
        yield cost


def _try(state: SearchState, action: Action, full: list[list[int]]) -> Search:
    graph, k = state.graph, action.colors.shape[1]
    variables = (action.vertices[:, :, None] * k + action.colors[:, None, :]).min(axis=0) + 1
    solver = Solver()
    for clauses in _clauses(graph, action, variables, full):
        solver.append_formula(clauses.tolist())
        yield seconds_per.CALL + len(clauses) * seconds_per.SAT_CLAUSE
    answer = None
    while answer is None:
        answer, cost = solver.work(solver.nof_clauses(), variables.size)
        if answer:
            true = np.isin(variables, solver.get_model())
            state.coloring.offer(true.argmax(axis=1), "SAT with a symmetry")
        yield cost


def _clauses(
    graph: Graph, action: Action, variables: Array, full: list[list[int]]
) -> Generator[Array, None, None]:
    """Yield the clauses in blocks, each written for one vertex, edge or clique of its orbit."""
    n, k = variables.shape
    firsts = np.unique(action.vertices.min(axis=0))
    yield variables[firsts]
    yield -np.unique(variables[~action.possible])[:, None]
    images = np.sort(action.vertices[:, graph.edges], axis=2)
    edges = np.column_stack(
        np.divmod(np.unique((images[..., 0] * n + images[..., 1]).min(axis=0)), n)
    )
    yield -variables[edges].transpose(0, 2, 1).reshape(-1, 2)
    if full:
        orbits = {min(map(tuple, np.sort(action.vertices[:, c]).tolist())) for c in full}
        yield variables[np.array(sorted(orbits))].transpose(0, 2, 1).reshape(-1, k)
        yield -variables[firsts][:, np.column_stack(np.triu_indices(k, 1))].reshape(-1, 2)
