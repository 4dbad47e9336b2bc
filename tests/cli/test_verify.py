import json
from dataclasses import replace
from pathlib import Path

import pytest

from fdcuts_cli.chromatic.clauses import prover as clauses
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.cli import progress
from fdcuts_cli.graphs.generators import generate_named
from fdcuts_cli.records import certificate
from fdcuts_cli.records.codec import from_json, to_json
from fdcuts_cli.records.runs import BoundRun
from fdcuts_cli.report.bound_table import bound_table, bound_text, published, tighter


def stored(path="c.json"):
    return json.loads(Path(path).read_text())


def test_version_1_is_written_where_it_suffices_and_is_explained(fdcuts):
    fdcuts("bound myciel4 --certificate c.json")
    assert stored()["version"] == 1
    assert "Mycielski step needs one more colour" in " ".join(
        fdcuts("verify myciel4 c.json").stdout.split()
    )
    assert "no clause proof" in fdcuts("verify myciel4 c.json --export-cnf out", status=2).stderr


def test_clauses_that_version_1_leaves_unchecked_are_not_exported(fdcuts):
    fdcuts("bound myciel3 --certificate c.json")
    Path("c.json").write_text(json.dumps(stored() | {"clauses": {}}))
    assert "no clause proof" in fdcuts("verify myciel3 c.json --export-cnf out", status=2).stderr


def test_a_malformed_field_is_not_blamed_on_the_graph(fdcuts):
    Path("g.txt").write_text("a b\nb c\n")
    fdcuts("bound g.txt --certificate c.json")
    true = stored()
    for change, words in (
        ({"version": 2, "tower": None}, "'tower' is malformed: it must be a JSON object"),
        ({"graph": true["graph"] | {"name": "g"}}, "'graph' has the unknown key 'name'"),
        ({"graph": {"n": 3, "m": 2}}, "'graph.checksum' is missing"),
    ):
        Path("c.json").write_text(json.dumps(true | change))
        verdict, _, _ = fdcuts("verify g.txt c.json", status=1).stdout.splitlines()
        assert verdict == f"rejected: the field {words}"


def test_stored_warnings_cannot_bury_the_verdict(fdcuts):
    fdcuts("bound myciel3 --certificate c.json")
    flood = {"certified": 5, "input": {"warnings": ["x" * 5000] + ["valid"] * 5000}}
    Path("c.json").write_text(json.dumps(stored() | flood))
    lines = fdcuts("verify myciel3 c.json", status=1).stdout.splitlines()
    assert (len(lines), lines[-1]) == (23, "  and 4,981 more")
    assert lines[2].endswith(f": {'x' * 1000}…")


def test_a_long_check_shows_progress(fdcuts, monkeypatch):
    fdcuts("bound queen6_6 --certificate c.json")
    assert "checking" not in fdcuts("verify queen6_6 c.json").stderr
    monkeypatch.setattr(progress, "_QUIET_SECONDS", 0)
    monkeypatch.setattr("fdcuts_cli.checker.heavier_set.look_for_heavier_set", lambda *_: [[]])
    assert "checking the capacity" in fdcuts("verify queen6_6 c.json").stderr


def test_huge_and_deep_certificates_are_refused(fdcuts, monkeypatch):
    Path("c.json").write_text("[" * 10**6)
    assert "nested too deeply" in fdcuts("verify myciel3 c.json", status=2).stderr
    Path("wide.json").write_text("[" + "[]," * 5_000_000 + "{}]")
    assert "5,000,000 brackets" in fdcuts("verify myciel3 wide.json", status=2).stderr
    assert "5,000,000 brackets" in fdcuts("bound myciel3 --resume wide.json", status=2).stderr
    Path("long.json").write_text(
        json.dumps({"format": "fdcuts-certificate", "version": "9" * 9999})
    )
    assert len(fdcuts("verify myciel3 long.json", status=2).stderr) < 200
    monkeypatch.setattr(certificate, "MAX_CERTIFICATE_BYTES", 10**5)
    assert "over a certificate's limit" in fdcuts("verify myciel3 c.json", status=2).stderr


def test_a_tower_is_tighter_than_the_tables_and_outlives_a_weaker_run(fdcuts):
    text = fdcuts("bound 2-Insertions_4 --certificate c.json").stdout
    assert "tighter than the named tables, by a theorem from 1985" in text
    fdcuts("bound 2-Insertions_4 --certificate c.json --cuts-only")
    assert (stored()["version"], stored()["certified"]) == (2, 5)
    assert fdcuts("verify 2-Insertions_4 c.json").stdout.startswith("valid: 5 ≤ χ ≤ 5")


@pytest.mark.parametrize(
    ("lower", "best", "shown", "words"),
    [
        (4, 4, "4", ""),
        (None, 4, "..4", ""),
        (3, 4, "3..4", "tighter than the named tables"),
        (4, 5, "4..5", "tighter than the named tables"),
        (2, 3, "2..3", "on one side tighter than the named tables"),
    ],
)
def test_the_published_interval(runs, lower, best, shown, words):
    run = replace(from_json(BoundRun, runs("bound myciel3")[0]), best_lower=lower, best_known=best)
    assert (published(run), tighter(run)) == (shown, words)
    assert ("coloringsolver" in bound_table([run]).render("markdown")) == bool(words)


def test_a_bound_on_the_solver_s_word_says_so(runs):
    run = replace(from_json(BoundRun, runs("bound myciel3")[0]), certified=3, lower_by="SAT")
    for text in bound_text(run), bound_table([run]).render("markdown"):
        assert "SAT solver alone" in text


def test_a_clause_proof_is_exported(fdcuts):
    graph = generate_named("myciel3")
    state = SearchState(graph)
    state.coloring.offer_greedy()
    state.refute(2)
    list(clauses.below(state))
    list(clauses.certify(state))
    fdcuts("bound myciel3 --cuts-only --certificate c.json")
    proof = {"version": 2, "certified": 4, "clauses": to_json(state.bounds.proof.record)}
    Path("c.json").write_text(json.dumps(stored() | proof))
    assert "Unit propagation" in " ".join(
        fdcuts("verify myciel3 c.json --export-cnf out").stdout.split()
    )
    assert sorted(path.name for path in Path("out").iterdir()) == ["formula.cnf", "proof.drat"]
