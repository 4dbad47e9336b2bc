import json
import shutil
from dataclasses import replace
from functools import reduce
from itertools import groupby
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from oracles import SAMPLES, as_networkx, chromatic_number, finish, random_graph, save, shuffled

from fdcuts_cli import chromatic_bounds, verify_certificate
from fdcuts_cli.algorithms.scheduler.time_slices import at_most
from fdcuts_cli.chromatic import joins
from fdcuts_cli.chromatic.search import search_graph
from fdcuts_cli.chromatic.small import try_easy
from fdcuts_cli.chromatic.state import SearchState, StoppingCriterion
from fdcuts_cli.chromatic.symmetric import by_sat, by_tabu
from fdcuts_cli.chromatic.symmetric.actions import actions, small_groups
from fdcuts_cli.chromatic.symmetric.automorphisms import automorphisms
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.generators import queen
from fdcuts_cli.graphs.graph import Graph


def join(*graphs):
    return nx.complement(reduce(nx.disjoint_union, map(nx.complement, graphs)))


def test_the_parts_are_the_components_of_the_complement():
    for seed in range(200):
        graph = random_graph(seed, 2, 9, 0.8)
        true = list(nx.connected_components(nx.complement(nx.Graph(graph.matrix()))))
        *parts, clique = joins.parts_of(graph) or [list(range(graph.n)), []]
        assert sorted(parts + [[v] for v in clique]) == sorted(map(sorted, true))


def test_the_parts_bounds_add_up_to_brute_force():
    for seed in range(10):
        parts = [random_graph(3 * seed + i, 5, 7, 0.5) for i in range(3)]
        graph = Graph.from_networkx(
            join(nx.cycle_graph(5), nx.cycle_graph(7), *map(as_networkx, parts))
        )
        state = SearchState(shuffled(graph, seed))
        list(joins.several(state, search_graph))
        assert state.bounds.certified == state.bounds.upper == 6 + sum(map(chromatic_number, parts))


@pytest.mark.parametrize("shape", ["two", "with a fringe", "cone"])
def test_joins_of_mycielski_graphs_are_settled(shape):
    six = nx.mycielski_graph(6)
    graph = join(six, nx.complete_graph(6) if shape == "cone" else six)
    if shape == "with a fringe":  # it is no join until it has been shrunk
        graph.add_edges_from((1000 + v, 3 * v + i) for v in range(20) for i in range(3))
    graph = shuffled(Graph.from_networkx(graph), 1).to_networkx()
    result = chromatic_bounds(graph, time_limit=200)
    assert (result.certified, result.upper) == (12, 12)
    assert verify_certificate(graph, result.certificate).status == "valid"


def test_a_stored_join_opens_resumes_and_is_kept(fdcuts):
    name = save(join(nx.mycielski_graph(4), nx.mycielski_graph(4)))
    shutil.copy(SAMPLES / "certificate-v3-join.json", "c.json")
    assert "χ ≥ 4 + 4 = 8" in " ".join(fdcuts(f"verify {name} c.json").stdout.split())
    assert "8 ≤ χ ≤ 8" in fdcuts(f"bound {name} --resume c.json --cuts-only").stdout
    assert "kept χ ≥ 8" in fdcuts(f"bound {name} --certificate c.json --cuts-only").stderr
    assert json.loads(Path("c.json").read_text())["join"]["parts"]


SYMMETRIC = {
    "queen": (queen(7, 7).to_networkx(), 7),
    "kneser": (nx.kneser_graph(8, 2), 6),
    "johnson": (nx.line_graph(nx.complete_graph(8)), 7),
    "torus": (nx.grid_2d_graph(6, 9, periodic=True), 3),
    "cayley": (nx.circulant_graph(30, [1, 2, 3, 4]), 5),
}


@pytest.mark.parametrize(("engine", "method"), [(by_sat, "SAT"), (by_tabu, "tabu")])
@pytest.mark.parametrize("name", SYMMETRIC)
def test_a_renumbered_graph_gets_a_symmetric_coloring(name, engine, method):
    source, colors = SYMMETRIC[name]
    graph = shuffled(Graph.from_networkx(source), 1)
    found = finish(automorphisms(graph, np.random.default_rng(0)))
    edges = {frozenset(edge) for edge in graph.edges.tolist()}
    assert found and all({frozenset(e) for e in p[graph.edges].tolist()} == edges for p in found)
    for group in small_groups(found, graph.matrix()):
        for vertices, moved, _ in actions(graph.matrix(), group, colors):
            place = {element.tobytes(): g for g, element in enumerate(vertices)}
            for g, h in np.ndindex(len(group), len(group)):
                product = place[vertices[g][vertices[h]].tobytes()]
                assert moved[product].tolist() == moved[g][moved[h]].tolist()
    state = SearchState(graph, criterion=StoppingCriterion(colors))
    state.bounds = replace(state.bounds, upper=colors + 1)
    for _ in at_most(3, engine.search(state)):
        if state.coloring.size <= colors:
            break
    assert state.coloring.size == colors
    assert state.coloring.method == f"{method} with a symmetry"


def test_a_refutation_proves_nothing_and_no_symmetry_costs_next_to_nothing():
    state = SearchState(Graph.from_networkx(nx.cycle_graph(9)))
    state.coloring.offer_greedy()
    list(by_sat.search(state))
    assert (state.bounds.lower, state.refutations) == (2, {})
    assert sum(by_tabu.search(SearchState(gnp(300, 0.5)))) < 0.01


def test_a_permutation_that_refinement_cannot_fault_is_checked():
    """A regular graph with no symmetry: any two descents end with every vertex alone."""
    graph = Graph.from_networkx(nx.frucht_graph())
    found = finish(automorphisms(graph, np.random.default_rng(0)))
    assert all((image == np.arange(12)).all() for image in found)


def test_symmetry_looks_long_once_the_larger_groups_have_failed():
    state = SearchState(shuffled(queen(14, 14), 1), criterion=StoppingCriterion(14))
    state.coloring.offer_greedy()
    try_easy(state)
    looks = [state.looks_long.get("symmetry") for _ in at_most(1.5, by_sat.search(state))]
    assert [value for value, _ in groupby(looks)] == [None, False, True]
