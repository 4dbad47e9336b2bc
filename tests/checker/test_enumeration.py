"""Enumerations and their trees, true and false. The true ones are built from the format's rules."""

import base64
import random
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from proofs import clique, honest, ring, said, without

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.enumeration import check as enumeration
from fdcuts_cli.checker.enumeration import sets as enumerated_sets
from fdcuts_cli.checker.enumeration import tree as branching_tree
from fdcuts_cli.checker.verify import verify
from fdcuts_cli.graphs.graph import Graph

WEIGHTS, PAIR = 0, 65535
OPEN = "rejected: the tree ends while a case is still open"
NO_VERTEX = "rejected: the tree names no vertex left"


def malformed(key, what):
    return f"the field 'listing.{key}' is malformed: it must be {what}"


def maximal_sets(graph, weights, least):
    others = nx.complement(graph.to_networkx())
    sets = [frozenset(s) for s in nx.find_cliques(others)]
    heavy = [s for s in sets if sum(weights[v - 1] for v in s) >= least]
    return sorted(heavy, key=lambda s: sum(2**v for v in s))


def certificate(graph, colors, capacity, tree, weights=None, **changes):
    weights = weights or [1] * graph.n
    slack = colors * capacity - sum(weights)
    fields = {
        "colors": colors,
        "vertices": list(range(1, graph.n + 1)),
        "weights": weights,
        "capacity": capacity,
        "slack": slack,
        "sets": len(maximal_sets(graph, weights, capacity - slack)),
        "tree": base64.b64encode(np.array(tree, "<u2").tobytes()).decode(),
    }
    more = {"version": 2, "certified": colors + 1, "listing": fields | changes}
    return honest(graph, [1], 1) | more


def judged(graph, *proof, **changes):
    return said(graph, certificate(graph, *proof, **changes))


def pentagon(tree=(WEIGHTS, 1, 1, 1, 1, 1, 1), **changes):
    """Two colours on the 5-cycle, with a capacity of 3 that drops no set at first."""
    proof = certificate(ring(5), 2, 3, tree)
    proof["listing"] |= changes
    return said(ring(5), proof)


def test_a_true_enumeration_is_explained_and_shows_progress():
    told = []
    verdict = verify(ring(5), certificate(ring(5), 2, 3, [1, 2, 2]), 60, told.append)
    assert (verdict.status, verdict.reason) == ("valid", "3 ≤ χ ≤ 5")
    assert verdict.explanation == (
        "With 2 colours, each would lie inside one of 5 maximal stable sets that are heavy enough. "
        "A tree of cases, 2 in all, shows that no 2 of those cover the 5 vertices, so χ ≥ 3."
    )
    assert told == ["checking the listing: 5 of 5 sets"] + [
        f"checking the tree: {part}%" for part in (0, 25, 50)
    ]


def test_progress_is_in_whole_percent():
    told = []
    verify(ring(5), certificate(ring(5), 2, 3, [WEIGHTS, *[0] * 5] * 20), 60, told.append)
    assert told[-1] == "checking the tree: 99%"


@pytest.mark.parametrize("tree", [[], [1], [1, 2], [PAIR, 1], [WEIGHTS, 1, 1, 1, 1]])
def test_a_missing_branch(tree):
    assert pentagon(tree) == OPEN


def test_words_after_the_end():
    assert pentagon([1, 2, 2, 2]) == "rejected: the tree goes on after its last case"


def test_a_missing_or_invented_set():
    assert pentagon(sets=4) == "rejected: the slack allows more sets than the stated 4"
    assert pentagon(sets=6) == "rejected: the slack allows 5 sets, not the stated 6"


def test_sets_are_counted_across_slices(monkeypatch):
    monkeypatch.setattr(enumerated_sets, "NODES_PER_SLICE", 1)
    assert pentagon(sets=4) == "rejected: the slack allows more sets than the stated 4"


def test_sets_are_weighed_in_integers():
    both = np.array([[3]], np.uint64)
    assert branching_tree.weigh(both, np.array([2**60, 1])).tolist() == [2**60 + 1]


def test_a_wrong_slack():
    assert pentagon(slack=0) == "rejected: the slack is 1, not the stated 0"
    assert pentagon(slack=2) == "rejected: the slack is 1, not the stated 2"


def test_a_false_capacity():
    star = Graph.from_edges(4, [(0, 1), (0, 2), (0, 3)])  # 2 colours do, but not two sets of 2
    assert judged(star, 2, 2, [1]) == "rejected: a stable set is over the listing's capacity"


def test_a_negative_slack_would_hide_the_sets_over_the_capacity():
    assert judged(ring(6), 2, 1, [1]) == (
        "rejected: " + malformed("slack", f"a whole number from 0 to {2**48}")
    )


def test_false_weights_close_nothing():
    assert pentagon().startswith("valid")
    assert pentagon([WEIGHTS, 1, 1, 1, 1, 0, 1]) == OPEN  # just twice the heaviest set
    assert pentagon([WEIGHTS, 0, 0, 0, 0, 0, 1]) == OPEN


