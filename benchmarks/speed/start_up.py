"""Whole processes of `bound` against importing numpy, side by side: `make start-up`."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from contextlib import suppress
from math import inf
from statistics import median

from benchmarks.common import FDCUTS, RESULTS, publish, shuffled_copy
from fdcuts_cli.chromatic.search import warm_up
from fdcuts_cli.inputs import catalog
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import describe_environment
from fdcuts_cli.workers.environment import machine

NUMPY = sys.executable, "-c", "import numpy"
EASY = "david", "le450_25a", "queen5_5"
SMALL = "queen8_8", "myciel5", "2-FullIns_4", "3-Insertions_3", "mug88_1"
COMPILED = "queen8_8", "DSJC125.5"
ROUNDS = 7
EASY_TARGET, SMALL_TARGET, WITHIN, GRAPHS_TARGET = 3, 6, 8, 75


def seconds(command: Sequence[str], limit: float | None = None, **variables: str) -> float:
    """Return the time of a process, or infinity if it takes over the limit."""
    environment = {**os.environ, **variables}
    start = time.perf_counter()
    with suppress(subprocess.TimeoutExpired):
        subprocess.run(command, capture_output=True, check=True, env=environment, timeout=limit)
        return time.perf_counter() - start
    return inf


def verdict(met: bool) -> str:
    return "met" if met else "MISSED"


def main() -> None:
    warm_up()
    if sys.platform == "linux":
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as folder:
        files = {name: shuffled_copy(name, 1, folder) for name in catalog.entries()}

        def bound(name: str) -> list[str]:
            return [
                *FDCUTS,
                "bound",
                files[name],
                "--certificate",
                f"{tempfile.mkdtemp(dir=folder)}/c.json",
            ]

        times: dict[str, list[float]] = {name: [] for name in ("import numpy", *EASY, *SMALL)}
        for name in list(times) * ROUNDS:
            times[name].append(seconds(bound(name) if name in files else NUMPY))
        medians = {name: median(values) for name, values in times.items()}
        base = medians["import numpy"]
        quick = sum(seconds(bound(name), WITHIN * base) < inf for name in files)
        first = [seconds(bound(name), NUMBA_CACHE_DIR=f"{folder}/cache") for name in COMPILED]
    easy, small = max(medians[g] for g in EASY) / base, median(medians[g] for g in SMALL) / base
    notes = [
        f"The first three graphs are easy, and take up to {easy:.1f} times. The target of "
        f"{EASY_TARGET} is {verdict(easy <= EASY_TARGET)}.",
        f"The median of the other five is {small:.1f} times. The target of {SMALL_TARGET} is "
        f"{verdict(small <= SMALL_TARGET)}.",
        f"In one run each, {quick} of the {len(files)} catalogue graphs are settled within "
        f"{WITHIN} times. The target of {GRAPHS_TARGET} is {verdict(quick >= GRAPHS_TARGET)}.",
        "With numba's cache empty, as after installing, "
        + ", and then ".join(f"{g} takes {t:.1f} s" for g, t in zip(COMPILED, first, strict=True))
        + ".",
    ]
    caption = (
        f"Whole processes of fdcuts bound with a certificate, on renumbered graphs and one core: "
        f"the median of {ROUNDS} runs taken in turns. " + describe_environment(machine())
    )
    rows = [[name, f"{value:.3f}", f"{value / base:.2f}"] for name, value in medians.items()]
    table = Table(("process", "seconds", "times numpy"), rows, (0,), caption, notes)
    publish(table, RESULTS / "speed/start-up.md")


if __name__ == "__main__":
    main()
