"""Time and memory of reading a long table of enrolments: `make enrolments`."""

import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from statistics import median

from benchmarks.common import RESULTS, publish
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import describe_environment
from fdcuts_cli.workers.environment import machine

SIZES, ROUNDS = (100_000, 1_000_000), 3
SECONDS, MEGABYTES, GROWTH = 10, 1000, 12
READ = """
import pathlib, resource, sys, time
from fdcuts_cli.inputs.read import ReadOptions, read_file
start = time.perf_counter()
graph = read_file(pathlib.Path(sys.argv[1]), lambda _: None, ReadOptions.of("groups")).graph
seconds = time.perf_counter() - start
unit = 1 if sys.platform == "darwin" else 1024
peak = resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
print(graph.n, graph.m, seconds, peak / 1e6)
"""


def write(path: Path, rows: int) -> None:
    """Write a table in which each student takes five courses, with one course per 200 rows."""
    rng = random.Random(0)
    with path.open("w") as file:
        file.write("Student ID,Course code,Term,Grade\n")
        for student in range(rows // 5):
            for course in rng.sample(range(rows // 200), 5):
                file.write(f"S{student:07},CRS-{course:04},Fall 2026,{rng.randint(40, 100)}\n")


def measure(path: Path) -> list[float]:
    """Return the vertices, edges, seconds of reading, peak megabytes and seconds in all."""
    start = time.perf_counter()
    printed = subprocess.check_output([sys.executable, "-c", READ, path], text=True)
    return [*map(float, printed.split()), time.perf_counter() - start]


def main() -> None:
    found = []
    with tempfile.TemporaryDirectory() as folder:
        for size in SIZES:
            write(path := Path(folder, "enrolments.csv"), size)
            runs = [measure(path) for _ in range(ROUNDS)]
            found.append([median(values) for values in zip(*runs, strict=True)])
    rows = [
        [f"{size:,}", f"{n:,.0f}", f"{m:,.0f}", f"{reading:.2f}", f"{whole:.2f}", f"{peak:.0f}"]
        for size, (n, m, reading, peak, whole) in zip(SIZES, found, strict=True)
    ]
    (_, _, small, _, _), (_, _, large, peak, whole) = found
    targets = {
        f"under {SECONDS} s": whole < SECONDS,
        f"under {MEGABYTES:,} MB": peak < MEGABYTES,
        f"at most {GROWTH} times the reading time for ten times the rows": large <= GROWTH * small,
    }
    notes = [
        f"The target of {name} is {'met' if ok else 'MISSED'}." for name, ok in targets.items()
    ]
    caption = (
        f"Reading a CSV file of four columns with `--input-format groups`, the median of {ROUNDS} "
        "processes. " + describe_environment(machine())
    )
    header = "rows", "vertices", "edges", "reading, s", "process, s", "peak MB"
    publish(Table(header, rows, (), caption, notes), RESULTS / "speed/enrolments.md")


if __name__ == "__main__":
    main()
