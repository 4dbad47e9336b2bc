"""The tabu kernel's moves per second, on random graphs: `make coloring`."""

import time

import numpy as np

from benchmarks.common import RESULTS, publish
from fdcuts_cli.algorithms.coloring.tabucol import TabuCol
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import describe_environment
from fdcuts_cli.support.controls import Controls
from fdcuts_cli.workers.environment import machine

CASES = (
    (250, 0.5, 27),
    (500, 0.5, 47),
    (500, 0.9, 124),
    (1000, 0.5, 84),
    (1000, 0.1, 19),
    (5000, 0.01, 12),
)
MOVES = 300_000


def main() -> None:
    rows = []
    for n, p, k in CASES:
        tabu, colors = TabuCol(gnp(n, p), Controls()), np.full(n, -1)
        tabu.run(colors, k, MOVES)  # compiles, and gets past the first descent
        start = time.process_time()
        _, conflicts, _ = tabu.run(colors, k, MOVES)
        rate = f"{MOVES / (time.process_time() - start) / 1e6:.2f}" if conflicts else "-"
        rows.append([f"G({n}, {p})", str(k), str(conflicts), rate])
    caption = (
        f"TabuCol's speed in processor time, over {MOVES:,} moves after as many untimed ones. "
        "The colours are too few for it to finish. " + describe_environment(machine())
    )
    headers = "graph", "colours", "fewest conflicts", "million moves per second"
    publish(Table(headers, rows, (0,), caption), RESULTS / "chromatic/coloring.md")


if __name__ == "__main__":
    main()
