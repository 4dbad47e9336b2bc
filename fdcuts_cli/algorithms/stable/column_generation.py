"""The best weights on one subgraph, by column generation over its stable sets.

The master's duals are weights under which no set that it knows weighs over 1. They swing widely,
so sets are priced at a point between them and a *centre*: the best weights so far under which
tabu search finds no set over 1. The centre's total rises to the fractional chromatic number as
the master's value falls to it. Floating point only proposes: `capacity.prove` decides.
"""

import math
from collections.abc import Generator
from fractions import Fraction

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search, at_most
from fdcuts_cli.algorithms.stable.capacity import loosest_capacity, prove, whole_weights
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.algorithms.stable.master import Master
from fdcuts_cli.algorithms.stable.tabu import heavy_sets_in_slices
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_EPSILON = 1e-6
_SMOOTHING = (0.8, 0.6, 0.3, 0.0)
"""The centre's part in the priced point. Each failure to find a column moves on to the next."""
_EARLY_PROOFS_AFTER = 0.3  # seconds; from then on, unsettled weights are proved too
_EARLY_PROOF = 0.05  # the least that such a proof gets
_TIGHT_PROOF = 0.015  # the least for the true capacity, before a looser one is tried
_SLACK = 0.3  # by which unsettled weights should pass the colour that they are to prove


class ColumnGeneration:
    """The search on `graph`, whose vertex i is `vertices[i]` in the incumbent's graph."""

    def __init__(self, best: Incumbent, graph: Graph, vertices: Array, classes: Array) -> None:
        self.best, self.vertices, self.adjacent = best, vertices, graph.matrix()
        self.master = Master(graph.n)
        self._add_classes(classes)
        self.center = np.ones(graph.n)
        self.heavy = np.zeros((0, graph.n), dtype=bool)  # the sets met most lately
        self.spent = 0.0

    def run(self) -> Search:
        """Go on until this subgraph can give the incumbent nothing more."""
        for cost in self._iterate():
            self.spent += cost
            yield cost

    def _iterate(self) -> Search:
        master, next_proof = self.master, 0.0
        yield from self._price(self.center)
        master.add(self.heavy, master.n)
        while (yield from master.solve()) and self._is_useful(master.value):
            if self._seen != self.best.partition.size:
                self._add_classes(self.best.partition.classes[self.vertices])
                continue
            converged = True
            for smoothing in _SMOOTHING:
                yield from self._price(smoothing * self.center + (1 - smoothing) * master.duals)
                if self._add_columns(self.heavy):
                    converged = False
                    break
            if converged:
                if not (yield from self._price_exactly()):
                    return
            elif self._is_useful(total := self.center.sum()) and self.spent >= next_proof:
                settled = (
                    self.best.rounded and math.ceil(total - _EPSILON) >= master.value - _EPSILON
                )
                if settled or self.spent > _EARLY_PROOFS_AFTER:
                    before = self.spent
                    budget = _EARLY_PROOF + self.spent * (1 if settled else 0.5)
                    yield from at_most(budget, self._prove_center(settled))
                    next_proof = self.spent + (self.spent - before) * (
                        1 if self.best.rounded else 3
                    )

    def _add_classes(self, classes: Array) -> None:
        """Add the classes of the partition as columns, whenever it has improved."""
        self._seen = self.best.partition.size
        self.master.add(np.unique(classes)[:, None] == classes, self.master.n)

    def _is_useful(self, value: float) -> bool:
        return bool(value > self.best.level + _EPSILON)

    def _price(self, point: Array) -> Search:
        """Look for heavy sets under `point`, and move the centre there if it looks better."""
        n = self.master.n
        sets = yield from heavy_sets_in_slices(
            self.adjacent, point, 20 + n // 2, 100, self.best.controls.random
        )
        self._meet(sets)
        weights = self.heavy @ point
        self.heavy = self.heavy[np.argsort(-weights, kind="stable")]
        if point.sum() / weights.max() > self.center.sum():
            self.center = point / weights.max()
        yield self.heavy.size * seconds_per.CELL

    def _prove_center(self, settled: bool) -> Search:
        """Try to prove the centre's weights, scaling them down for each heavy set that is met."""
        while (yield from self._prove(self.center, settled)).any() and self.best.rounded:
            settled = False
            if not self._is_useful(self.center.sum() - _SLACK):
                return

    def _price_exactly(self) -> Generator[float, None, bool]:
        """Prove a capacity for the duals, or else find a column. Tell whether one was found.

        Many sets weigh exactly 1, and rounding may lift one of them over the capacity tried. That
        is no column: the proof starts again, with its weight as the capacity.
        """
        while (heavier := (yield from self._prove(self.master.duals, settled=True))).any():
            if self._add_columns(heavier[None]):
                return True
        return False

    def _meet(self, sets: Array) -> None:
        """Remember sets, and shrink the centre if one of them weighs over 1 there."""
        self.heavy = np.vstack([sets, self.heavy[:20]])
        self.center = self.center / max(1.0, (sets @ self.center).max())

    def _add_columns(self, sets: Array) -> int:
        improving = sets[sets @ self.master.duals > 1 + _EPSILON]
        return self.master.add(improving, 10 + self.master.n // 5)

    def _prove(self, point: Array, settled: bool) -> Generator[float, None, Array]:
        """Prove a capacity: the true one if that is quick, else just what the next colour needs."""
        weights = whole_weights(point)
        total, tight = int(weights.sum()), int((self.heavy @ weights).max())
        problem = self.best, self.vertices, self.adjacent, weights
        loose = tight
        if self.best.rounded:
            target = math.ceil(total / tight - (0 if settled else _SLACK)) - 1
            loose = loosest_capacity(
                total, max(self.best.level, Fraction(target)) + Fraction(1, 100)
            )
        heavier = None
        if settled and loose > tight:
            budget = _TIGHT_PROOF + self.spent / 10
            heavier = yield from at_most(budget, prove(*problem, tight))
        if heavier is None:
            heavier = yield from prove(*problem, max(loose, tight))
        if heavier.any():
            self._meet(heavier[None])
        return heavier
