"""Attacks on clause proofs. The proofs are made by plain branching, with no solver."""

import base64
import random
import zlib
from itertools import combinations, pairwise, product

import numpy as np
import pytest
from proofs import clique, honest, ring, said, without

from fdcuts_cli.checker.clauses import check as clauses
from fdcuts_cli.checker.clauses import formula as clauses_formula
from fdcuts_cli.checker.clauses import propagation as clauses_propagation
from fdcuts_cli.checker.clauses.formula import Clauses
from fdcuts_cli.checker.fields import Rejected
from fdcuts_cli.checker.verify import verify
from fdcuts_cli.graphs.graph import LARGE, Graph

C5 = ring(5)


def encoded(numbers):
    return base64.b64encode(zlib.compress(np.array(numbers, "<i4").tobytes())).decode()


def packed(lemmas, lives=None):
    lives = [len(lemmas)] * len(lemmas) if lives is None else lives
    numbers = [*map(len, lemmas), *lives, *(x for lemma in lemmas for x in lemma)]
    return {"count": len(lemmas), "lemmas": encoded(numbers)}


def fields(graph=C5, lemmas=([-1], []), **changes):
    """By default a true proof that the 5-cycle needs 3 colours."""
    whole = {"colors": 2, "vertices": list(range(1, graph.n + 1)), "clique": [], "order": []}
    return whole | packed(lemmas) | changes


def certificate(graph, proof):
    claim = proof["colors"] + 1
    return honest(graph, [1], 1) | {"version": 2, "certified": claim, "clauses": proof}


def judged(graph=C5, **changes):
    return said(graph, certificate(graph, fields(graph, **changes)))


def rows(formula):
    ends = [0, *formula.sizes.cumsum()]
    return [formula.literals[a:b].tolist() for a, b in pairwise(ends)]


def closure(formula, true):
    """Plain unit propagation: the literals that follow, or None at a conflict."""
    true, before = set(true), None
    while before != len(true):
        before = len(true)
        if any(-x in true for x in true):
            return None
        for clause in formula:
            free = [x for x in clause if -x not in true]
            if not free:
                return None
            if len(free) == 1:
                true.add(free[0])
    return true


def branched(formula, variables, chosen=()):
    """The lemmas of a search tree, or None if the formula can be satisfied."""
    true = closure(formula, chosen)
    lemmas = []
    if true is not None:
        x = next((x for x in range(1, variables + 1) if not {x, -x} & true), None)
        for literal in (x, -x) if x else ():
            if (below := branched(formula, variables, (*chosen, literal))) is None:
                return None
            lemmas += below
        if not x:
            return None
    return [*lemmas, [-x for x in chosen]]


def test_a_true_proof_is_explained():
    heard = []
    verdict = verify(C5, certificate(C5, fields()), 60, heard.append)
    assert (verdict.status, verdict.reason) == ("valid", "3 ≤ χ ≤ 5")
    assert verdict.explanation == (
        "A colouring of 5 of the vertices with 2 colours would satisfy a formula of 15 clauses. "
        "Unit propagation derives 2 more from it, and the last is empty, so χ ≥ 3."
    )
    assert heard == ["checking the clause proof: 0%"]


def test_a_long_proof_shows_progress_and_can_run_out_of_time():
    long, heard = certificate(C5, fields(lemmas=[[1, 2]] * 198 + [[-1], []])), []
    assert verify(C5, long, 60, heard.append).status == "valid"
    assert heard == [f"checking the clause proof: {done}%" for done in (92, 99)]
    assert said(C5, long, 0).startswith("undecided")


def test_the_formula_is_the_documented_one():
    graph = Graph.from_edges(5, [(0, 1), (1, 4), (2, 3)])
    named = {"colors": 3, "vertices": [5, 2, 1], "clique": [2], "order": [1, 5]}
    formula, variables = clauses_formula.formula_of(graph, named)
    some_color, fixed = [[1, 2, 3], [4, 5, 6], [7, 8, 9]], [[-5], [-6]]
    edges = [[-x, -x - 3] for x in range(1, 7)]
    assert (rows(formula), variables) == ([*some_color, *fixed, *edges, [-9], [-3, 8]], 9)


