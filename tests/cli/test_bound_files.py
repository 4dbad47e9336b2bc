import csv
import json
from pathlib import Path

import networkx as nx
import pytest
from oracles import save

from fdcuts_cli.checker.verify import Verdict
from fdcuts_cli.chromatic import merge
from fdcuts_cli.workers.executors import LocalExecutor

NAMES = ["Smith, J.", 'the "big" one', "=1+1", "Zoë"]


def write_table(names):
    with open("g.csv", "w", newline="", encoding="utf-8") as file:
        a, b, c, d = names
        csv.writer(file).writerows([("source", "target"), (a, b), (b, c), (c, a), (c, d)])


def read_coloring(path):
    with open(path, newline="", encoding="utf-8") as file:
        header, *rows = csv.reader(file)
    assert header == ["vertex", "color"]
    return dict(rows)


def claims(path="c.json"):
    certificate = json.loads(Path(path).read_text())
    return certificate["certified"], certificate["upper"]


def edit(**fields):
    Path("c.json").write_text(json.dumps(json.loads(Path("c.json").read_text()) | fields))
    return Path("c.json").read_text()


@pytest.fixture
def interrupt(monkeypatch):
    """Call it, and Ctrl-C comes before each later search has found anything."""

    def stop(*_):
        raise KeyboardInterrupt

    return lambda: monkeypatch.setattr(LocalExecutor, "submit", stop)


def test_a_resumed_coloring_has_the_names_that_the_file_has_now(fdcuts):
    write_table("abcd")
    fdcuts("bound g.csv --out out --coloring k.csv")
    write_table(NAMES)
    assert "reused 1" in fdcuts("bound g.csv --out out --coloring k.csv").stderr
    colors = read_coloring("k.csv")
    assert list(colors) == ["Smith, J.", 'the "big" one', "'=1+1", "Zoë"]
    a, b, c, d = colors.values()
    assert (len({a, b, c}), d in (a, b)) == (3, True)
    assert list(read_coloring("k.csv.1.bak")) == list("abcd")


def test_colorings_of_several_graphs_go_in_a_folder(fdcuts):
    fdcuts(f"bound {save(nx.path_graph(3))} myciel3 --coloring k --certificate k")
    assert [len(read_coloring(f"k/{name}.csv")) for name in ("g", "myciel3")] == [3, 11]


@pytest.mark.parametrize("flags", ["g.csv", ".", "x --certificate ./x", "link"])
def test_a_coloring_replaces_neither_graph_nor_certificate(fdcuts, flags):
    write_table("abcd")
    Path("link").symlink_to("g.csv")
    assert "would overwrite" in fdcuts(f"bound g.csv --coloring {flags}", status=2).stderr


def test_an_interrupted_run_keeps_the_better_sides(fdcuts, interrupt):
    line = "bound myciel3 --certificate c.json --coloring k.csv"
    fdcuts(line)
    good = json.loads(Path("c.json").read_text())
    interrupt()
    assert "kept χ ≥ 4 and χ ≤ 4" in fdcuts(line, status=130).stderr
    assert json.loads(Path("c.json").read_text()) == good
    assert len(set(read_coloring("k.csv").values())) == 4
    assert not list(Path().glob("*.bak"))

    forged = edit(upper=1, coloring=[0] * 11)
    assert "χ ≤ 1 is rejected" in fdcuts(line, status=130).stderr
    assert (claims(), Path("c.json.1.bak").read_text()) == ((4, 11), forged)
    fdcuts("verify myciel3 c.json")

    forged = edit(certified=5, upper=4, coloring=good["coloring"])
    assert "χ ≥ 5 is rejected" in fdcuts(line, status=130).stderr
    assert (claims(), Path("c.json.2.bak").read_text()) == ((2, 4), forged)
    fdcuts("verify myciel3 c.json")


def test_a_side_that_cannot_be_checked_in_time_stays_in_its_file(fdcuts, interrupt, monkeypatch):
    fdcuts("bound myciel3 --certificate c.json")
    interrupt()
    monkeypatch.setattr(merge, "verify", lambda *_: Verdict("undecided", "no time"))
    assert "undecided" in fdcuts("bound myciel3 --certificate c.json", status=130).stderr
    assert (claims(), claims("c.json.1.new")) == ((4, 4), (2, 11))


@pytest.mark.parametrize(
    "text",
    [
        "my notes",
        '{"format": "fdcuts-certificate", "version": 2}',
        '{"format": "fdcuts-certificate", "version": 1, "graph": {}, "certified": 0, "upper": 99}',
    ],
)
def test_another_file_is_saved(fdcuts, interrupt, text):
    interrupt()
    for name in "c.json", "k.csv":
        Path(name).write_text(text)
    errors = fdcuts("bound myciel3 --certificate c.json --coloring k.csv", status=130).stderr
    for name in "c.json.1.bak", "k.csv.1.bak":
        assert (name in errors, Path(name).read_text()) == (True, text)
    assert len(read_coloring("k.csv")) == 11
