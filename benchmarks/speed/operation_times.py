"""Measures the table in `support/seconds_per.py` again: `make operation-times`.

Each operation runs, already compiled, on a seeded generated graph, and its CPU time is divided by
what the table predicts. A cost is measured alone where its term dominates the prediction on some
input. The others are measured together, and share one ratio.
"""

import pkgutil
import sys
import time
from importlib import import_module

from benchmarks import probes
from benchmarks.common import RESULTS, publish
from benchmarks.probes import PROBES, Work
from fdcuts_cli.graphs.constructed import gnp
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import describe_environment
from fdcuts_cli.support import seconds_per
from fdcuts_cli.workers.environment import machine

_LEAST_SECONDS = 0.1


def ratio(work: Work) -> float:
    """Return CPU time over predicted time. Short work is repeated, so that it can be timed."""
    start, predicted = time.process_time(), 0.0
    while (spent := time.process_time() - start) < _LEAST_SECONDS:
        predicted += work()
    return spent / predicted


def main() -> None:
    for module in pkgutil.iter_modules(probes.__path__):
        import_module(f"benchmarks.probes.{module.name}")
    table = {name: value for name, value in vars(seconds_per).items() if name.isupper()}
    if odd := table.keys() ^ {name for names, *_ in PROBES for name in names}:
        sys.exit(f"the table and the probes differ in {', '.join(sorted(odd))}")
    rows = {}
    for names, what, prepare, (n, p) in PROBES:
        work = prepare(gnp(n, p))
        work()  # compiles, and fills the graph's caches
        least = min(ratio(work) for _ in range(3))
        for name in names:
            figures = f"{table[name]:.2g}", f"{table[name] * least:.2g}", f"{least:.2f}"
            where = f"{what.replace('_', ' ')}, G({n}, {p})"
            rows[name] = [name, *figures, "yes" if len(names) == 1 else "no", where]
    result = Table(
        ["cost", "table (s)", "measured (s)", "ratio", "alone", "probe"],
        [rows[name] for name in table],
        left=(0, 4, 5),
        caption="The times by which searches count their work, against CPU time on random graphs. "
        "The table's values are rounded estimates, and stay fixed so that seeded runs repeat. "
        + describe_environment(machine()),
        notes=[
            "The ratio is the probe's CPU time over the table's prediction for it, the least of "
            "three runs, and the measured value is the table's times that ratio.",
            "Alone: this cost makes up most of the prediction. The others could not be measured "
            "separately, and show the ratio of their whole probe.",
        ],
    )
    publish(result, RESULTS / "speed/operation-times.md")


if __name__ == "__main__":
    main()
