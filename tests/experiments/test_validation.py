"""Validation, given wrong results directly and by each way that leads to it."""

import json
from dataclasses import replace
from pathlib import Path

import networkx as nx
import pytest

from fdcuts_cli import RunError, chromatic_bounds
from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.cli import running
from fdcuts_cli.experiments.bench.experiment import Bench
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.experiments.bound import task
from fdcuts_cli.experiments.bound.experiment import Bound, BoundOptions
from fdcuts_cli.experiments.campaign import run_alone
from fdcuts_cli.experiments.instance import Instance
from fdcuts_cli.experiments.job import Job, Result
from fdcuts_cli.experiments.validation import admit
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.workers.executors import InlineExecutor

PAW = Instance("paw", Graph.from_edges(4, [(0, 1), (1, 2), (0, 2), (2, 3)]))
OTHER = Instance("paw", Graph.from_edges(4, [(0, 1), (1, 2), (0, 2), (1, 3)]))
BOUND = Bound(BoundOptions())


def weighting(**fields):
    return lambda run: {
        "proof": replace(run.proof, weighting=replace(run.proof.weighting, **fields))
    }


WRONG = [
    ({"checksum": OTHER.graph.checksum}, "another graph"),
    ({"n": 5}, "another graph"),
    ({"coloring": None}, "incomplete"),
    ({"proof": None, "status": "error"}, "incomplete"),
    ({"lower": None}, "lacks a bound"),
    ({"lower": 2}, "out of order"),
    ({"lower": 4, "lower_by": "SAT"}, "out of order"),
    ({"cut_bound": 3.5}, "out of order"),
    ({"lower": 4, "upper": 4, "coloring": [0, 1, 2, 3]}, "nothing stands behind"),
    ({"upper": 4, "coloring": [0, 1, 2, 3]}, "called optimal"),
    ({"coloring": [0, 1, 2]}, "does not give 4 vertices 3 colours"),
    ({"coloring": [0, 1, 2, 3]}, "does not give 4 vertices 3 colours"),
    ({"upper": 10**12, "status": "finished"}, "does not give"),
    ({"coloring": [0, 1, 2, 2]}, "not proper"),
    ({"certified": 4, "lower": 4, "upper": 4, "coloring": [0, 1, 2, 3]}, "gives 3 colours, not 4"),
    (weighting(vertices=[1, 2, 9]), "does not fit"),
    (weighting(capacity=0), "does not fit"),
    (weighting(vertices=[2, 3, 4]), "lacks an edge"),
    (weighting(vertices=[2, 3, 3]), "lacks an edge"),
]


@pytest.mark.parametrize(("change", "reason"), WRONG)
def test_a_wrong_result_becomes_an_error_with_no_bounds(change, reason):
    job, run = Job(0, PAW, BOUND), run_alone(PAW, BOUND, InlineExecutor())
    assert admit(job, Result(0, 0, run)).run is run
    wrong = replace(run, **(change(run) if callable(change) else change))
    refused = admit(job, Result(0, 0, wrong)).run
    assert (refused.status, refused.lower, refused.upper) == ("error", None, None)
    assert reason in refused.note


def test_a_bench_row_of_another_graph_is_refused():
    bench = Bench([Config("edge", "none")], Options(reduce=True))
    run = run_alone(OTHER, bench, InlineExecutor())
    refused = admit(Job(0, PAW, bench), Result(0, 0, run)).run
    assert (run.bound, refused.bound, refused.status) == (2, None, "error")


@pytest.fixture
def false_search(monkeypatch):
    """Searches run in this process, and answer for the complete graph."""

    def answer(graph, *_):
        return find_bounds(Graph.from_networkx(nx.complete_graph(graph.n)), *_)

    find_bounds = task.find_bounds
    monkeypatch.setattr(task, "find_bounds", answer)
    monkeypatch.setattr(running, "LocalExecutor", lambda *_: InlineExecutor())


def test_the_api_raises(false_search):
    with pytest.raises(RunError, match="refused"):
        chromatic_bounds(nx.path_graph(4))


def test_the_command_prints_and_writes_no_bound(false_search, fdcuts):
    result = fdcuts("bound myciel3 --certificate c.json --coloring k.csv", status=1)
    assert ("no result" in result.stdout, "refused" in result.stderr) == (True, True)
    assert not Path("c.json").exists() and not Path("k.csv").exists()


def test_a_search_that_contradicts_itself_takes_back_its_reports(monkeypatch):
    def contradict(graph, deadline, goal, seed, tell, *_):
        tell(replace(Bounds.trivial(graph), lower=4))
        raise AssertionError("the lower bound 4 is above a colouring's 3")

    link, told = task.Link(), []
    link.report = told.append
    monkeypatch.setattr(task, "find_bounds", contradict)
    with pytest.raises(AssertionError):
        task.SearchTask(PAW.graph, BoundOptions())(link)
    assert [snapshot.bounds.lower for snapshot in told] == [4, 2]


@pytest.mark.parametrize("forged", ["coloring", "capacity"])
def test_a_forged_record_is_run_again(fdcuts, forged):
    line = "bound myciel4 --cuts-only --out out --certificate c.json --format json"
    fdcuts(line)
    (path,) = Path("out").iterdir()
    record = json.loads(path.read_text())
    run = record["run"]
    if forged == "coloring":
        run["coloring"][run["coloring"].index(0)] = 1
    else:  # only the checker can see that a stable set weighs more
        ones = {"vertices": list(range(1, 11)), "weights": [1] * 10, "total": 10}
        run["proof"]["weighting"] = ones | {"capacity": 2, "ratio": "5", "overlap": None}
        run |= {"certified": 5, "lower": 5}
    path.write_text(json.dumps(record))
    result = fdcuts(line)
    assert "record is not reused" in result.stderr
    assert json.loads(result.stdout)["runs"][0]["certified"] == 4
    assert "reused 1" in fdcuts(line).stderr
    fdcuts("verify myciel4 c.json")
