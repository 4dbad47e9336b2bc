"""Quasigroups, Sudokus and edge colourings, beside CP-SAT: `make domains`."""

import argparse
import json
import math
import random
import subprocess
import tempfile
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from functools import partial
from itertools import combinations, groupby
from pathlib import Path
from statistics import median

import networkx as nx

from benchmarks.common import BENCHMARKS, FDCUTS, RESULTS, publish, run_json
from fdcuts_cli.chromatic.search import warm_up
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.formats.dimacs import to_dimacs
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import describe_environment
from fdcuts_cli.workers.environment import machine

Answer = tuple[bool | None, float]


@dataclass(frozen=True)
class Case:
    """The question whether `colors` suffice for the `groups`, or for the edges of `edges_of`."""

    family: str
    groups: list[list[int]]
    colors: int
    fixed: dict[int, int]
    edges_of: Graph | None = None


def latin_square(order: int, rng: random.Random) -> list[int]:
    """Return a Latin square by Jacobson and Matthews's walk, which tends to be uniform."""
    ones = {(i, j, (i + j) % order) for i in range(order) for j in range(order)}
    lines: list[dict[tuple[int, ...], list[int]]] = [{}, {}, {}]

    def toggle(cell: tuple[int, ...], present: bool) -> None:
        for axis in range(3):
            line = lines[axis].setdefault(cell[:axis] + cell[axis + 1 :], [])
            (line.append if present else line.remove)(cell[axis])

    for one in ones:
        toggle(one, True)
    negative: tuple[int, ...] | None = None
    steps = order**3
    while negative or (steps := steps - order // 4) > 0:
        cell = negative or tuple(rng.randrange(order) for _ in range(3))
        if not negative and cell[2] in lines[2][cell[:2]]:
            continue
        (i, j, k), (p, q, r) = (
            cell,
            (rng.choice(lines[a][cell[:a] + cell[a + 1 :]]) for a in range(3)),
        )
        for raised in [cell] * (not negative) + [(i, q, r), (p, j, r), (p, q, k)]:
            toggle(raised, True)
        for lowered in (p, j, k), (i, q, k), (i, j, r):
            toggle(lowered, False)
        negative = None if r in lines[2][p, q] else (p, q, r)
        if not negative:
            toggle((p, q, r), False)
    return [lines[2][i, j][0] for i in range(order) for j in range(order)]


def rows_and_columns(order: int) -> list[list[int]]:
    rows = [list(range(i * order, (i + 1) * order)) for i in range(order)]
    return rows + [list(column) for column in zip(*rows, strict=True)]


def quasigroup(order: int, holes: int, seed: int) -> Case:
    rng = random.Random(seed)
    square, kept = latin_square(order, rng), rng.sample(range(order**2), order**2 - holes)
    family = f"quasigroup of order {order}, {holes} holes"
    return Case(family, rows_and_columns(order), order, {cell: square[cell] for cell in kept})


def sudoku(seed: int) -> Case:
    """Return a Sudoku with 17 to 30 random givens and no clash. About half have no solution."""
    rng, fixed = random.Random(seed), dict[int, int]()
    boxes = [
        [27 * (b // 3) + 3 * (b % 3) + 9 * (c // 3) + c % 3 for c in range(9)] for b in range(9)
    ]
    groups = rows_and_columns(9) + boxes
    for cell in rng.sample(range(81), rng.randint(17, 30)):
        seen = {fixed.get(other) for group in groups if cell in group for other in group}
        if able := [digit for digit in range(9) if digit not in seen]:
            fixed[cell] = rng.choice(able)
    return Case("Sudoku", groups, 9, fixed)


def edge_coloring(family: str, source: nx.Graph, seed: int) -> Case:
    """Ask whether a renumbered graph is of class 1. CP-SAT gets one vertex's colours fixed."""
    order = random.Random(seed).sample(list(source), len(source))
    place = {v: i for i, v in enumerate(order)}
    graph = Graph.from_edges(len(order), [(place[u], place[v]) for u, v in source.edges])
    stars: list[list[int]] = [[] for _ in order]
    for edge, ends in enumerate(graph.edges.tolist()):
        for end in ends:
            stars[end].append(edge)
    largest = max(stars, key=len)
    return Case(family, stars, len(largest), {e: c for c, e in enumerate(largest)}, graph)


def flower_snark(k: int) -> nx.Graph:
    graph = nx.Graph((("hub", i), (ring, i)) for i in range(k) for ring in "abc")
    nx.add_cycle(graph, [("a", i) for i in range(k)])
    nx.add_cycle(graph, [(ring, i) for ring in "bc" for i in range(k)])
    return graph


def cases(seeds: int) -> Iterator[Case]:
    for order, holes in (30, 320), (35, 405):
        yield from (quasigroup(order, holes, seed) for seed in range(seeds))
    yield from map(sudoku, range(4 * seeds))
    for k in 5, 15, 51:
        yield edge_coloring("edges of flower snarks, 20 to 204 vertices", flower_snark(k), k)
    large = nx.gnm_random_graph(20_000, 100_000, seed=1)
    yield edge_coloring("edges of a random graph, 20,000 vertices and 100,000 edges", large, 1)


def ours(case: Case, folder: str, limit: float) -> Answer:
    """Run fdcuts on a case. Its answer counts only if `verify` accepts the certificate."""
    path, proof = Path(folder, "g.col"), Path(folder, "c.json")
    flags = ["--colors", str(case.colors)]
    if case.edges_of:
        path.write_text(to_dimacs(case.edges_of, case.family))
        flags.append("--edges")
    else:
        pairs = [pair for group in case.groups for pair in combinations(group, 2)]
        givens = (f"f {cell + 1} {color + 1}\n" for cell, color in case.fixed.items())
        graph = Graph.from_edges(case.colors**2, pairs)
        path.write_text(to_dimacs(graph, case.family) + "".join(givens))
    (run,) = run_json("bound", path, *flags, "--time-limit", limit, "--certificate", proof)["runs"]
    subprocess.run([*FDCUTS, "verify", path, proof, *flags], check=True, capture_output=True)
    return run["colorable"], run["seconds"]["search"]


def theirs(case: Case, folder: str, limit: float, python: str) -> Answer:
    path = Path(folder, "problem.json")
    problem = {"groups": case.groups, "colors": case.colors, "fixed": list(case.fixed.items())}
    path.write_text(json.dumps(problem))
    command = [python, str(BENCHMARKS / "peers/decide_cpsat.py"), str(path), str(limit)]
    answer, seconds = json.loads(subprocess.run(command, check=True, capture_output=True).stdout)
    return answer, seconds


def both(limit: float, python: str, case: Case) -> tuple[str, Answer, Answer]:
    with tempfile.TemporaryDirectory() as folder:
        first, second = ours(case, folder, limit), theirs(case, folder, limit, python)
    if {first[0], second[0]} == {True, False}:
        raise SystemExit(f"the answers differ on a {case.family}")
    return case.family, first, second


def cells(answers: list[Answer]) -> list[str]:
    times = [math.inf if answer is None else seconds for answer, seconds in answers]
    said = [sum(answer is wanted for answer, _ in answers) for wanted in (True, False)]
    shown = ("limit" if math.isinf(t) else f"{t:.2f}" for t in (median(times), max(times)))
    return ["{} / {}".format(*said), *shown]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--peer-python", required=True, help="a Python that has OR-Tools")
    parser.add_argument("--jobs", type=int, default=1, help="at most one per core")
    parser.add_argument("--seeds", type=int, default=10)
    parser.add_argument("--time-limit", type=float, default=30)
    given = parser.parse_args()
    warm_up()
    work = list(cases(given.seeds))
    with ThreadPoolExecutor(given.jobs) as threads:
        results = list(threads.map(partial(both, given.time_limit, given.peer_python), work))
    rows = []
    for family, same in groupby(results, lambda result: result[0]):
        _, first, second = map(list, zip(*same, strict=True))
        rows.append([family, str(len(first)), *cells(first), *cells(second)])
    sides = ("yes / no", "median (s)", "most (s)")
    headers = [
        "problem",
        "cases",
        *(f"{who}\n{what}" for who in ("fdcuts", "CP-SAT") for what in sides),
    ]
    notes = [
        "Times are those of the search alone, on one core. They leave out reading the file, and "
        "building the derived graph, the first colouring of edges or CP-SAT's model. Each answer "
        "of fdcuts has a verified certificate. CP-SAT's have none.",
        f"The limit is {given.time_limit:g} s. "
        + describe_environment({**machine(), "jobs": given.jobs}),
    ]
    caption = "Whether the colours suffice: as many as the order, or as the largest degree."
    publish(Table(headers, rows, caption=caption, notes=notes), RESULTS / "chromatic/domains.md")


if __name__ == "__main__":
    main()