def test_weight_that_no_set_can_carry_drops_every_set():
    """Only {1} and {2} are heavy enough to be listed, and then only vertex 3 has weight."""
    assert judged(clique(3), 2, 1, [WEIGHTS, 0, 0, 1, 1], [1, 1, 0]) == "valid: 3 ≤ χ ≤ 3"


def test_weights_may_follow_the_last_set():
    assert pentagon([WEIGHTS, 1, 1, 1, 1, 1] * 2 + [1]).startswith("valid")


def test_under_share_a_set_with_one_of_the_two_stays():
    """The sets are {1, 2}, {1, 3}, {2, 4} and {5}. Under "share", 3 and 4 still have one each."""
    apart = {(0, 1), (0, 2), (1, 3)}
    graph = Graph.from_edges(5, sorted(set(combinations(range(5), 2)) - apart))
    for leaf in 3, 4:
        assert judged(graph, 4, 2, [PAIR, 1, 2, leaf]) == OPEN
        assert judged(graph, 4, 2, [PAIR, 1, 2, leaf, leaf]) == NO_VERTEX  # its set was taken


def test_under_differ_a_set_with_both_becomes_two():
    """A triangle, and vertex 4 joined to 2 and 3: {1, 4} is the only set with either."""
    graph = Graph.from_edges(4, [(0, 1), (0, 2), (1, 2), (3, 1), (3, 2)])
    share = [PAIR, 1, 4, WEIGHTS, 1, 1, 1, 1]
    assert judged(graph, 2, 2, [*share, WEIGHTS, 1, 1, 1, 1, 1], [1, 1, 1, 0]).startswith("valid")
    for leaf in 1, 4:
        assert judged(graph, 2, 2, [*share, leaf], [1, 1, 1, 0]) == OPEN


@pytest.mark.parametrize(
    "tree", [[6], [PAIR, 0, 1], [PAIR, 1, 6], [1, 3], [PAIR, 1, 3, 3], [PAIR, 1, 3, PAIR, 3, 5]]
)
def test_a_vertex_that_is_covered_or_unknown(tree):
    assert pentagon(tree) == NO_VERTEX


def test_a_vertex_cannot_differ_from_itself():
    assert pentagon([PAIR, 1, 1]) == "rejected: the tree pairs a vertex with itself"


@pytest.mark.parametrize("edge", ring(5).edges.tolist())
@pytest.mark.parametrize("tree", [[1, 2, 2], [WEIGHTS, 1, 1, 1, 1, 1, 1]])
def test_a_true_proof_relabelled_for_a_graph_with_fewer_edges(edge, tree):
    assert judged(without(ring(5), edge), 2, 3, tree).startswith("rejected")


def test_the_vertices_name_a_subgraph_in_any_order():
    graph = Graph.from_edges(6, [(1, 2), (2, 3), (3, 4), (4, 5), (5, 1)])
    proof = certificate(graph, 2, 3, [1, 2, 2])
    proof["listing"] |= {"weights": [1] * 5, "slack": 1, "sets": 5}
    for vertices, status in ([6, 5, 4, 3, 2], "valid"), ([1, 2, 3, 4, 5], "rejected"):
        proof["listing"]["vertices"] = vertices
        assert said(graph, proof).startswith(status)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        (
            {"vertices": [1, 2, 3, 4, 6]},
            malformed("vertices", "a list of whole numbers from 1 to 5"),
        ),
        ({"vertices": [1, 2, 3, 4, 4]}, "each vertex needs one weight"),
        ({"weights": [1, 1, 1, 2]}, "each vertex needs one weight"),
        ({"weights": [-1] * 5}, malformed("weights", f"a list of whole numbers from 0 to {2**32}")),
        ({"colors": 0}, malformed("colors", "a whole number from 1 to 5")),
    ],
)
def test_malformed_fields(changes, reason):
    assert pentagon(**changes) == f"rejected: {reason}"


@pytest.mark.parametrize(
    ("text", "what"),
    [
        ("AQACAAIA!", "in base64"),
        ("é", "in base64"),
        ("AQACAAI=", "16-bit words, two bytes each"),
        (None, "a string"),
        ([[1]], "a string"),
    ],
)
def test_a_malformed_tree(text, what):
    proof = certificate(ring(5), 2, 3, [])
    proof["listing"]["tree"] = text
    assert said(ring(5), proof) == "rejected: " + malformed("tree", what)


def test_limits(monkeypatch):
    limits = enumeration.MOST_VERTICES, enumerated_sets.MOST_WORDS, branching_tree.MOST_BYTES
    assert (*limits, enumerated_sets.NODES_PER_SLICE) == (2048, 2**22, 2**28, 20_000)
    for module, name, enough, doubt in [
        (enumeration, "MOST_VERTICES", 5, "a listing on over 4 vertices is too large to check"),
        (enumerated_sets, "MOST_WORDS", 5, "the listing has too many sets to hold"),
        (branching_tree, "MOST_BYTES", 2 * 2048 + 120, "the listing's tree needs too much memory"),
    ]:
        monkeypatch.setattr(module, name, enough - 1)
        assert pentagon() == f"undecided: no fault was found, but {doubt}"
        monkeypatch.setattr(module, name, enough)
        assert pentagon().startswith("valid")


