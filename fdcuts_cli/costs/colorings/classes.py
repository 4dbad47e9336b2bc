"""Colourings from the search for χ, whose classes then get their colours."""

from collections.abc import Callable, Generator

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.checker.costs.verify import with_palette
from fdcuts_cli.chromatic.certificate import proof_of
from fdcuts_cli.chromatic.search import search_graph
from fdcuts_cli.chromatic.state import SearchState, StoppingCriterion
from fdcuts_cli.costs.colorings.greedy import complete, offer
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.loading import LOADING

_TRIAL, _NEAR = 0.8, 3
"""Bounds on χ seldom meet if, after so many seconds, they are more than so many colours apart."""


def fit_palette(state: CostState, found: Callable[[Array], None]) -> Search:
    """Look for any colouring within the palette, or prove that there is none.

    The limits are left out, so `found` hears of a colouring that may break them.
    """
    problem = state.problem
    n, colors = problem.cost.shape
    graph = with_palette(problem)
    asked = StoppingCriterion(colors, tuple(range(n, graph.n)))
    chromatic = SearchState(graph, state.controls, state.deadline, criterion=asked)
    yield from _search(state, chromatic, found)
    if (needed := chromatic.bounds.certified) > colors:
        words = f"a proof that {needed} colours are needed"
        state.offer_proof(problem.impossible, proof_of(chromatic.bounds), words)


class FewColors:
    """The search for ever fewer colours, where colour k costs every vertex `prices[k]`."""

    def __init__(self, state: CostState, prices: Array) -> None:
        self._state, self._prices, self._spent = state, np.sort(prices), 0.0
        graph = state.problem.graph
        self._chromatic = SearchState(graph, state.controls, state.deadline, wants_proof=False)

    def search(self, found: Callable[[Array], None]) -> Search:
        """Offer each new colouring, and tell `found` of it."""
        for cost in _search(self._state, self._chromatic, found):
            self._spent += cost
            yield cost

    @property
    def promising(self) -> bool:
        """Whether equal classes at the lower bound would be a gain, and may yet be found."""
        bounds, n = self._chromatic.bounds, self._state.problem.graph.n
        even = n * self._prices[: max(1, bounds.lower)].mean()
        near = bounds.upper - bounds.lower <= _NEAR
        return (near or self._spent < _TRIAL) and even < self._state.bounds.upper


def _search(state: CostState, chromatic: SearchState, found: Callable[[Array], None]) -> Search:
    """Run the search for χ, and offer each new colouring that the palette is large enough for."""
    problem, fewest = state.problem, len(state.problem.colors) + 1
    slices, cost = search_graph(chromatic), 0.0
    while True:
        if chromatic.bounds.upper < fewest:
            fewest = chromatic.bounds.upper
            classes = np.asarray(chromatic.bounds.coloring)[: problem.graph.n]
            coloring = yield from recolor(problem, classes)
            offer(state, coloring, "the search for χ")
            found(coloring)
        if cost < 0:
            return
        if (cost := next(slices, -1.0)) >= 0:
            yield cost


def recolor(problem: CostProblem, classes: Array) -> Generator[float, None, Array]:
    """Return a cheap colouring made from stable sets, with -1 for any vertex that does not fit.

    The sets get their colours by `assign_colors`. Then each vertex takes its cheapest free colour,
    from the cheapest vertex to the dearest. In a sum, that leaves none above its highest colour.
    """
    coloring = assign_colors(problem, classes)
    yield seconds_per.CALL + problem.cost.size * seconds_per.CELL
    order = np.argsort(_own_costs(problem)[np.arange(len(classes)), coloring], kind="stable")
    return (yield from complete(problem, coloring, order))


def assign_colors(problem: CostProblem, classes: Array) -> Array:
    """Give each class a colour of its own, by solving an assignment problem.

    It breaks as few limits as it can, and then costs as little as it can.
    """
    with LOADING.importing():
        from scipy.optimize import linear_sum_assignment

    order = np.argsort(classes, kind="stable")
    _, firsts, classes = np.unique(classes[order], return_index=True, return_inverse=True)
    cost = np.add.reduceat(_own_costs(problem)[order], firsts)
    breach = 1 + np.ptp(cost, axis=1).sum()
    for sizes, low, high in problem.limits:
        loads = np.add.reduceat(sizes[order], firsts)[:, None]
        cost += breach * (1.0 * ((loads < low) | (loads > high)) - (low > 0))
    coloring = np.empty(len(order), np.int64)
    coloring[order] = linear_sum_assignment(cost)[1][classes]
    return coloring


def _own_costs(problem: CostProblem) -> Array:
    """Return the costs, with a price on each forbidden pair.

    If the vertex can always find another colour, that is the colour's price to the others. If not,
    it is more than any colouring can save.
    """
    cost, allowed = problem.cost, problem.allowed
    if (prices := color_prices(problem)) is not None:
        return np.broadcast_to(prices.astype(float), cost.shape)
    return np.where(allowed, cost, 1 + 2.0 * np.abs(cost).max(axis=1).sum())


def color_prices(problem: CostProblem) -> Array | None:
    """Return each colour's cost, if the problem is like the least sum.

    There all vertices pay the same for a colour, each may take all up to some cost, and there are
    no limits.
    """
    cost, allowed = problem.cost, problem.allowed
    prices = cost.max(axis=0, where=allowed, initial=cost.min())
    if problem.limits or (cost != prices * allowed).any():
        return None
    by_price = allowed[:, np.argsort(prices, kind="stable")]
    return prices if (by_price[:, :-1] >= by_price[:, 1:]).all() else None
