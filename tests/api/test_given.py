"""What the API takes in place of a networkx graph."""

import networkx as nx
import pandas as pd
import pytest
import scipy.sparse as sp

from fdcuts_cli import InputError, chromatic_bounds, read_graph, run_bench, verify_certificate

LONG = pd.DataFrame(
    {"student": [*"aabbcc", "d"], "course": ["10", "20", "20", "30", "10", "30", "40"]}
)
LISTS = LONG.groupby("student")["course"].agg(list)


@pytest.mark.parametrize(
    "frame",
    [
        LONG,
        LONG[["course", "student"]].iloc[::-1],
        LONG.set_index("student"),
        pd.crosstab(LONG.student, LONG.course),
        pd.crosstab(LONG.student, LONG.course).astype(bool),
        LISTS,
        LISTS.reset_index(),
    ],
)
def test_a_frame_of_groups_answers_in_its_own_values(frame):
    result = chromatic_bounds(frame, input_format="groups")
    assert (result.upper, sorted(result.coloring)) == (3, ["10", "20", "30", "40"])
    assert result.weights == {"10": 1, "20": 1, "30": 1}
    assert verify_certificate(frame, result.certificate, input_format="groups").status == "valid"


def test_a_frame_with_two_readings_is_not_guessed_at():
    with pytest.raises(InputError, match="groups"):
        read_graph(LONG)


def test_missing_values_are_no_members():
    wide = pd.DataFrame({"student": ["a", "b"], "course 1": [1, 3], "course 2": [2, None]})
    graph = read_graph(wide, input_format="groups")
    assert (list(graph), list(graph.edges)) == ([1, 2, 3], [(1, 2)])


def test_min_weight_on_a_networkx_graph():
    graph = nx.Graph([(1, 2, {"weight": 2}), (2, 3, {"weight": 0})])
    assert list(read_graph(graph, min_weight=1).edges) == [(1, 2)]
    with pytest.raises(InputError, match="needs a weight"):
        read_graph(nx.path_graph(3), min_weight=1)
    with pytest.raises(InputError, match="finite"):
        read_graph(graph, min_weight=float("nan"))
    with pytest.raises(TypeError, match="'timelimit'"):
        chromatic_bounds(graph, timelimit=1)


def test_run_bench_takes_them_too():
    rows = run_bench(LONG, "clique", reduce=True, input_format="groups")
    matrix = sp.csr_array([[1, 1, 1, 1]])
    more = run_bench({"J": matrix}, "clique", reduce=True, input_format="jacobian")
    assert (rows.bound[0], more.bound[0], more.input_format[0]) == (3, 4, "jacobian")
