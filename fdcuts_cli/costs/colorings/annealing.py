"""Simulated annealing for any costs and limits: long runs afresh, and short ones from a solution.

No one temperature or pace suits all problems, so each run draws its own, in proportion to the
costs. Dense timetables like it hot, and sparse ones cool. So every other long run takes after the
best so far, and a short run repeats the last one's settings while they pay.
"""

from collections.abc import Generator
from dataclasses import replace
from functools import partial
from itertools import count
from typing import NamedTuple

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import TIME_SLICE, Search
from fdcuts_cli.checker.costs.problem import CostProblem, least_sum_problem
from fdcuts_cli.costs.colorings.classes import recolor
from fdcuts_cli.costs.colorings.greedy import complete, offer
from fdcuts_cli.costs.colorings.merge import merge, merge_seconds
from fdcuts_cli.costs.colorings.tables import regrets, usable
from fdcuts_cli.costs.colorings.walk import Climate, Walk
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import draw

Run = Generator[float, None, Array]
_STAGES, _QUENCH_STAGES = 24, 8
_GROWTH = 1.25
"""Each run afresh is so much longer than the last."""


class _Plan(NamedTuple):
    """The settings of a long run, each of which falls geometrically from a first to a last value.

    Temperatures are in typical costs, and a price's rise in temperatures. The vertices with no
    colour start as a part of all, and end as a number for each 500 vertices.
    """

    hot: float
    cooling: float
    first_rise: float
    last_rise: float
    first_uncolored: float
    last_uncolored: float


_LEAST, _MOST = _Plan(0.06, 2, 0.15, 0.003, 0.04, 1), _Plan(0.3, 4, 0.7, 0.05, 0.25, 4)


class _Annealer:
    """A walk, and the scales of its problem.

    It uses the colours of `start` and of the best colouring, and each vertex's two cheapest others.
    `typical` is the size of a cost, and `coldest` a temperature at which small costs tell.
    """

    def __init__(self, state: CostState, start: Array, prices: Array | None = None) -> None:
        self.state, self.problem = state, state.problem
        palette = _palette(state, start)
        costs, possible = regrets(self.problem, palette), usable(self.problem, palette)
        if (best := state.bounds.coloring) is not None:  # no better solution has a dearer pair
            possible &= costs <= costs[np.arange(len(best)), np.searchsorted(palette, best)].sum()
        costs *= possible
        positive, steps = costs[costs > 0], np.diff(np.sort(costs, axis=1), axis=1)
        self.typical = np.median(positive) * len(positive) / possible.sum() if len(positive) else 1
        step = np.quantile(steps[steps > 0], 0.1) if len(positive) else 1
        self.coldest = 0.1 * min(step, self.typical / 2)
        if prices is None:
            mean = costs.sum(axis=1) / np.maximum(1, possible.sum(axis=1))
            prices = 1.3 * np.minimum(mean, 10 * self.typical) + 0.5 * self.typical
        self.walk = Walk(self.problem, palette, prices, self.coldest, state.controls.random)
        self.setup = (
            10 * seconds_per.CALL + (8 * costs.size + self.problem.cost.size) * seconds_per.CELL
        )
        self.shortest = 0.002 + (costs.size + self.problem.graph.m) * 5 * seconds_per.CELL

    def between(self, low: float, high: float) -> float:
        """Return a random number whose logarithm is uniform."""
        return float(low * (high / low) ** (draw(self.state.controls.random, 1000) / 999))

    def stage(self, climate: Climate, seconds: float) -> Search:
        """Walk in one climate."""
        slices = 1 + int(seconds / TIME_SLICE)
        for _ in range(slices):
            yield self.walk.run(climate, seconds / slices)

    def quench(self, temperature: float, rise: float, seconds: float, stages: int) -> Search:
        """Cool quickly, while prices only rise, and ever faster, so that all get a colour."""
        cooling = np.geomspace(temperature, self.coldest, stages + 1)[1:]
        for cooler, faster in zip(cooling, np.geomspace(1, 30, stages), strict=True):
            haste = faster * temperature / seconds
            yield from self.stage(Climate(cooler, 0, faster * rise, haste), seconds / stages)

    def afresh(self, plan: _Plan, seconds: float) -> Run:
        """Anneal from no colouring. Return the best solution met, or else where the walk ended."""
        n, cool = self.problem.graph.n, self.typical * plan.hot / plan.cooling
        temperatures = np.geomspace(self.typical * plan.hot, cool, _STAGES)
        ends = 1 + plan.first_uncolored * n, plan.last_uncolored * (1 + n / 500)
        uncolored = np.geomspace(*ends, _STAGES)
        rises = temperatures * np.geomspace(plan.first_rise, plan.last_rise, _STAGES)
        for climate in zip(
            temperatures, uncolored, rises, 30 * temperatures / seconds, strict=True
        ):
            yield from self.stage(Climate(*climate), 0.85 * seconds / _STAGES)
        yield from self.quench(cool, rises[-1], 0.15 * seconds, _QUENCH_STAGES)
        for faster in 10, 30, 100:
            if self.walk.best[0] < 0:
                yield from self.quench(cool, faster * rises[-1], 0.05 * seconds, 2)
        return self.walk.best if self.walk.best[0] >= 0 else self.walk.coloring

    def refine(self, coloring: Array, seconds: float) -> Run:
        """Improve a colouring by short walks from it, each of which is then merged with it.

        While it is no solution, the walk just goes on. Ties replace it, so that it drifts.
        """
        state, problem, walk = self.state, self.problem, self.walk
        solved, paid = not problem.fault_of(coloring), False
        while seconds > 0:
            if not solved:  # too cold for any vertex to lose its colour by chance
                climate = Climate(self.coldest / 2, 0.3, self.typical * self.between(0.002, 0.3), 0)
                length = 4 * self.shortest
            elif not paid:
                temperature = self.between(self.coldest, 0.2 * self.typical)
                uncolored = self.between(0.5, 2 + problem.graph.n / 30)
                climate = Climate(temperature, uncolored, temperature * self.between(0.01, 1), 0)
                length = self.shortest * self.between(1, 8)
            walk.restart(coloring)
            yield from self.stage(climate, 0.7 * length)
            yield from self.quench(climate.temperature, climate.rise / 10, 0.3 * length, 2)
            seconds -= length
            found = walk.best
            if solved:
                before = problem.cost_of(coloring)
                if found[0] >= 0 and problem.cost_of(found) <= before:
                    coloring = found
                yield merge_seconds(problem, coloring, walk.coloring)
                coloring = merge(problem, coloring, walk.coloring)
                paid = problem.cost_of(coloring) < before
            else:
                solved = found[0] >= 0
                coloring = found if solved else walk.coloring
            offer(state, coloring, "annealing")
        return coloring


