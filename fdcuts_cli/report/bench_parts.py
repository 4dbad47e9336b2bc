"""The cells, caption and notes that the tables of LPs and of integer programs share."""

import math
from collections.abc import Callable, Iterable, Sequence

from fdcuts_cli.records.runs import BenchRun
from fdcuts_cli.report.inputs import reading_notes, some_of
from fdcuts_cli.report.text import or_dash, short_count

Columns = dict[str, Callable[[BenchRun], str]]
"""Each header, and how a run gives its cell."""

OBJECTIVES = {"colors": "the number of colours", "sum": "the sum of the colours"}
SUM_NOTE = "Colours count from 1. These are sums over all vertices, and no bounds on χ."
_SETTINGS = {
    "model": "model",
    "symmetry": "symmetry",
    "solver": "solver",
    "lp_method": "method",
    "separate": "separate",
}


def varying(runs: Sequence[BenchRun]) -> list[str]:
    """Return the settings, other than the cuts, in which the rows differ."""
    return [key for key in _SETTINGS if len({getattr(run, key) for run in runs}) > 1]


def configuration_column(runs: Sequence[BenchRun]) -> tuple[str, Callable[[BenchRun], str]]:
    """Return the header and the cell that tell one graph's rows apart."""
    keys = varying(runs)
    words = [f"{_SETTINGS[key]}/" for key in keys]
    half = max(2, (len(words) + 1) // 2)
    header = "\n".join(filter(None, ("".join(words[:half]), "".join(words[half:]) + "cuts")))
    return header, lambda run: "/".join(getattr(run, key) or "-" for key in (*keys, "cuts"))


def shared_settings(runs: Sequence[BenchRun]) -> str:
    """Return the settings that all rows have in common, for a caption."""
    first, skipped = runs[0], varying(runs)
    if first.symmetry == "none" and not first.integer:
        skipped.append("symmetry")
    if first.separate == "none":
        skipped.append("separate")
    parts = [
        f"{word} {getattr(first, key) or '-'}"
        for key, word in _SETTINGS.items()
        if key not in skipped
    ]
    if len({run.instance for run in runs}) == 1 and first.n is not None:
        parts.insert(0, f"{first.n} vertices, {first.m} edges")
    return ", ".join(parts)


def separation_columns(runs: Sequence[BenchRun]) -> Columns:
    """Return the columns on the time and the cuts of separation, if any row separated."""
    if all(run.separate == "none" for run in runs):
        return {}
    return {
        "rounds": lambda run: or_dash(len(run.rounds) or None),
        "cuts\nadded": lambda run: short_count(run.cuts_added),
        "separ.\n(s)": lambda run: or_dash(run.seconds.separate, ".2f"),
    }


def column_notes(runs: Sequence[BenchRun]) -> list[str]:
    """Return notes that explain the columns of the sum and of separation, where present."""
    rounds = "A round is one LP at the root. The seconds of separating are part of the solve."
    return [SUM_NOTE] * (runs[0].minimize == "sum") + [rounds] * bool(separation_columns(runs))


def reference_columns(runs: Sequence[BenchRun]) -> Columns:
    """Return the columns against which a bound on χ is measured."""
    if any(run.optimum for run in runs):
        return {"χ": optimum, "gap\nclosed": gap_closed}
    return {"best\nknown": lambda run: or_dash(run.best_known)}


def optimum(run: BenchRun) -> str:
    """Format χ, or the interval in which it lies."""
    ends = (run.optimum.lower, run.optimum.upper) if run.optimum else ()
    return "-".join(map(str, dict.fromkeys(ends))) or "-"


def gap_closed(run: BenchRun) -> str:
    """Format the gap closed as a percentage, which is a lower bound while χ is unknown."""
    if run.gap_closed is None:
        return "-"
    return f"{'≥' if '-' in optimum(run) else ''}{math.floor(100 * run.gap_closed + 1e-9)}%"


def solve_spread(run: BenchRun) -> str:
    """Return the least and greatest solve time."""
    spread = run.spread.solve if run.spread else None
    return f"{spread.min:.2f}-{spread.max:.2f}" if spread else "-"


def solver_settings(runs: Iterable[BenchRun]) -> list[str]:
    """Describe each solver's presolve, cuts and other settings, in the rows with a result."""
    lines = (
        f"Settings of {run.solver}: {'; '.join(map(' '.join, run.solver_settings.items()))}."
        for run in runs
        if run.solver_settings and run.status != "error"
    )
    return list(dict.fromkeys(lines))


def row_notes(runs: Sequence[BenchRun]) -> list[str]:
    """Return notes on the solvers' options, and each remark with the rows that it is about."""
    given = (
        f"Options given to {run.solver}: {', '.join(map('='.join, options.items()))}."
        for run in runs
        if (options := run.options.solver_options)
    )
    notes, (_, configuration) = list(dict.fromkeys(given)), configuration_column(runs)
    by_note: dict[str, list[str]] = {}
    for run in runs:
        parts = [run.note] if run.note else []
        if run.search_complete is False and "partial" not in run.note:
            parts.append("the search is partial")
        if run.bound_from == "reduction" and not run.exact and not run.integer:
            parts.append("the full LP's value may be higher")
        if run.bound_from == "lp" and run.integer and run.rounds:
            parts.append("the bound is the LP's in the last round")
        if run.plugins and run.bound is not None:
            parts.append("rests on plug-in cuts, which fdcuts takes on trust")
        if parts:
            name = f"{run.instance} ({configuration(run)})"
            by_note.setdefault("; ".join(parts), []).append(name)
    notes += [f"{some_of(rows)}: {note}." for note, rows in by_note.items()]
    return notes + reading_notes(runs)
