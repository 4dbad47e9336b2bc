"""Speed and memory against their targets: `make scale`. Run it on an otherwise idle machine."""

import json
import shutil
import subprocess
import tempfile
import time
import tracemalloc
import warnings
from collections import Counter
from collections.abc import Callable, Iterator
from contextlib import suppress
from pathlib import Path
from statistics import median
from typing import Any

import psutil
import pulp

from benchmarks.common import FDCUTS, REFERENCE, RESULTS, publish, run_json
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.graphs.generators import queen
from fdcuts_cli.inputs.formats.dimacs import to_dimacs
from fdcuts_cli.inputs.read import read_file
from fdcuts_cli.relaxation.lp.build import build
from fdcuts_cli.relaxation.lp.formulation import Formulation, formulate
from fdcuts_cli.relaxation.lp.solvers import highs
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import describe_environment

Line = tuple[str, str, str, bool]
"""What was measured, the result, the target, and whether it was met."""
CAMPAIGN = "bench", *REFERENCE, "--reduce", "--cuts", "odd-cycle", "--time-limit", "30"
SOLVED = "bench", *REFERENCE, "--model", "fd", "--cuts", "odd-cycle,path", "--max-cycles", "1000"


def seconds(work: Callable[[], object], repeat: int = 1) -> float:
    """Return the median wall-clock time."""
    times = []
    for _ in range(repeat):
        start = time.perf_counter()
        work()
        times.append(time.perf_counter() - start)
    return median(times)


def command_seconds(*arguments: str, repeat: int = 1) -> float:
    """Return the time of a whole process."""
    return seconds(
        lambda: subprocess.run([*FDCUTS, *arguments], capture_output=True, check=True), repeat
    )


def watched(*arguments: str) -> tuple[list[dict[str, Any]], float, float]:
    """Return a command's runs, seconds, and peak GB over all processes, sampled every 20 ms."""
    start, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile() as output:
        command = [*FDCUTS, *arguments, "--format", "json"]
        process = psutil.Popen(command, stdout=output, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error):
                tree = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in tree))
            time.sleep(0.02)
        output.seek(0)
        return json.load(output)["runs"], time.perf_counter() - start, peak / 1e9


def catalogue() -> Iterator[Line]:
    runs, _, peak = watched(*CAMPAIGN)
    bounded = sum(run["bound"] is not None for run in runs)
    complete = sum(bool(run["search_complete"]) for run in runs)
    slowest = max(run["seconds"]["search"] for run in runs)
    wrong = 0
    for run in runs:
        known = REFERENCE[run["instance"]]
        wrong += any(run["cycles"].get(s) != count for s, count in known["cycles"].items())
        wrong += abs((known["odd_cycle_bound"] or run["bound"]) - run["bound"]) > 1e-4
    what = "bench --reduce on the catalogue"
    yield f"{what}: graphs with a bound", str(bounded), "131", bounded == 131
    yield (
        f"{what}: complete searches",
        f"{complete}, in {slowest:.1f} s at most",
        "120",
        complete >= 120,
    )
    yield f"{what}: peak memory", f"{peak:.2f} GB", "under 2 GB", peak < 2
    yield f"{what}: differences from the reference", str(wrong), "0", wrong == 0


def two_jobs() -> Iterator[Line]:
    """Time one job against two, alternately, so that a drift in speed affects both."""
    for what, campaign, repeat in (
        ("bench --reduce on the catalogue", CAMPAIGN, 5),
        ("two fd LPs per catalogue graph, through CBC", SOLVED, 3),
    ):
        pairs = [[command_seconds(*campaign, "--jobs", j) for j in "12"] for _ in range(repeat)]
        one, two = map(median, zip(*pairs, strict=True))
        result = f"{one / two:.2f} times ({one:.1f} s, {two:.1f} s)"
        yield f"Two jobs against one: {what}", result, "1.7 times", one / two >= 1.7


def start_up() -> Iterator[Line]:
    for line, target, repeat in (
        ("--help", 0.2, 11),
        ("bench queen6_6.col --cuts odd-cycle", 2, 5),
        ("reproduce 4 5 --reduce", 5, 3),
    ):
        taken = command_seconds(*line.split(), repeat=repeat)
        yield f"fdcuts {line}", f"{taken:.2f} s", f"under {target} s", taken < target


