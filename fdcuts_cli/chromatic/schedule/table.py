"""The one table of the searches. docs/development/search.md gives the reasons."""

from collections.abc import Callable

from fdcuts_cli.algorithms.scheduler.schedule import ScheduledSearch
from fdcuts_cli.chromatic.state import SearchState

_PIGEONHOLE = 3
"""SAT cannot count: it is not asked about more colours than the clique's size plus this."""


def _coloring(s: SearchState) -> float:
    """It gives way to weights or a listing that are expected to decide what is left."""
    listed = s.looks_long.get("listing") is False and s.bounds.certified + 1 == s.bounds.upper
    return 0.4 if listed or s.best.expected == s.bounds.upper else 4


def _eager(search: str) -> Callable[[SearchState], float]:
    """For a search that ends at once on most graphs, and is decisive on some of the rest."""
    return lambda s: 2 if s.looks_long.get(search) else 16


_listing, _symmetry = _eager("listing"), _eager("symmetry")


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
    """A higher bound shrinks the graph further, once it passes the least degree."""
    return -1 if s.is_split else max(s.bounds.certified, s.least_degree)


def _clique(s: SearchState) -> int:
    return len(s.best.clique)


def _asked(s: SearchState) -> int:
    return s.asked


def _sizes(s: SearchState) -> tuple[int, int]:
    return len(s.best.clique), s.bounds.upper


# fmt: off
FOR_EVERY_GOAL = (
    #   search                      member     share      after  question
    ScheduledSearch("turns.weights:search",     "first",   4,         0.02),
    ScheduledSearch("turns.weights:cycles",     "first",   1,         0.5,   _cycles_can_win),
    ScheduledSearch("turns.weights:suggested",  "second",  12,        0.1,   _sizes),
    ScheduledSearch("turns.coloring:search",    "colorer", _coloring, 0.02),
    ScheduledSearch("turns.coloring:search",    "others",  4,         0.02,  budget=0.5),
    ScheduledSearch("turns.coloring:search",    "others",  0.2,       1),
)
BEYOND_CUTS = (
    ScheduledSearch("clauses.prover:anchored",  "third",   20,        0,     _sat_anchored),
    ScheduledSearch("joins:several",            "first",   20,        0.05,  _unsplit),
    ScheduledSearch("joins:cone",               "first",   1,         1,     _clique),
    ScheduledSearch("symmetric.by_tabu:search", "second",  3,         0.25),
    ScheduledSearch("symmetric.by_sat:search",  "second",  _symmetry, 1,     _asked),
    ScheduledSearch("towers.prover:search",     "first",   2,         0),
    ScheduledSearch("mycielski:search",         "first",   1,         0.2),
    ScheduledSearch("enumeration.prover:search",    "third",   _listing,  1,     _certified),
    ScheduledSearch("clauses.prover:below",     "third",   1,         0.3,   _sat_below),
    ScheduledSearch("clauses.prover:in_parts",  "third",   0.5,       0.3,   _sat_below),
    ScheduledSearch("clauses.prover:above",     "second",  0.5,       1,     _sat_above),
    ScheduledSearch("clauses.prover:certify",   "all",     30,        0,     _uncertified),
)
# fmt: on
TABLE = FOR_EVERY_GOAL + BEYOND_CUTS


def rows_for(place: int, size: int, cuts_only: bool) -> list[ScheduledSearch]:
    """The rows of one member of a team. The first stands in for any that the team lacks."""
    places = {"first": 0, "second": 1 if size > 1 else 0, "third": 2 if size > 2 else 0}
    colors = place == places["second"] and not (cuts_only and size == 1)
    roles = {"all", "colorer" if colors else "others", *(r for r in places if places[r] == place)}
    return [row for row in (FOR_EVERY_GOAL if cuts_only else TABLE) if row.member in roles]
