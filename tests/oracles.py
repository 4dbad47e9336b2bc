"""Slow, plain answers that share no code with the product, and helpers for tests."""

import random
import subprocess
import sys
import time
from itertools import combinations
from pathlib import Path

import networkx as nx
from scipy.optimize import linprog

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.formats.dimacs import to_dimacs

ROOT = Path(__file__).resolve().parent.parent
SAMPLES = ROOT / "tests" / "samples"


def random_graph(seed, low=4, high=9, density=None):
    rng = random.Random(seed)
    n, p = rng.randint(low, high), density or rng.uniform(0.2, 0.9)
    return Graph.from_edges(n, [e for e in combinations(range(n), 2) if rng.random() < p])


def as_networkx(graph):
    result = nx.empty_graph(graph.n)
    result.add_edges_from(graph.edges.tolist())
    return result


def shuffled(graph, seed):
    order = random.Random(seed).sample(range(graph.n), graph.n)
    return Graph.from_edges(graph.n, [(order[u], order[v]) for u, v in graph.edges.tolist()])


def save(graph, name="g.col"):
    graph = graph if isinstance(graph, Graph) else Graph.from_networkx(graph)
    Path(name).write_text(to_dimacs(graph, "a test graph"))
    return name


def colorings(graph, values):
    """Every proper colouring with these values."""
    earlier = [[u for u, w in graph.edges.tolist() if w == v] for v in range(graph.n)]

    def extend(start):
        if len(start) == graph.n:
            yield start
            return
        taken = {start[u] for u in earlier[len(start)]}
        for value in values:
            if value not in taken:
                yield from extend((*start, value))

    return extend(())


def chromatic_number(graph):
    return next(k for k in range(graph.n + 1) if any(True for _ in colorings(graph, range(k))))


def heaviest_stable_set(graph, weights):
    complement = nx.complement(as_networkx(graph).subgraph(weights))
    nx.set_node_attributes(complement, weights, "weight")
    return nx.max_weight_clique(complement)[1]


def start(line, **settings):
    """Start the command in a process of its own."""
    command = [sys.executable, "-m", "fdcuts_cli", *line.split()]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    return subprocess.Popen(command, **pipes, **settings)


def eventually(condition, seconds=90):
    end = time.monotonic() + seconds
    while not (result := condition()):
        assert time.monotonic() < end, "the condition never held"
        time.sleep(0.02)
    return result


def fractional_chromatic_number(graph):
    """The LP over every maximal stable set."""
    sets = list(nx.find_cliques(nx.complement(as_networkx(graph))))
    rows = [[v in members for v in range(graph.n)] for members in sets]
    return -linprog([-1] * graph.n, rows, [1] * len(sets)).fun


def finish(search):
    """Run a scheduled search to its end, and return its result."""
    while True:
        try:
            next(search)
        except StopIteration as end:
            return end.value
