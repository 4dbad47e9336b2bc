"""`bench --integer` runs as a table for people."""

from collections.abc import Sequence

from fdcuts_cli.records.runs import BenchRun
from fdcuts_cli.report import bench_parts as parts
from fdcuts_cli.report.inputs import marked_name
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import or_dash, short_count, two_decimals

_OPTIONAL = (
    "rows",
    "best\nknown",
    "build\n(s)",
    "search\n(s)",
    "gap\nclosed",
    "root\nbound",
    "root\nsum ≥",
    "solve\nmin-max",
    "nodes\nmin-max",
    "rounds",
    "separ.\n(s)",
)


def integer_table(runs: Sequence[BenchRun]) -> Table:
    """Return the table of integer solves. What all rows share goes in the caption."""
    repeated = any(run.options.repeat > 1 for run in runs)
    columns: parts.Columns = {"graph": marked_name}
    columns.update([parts.configuration_column(runs)])
    on_sum = runs[0].minimize == "sum"
    columns["proves\nsum ≥" if on_sum else "lower\nbound"] = _bound
    columns["least sum\nfound" if on_sum else "incum-\nbent"] = lambda run: or_dash(run.incumbent)
    if not on_sum:
        columns |= parts.reference_columns(runs)
    columns["root\nsum ≥" if on_sum else "root\nbound"] = lambda run: two_decimals(run.root_bound)
    columns["nodes"] = _nodes
    if repeated:
        columns["nodes\nmin-max"] = _node_spread
    columns |= parts.separation_columns(runs)
    columns["rows"] = lambda run: short_count(run.rows)
    columns["search\n(s)"] = lambda run: f"{run.seconds.search:.2f}"
    columns["build\n(s)"] = lambda run: f"{run.seconds.build:.2f}"
    columns["solve\n(s)"] = lambda run: f"{run.seconds.solve:.2f}"
    if repeated:
        columns["solve\nmin-max"] = parts.solve_spread
    columns["status"] = _status
    headers = list(columns)
    rows = [[cell(run) for cell in columns.values()] for run in runs]
    optional = [headers.index(name) for name in _OPTIONAL if name in columns]
    objective = parts.OBJECTIVES[runs[0].minimize]
    caption = f"Branch and bound on {objective}: {parts.shared_settings(runs)}."
    return Table(headers, rows, [0, 1, len(headers) - 1], caption, _notes(runs), optional)


def _bound(run: BenchRun) -> str:
    whole = run.whole_bound if run.minimize == "sum" else run.colors
    return or_dash(whole) + "*" * (run.bound_from == "reduction")


def _nodes(run: BenchRun) -> str:
    if run.nodes is None:
        return "-"
    return "≥" * (run.status != "optimal") + short_count(round(run.nodes))


def _node_spread(run: BenchRun) -> str:
    spread = run.spread.nodes if run.spread else None
    return f"{short_count(int(spread.min))}-{short_count(int(spread.max))}" if spread else "-"


def _status(run: BenchRun) -> str:
    if run.seeds and run.status in ("optimal", "time-limit"):
        return f"{run.finished}/{len(run.seeds)} ok"
    return "ok" if run.status == "optimal" else run.status


def _notes(runs: Sequence[BenchRun]) -> list[str]:
    remedy = "; 'fdcuts bound' certifies one" * (runs[0].minimize == "colors")
    notes = [
        f"The lower bound is the solver's, in floating point, and is not certified{remedy}. "
        "Each incumbent was checked as a colouring.",
        *parts.column_notes(runs),
    ]
    if any(run.bound_from == "reduction" for run in runs):
        notes.append("* The LP's bound, from the exact reduction. The solver had no better one.")
    first = runs[0].options
    if first.repeat > 1:
        seed = first.seed or 0
        notes.append(
            f"Medians over the seeds {seed} to {seed + first.repeat - 1}; the status says how many "
            "finished. A stopped seed counts with the time and the nodes that it had used."
        )
    return notes + parts.solver_settings(runs) + parts.row_notes(runs)
