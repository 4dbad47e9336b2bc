"""The report's tables."""

import re
from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import pandas as pd

from fdcuts_cli.records.runs import BenchRun, BoundRun, Run
from fdcuts_cli.report.bench_parts import SUM_NOTE, separation_columns
from fdcuts_cli.report.campaign.measurements import GRAPH, Dataset, count_graphs
from fdcuts_cli.report.campaign.statistics import (
    NODE_SHIFT,
    mean_nodes,
    shifted_geometric_mean,
    solved_by_all,
    summarize,
    summarize_integer,
)
from fdcuts_cli.report.inputs import MARK, marked_name, reading_notes, some_of, warnings_of
from fdcuts_cli.report.table import Table
from fdcuts_cli.report.text import or_dash, two_decimals

_UNCERTIFIED = "‡"
_ON_TRUST = f"{_UNCERTIFIED} From a solver's branch and bound in floating point: not certified."
REDUCED = "* From the exact reduction, not from the solver."
_MEAN_REDUCED = "* The mean includes a bound from the exact reduction, not from the solver."
_ROOTS = "Each solver ends its root node at a different point, so their root bounds do not compare."


def _records(frame: pd.DataFrame) -> list[Any]:
    """Return the rows as named tuples, with None for what is missing."""
    return list(frame.astype(object).where(frame.notna(), None).itertuples())


def _mean(seconds: float | None, all_solved: bool) -> str:
    return "-" if seconds is None else f"{'' if all_solved else '≥ '}{seconds:.3f}"


def _marked(text: str, uncertified: bool, reduced: bool) -> str:
    return text if text == "-" else text + "*" * bool(reduced) + f" {_UNCERTIFIED}" * uncertified


def _bound(text: str, integer: bool, reduced: bool) -> str:
    """Return one row's bound, which is the solver's or the reduction's."""
    return _marked(text, integer and not reduced, reduced)


def _if_starred(rows: Sequence[Sequence[str]], columns: Sequence[int], note: str) -> list[str]:
    return [note] * any("*" in row[column] for row in rows for column in columns)


def _several_solvers(rows: pd.DataFrame) -> bool:
    """Return whether more than one solver ran a branch and bound."""
    return len({run.solver for run in rows["run"][rows["integer"]]}) > 1


def _without(table: Table, *headers: str) -> Table:
    kept = [i for i, header in enumerate(table.headers) if header not in headers]
    return replace(
        table,
        headers=[table.headers[i] for i in kept],
        rows=[[row[i] for i in kept] for row in table.rows],
        left=[kept.index(i) for i in table.left],
    )


def _as_sums(table: Table) -> Table:
    """Drop the columns that are about χ, and say of each bound that it is on the sum."""
    table = _without(table, "best colouring", "gap closed", "mean gap closed")
    headers = [
        re.sub(rf"(bound|incumbent)(?=( {_UNCERTIFIED})?$)", r"\1\n(sum)", header)
        for header in table.headers
    ]
    return replace(table, headers=headers, notes=[SUM_NOTE, *table.notes])


def problem_notes(dataset: Dataset) -> list[str]:
    """Return a note on the problems that the rows answer, unless all are the plain graph's."""
    questions = sorted(set(dataset.rows["question"]))
    if not any(questions):
        return []
    if len(questions) == 1:
        return [f"Every row answers the problem posed by {questions[0]}."]
    listed = some_of(question or "the plain graph" for question in questions)
    return [f"The rows answer different problems, and each counts as a graph of its own: {listed}."]


def summary_table(dataset: Dataset) -> Table:
    """Return each configuration's solved rows, mean time and mean gap closed."""
    integer = set(dataset.rows["configuration"][dataset.rows["integer"]])
    rows = [
        [
            row.Index,
            f"{row.solved} of {row.graphs}",
            _mean(row.mean_seconds, row.solved == row.graphs),
            _marked(or_dash(row.gap_closed, ".1%"), row.Index in integer, row.reduced),
        ]
        for row in _records(summarize(dataset))
    ]
    headers = "configuration", "solved", "mean seconds", "mean gap closed"
    warned = count_graphs(dataset.rows[[bool(warnings_of(run)) for run in dataset.rows["run"]]])
    note = f"{warned} graph{'s' * (warned > 1)} had input warnings: see {MARK} in the page's rows."
    table = Table(headers, rows, notes=[note] * bool(warned) + problem_notes(dataset))
    if dataset.on_sum:
        return _as_sums(table)
    table.notes += _if_starred(rows, [3], _MEAN_REDUCED) + [_ON_TRUST] * bool(integer)
    return table


def integer_summary(dataset: Dataset) -> Table | None:
    """Tabulate what branch and bound reached with each configuration, if it was run."""
    if not dataset.common["integer"].any():
        return None
    rows = [
        [
            row.Index,
            f"{row.solved} of {row.graphs}",
            or_dash(row.root_bound, ".2f"),
            _marked(or_dash(row.bound, ".2f"), False, row.reduced),
            or_dash(row.incumbent, ".2f"),
            or_dash(row.nodes, ".1f"),
        ]
        for row in _records(summarize_integer(dataset))
    ]
    means = f"root bound {_UNCERTIFIED}", f"bound {_UNCERTIFIED}", "incumbent", "nodes"
    note = (
        f"Nodes are the geometric mean shifted by {NODE_SHIFT:g}, over the "
        f"{count_graphs(solved_by_all(dataset))} of {count_graphs(dataset.common)} graphs that all "
        "these configurations solved. A mean is left out if one of its values is missing."
    )
    headers = ["configuration", "solved", *(f"mean\n{what}" for what in means)]
    table = Table(headers, rows, notes=[note, *_if_starred(rows, [3], _MEAN_REDUCED), _ON_TRUST])
    if _several_solvers(dataset.common):
        table = _without(table, headers[2])
        table.notes.append(f"{_ROOTS} They are not averaged.")
    return _as_sums(table) if dataset.on_sum else table


