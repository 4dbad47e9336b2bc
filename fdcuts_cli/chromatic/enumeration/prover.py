"""Refutes k colours, or finds the colouring, from the stable sets that the slack allows.

The logger of this module tells, at the level DEBUG, how far each tree has got.

The search takes the certified lower bound as k, and removes the vertices that cannot decide whether
k colours suffice. It estimates the number of sets by Knuth's method of random paths, and then finds
them all, with equal weights. It skips a graph with over 320 vertices left, or over 200,000 sets.
Two ways of building the tree then share the time. Either may find a colouring instead, or give up
if its tree grows too large.

- The plain tree makes a Cover step at the vertex that is in fewest sets. If the slack is 0, it
  starts with a Weigh step. Those weights come from a barrier method, which spreads them over many
  vertices and so drops the most sets.
- The LP tree solves, at each node, the LP that covers the vertices with fractions of sets. It makes
  a Pair step at two heavy vertices that the LP puts partly together and partly apart. The dual
  values, rounded, become a Weigh step if they close the node or drop enough of its sets.
"""

import logging
from collections.abc import Sequence
from functools import partial

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search, interleave
from fdcuts_cli.algorithms.stable.maximal_sets import clique_order
from fdcuts_cli.chromatic.enumeration.lp_tree import LpTree
from fdcuts_cli.chromatic.enumeration.plain import PlainTree
from fdcuts_cli.chromatic.enumeration.sets import list_sets
from fdcuts_cli.chromatic.enumeration.tree import Tree
from fdcuts_cli.chromatic.lower_bound_proof import LowerBoundProof
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.cores import core_numbers
from fdcuts_cli.graphs.first_fit import extend
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.shrink import shrink
from fdcuts_cli.records.proofs import EnumerationProof
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_MOST_EDGES = 100_000  # of a graph that is worth shrinking, unless its core is small
_MOST_VERTICES = 320  # after shrinking
_ORDER_TRIES = 6
_QUICK_ENUMERATION = 1.0  # seconds; one that is expected to take longer looks long
_PATIENCE = {"plain": (0.05, 2.0, 2.0), "LP": (1.0, 100.0, 2000.0)}
"""Seconds before a tree's estimate is believed; and the estimates that look long, and hopeless."""
_LONG_SHARE = 1 / 8  # of a tree that looks long, when the other has 1
_log = logging.getLogger(__name__)


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    ring = Graph.from_edges(9, [(v, (v + 1) % 9) for v in range(9)] + [(0, 4), (2, 7)])
    for kind in PlainTree, LpTree:
        for graph in ring, Graph.from_edges(6, [(v, (v + 1) % 6) for v in range(6)]):
            for _ in attempt(SearchState(graph), 2, [kind]):
                pass


def search(state: SearchState) -> Search:
    """Decide by column enumeration whether the certified bound is enough colours."""
    graph, k = state.graph, state.bounds.certified
    if graph.m <= _MOST_EDGES or (core_numbers(graph) >= k).sum() <= 2 * _MOST_VERTICES:
        yield from attempt(state, k)
        del state.looks_long["enumeration"]


def attempt(
    state: SearchState, k: int, kinds: Sequence[type[Tree]] = (PlainTree, LpTree)
) -> Search:
    """Offer a proof that k colours are too few, or a colouring, unless that looks hopeless."""

    def expect(seconds: float) -> None:
        state.looks_long["enumeration"] = seconds > _QUICK_ENUMERATION

    expect(0)
    shrunk = shrink(state.graph, k)
    yield shrunk.cost
    n = shrunk.graph.n
    if n == 0:
        state.coloring.offer(extend(shrunk, np.zeros(0, np.int64)), "set listing")
    if not 0 < n <= _MOST_VERTICES:
        return
    order = clique_order(shrunk.graph, _ORDER_TRIES)
    yield _ORDER_TRIES * n * seconds_per.VERTEX
    listed = yield from list_sets(shrunk.graph.subgraph(order), k, expect)
    if listed is None:
        return
    trees = [kind(listed) for kind in kinds]
    shares = dict.fromkeys(trees, 1.0)
    searches = [(partial(shares.__getitem__, tree), _watched(tree, shares)) for tree in trees]
    for cost in interleave(searches, lambda: any(map(_answers, trees))):
        state.looks_long["enumeration"] = max(shares.values()) < 1
        yield cost
    for tree in trees:
        if tree.classes is not None:
            state.coloring.offer(extend(shrunk, tree.classes[np.argsort(order)]), "set listing")
        elif _answers(tree):
            state.offer(_proof(tree, shrunk.kept[order]))


def _answers(tree: Tree) -> bool:
    return tree.classes is not None or (tree.refuted and tree.has_proof)


def _proof(tree: Tree, vertices: Array) -> LowerBoundProof:
    listed = tree.listed
    record = EnumerationProof(
        colors=listed.colors,
        vertices=(vertices + 1).tolist(),
        weights=[1] * listed.n,
        capacity=listed.capacity,
        slack=listed.slack,
        sets=len(listed.bits),
        tree=tree.proof,
    )
    return LowerBoundProof(
        "listing", listed.colors + 1, f"listing of {record.sets} stable sets", record
    )


def _watched(tree: Tree, shares: dict[Tree, float]) -> Search:
    """Run a tree, which lowers its share if it looks long, and ends if it looks hopeless.

    With no slack the plain tree goes on, since it may meet a colouring long before its end.
    """
    listed, spent, told = tree.listed, 0.0, 0.0
    trial, quick, longest = _PATIENCE[tree.name]
    endless = isinstance(tree, PlainTree) and not listed.slack

    def tell() -> None:
        facts = listed.colors, len(listed.bits), tree.name, tree.nodes, 100 * tree.done, spent
        _log.debug("%d colours, %d sets, %s tree: %d nodes, %.3g%% done in about %.1f s", *facts)

    try:
        for cost in tree.run():
            spent += cost
            if spent > told + 5:
                told = spent
                tell()
            believed = spent > trial and tree.nodes > 0
            if believed and spent > longest * tree.done and not endless:
                return
            shares[tree] = _LONG_SHARE if believed and spent > quick * tree.done else 1
            yield cost
    finally:
        shares[tree] = 0
        tell()
