"""A large graph is peeled once, and the searches see its core.

Given a clique of k vertices, the core is that clique and the vertices of core number k or more.
Each of the rest finds a colour among k, so the core needs exactly as many as the whole graph.

Results flow one way, from the core to the whole graph, and each proof is renumbered on the way.
Extending a colouring reads every edge, so it waits until the searches have had as long as that
takes.
"""

import math
from dataclasses import replace

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import at_most
from fdcuts_cli.algorithms.stable.max_clique import HEAD_START, find_clique
from fdcuts_cli.chromatic.lower_bound_proof import Extension, MycielskiProof
from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.cores import peel
from fdcuts_cli.graphs.first_fit import first_fit
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.support import seconds_per

_INNERMOST = 2000
"""The first clique is sought among this many of the vertices that are peeled last."""


class Core:
    """The search state of a large graph's core, whose vertex v is `names[v]` in the whole graph.

    Proofs and colourings flow one way, from `state` to `whole`. What `whole` has from elsewhere is
    only assumed in `state`, and is never reported back.
    """

    def __init__(self, whole: SearchState) -> None:
        order, numbers = peel(whole.graph)
        innermost = order[-_INNERMOST:]
        found = SearchState(whole.graph.subgraph(innermost), whole.controls).best
        list(at_most(HEAD_START, find_clique(found)))
        whole.best.offer_clique(innermost[list(found.clique)].tolist())
        clique = whole.best.clique
        self.whole, self.peeled = whole, order[numbers[order] < len(clique)]
        self.names = np.union1d(np.flatnonzero(numbers >= len(clique)), clique)
        graph = whole.graph.subgraph(self.names)
        self.state = core = SearchState(
            graph,
            whole.controls,
            whole.deadline,
            wants_proof=whole.wants_proof,
            criterion=replace(whole.criterion, anchor=()),
        )
        core.best.offer_clique(np.searchsorted(self.names, clique).tolist())
        core.coloring.offer(core.coloring.greedy(graph), "greedy search from the core")
        core.tell, self._credit = self._hand_up, 0.0
        self.extend()
        self.learn_bounds()

    def extend(self, searched: float = math.inf) -> None:
        """Extend a better colouring of the core to the whole graph.

        That reads every edge, so it waits until the searches have had as long as it takes.
        `searched` is their time since the last call.
        """
        whole, coloring = self.whole, self.state.coloring
        self._credit += searched
        if coloring.size < whole.bounds.upper and self._credit > whole.graph.m * seconds_per.EDGE:
            colors, self._credit = np.full(whole.graph.n, -1), 0
            colors[self.names] = coloring.classes
            colors[self.peeled] = -1  # the clique's too, to keep to the order of peeling
            whole.coloring.offer(first_fit(whole.graph, self.peeled, colors), coloring.method)

    def learn_bounds(self) -> None:
        """Let the searches start from what a team or an earlier run has given the whole graph."""
        known, core = self.whole.bounds, self.state.bounds
        if known.upper < core.upper or known.certified > core.certified or known.lower > core.lower:
            self.state.assume(known, self.names)

    def _hand_up(self, bounds: Bounds) -> None:
        known, name = self.whole.bounds, self.names.item

        def named(weighting: ProvedWeighting) -> ProvedWeighting:
            return replace(weighting, vertices=tuple(map(name, weighting.vertices)))

        steps = tuple(
            Extension(name(step.apex), {name(v): name(u) for v, u in step.shadows.items()})
            for step in bounds.mycielski.extensions
        )
        proof = MycielskiProof(named(bounds.mycielski.base), steps)
        news = replace(known, weighting=named(bounds.weighting), mycielski=proof)
        if bounds.proof and bounds.proof.bound > known.certified:
            news = replace(news, proof=bounds.proof.renamed(self.names))
        self.whole.adopt(replace(news, lower=bounds.lower))
        if bounds.lower == bounds.upper:
            self.extend()