def _steps(run: Run) -> tuple[float | None, ...]:
    if isinstance(run, BenchRun):
        return run.seconds.search, run.seconds.build, run.seconds.solve
    return run.seconds.search, None, None


def _nodes(run: Run) -> str:
    if not isinstance(run, BenchRun) or run.nodes is None:
        return "-"
    spread = run.spread.nodes if run.spread else None
    stopped = "≥" * (run.status != "optimal")
    return f"{stopped}{run.nodes:.12g}" + (
        f" ({spread.min:.0f}-{spread.max:.0f})" if spread else ""
    )


def _status(run: Run) -> str:
    if run.status == "error":
        return f"error: {run.note}"
    answer = run.colorable if isinstance(run, BoundRun) else None
    return run.status + {True: ": yes", False: ": no", None: ""}[answer]


def rows_table(dataset: Dataset) -> Table:
    """Return a table of every row, ordered by graph."""
    integer = bool(dataset.rows["integer"].any())
    separation = separation_columns([r for r in dataset.rows["run"] if isinstance(r, BenchRun)])
    rows = [
        [
            marked_name(replace(row.run, instance=row.instance)),
            or_dash(row.run.n),
            or_dash(row.run.m),
            row.configuration,
            _bound(two_decimals(row.bound), row.integer, row.reduced),
            (row.run.bound_from if isinstance(row.run, BenchRun) else row.run.lower_by) or "-",
            *[or_dash(row.incumbent, ".0f"), two_decimals(row.root_bound), _nodes(row.run)]
            * integer,
            or_dash(row.colors, ".0f"),
            or_dash(row.gap, ".0%"),
            *(
                cell(row.run) if isinstance(row.run, BenchRun) else "-"
                for cell in separation.values()
            ),
            *(or_dash(seconds, ".3f") for seconds in _steps(row.run)),
            _status(row.run),
        ]
        for row in _records(dataset.rows.sort_values([*GRAPH, "configuration"]))
    ]
    headers = ["graph", "n", "m", "configuration", "bound", "from"]
    headers += ["incumbent", "root bound", "nodes"] * integer
    headers += ["best colouring", "gap closed", *separation]
    headers += ["search s", "build s", "solve s", "status"]
    notes = reading_notes(list(dataset.rows["run"])) + _if_starred(rows, [4], REDUCED)
    notes += [_ON_TRUST] * integer + [_ROOTS] * _several_solvers(dataset.rows)
    table = Table(headers, rows, (0, 3, 5, len(headers) - 1), notes=notes)
    return _as_sums(table) if dataset.on_sum else table


def paired_times(names: tuple[str, str], pairs: pd.DataFrame) -> Table:
    """Return two campaigns' solved rows and mean times, and their nodes where both solved."""
    integer = bool(pairs["integer"].any())
    rows = []
    for name, matched in pairs.groupby("pair", sort=False):
        both = matched[matched["solved"] & matched["solved_2"]]
        rows.append([str(name) or "all", str(len(matched))])
        for side in "", "_2":
            solved, nodes = matched[f"solved{side}"], mean_nodes(both[f"nodes{side}"])
            mean = _mean(shifted_geometric_mean(matched[f"charged{side}"]), bool(solved.all()))
            rows[-1] += [
                str(solved.sum()),
                mean,
                *["-" if pd.isna(nodes) else f"{nodes:.1f}"] * integer,
            ]
    measures = ["solved", "mean seconds", *["mean nodes"] * integer]
    headers = ["configuration", "rows", *(f"{name}: {what}" for name in names for what in measures)]
    return Table(headers, rows, notes=["Nodes are over the rows that both solved."] * integer)


def changed_rows(names: tuple[str, str], pairs: pd.DataFrame) -> Table:
    """Return the pairs that differ in bound or status."""
    moved = (pairs["bound"].fillna(0) - pairs["bound_2"].fillna(0)).abs() > 1e-6
    changed = pairs[moved | (pairs["status"] != pairs["status_2"])]
    rows = [
        [
            marked_name(
                replace(row.run if warnings_of(row.run) else row.run_2, instance=row.instance)
            ),
            row.pair or "-",
            _bound(or_dash(row.bound, ".6g"), row.integer, row.reduced),
            _bound(or_dash(row.bound_2, ".6g"), row.integer, row.reduced_2),
            row.status,
            row.status_2,
        ]
        for row in _records(changed)
    ]
    ends = [f"{name}: {what}" for what in ("bound", "status") for name in names]
    notes = _if_starred(rows, [2, 3], REDUCED) + [_ON_TRUST] * bool(changed["integer"].any())
    table = Table(["graph", "configuration", *ends], rows, (0, 1, 4, 5), notes=notes)
    return _as_sums(table) if (pairs["minimize"] == "sum").any() else table
