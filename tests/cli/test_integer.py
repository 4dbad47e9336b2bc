import json
import shutil
import subprocess
import sys
from pathlib import Path

import networkx as nx
import pytest
from oracles import ROOT, SAMPLES, save

import fdcuts_cli

LINE = "bench myciel3 --integer --colors auto --cuts none"


@pytest.mark.solver
def test_branch_and_bound_finds_the_chromatic_number(runs):
    save(nx.empty_graph(3), "apart.col")
    found = runs(f"{LINE} apart.col --solver cbc,highs --symmetry none,clique")
    assert [(r["bound"], r["colors"], r["incumbent"]) for r in found] == [(4, 4, 4)] * 4 + [
        (1, 1, 1)
    ] * 4
    assert {(r["status"], r["certified"], r["integer"]) for r in found} == {
        ("optimal", False, True)
    }
    assert all({"presolve", "cuts", "symmetry"} <= set(r["solver_settings"]) for r in found)


def test_the_table_labels_the_bound_and_fits(fdcuts):
    text = fdcuts(f"{LINE} --solver highs --symmetry none,order --repeat 2 --seed 5").stdout
    assert max(map(len, text.splitlines())) <= 100
    for words in "not certified", "2/2 ok", "seeds 5 to 6", "presolve", "seed 5/6":
        assert words in " ".join(text.split())


def test_what_changes_a_solve_changes_its_record(fdcuts):
    line = "bench myciel3 --colors auto --cuts none --solver highs --out out"
    changes = "", "--integer", "--integer --seed 1", "--integer --solver-option presolve=off"
    for change in (*changes, "--symmetry order"):
        assert "reused" not in fdcuts(f"{line} {change}").stderr
    again = fdcuts(f"{line} --integer --solver-option highs:presolve=off")
    assert "reused" in again.stderr
    assert "presolve off" in again.stdout


@pytest.mark.solver
def test_an_option_goes_to_its_own_solver(runs):
    cbc, highs = runs(f"{LINE} --solver cbc,highs --solver-option highs:presolve=off")
    assert "solver_options" not in cbc["options"]
    assert highs["options"]["solver_options"] == {"presolve": "off"}


def test_an_optional_solver_is_stored_under_its_version(fdcuts):
    pytest.importorskip("pyscipopt")
    fdcuts(f"{LINE} --solver scip --out out")
    (record,) = (json.loads(path.read_text()) for path in Path("out").iterdir())
    assert record["key"]["solver_version"] == record["run"]["environment"]["scip"]


def test_a_method_that_is_not_used_is_not_shown(runs):
    (run,) = runs(f"{LINE} --solver highs --lp-method primal")
    assert run["lp_method"] == ""
    assert "cannot be told to use the method primal" in run["note"]


def test_too_few_colors_are_an_error(runs):
    (run,) = runs("bench myciel3 --integer --colors 3 --solver highs", status=1)
    assert run["bound"] is None
    assert "raise --colors" in run["note"]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("bench myciel3 --integer --reduce", "--reduce gives an LP's value"),
        ("bench myciel3 --seed 1", "needs --integer"),
        ("bench myciel3 --solver-option presolve", "KEY=VALUE"),
        ("bench myciel3 --solver-option highs:presolve=off", "not among the solvers"),
        ("bench myciel3 --solver highs --solver-option nope=1", "option nope=1"),
        ("bench myciel3 --symmetry all", "unknown symmetry"),
        ("bench myciel3 --solver nope", "nope"),
        ("reproduce 4 --solver nope", "nope"),
        ("check base.json --update myciel3 --solver nope", "nope"),
        ("check base.json --integer", "apply to GRAPH"),
    ],
)
def test_bad_usage_gets_one_line(fdcuts, line, message):
    (error,) = fdcuts(line, status=2).stderr.splitlines()
    assert message in error


def test_only_a_baseline_that_needs_it_has_version_2(fdcuts):
    path = Path("base.json")
    for more, version in ("", 1), ("--integer", 2):
        fdcuts(f"check base.json --update myciel3 --cuts none --solver highs {more}")
        assert json.loads(path.read_text())["version"] == version
    assert [entry["bound"] for entry in json.loads(path.read_text())["entries"]] == [2, 4]
    path.write_text(path.read_text().replace('"bound": 4.0', '"bound": 5.0'))
    output = fdcuts("check base.json --solver highs", status=1).stdout
    assert "(edge, none, integer): bound 5.0 -> 4.0" in output


@pytest.mark.solver
def test_baseline_version_2_opens(fdcuts):
    shutil.copy(SAMPLES / "baseline-v2.json", "base.json")
    assert "2 by branch and bound: 0 moved" in fdcuts("check base.json").stdout


def test_the_api_takes_a_symmetry():
    found = fdcuts_cli.lp_bound(nx.complete_graph(4), "none", symmetry="clique", solver="highs")
    assert found.bound == 4


def test_the_study_writes_its_tables(monkeypatch):
    monkeypatch.setenv("PYTHONPATH", str(ROOT))
    script = [sys.executable, "-m", "benchmarks.relaxation.integer_study", "myciel3"]
    where = "--out", "out", "--results", ".", "--time-limit", "60"
    subprocess.run([*script, *where, "--solvers", "highs", "--repeat", "2"], check=True)
    assert json.loads(Path("integer-study.json").read_text())["runs"][0]["colors"] == 4
    assert "2 → 2" in Path("integer-study.md").read_text()


def test_a_solved_lp_without_cuts_is_its_own_base(runs):
    plain, cut = runs("bench myciel3 --model pop --solver highs --cuts none,lifted")
    assert (plain["base_bound"], cut["base_bound"]) == (plain["bound"], None)


def test_no_vertex_needs_no_color(runs):
    Path("empty.col").write_text("p edge 0 0\n")
    (run,) = runs("bench empty.col --integer")
    assert (run["status"], run["colors"], run["incumbent"]) == ("optimal", 0, 0)


def test_the_first_build_imports_nothing():
    script = """
import sys
from fdcuts_cli.experiments.bench.tasks import Cell, Config, Link, Options
from fdcuts_cli.graphs.generators import mycielski
cell = Cell(mycielski(3), Config("representatives", "none", "highs"), Options(), {})
cell.load_solver(Link())
before = set(sys.modules)
cell.solve(60, Link())
assert set(sys.modules) == before, set(sys.modules) - before
"""
    subprocess.run([sys.executable, "-c", script], check=True)
