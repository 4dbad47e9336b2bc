"""Two threads for 30 s against one for 50 s, on graphs that stay open: `make threads`."""

import argparse
import csv

from benchmarks.common import RESULTS, publish, run_json
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import describe_environment


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--every", type=int, default=1, help="take every Nth open graph")
    every = parser.parse_args().every
    with (RESULTS / "chromatic/bounds.csv").open(encoding="utf-8") as stream:
        names = [row["graph"] for row in csv.DictReader(stream) if row["certified"] != row["upper"]]
    chosen = names[::every]
    one = run_json("bound", *chosen, "--time-limit", 50, "--jobs", 2)
    two = run_json("bound", *chosen, "--time-limit", 30, "--threads", 2)["runs"]
    rows, reached = [], 0
    for alone, team in zip(one["runs"], two, strict=True):
        met = team["certified"] >= alone["certified"] and team["upper"] <= alone["upper"]
        reached += met
        ends = (str(run[side]) for run in (alone, team) for side in ("certified", "upper"))
        rows.append([alone["instance"], *ends, "yes" if met else "no"])
    table = Table(
        ["graph", "1: certified", "1: upper", "2: certified", "2: upper", "reached"],
        rows,
        (0, 5),
        f"One thread for 50 s, and two threads for 30 s, on {len(chosen)} of the {len(names)} "
        "graphs that results/chromatic/bounds.csv leaves open. Both cores are busy in either case. "
        + describe_environment(one["environment"]),
        [f"Two threads reach both bounds of one on {reached} of {len(rows)} graphs, in one run."],
    )
    publish(table, RESULTS / "chromatic/threads.md")


if __name__ == "__main__":
    main()
