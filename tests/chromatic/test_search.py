import networkx as nx
import pytest
from oracles import chromatic_number, random_graph, shuffled

from fdcuts_cli import chromatic_bounds, verify_certificate
from fdcuts_cli.chromatic.search import find_bounds
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs import constructed, generators
from fdcuts_cli.graphs.generators import queen
from fdcuts_cli.support.deadline import Deadline


def checked(graph, **settings):
    """The bounds, once their certificate and their colouring have been checked."""
    graph = graph if isinstance(graph, nx.Graph) else graph.to_networkx()
    result = chromatic_bounds(graph, time_limit=120, **settings)
    assert verify_certificate(graph, result.certificate).status == "valid"
    assert all(result.coloring[u] != result.coloring[v] for u, v in graph.edges)
    assert len(set(result.coloring.values())) == result.upper
    return result


@pytest.mark.parametrize("seed", range(40))
def test_against_brute_force(seed):
    graph = random_graph(seed, 7, 11, 0.3 + seed / 100)
    result = checked(graph, seed=seed)
    assert result.certified <= result.lower == result.upper == chromatic_number(graph)


@pytest.mark.parametrize(
    ("graph", "chi"),
    [
        (nx.empty_graph(0), 0),
        (nx.empty_graph(3), 1),
        (nx.grid_2d_graph(4, 5), 2),
        (nx.complete_graph(70), 70),
        (nx.cycle_graph(501), 3),
        (nx.disjoint_union(nx.complete_graph(3), nx.mycielski_graph(5)), 5),
        (shuffled(constructed.cycle(5, 3), 1), 8),
        (shuffled(generators.mycielski(6), 2), 7),
        (shuffled(generators.full_insertions(2, 4), 3), 6),
        (shuffled(generators.queen(6, 6), 4), 7),
        (nx.mycielskian(nx.complement(nx.cycle_graph(9)), 2), 7),
    ],
)
def test_known_graphs_are_certified(graph, chi):
    result = checked(graph)
    assert (result.certified, result.lower, result.upper) == (chi, chi, chi)


def test_a_refutation_beyond_the_weights_is_certified():
    result = checked(generators.insertions(2, 3))
    assert (result.certified, result.lower, result.upper) == (4, 4, 4)


def test_cuts_only_ends_by_itself():
    result = checked(generators.mycielski(5), cuts_only=True)
    assert (result.certified, result.lower, result.status) == (4, 4, "finished")


def test_a_seed_fixes_the_result():
    first, second = (checked(constructed.gnp(55, 0.5, 1), seed=7) for _ in range(2))
    assert first.certificate == second.certificate


def test_there_is_an_answer_with_no_time():
    bounds, finished = find_bounds(generators.queen(9, 9), Deadline(0))
    assert not finished
    assert 2 <= bounds.certified <= 10 <= bounds.upper


def test_a_lower_bound_above_a_colouring_is_never_reported():
    state = SearchState(queen(4, 4))
    state.coloring.offer_greedy()
    with pytest.raises(AssertionError, match="above a colouring"):
        state.refute(state.bounds.upper)


def test_a_false_clique_is_never_reported():
    with pytest.raises(AssertionError, match="lacks an edge"):
        SearchState(queen(4, 4)).best.offer_clique([0, 1, 7])
