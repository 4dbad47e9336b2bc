import json
import subprocess
import sys
import threading
from contextlib import suppress
from types import SimpleNamespace

import networkx as nx
import numpy as np
import pytest
from oracles import as_networkx, chromatic_number, random_graph, shuffled
from proofs import honest, said

from fdcuts_cli.algorithms.coloring import best
from fdcuts_cli.chromatic import search, small
from fdcuts_cli.chromatic.certificate import proof_of
from fdcuts_cli.chromatic.core import Core
from fdcuts_cli.chromatic.lower_bound_proof import LowerBoundProof
from fdcuts_cli.chromatic.schedule import table, weights
from fdcuts_cli.chromatic.search import find_bounds
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.generators import insertions, mycielski, queen
from fdcuts_cli.graphs.graph import LARGE, Graph
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.records.proofs import LowerBoundRecord
from fdcuts_cli.support.deadline import Deadline


class NotEasy(Exception):
    pass


def easy(graph, place=0, start=None):
    """The bounds, if the search ends before it turns to its team."""

    def exchange(state):
        raise NotEasy

    with suppress(NotEasy):
        team = SimpleNamespace(place=place, size=2, exchange=exchange)
        return find_bounds(graph, Deadline(), start=start, team=team)[0]


def test_a_tiny_graph_is_easy_exactly_when_a_clique_settles_it():
    for seed in range(400):
        graph = random_graph(seed, 1, 10)
        chi, omega = chromatic_number(graph), max(map(len, nx.find_cliques(as_networkx(graph))))
        bounds = easy(graph)
        assert (bounds and (bounds.certified, bounds.upper)) == (
            (chi, chi) if chi == omega else None
        )


def test_backtracking_goes_beyond_dsatur_and_gives_up_in_time():
    assert easy(queen(7, 7)).upper_by == "backtracking"
    assert easy(gnp(200, 0.9)) is None


@pytest.mark.parametrize(("name", "chi"), [("queen5_5", 5), ("myciel5", 6), ("3-Insertions_3", 4)])
def test_an_easy_graph_or_a_tower_loads_no_kernel_solver_or_interpreter(name, chi):
    code = f"""
import subprocess, sys
from fdcuts_cli.cli.main import main
del subprocess.Popen.__init__
main(["bound", "{name}", "--format", "json", "--certificate", "c.json"], standalone_mode=False)
assert not {{"numba", "scipy", "highspy", "pysat", "networkx", "pandas"}} & set(sys.modules)
"""
    (run,) = json.loads(subprocess.check_output([sys.executable, "-c", code]))["runs"]
    assert (run["certified"], run["upper"]) == (chi, chi)


@pytest.mark.parametrize(("name", "heavy"), [("myciel5", set()), ("queen8_8", {"numba"})])
def test_a_search_imports_only_what_it_needs(name, heavy):
    """A kernel comes from the cache without numba's compiler, which would import scipy.linalg."""
    search.warm_up()
    code = f"""
import sys
from fdcuts_cli.chromatic.search import find_bounds
from fdcuts_cli.graphs.generators import generate_named
from fdcuts_cli.support.deadline import Deadline
assert find_bounds(generate_named("{name}"), Deadline(100))[1]
print({{"numba", "numba.np.arraymath", "pysat"}} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == f"{heavy}\n"


def test_nothing_heavy_is_imported_before_the_first_time_slice():
    code = """
