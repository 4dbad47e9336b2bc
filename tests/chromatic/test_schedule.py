"""The table of searches, and what its columns mean."""

from itertools import islice
from types import SimpleNamespace

import pytest

from fdcuts_cli.algorithms.scheduler import schedule as rows
from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch, ScheduledSearch, take_turns
from fdcuts_cli.chromatic.schedule.table import TABLE, rows_for
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.support.loading import LOADING


@pytest.fixture
def state():
    return SearchState(gnp(4, 1))


@pytest.fixture
def log(monkeypatch):
    """Any module has an endless search `run`. Its import, start and portions of 1 s are noted."""
    noted = []

    def import_module(path):
        name = path[-1]
        noted.append(f"import {name}" if LOADING._depth else "charged import")

        def run(state):
            while True:
                noted.append(name)
                yield 1.0

        return SimpleNamespace(run=run)

    monkeypatch.setattr(rows, "import_module", import_module)
    return noted


def turns(state, *table):
    return take_turns([ActiveSearch(row, state) for row in table])


def taken(search, most=10):
    return len(list(islice(search, most)))


def test_a_search_is_imported_at_its_first_turn_and_free_of_charge(state, log):
    taken(
        turns(
            state, ScheduledSearch("a:run", "all", 1, 0), ScheduledSearch("b:run", "all", 1, 2.5)
        ),
        4,
    )
    assert log == ["import a", "a", "a", "a", "import b", "b"]


def test_a_wait_is_cut_short_if_nothing_else_is_left(state, log):
    table = (
        ScheduledSearch("a:run", "all", 1, 0, budget=2),
        ScheduledSearch("b:run", "all", 1, 99, budget=1),
    )
    assert taken(turns(state, *table)) == 3
    assert log == ["import a", "a", "a", "import b", "b"]


def test_a_search_starts_afresh_for_each_question_and_rests_without_one(state, log):
    questions = [1]
    search = turns(state, ScheduledSearch("a:run", "all", 1, 0, lambda _: questions[-1]))
    for question in 1, 1, 2, 0:
        questions.append(question)
        taken(search, 1)
    assert log == ["import a", "a", "a", "import a", "a"]


def test_a_settled_graph_ends_a_search_that_could_go_on_for_ever(state, log):
    search = turns(state, ScheduledSearch("a:run", "all", 1, 0))
    assert taken(search) == 10
    state.best.offer_clique(range(4))
    assert taken(search) == 0


def busy(state, name):
    return [ActiveSearch(row, state).has_work() for row in TABLE if row.search.endswith(name)]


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


def test_every_row_names_a_search():
    for row in TABLE:
        assert callable(getattr(row.module(), row.search.partition(":")[2]))


@pytest.mark.parametrize("size", range(1, 6))
def test_a_team_runs_each_search_once_and_every_member_colours(size):
    members = [rows_for(place, size, cuts_only=False) for place in range(size)]
    for row in TABLE:
        count = {"all": size, "others": size - 1}.get(row.member, 1)
        assert sum(row in own for own in members) == count
    assert all(any("coloring" in row.search for row in own) for own in members)


def test_for_cuts_alone_no_prover_runs_and_colouring_takes_a_small_share():
    own = rows_for(0, 1, cuts_only=True)
    assert all(row.search.startswith("turns.") for row in own)
    assert {row.member for row in own if "coloring" in row.search} == {"others"}