def in_pulp(formulation: Formulation) -> Any:
    """Return the edge model with pairs of cuts, as one would write it in PuLP."""
    graph, colors = formulation.graph, range(formulation.colors)
    problem = pulp.LpProblem("expressions")
    y = [[problem.add_variable(f"y_{i}_{j}", 0, 1) for j in colors] for i in range(graph.n)]
    w = [problem.add_variable(f"w_{j}", 0, 1) for j in colors]
    x = [pulp.lpSum(j * row[j] for j in colors[1:]) for row in y]
    z = pulp.lpSum(w) - 1
    problem += pulp.lpSum(w)
    for i in range(graph.n):
        problem += pulp.lpSum(y[i]) == 1
        problem += z >= x[i]
    for u, v in graph.edges.tolist():
        for j in colors:
            problem += y[u][j] + y[v][j] <= w[j]
    for batch in formulation.batches:
        for cycle in batch.group.members():
            total = pulp.lpSum(x[v] for v in cycle.vertices)
            problem += total >= batch.rhs
            problem += cycle.total * z >= total + batch.rhs
    return problem


def building() -> Iterator[Line]:
    formulation = formulate(Searches(queen(8, 12)), "edge", "odd-cycle")
    ours = seconds(lambda: highs.load(build(formulation)), repeat=5)
    with warnings.catch_warnings(action="ignore"):
        theirs = seconds(lambda: in_pulp(formulation), repeat=3)
    nonzeros = formulation.size().nonzeros
    what = f"Building queen8_12's LP ({nonzeros:,} nonzeros) for HiGHS, against PuLP expressions"
    result = f"{theirs / ours:.0f} times ({ours:.3f} s, {theirs:.2f} s)"
    yield what, result, "10 times", theirs / ours >= 10


def read_cost(path: Path) -> tuple[float, int]:
    """Return the seconds, and the peak bytes allocated, to read a file."""
    taken = seconds(lambda: read_file(path, print), repeat=5)
    tracemalloc.start()
    read_file(path, print)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return taken, peak


def large_graphs() -> Iterator[Line]:
    with tempfile.TemporaryDirectory() as folder:
        small, large = Path(folder, "small.col"), Path(folder, "large.col")
        for path, n in (small, 10_000), (large, 100_000):
            path.write_text(to_dimacs(gnp(n, 20 / n), "mean degree 20"))
        costs = zip(("time", "memory"), read_cost(small), read_cost(large), strict=True)
        for what, less, more in costs:
            ratio = more / less
            yield (
                f"Reading 10 times the edges: {what}",
                f"{ratio:.1f} times",
                "about 10",
                ratio < 15,
            )
        for line, field, allowed in ("bench --reduce", "bound", 30), ("bound", "certified", 35):
            (run,), taken, peak = watched(*line.split(), str(large), "--time-limit", "30")
            what = f"{line} --time-limit 30 on {run['n']:,} vertices and {run['m']:,} edges"
            met = run[field] is not None and taken <= allowed and peak < 2
            yield (
                what,
                f"χ ≥ {run[field]:g}, {taken:.1f} s, {peak:.2f} GB",
                f"{allowed} s, 2 GB",
                met,
            )


def stream() -> Iterator[Line]:
    geng = shutil.which("nauty-geng") or shutil.which("geng")
    if not geng:
        print("skipped the stream of small graphs: it needs geng, from the package nauty")
        return
    graphs = subprocess.run([geng, "-c", "8"], capture_output=True, check=True).stdout
    command, start = [*FDCUTS, "bound", "-", "--format", "json"], time.perf_counter()
    done = subprocess.run(command, input=graphs, capture_output=True, check=True)
    taken, runs = time.perf_counter() - start, json.loads(done.stdout)["runs"]
    counts = Counter(run["upper"] for run in runs if run["lower"] == run["upper"])
    found, known = [counts[colors] for colors in range(2, 9)], [182, 5036, 5009, 809, 74, 6, 1]
    what = f"bound on the {len(runs):,} connected graphs on 8 vertices"
    yield f"{what}: time", f"{taken:.1f} s", "under 60 s", taken < 60
    yield f"{what}: χ = 2 to 8", " ".join(map(str, found)), "the known counts", found == known


def main() -> None:
    environment = run_json("bound", "myciel3")["environment"]  # compiles, if that is still to do
    parts = start_up, catalogue, two_jobs, building, large_graphs, stream
    lines = [line for part in parts for line in part()]
    table = Table(
        ("measurement", "result", "target", "met"),
        [[*line[:3], "yes" if line[3] else "NO"] for line in lines],
        range(4),
        "From make scale. Commands are timed as whole processes, with the compiled code cached; "
        f"repeated timings are medians. {describe_environment(environment)}",
    )
    publish(table, RESULTS / "speed/scale.md")


if __name__ == "__main__":
    main()
