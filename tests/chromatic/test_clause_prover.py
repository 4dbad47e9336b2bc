import ctypes
import json
import os
import sys
import tempfile

import numpy as np
import pytest
from oracles import SAMPLES, chromatic_number, finish, random_graph, shuffled

from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch, run_schedule
from fdcuts_cli.algorithms.scheduler.time_slices import at_most
from fdcuts_cli.checker.clauses.check import check_clauses
from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.verify import verify
from fdcuts_cli.chromatic import sat
from fdcuts_cli.chromatic.clauses import prover, trim
from fdcuts_cli.chromatic.clauses.export import export_cnf
from fdcuts_cli.chromatic.schedule import table
from fdcuts_cli.chromatic.search import search_graph
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.generators import insertions
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.certificate import Certificate
from fdcuts_cli.records.codec import from_json, to_json
from fdcuts_cli.support.errors import InputError

SAMPLE = json.loads((SAMPLES / "certificate-v2-clauses.json").read_text())


def turns(state, *searches):
    entries = [
        entry
        for entry in table.all_searches(search_graph)
        if entry.name.endswith((*searches, "certify"))
    ]
    return run_schedule([ActiveSearch(entry, state) for entry in entries])


def searched(graph, seconds=20, from_above=False, **settings):
    state = SearchState(graph, **settings)
    state.coloring.offer_greedy()
    finish(at_most(seconds, turns(state, "above" if from_above else "below")))
    return state.bounds


def proved(graph, bounds):
    return check_clauses(graph, to_json(bounds.proof.record), Clock(60)).bound


def test_the_prover_alone_agrees_with_brute_force(monkeypatch, thorough):
    monkeypatch.setattr(table, "_PIGEONHOLE", 9)
    proofs, seeds = 0, 2000 if thorough else 300
    for seed in range(seeds):
        graph = random_graph(seed, 4, 8)
        state = SearchState(graph)  # with no greedy colouring, so that SAT must find one
        for _ in turns(state, "below", "in_parts"):
            assert state.bounds.lower == state.bounds.certified
        bounds = state.bounds
        assert bounds.certified == bounds.upper == chromatic_number(graph)
        if bounds.proof:
            assert proved(graph, bounds) == bounds.certified
            proofs += 1
    assert proofs > seeds / 2


@pytest.mark.parametrize("graph", [shuffled(insertions(4, 3), 1), gnp(120, 0.09, 1)])
def test_a_proof_over_several_steps_verifies_and_is_never_claimed_early(graph):
    heard = []
    bounds = searched(graph, tell=heard.append)
    assert proved(graph, bounds) == bounds.upper
    assert all(told.lower == told.certified for told in heard)


def test_a_refutation_from_above_is_certified():
    graph = gnp(30, 0.3, 1)
    bounds = searched(graph, from_above=True)
    assert proved(graph, bounds) == bounds.upper


def test_an_obstacle_far_from_the_clique_is_found_in_a_part():
    wide, knot = gnp(600, 0.02, 1), gnp(30, 0.6, 1)
    graph = Graph.from_edges(630, np.concatenate([wide.edges, knot.edges + 600]))
    state = SearchState(graph)
    state.refute(5)
    finish(prover.in_parts(state))
    finish(prover.certify(state))
    assert proved(graph, state.bounds) == 7
    assert len(state.bounds.proof.record.vertices) < 100


@pytest.mark.parametrize(
    ("module", "limit"), [(sat, "MOST_LOG_BYTES"), (trim, "MOST_NUMBERS"), (trim, "LONGEST_LEMMA")]
)
def test_a_proof_past_the_size_limit_stays_uncertified(monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 2)
    bounds = searched(insertions(2, 3))
    assert (bounds.lower, bounds.lower_by) == (4, "SAT") and bounds.certified < 4


def test_a_large_formula_is_built_in_time_slices():
    costs = list(sat.SatColoring(gnp(300, 0.2), 20, [0]).building)
    assert max(costs) < sum(costs) / 10


