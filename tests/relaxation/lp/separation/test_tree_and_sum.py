"""Cuts in SCIP's tree, and the sum of the colours, against brute force."""

import itertools
from importlib import util

import networkx as nx
import pytest
from oracles import as_networkx, chromatic_number, colorings, random_graph, save

from fdcuts_cli import InputError, cut_family, lp_bound, run_bench
from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.campaign import run_alone
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.graphs.generators import generate_named
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.lp import solvers
from fdcuts_cli.relaxation.lp.formulation import MODELS
from fdcuts_cli.relaxation.lp.separation.rounds import Rounds
from fdcuts_cli.relaxation.lp.solvers import highs
from fdcuts_cli.workers.executors import InlineExecutor

needs_scip = pytest.mark.skipif(not util.find_spec("pyscipopt"), reason="needs PySCIPOpt")
MYCIEL3 = generate_named("myciel3")
TREE = Graph.from_edges(8, [(0, 1), (0, 2), (0, 3), (0, 4), (1, 5), (1, 6), (1, 7)])
"""Its least sum, 11, takes three colours."""


def row(graph, model, cuts, solver="highs", symmetry="none", separate="none", **options):
    config = Config(model, cuts, solver, "auto", symmetry, separate)
    return run_alone(Instance("g", graph), Bench([config], Options(**options)), InlineExecutor())


def least_sum(graph):
    return graph.n + min(map(sum, colorings(graph, range(int(graph.degrees.max()) + 1))))


@pytest.fixture
def tree_alone(monkeypatch):
    """No rounds beforehand, so that even small graphs leave the separator work to do."""
    run = Rounds.run

    def one_round(self, *arguments):
        self.finder.batches = lambda *_: []
        run(self, *arguments)
        del self.finder.batches

    monkeypatch.setattr(Rounds, "run", one_round)


@needs_scip
@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("symmetry", ["none", "order", "clique"])
def test_the_tree_finds_the_chromatic_number(model, symmetry, tree_alone):
    cuts = {"fd": "odd-cycle+clique", "representatives": "lifted"}.get(model, "odd-cycle+odd-hole")
    graphs = [MYCIEL3, *(random_graph(seed + 7 * len(model), 6, 8) for seed in range(2))]
    for graph in graphs:
        chi = 4 if graph is MYCIEL3 else chromatic_number(graph)
        run = row(graph, model, cuts, "scip", symmetry, "tree", integer=True, colors=chi + 1)
        assert (run.status, run.colors, run.incumbent) == ("optimal", chi, chi)


@needs_scip
def test_the_row_counts_the_tree_s_cuts_and_seconds(tree_alone):
    run = row(MYCIEL3, "edge", "odd-cycle", "scip", separate="tree", integer=True, colors=5)
    assert run.cuts_added > run.cut_rows == 0
    assert 0 < run.seconds.separate < run.seconds.solve


@needs_scip
def test_a_separator_that_fails_in_the_tree_is_named(tree_alone):
    cut_family("fails-in-tree", separator=lambda graph, x: 1 / 0)(lambda graph: [])
    with pytest.raises(InputError, match="ZeroDivisionError"):
        row(MYCIEL3, "edge", "fails-in-tree", "scip", separate="tree", integer=True, colors=5)


@needs_scip
def test_the_tree_needs_an_integer_program_and_pyscipopt(fdcuts, monkeypatch):
    line = "bench myciel3 --solver scip --separate tree"
    assert "needs --integer" in fdcuts(line, status=2).stderr
    monkeypatch.setattr(solvers, "find_spec", lambda _: None)
    assert "pip install pyscipopt" in fdcuts(line, "--integer", status=2).stderr


@pytest.mark.parametrize("model", ["edge", "clique", "fd"])
@pytest.mark.parametrize("separate", ["none", "root", pytest.param("tree", marks=needs_scip)])
def test_the_least_sum(model, separate):
    solver, cuts = "scip" if separate == "tree" else "highs", "clique+odd-cycle+path"
    for graph in TREE, *(random_graph(seed, 5, 6) for seed in range(4)):
        least = least_sum(graph)
        run = row(graph, model, cuts, solver, separate=separate, integer=True, minimize="sum")
        assert (run.status, run.bound, run.incumbent, run.whole_bound) == ("optimal", *[least] * 3)
        if separate != "tree":
            relaxed = row(graph, model, cuts, separate=separate, minimize="sum")
            assert graph.n <= relaxed.bound <= relaxed.whole_bound <= least


def test_the_clique_cuts_of_the_sum_equal_an_lp_with_all_of_them():
    from scipy.optimize import linprog

    for seed in range(10):
        graph = random_graph(seed, 8, 12)
        found = list(nx.enumerate_all_cliques(as_networkx(graph)))
        rows = [[-(v in clique) for v in range(graph.n)] for clique in found]
        whole = linprog([1] * graph.n, rows, [-len(c) * (len(c) - 1) / 2 for c in found]).fun
        run = row(graph, "fd", "clique", separate="root", minimize="sum")
        assert run.bound == pytest.approx(whole + graph.n)


def test_the_published_sums(public, runs):
    line = "bench anna miles250 myciel4 DSJC125.1 --minimize sum --model fd --cuts clique"
    rows = runs(line, "--separate", "root", "--solver", "highs")
    assert [run["bound"] for run in rows] == pytest.approx([273, 318.5, 34.5, 248.1139], abs=1e-4)


def test_no_field_of_a_sum_can_be_read_as_colours(runs):
    line = "bench myciel3 --minimize sum --solver highs --cuts clique --repeat 2 --out out"
    assert runs(line.replace("sum", "colors"))[0]["colors"] == 2
    for run in *runs(line), *runs(line, "--integer"), *runs(line, "--max-nonzeros", 1):
        assert run["minimize"] == "sum"
        assert [run[key] for key in ("colors", "best_known", "base_bound", "exact")] == [None] * 4
        assert all(seed["colors"] is None for seed in run.get("seeds", ()))
        assert (run["bound"] is None) == (run["status"] == "too-large")


def test_the_api_and_an_exported_file(fdcuts):
    triangle = nx.complete_graph(3)
    result = lp_bound(triangle, "clique", model="fd", minimize="sum", solver="highs")
    assert (result.bound, result.colors, result.minimize) == (6, None, "sum")
    frame = run_bench(triangle, "clique", minimize="sum", separate="none,root", solver="highs")
    assert (frame.bound.tolist(), frame.colors.isna().all()) == ([6, 6], True)
    for model, ending in itertools.product(["edge", "fd"], ["lp", "mps"]):
        fdcuts(f"export {save(TREE)} -o s.{ending} --minimize sum --integer --model {model}")
        solver = highs.highspy.Highs()
        solver.setOptionValue("output_flag", False)
        solver.readModel(f"s.{ending}")
        highs._run(solver)
        assert solver.getObjectiveValue() == pytest.approx(11)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--symmetry clique", "changes their sum"),
        ("--model pop", "use one of edge, clique, fd"),
        ("--cuts clique:z", "not the sum"),
        ("--reduce", "--reduce is about the number of colours"),
        ("--optimum", "--optimum is about the number of colours"),
        ("--colors 2", "may need up to 5 colours"),
    ],
)
def test_what_is_invalid_for_the_sum(fdcuts, flags, words):
    assert words in fdcuts(f"bench {save(TREE)} --minimize sum {flags}", status=2).stderr
