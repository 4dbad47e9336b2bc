"""`bound` on sparse graphs with a dense core, at two sizes: `make large-graphs`."""

import tempfile
from collections.abc import Callable
from itertools import combinations
from pathlib import Path

import numpy as np

from benchmarks.common import RESULTS, publish
from benchmarks.speed.scale import watched
from fdcuts_cli.chromatic.search import warm_up
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.generators import queen
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.formats.dimacs import to_dimacs
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import describe_environment
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.workers.environment import machine

SIZES = 100_000, 1_000_000
TARGET = 12


def random_core(n: int, random: np.random.Generator) -> Array:
    """Return G(80, 1/2), which no clique settles."""
    return gnp(80, 0.5, 1).edges


def planted_core(n: int, random: np.random.Generator) -> Array:
    """Return G(400, 1/2), less the edges within 20 classes."""
    edges = gnp(400, 0.5, 2).edges
    return np.asarray(edges[edges[:, 0] % 20 != edges[:, 1] % 20])


def overlapping_cliques(n: int, random: np.random.Generator) -> Array:
    """Return 400 cliques of 12 on 600 vertices, and cliques of 4 everywhere."""
    pairs = list(combinations(range(12), 2))
    popular = np.array([random.choice(600, 12, replace=False) for _ in range(400)])[:, pairs]
    small = random.integers(n, size=(n // 8, 4))[:, list(combinations(range(4), 2))]
    return np.vstack([popular.reshape(-1, 2), small.reshape(-1, 2)])


def timetable(n: int, random: np.random.Generator) -> Array:
    """Return 150 cliques of 12 on 600 vertices, all within a planted 12-colouring."""
    cliques = 12 * random.integers(50, size=(150, 12)) + np.arange(12)
    return np.asarray(cliques[:, list(combinations(range(12), 2))].reshape(-1, 2))


def band(n: int, random: np.random.Generator) -> Array:
    """Return a band in which each vertex meets the next three, beside the 9 × 9 queen graph."""
    steps = [np.arange(81, n - step)[:, None] + [0, step] for step in (1, 2, 3)]
    return np.vstack([queen(9, 9).edges, *steps])


def generate(core: Callable[[int, np.random.Generator], Array], n: int) -> Graph:
    """Return the core among 3n random edges, unless it brings that many of its own; renumbered."""
    random = np.random.default_rng(0)
    edges = core(n, random)
    if len(edges) < 2 * n:
        edges = np.vstack([edges, random.integers(n, size=(3 * n, 2))])
    return Graph.from_edges(n, random.permutation(n)[edges])


def main() -> None:
    warm_up()
    rows, notes = [], []
    for core in random_core, planted_core, timetable, overlapping_cliques, band:
        name, figures = core.__name__.replace("_", " "), []
        for n in SIZES:
            graph = generate(core, n)
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder, "large.col")
                path.write_text(to_dimacs(graph, name))
                (run,), seconds, peak = watched("bound", str(path), "--time-limit", "15")
            figures.append((seconds, peak))
            counts = f"{n:,}", f"{graph.m:,}", str(run["certified"]), str(run["upper"])
            times = seconds, run["seconds"]["search"], peak
            rows.append([name, *counts, *(f"{figure:.2f}" for figure in times)])
        time, memory = np.divide(figures[1], figures[0])
        verdict = "met" if max(time, memory) <= TARGET else "MISSED"
        notes.append(f"{name}: time grows {time:.1f} times and memory {memory:.1f}; {verdict}.")
    headers = "core", "n", "m", "certified", "upper", "process (s)", "search (s)", "peak (GB)"
    caption = (
        "fdcuts bound --time-limit 15 on a dense core among 3n other edges, which are random or "
        "form a band. Between the sizes, time and peak memory should grow by at most "
        f"{TARGET} times. A run that meets the limit shows only that the limit holds. "
        + describe_environment(machine())
    )
    publish(Table(headers, rows, (0,), caption, notes), RESULTS / "chromatic/large-graphs.md")


if __name__ == "__main__":
    main()
