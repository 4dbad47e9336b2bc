import json
import signal
from concurrent.futures import Future
from pathlib import Path
from subprocess import TimeoutExpired

import pytest
from oracles import SAMPLES, save, start
from python_calamine import CalamineWorkbook

from fdcuts_cli import load_results
from fdcuts_cli.experiments.results import read_runs
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.records.codec import from_json, to_json
from fdcuts_cli.records.cost_certificate import CostCertificate
from fdcuts_cli.workers.executors import LocalExecutor
from fdcuts_cli.workers.worker import Outcome

FILES = {
    "g.csv": "source,target\nArt,Law\nLaw,Maths\nArt,Maths\nMaths,Music\n",
    "periods.csv": "color,cost,capacity,room\nWed,0.1,2,A\nMon,0.2,2,B\nFri,1.5,2,C\n",
    "wishes.csv": "vertex,color,cost\nArt,Wed,no\nLaw,Mon,1\nArt,Fri,2\n",
    "old.csv": "vertex,color\nArt,Wed\nLaw,Wed\nMaths,Fri\nLatin,Mon\n",
}
FLAGS = "--palette periods.csv --costs wishes.csv"
BEST = "vertex,color\nArt,Mon\nLaw,Wed\nMaths,Fri\nMusic,Wed\n"


@pytest.fixture(autouse=True)
def files(offline):
    for name, text in FILES.items():
        Path(name).write_text(text)


def edit(name, **changes):
    Path(name).write_text(json.dumps(json.loads(Path(name).read_text()) | changes))


def stop_searching(monkeypatch):
    """Make each later run end at the time limit, with the bounds that it started from."""
    stopped = Future()
    stopped.set_result(Outcome("time"))
    monkeypatch.setattr(LocalExecutor, "submit", lambda *_: stopped)


def words(text):
    return " ".join(text.split())


def test_the_run_its_files_and_their_check(fdcuts, runs):
    (run,) = runs(f"assign g.csv {FLAGS} --keep old.csv --certificate c.json --coloring t.xlsx")
    assert (run["kind"], run["status"], run["feasible"]) == ("assign", "optimal", True)
    assert (run["cost"], run["lower"], run["certified"]) == (2.9, 2.9, 2.9)
    assert [run["color_names"][k] for k in run["coloring"]] == ["Mon", "Wed", "Fri", "Wed"]
    assert run["cost_by_source"] == {"palette": 1.9, "costs": 0, "changes": 1}
    assert run["moves"] == [{"vertex": "Art", "from": "Wed", "to": "Mon"}]
    assert (run["loads"], run["new"], run["gone"]) == ([2, 1, 1], ["Music"], ["Latin"])
    by_color = CalamineWorkbook.from_path("t.xlsx").get_sheet_by_index(1).to_python()
    assert by_color[0] == ["Wed", "Mon", "Fri"]
    said = json.loads(fdcuts(f"verify g.csv c.json {FLAGS} --keep old.csv --format json").stdout)
    assert (said["status"], said["bounds"]) == ("valid", {"certified": 2.9, "cost": 2.9})
    assert "made with --palette --costs --keep" in fdcuts("verify g.csv c.json", status=1).stdout
    Path("wishes.csv").write_text(FILES["wishes.csv"] + "Music,Fri,1\n")
    assert "same tables" in fdcuts(f"verify g.csv c.json {FLAGS} --keep old.csv", status=1).stdout


def test_the_text_and_a_re_plan_in_place(fdcuts):
    text = words(fdcuts(f"assign g.csv {FLAGS} --keep old.csv --coloring old.csv").stdout)
    assert "g: 2.9 ≤ least cost ≤ 2.9 (solved" in text
    assert "4 vertices: Art, Law, Maths, Music" in text and "Not read in --palette: room" in text
    assert "1.9 comes from the palette" in text and "Wed 2 2 2 0.2" in text
    assert text.endswith("Art Wed Mon New: Music Gone: Latin")
    assert Path("old.csv").read_text() == BEST
    assert Path("old.csv.1.bak").read_text() == FILES["old.csv"]
    for output in "--coloring wishes.csv", "--keep old.csv --certificate old.csv":
        assert "would overwrite" in fdcuts(f"assign g.csv {FLAGS} {output}", status=2).stderr


@pytest.mark.parametrize(
    ("palette", "cause"),
    [
        ("a,,\nb,,", "have only 2 colours (a, b) between them: Art, Law, Maths."),
        ("a,1,\nb,1,\nc,1,", "The colours hold 3 in all, and the vertices need 4."),
        ("a,,2\nb,,2\nc,,1", "minimums total 5, and the vertices supply only 4."),
        ("a,0.5,\nb,0.5,", "Art has the size 1, and no colour that it may take holds over 0.5."),
    ],
)
def test_no_coloring_is_an_answer_with_a_cause(fdcuts, palette, cause):
    Path("p.csv").write_text(f"color,capacity,minimum\n{palette}\n")
    text = fdcuts("assign g.csv --palette p.csv --certificate c.json --coloring t.csv").stdout
    assert "no colouring exists" in text and cause in words(text)
    assert not Path("t.csv").exists()
    assert cause in words(fdcuts("verify g.csv c.json --palette p.csv").stdout)


