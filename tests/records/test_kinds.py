"""A stored run says what kind it is, and a stored file says which version it has."""

import json
import shutil
from pathlib import Path

import pytest
from oracles import SAMPLES

from fdcuts_cli.experiments.results import read_runs
from fdcuts_cli.records.certificate import read_certificate
from fdcuts_cli.records.runs import BenchRun, BoundRun, run_from_json
from fdcuts_cli.report.frame import runs_frame
from fdcuts_cli.support.errors import InputError

BOUND = json.loads(next(SAMPLES.glob("records-v1-kind/bound-*.json")).read_text())


@pytest.mark.parametrize("folder", ["records-v1", "records-v1-kind"])
def test_runs_are_told_apart_with_and_without_a_kind(folder):
    runs = read_runs(SAMPLES / folder, pytest.fail)
    assert {run.kind: type(run) for run in runs} == {"bench": BenchRun, "bound": BoundRun}
    assert "kind" not in runs_frame(runs)


def test_the_kind_counts_for_more_than_the_fields():
    assert isinstance(run_from_json(BOUND["run"] | {"model": "later"}), BoundRun)


@pytest.mark.parametrize("kind", ["later", ["bound"], None])
def test_an_unknown_kind_is_named(kind):
    run, said = BOUND["run"] | {"kind": kind}, []
    Path("runs.json").write_text(json.dumps({"schema": 1, "runs": [run]}))
    with pytest.raises(InputError, match=r"runs\.json: a run is of the kind .* bench, bound"):
        read_runs(Path("runs.json"), pytest.fail)
    shutil.copytree(SAMPLES / "records-v1-kind", "out")
    Path(f"out/later-{'0' * 24}.json").write_text(json.dumps(BOUND | {"run": run}))
    assert len(read_runs(Path("out"), said.append)) == 2
    assert len(said) == 1 and f"of the kind {kind!r}" in said[0]


def test_a_file_with_no_version_is_not_blamed_on_the_release():
    Path("c.json").write_text('{"format": "fdcuts-certificate"}')
    with pytest.raises(InputError, match='has no "version"'):
        read_certificate(Path("c.json"))
