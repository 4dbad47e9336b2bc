"""Rounds at the root, against LPs that hold every cut from the start."""

import itertools
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import pytest
from oracles import as_networkx, random_graph, save

from fdcuts_cli import InputError, Weighting, cut_family, lp_bound
from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.campaign import run_alone
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.graphs.generators import generate_named
from fdcuts_cli.relaxation.cuts.families import FAMILIES
from fdcuts_cli.relaxation.cuts.separators import cliques
from fdcuts_cli.relaxation.lp.formulation import MODELS
from fdcuts_cli.relaxation.lp.program import Solution
from fdcuts_cli.relaxation.lp.separation import pool
from fdcuts_cli.relaxation.lp.solvers import Resolver, highs
from fdcuts_cli.workers.executors import InlineExecutor

MYCIEL3 = generate_named("myciel3")


def row(graph, cuts, model="edge", symmetry="none", separate="root", solver="highs", **options):
    config = Config(model, cuts, solver, "auto", symmetry, separate)
    return run_alone(Instance("g", graph), Bench([config], Options(**options)), InlineExecutor())


@pytest.fixture(autouse=True)
def complete_families():
    """Plug-ins that list what the exact separators stand for."""
    before = dict(FAMILIES)

    def odd_cycles(graph):
        yield from (Weighting(dict.fromkeys(edge, 1), 1) for edge in graph.edges)
        for cycle in nx.simple_cycles(graph):
            if len(cycle) % 2:
                yield Weighting(dict.fromkeys(cycle, 1), len(cycle) // 2)

    cut_family("all-odd-hole", "0-1")(odd_cycles)
    cut_family("all-odd-cycle")(odd_cycles)
    cut_family("all-clique")(
        lambda graph: (Weighting(dict.fromkeys(c, 1), 1) for c in nx.enumerate_all_cliques(graph))
    )
    yield
    FAMILIES.clear()
    FAMILIES.update(before)


@pytest.mark.parametrize("model", MODELS)
@pytest.mark.parametrize("symmetry", ["none", "order", "clique"])
def test_exact_separators_and_pools_reach_the_lp_with_every_cut(model, symmetry):
    families = ["odd-hole", "odd-cycle", "clique", "odd-cycle:x", "clique:z"]
    families = {"fd": families[1:], "representatives": families[:1]}.get(model, families)
    graphs = [MYCIEL3, *(random_graph(seed + len(model), 6, 7) for seed in range(2))]
    for graph, cuts in itertools.product(graphs, families):
        whole = row(graph, f"all-{cuts}", model, symmetry, "none", max_overlap=1)
        for name in cuts, f"all-{cuts}":
            run = row(graph, name, model, symmetry, max_overlap=1)
            assert (run.status, run.bound) == ("optimal", pytest.approx(whole.bound, abs=1e-5))
            bounds = [one.bound for one in run.rounds]
            assert bounds[-1] == pytest.approx(run.bound) and (np.diff(bounds) > -1e-6).all()
            assert sum(one.cuts for one in run.rounds) == run.cut_rows == run.cuts_added


@pytest.mark.parametrize("cuts", ["lifted", "web", "web-01", "path", "weighted", "lifted+web"])
def test_every_family_is_at_least_as_strong_as_beforehand(cuts):
    for graph in MYCIEL3, random_graph(3, 8, 8, 0.7):
        assert row(graph, cuts).bound >= row(graph, cuts, separate="none").bound - 1e-6


@pytest.mark.solver
@pytest.mark.parametrize("solver", ["cbc", "highs", "scip", "glpk", "gurobi", "cplex"])
@pytest.mark.parametrize("method", ["auto", "barrier"])
def test_any_solver(solver, method):
    try:
        Config(solver=solver).check()
    except InputError as error:
        pytest.skip(str(error))
    if (solver, method) == ("glpk", "barrier"):
        pytest.skip("GLPK's barrier ends in numeric instability on these LPs")
    chosen = {"solver": solver, "lp_method": method, "symmetry": "clique", "separate": "root"}
    result = lp_bound(as_networkx(MYCIEL3), "odd-cycle", **chosen)
    assert (result.bound, result.status) == (pytest.approx(2.8), "optimal")
    assert len(result.rounds) > 1


def test_highs_keeps_its_basis(monkeypatch):
    loads, load = [], highs.load
    monkeypatch.setattr(highs, "load", lambda program: loads.append(1) or load(program))
    assert len(row(MYCIEL3, "odd-cycle", symmetry="clique").rounds) > 2
    assert len(loads) == 1


def test_the_symmetric_model_takes_few_rounds_and_meets_the_reduction():
    graph = generate_named("queen5_5")
    run, reduced = row(graph, "odd-hole"), row(graph, "odd-hole", separate="none", reduce=True)
    assert (run.bound, run.bound_from, run.exact, len(run.rounds)) == (reduced.bound, "lp", None, 2)


def test_a_row_that_is_stopped_keeps_its_last_round(monkeypatch):
    whole, calls, solve = row(MYCIEL3, "odd-cycle", symmetry="clique"), [], Resolver.__call__

    def twice(*arguments):
        calls.append(1)
        return solve(*arguments) if len(calls) < 3 else Solution("time-limit", None, 0, 0)

    monkeypatch.setattr(Resolver, "__call__", twice)
    run = row(MYCIEL3, "odd-cycle", symmetry="clique")
    assert (run.status, run.bound_from, len(run.rounds)) == ("time-limit", "lp", 2)
    assert run.bound == whole.rounds[1].bound


def test_a_row_that_is_killed_keeps_its_last_round(runs):
    Path("slow.py").write_text(
        "import time, fdcuts_cli\n"
        "fdcuts_cli.cut_family('slow', separator=lambda g, x: time.sleep(600))(lambda g: [])\n"
    )
    line = "bench myciel3 --plugin slow.py --cuts slow --separate root --solver highs"
    (run,) = runs(line, "--time-limit", 1)
    assert (run["status"], run["bound"], run["bound_from"]) == ("time-limit", 2, "lp")


def test_limits_of_size_make_the_row_partial(monkeypatch):
    first = row(MYCIEL3, "none").nonzeros
    run = row(MYCIEL3, "odd-hole", max_nonzeros=first)
    assert (run.status, run.bound, "nonzeros" in run.note) == ("too-large", 2, True)
    monkeypatch.setattr(pool, "MOST_MEMBERS", 6)
    assert "pool holds only" in row(MYCIEL3, "all-odd-cycle").note
    monkeypatch.setattr(cliques, "MOST_MEMBERS", 6)
    assert "too many maximal cliques" in row(MYCIEL3, "clique").note


def test_too_few_colours_are_an_error():
    run = row(random_graph(0, 5, 5, 1.0), "odd-hole", colors=2, max_cycles=0)
    assert (run.status, run.bound, "raise --colors" in run.note) == ("error", None, True)


def test_a_plug_in_s_own_separator_sees_the_point_by_name():
    def lowest(graph, x):
        yield Weighting(dict.fromkeys(sorted(x, key=x.get)[:3], 1), 1)
        yield Weighting({"a": 1}, 1)  # it is never violated

    cut_family("lowest", separator=lowest)(lambda graph: [])
    result = lp_bound(nx.complete_graph("abc"), "lowest", model="fd", separate="root")
    assert (result.bound, [one["cuts"] for one in result.rounds]) == (3, [0, 2])
    with pytest.raises(InputError, match="must be a function"):
        cut_family("other", separator="lowest")


def test_invalid_cuts_from_a_separator_give_no_bound():
    cut_family("false", separator=lambda g, x: [Weighting(dict.fromkeys(g, 1), 1)])(lambda g: [])
    run = row(MYCIEL3, "false", "fd")
    assert (run.status, run.bound, run.rounds, "invalid" in run.note) == ("error", None, [], True)


def test_a_cut_is_never_given_twice(monkeypatch):
    """As when a solver's tolerance lets it stay violated."""
    solve, first = Resolver.__call__, []

    def stuck(*arguments):
        first.append(solve(*arguments))
        assert len(first) < 20
        return replace(first[-1], values=first[0].values)

    monkeypatch.setattr(Resolver, "__call__", stuck)
    assert row(MYCIEL3, "clique", "fd", minimize="sum").status == "optimal"


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--separate leaf", "choose from none, root, tree"),
        ("--separate root --reduce", "--reduce solves no LP"),
        ("--separate none,tree --integer --solver highs", "pip install pyscipopt"),
    ],
)
def test_refusals(fdcuts, flags, words):
    assert words in fdcuts(f"bench myciel3 {flags}", status=2).stderr


def test_graphs_with_no_edge_and_stored_rows(runs):
    line = f"bench {save(nx.empty_graph(3))} --cuts clique,odd-hole,odd-cycle,none --out out"
    for _ in range(2):
        rows = runs(line, "--separate", "none,root", "--solver", "highs")
        assert [(run["separate"], run["bound"]) for run in rows] == [("none", 1), ("root", 1)] * 4
