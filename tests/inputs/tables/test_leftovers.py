"""Syntax that is left over in a name is refused, and real names with the same marks are not."""

import networkx as nx
import pytest
from format_checks import chosen, read, refused


@pytest.mark.parametrize("names", ["12345", ["ann", "bob", "cy", "dee", "ed"]])
@pytest.mark.parametrize(
    "row",
    [
        *("edge({},{}). edge({},{}).", "edge({}, {}) edge({}, {})", "({},{}) ({},{})"),
        *("({}, {}), ({}, {}),", "[{},{}] [{},{}]", "{}-{} {}-{}", "{}-{}, {}-{}", "{} {}; {} {}"),
        *("{} {} | {} {}", "{} {}\t{} {}", "{},{};{},{}", "{}--{} {}--{}", "{} {}. {} {}."),
    ],
)
def test_two_edges_on_a_line(row, names):
    lines = (row.format(*(names[int(v)] for v in ends)) for ends in ["0102", "1213", "2334"])
    refused("\n".join(lines), "g.txt", "would be a vertex")


@pytest.mark.parametrize(
    ("name", "text", "why"),
    [
        ("g.txt", "0.25 7.5 1 2\n1.75 8.1 0 2\n3.5 9.25 0 1\n", "coordinate"),
        ("g.txt", "0.5 1.5 1 2\n0.5 2.5 0 2\n3.5 1.5 0 1\n", "coordinate"),
        ("g.txt", "A 3.1 4.2\nB 3.3 5.5\nC 1.2 7.7\n", "coordinate"),
        ("g.txt", "a: (3.5, 4.5) b c\nb: (1.5, 2.5) c\nc: (0.5, 9.5)\n", "coordinate"),
        ("g.txt", "P: Q, R.\nQ: R.\nR: P.\n", "without the full stop"),
        ("g.adjlist", "1 2 3.\n2 3.\n3 1.\n", "without the full stop"),
        ("g.csv", "from,to\np,q.\nq,r.\n", "without the full stop"),
        ("g.stu", "1 2 3 .\n3 4 .\n", "punctuation"),
        ("g.edges", "(1 2\n2 3\n", "brackets"),
        ("g.edges", "1,2 3,4\n4,5\n5,1\n", "other names"),
    ],
)
def test_other_syntax(name, text, why):
    refused(text, name, f"would be a vertex, but .*{why}.* use --input-format")


@pytest.mark.parametrize("shape", [nx.path_graph(4), nx.star_graph(3), nx.cycle_graph(4)])
@pytest.mark.parametrize(
    "names",
    [
        ["St. Louis", "Acme Inc.", "Korea (South)", "Korea"],
        ["(0, 1)", "(1, 1)", "(1, 0)", "(0, 0)"],
        ["1.1", "1.2", "2.10", "2.1"],
        ["1", "1.1", "1.1.2", "2"],
        ["1-2", "2-3", "1-3", "3-4"],
        ["Jo Oak", "Anna Maria", "Anna", "Maria"],
    ],
)
def test_real_names(names, shape):
    text = "".join(f"{names[u]}\t{names[v]}\n" for u, v in shape.edges)
    graph = read(text, "g.edges").graph
    assert (sorted(graph.labels), graph.m) == (sorted(names), shape.size())


def test_two_edges_on_a_line_with_repeats():
    text = "(1,2) (3,4)\n(1,3) (2,5)\n(4,5) (1,2)\n(2,3) (1,5)\n(2,5) (2,4)\n(2,3) (1,2)\n"
    refused(text, "g.txt", "looks like an edge")


def test_a_grid_may_be_in_pieces():
    text = "(0,0) (0,1)\n(0,1) (1,1)\n(1,1) (1,2)\n(3,3) (3,2)\n(3,2) (3,1)\n"
    assert read(text, "g.edges").graph.n == 7


def test_a_header_vouches_for_the_shape_of_names():
    assert read("source,target\n1-2,2-3\n3-4,1) Intro\n").graph.n == 4


def test_naming_the_format_insists():
    found = chosen("(1,2) (2,3)\n(3,4) (1,4)\n", "edge-list")
    assert (found.graph.n, "looks like an edge" in found.warnings[0]) == (4, True)
