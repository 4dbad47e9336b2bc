"""The scripts of `make assign-study`. FDCUTS_PEER_PYTHON names a Python that has OR-Tools."""

import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path

import pytest
from cost_problems import least_cost
from oracles import ROOT, random_graph

from fdcuts_cli.checker.costs.problem import least_sum_problem

PYTHON = os.environ.get("FDCUTS_PEER_PYTHON", sys.executable)


@pytest.fixture
def study(monkeypatch):
    monkeypatch.syspath_prepend(ROOT)
    return lambda name: import_module(f"benchmarks.costs.{name}")


@pytest.mark.parametrize(
    "part, name", [("timetables", "wishes-20-0-6"), ("replans", "replan-60-0")]
)
def test_the_files_pose_the_problem_that_the_peer_gets(study, runs, part, name):
    case = study("cases").case(part, name, Path.cwd())
    (run,) = runs("assign", *case.arguments, "--coloring", "out.csv")
    rows = [line.split(",") for line in Path("out.csv").read_text().splitlines()[1:]]
    period = {int(exam[1:]): int(color[1:]) for exam, color in rows}
    assert run["m"] == len(case.for_peer["edges"])
    assert all(period[u] != period[v] for u, v in case.for_peer["edges"])
    assert run["cost"] == sum(row[period[v]] for v, row in enumerate(case.for_peer["cost"]))


@pytest.mark.parametrize(
    "ours, why",
    [
        ({"lower": 22}, "above a colouring that costs 21"),
        ({"feasible": False}, "above a colouring"),
        ({"verdict": "rejected"}, "is rejected"),
    ],
)
def test_a_false_result_stops_the_study(study, ours, why):
    row = {"fdcuts": {"cost": 23, "lower": 20, "verdict": "valid", **ours}}
    with pytest.raises(SystemExit, match=why):
        study("tables").table_of("sums", {"myciel3": row}, 30)


@pytest.mark.parametrize("seed", range(3))
def test_cpsat_finds_the_least_sum(study, seed):
    if subprocess.run([PYTHON, "-c", "import ortools"], capture_output=True).returncode:
        pytest.skip("ortools is not installed: set FDCUTS_PEER_PYTHON to a Python that has it")
    graph = random_graph(seed, 6, 7, 0.4)
    for_peer = {"n": graph.n, "edges": graph.edges.tolist()}
    case = study("cases").Case(least_sum_problem(graph), [], for_peer)
    result = study("runs").run_cpsat(case, Path.cwd(), 30, PYTHON)
    assert result["cost"] == result["lower"] == least_cost(case.problem)