@pytest.mark.parametrize("seed", range(40))
def test_no_clique_or_order_excludes_every_coloring(seed):
    rng = random.Random(seed)
    graph = Graph.from_edges(4, [e for e in combinations(range(4), 2) if rng.random() < 0.7])
    k, edge = rng.randint(2, 4), rng.choice(graph.edges.tolist())
    named = {"colors": k, "vertices": rng.sample(range(1, 5), 4)}
    named["clique"] = [v + 1 for v in edge[: rng.randrange(3)]]
    named["order"] = rng.choices(range(1, 5), k=rng.randrange(6))
    formula, variables = clauses_formula.formula_of(graph, named)
    lemmas = branched(rows(formula), variables)
    colorings = product(range(k), repeat=4)
    assert (lemmas is None) == any(all(c[u] != c[v] for u, v in graph.edges) for c in colorings)
    if lemmas:
        assert judged(graph, lemmas=lemmas, **named) == f"valid: {k + 1} ≤ χ ≤ 4"


def first_fault(formula, lemmas, lives):
    """The documented check, written plainly: the first lemma that does not follow, or None."""
    known = closure(formula, ())
    for i, lemma in enumerate(lemmas):
        if known is None:
            return None
        alive = formula + [lemmas[j] for j in range(i) if j + lives[j] >= i]
        if closure(alive, known | {-x for x in lemma}) is not None:
            return i + 1
        known = closure([*alive, lemma], known)
    return None


def flat(lists):
    literals = np.array([x for clause in lists for x in clause], dtype=np.int32)
    return Clauses(np.array([len(clause) for clause in lists]), literals)


@pytest.mark.parametrize("seed", range(150))
def test_propagation_agrees_with_a_plain_check(seed, monkeypatch):
    rng = random.Random(seed)
    monkeypatch.setattr(clauses_propagation, "TIME_SLICE", rng.choice([1, 7, 200]))

    def clause(size):
        return [rng.choice([x, -x]) for x in rng.sample(range(1, 7), size)]

    formula = [clause(rng.choice([2, 3, 3, 3, 4, 4])) for _ in range(rng.randint(15, 45))]
    formula += [clause(1) for _ in range(seed % 3)]
    rng.shuffle(formula)
    lemmas = branched(formula, 6) or [[]]
    for _ in range(rng.randrange(4)):
        lemmas.insert(rng.randrange(len(lemmas)), clause(rng.randint(2, 5)))
    lives = [rng.choice([0, 1, 2, 3, 9, 9]) for _ in lemmas]
    check = clauses_propagation.follow_lemmas(flat(formula), flat(lemmas), np.array(lives), 6)
    if fault := first_fault(formula, lemmas, lives):
        with pytest.raises(Rejected, match=f"^lemma {fault} does not follow$"):
            list(check)
    else:
        assert 0 <= list(check)[-1] < len(lemmas)


def test_a_lemma_serves_to_the_end_of_its_life_and_no_longer():
    formula = [[1, 2, 3], [1, 2, -3], [1, -2, 3], [1, -2, -3], [-1, 2], [-1, -2]]

    def check(life):
        lemmas, lives = flat([[1, 2], [1], []]), np.array([life, 0, 0])
        return list(clauses_propagation.follow_lemmas(flat(formula), lemmas, lives, 3))

    assert check(1) == [1]
    with pytest.raises(Rejected, match="lemma 2 does not follow"):
        check(0)


def test_the_hunt_for_a_watch_goes_on_from_where_it_ended(monkeypatch):
    """So a long clause is read once, and cannot keep the check from its clock."""
    take, states = clauses_propagation._take_clauses, []
    monkeypatch.setattr(
        clauses_propagation, "_take_clauses", lambda *given: states.append(given[0]) or take(*given)
    )
    formula = [[1, 2, 3, 4, 5, 6]]  # lemma 1 moves a watch to 3, and lemma 2 moves it on to 4
    lemmas, lives = flat([[1, 7, -7], [3, 7, -7], []]), np.array([0, 0, 0])
    with pytest.raises(Rejected, match="lemma 3 does not follow"):
        list(clauses_propagation.follow_lemmas(flat(formula), lemmas, lives, 7))
    assert states[0][0][:6].tolist() == [4, 2, 1, 3, 5, 6]


