import json
import shutil
from pathlib import Path

import pytest
from oracles import ROOT

from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.chromatic.resume import bounds_from
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.generators import generate_named


def stored(path="c.json"):
    return json.loads(Path(path).read_text())


@pytest.mark.parametrize("name", ["myciel4", "queen6_6", "2-Insertions_3", "queen9_9"])
def test_a_resumed_run_starts_from_both_sides(fdcuts, runs, name):
    fdcuts(f"bound {name} --certificate c.json")
    (run,) = runs(f"bound {name} --resume c.json --certificate again.json --time-limit 0.001")
    assert run["options"]["resumed_from"] == [run["certified"], run["upper"]]
    assert (run["status"], stored("again.json")) == ("optimal", stored())


def test_a_resumed_run_goes_on_and_never_reports_less(fdcuts, runs):
    (weak,) = runs("bound myciel4 --cuts-only --certificate c.json")
    (run,) = runs("bound myciel4 --resume c.json --certificate c.json")
    assert (weak["certified"], run["certified"], stored()["certified"]) == (4, 5, 5)
    graph, told = generate_named("myciel4"), []
    SearchState(graph, tell=told.append).adopt(
        bounds_from(DerivedProblem.of(graph), stored(), "c", print)
    )
    assert [(bounds.certified, bounds.upper) for bounds in told] == [(5, 5)]


def test_only_a_valid_certificate_is_resumed(fdcuts, runs):
    fdcuts("bound myciel3 myciel4 --cuts-only --certificate c")
    Path("c/myciel4.json").write_text(json.dumps(stored("c/myciel4.json") | {"certified": 5}))
    assert "rejected" in fdcuts("bound myciel4 --resume c/myciel4.json", status=2).stderr
    assert "another graph" in fdcuts("bound myciel4 --resume c/myciel3.json", status=2).stderr
    assert (
        "takes a folder" in fdcuts("bound myciel3 myciel4 --resume c/myciel3.json", status=2).stderr
    )
    found = runs("bound myciel3 myciel4 myciel5 --resume c")
    assert [run["options"].get("resumed_from") for run in found] == [[3, 4], None, None]


def test_an_unchecked_field_of_version_1_is_not_resumed(fdcuts, runs):
    fdcuts("bound myciel4 --cuts-only --certificate c.json")
    shutil.copy(ROOT / "tests/samples/certificate-v2-tower.json", "tall.json")
    document = stored() | {"tower": stored("tall.json")["tower"]}
    assert (
        bounds_from(DerivedProblem.of(generate_named("myciel4")), document, "c", print).proof
        is None
    )
