"""No result is false, misplaced or lost, whichever way it travels. Only the command is used."""

import csv
import itertools
import json
import lzma
import random
import shutil
import signal
from pathlib import Path

import networkx as nx
import psutil
import pytest
from oracles import chromatic_number, eventually, random_graph, save, start

from fdcuts_cli import verify_certificate
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.graph import Graph


def write_stream(graphs):
    Path("s.g6").write_bytes(b"".join(nx.to_graph6_bytes(g, header=False) for g in graphs))


def load(path):
    return json.loads(Path(path).read_text())


def claims(path):
    return load(path)["certified"], load(path)["upper"]


def colors_in(path):
    with open(path, newline="", encoding="utf-8") as file:
        return {row["vertex"]: row["color"] for row in csv.DictReader(file)}


def test_each_job_of_a_batch_resumes_from_its_own_certificate(runs):
    write_stream([nx.complete_graph(6), nx.path_graph(6)] * 8)
    runs("bound s.g6 --certificate proofs")
    rows = runs("bound s.g6 --resume proofs --certificate proofs")
    expected = [(6, 6), (2, 2)] * 8
    assert [(row["certified"], row["upper"]) for row in rows] == expected
    assert [claims(f"proofs/s#{i}.json") for i in range(1, 17)] == expected


def test_graphs_whose_names_collide_keep_their_own_rows_and_files(runs):
    triangle = b"p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n"
    Path("g.col").write_bytes(triangle)
    Path("g.col.xz").write_bytes(lzma.compress(triangle))
    Path("g.col.dot").write_text("graph { a -- b }")
    Path("stdin").write_bytes(triangle)
    rows = runs("bound g.col g.col.xz g.col.dot stdin - --certificate c", stdin="p edge 1 0\n")
    assert [(row["instance"], row["upper"]) for row in rows] == [
        *[("g.col", 3), ("g.col.xz", 3), ("g.col.dot", 2), ("./stdin", 3), ("stdin", 1)]
    ]
    assert sorted(claims(path)[1] for path in Path("c").iterdir()) == [1, 2, 3, 3, 3]


def test_a_better_certificate_written_meanwhile_by_another_run_stays(fdcuts):
    """The other run's colouring is the planted one, and this run's worker is held back."""
    n, colors, rng = 600, 40, random.Random(1)
    pairs = itertools.combinations(range(n), 2)
    edges = [(u, v) for u, v in pairs if (u - v) % colors and rng.random() < 0.5]
    name = save(Graph.from_edges(n, edges))
    process = start(f"bound {name} --cuts-only --time-limit 600 --certificate c.json")
    try:
        next(line for line in process.stderr if "≤ χ ≤" in line)
        psutil.Process(process.pid).children()[0].suspend()
        eventually(Path("c.json").exists)
        assert claims("c.json")[1] > colors
        better = load("c.json") | {"upper": colors, "coloring": [v % colors for v in range(n)]}
        Path("c.json").write_text(json.dumps(better))
        process.send_signal(signal.SIGINT)
        process.communicate(timeout=90)
    finally:
        process.kill()
    assert claims("c.json")[1] == colors
    fdcuts(f"verify {name} c.json")


def test_a_better_stored_coloring_stays(fdcuts):
    fdcuts("bound queen6_6 --coloring q.csv")
    before = Path("q.csv").read_text()
    result = fdcuts("bound queen6_6 --coloring q.csv --time-limit 0.000001")
    assert "≤ χ ≤ 9" in result.stdout
    assert (Path("q.csv").read_text(), len(set(colors_in("q.csv").values()))) == (before, 7)


def test_a_graph_that_was_reported_has_its_files_when_the_run_is_killed(fdcuts):
    hard = save(gnp(300, 0.5))
    process = start(f"bound queen5_5 {hard} --time-limit 600 --certificate out --coloring out")
    try:
        next(line for line in process.stderr if line.startswith("[1/2]"))
    finally:
        process.kill()
        process.communicate(timeout=60)
    fdcuts("verify queen5_5 out/queen5_5.json")
    assert len(colors_in("out/queen5_5.csv")) == 25


def test_a_file_that_cannot_be_written_stops_no_other(fdcuts):
    write_stream([nx.path_graph(3), nx.complete_graph(3)])
    Path("out/s#1.json").mkdir(parents=True)
    result = fdcuts("bound s.g6 --certificate out --coloring out", status=1)
    assert "error: cannot write out/s#1.json" in result.stderr
    assert "3 ≤ χ ≤ 3" in result.stdout
    assert claims("out/s#2.json") == (3, 3)
    assert len(colors_in("out/s#1.csv")) == len(colors_in("out/s#2.csv")) == 3


def weaken(path, graph):
    """Leave a valid certificate with the worst colouring, so that resuming has work to do."""
    coloring = list(range(len(graph)))
    Path(path).write_text(json.dumps(load(path) | {"upper": len(graph), "coloring": coloring}))


@pytest.mark.parametrize("batched", [True, False])
@pytest.mark.parametrize("jobs", [1, 2])
@pytest.mark.parametrize("threads", [1, 2])
def test_every_combination_against_brute_force(runs, monkeypatch, batched, jobs, threads):
    monkeypatch.setattr("fdcuts_cli.experiments.campaign.batch_size", lambda *_: 1 + 3 * batched)
    rng = random.Random(f"{batched} {jobs} {threads}")
    graphs = [random_graph(rng.randrange(10**6), 5, 6).to_networkx() for _ in range(7)]
    graphs += [nx.cycle_graph(5), nx.path_graph(40)]  # one needs the kernels, and one goes alone
    rng.shuffle(graphs)
    graphs = [nx.convert_node_labels_to_integers(graph) for graph in graphs]
    truth = [2 if len(g) == 40 else chromatic_number(Graph.from_networkx(g)) for g in graphs]
    write_stream(graphs)
    runs("bound s.g6 --certificate earlier")
    for number in rng.sample(range(1, 10), 4):
        weaken(f"earlier/s#{number}.json", graphs[number - 1])
    Path(f"earlier/s#{rng.randint(1, 9)}.json").unlink()

    choices = "--resume earlier", "--out out", "--certificate c", "--coloring k"
    for chosen in itertools.product(*(("", flag) for flag in choices)):
        for folder in "c", "k":
            shutil.rmtree(folder, ignore_errors=True)
        rows = runs(f"bound s.g6 --jobs {jobs} --threads {threads} {' '.join(chosen)}")
        for number, (graph, chi, row) in enumerate(zip(graphs, truth, rows, strict=True), 1):
            assert (row["instance"], row["m"]) == (f"s#{number}", len(graph.edges))
            assert (row["certified"], row["lower"], row["upper"]) == (chi, chi, chi)
            colorings = [row["coloring"]]
            if chosen[2]:
                verdict = verify_certificate(graph, load(f"c/s#{number}.json"))
                assert (verdict.status, verdict.reason) == ("valid", f"{chi} ≤ χ ≤ {chi}")
            if chosen[3]:
                colorings.append(list(colors_in(f"k/s#{number}.csv").values()))
            for colors in colorings:
                assert (len(colors), len(set(colors))) == (len(graph), chi)
                assert all(colors[u] != colors[v] for u, v in graph.edges)
        assert not list(Path().rglob("*.bak"))
