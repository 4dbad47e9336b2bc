"""Each Mycielski extension of a subgraph needs one more colour (docs/proofs/certificate.md).

An extension of a subgraph H has an *apex*, and for each vertex v of H a *shadow* that is adjacent
to the apex and to all of v's neighbours in H. A vertex may be its own shadow.
"""

import random
from collections.abc import Sequence
from dataclasses import replace
from functools import reduce
from operator import or_

import numpy as np

from fdcuts_cli.algorithms.coloring.best import BestColoring
from fdcuts_cli.algorithms.scheduler.time_slices import Search, at_most
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.algorithms.stable.weighted import search_weights
from fdcuts_cli.chromatic.lower_bound_proof import Extension, MycielskiProof
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.bitsets import DENSE_LIMIT, int_rows, members
from fdcuts_cli.graphs.cores import densest_first
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.controls import Controls

_APEXES = 40
_RESTARTS = 300
_TOP_DOWN_SECONDS = 3.0
_BOTTOM_UP_SECONDS = 0.5
_BASE_SECONDS = 0.3  # for the weighting under one guess of the apexes

Edges = dict[int, int]
"""A subgraph: each vertex's neighbours in it, as bits."""


def search(state: SearchState) -> Search:
    """Look for Mycielski extensions from the top down, then from the bottom up, each briefly."""
    steps = MycielskiSearch(state)
    yield from at_most(_TOP_DOWN_SECONDS, steps.top_down(steps.everything))
    yield from at_most(_BOTTOM_UP_SECONDS, steps.bottom_up())


class MycielskiSearch:
    """Looks for a weighting under several extensions, and offers those to `state`."""

    def __init__(self, state: SearchState) -> None:
        self.state, self.best, whole = state, state.best, state.graph
        self.names = np.arange(whole.n) if whole.n <= DENSE_LIMIT else densest_first(whole)[:4096]
        self.graph = whole.subgraph(self.names)
        self.rows = int_rows(self.graph)
        self.everything = (1 << self.graph.n) - 1
        self.rng = random.Random(int(state.controls.random[0]))
        self.steps = 0

    def _cost(self) -> float:
        steps, self.steps = self.steps, 0
        return seconds_per.CALL + steps * seconds_per.MYCIELSKI_STEP * (1 + self.graph.n / 2000)

    def _shadows(self, neighbors: int, candidates: int) -> int:
        for x in members(neighbors):
            self.steps += 1
            if not (candidates := candidates & self.rows[x]):
                break
        return candidates

    def _extend(self, edges: Edges, apex: int, inside: int) -> Extension:
        """Choose the shadows, from the subgraph itself if possible, and add their edges."""
        own = sum(1 << v for v in edges)
        shadows = {}
        for v, neighbors in edges.items():
            able = self._shadows(neighbors, self.rows[apex] & inside)
            shadows[v] = self.rng.choice(list(members(able & 1 << v or able & own or able)))
        for v, neighbors in list(edges.items()):
            u = shadows[v]
            edges[u] = edges.get(u, 0) | neighbors | 1 << apex
            for x in members(neighbors | 1 << apex):
                edges[x] = edges.get(x, 0) | 1 << u
        name = self.names.tolist()
        return Extension(name[apex], {name[v]: name[u] for v, u in shadows.items()})

    def _apexes(self, edges: Edges) -> int:
        able = self.everything
        for neighbors in edges.values():
            shadows = list(members(self._shadows(neighbors, self.everything)))
            self.steps += len(shadows)
            if not (able := able & reduce(or_, (self.rows[u] for u in shadows), 0)):
                break
        return able

    def _build(self, base: ProvedWeighting, levels: Sequence[tuple[int, int]] = ()) -> None:
        """Extend a base by the given (apex, vertices), and then at random while one can."""
        support = sum(1 << v for v in base.vertices)
        edges = {v: self.rows[v] & support for v in base.vertices}
        extensions = [self._extend(edges, apex, inside) for apex, inside in levels]
        while able := self._apexes(edges):
            extensions.append(
                self._extend(edges, self.rng.choice(list(members(able))), self.everything)
            )
        named = replace(base, vertices=tuple(self.names[list(base.vertices)].tolist()))
        self.state.offer_mycielski(MycielskiProof(named, tuple(extensions)))

    def _under(self, apex: int, inside: int) -> tuple[int, int]:
        """Return an apex's non-neighbours that have a shadow, as (edge ends among them, bits)."""
        near = self.rows[apex] & inside
        far = inside & ~near & ~(1 << apex)
        kept = [v for v in members(far) if self._shadows(self.rows[v] & far, near)]
        bits = sum(1 << v for v in kept)
        degrees = {v: (self.rows[v] & bits).bit_count() for v in kept}
        self.steps += 3 * far.bit_count()
        return sum(degrees.values()), sum(1 << v for v in kept if degrees[v])

    def top_down(self, inside: int, levels: tuple[tuple[int, int], ...] = ()) -> Search:
        """Guess the last apex, keep what it can extend, and go on within that."""
        vertices = np.array(list(members(inside)))
        coloring = BestColoring(self.graph.subgraph(vertices))
        inner = Incumbent(coloring.graph, coloring, True, Controls(self.best.controls.stop))
        if levels:
            coloring.offer_greedy()
            yield (
                seconds_per.CALL
                + self.graph.m * seconds_per.CELL
                + len(vertices) * seconds_per.VERTEX
            )
        if coloring.size + len(levels) <= self.state.bounds.mycielski.bound:
            return
        options = []
        by_degree = vertices[np.argsort(-inner.graph.degrees, kind="stable")].tolist()
        for apex in by_degree[: max(_APEXES, 20_000 // len(vertices))]:
            options.append((*self._under(apex, inside), apex))
            yield self._cost()
        for size, kept, apex in sorted(options, reverse=True)[:3]:
            if size:
                yield from self.top_down(kept, ((apex, inside), *levels))
        if levels and coloring.size + len(levels) > self.state.bounds.mycielski.bound:
            yield from at_most(_BASE_SECONDS, search_weights(inner))
            base = inner.weighting
            self._build(
                replace(base, vertices=tuple(vertices[list(base.vertices)].tolist())), levels
            )

    def bottom_up(self) -> Search:
        """Extend the best weighting, and random cliques. Stray edges do not get in its way."""
        place = {name: v for v, name in enumerate(self.names.tolist())}
        for attempt in range(_RESTARTS):
            base = self.best.weighting
            if attempt % 3 == 0 and all(name in place for name in base.vertices):
                self._build(replace(base, vertices=tuple(place[name] for name in base.vertices)))
            else:
                clique, able = [], self.everything
                while able:
                    clique.append(self.rng.choice(list(members(able))))
                    self.steps += able.bit_count()
                    able &= self.rows[clique[-1]]
                self._build(ProvedWeighting.uniform("clique", clique, 1))
            yield self._cost()
