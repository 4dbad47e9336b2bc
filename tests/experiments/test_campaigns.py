import errno
import json
import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import networkx as nx
import psutil
import pytest
from oracles import ROOT, SAMPLES, eventually, save, start

from fdcuts_cli.experiments.results import read_runs
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.workers import store

TROUBLE = """
import os, pathlib, subprocess, sys, time
from fdcuts_cli import cut_family

@cut_family("crash")
def crash(graph):
    os.kill(os.getpid(), 9)

@cut_family("hang")
def hang(graph):
    time.sleep(600)

@cut_family("greedy-child")
def greedy_child(graph):
    subprocess.run([sys.executable, "-c", "import time; x = b'x' * 500 * 2**20; time.sleep(600)"])

@cut_family("gate")
def gate(graph):
    pathlib.Path("HERE", f"waiting-{os.getppid()}").touch()
    while not pathlib.Path("HERE", "open").exists():
        time.sleep(0.02)
    return []
"""


@pytest.fixture
def trouble(tmp_path):
    Path("trouble.py").write_text(TROUBLE.replace("HERE", str(tmp_path)))
    yield "--plugin trouble.py"
    Path("open").touch()


def records(folder="out"):
    return {path.name: path.read_text() for path in Path(folder).glob("*.json")}


def test_trouble_costs_only_its_own_rows(runs, trouble):
    Path("broken.col").write_text("p edge 2 1\ne 1 3\n")
    line = f"bench broken.col myciel3 {trouble} --cuts crash,hang,odd-cycle --reduce --time-limit 1"
    rows = runs(line, "--jobs", 2, status=1)
    assert [row["status"] for row in rows] == [*["error"] * 4, "time-limit", "optimal"]
    assert ("line 2" in rows[0]["note"], "signal 9" in rows[3]["note"]) == (True, True)
    assert (rows[5]["bound"], rows[5]["environment"]["jobs"]) == (2.6, 2)


def test_the_memory_limit_covers_children(runs, trouble):
    rows = runs(f"bench myciel3 {trouble} --cuts greedy-child,lifted --memory-limit 300M")
    assert [row["status"] for row in rows] == ["too-large", "optimal"]


def test_each_search_runs_once_per_graph(runs):
    rows = runs("bench queen5_5 --model edge,clique --cuts odd-hole,lifted,odd-cycle --reduce -j2")
    assert len({row["searches"]["cycles"] for row in rows}) == 1


def test_max_cycles_keeps_the_strongest(runs):
    line = "bench queen7_7 --cuts odd-hole,lifted,odd-cycle --reduce"
    for whole, cut in zip(runs(line), runs(line, "--max-cycles", 1), strict=True):
        assert (cut["exact"], cut["cycles"]) == (whole["exact"], whole["cycles"])
        assert cut["cut_rows"] in (2, 49)


def test_a_partial_search_keeps_its_bound(runs):
    (run,) = runs(f"bench {save(gnp(500, 0.9))} --reduce --max-overlap 8 --time-limit 1")
    assert (run["status"], run["search_complete"]) == ("time-limit", False)
    assert run["bound"] >= 3


def test_counts_and_bounds_equal_the_reference(public, runs):
    reference = json.loads((ROOT / "benchmarks/reference.json").read_text())["graphs"]
    known = [row for row in reference if row["odd_cycle_bound"]]
    for row, run in zip(
        known, runs("bench --reduce", *(row["name"] for row in known)), strict=True
    ):
        assert run["cycles"] == row["cycles"]
        assert run["bound"] == pytest.approx(row["odd_cycle_bound"], abs=1e-4)


def test_only_the_same_graph_options_and_code_are_reused(fdcuts, monkeypatch):
    def reuses(more=""):
        return "reused" in fdcuts(f"bench g.col --reduce --out out {more}").stderr

    save(nx.cycle_graph(5))
    assert [reuses(), reuses(), reuses("--jobs 2")] == [False, True, True]
    assert not any(map(reuses, ["--max-overlap 2", "--time-limit 9", "--solver highs"]))
    save(nx.cycle_graph(7))
    assert not reuses()
    shutil.copy(ROOT / "docs/examples/wheels.py", ".")
    plugin = "--plugin wheels.py --cuts wheel"
    assert [reuses(plugin), reuses(plugin)] == [False, True]
    Path("wheels.py").write_text(Path("wheels.py").read_text() + "# edited\n")
    assert not reuses(plugin)
    monkeypatch.setattr(store, "software", lambda: {"code": "another"})
    assert not reuses()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGKILL])