def test_repeated_and_opposite_literals_prove_nothing():
    lemmas = [[1, -1], [1, 2, 2, 1], [3, 3, 4, -4], [-1, -1], []]
    assert judged(ring(6), lemmas=lemmas) == "rejected: lemma 4 does not follow"


@pytest.mark.parametrize("edge", C5.edges.tolist())
def test_a_true_proof_fails_on_a_graph_with_fewer_edges(edge):
    assert judged(without(C5, edge)) == "rejected: lemma 1 does not follow"


def test_the_smallest_and_the_fullest_proofs():
    edge = {"vertices": [1, 2], "lemmas": [[]]}
    assert judged(colors=1, **edge) == "valid: 2 ≤ χ ≤ 5"
    assert judged(clique(3), clique=[1, 2], lemmas=[[]]) == "valid: 3 ≤ χ ≤ 3"
    assert judged(lemmas=[[-10, 10], [-1], []]) == "valid: 3 ≤ χ ≤ 5"
    assert judged(vertices=[1], lemmas=[[]]) == "rejected: lemma 1 does not follow"


def raw(numbers, count=2):
    return {"count": count, "lemmas": encoded(numbers)}


UNKNOWN = "a lemma names a variable that the formula does not have"


def malformed(key, what):
    return f"the field 'clauses.{key}' is malformed: it must be {what}"


ATTACKS = [
    ({"clique": [1, 3]}, "the clique lacks an edge"),
    ({"clique": [1, 1]}, "the clique lacks an edge"),
    ({"clique": [1, 2], "colors": 1}, "the clique has more vertices than there are colours"),
    ({"clique": [5], "vertices": [1, 2]}, "the clique has a vertex outside the subgraph"),
    ({"order": [5], "vertices": [1, 2]}, "the order has a vertex outside the subgraph"),
    ({"order": [0]}, malformed("order", "a list of whole numbers from 1 to 5")),
    ({"vertices": [6]}, malformed("vertices", "a list of whole numbers from 1 to 5")),
    ({"vertices": [1, 2, 1]}, "the subgraph needs vertices, each named once"),
    ({"vertices": []}, "the subgraph needs vertices, each named once"),
    ({"colors": 0}, malformed("colors", "a whole number from 1 to 5")),
    ({"colors": 3}, "lemma 1 does not follow"),
    ({"clique": [1], "order": [1] * 4000}, "the formula's size is 32,000,032, over 32,000,000"),
    ({"count": 0}, malformed("count", "a whole number from 1 to 16000000")),
    ({"lemmas": "AAAA"}, malformed("lemmas", "zlib data")),
    (
        {"lemmas": base64.b64encode(zlib.compress(bytes(10))).decode()},
        malformed("lemmas", "32-bit numbers, four bytes each"),
    ),
    ({"lemmas": "!" + fields()["lemmas"]}, malformed("lemmas", "in base64")),
    (
        {"lemmas": fields()["lemmas"][:-8]},
        "the lemmas are cut off, or hold over 16,000,000 numbers",
    ),
    (
        {"lemmas": base64.b64encode(base64.b64decode(fields()["lemmas"]) + b"x").decode()},
        "other data follow the lemmas",
    ),
    (packed([[-1]]), "the last lemma must be the empty clause"),
    (packed([[]]), "lemma 1 does not follow"),
    (packed([[-1, -5], []]), "lemma 2 does not follow"),
    (packed([[11], []]), UNKNOWN),
    (packed([[-11], []]), UNKNOWN),
    (packed([[-(2**31)], []]), UNKNOWN),
    (packed([[1, 0], []]), UNKNOWN),
    (packed([[-1], []], [-1, 0]), "a lemma's life is out of range"),
    (packed([[-1], []], [3, 0]), "a lemma's life is out of range"),
    (packed([[1] * 50_001, []]), "a lemma has 0 to 50,000 literals"),
    (raw([2, -1, 0, 0, 0, 0, 1], 3), "a lemma has 0 to 50,000 literals"),
    (raw([2, 0, 0, 0, 1]), "the lemmas' sizes do not add up"),
    (raw([0, 0, 0]), "the lemmas' sizes do not add up"),
]


