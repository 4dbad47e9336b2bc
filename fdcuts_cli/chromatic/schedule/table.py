"""The table of the searches for bounds on χ: who runs each, from when, and with what share.

The columns are:

- search: a function that imports the search at its first time slice.
- member: which process of a `--threads` team runs it. The first stands in for any that the team
  lacks.
- share: its part of the time, against the other searches that have work.
- after: the seconds that the others get first, more on larger graphs.
- question: a function of the search state. The search rests while its value is false, and starts
  afresh when it changes.
- budget: the seconds after which it stops.

The suggested weights are those under which all classes of a colouring weigh the same. Anchored SAT
fixes the colours of a problem's anchor: its palette, or the edges at a vertex of the largest
degree. It adds that each clique with as many vertices as colours has every colour.
"""

from collections.abc import Callable
from functools import partial

from fdcuts_cli.algorithms.scheduler.schedule import ScheduledSearch
from fdcuts_cli.algorithms.scheduler.team import deal
from fdcuts_cli.chromatic.schedule import loaders as load
from fdcuts_cli.chromatic.schedule.loaders import GraphSearch
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.graph import Graph

Entry = ScheduledSearch[SearchState]

_PIGEONHOLE = 3
"""SAT cannot count: it is not asked about more colours than the clique's size plus this."""


def _coloring(s: SearchState) -> float:
    """Return a small share while weights or an enumeration are expected to decide the rest."""
    quick = s.looks_long.get("enumeration") is False and s.bounds.certified + 1 == s.bounds.upper
    return 0.4 if quick or s.best.expected == s.bounds.upper else 4


def _eager(search: str) -> Callable[[SearchState], float]:
    """Return a share that is large unless the search looks long.

    It suits a search that ends at once on most graphs, and is decisive on some of the rest.
    """
    return lambda s: 2 if s.looks_long.get(search) else 16


_enumeration, _symmetry = _eager("enumeration"), _eager("symmetry")


def _cycles_can_win(s: SearchState) -> bool:
    """The paper's cycles beat a largest clique only if it has 4, 6 or 7 vertices."""
    return 4 <= s.best.level < min(8, s.bounds.upper)


def _sat_below(s: SearchState) -> int:
    k = s.asked
    return k if k < s.bounds.upper and k <= len(s.best.clique) + _PIGEONHOLE else 0


def _sat_anchored(s: SearchState) -> int:
    return _sat_below(s) if s.criterion.anchor else 0


def _sat_above(s: SearchState) -> int:
    k = s.bounds.upper - 1
    return k if s.asked < k <= len(s.best.clique) + _PIGEONHOLE else 0


def _uncertified(s: SearchState) -> int:
    return max((k for k in s.refutations if k >= s.bounds.certified), default=0)


def _certified(s: SearchState) -> int:
    return s.bounds.certified


def _unsplit(s: SearchState) -> int:
    """Return a value that changes when a higher bound could shrink the graph into a join.

    That takes a bound above the least degree.
    """
    return -1 if s.is_split else max(s.bounds.certified, s.least_degree)


def _clique(s: SearchState) -> int:
    return len(s.best.clique)


def _asked(s: SearchState) -> int:
    return s.asked


def _sizes(s: SearchState) -> tuple[int, int]:
    return len(s.best.clique), s.bounds.upper


# fmt: off
_WEIGHTINGS = (
    #     search                  member        share      after  question
    Entry(load.weightings,        "first",      4,         0.02),
    Entry(load.cycles,            "first",      1,         0.5,   _cycles_can_win),
    # These prove a planted colouring optimal, and are dropped at once on other graphs.
    Entry(load.suggested_weights, "second",     12,        0.1,   _sizes),
)
_COLORING = (
    Entry(load.coloring,          "second",     _coloring, 0.02),
)
_BRIEF_COLORING = (
    # A process with other work colours while its team starts, and then hardly at all.
    Entry(load.coloring,          "not second", 4,         0.02,  budget=0.5),
    Entry(load.coloring,          "not second", 0.2,       1),
)
# fmt: on
_FOR_EVERY_GOAL = _WEIGHTINGS + _COLORING + _BRIEF_COLORING


def all_searches(solve_part: GraphSearch) -> tuple[Entry, ...]:
    """Return the whole table. `solve_part` searches one part of a join, as a graph of its own."""

    def joins() -> GraphSearch:
        from fdcuts_cli.chromatic.joins import several

        return partial(several, solve_part=solve_part)

    def cone() -> GraphSearch:
        from fdcuts_cli.chromatic.joins import cone

        return partial(cone, solve_part=solve_part)

    # fmt: off
    return (
        *_FOR_EVERY_GOAL,
        # It decides Latin squares, so its share is large.
        Entry(load.sat_anchored,   "third",  20,           0,    _sat_anchored),
        # Where two parts of a join have work to do, little else can succeed.
        Entry(joins,               "first",  20,           0.05, _unsplit),
        Entry(cone,                "first",  1,            1,    _clique),
        # Both end at once without a symmetry. SAT starts late, as most graphs do not need it.
        Entry(load.symmetric_tabu, "second", 3,            0.25),
        Entry(load.symmetric_sat,  "second", _symmetry,    1,    _asked),
        # It needs no good clique and no kernel, so it starts first.
        Entry(load.towers,         "first",  2,            0),
        Entry(load.mycielski,      "first",  1,            0.2),
        Entry(load.enumeration,    "third",  _enumeration, 1,    _certified),
        Entry(load.sat_below,      "third",  1,            0.3,  _sat_below),
        Entry(load.sat_in_parts,   "third",  0.5,          0.3,  _sat_below),
        Entry(load.sat_above,      "second", 0.5,          1,    _sat_above),
        # Trimming a refutation to a proof is sure to pay, so it has the largest share.
        Entry(load.certify,        "all",    30,           0,    _uncertified),
    )
    # fmt: on


def searches_for(place: int, size: int, cuts_only: bool, solve_part: GraphSearch) -> list[Entry]:
    """Return the searches of one member of a team.

    For cuts a colouring is only a reason to stop, so a lone process colours briefly.
    """
    if cuts_only and size == 1:
        return [*_WEIGHTINGS, *_BRIEF_COLORING]
    return deal(_FOR_EVERY_GOAL if cuts_only else all_searches(solve_part), place, size)


def wait_scale(graph: Graph) -> float:
    """Return the factor on every `after`. The early searches need longer on more edges."""
    return 1 + min(graph.m, 300_000) / 20_000
