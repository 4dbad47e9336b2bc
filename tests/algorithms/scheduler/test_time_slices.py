from itertools import islice

from fdcuts_cli.algorithms.scheduler.time_slices import interleave


def noting(name, slices, cost=1.0):
    while True:
        slices.append(name)
        yield cost


def test_time_is_divided_by_shares_whatever_the_slices():
    slices = []
    list(islice(interleave([(3, noting("a", slices)), (1, noting("b", slices, 0.5))]), 500))
    assert abs(slices.count("a") - 300) <= 1


def test_a_search_is_owed_nothing_for_the_time_that_it_sat_out():
    slices = []
    searches = [(1, noting("a", slices)), (lambda: len(slices) >= 50, noting("b", slices))]
    list(islice(interleave(searches), 70))
    assert (slices[:50].count("b"), slices[50:].count("b")) == (0, 10)


def test_the_time_slices_end_when_all_have_ended_or_sit_out():
    assert list(interleave([(1, iter([0.5])), (0, iter([2.0]))])) == [0.5]
