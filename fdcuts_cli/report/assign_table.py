"""Formats the runs of `assign` as a line each, and as a table."""

from collections.abc import Callable, Sequence
from decimal import Decimal

from fdcuts_cli.records.assign_run import AssignRun
from fdcuts_cli.report.inputs import format_of, marked_name, reading_notes
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import or_dash

ON_A_SOLVER = "rests on a solver alone: it counts in lower, and not in certified"


def number(value: float | Decimal | None) -> str:
    """Write a cost or a size with all its digits, and no exponent.

    >>> number(0.00001), number(12), number(None)
    ('0.00001', '12', '-')
    """
    return "-" if value is None else f"{Decimal(str(value)).normalize():f}"


def gap(run: AssignRun) -> float | None:
    """Return how far apart the cost and the bound are, as a share of the larger in size."""
    if run.cost is None or run.lower is None:
        return None
    return (run.cost - run.lower) / (max(abs(run.cost), abs(run.lower)) or 1)


def percent(share: float | None) -> str:
    """Write a gap so that an open one never looks closed.

    >>> percent(0), percent(0.0002), percent(0.125)
    ('0%', '<0.1%', '12.5%')
    """
    return "0%" if share == 0 else "<0.1%" if share and share < 0.001 else or_dash(share, ".1%")


def outcome(run: AssignRun) -> str:
    """Format the answer, such as `12 ≤ least cost ≤ 14`."""
    if not run.has_result:
        return "no result"
    if run.feasible is None:
        return "no colouring found"
    if not run.feasible:
        return "no colouring exists"
    return f"{number(run.lower)} ≤ least cost ≤ {number(run.cost)}"


def describe(run: AssignRun) -> str:
    """Return one line that describes a search's progress."""
    return f"{run.instance}: {outcome(run)} after {run.seconds.search:.1f} s"


def assign_table(runs: Sequence[AssignRun]) -> Table:
    """Return a table with one line for each run."""
    columns: dict[str, Callable[[AssignRun], str]] = {
        "graph": marked_name,
        "n": lambda run: or_dash(run.n),
        "m": lambda run: or_dash(run.m),
        "format": lambda run: or_dash(format_of(run)),
        "cost": lambda run: number(run.cost),
        "lower": lambda run: number(run.lower),
        "certified": lambda run: number(run.certified),
        "gap": lambda run: percent(gap(run)),
        "colours\nused": lambda run: or_dash(run.counts and sum(map(bool, run.counts))),
        "moves": lambda run: or_dash(None if run.moves is None else len(run.moves)),
        "seconds": lambda run: f"{run.seconds.search:.2f}",
        "status": lambda run: run.status,
    }
    if all(run.moves is None for run in runs):
        del columns["moves"]
    headers = list(columns)
    notes = [f"Where lower is above certified, it {ON_A_SOLVER}."] * any(
        run.lower != run.certified for run in runs
    )
    notes += [f"{run.instance}: {run.note}." for run in runs if run.note and run.feasible is None]
    rows = [[cell(run) for cell in columns.values()] for run in runs]
    words = list(map(headers.index, ("graph", "format", "status")))
    return Table(headers, rows, words, notes=notes + reading_notes(runs))
