"""The choice among the searches for better colourings (docs/development/coloring.md).

Evictions win on graphs with large cliques, such as timetables, and TabuCol on graphs built around a
hidden colouring, for which it also tries the lower bound itself. Extraction wins on large dense
graphs, and the memetic search on random graphs of some hundreds of vertices. After an even start
the first two get most of the time if evictions made the last improvement, and otherwise the last
two do.
"""

from collections.abc import Callable, Generator
from functools import lru_cache
from itertools import count

import numpy as np

from fdcuts_cli.algorithms.coloring import extraction
from fdcuts_cli.algorithms.coloring.best import BestColoring
from fdcuts_cli.algorithms.coloring.evictions import cheapest_eviction
from fdcuts_cli.algorithms.coloring.memetic import cross, evolve, largest_classes
from fdcuts_cli.algorithms.coloring.tabucol import TabuCol
from fdcuts_cli.algorithms.scheduler.time_slices import Search, at_most, interleave
from fdcuts_cli.graphs.first_fit import extend, first_fit
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.shrink import Shrunk, shrink
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.controls import Controls

_FIRST_TRY, _FIRST_TRY_PER_EDGE, _LONGEST_TRY = 0.002, 2e-8, 1.0  # seconds for a local search
_MEMETIC_AFTER = 0.05  # the local searches alone settle most graphs by then
_TRIAL = 1.5  # the two kinds share this much evenly, before their progress counts
_SHARE_BEHIND = 1 / 6
_RESIDUAL_SECONDS = 0.7  # for one colour fewer on what extraction leaves; it doubles each time
_MOVES_PER_SECOND = 500_000
_REPAIR = 2000  # moves
_RESIDUAL_CLASSES = 30
"""Extraction's last classes are poor, so this many, or half of them, are coloured afresh."""
_MOST_MEMBER_CELLS = 2_000_000