def test_the_two_kinds_of_certificate_are_never_mixed_up(fdcuts):
    costs, colors = (
        SAMPLES / "cost-certificate-v1-sum.json",
        SAMPLES / "certificate-v1-weighting.json",
    )
    for line, path, said in (
        ("bound myciel3 --resume", costs, "says nothing of the number of colours"),
        ("assign myciel4 --resume", colors, "says nothing of costs"),
        ("verify myciel4 --minimize sum", colors, "says nothing of costs"),
        ("verify myciel3 --export-cnf cnf", costs, "no clause proof"),
        ("bound --minimize sum", "myciel3", "fdcuts assign"),
    ):
        assert said in fdcuts(line, path, status=2).stderr


def test_files_keep_what_is_better_and_valid(fdcuts, monkeypatch):
    line = f"assign g.csv {FLAGS} --certificate c.json --coloring t.csv"
    fdcuts(line)
    best = json.loads(Path("c.json").read_text())
    stop_searching(monkeypatch)
    assert "kept the bound and the colouring" in fdcuts(line).stderr
    assert json.loads(Path("c.json").read_text()) == best and Path("t.csv").read_text() == BEST
    resumed = json.loads(fdcuts(f"{line} --resume c.json --format json").stdout)["runs"][0]
    assert (resumed["status"], resumed["options"]["resumed_from"]) == ("optimal", [1.9, 1.9])
    edit("c.json", cost=2, coloring=[1, 2, 0, 1], certified=2)
    assert "which is rejected" in fdcuts(f"{line} --resume c.json", status=2).stderr
    edit("c.json", cost=3, coloring=[1, 0, 2, 2])
    assert "c.json.1.bak: its bound is rejected" in fdcuts(line).stderr
    assert json.loads(Path("c.json").read_text())["coloring"] is None
    assert "c.json.2.bak: it is a certificate of other" in fdcuts(f"{line} --balance").stderr
    assert json.loads(Path("c.json.2.bak").read_text())["problem"] == best["problem"]


def test_a_cheaper_coloring_file_stays(fdcuts, monkeypatch):
    fdcuts(f"assign g.csv {FLAGS} --certificate c.json --coloring t.csv")
    edit("c.json", cost=2, coloring=[1, 2, 0, 1])
    stop_searching(monkeypatch)
    said = fdcuts(f"assign g.csv {FLAGS} --resume c.json --coloring t.csv").stderr
    assert "kept its colouring of cost 1.9, since this run has 2" in said
    assert Path("t.csv").read_text() == BEST


def test_a_campaign_is_stored_by_its_costs_and_reported(fdcuts, runs):
    Path("bad.col").write_text("p edge x\n")
    line = "assign g.csv bad.col --palette periods.csv --out out"
    first, bad = runs(line, status=1)
    assert (first["cost"], bad["status"], bad["feasible"]) == (1.9, "error", None)
    assert "reused 1" in fdcuts(line, status=1).stderr
    Path("periods.csv").write_text(FILES["periods.csv"].replace("1.5", "2.5"))
    assert "reused" not in fdcuts(line, status=1).stderr
    assert sorted(load_results("out")["cost"].dropna()) == [1.9, 2.9]
    Path("out.csv").write_text(fdcuts(f"{line} --format csv", status=1).stdout)
    assert load_results("out.csv")["cost_by_source_palette"][0] == 2.9
    text = fdcuts("report out", SAMPLES / "records-v1-kind").stdout
    assert "g #2" in text and "2 of 3 settled by a certificate" in text
    assert "Gap closed" in Path("report.html").read_text()
    assert Path("report-figures/2-cost-gaps.svg").exists()


def test_edges_are_drawn_and_verified(fdcuts):
    fdcuts("assign g.csv --edges --draw e.svg --certificate c.json --coloring e.csv")
    assert "7 ≤ least cost ≤ 7" in Path("e.svg").read_text()
    assert Path("e.csv").read_text().startswith("source,target,color\n")
    assert "with --edges, 7 ≤ least cost ≤ 7" in fdcuts("verify g.csv c.json --edges").stdout
    assert "made with --edges" in fdcuts("verify g.csv c.json", status=1).stdout


def test_the_stored_samples_open_whole(fdcuts):
    folder = SAMPLES / "records-v1-assign"
    (run,) = read_runs(folder, pytest.fail)
    assert to_json(run) == json.loads(next(folder.iterdir()).read_text())["run"]
    for name, flags, said in (
        ("v1-sum", "", "21 ≤ least cost ≤ 21"),
        ("v1-chromatic", "--colors 3", "there is no colouring"),
    ):
        path = SAMPLES / f"cost-certificate-{name}.json"
        assert f"valid: {said}" in fdcuts(f"verify myciel3 {flags}", path).stdout
        document = json.loads(path.read_text())
        assert to_json(from_json(CostCertificate, document)) == document


def test_ctrl_c_prints_the_best_so_far(fdcuts):
    process = start(
        f"assign {save(gnp(200, 0.5))} --time-limit 600 --certificate c.json --format json"
    )
    while not Path("c.json").exists() or not json.loads(Path("c.json").read_text())["coloring"]:
        with pytest.raises(TimeoutExpired):
            process.wait(0.05)
    process.send_signal(signal.SIGINT)
    output, errors = process.communicate(timeout=60)
    (run,) = json.loads(output)["runs"]
    assert (process.returncode, run["status"], "Traceback" in errors) == (130, "interrupted", False)
    assert run["certified"] < run["cost"]
    assert f"least cost ≤ {run['cost']}" in fdcuts("verify g.col c.json").stdout
