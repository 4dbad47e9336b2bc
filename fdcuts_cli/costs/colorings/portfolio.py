"""Shares the time among the searches for cheap colourings, by which of them has lately paid."""

from collections.abc import Callable

from fdcuts_cli.algorithms.scheduler.time_slices import Search, at_most, interleave
from fdcuts_cli.costs.colorings import classes
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.loading import LOADING

_LEAD, _LAPSE = 3, 4
"""The search that made the last improvement has its share multiplied by `_LEAD`, until the
time spent is `_LAPSE` times what it was then."""
_EAGER = 6
"""The share of the searches for a first colouring, and of that for χ while it looks promising."""
_LEAST_PATIENCE = 1.5
"""They have stalled once they have spent this, and twice what the last improvement took."""


def improve(state: CostState) -> Search:
    """Search until a colouring meets the lower bound, or it is proved that there is none."""
    problem = state.problem
    starts: list[Array] = []
    prices = classes.color_prices(problem)
    few = None if prices is None else classes.FewColors(state, prices)
    chromatic = _chromatic(state, few, starts.append)
    yield from at_most(1e-9, chromatic)  # its first slice needs no kernel, and may settle it all
    with LOADING.importing():
        from fdcuts_cli.costs.colorings import annealing, extracting

    searches = {
        "chromatic": (0.5, chromatic),
        "afresh": (2.0, annealing.anneal_afresh(state, starts)),
        "refine": (1.0, annealing.refine_best(state, starts)),
    }
    if prices is not None and problem.graph.n <= extracting.MOST_VERTICES:
        searches["extract"] = 2.0, extracting.extract_classes(state, prices)
    leader, spent, improved_at = "", 0.0, 0.0

    def watched(name: str) -> Search:
        nonlocal leader, improved_at
        upper = state.bounds.upper
        for cost in searches[name][1]:
            if state.bounds.upper < upper:
                leader, improved_at = leader if name == "refine" else name, spent
            yield cost
            upper = state.bounds.upper

    def share(name: str) -> Callable[[], float]:
        def now() -> float:
            if state.bounds.lower == state.bounds.upper:  # only a proof could still be wanted
                return name == "chromatic" and state.bounds.coloring is None
            if name == "chromatic" and (state.bounds.coloring is None or (few and few.promising)):
                return _EAGER
            if name == "refine" and state.bounds.coloring is None:
                return _EAGER
            leads = name == leader and spent < _LAPSE * improved_at
            return searches[name][0] * (_LEAD if leads else 1)

        return now

    for cost in interleave((share(name), watched(name)) for name in searches):
        spent += cost
        state.colorings_stalled = spent > _LEAST_PATIENCE + 2 * improved_at
        yield cost


def _chromatic(
    state: CostState, few: classes.FewColors | None, found: Callable[[Array], None]
) -> Search:
    """Ask the search for χ for a first colouring, and then for few colours if those are cheap."""
    if state.bounds.coloring is None:
        for cost in classes.fit_palette(state, found):
            yield cost
            if state.bounds.coloring is not None:
                break
    if state.bounds.coloring is not None and few:
        yield from few.search(found)
