"""The API with wrong arguments, Ctrl-C, a time limit, and a CBC that cannot run."""

import json
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pulp
import pytest
from oracles import ROOT

from fdcuts_cli import (
    InputError,
    RunError,
    add_cuts,
    chromatic_bounds,
    cut_family,
    find_cuts,
    lp_bound,
    read_graph,
    verify_certificate,
)
from fdcuts_cli.algorithms.stable import tabu as stable_tabu
from fdcuts_cli.algorithms.stable.column_generation import ColumnGeneration
from fdcuts_cli.chromatic.sat import SatColoring
from fdcuts_cli.experiments.bench import experiment as bench
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.families import FAMILIES
from fdcuts_cli.relaxation.lp.solvers import cbc
from fdcuts_cli.relaxation.structures import clique_cover
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.workers import worker

C5 = nx.cycle_graph(5)
ARGUMENTS = {
    lp_bound: "graph cuts model solver lp_method reduce max_overlap max_cycles colors time_limit",
    find_cuts: "graph cuts domain limit max_overlap time_limit",
    chromatic_bounds: "graph time_limit cuts_only seed",
    verify_certificate: "graph certificate time_limit",
}


@pytest.mark.parametrize("function", ARGUMENTS)
@pytest.mark.parametrize("wrong", ["7", [3], np.ones(2), 1j, nx.Graph, SimpleNamespace(edges=1)])
def test_wrong_types(function, wrong):
    good = {"graph": C5}
    if function is verify_certificate:
        good["certificate"] = chromatic_bounds(C5).certificate
    for name in ARGUMENTS[function].split():
        with pytest.raises(InputError):
            function(**{**good, name: wrong})


@pytest.mark.parametrize("name", ["cuts", "model", "max_overlap"])
def test_none_where_it_means_nothing(name):
    with pytest.raises(InputError, match=name):
        lp_bound(C5, **{name: None})


def test_a_family_must_be_a_function():
    with pytest.raises(InputError, match="function"):
        cut_family("not-one")(5)


def test_numpy_numbers():
    three, ten = np.int64(3), np.float32(10)
    result = chromatic_bounds(C5, seed=three, time_limit=ten, cuts_only=np.True_)
    assert verify_certificate(C5, result.certificate, time_limit=three).status == "valid"
    bound = lp_bound(C5, colors=np.uint8(200), max_overlap=three, max_cycles=three, time_limit=ten)
    assert bound.columns == 1200
    json.dumps([vars(result), {**vars(bound), "exact": None}])
    assert len(find_cuts(C5, "clique", limit=three, domain=np.arange(5))) == 3


INTERRUPTED = """
import os, signal, subprocess, sys, time
import networkx as nx
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.chromatic.sat import SatColoring

signal.signal(signal.SIGINT, signal.default_int_handler)
problem = SatColoring(Graph.from_networkx(nx.mycielski_graph(9)), 8, [])
for _ in range(2):
    try:
        subprocess.Popen(["sh", "-c", f"sleep 0.2; kill -INT {os.getpid()}"])
        for _ in range(300):
            problem.step()
    except KeyboardInterrupt:
        print("interrupted", signal.pthread_sigmask(signal.SIG_BLOCK, []))
"""


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_inside_cadical_works_twice():
    done = subprocess.run([sys.executable, "-c", INTERRUPTED], capture_output=True, text=True)
    assert done.stdout == "interrupted set()\n" * 2, done.stderr


def test_a_large_lp_is_solved_where_it_can_be_stopped(monkeypatch):
    limits = []

    def stopped(self, task, given, listener):
        limits.append(given.seconds)
        return worker.Outcome("time", None, "stopped at the time limit", given.seconds)

    monkeypatch.setattr(bench, "_LARGE_NONZEROS", 10)
    assert lp_bound(C5, reduce=False, solver="highs").bound_from == "lp"
    monkeypatch.setattr(worker.Worker, "run", stopped)
    result = lp_bound(C5, reduce=False, solver="highs", time_limit=20)
    assert (result.status, result.bound, len(limits)) == ("time-limit", 2.6, 1)
    assert limits[0] <= 20

    monkeypatch.setitem(FAMILIES, "local", None)
    del FAMILIES["local"]
    cut_family("local")(lambda graph: [])
    assert lp_bound(C5, "local", reduce=False, solver="highs").status == "optimal"


def test_a_clique_search_that_is_out_of_time_does_no_work_per_edge(monkeypatch):
    monkeypatch.setattr(clique_cover, "ProvedWeighting", None)
    graph = Graph.from_networkx(nx.complete_graph(9))
    (edges,) = clique_cover.clique_groups(Searches(graph, time_limit=0))
    assert (edges.count, edges.support) == (36, 2)


def test_pricing_a_large_subgraph_lets_the_clock_be_read(monkeypatch):
    rows = []

    def search(adjacent, weights, steps, found, random):
        rows.append(len(found))

    monkeypatch.setattr(stable_tabu, "_search", search)
    graph = Graph.from_networkx(nx.cycle_graph(3000))
    best = SimpleNamespace(partition=SimpleNamespace(size=2), controls=SimpleNamespace(random=None))
    next(ColumnGeneration(best, graph, np.arange(3000), np.arange(3000) % 2).run())
    assert 0 < sum(rows) < 200


def test_a_sat_step_on_a_large_sparse_graph_is_short():
    problem = SatColoring(Graph.from_networkx(nx.cycle_graph(20_000)), 3, [])
    budgets = []
    problem.solver.conf_budget = budgets.append
    problem.step()
    assert budgets[0] < 400


@pytest.mark.parametrize("program", [b"\0 built for another processor", b"#!/bin/sh\nexit 126\n"])
def test_a_cbc_that_cannot_run_suggests_highs(monkeypatch, program):
    Path("cbc").write_bytes(program)
    Path("cbc").chmod(0o755)
    path = str(Path("cbc").resolve())
    monkeypatch.setattr(cbc, "executable", lambda: path)
    with pytest.raises(RunError, match="--solver highs"):
        lp_bound(C5, reduce=False)


def test_the_paper_s_solver_is_not_said_to_be_another(runs):
    notes = {c["note"] for c in runs("reproduce 5 --reduce") if c["verdict"] == "not compared"}
    assert "the paper names neither its machine nor its solver" in notes
    for path in ROOT.glob("results/*/table*"):
        assert "machine and solver" not in path.read_text()


@pytest.mark.filterwarnings("ignore::DeprecationWarning")
@pytest.mark.parametrize("wrong", [object(), [object()], 1j])
def test_wrong_types_for_reading_and_adding(wrong):
    with pytest.raises(InputError):
        read_graph(wrong)
    problem = pulp.LpProblem("mine")
    x = {v: problem.add_variable(f"x{v}") for v in C5}
    good = {"problem": problem, "structures": find_cuts(C5), "x": x, "z": problem.add_variable("z")}
    for name in good:
        with pytest.raises(InputError):
            add_cuts(**{**good, name: wrong})
