import math
from itertools import combinations, product

import highspy
import networkx as nx
import numpy as np
import pytest
from oracles import as_networkx, chromatic_number, random_graph, shuffled
from scipy.optimize import Bounds, LinearConstraint, milp
from scipy.sparse import csr_array

from fdcuts_cli.graphs.generators import mycielski, queen
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.families import FAMILIES
from fdcuts_cli.relaxation.lp.build import build, coloring_of
from fdcuts_cli.relaxation.lp.export import export
from fdcuts_cli.relaxation.lp.formulation import MODELS, SYMMETRIES, check_configuration, formulate
from fdcuts_cli.relaxation.lp.reduction import reduce
from fdcuts_cli.relaxation.structures.clique_cover import find_large_clique
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support.errors import InputError

BINARY = [name for name, family in FAMILIES.items() if family.space == "0-1" and not family.plugin]
FINITE = [name for name, family in FAMILIES.items() if family.space != "0-1" and not family.plugin]
HALVES = [f"{name}:{half}" for name in FINITE for half in "xz"]
SETTINGS = list(product(MODELS, SYMMETRIES))
WHEEL = nx.wheel_graph(6)
WHEEL.add_node(6)
GRAPHS = [
    shuffled(Graph.from_networkx(WHEEL), 1),
    shuffled(Graph.from_networkx(nx.complement(nx.cycle_graph(7))), 2),
    shuffled(Graph.from_networkx(nx.cycle_graph(7)), 3),
    *(random_graph(seed, 6, 7, 0.55) for seed in range(4)),
]
SEARCHES = [Searches(graph) for graph in GRAPHS]


def selections(model):
    """Every family and half that the model takes, and last all of them together."""
    binary, finite = BINARY * (model != "fd"), FINITE * (model != "representatives")
    return ["none", *binary, *finite, *(HALVES if finite else []), "+".join(binary + finite)]


def solve(formulation, integer):
    """The optimum and its point, or None twice. The size is checked on the way."""
    program = build(formulation, integer)
    shape = len(program.rhs), len(program.cost)
    assert formulation.size(integer) == (*shape, len(program.value))
    assert (len(set(program.row_names())), len(set(program.column_names()))) == shape
    matrix = csr_array((program.value, program.index, program.start), shape, copy=True)
    matrix.sum_duplicates()
    assert matrix.count_nonzero() == len(program.value)
    low = np.where(program.sense == b"L", -np.inf, program.rhs)
    high = np.where(program.sense == b"G", np.inf, program.rhs)
    result = milp(
        program.cost,
        integrality=int(integer),
        bounds=Bounds(0, program.upper),
        constraints=LinearConstraint(matrix, low, high),
    )
    assert result.status in (0, 2)
    return result.fun, result.x


def check(formulation, chi):
    graph, reduction = formulation.graph, reduce(formulation)
    value, point = solve(formulation, True)
    assert value == pytest.approx(chi)
    colors = coloring_of(formulation, point)
    assert (len(colors), len(set(colors))) == (graph.n, chi)
    assert all(colors[u] != colors[v] for u, v in graph.edges.tolist())
    relaxed = solve(formulation, False)[0]
    assert reduction.lower - 1e-6 <= relaxed <= (reduction.upper or chi) + 1e-6


@pytest.mark.parametrize(("model", "symmetry"), SETTINGS)
def test_every_family_keeps_the_optimum(model, symmetry):
    *single, together = selections(model)
    cases = [(SEARCHES[turn % 3], cuts) for turn, cuts in enumerate(single, len(symmetry))]
    for turn, (searches, cuts) in enumerate(cases + [(s, together) for s in SEARCHES]):
        chi = chromatic_number(searches.graph)
        colors = [chi, "auto", chi + 1, None][turn % 4]
        check(formulate(searches, model, cuts, colors, symmetry), chi)


@pytest.mark.parametrize(("model", "symmetry"), SETTINGS)
def test_the_smallest_graphs(model, symmetry):
    for n, edges, chi in (1, [], 1), (3, [], 1), (3, [(1, 2)], 2), (3, [(0, 1), (0, 2), (1, 2)], 3):
        for colors in None, chi, n + 2:
            searches = Searches(Graph.from_edges(n, edges))
            check(formulate(searches, model, "none", colors, symmetry), chi)
    nothing = formulate(Searches(Graph.from_edges(0, [])), model, "none", None, symmetry)
    assert nothing.size().rows == len(build(nothing).rhs) == 0
    assert coloring_of(nothing, []) == []


@pytest.mark.parametrize(("model", "symmetry"), SETTINGS)
def test_too_few_colours_are_infeasible(model, symmetry):
    for colors in 1, 2, 3:
        formulation = formulate(SEARCHES[0], model, "none", colors, symmetry)
        assert solve(formulation, True)[0] is None


