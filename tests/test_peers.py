"""The scripts of `make peer`. FDCUTS_PEER_PYTHON names a Python that has the extra `peers`."""

import os
import subprocess
import sys
from importlib import import_module

import networkx as nx
import pytest
from oracles import ROOT, chromatic_number, random_graph, save

from fdcuts_cli.graphs.graph import Graph

PYTHON = os.environ.get("FDCUTS_PEER_PYTHON", sys.executable)


@pytest.fixture
def peer(monkeypatch, tmp_path):
    monkeypatch.syspath_prepend(ROOT)
    monkeypatch.chdir(tmp_path)
    return import_module("benchmarks.chromatic.peer")


@pytest.fixture(params=[("CP-SAT", "ortools"), ("GCol", "gcol")], ids=lambda pair: pair[0])
def program(request):
    name, package = request.param
    if subprocess.run([PYTHON, "-c", f"import {package}"], capture_output=True).returncode:
        pytest.skip(f"{package} is not installed: set FDCUTS_PEER_PYTHON to a Python that has it")
    return name


def test_a_peer_agrees_with_brute_force(peer, program):
    odd_hole_and_a_loner = Graph.from_edges(6, list(nx.cycle_graph(5).edges))
    beats_dsatur = Graph.from_edges(8, [
        (0, 1), (0, 2), (1, 2), (1, 5), (1, 7), (2, 3), (2, 5), (2, 7), (3, 4), (3, 6), (4, 6),
        (4, 7), (6, 7),
    ])  # fmt: skip
    for graph in odd_hole_and_a_loner, beats_dsatur, random_graph(1):
        result = peer.measure(program, str(save(graph)), 60, PYTHON)
        assert (result.lower, result.upper, result.fault) == (*[chromatic_number(graph)] * 2, "")


def fake(peer, monkeypatch, tmp_path, code):
    (tmp_path / "fake.py").write_text(code)
    monkeypatch.setitem(peer.PEERS, "fake", tmp_path / "fake.py")
    return peer.measure("fake", str(save(Graph.from_edges(3, [(0, 1)]))), 0, sys.executable)


@pytest.mark.parametrize("coloring", [[0, 0, 1], [0, 1]])
def test_a_bad_coloring_is_a_fault(peer, monkeypatch, tmp_path, coloring):
    result = fake(peer, monkeypatch, tmp_path, f"""print('{{"coloring": {coloring}}}')""")
    assert result.upper is None and "not proper" in result.fault


def test_a_killed_run_keeps_its_best_and_a_refuted_bound_is_a_fault(peer, monkeypatch, tmp_path):
    code = """print('{"coloring": [0, 1, 0], "lower": 3}', flush=True)
import time; time.sleep(60)"""
    monkeypatch.setattr(peer, "GRACE", 1)
    result = fake(peer, monkeypatch, tmp_path, code)
    assert (result.killed, result.upper, result.settled) == (True, 2, False)
    assert "3 colours are needed, but 2 suffice" in peer.faults({"myciel3": {"fake": result}})[0]
