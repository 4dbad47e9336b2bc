"""The derived graphs against their definitions, and certificates against the wrong problem."""

import hashlib
import random
from itertools import combinations, product

import numpy as np
import pytest
from proofs import clique, honest, ring

from fdcuts_cli.checker.derived.line import line_graph
from fdcuts_cli.checker.derived.lists import with_lists
from fdcuts_cli.checker.derived.power import power
from fdcuts_cli.checker.derived.problem import PLAIN, Problem
from fdcuts_cli.checker.verify import verify
from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.errors import InputError

PATH = Graph.from_edges(3, [(0, 1), (1, 2)])
STAR = Graph.from_edges(4, [(0, 1), (0, 2), (0, 3)])


def some_graph(seed, most=7):
    rng = random.Random(seed)
    n, density = rng.randint(0, most), rng.random()
    return Graph.from_edges(n, [e for e in combinations(range(n), 2) if rng.random() < density])


def shape(graph):
    return graph.n, graph.edges.tolist()


def refusal(build, *arguments):
    with pytest.raises(InputError) as caught:
        build(*arguments)
    return str(caught.value)


def test_the_line_graph():
    for graph in map(some_graph, range(40)):
        edges = [set(edge) for edge in graph.edges.tolist()]
        pairs = [[i, j] for i, j in combinations(range(graph.m), 2) if edges[i] & edges[j]]
        assert shape(line_graph(graph)) == (graph.m, pairs)


def test_the_powers():
    for graph, distance in product([ring(9), *map(some_graph, range(30))], [2, 3, 10**12]):
        walks = np.linalg.matrix_power(graph.matrix() + np.eye(graph.n), min(distance, 9))
        pairs = [[u, v] for u, v in combinations(range(graph.n), 2) if walks[u, v]]
        assert shape(power(graph, distance)) == (graph.n, pairs)


def test_a_dense_power_reads_few_neighbourhoods():
    class Counted(list):
        def __getitem__(self, v):
            read.append(v)
            return super().__getitem__(v)

    graph, read = clique(5), []
    vars(graph)["neighbors"] = Counted(graph.neighbors)
    assert (power(graph, 2).m, read) == (10, [0, 1, 2, 3, 4])


def test_sizes_are_refused_from_one_past_the_limit(monkeypatch):
    monkeypatch.setattr(limits, "MAX_EDGES", 10)
    six = Graph.from_edges(7, [(0, v) for v in range(1, 7)])
    vars(six)["neighbors"] = None  # it is refused before they are read
    assert (line_graph(ring(10)).m, power(ring(5), 2).m) == (10, 10)
    assert refusal(line_graph, ring(11)) == "the line graph: 11 edges is over the limit of 10"
    over = "pairs are within distance {}, which is over the limit of 10 edges".format
    assert refusal(power, six, 3) == f"at least 21 {over(3)}"
    assert refusal(power, ring(6), 2) == f"at least 11 {over(2)}"
    assert with_lists(PATH, {0: {"a", "b"}}, 4).graph.m == 10
    name = "the graph with its colours"
    assert refusal(with_lists, PATH, {0: {"a", "b"}}, 5).startswith(f"{name}: 15 edges")
    assert refusal(with_lists, PATH, {0: set("abcdef")}, 6).startswith(f"{name}: 17 edges")
    assert refusal(with_lists, ring(9), {0: {"a", "b"}}, 4).startswith(f"{name}: 11 edges")
    monkeypatch.setattr(limits, "MAX_VERTICES", 4)
    assert refusal(line_graph, ring(5)).startswith("the line graph: 5 vertices")
    assert refusal(with_lists, PATH, {0: {"a", "b"}}, None).startswith(f"{name}: 5 vertices")


def parts(derived):
    graph, place, *rest = derived
    return *shape(graph), place.tolist(), *rest


def test_each_construction_on_a_path():
    assert parts(with_lists(PATH, {}, 5)) == (*shape(PATH), [0, 1, 2], (), 0, False)
    assert with_lists(PATH, {}, None).graph is PATH
    fixed = with_lists(PATH, {2: {"a"}, 0: {"b"}}, 1)
    assert parts(fixed) == (3, [[0, 1], [0, 2], [1, 2]], [2, 0, 1], ["a", "b"], 2, False)
    lists = with_lists(PATH, {0: {"b", "a"}, 2: {"b"}}, 3)
    edges = [[0, 1], [0, 5], [1, 2], [2, 3], [2, 5], [3, 4], [3, 5], [4, 5]]
    assert parts(lists) == (6, edges, [0, 1, 2], ["a", "b"], 3, True)
    clash = with_lists(STAR, {3: {"a"}, 2: {"b"}, 0: {"a"}}, 9)
    edges = [[0, 1], [0, 2], [0, 4], [1, 3], [2, 4], [3, 4]]
    assert parts(clash) == (5, edges, [0, -1, 1, 2], ["a", "b"], 2, True)
    assert parts(with_lists(PATH, {1: set()}, None)) == (*shape(PATH), [0, 1, 2], [], 0, True)


