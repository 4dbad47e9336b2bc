import threading
from functools import partial
from http.server import HTTPServer, SimpleHTTPRequestHandler
from pathlib import Path

import networkx as nx
import pytest
from oracles import ROOT, as_networkx, save, shuffled

from fdcuts_cli.graphs.generators import can_generate, generate_named, mycielski, queen
from fdcuts_cli.inputs import catalog


def test_generators_give_the_public_graphs_edge_for_edge():
    names = list(filter(can_generate, catalog.entries()))
    assert len(names) == 43
    for name in names:
        assert generate_named(name).checksum == catalog.entries()[name].checksum, name


def test_mycielski_agrees_with_networkx():
    assert nx.is_isomorphic(as_networkx(mycielski(4)), nx.mycielski_graph(5))


def test_committed_graphs_are_what_the_command_writes(fdcuts):
    fdcuts("instances generate --paper --out made")
    made = {path.name: path.read_text() for path in Path("made").iterdir()}
    assert len(made) == 18
    assert made == {p.name: p.read_text() for p in (ROOT / "benchmarks/dimacs").glob("*.col")}


def test_known_values_go_by_checksum(runs):
    save(queen(5, 5), "myciel3.col")
    save(shuffled(queen(5, 5), 1), "queen5_5.col")
    assert [r["best_known"] for r in runs("bench myciel3.col queen5_5.col --reduce")] == [5, None]


def test_lookup_order(fdcuts, monkeypatch):
    assert "catalogue" in fdcuts("bench myciel3.col --reduce").stderr
    assert "no such file" in fdcuts("bench ./myciel3.col", status=2).stderr
    assert "did you mean myciel3" in fdcuts("bench myceil3", status=2).stderr
    Path("mine").mkdir()
    save(nx.complete_graph(3), "mine/myciel3.col")
    monkeypatch.setenv("FDCUTS_INSTANCES", "mine")
    result = fdcuts("bench myciel3 --reduce")
    assert "FDCUTS_INSTANCES" in result.stderr
    assert "3 vertices" in result.stdout


def test_list(runs):
    rows = runs("instances list --paper")
    assert [row["available"] for row in rows].count("to fetch") == 5
    assert len(rows) == 23


@pytest.fixture
def mirror(tmp_path):
    (tmp_path / "served").mkdir()
    handler = partial(SimpleHTTPRequestHandler, directory=tmp_path / "served")
    with HTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, args=[0.01], daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}"
        server.shutdown()


def test_fetch_checks_and_caches(fdcuts, mirror):
    save(mycielski(3), "served/myciel3.col")
    save(mycielski(3), "served/jean.col")
    Path("served/huck.col").write_text("<html>moved</html>")
    errors = fdcuts("instances fetch jean huck david myciel3 --mirror", mirror, status=1).stderr
    assert all(word in errors for word in ("checksum", "not a graph", "cannot download"))
    assert [path.name for path in Path("cache").iterdir()] == ["myciel3.col"]

    good = Path("cache/myciel3.col").read_text()
    Path("cache/myciel3.col").write_text(good[:-12])
    fdcuts("instances fetch myciel3 --mirror", mirror)
    assert Path("cache/myciel3.col").read_text() == good


def test_a_graph_that_cannot_be_fetched(fdcuts):
    assert "fdcuts instances fetch jean" in fdcuts("bench jean", status=2).stderr
