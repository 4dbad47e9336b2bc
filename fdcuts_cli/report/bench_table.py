"""`bench` runs as a table for people."""

from collections.abc import Sequence

from fdcuts_cli.records.runs import BenchRun
from fdcuts_cli.report import bench_parts as parts
from fdcuts_cli.report.inputs import marked_name
from fdcuts_cli.report.integer_table import integer_table
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import or_dash, short_count, two_decimals

_OPTIONAL = (
    "n",
    "LP\ncols",
    "build\n(s)",
    "cycles\nby s",
    "best\nknown",
    "LP\nrows",
    "solve\nmin-max",
    "search\n(s)",
    "gap\nclosed",
    "separ.\n(s)",
)


def bench_table(runs: Sequence[BenchRun]) -> Table:
    """Return the table of LP bounds. A setting that all rows share goes in the caption."""
    if runs[0].integer:
        return integer_table(runs)
    columns: parts.Columns = {"graph": marked_name}
    if len({run.instance for run in runs}) > 1 and not parts.varying(runs):
        columns["n"] = lambda run: or_dash(run.n)
    left = [0, len(columns)]
    columns.update([parts.configuration_column(runs)])
    if runs[0].minimize == "sum":
        columns["bound\non sum"] = _bound
        columns["proves\nsum ≥"] = lambda run: or_dash(run.whole_bound)
    else:
        columns["bound"] = _bound
        columns["proves\nχ ≥"] = lambda run: or_dash(run.colors)
        columns |= parts.reference_columns(runs)
    if any(run.cycles for run in runs):
        columns["cycles\nby s"] = _cycles
    columns |= parts.separation_columns(runs)
    columns["LP\nrows"] = lambda run: short_count(run.rows)
    columns["LP\ncols"] = lambda run: short_count(run.columns)
    columns["search\n(s)"] = lambda run: f"{run.seconds.search:.2f}"
    columns["build\n(s)"] = lambda run: f"{run.seconds.build:.2f}"
    columns["solve\n(s)"] = lambda run: f"{run.seconds.solve:.2f}"
    if any(run.spread for run in runs):
        columns["solve\nmin-max"] = parts.solve_spread
    if any(run.status != "optimal" for run in runs):
        left.append(len(columns))
        columns["status"] = lambda run: "ok" if run.status == "optimal" else run.status
    rows = [[cell(run) for cell in columns.values()] for run in runs]
    headers = list(columns)
    optional = [headers.index(name) for name in _OPTIONAL if name in columns]
    caption = (
        f"Lower bounds on {parts.OBJECTIVES[runs[0].minimize]}: {parts.shared_settings(runs)}."
    )
    return Table(headers, rows, left, caption, _notes(runs), optional)


def _bound(run: BenchRun) -> str:
    return two_decimals(run.bound) + ("*" if run.bound_from == "reduction" else "")


def _cycles(run: BenchRun) -> str:
    text = "/".join(short_count(count) for count in run.cycles.values())
    return (text or "-") + "+" * (bool(text) and not run.search_complete)


def _notes(runs: Sequence[BenchRun]) -> list[str]:
    notes = []
    if any(run.bound_from == "reduction" for run in runs):
        notes.append("* From the exact reduction, not from the solver.")
    if len(runs) == 1 and runs[0].bound_from == "reduction" and runs[0].exact:
        notes[0] += f" The LP's value is {runs[0].exact}."
    if any(run.optimum for run in runs):
        notes.append("The gap runs from the model's bound without cuts up to χ.")
    if any(run.spread for run in runs):
        notes.append("Build and solve times are medians over the repeats; a search runs once.")
    return notes + parts.column_notes(runs) + parts.row_notes(runs)
