"""The scheduler, on a search state that has nothing to do with graphs."""

from itertools import islice
from types import SimpleNamespace

import pytest

from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch, ScheduledSearch, run_schedule
from fdcuts_cli.support.loading import LOADING


@pytest.fixture
def state():
    return SimpleNamespace(settled=False)


@pytest.fixture
def log():
    return []


def endless(name, log):
    """Return the loader of a search that notes its import and its time slices of 1 s."""

    def run(state):
        while True:
            log.append(name)
            yield 1.0

    def load():
        log.append(f"import {name}" if LOADING._depth else "charged import")
        return run

    return load


def scheduled(state, *table):
    return run_schedule([ActiveSearch(entry, state) for entry in table])


def taken(search, most=10):
    return len(list(islice(search, most)))


def test_a_search_is_imported_at_its_first_time_slice_and_free_of_charge(state, log):
    taken(
        scheduled(
            state,
            ScheduledSearch(endless("a", log), "all", 1, 0),
            ScheduledSearch(endless("b", log), "all", 1, 2.5),
        ),
        4,
    )
    assert log == ["import a", "a", "a", "a", "import b", "b"]


def test_a_wait_is_cut_short_if_nothing_else_is_left(state, log):
    table = (
        ScheduledSearch(endless("a", log), "all", 1, 0, budget=2),
        ScheduledSearch(endless("b", log), "all", 1, 99, budget=1),
    )
    assert taken(scheduled(state, *table)) == 3
    assert log == ["import a", "a", "a", "import b", "b"]


def test_a_search_starts_afresh_for_each_question_and_rests_without_one(state, log):
    questions = [1]
    search = scheduled(
        state, ScheduledSearch(endless("a", log), "all", 1, 0, lambda _: questions[-1])
    )
    for question in 1, 1, 2, 0:
        questions.append(question)
        taken(search, 1)
    assert log == ["import a", "a", "a", "import a", "a"]


def test_a_settled_state_ends_a_search_that_could_go_on_for_ever(state, log):
    search = scheduled(state, ScheduledSearch(endless("a", log), "all", 1, 0))
    assert taken(search) == 10
    state.settled = True
    assert taken(search) == 0
