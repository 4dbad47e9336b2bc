"""Looks for towers that need more colours than are certified (docs/proofs/towers.md).

To prove that k colours are needed, the search looks in each block of the (k − 1)-core. It first
removes the dominated vertices. Then it takes a tower apart from the top:

1. Guess the apex. Its neighbours are the top layer.
2. Find the lower layers breadth first. A vertex joins a layer only if it has k − 2 neighbours in
   the layer above, so that one edge outside the tower cannot put it in too high a layer.
3. Match each vertex of the lowest layer with its copies, or *shadows*, in the layers above: the
   vertices that share most of its neighbours.
4. Keep the edges of the lowest layer that every layer repeats, and search that graph in the same
   way for k − 1 colours.
"""

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import TIME_SLICE, Search, at_most
from fdcuts_cli.chromatic.lower_bound_proof import Extension, LowerBoundProof, MycielskiProof
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.chromatic.towers.finder import Finder, Found
from fdcuts_cli.chromatic.towers.pieces import Piece, Work, size
from fdcuts_cli.graphs.blocks import Block, blocks
from fdcuts_cli.graphs.cores import core_numbers
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.records.proofs import TowerProof, TowerStep
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_ROUNDS = Finder(2, fold=True), Finder(8, fold=False), Finder(64, fold=True)
_MOST_CORE_EDGES = 1_000_000
_MOST_BLOCK_EDGES = 200_000
_MOST_COLORS = 200  # the search recurses once for each colour
_HIGH_GOALS = 3
_SECONDS, _SECONDS_PER_EDGE, _MOST_SECONDS = 0.5, 1e-5, 2.0


def search(state: SearchState) -> Search:
    """Look for towers for a limited time, and offer what they prove to `state`."""
    budget = min(_SECONDS + state.graph.m * _SECONDS_PER_EDGE, _MOST_SECONDS)
    yield from at_most(budget, _Goals(state, budget * 2 / 3).run())


class _Goals:
    """Asks for towers that need given numbers of colours, for at most `patience` each."""

    def __init__(self, state: SearchState, patience: float) -> None:
        self.state, self.patience = state, patience
        self.core = core_numbers(state.graph)
        self.edge_core: Array = self.core[state.graph.edges].min(axis=1)
        self.blocks: dict[int, list[Block]] = {}

    def run(self) -> Search:
        """Try for the most colours first, where most peels away, then climb from the bound."""
        state = self.state
        for finder in _ROUNDS:
            top = min(state.bounds.upper, int(self.core.max(initial=0)) + 1, _MOST_COLORS)
            for colors in range(top, max(top - _HIGH_GOALS, 2), -1):
                if colors > state.bounds.certified:
                    yield from at_most(self.patience, self._attempt(finder, colors))
            for colors in range(3, top - _HIGH_GOALS + 1):
                if colors == max(state.bounds.certified + 1, 3):
                    yield from at_most(self.patience, self._attempt(finder, colors))

    def _attempt(self, finder: Finder, colors: int) -> Search:
        inside = self.edge_core >= colors - 1
        edges = int(inside.sum())
        if edges > _MOST_CORE_EDGES:
            return
        if edges not in self.blocks:
            graph = self.state.graph
            kept = np.flatnonzero(self.core >= colors - 1)
            parts = blocks(graph.subgraph(kept), kept) if edges else []
            self.blocks[edges] = sorted(parts, key=lambda block: len(block.edges))
            yield edges * seconds_per.EDGE + graph.m * seconds_per.CELL
        cost = 0.0
        for steps in self._in_blocks(finder, self.blocks[edges], colors):
            if (cost := cost + steps * seconds_per.TOWER_STEP) >= TIME_SLICE:
                yield cost
                cost = 0.0
                if self.state.bounds.certified >= colors:
                    return
        yield cost

    def _in_blocks(self, finder: Finder, parts: list[Block], colors: int) -> Work[None]:
        for block in parts:
            if block.size >= colors and len(block.edges) <= _MOST_BLOCK_EDGES:
                piece = piece_of(block.edges)
                yield 4 * size(piece)
                if found := (yield from finder.find(piece, colors)):
                    _offer(self.state, found, colors)
                    return


def piece_of(edges: Array) -> Piece:
    """Return the subgraph with these edges."""
    piece: Piece = {v: set() for v in np.unique(edges).tolist()}
    for u, v in zip(*edges.T.tolist(), strict=True):
        piece[u].add(v)
        piece[v].add(u)
    return piece


def _offer(state: SearchState, found: Found, colors: int) -> None:
    """Offer a tower as a Mycielski proof if it is one, and otherwise as a tower proof.

    A certificate of version 1 has no tall steps, and its steps would have to repeat a cycle's
    chords.
    """
    heights, length = [len(step.layers) for step in found.steps], len(found.base)
    plain = found.on_clique or not heights or state.graph.subgraph(found.base).m == length
    if plain and max(heights, default=0) <= 1:
        state.offer_mycielski(_version_1(found))
    else:
        shape = "clique" if found.on_clique else "cycle"
        steps = f"{len(heights)} step{'s' * (len(heights) > 1)}"
        words = f"tower of {steps} on a {shape} of {length} vertices"
        state.offer(LowerBoundProof("tower", colors, words, _version_2(found, shape)))


def _version_1(found: Found) -> MycielskiProof:
    q = len(found.base)
    if found.on_clique:
        base = ProvedWeighting.uniform("clique", found.base, 1)
    else:
        base = ProvedWeighting.uniform("odd cycle", found.base, q // 2, q=q, s=1)
    vertices, extensions = set(found.base), []
    for step in found.steps:
        shadows = {v: step.layers[0][v] if step.layers else v for v in sorted(vertices)}
        extensions.append(Extension(step.apex, shadows))
        vertices |= {step.apex, *shadows.values()}
    return MycielskiProof(base, tuple(extensions))


def _version_2(found: Found, shape: str) -> TowerProof:
    places, steps = list(found.base), []
    for step in found.steps:
        layers = [[shadows[v] + 1 for v in places] for shadows in step.layers]
        steps.append(TowerStep(layers=layers, apex=step.apex + 1))
        places += [*(v - 1 for layer in layers for v in layer), step.apex]
    return TowerProof(shape=shape, base=[v + 1 for v in found.base], steps=steps)
