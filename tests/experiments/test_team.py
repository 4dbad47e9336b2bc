from concurrent.futures import Future
from contextlib import closing

import psutil
import pytest

from fdcuts_cli.chromatic.search import find_bounds
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.experiments import team
from fdcuts_cli.experiments.bound.task import BoundOptions, SearchTask
from fdcuts_cli.graphs.generators import queen
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.errors import RunError
from fdcuts_cli.workers.worker import Outcome

SEARCH = SearchTask(queen(6, 6), BoundOptions())


@pytest.fixture(autouse=True)
def always_look(monkeypatch):
    monkeypatch.setattr(team, "_LOOK_SECONDS", 0)


def test_each_side_reaches_the_other_process(tmp_path):
    graph = queen(6, 6)
    states, boards = (
        [SearchState(graph), SearchState(graph)],
        [team.Board(SEARCH, tmp_path, 2, i) for i in (0, 1)],
    )
    states[0].best.offer_clique(range(6))
    states[1].coloring.offer_greedy()
    for i in 0, 1, 0:
        boards[i].exchange(states[i])
    assert {(s.bounds.certified, s.bounds.upper, len(s.best.clique)) for s in states} == {(6, 9, 6)}


def test_a_failed_member_is_not_passed_over(tmp_path):
    failed = Future()
    failed.set_result(Outcome("error", message="the worker process died"))
    with pytest.raises(RunError, match="died"):
        team.Board(SEARCH, tmp_path, 2, others=[failed]).exchange(SearchState(queen(3, 3)))


def test_the_third_process_runs_the_trees_and_none_is_left():
    """The first process has no search that can settle this graph."""
    graph, before = queen(9, 9), psutil.Process().children()
    with closing(team.Leader(3, SearchTask(graph, BoundOptions()))) as leader:
        bounds, finished = find_bounds(graph, Deadline(200), team=leader)
    assert (bounds.certified, bounds.upper, finished) == (10, 10, True)
    assert set(psutil.Process().children()) <= set(before)
    assert not leader.board.folder.exists()


def test_an_easy_graph_starts_no_team(monkeypatch):
    monkeypatch.delattr(team, "LocalExecutor")
    graph = queen(5, 5)
    bounds, _ = find_bounds(
        graph, Deadline(), team=team.Leader(2, SearchTask(graph, BoundOptions()))
    )
    assert bounds.certified == bounds.upper == 5


def test_threads_on_the_command_line(fdcuts, runs):
    (run,) = runs("bound queen7_7 --threads 2 --certificate c.json")
    assert (run["certified"], run["upper"], run["options"]["threads"]) == (7, 7, 2)
    fdcuts("verify queen7_7 c.json")