import sys
from fdcuts_cli.chromatic.search import find_bounds
from fdcuts_cli.graphs.generators import queen
from fdcuts_cli.support.deadline import Deadline
print(find_bounds(queen(6, 6), Deadline(0))[0].certified)
print({"numba", "scipy", "highspy", "pysat"} & set(sys.modules))
"""
    assert subprocess.check_output([sys.executable, "-c", code], text=True) == "6\nset()\n"


def test_an_easy_graph_takes_one_dsatur_and_no_thread_and_a_settled_start_neither(monkeypatch):
    graph, colored, dsatur = queen(7, 7), [], best.dsatur
    monkeypatch.setattr(best, "dsatur", lambda graph: colored.append(graph) or dsatur(graph))
    monkeypatch.delattr(threading, "Thread")
    assert easy(graph, start=easy(graph)).certified == 7
    assert colored == [graph]


def test_only_the_first_member_tries_the_easy_searches():
    assert easy(queen(7, 7), place=1) is None


@pytest.mark.parametrize("graph", [Graph.from_edges(2001, gnp(3, 1).edges), gnp(320, 1)])
def test_the_plain_python_searches_leave_out_large_graphs_however_easy(graph):
    assert easy(graph) is None


def test_the_plain_python_searches_stop_after_their_steps(monkeypatch):
    monkeypatch.setattr(small, "_STEPS", 100)
    assert easy(queen(7, 7)) is None


def large(core):
    """A small graph on which a long tree hangs, renumbered."""
    random, n = np.random.default_rng(0), LARGE + 5000
    rest = np.arange(core.n, n)
    edges = np.vstack([core.edges, np.column_stack([rest, random.integers(rest)])])
    return Graph.from_edges(n, random.permutation(n)[edges])


def small_graphs_only(method):
    def checked(graph, *arguments):
        assert graph.n < LARGE
        return method(graph, *arguments)

    return checked


@pytest.mark.parametrize(
    ("core", "chi", "proof", "names"),
    [
        (gnp(9, 1), 9, "clique", ()),
        (queen(6, 6), 7, "weighting", ("weightings", "cycles", "suggested", "coloring")),
        (mycielski(4), 5, "Mycielski", ("mycielski",)),
        (insertions(2, 4), 5, "tower", ("towers",)),
        (queen(6, 6), 7, "listing", ("enumeration",)),
        (insertions(2, 3), 4, "SAT proof", ("sat_", "certify")),
    ],
)
def test_each_proof_on_the_core_holds_for_the_whole_graph(core, chi, proof, names, monkeypatch):
    graph, heard = large(core), []
    with monkeypatch.context() as patch:
        chosen = [
            one for one in table.all_searches(search.search_graph) if one.name.startswith(names)
        ]
        patch.setattr(search, "searches_for", lambda *_: chosen)
        patch.setattr(Graph, "around", small_graphs_only(Graph.around))
        bounds, finished = find_bounds(graph, Deadline(100), tell=heard.append)
    assert (bounds.certified, bounds.upper, finished) == (chi, chi, True)
    assert proof in bounds.certified_by and heard[-1] is bounds
    stated = proof_of(bounds)
    fields = to_json(stated) | {"version": stated.version, "certified": chi}
    assert said(graph, honest(graph, [1], 1) | fields).startswith("valid")


@pytest.mark.parametrize(("cost", "reports"), [(0.0, [49, 8]), (1.0, [49, *range(20, 7, -1)])])
def test_colourings_are_extended_sparingly_but_the_last_is_not_lost(cost, reports, monkeypatch):
    def improving(active):
        core = active[0].state
        for size in range(20, 7, -1):
            core.coloring.offer(
                np.where(np.arange(49) < size - 7, 7 + np.arange(49), latin), "test"
            )
            yield cost

    latin = np.array([(2 * row + column) % 7 for row in range(7) for column in range(7)])
    graph = Graph.from_edges(LARGE, queen(7, 7).edges)
    monkeypatch.setattr(search, "try_easy", lambda _: None)
    monkeypatch.setattr(search, "run_schedule", improving)
    monkeypatch.setattr(best.BestColoring, "greedy", lambda _, graph: np.arange(49))
    heard = []
    find_bounds(graph, Deadline(), tell=heard.append)
    assert list(dict.fromkeys(bounds.upper for bounds in heard))[1:] == reports


def test_a_clique_outside_the_core_costs_no_colour():
    """Each vertex of the path sees two others, and may see both colours if it comes last."""
    for seed in range(30):
        whole = SearchState(shuffled(Graph.from_edges(9, [(v, v + 1) for v in range(8)]), seed))
        assert Core(whole).state.graph.n == 2 == whole.bounds.upper


def test_the_core_learns_what_a_team_brings():
    graph = large(queen(6, 6))
    known, whole = find_bounds(graph, Deadline())[0], SearchState(graph)
    core = Core(whole)
    whole.refute(6)
    core.learn_bounds()
    assert (core.state.bounds.certified, core.state.bounds.lower) == (6, 7)
    whole.adopt(known)
    core.learn_bounds()
    assert (core.state.bounds.certified, core.state.bounds.upper) == (7, 7)
    assert whole.bounds.certified_by == known.certified_by


def test_what_the_core_assumes_is_not_reported_back():
    whole, heard = SearchState(large(queen(6, 6))), []
    core = Core(whole)
    core.state.tell = heard.append
    whole.refute(6)
    core.learn_bounds()
    assert (core.state.bounds.lower, core.state.bounds.proof, heard) == (7, None, [])


def test_an_optimal_colouring_is_extended_at_once():
    whole = SearchState(large(queen(7, 7)))
    core = Core(whole)
    assert whole.bounds.upper > 7
    small.try_easy(core.state)
    assert whole.settled


def test_the_searches_of_a_large_graph_hear_of_each_exchange(monkeypatch):
    heard = []

    def listening(active):
        heard.append(active[0].state.bounds.lower)
        yield 0.0

    monkeypatch.setattr(search, "run_schedule", listening)
    team = SimpleNamespace(place=0, size=2, exchange=lambda whole: whole.refute(6))
    find_bounds(large(queen(6, 6)), Deadline(), team=team)
    assert heard == [7]


def test_a_proof_of_an_unknown_kind_is_not_passed_on_with_the_core_s_numbers():
    with pytest.raises(NotImplementedError):
        LowerBoundProof("new", 3, "new proof", LowerBoundRecord()).renamed(np.arange(3))


def test_a_large_core_is_not_searched_for_the_paper_s_cycles(monkeypatch):
    monkeypatch.delattr(weights, "Searches")
    assert list(weights.cycles(SearchState(large(gnp(4, 1))))) == []