def test_wide_sets_count_for_more(monkeypatch):
    monkeypatch.setattr(enumerated_sets, "MOST_WORDS", 127)
    assert judged(clique(64), 64, 1, []).endswith("too many sets to hold")


def random_case(seed, n, missing):
    """A graph that lacks about `missing` edges at each vertex, and weights."""
    rng = random.Random(seed)
    edges = [pair for pair in combinations(range(n), 2) if rng.random() > missing / n]
    return Graph.from_edges(n, edges), [
        rng.randint(0, 4) * (1 + seed % 2 * 2**29) for _ in range(n)
    ]


def listed(graph, weights, least, told=None):
    clock = Clock(3600, told)
    rows = enumerated_sets.list_sets(graph.matrix(), np.array(weights), least, 10**6, clock)
    flags = np.unpackbits(rows.view(np.uint8), axis=1, bitorder="little")
    return [frozenset((np.flatnonzero(row) + 1).tolist()) for row in flags]


@pytest.mark.parametrize("seed", range(12))
def test_the_sets_are_those_of_networkx(seed):
    graph, weights = random_case(seed, 1 + seed, 0.6 * seed)
    for least in range(-1, 14, 2):
        least *= 1 + seed % 2 * 2**29
        assert listed(graph, weights, least) == maximal_sets(graph, weights, least)


@pytest.mark.parametrize(
    ("n", "missing", "least", "slices"),
    [(14, 8, 0, 117), (70, 9, 8, 295), (131, 5, 7, 365)],
)
def test_the_enumeration_prunes_and_resumes(monkeypatch, n, missing, least, slices):
    """The number of slices pins the pruning, on which the time of a check depends."""
    monkeypatch.setattr(enumerated_sets, "NODES_PER_SLICE", 1)
    (graph, weights), told = random_case(0, n, missing), []
    assert listed(graph, weights, least, told.append) == maximal_sets(graph, weights, least)
    assert len(told) == slices


def random_tree(rng, sets, colors, weights, capacity):
    """Yield the words of a tree by the rules of the format, and None at a cover."""

    def heavy(sets, colors, weights, capacity):
        least = sum(weights.values()) - (colors - 1) * capacity
        kept = [s for s in sets if sum(weights.get(v, 0) for v in s) >= least]
        return kept, colors, weights, capacity

    if not weights:
        yield None
        return
    v = min(weights, key=lambda v: sum(v in s for s in sets))
    options, choice = [s for s in sets if v in s], rng.random()
    partners = sorted({u for s in options for u in s if u in weights} - {v})
    if partners and choice < 0.4:
        u, v = rng.sample([rng.choice(partners), v], 2)
        yield from (PAIR, u, v)
        rest = {w: weights[w] for w in weights if w != v}
        yield from random_tree(
            rng, [s if v in s else s - {u} for s in sets], colors, rest, capacity
        )
        apart = [s - {v} if u in s else s for s in sets] + [s - {u} for s in sets if {u, v} <= s]
        yield from random_tree(rng, apart, colors, weights, capacity)
    elif options and choice < 0.6:
        weights = {w: rng.randint(3, 4) for w in weights}
        yield from (WEIGHTS, *weights.values())
        capacity = max(sum(weights.get(w, 0) for w in s) for s in sets)
        yield from random_tree(rng, *heavy(sets, colors, weights, capacity))
    else:
        yield v
        for taken in options:
            rest = {w: weights[w] for w in weights if w not in taken}
            yield from random_tree(rng, *heavy(sets, colors - 1, rest, capacity))


@pytest.mark.parametrize("seed", range(12))
def test_random_trees_hold_just_until_a_cover(seed):
    """In some, a clique of 60 is joined to the graph, so that the sets cross a word."""
    rng, (small, _), more = random.Random(seed), random_case(seed, 9, 4), 60 * (seed % 6 == 0)
    joins = [(u, v) for u in range(more) for v in range(u + 1, more + 9)]
    graph = Graph.from_edges(more + 9, joins + (small.edges + more).tolist())
    capacity = max(map(len, maximal_sets(small, [1] * 9, 0)))
    weights = [capacity] * more + [1] * 9
    for colors in range(more - (-9 // capacity), more + 9):
        capacity_less_slack = sum(weights) - (colors - 1) * capacity
        sets = maximal_sets(graph, weights, capacity_less_slack)
        words = random_tree(rng, sets, colors, dict(enumerate(weights, 1)), capacity)
        tree = list(iter(lambda words=words: next(words, None), None))
        verdict = judged(graph, colors, capacity, tree, weights)
        if verdict == OPEN:
            assert any(
                set().union(*some) == set(range(1, 10)) for some in covers(small, colors - more)
            )
            return
        assert verdict.startswith("valid")
        assert all(len(set().union(*some)) < 9 for some in covers(small, colors - more))


def covers(graph, colors):
    return combinations(maximal_sets(graph, [1] * graph.n, 0), colors)
