import tracemalloc
from collections import Counter
from itertools import combinations

import numpy as np
import pytest

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.groups import incidence
from fdcuts_cli.support.errors import InputError


def shared(sets):
    groups = np.repeat(3 * np.arange(len(sets)), [len(members) for members in sets])
    members = np.concatenate(sets).astype(int)
    pairs, counts = incidence.pairs_of(groups, members, Context("f"), lambda g: f"row {g}")
    found = dict(zip(map(tuple, pairs.tolist()), counts, strict=True))
    assert len(pairs) == len(found)
    return found


@pytest.mark.parametrize("at_once", [7, 2**21])
@pytest.mark.parametrize("seed", range(10))
def test_against_brute_force(seed, at_once, monkeypatch):
    monkeypatch.setattr(incidence, "_AT_ONCE", at_once)
    random = np.random.default_rng(seed)
    sets = [random.integers(15, size=random.integers(7)).tolist() for _ in range(20)]
    assert shared(sets) == Counter(p for s in sets for p in combinations(sorted(set(s)), 2))


def test_no_pairs():
    assert shared([[]]) == shared([[4], [2]]) == {}


def test_a_huge_group_is_named():
    with pytest.raises(InputError, match="row 3 has 100,000 members, which alone"):
        shared([[0, 1], np.arange(100_000)])


def test_too_many_members():
    with pytest.raises(InputError, match="vertices is over the limit"):
        shared([[0, limits.MAX_VERTICES]])


def test_large_groups_apart_are_refused_before_any_pair_is_listed(monkeypatch):
    monkeypatch.delattr(incidence, "_multiplied")
    with pytest.raises(InputError, match=r"number of edges is over the limit.*row 0 has 5,000"):
        shared([np.arange(5000), np.arange(5000, 10_000)])


def test_the_limit_is_on_distinct_pairs(monkeypatch):
    monkeypatch.setattr(limits, "MAX_EDGES", 9)
    pairs = list(combinations(range(5), 2))
    assert len(shared(pairs[1:] * 5)) == 9
    with pytest.raises(InputError, match="over the limit of 9"):
        shared(pairs)


def test_repeats_take_no_memory():
    import scipy.sparse  # noqa: F401

    tracemalloc.start()
    found = shared([np.arange(200)] * 2500)  # 50 million pairs with their repeats
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert (len(found), set(found.values())) == (19_900, {2500})
    assert peak < 100 * 2**20