@pytest.mark.parametrize(("change", "reason"), ATTACKS, ids=range(len(ATTACKS)))
def test_attacks(change, reason):
    assert said(C5, certificate(C5, fields() | change)) == f"rejected: {reason}"


def test_a_hub_repeated_in_the_clique_is_not_spread_out(monkeypatch):
    """Listing its neighbours once for each entry would take gigabytes on a large star."""
    monkeypatch.delattr(Graph, "around_all")
    star = Graph.from_edges(LARGE, [(0, 1), (0, 2)])
    proof = fields(star, clique=[1, 1])
    with pytest.raises(Rejected, match="the clique lacks an edge"):
        clauses_formula.formula_of(star, proof)


def test_a_lemma_may_die_at_once():
    assert said(C5, certificate(C5, fields() | packed([[-1], []], [0, 0]))).startswith("valid")


def test_a_bomb_is_not_unpacked(monkeypatch):
    monkeypatch.setattr(clauses, "MOST_NUMBERS", 5)
    assert judged().startswith("valid")
    for lemma in [-1, -1], [-1] * 100_000:
        refusal = "rejected: the lemmas are cut off, or hold over 5 numbers"
        assert judged(lemmas=[lemma, []]) == refusal


def test_a_formula_may_reach_the_limit(monkeypatch):
    monkeypatch.setattr(clauses_formula, "MOST_LITERALS", 30)
    assert judged().startswith("valid")


def test_full_cliques_add_every_colour_and_one_colour_each():
    graph = Graph.from_edges(5, [*combinations(range(1, 4), 2), (2, 4), (3, 4)])
    named = {"colors": 3, "vertices": [5, 4, 3, 2]}
    plain = rows(clauses_formula.formula_of(graph, fields(graph, **named))[0])
    formula, _ = clauses_formula.formula_of(graph, fields(graph, **named, full=[[5, 3, 4]]))
    each_colour = [[1, 7, 4], [2, 8, 5], [3, 9, 6]]
    at_most_one = [[-a, -b] for v in (1, 4, 7) for a, b in combinations(range(v, v + 3), 2)]
    assert sorted(rows(formula)) == sorted(plain + each_colour + at_most_one)
    both = fields(graph, **named, full=[[5, 3, 4], [2, 3, 4]])
    assert len(clauses_formula.formula_of(graph, both)[0].sizes) == len(plain) + 6 + 12


@pytest.mark.parametrize(
    ("full", "reason"),
    [
        ([[1, 2], [1, 3]], "a full clique needs the missing edge 1-3"),
        ([[1, 1]], "a full clique needs the missing edge 1-1"),
        ([[1]], "a full clique needs 2 vertices"),
        ([[1, 2, 3]], "a full clique needs 2 vertices"),
        ([[4, 5]], "the full clique has a vertex outside the subgraph"),
        (None, "the field 'clauses.full' is malformed: it must be a list"),
    ],
)
def test_a_full_clique_is_checked(full, reason):
    assert judged(vertices=[1, 2, 3, 4], full=full) == f"rejected: {reason}"


def test_full_cliques_count_in_the_size(monkeypatch):
    graph = clique(4)

    def verdict(most, count):
        monkeypatch.setattr(clauses_formula, "MOST_LITERALS", most)
        return judged(graph, colors=3, full=[[1, 2, 3]] * count)

    assert verdict(74, 1) == "rejected: the formula's size is 75, over 74"
    assert verdict(17, 2) == "rejected: the full cliques are too many"
    assert verdict(18, 2) == "rejected: the formula's size is 84, over 18"


def test_version_3_has_the_same_kinds_of_proof():
    document = certificate(C5, fields(full=[[1, 2]]))
    assert said(C5, document | {"version": 3}).startswith("valid: 3 ≤")
    assert said(C5, document | {"version": 4}).startswith("rejected: the claim is 3")
