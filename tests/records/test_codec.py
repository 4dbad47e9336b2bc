import json
import subprocess
import sys
from dataclasses import dataclass, replace
from pathlib import Path

import pytest
from oracles import ROOT, SAMPLES

from fdcuts_cli.records.certificate import Certificate, Proof
from fdcuts_cli.records.codec import Malformed, Omitted, from_json, to_json
from fdcuts_cli.records.runs import BenchRun, BoundRun, PaperCell


def load(path):
    return json.loads(path.read_text())


BENCH, BOUND = (load(path)["run"] for path in sorted(SAMPLES.glob("records-v1/*.json")))
STORED = [
    (BenchRun, BENCH),
    (BoundRun, BOUND),
    (PaperCell, load(ROOT / "results/cbc/table4.json")["runs"][0]),
    *((Certificate, load(path)) for path in sorted(SAMPLES.glob("certificate-v1-*.json"))),
]


def from_the_future(data):
    """The same JSON, with one more field at the start of every object."""
    if isinstance(data, list):
        return [from_the_future(item) for item in data]
    if not isinstance(data, dict):
        return data
    maps = "cycles", "searches", "plugins"
    return {"new": [{"a": 1}]} | {
        k: v if k in maps else from_the_future(v) for k, v in data.items()
    }


@pytest.mark.parametrize(("kind", "data"), STORED)
def test_samples_come_back_as_they_were(kind, data):
    of_an_lp = {"symmetry": "none", "integer": False} | dict.fromkeys(
        ("incumbent", "nodes", "root_bound")
    )
    unseparated = {"minimize": "colors", "separate": "none", "rounds": []}
    added = {
        BenchRun: of_an_lp | unseparated | {"kind": "bench"},
        BoundRun: {"colorable": None, "kind": "bound"},
    }.get(kind, {})
    for stored in data, from_the_future(data):
        assert json.dumps(to_json(from_json(kind, stored))) == json.dumps(stored | added)


@pytest.mark.parametrize(
    ("change", "path"),
    [
        ({"lower": "4"}, "lower"),
        ({"lower": True}, "lower"),
        ({"seconds": {}}, "seconds.search"),
        ({"options": None}, "options"),
        ({"coloring": [0, 0.5]}, "coloring"),
        ({"proof": BOUND["proof"] | {"mycielski": [{"apex": 1}]}}, "proof.mycielski.shadows"),
    ],
)
def test_a_malformed_field_is_named(change, path):
    with pytest.raises(Malformed, match=f"^{path}$"):
        from_json(BoundRun, BOUND | change)


@pytest.mark.parametrize("stored", [7, {"format": [], "warnings": 7}])
def test_a_malformed_input_is_ignored_and_kept(stored):
    run = from_json(BoundRun, BOUND | {"input": stored})
    assert not (run.input and (run.input.format or run.input.warnings))
    assert to_json(run)["input"] == stored


def test_a_new_kind_of_proof_is_one_field():
    @dataclass(frozen=True, kw_only=True)
    class Later(Proof):
        lemmas: Omitted[list[int] | None] = None

    proof, certificate = from_json(Later, BOUND["proof"]), from_json(BoundRun, BOUND).certificate()
    assert to_json(proof) == BOUND["proof"]
    written = to_json(replace(certificate, proof=replace(proof, lemmas=[1])))
    assert list(written)[-3:] == ["mycielski", "lemmas", "coloring"]


def test_a_malformed_row_is_refused_by_report_and_run_again_by_bench(fdcuts):
    line = "bench myciel3 --reduce --out out"
    fdcuts(line)
    (path,) = Path("out").iterdir()
    record = load(path)
    del record["run"]["bound"]
    path.write_text(json.dumps(record))
    assert "missing or malformed field: 'bound'" in fdcuts("report out", status=2).stderr
    assert "reused" not in fdcuts(line).stderr
    assert load(path)["run"]["bound"] == 2.6


def test_reports_import_no_solver():
    code = """
import sys
from fdcuts_cli.report import bench_table, bound_table, paper_layout
from fdcuts_cli.report.campaign import page
heavy = "fdcuts_cli.relaxation.lp", "fdcuts_cli.chromatic.state", "highspy", "pulp", "pysat"
print([name for name in heavy if name in sys.modules])
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"
