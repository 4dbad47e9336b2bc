"""Colourings of a small sum, by taking out the largest stable sets first (Wu and Hao, 2012).

On graphs that look random this beats annealing, which seldom meets a largest stable set.
"""

from collections.abc import Generator
from itertools import count

import numpy as np

from fdcuts_cli.algorithms.coloring.extraction import extract
from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.costs.colorings.classes import recolor
from fdcuts_cli.costs.colorings.greedy import offer
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import draw

MOST_VERTICES = 6000
_FIRST_TRIES = 16
_BIASES = 0.0, 0.15
"""A bias towards high degrees gains up to 5% on dense graphs, and can lose more on sparse ones."""


def extract_classes(state: CostState, prices: Array) -> Search:
    """Extract with ever more effort. Colour k costs every vertex `prices[k]`.

    The first round chooses the bias. Each result, and then the best colouring, has some of its
    classes extracted again and again, for half as long as the extraction took.
    """
    prices, biases = np.sort(prices), list(_BIASES)
    for effort in count():
        tries, results = _FIRST_TRIES * 3**effort, []
        for bias in biases:
            classes, seconds = yield from _extract(state, state.problem.graph, tries, bias)
            yield from _offer(state, prices, classes)
            results.append((_cost(prices, classes), bias, classes))
        _, bias, classes = min(results)
        biases = [bias]
        yield from _extract_parts(state, prices, classes, tries, seconds / 2)
        if (best := state.bounds.coloring) is not None:
            yield from _extract_parts(state, prices, _by_size(best), tries, seconds / 2)


def _extract(
    state: CostState, graph: Graph, tries: int, bias: float
) -> Generator[float, None, tuple[Array, float]]:
    """Return the classes of one extraction, and its estimated seconds."""
    search, seconds = extract(graph, tries, state.controls.random, bias), 0.0
    try:
        while True:
            seconds += (cost := next(search))
            yield cost
    except StopIteration as end:
        return _by_size(end.value), seconds


def _extract_parts(
    state: CostState, prices: Array, classes: Array, tries: int, seconds: float
) -> Search:
    """Extract again among most of the classes below a random size, and keep what is no worse."""
    graph, random = state.problem.graph, state.controls.random
    while seconds > 0:
        total = int(classes.max()) + 1
        first, chance = draw(random, total), draw(random, 50)
        chosen = np.array([k >= first and draw(random, 100) >= chance for k in range(total)])
        part = np.flatnonzero(chosen[classes])
        yield (setup := 3 * seconds_per.CALL + 2 * graph.m * seconds_per.CELL)
        effort, bias = 1 + tries * len(part) // (4 * graph.n), _BIASES[draw(random, 2)]
        inner, spent = yield from _extract(state, graph.subgraph(part), effort, bias)
        seconds -= setup + spent
        trial = classes.copy()
        trial[part] = total + inner
        trial = _by_size(trial)
        if _cost(prices, trial) <= _cost(prices, classes):
            classes = trial
            yield from _offer(state, prices, classes)


def _by_size(classes: Array) -> Array:
    """Number the classes from the largest to the smallest."""
    return np.asarray(np.argsort(np.argsort(-np.bincount(classes), kind="stable"))[classes])


def _cost(prices: Array, classes: Array) -> tuple[int, int]:
    """Return how many vertices are beyond the palette, and what the rest cost."""
    within = classes[classes < len(prices)]
    return len(classes) - len(within), int(prices[within].sum())


def _offer(state: CostState, prices: Array, classes: Array) -> Search:
    if _cost(prices, classes) < (0, state.bounds.upper):
        offer(state, (yield from recolor(state.problem, classes)), "extraction")