def test_resuming(trouble, stop):
    line = f"bench myciel3 myciel4 {trouble} --cuts lifted,gate --reduce --out out --format json"
    process = start(line)
    eventually(lambda: records() and list(Path().glob("waiting-*")))
    process.send_signal(stop)
    assert "Traceback" not in process.communicate(timeout=60)[1]
    before = records()
    Path("open").touch()
    output, errors = start(line).communicate(timeout=60)
    assert "reused 1 " in errors
    assert [run["bound"] for run in json.loads(output)["runs"]] == [2.5, 2, 2.5, 2]
    assert before.items() <= records().items()


def test_a_full_disk_and_a_damaged_record(fdcuts, monkeypatch):
    def full(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    line = "bench myciel3 --reduce --out out --cuts"
    fdcuts(line, "none,lifted")
    before = records()
    with monkeypatch.context() as patch:
        patch.setattr(os, "fsync", full)
        assert "No space left" in fdcuts(line, "none,lifted,web", status=1).stderr
    assert (records(), len(os.listdir("out"))) == (before, 2)
    Path("out", min(before)).write_text('{"format": "fdcuts-rec')
    assert "reused 1 " in fdcuts(line, "none,lifted,web").stderr
    assert len(read_runs(Path("out"), pytest.fail)) == 3


def test_two_runs_on_one_folder():
    line = "bench myciel3 myciel4 queen5_5 --cuts none,lifted,odd-cycle --reduce --out out"
    for process in [start(line), start(line)]:
        process.communicate(timeout=60)
        assert process.returncode == 0
    assert len(read_runs(Path("out"), pytest.fail)) == len(os.listdir("out")) == 9


def test_record_format_version_1_still_opens(fdcuts):
    bench, bound = read_runs(SAMPLES / "records-v1", pytest.fail)
    assert (bench.bound, bench.cycles["1"], bound.certified) == (2.6, 4, 4)
    assert "1 of 1" in fdcuts("report", SAMPLES / "records-v1").stdout


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two workers on loopback. The workers cannot see the client's folder."""
    pytest.importorskip("distributed")
    elsewhere, processes = tmp_path / "elsewhere", []
    elsewhere.mkdir()

    def dask(line):
        command = [
            sys.executable,
            "-m",
            "dask",
            *line.split(),
            "--host",
            "127.0.0.1",
            "--no-dashboard",
        ]
        command += ["--dashboard-address", "127.0.0.1:0"]
        processes.append(subprocess.Popen(command, cwd=elsewhere, stderr=subprocess.DEVNULL))

    def address():
        file = elsewhere / "scheduler.json"
        return (
            file.exists()
            and file.read_text().endswith("}")
            and json.loads(file.read_text())["address"]
        )

    try:
        dask("scheduler --port 0 --scheduler-file scheduler.json")
        for _ in range(2):
            dask(f"worker {eventually(address)} --nthreads 1 --no-nanny --local-directory .")
        yield address()
    finally:
        for process in processes:
            process.kill()
            process.wait()


def test_a_cluster_that_loses_a_worker(cluster, trouble, runs):
    def essence(rows):
        return [(row["instance"], row["cuts"], row["status"], row["bound"]) for row in rows]

    graphs = f"{save(gnp(12, 0.5))} myciel3"
    line = f"bench {graphs} {trouble} --cuts odd-cycle,gate"
    process = start(f"{line} --scheduler {cluster} --jobs 2 --out out --format json")
    marker = eventually(lambda: next(Path().glob("waiting-*"), None))
    psutil.Process(int(marker.name.removeprefix("waiting-"))).kill()
    Path("open").touch()
    output, errors = process.communicate(timeout=120)
    assert process.returncode == 0, errors
    assert essence(json.loads(output)["runs"]) == essence(runs(line))
    assert len(records()) == 4

    remote, local = runs("bound myciel4 --scheduler", cluster), runs("bound myciel4")
    assert all(remote[0][key] == local[0][key] for key in ("lower", "upper", "proof", "coloring"))


def test_a_cluster_branches_and_answers_for_its_own_solvers(cluster, runs):
    line = "bench myciel3 --integer --colors auto --cuts none --solver highs,nope --repeat 2"
    solved, missing = runs(f"{line} --scheduler", cluster, status=1)
    assert (solved["status"], solved["colors"], solved["finished"]) == ("optimal", 4, 2)
    assert missing["status"] == "error"
    assert "nope" in missing["note"]
