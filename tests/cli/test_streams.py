from collections import Counter
from pathlib import Path

import networkx as nx
import pytest
from oracles import chromatic_number, random_graph

from fdcuts_cli.cli import progress
from fdcuts_cli.workers import batches
from fdcuts_cli.workers.executors import LocalExecutor

GRAPHS = [random_graph(seed, 4, 7) for seed in range(40)]

TROUBLE = """
import os, time
from fdcuts_cli import cut_family

@cut_family("trouble")
def trouble(graph):
    if len(graph) == 8:
        os.kill(os.getpid(), 9)
    if len(graph) == 9:
        time.sleep(600)
    if len(graph) == 10:
        hoard = b"x" * 400 * 2**20
        time.sleep(600)
    return []
"""


def lines(graphs):
    return [nx.to_graph6_bytes(graph, header=False).decode() for graph in graphs]


@pytest.fixture
def stream():
    text = lines(graph.to_networkx() for graph in GRAPHS)
    Path("s.g6").write_text("".join(text))
    return text


def test_one_run_each_in_order_and_in_batches(runs, stream, monkeypatch):
    tasks, submit = [], LocalExecutor.submit
    monkeypatch.setattr(LocalExecutor, "submit", lambda *a: tasks.append(a) or submit(*a))
    rows = runs("bound - --jobs 2", stdin="".join(stream))
    assert [row["instance"] for row in rows] == [f"stdin#{i}" for i in range(1, 41)]
    assert [(row["lower"], row["upper"]) for row in rows] == [
        (chromatic_number(graph),) * 2 for graph in GRAPHS
    ]
    assert len(tasks) < len(GRAPHS)
    assert {row["environment"]["jobs"] for row in rows} == {2}


def test_a_bad_line_a_tally_resuming_and_one_certificate(fdcuts, stream, monkeypatch):
    monkeypatch.setattr(progress, "_MANY_ROWS", 10)
    Path("s.g6").write_text("".join([*stream[:2], "G?\n", *stream[2:]]))
    result = fdcuts("bound s.g6 --out out --certificate c", status=1)
    assert "line 3" in result.stderr
    assert len(result.stderr.splitlines()) < 20
    tally = result.stdout.partition("Of the 41 graphs:")[2]
    for colors, count in Counter(map(chromatic_number, GRAPHS)).items():
        assert f"χ = {colors} on {count}" in tally
    assert "no result on 1." in tally
    assert "reused 40" in fdcuts("bound s.g6 --out out", status=1).stderr
    fdcuts("verify s.g6#7 c/s#7.json")
    fdcuts("verify s.g6#8 c/s#7.json", status=1)
    assert "s.g6#1" in fdcuts("verify s.g6 c/s#7.json", status=2).stderr
    for number in 0, 42:
        assert "holds 41" in fdcuts(f"cuts s.g6#{number}", status=2).stderr


def test_batched_rows_equal_rows_run_alone(runs, stream, monkeypatch):
    def essence():
        rows = runs("bench s.g6 --cuts none,odd-cycle --solver highs")
        return [(r["instance"], r["cuts"], r["status"], r["bound"], r["rows"]) for r in rows]

    batched = essence()
    monkeypatch.setattr(batches, "_MOST_GRAPHS", 1)
    assert batched == essence()


def test_trouble_in_a_batch_costs_only_its_own_row(runs, monkeypatch):
    monkeypatch.setattr(batches, "_STOP_SECONDS", 1.0)
    Path("trouble.py").write_text(TROUBLE)
    sizes = [3, 8, 3, 3, 9, 3, 3, 10, *[3] * 16]
    line = "bench - --plugin trouble.py --cuts trouble --reduce --time-limit 1 --memory-limit 300M"
    rows = runs(line, stdin="".join(lines(map(nx.path_graph, sizes))), status=1)
    expected = {3: "optimal", 8: "error", 9: "time-limit", 10: "too-large"}
    assert [row["status"] for row in rows] == [expected[n] for n in sizes]


def test_a_baseline_of_a_stream(fdcuts, stream):
    Path("s.g6").write_text("".join(stream[:3]))
    fdcuts("check b.json --update s.g6")
    Path("s.g6").write_text("".join(stream[:2] + stream[3:]))
    moved, _ = fdcuts("check b.json", status=1).stdout.splitlines()
    assert moved.startswith("s.g6#3 ")