def test_the_number_of_colours_in_all():
    lists = {0: {"a", "b"}}
    assert [with_lists(PATH, lists, k).size for k in (None, 2, 4, 10**9)] == [2, 2, 4, 5]
    assert refusal(with_lists, PATH, lists, 1) == (
        "2 colours are named, and --colors allows 1 in all; "
        "fdcuts cannot choose among them, so take some out of the lists"
    )


def suffice(graph, colors, lists=()):
    choices = [dict(lists).get(v, colors) & colors for v in range(graph.n)]
    edges = graph.edges.tolist()
    return any(all(c[u] != c[v] for u, v in edges) for c in product(*choices))


def test_the_derived_graph_answers_as_brute_force_does():
    for seed in range(60):
        rng, graph = random.Random(seed), some_graph(seed, 4)
        sizes = [1] if seed % 2 else [0, 1, 2, 2]
        some = [v for v in range(graph.n) if rng.random() < 0.7]
        lists = {v: set(rng.sample("ab", rng.choice(sizes))) for v in some}
        derived = with_lists(graph, lists, 3)
        offered = set(sorted({*derived.names, "x", "y", "z"})[:3])
        k = derived.size if derived.closed else 3
        assert suffice(derived.graph, set(range(k))) == suffice(graph, offered, lists)


def test_the_identity_of_a_problem():
    def identity(**asked):
        problem = Problem(**asked)
        return problem.identity(problem.derive(problem.conflicts(PATH)))

    plain = {"edges": False, "distance": 1, "allowed": None, "palette": None}
    assert identity() is identity(colors=3) is None
    assert identity(edges=True, colors=2) == plain | {"edges": True}
    assert identity(distance=2) == plain | {"distance": 2}
    digest = hashlib.sha256(b'[[1, ["a", "b"]], [3, ["a"]]]').hexdigest()
    stated = identity(lists={2: {"a"}, 0: ["b", "a"]}, colors=3)
    assert stated == plain | {"allowed": digest, "palette": 3}
    assert identity(lists={2: {"a"}}, colors=3)["palette"] is None


def test_edges_are_taken_first_and_then_the_distance():
    graph = ring(6)
    assert Problem().conflicts(graph) is graph
    with pytest.raises(AttributeError):
        PLAIN.edges = True  # every caller shares this one
    assert shape(Problem(True).conflicts(STAR)) == shape(clique(3))
    assert shape(Problem(True, 2).conflicts(graph)) == shape(power(line_graph(graph), 2))


def certificate(graph, problem, vertices, coloring=None):
    derived = problem.derive(problem.conflicts(graph))
    coloring = coloring or list(range(derived.graph.n))
    return honest(graph, [1] * len(vertices), 1, vertices=vertices) | {
        "version": 3,
        "problem": problem.identity(derived),
        "upper": len(set(coloring)),
        "coloring": coloring,
    }


def judged(graph, document, problem):
    verdict = verify(graph, document, 3600, problem=problem)
    return verdict.status, verdict.reason, verdict.colorable


def test_a_certificate_holds_for_its_own_problem_alone():
    problems = [PLAIN, Problem(True), Problem(distance=2), Problem(lists={0: {"a"}})]
    problems += [Problem(lists={1: {"a"}}), Problem(lists={0: {"a", "b"}})]
    another = "rejected", "it is for another problem on this graph", None
    for made, asked in product(problems, repeat=2):
        document = certificate(PATH, made, [1])
        verdict = judged(PATH, document, asked)
        assert verdict[0] == "valid" if made is asked else verdict == another
        if asked is not PLAIN:  # the older versions have no such field
            assert judged(PATH, document | {"version": 2}, asked) == another


def test_the_proof_is_checked_in_the_derived_graph():
    document = certificate(PATH, Problem(distance=2), [1, 2, 3])
    assert judged(PATH, document, Problem(distance=2)) == ("valid", "3 ≤ χ ≤ 3", None)
    assert judged(PATH, document | {"problem": None}, PLAIN)[0] == "rejected"
    del document["problem"]
    assert judged(PATH, document | {"certified": 3, "version": 1}, PLAIN)[0] == "rejected"


def test_lists_that_close_the_palette_have_no_bounds():
    asked = Problem(lists={0: {"a", "b"}})
    assert verify(PATH, certificate(PATH, PLAIN, [1, 2]), 9).bounds == (2, 3)
    assert verify(PATH, certificate(PATH, asked, [4, 5]), 9, problem=asked).bounds is None


def test_yes_no_and_undecided():
    document = certificate(PATH, PLAIN, [1, 2])
    assert [judged(PATH, document, Problem(colors=k))[2] for k in (1, 2, 3, 4)] == [
        *(False, None, True, True)
    ]
    asked = Problem(lists={0: {"a", "b"}})
    yes = certificate(PATH, asked, [4, 5], [0, 1, 0, 0, 1])
    assert judged(PATH, yes, asked) == ("valid", "the colours allowed suffice", True)
    undecided = "valid", "it does not decide whether the colours allowed suffice", None
    assert judged(PATH, certificate(PATH, asked, [4, 5]), asked) == undecided
    no = "valid", "the colours allowed do not suffice", False
    assert judged(clique(3), certificate(clique(3), asked, [1, 2, 3]), asked) == no
