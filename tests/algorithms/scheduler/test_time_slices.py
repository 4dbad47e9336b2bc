from itertools import islice

from fdcuts_cli.algorithms.scheduler.time_slices import interleave


def noting(name, turns, cost=1.0):
    while True:
        turns.append(name)
        yield cost


def test_time_is_divided_by_shares_whatever_the_portions():
    turns = []
    list(islice(interleave([(3, noting("a", turns)), (1, noting("b", turns, 0.5))]), 500))
    assert abs(turns.count("a") - 300) <= 1


def test_a_search_is_owed_nothing_for_the_time_that_it_sat_out():
    turns = []
    searches = [(1, noting("a", turns)), (lambda: len(turns) >= 50, noting("b", turns))]
    list(islice(interleave(searches), 70))
    assert (turns[:50].count("b"), turns[50:].count("b")) == (0, 10)


def test_the_turns_end_when_all_have_ended_or_sit_out():
    assert list(interleave([(1, iter([0.5])), (0, iter([2.0]))])) == [0.5]