@pytest.mark.parametrize(("model", "symmetry"), SETTINGS)
def test_the_reduction_against_the_full_lp(model, symmetry):
    names = [cuts for cuts in selections(model) if "weighted" not in cuts]
    for seed in range(16):
        searches = Searches(random_graph(seed))
        cuts = f"{names[seed % len(names)]}+{names[seed * seed // 3 % len(names)]}"
        formulation = formulate(searches, model, cuts, [None, "auto", 3][seed % 3], symmetry)
        value, reduction = solve(formulation, False)[0], reduce(formulation)
        if value is None:
            assert reduction.upper is None
        else:
            assert reduction.lower - 1e-6 <= value <= (reduction.upper or math.inf) + 1e-6


@pytest.mark.parametrize("model", MODELS)
def test_a_fixed_clique_lifts_the_lp_and_keeps_its_colours(model):
    formulation = formulate(SEARCHES[0], model, "none", None, "clique")
    assert solve(formulation, False)[0] >= 3 - 1e-6
    if model != "representatives":
        colors = coloring_of(formulation, solve(formulation, True)[1])
        last = 3 if model.startswith("pop") else 2
        assert [colors[v] for v in formulation.clique] == [0, 1, last]


def test_colours_are_used_in_order():
    formulation = formulate(SEARCHES[2], "edge", "none", None, "order")
    assert set(coloring_of(formulation, solve(formulation, True)[1])) == {0, 1, 2}


def test_the_hybrid_has_the_partial_ordering_model_s_value():
    for searches, cuts in product(SEARCHES, ["none", "lifted", "odd-cycle"]):
        pure, hybrid = (solve(formulate(searches, m, cuts), False)[0] for m in ("pop", "poph"))
        assert pure == pytest.approx(hybrid)


@pytest.mark.parametrize("cuts", ["odd-cycle", "lifted+path:z", "clique:x"])
def test_representatives_refuse_colour_numbers(cuts):
    with pytest.raises(InputError, match="is a finite-domain family"):
        check_configuration("representatives", cuts)


def test_representatives_are_sized_on_sparse_graphs_and_for_countless_cuts():
    graph = Graph.from_networkx(nx.powerlaw_cluster_graph(70, 1, 0.5, 1))
    graph = Graph.from_edges(70, [*graph.edges.tolist(), (3, 40), (40, 50), (3, 50)])
    formulation = formulate(Searches(graph), "representatives", "none", None, "clique")
    assert formulation.size().nonzeros == len(build(formulation).value)
    assert formulate(Searches(queen(8, 8)), "representatives", "odd-hole").size().nonzeros > 10**8


@pytest.mark.parametrize("seed", range(10))
def test_the_fixed_clique_is_a_largest_one_on_small_graphs(seed):
    searches = Searches(random_graph(seed, 8, 14))
    clique, graph = find_large_clique(searches), as_networkx(searches.graph)
    assert all(graph.has_edge(u, v) for u, v in combinations(clique, 2))
    assert len(clique) == max(map(len, nx.find_cliques(graph)))
    assert list(searches.used) == ["fixed clique"]


def test_a_clique_search_with_no_time_is_partial():
    searches = Searches(mycielski(3), time_limit=0)
    check(formulate(searches, "pop", "none", 4, "clique"), 4)
    assert not searches.complete


@pytest.mark.parametrize(("model", "symmetry"), SETTINGS)
def test_exported_files_read_back(tmp_path, model, symmetry):
    formulation = formulate(SEARCHES[0], model, selections(model)[-1], 5, symmetry)
    for name, integer in product(["m.lp", "m.mps"], [False, True]):
        export(formulation, tmp_path / name, integer, 10**6)
        highs = highspy.Highs()
        highs.setOptionValue("output_flag", False)
        assert highs.readModel(str(tmp_path / name)) == highspy.HighsStatus.kOk
        assert (highs.getNumRow(), highs.getNumCol(), highs.getNumNz()) == formulation.size(integer)
        highs.run()
        expected = 4 if integer else solve(formulation, False)[0]
        assert highs.getObjectiveValue() == pytest.approx(expected)


FIVE = Searches(Graph.from_networkx(nx.cycle_graph(5)))


def test_the_upper_witness_is_withheld_where_it_is_no_point():
    ordered = formulate(FIVE, "edge", "odd-cycle:z", None, "order")
    assert solve(ordered, False)[0] > reduce(formulate(FIVE, "edge", "odd-cycle:z")).upper + 0.01
    cramped = formulate(FIVE, "edge", "odd-cycle:x", 2)
    assert solve(cramped, False)[0] is reduce(cramped).upper is reduce(ordered).upper is None


@pytest.mark.parametrize("model", ["pop", "poph", "pop2", "poph2"])
def test_a_fixed_colour_is_fixed_in_the_lp_too(model):
    formulation = formulate(SEARCHES[0], model, "none", 5, "clique")
    second = formulation.layout.g[formulation.clique[1]]
    assert build(formulation).upper[second].tolist() == [1, 1, 0, 0, 0]


def test_a_representative_takes_its_own_share_of_a_cut():
    program = build(formulate(FIVE, "representatives", "odd-hole"))
    rows = [i for i, name in enumerate(program.row_names()) if name.startswith("cut")]
    values = [program.value[program.start[i] : program.start[i + 1]].tolist() for i in rows]
    assert values == [[1, 1, -1]] * 2  # the first two vertices can each represent two others