class _Colorer:
    """The state that the colouring searches share. They work on the shrunk graph."""

    def __init__(self, best: BestColoring, controls: Controls, lower: Callable[[], int]) -> None:
        self.best, self.controls, self.lower = best, controls, lower
        self.by_evictions = False  # whether they made the last improvement
        self.extraction_leads = True
        self.core = lru_cache(1)(self._core)

    def _core(self, colors: int) -> tuple[Shrunk, TabuCol]:
        shrunk = shrink(self.best.graph, colors)
        return shrunk, TabuCol(shrunk.graph, self.controls)

    def offer(self, shrunk: Shrunk, colors: Array, method: str, evictions: bool = False) -> float:
        """Hand in a colouring of the shrunk graph, and return the cost of extending it."""
        before = self.best.size
        self.best.offer(extend(shrunk, colors), method)
        if self.best.size < before:
            self.by_evictions = evictions
        return shrunk.cost / 4

    def attempt(
        self, colors: Array, k: int, tenure: int | None, seconds: float
    ) -> Generator[float, None, bool]:
        """Return whether one run, which changes `colors`, finds a colouring with k colours.

        It is a run of TabuCol, or of evictions if there is no tenure.
        """
        shrunk, tabu = self.core(self.lower())
        if tenure and tabu.fits(k):
            _, conflicts, cost = tabu.run(colors, k, int(seconds * _MOVES_PER_SECOND), tenure)
            found = not conflicts
        else:
            (start, target), controls = shrunk.graph.csr, self.controls
            limits = int(seconds / seconds_per.COLOR_STEP), controls.random, controls.stop
            steps = cheapest_eviction(start, target, colors, k, *limits)
            found, cost = steps > 0, seconds_per.CALL + abs(steps) * seconds_per.COLOR_STEP
        yield cost + (self.offer(shrunk, colors, "tabu search", not tenure) if found else 0)
        return found

    def local(self) -> Search:
        """Try for one colour fewer, and for the lower bound itself, with ever longer runs.

        On graphs built around a hidden colouring, its own size is easier than a few colours more.
        """
        best, lower = self.best, self.lower

        @lru_cache(4)
        def start(shrunk_to: int, k: int, by_evictions: bool, era: int) -> Array:
            """A failed run is taken up where it ended, until a new era starts afresh."""
            return largest_classes(best.classes[self.core(shrunk_to)[0].kept], k)

        seconds = _FIRST_TRY + best.graph.m * _FIRST_TRY_PER_EDGE
        for round_ in count():
            tenure = (10, 40, 10, 150)[round_ % 4]
            for to_bound, method in (False, None), (False, tenure), (True, tenure), (True, None):
                while lower() < best.size:
                    k = lower() if to_bound else best.size - 1
                    if to_bound and not 0.55 * best.size < k < best.size - 1:
                        break
                    colors = start(lower(), k, not method, round_ // 4 if method else round_)
                    if not (yield from self.attempt(colors, k, method, seconds)):
                        break
            yield 0.0
            seconds = min(_LONGEST_TRY, seconds * 1.6)

    def memetic(self) -> Search:
        """Run the memetic search for one colour fewer than the best, again and again."""
        while True:
            (shrunk, tabu), k = self.core(self.lower()), self.best.size - 1
            if not tabu.fits(k) or max(shrunk.graph.n, k) * k > _MOST_MEMBER_CELLS:
                return

            def wanted(k: int = k) -> bool:
                return k < self.best.size

            start = self.best.classes[shrunk.kept]
            found = yield from evolve(tabu, start, k, self.controls.random, wanted)
            yield 0.0 if found is None else self.offer(shrunk, found, "memetic search")

    def extracting(self) -> Search:
        """Run extraction with ever more effort. It leads while each effort beats the best."""
        shrunk, whole = self.core(self.lower())
        for effort in (2**i for i in count()):
            before = self.best.size
            if not extraction.suits(shrunk.graph, before):
                self.extraction_leads = False
                return
            colors = yield from extraction.extract(shrunk.graph, 80 * effort, self.controls.random)
            yield self.offer(shrunk, colors, "extraction")
            while whole.fits(k := int(colors.max())):  # a few vertices may sit in the wrong class
                _, conflicts, cost = whole.run(fewer := largest_classes(colors, k), k, _REPAIR, 10)
                yield cost + (0 if conflicts else self.offer(shrunk, fewer, "extraction"))
                if conflicts:
                    break
                colors = fewer
            taken = int(colors.max() + 1)
            taken -= min(taken // 2, _RESIDUAL_CLASSES)
            rest = np.flatnonzero(colors >= taken)
            tabu = TabuCol(shrunk.graph.subgraph(rest), self.controls)
            while (k := int(colors.max()) - taken) > 1:
                search = evolve(tabu, colors[rest] - taken, k, self.controls.random, lambda: True)
                found = yield from at_most(_RESIDUAL_SECONDS * effort, search)
                if found is None:
                    break
                colors[rest] = taken + found
                yield self.offer(shrunk, colors, "extraction")
            self.extraction_leads = colors.max() + 1 < before


def improve_coloring(best: BestColoring, controls: Controls, lower: Callable[[], int]) -> Search:
    """Search until the colouring meets the lower bound.

    After an even start, most time slices go to the local searches if evictions made the last
    improvement, and else to the memetic one.
    """
    colorer, spent = _Colorer(best, controls, lower), 0.0

    def share(with_evictions: bool) -> float:
        return _SHARE_BEHIND if spent > _TRIAL and colorer.by_evictions != with_evictions else 1

    local = lambda: share(True), colorer.local()
    extracting = lambda: 1 if colorer.extraction_leads else _SHARE_BEHIND, colorer.extracting()
    evolving = lambda: not colorer.extraction_leads, colorer.memetic()
    both = interleave([extracting, evolving])
    memetic = lambda: share(False) if spent > _MEMETIC_AFTER else 0, both
    for cost in interleave([local, memetic], lambda: lower() >= best.size):
        spent += cost
        yield cost


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    colorer = _Colorer(BestColoring(Graph.from_edges(2, [(0, 1)])), Controls(), lambda: 0)
    for tenure in None, 1:
        list(colorer.attempt(np.full(2, -1), 2, tenure, 0))
    first_fit(colorer.best.graph, np.arange(2), np.full(2, -1))
    cross(np.zeros((2, 1), np.int64), 1, colorer.controls.random)
