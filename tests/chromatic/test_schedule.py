"""The table of the searches for bounds on χ."""

import pytest

from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch
from fdcuts_cli.chromatic.schedule.table import all_searches, searches_for
from fdcuts_cli.chromatic.search import search_graph
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.constructed import gnp

TABLE = all_searches(search_graph)


@pytest.fixture
def state():
    return SearchState(gnp(4, 1))


def busy(state, name):
    return [ActiveSearch(entry, state).has_work() for entry in TABLE if entry.name.endswith(name)]


def test_sat_is_asked_only_about_a_few_more_colours_than_the_clique_has():
    state = SearchState(gnp(7, 1))
    state.refute(4)
    assert (busy(state, "below"), busy(state, "above")) == ([True], [False])
    state.best.offer_clique(range(3))
    assert busy(state, "above") == [True]
    state = SearchState(gnp(7, 1))
    state.refute(5)
    assert busy(state, "below") == busy(state, "in_parts") == [False]


def test_a_refutation_is_certified_only_while_it_would_raise_the_bound(state):
    state.refutations[2] = iter(())
    assert busy(state, "certify") == [True]
    state.best.offer_clique(range(3))
    assert busy(state, "certify") == [False]


def test_every_entry_names_a_search():
    for entry in TABLE:
        assert callable(entry.imported())


@pytest.mark.parametrize("size", range(1, 6))
def test_a_team_runs_each_search_once_and_every_member_colours(size):
    members = [searches_for(place, size, False, search_graph) for place in range(size)]
    for entry in TABLE:
        count = {"all": size, "not second": size - 1}.get(entry.member, 1)
        assert (
            sum(
                (one.name, one.member, one.after) == (entry.name, entry.member, entry.after)
                for own in members
                for one in own
            )
            == count
        )
    assert all(any("coloring" in entry.name for entry in own) for own in members)


def test_for_cuts_alone_no_prover_runs_and_colouring_takes_a_small_share():
    own = searches_for(0, 1, True, search_graph)
    assert {entry.name for entry in own} == {
        "weightings",
        "cycles",
        "suggested_weights",
        "coloring",
    }
    assert {entry.member for entry in own if "coloring" in entry.name} == {"not second"}