def _cost(problem: CostProblem, coloring: Array) -> int:
    """Return a colouring's cost, or more than any if it is no solution."""
    return problem.impossible if problem.fault_of(coloring) else problem.cost_of(coloring)


def _palette(state: CostState, start: Array) -> Array:
    """Return the colours that are worth a walk's time, in order."""
    problem, best = state.problem, state.bounds.coloring
    colors = np.arange(len(problem.colors))
    if best is None:
        return colors
    used = np.union1d(best, start[start >= 0])
    others = np.setdiff1d(colors, used)
    cost = np.where(usable(problem, others), problem.cost[:, others], np.inf)
    cheapest = np.argsort(cost, axis=1, kind="stable")[:, :2]
    return np.union1d(used, others[cheapest[np.isfinite(np.take_along_axis(cost, cheapest, 1))]])


def anneal_afresh(state: CostState, starts: list[Array]) -> Search:
    """Make ever longer runs, and refine the result of each.

    Between runs it also refines the latest of `starts`, and the latest guide once it is rounded.
    """
    problem, guide, nothing = state.problem, None, np.full(state.problem.graph.n, -1)
    favorite, record = None, problem.impossible
    for run in count():
        annealer = _Annealer(state, nothing)
        yield annealer.setup
        seconds = 10 * annealer.shortest * _GROWTH**run
        if favorite and run % 2:
            plan = _Plan(*(annealer.between(value / 1.3, value * 1.3) for value in favorite))
        else:
            plan = _Plan(*map(annealer.between, _LEAST, _MOST))
        coloring = yield from annealer.afresh(plan, seconds)
        if _cost(problem, coloring) < record:
            favorite, record = plan, _cost(problem, coloring)
        offer(state, coloring, "annealing")
        if (coloring >= 0).all():
            offer(state, recolored := (yield from recolor(problem, coloring)), "annealing")
            coloring = min(coloring, recolored, key=partial(_cost, problem))
        prices = annealer.walk.prices
        if state.guide is not None and state.guide is not guide:
            guide = state.guide
            starts.append((yield from _rounded(state, guide)))
        for start in coloring, *starts[-2:]:
            annealer = _Annealer(state, start, prices)
            yield annealer.setup
            refined = yield from annealer.refine(start, seconds / 3)
            if (best := state.bounds.coloring) is not None:
                yield merge_seconds(problem, best, refined)
                offer(state, merge(problem, best, refined), "annealing")
        starts.clear()


def _rounded(state: CostState, guide: Array) -> Run:
    """Let each vertex take the free colour that it has most of, with the surest vertices first."""
    wishes = replace(state.problem, cost=-np.rint(1000 * guide).astype(np.int64))
    order = np.argsort(-guide.max(axis=1), kind="stable")
    coloring = yield from complete(wishes, np.full(len(order), -1), order)
    coloring = yield from complete(state.problem, coloring, order)
    offer(state, coloring, "a rounded relaxation")
    return coloring


def refine_best(state: CostState, starts: list[Array]) -> Search:
    """Keep refining the best colouring. The prices are carried along.

    While there is none, it repairs a greedy colouring, or the latest of `starts`.
    """
    problem, prices = state.problem, None
    coloring, cost = np.full(problem.graph.n, -1), problem.impossible
    if state.bounds.coloring is None:
        order = np.argsort(-problem.graph.degrees, kind="stable")
        coloring = yield from complete(problem, coloring, order)
    while True:
        if state.bounds.coloring is None and starts:
            coloring = starts.pop()
        elif state.bounds.coloring is not None and state.bounds.upper < cost:
            prices = None if cost == problem.impossible else prices
            coloring = state.bounds.coloring
        annealer = _Annealer(state, coloring, prices)
        yield annealer.setup
        coloring = yield from annealer.refine(coloring, 30 * annealer.shortest)
        prices = annealer.walk.prices
        cost = _cost(problem, coloring)


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    state = CostState(least_sum_problem(Graph.from_edges(2, [(0, 1)])))
    annealer = _Annealer(state, np.full(2, -1))
    annealer.walk.run(Climate(annealer.between(1, 2), 0, 0, 0), 0)