def test_a_long_log_is_emptied(monkeypatch):
    monkeypatch.setattr(sat, "MOST_LOG_BYTES", 1000)
    problem = sat.SatColoring(insertions(1, 4), 4, [], logged=True)
    for _ in range(2):
        assert problem.step() is None
        assert os.fstat(problem.solver.prfile.fileno()).st_size == 0


def test_nothing_is_logged_when_no_proof_is_wanted(monkeypatch):
    monkeypatch.setattr(tempfile, "TemporaryFile", None)
    bounds = searched(insertions(2, 3), wants_proof=False)
    assert (bounds.lower, bounds.proof) == (4, None)


@pytest.mark.parametrize(
    "damage",
    [lambda log: log[: len(log) // 2], lambda log: b"a\x00", lambda log: b"a\xfe\x7f\x00" + log],
)
def test_a_damaged_log_proves_nothing(monkeypatch, damage):
    take = sat.SatColoring.take_log
    monkeypatch.setattr(sat.SatColoring, "take_log", lambda self: damage(take(self)))
    assert searched(insertions(2, 3), seconds=2).lower < 4


def test_trimming_checks_each_lemma_that_it_keeps():
    formula = [np.array([[-1, 2], [-1, -2]])]
    with pytest.raises(trim.Unproved):
        finish(trim.trim(formula, 2, b"a\x02\x00"))


def test_trimming_drops_unused_lemmas():
    formula = [np.array([[1, 2], [1, -2], [-1, 2], [-1, -2]])]
    assert finish(trim.trim(formula, 4, b"a\x06\x08\x00a\x02\x00"))[0] == 2


@pytest.mark.skipif(sys.platform == "win32", reason="needs the C library")
def test_a_dropped_solver_leaves_no_file_and_spills_into_none(tmp_path, monkeypatch):
    monkeypatch.setattr(tempfile, "tempdir", str(tmp_path))
    problem = sat.SatColoring(gnp(12, 0.5, 1), 3, [], logged=True)
    del problem
    with tempfile.TemporaryFile() as other:
        ctypes.CDLL(None).fflush(None)
        assert os.fstat(other.fileno()).st_size == 0
    assert list(tmp_path.iterdir()) == []


def test_the_stored_certificate_opens_whole_and_verifies():
    assert to_json(from_json(Certificate, SAMPLE)) == SAMPLE
    assert verify(insertions(2, 3), SAMPLE, 60).reason == "4 ≤ χ ≤ 4"


def conflicts(formula, true):
    while True:
        open_clauses = [[x for x in c if -x not in true] for c in formula if true.isdisjoint(c)]
        units = [c for c in open_clauses if len(c) < 2]
        if not units or [] in units:
            return bool(units)
        true.add(units[0][0])


def test_the_exported_files_pass_a_plain_check(tmp_path):
    cnf, drat = export_cnf(insertions(2, 3), SAMPLE["clauses"], tmp_path / "new")
    assert (cnf.name, drat.name) == ("formula.cnf", "proof.drat")
    header, *lines = cnf.read_text().splitlines()
    formula = [list(map(int, line.split()[:-1])) for line in lines]
    assert header == f"p cnf {max(map(max, formula))} {len(formula)}"
    for line in drat.read_text().splitlines():
        clause = list(map(int, line.removeprefix("d ").split()[:-1]))
        if line.startswith("d "):
            formula.remove(clause)
        else:
            assert conflicts(formula, {-x for x in clause})
            formula.append(clause)
    assert formula[-1] == []


@pytest.mark.parametrize("fields", [None, {}, SAMPLE["clauses"] | {"lemmas": "AAAA"}])
def test_bad_fields_are_not_exported(tmp_path, fields):
    with pytest.raises(InputError, match="the clause proof"):
        export_cnf(insertions(2, 3), fields, tmp_path / "new")
    assert not (tmp_path / "new").exists()
