"""Bounds on all 131 catalogue graphs, each certificate verified: `make bounds-table`."""

import argparse
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from typing import Any

from benchmarks.common import FDCUTS, REFERENCE, RESULTS, publish, run_json, shuffled_copy
from fdcuts_cli.chromatic.search import warm_up
from fdcuts_cli.inputs import catalog
from fdcuts_cli.records.codec import from_json
from fdcuts_cli.records.runs import BoundRun
from fdcuts_cli.report.bound_table import published, short_proof, tighter, tighter_notes
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import describe_environment, or_dash, two_decimals
from fdcuts_cli.support.files import write_file

Run = dict[str, Any]
SLOW = 3
HEADERS = (
    "graph", "n", "m", "paper's method", "exactcolors", "weighted cut", "certified", "lower",
    "upper", "published", "lower by", "seconds",
)  # fmt: skip


def check(graph: str, certificate: Path) -> tuple[bool, float]:
    """Verify one certificate, and time the whole command."""
    start = time.perf_counter()
    done = subprocess.run([*FDCUTS, "verify", graph, certificate], capture_output=True)
    return done.returncode == 0, time.perf_counter() - start


def summary(rows: list[Run]) -> list[str]:
    """Count what the table shows."""

    def count(test: Callable[[Run], bool]) -> int:
        return sum(map(test, rows))

    papers = catalog.paper_names()
    settled = [row for row in rows if row["valid"] and row["certified"] == row["upper"]]
    return [
        f"χ is settled with a verified certificate on {len(settled)} of {len(rows)} graphs, among "
        f"them {sum(row['instance'] in papers for row in settled)} of the paper's {len(papers)}.",
        "certified equals the best known colouring on "
        f"{count(lambda r: r['certified'] == r['best'])}; the bound of "
        f"exactcolors does on {count(lambda r: r['peer'] == r['best'])}.",
        f"lower exceeds certified on {count(lambda r: r['lower'] > r['certified'])}.",
        f"In all, the colourings use {sum(row['upper'] - row['best'] for row in rows)} colours "
        "more than the best known.",
        f"certified is below exactcolors on {count(lambda r: r['certified'] < (r['peer'] or 0))}, "
        f"and below the paper's method on {count(lambda r: r['certified'] < r['paper'])}. "
        f"lower is above the best known colouring on {count(lambda r: r['lower'] > r['best'])}.",
        f"{count(lambda r: r['valid'])} certificates pass verify. The slowest check took "
        f"{max(row['checked_in'] for row in rows):.1f} s, and of a settled graph "
        f"{max((row['checked_in'] for row in settled), default=0):.1f} s.",
        *tighter_notes([row["run"] for row in rows]),
    ]


def beside_published(run: Run, name: str) -> BoundRun:
    """Return the run with the published bounds, which a renumbered copy would otherwise lack."""
    entry = catalog.entries()[name]
    typed = from_json(BoundRun, run)
    return replace(typed, best_known=entry.best_coloring, best_lower=entry.best_lower)


def measure(names: list[str], shuffle: int | None, jobs: int, limit: float) -> list[Run]:
    """Run these graphs, renumbered if there is a seed, and verify each certificate."""
    limits = "--jobs", jobs, "--time-limit", limit
    with tempfile.TemporaryDirectory() as folder, ThreadPoolExecutor(jobs) as threads:
        graphs = [
            name if shuffle is None else shuffled_copy(name, shuffle, folder) for name in names
        ]
        runs = run_json("bound", *graphs, "--certificate", folder, *limits)["runs"]
        checks = list(threads.map(check, graphs, [Path(folder, f"{name}.json") for name in names]))
    return [
        {**run, "valid": valid, "checked_in": seconds}
        for run, (valid, seconds) in zip(runs, checks, strict=True)
    ]


def worst(rows: list[Run]) -> Run:
    """Return the weakest of each bound and the longest times, over one graph's renumberings."""
    return min(rows, key=lambda row: (row["certified"], row["lower"])) | {
        "upper": max(row["upper"] for row in rows),
        "seconds": max((row["seconds"] for row in rows), key=lambda seconds: seconds["search"]),
        "valid": all(row["valid"] for row in rows),
        "checked_in": max(row["checked_in"] for row in rows),
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--jobs", type=int, default=1, help="at most one per core")
    parser.add_argument("--time-limit", type=float, default=30)
    parser.add_argument("--shuffle", type=int, metavar="SEED", help="renumber every graph first")
    options = parser.parse_args()
    names, seed = list(catalog.entries()), options.shuffle
    limits = options.jobs, options.time_limit
    warm_up()
    papers = run_json("bench", *names, "--reduce", "--jobs", limits[0], "--time-limit", limits[1])
    tried = {name: [row] for name, row in zip(names, measure(names, seed, *limits), strict=True)}
    slow = [name for name in names if tried[name][0]["seconds"]["search"] > SLOW]
    for other in (seed + 1, seed + 2) if seed is not None and len(slow) > 1 else ():
        for name, row in zip(slow, measure(slow, other, *limits), strict=True):
            tried[name].append(row)
    rows = [
        {
            **row,
            "run": beside_published(row, name),
            "paper": paper["bound"],
            "best": catalog.entries()[name].best_coloring,
            "peer": REFERENCE[name]["peer_bound"],
        }
        for name, row, paper in zip(names, map(worst, tried.values()), papers["runs"], strict=True)
    ]
    shuffled = (
        f", its vertices shuffled with seed {seed}. A graph that takes over {SLOW} s is also run "
        "with the next two seeds, and its row has the worst of the three for each bound"
    )

    table = Table(
        HEADERS,
        [
            [
                *(str(row[key]) for key in ("instance", "n", "m")),
                two_decimals(row["paper"]),
                or_dash(row["peer"]),
                two_decimals(row["cut_bound"]),
                *(str(row[key]) for key in ("certified", "lower", "upper")),
                published(row["run"]) + "*" * bool(tighter(row["run"])),
                short_proof(row["run"]),
                f"{row['seconds']['search']:.2f}",
            ]
            for row in rows
        ],
        (0, 10),
        f"Bounds on the number of colours from fdcuts bound, with {options.time_limit:g} s and one "
        "core per graph"
        + (". " if seed is None else f"{shuffled}. ")
        + "The paper's method is bench --reduce --cuts odd-cycle, on the file as it is. The "
        "weighted cut is the LP value of the best pair found; the search leaves it once χ is "
        "proved, or it cannot prove a further colour. "
        + describe_environment(rows[0]["environment"]),
        summary(rows),
    )
    stem = "bounds" if seed is None else "bounds-shuffled"
    publish(table, RESULTS / f"chromatic/{stem}.md")
    write_file(RESULTS / f"chromatic/{stem}.csv", table.render("csv"))
    sys.exit(not all(row["valid"] and row["lower"] <= row["best"] for row in rows))


if __name__ == "__main__":
    main()
