"""A large graph is peeled once, and the searches see its core.

Given a clique of k vertices, the core is that clique and the vertices of core number k or more.
Each of the rest finds a colour among k, so the core needs exactly as many as the whole graph.
"""

import math
from dataclasses import replace

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import at_most
from fdcuts_cli.algorithms.stable.max_clique import HEAD_START, find_clique
from fdcuts_cli.chromatic.lower_bound_proof import LowerBoundProof
from fdcuts_cli.chromatic.mycielski_proof import Extension, MycielskiProof
from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.cores import peel
from fdcuts_cli.graphs.first_fit import first_fit
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.records.proofs import LowerBoundRecord
from fdcuts_cli.support import seconds_per

_INNERMOST = 2000


class Core:
    """What is offered to `state` reaches `whole`, where vertex v is called `names[v]`."""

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
        self.take_news()

    def extend(self, searched: float = math.inf) -> None:
        """Extend a better colouring, once the searches have had as long as that takes."""
        whole, coloring = self.whole, self.state.coloring
        self._credit += searched
        if coloring.size < whole.bounds.upper and self._credit > whole.graph.m * seconds_per.EDGE:
            colors, self._credit = np.full(whole.graph.n, -1), 0
            colors[self.names] = coloring.classes
            colors[self.peeled] = -1  # the clique's too, to keep to the order of peeling
            whole.coloring.offer(first_fit(whole.graph, self.peeled, colors), coloring.method)

    def take_news(self) -> None:
        """Learn what `whole` has from elsewhere. Of a proof, the searches need only its bound."""
        known, core = self.whole.bounds, self.state
        if known.upper < core.bounds.upper:
            core.coloring.offer(known.coloring[self.names], known.upper_by)
        core.offer(
            LowerBoundProof("known", known.certified, known.certified_by, LowerBoundRecord())
        )
        if known.lower > core.bounds.lower:
            core.refute(known.lower - 1)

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
        if bounds.argument and bounds.argument.bound > known.certified:
            news = replace(news, argument=bounds.argument.renamed(self.names))
        self.whole.adopt(replace(news, lower=bounds.lower))
        if bounds.lower == bounds.upper:
            self.extend()
