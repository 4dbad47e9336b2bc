"""What holds for every kind of proof."""

from proofs import clique, honest, ring, said

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.verify import Verdict, verify


def test_progress_names_the_part_and_how_far_it_is():
    told = []
    clock = Clock(3600, told.append)
    clock.tick("the capacity")
    clock.tick("the tree", "40%")
    assert told == ["checking the capacity", "checking the tree: 40%"]


def test_the_explanation_is_no_part_of_a_verdict_s_identity():
    plain, explained = (
        Verdict("valid", "why"),
        Verdict("valid", "why", "at length", True, (1, 2), {}),
    )
    assert (plain.bounds, plain.question) == (None, None)
    assert (plain.explanation, plain, repr(plain)) == ("", explained, repr(explained))


def test_a_weighting_and_its_steps_are_explained():
    graph, step = ring(5), {"apex": 4, "shadows": [[1, 3], [2, 5]]}
    base = "Weights on 2 of the vertices total 2, and no colour can hold over 1 of that, so χ ≥ 2."
    assert verify(graph, honest(graph, [1, 1], 1), 9).explanation == base
    explained = verify(graph, honest(graph, [1, 1], 1, steps=[step]), 9).explanation
    assert explained == f"{base} Each Mycielski step needs one more colour, and the proof has 1."


def test_version_1_has_no_other_kind_and_version_2_one():
    graph = clique(3)
    tower = {"shape": "clique", "base": [1, 2, 3], "steps": []}
    claim = honest(graph, [1, 1], 1) | {"certified": 3, "tower": tower}
    assert said(graph, claim | {"version": 1}).endswith("but the structure gives 2")
    assert said(graph, claim | {"version": 2}) == "valid: 3 ≤ χ ≤ 3"
    assert said(graph, claim | {"version": 2, "listing": {}}) == (
        "rejected: only one of the fields ['tower', 'listing'] may be present"
    )


def test_a_field_that_exhausts_the_stack_is_rejected():
    class Bottomless(dict):
        def __getitem__(self, key):
            raise RecursionError

    assert said(clique(2), Bottomless(graph=None)) == "rejected: a field is nested too deeply"
