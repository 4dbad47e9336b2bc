"""Formats the runs of `bound` as text and tables."""

import textwrap
from collections import Counter
from collections.abc import Callable, Sequence

from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.inputs import catalog
from fdcuts_cli.records.runs import BoundRun, known
from fdcuts_cli.report.inputs import (
    as_read,
    describe_input,
    format_of,
    marked_name,
    not_read,
    reading_notes,
    some_of,
    warnings_of,
)
from fdcuts_cli.report.reasons import described, explained
from fdcuts_cli.report.table import WIDTH, Table, plain
from fdcuts_cli.report.text import or_dash, two_decimals

ENDINGS = {
    "optimal": "solved",
    "decided": "decided",
    "finished": "the cuts can prove no more",
    "time-limit": "stopped at the time limit",
    "too-large": "stopped at the memory limit",
    "interrupted": "interrupted",
    "error": "failed",
}
_ANSWERS = {True: "yes", False: "no", None: "undecided"}
_ON_SAT = "rests on the SAT solver alone: it counts in lower, and not in certified"


def interval(run: BoundRun) -> str:
    """Format the bounds as `5 ≤ χ ≤ 7`, with χ′ for edges, after the answer to any question."""
    if run.proof is None:
        return "no result"
    chi = "χ′" if run.options.edges else "χ"
    parts = [_ANSWERS[run.colorable]] * (run.colors_asked is not None)
    return ", ".join(parts + [f"{run.lower} ≤ {chi} ≤ {run.upper}"] * (run.lower is not None))


def published(run: BoundRun) -> str:
    """Format the published bounds as `5..7`, or as one number where they meet."""
    if run.best_known is None or run.best_lower == run.best_known:
        return or_dash(run.best_known)
    return f"{run.best_lower or ''}..{run.best_known}"


def tighter(run: BoundRun) -> str:
    """Say how the certified interval improves on the published one, if it does."""
    if not (run.best_known and run.certified and run.upper):
        return ""
    higher = run.certified > (run.best_lower or run.certified)
    if not (higher or run.upper < run.best_known):
        return ""
    side = (
        ""
        if run.upper <= run.best_known and run.certified >= (run.best_lower or 0)
        else "on one side "
    )
    by_theorem = higher and run.proof and run.proof.tower
    return f"{side}tighter than the named tables" + ", by a theorem from 1985" * bool(by_theorem)


def tighter_notes(runs: Sequence[BoundRun]) -> list[str]:
    """Say what * means on each row that has it, and name the tables."""
    groups: dict[str, list[str]] = {}
    for run in filter(tighter, runs):
        groups.setdefault(tighter(run), []).append(run.instance)
    notes = [f"* {', '.join(names)}: {how}." for how, names in groups.items()]
    if notes:
        entry = next(iter(catalog.entries().values()))
        notes.append(f"The tables are {entry.lower_source}. A paper outside them may have more.")
    return notes


def describe(run: BoundRun) -> str:
    """Return one line that describes a search's progress."""
    return f"{run.instance}: {interval(run)} after {run.seconds.search:.1f} s"


def bound_text(
    run: BoundRun, problem: DerivedProblem | None = None, unread: Sequence[str] = ()
) -> str:
    """Describe one graph's result and what proved each side, in the problem's own names.

    `unread` has the headings of the columns that were left out of --allowed.
    """
    ending = f"{ENDINGS[run.status]}, {run.seconds.search:.2f} s of search"
    head = [f"{run.instance}: {interval(run)}  ({ending})", f"  {describe_input(run)}"]
    head += [f"  warning: {warning}" for warning in warnings_of(run)]
    lines = [textwrap.fill(plain(line), WIDTH, subsequent_indent="    ") for line in head]
    paragraphs = [[] if run.lower is None else _facts(run)]
    if problem:
        found = run.as_searched()
        about = as_read(run, problem.asked.labels) + described(problem)
        lines += [f"  {line}" for line in about + not_read(unread, "--allowed")]
        paragraphs.append(
            [*explained(problem, known(run.proof), known(found.certified), known(found.upper))]
        )
    if how := tighter(run):
        paragraphs.append([f"This interval is {how}."])
    for paragraph in filter(None, paragraphs):
        lines += ["", *(f"  {line}" for line in paragraph)]
    return "\n".join(lines) + "\n"


def _facts(run: BoundRun) -> list[str]:
    on_sat = known(run.lower) > known(run.certified)
    facts: list[tuple[str, object, str | None]] = [
        ("lower", run.lower, _ON_SAT if on_sat else run.lower_by),
        ("certified", run.certified, run.certified_by),
        ("cut bound", two_decimals(run.cut_bound), "LP value of the best x-cut and z-cut found"),
        ("upper", run.upper, f"colouring by {run.upper_by}"),
    ]
    if run.best_known:
        facts.append(("best known", run.best_known, "published colouring"))
    if run.best_lower:
        facts.append(
            (
                "published",
                published(run),
                "interval in the tables that 'fdcuts instances list' names",
            )
        )
    return [f"{name:<10} {value:>6}  {why}" for name, value, why in facts]


def short_proof(run: BoundRun) -> str:
    """Say in a word or two what proved the lower bound."""
    if run.lower_by is None:
        return "-"
    return "Mycielski" if "Mycielski" in run.lower_by else run.lower_by.partition(" of ")[0]


def bound_table(runs: Sequence[BoundRun]) -> Table:
    """Return a table with one line for each graph."""
    columns: dict[str, Callable[[BoundRun], str]] = {
        "graph": marked_name,
        "result": interval,
        "n": lambda run: or_dash(run.n),
        "m": lambda run: or_dash(run.m),
        "format": lambda run: or_dash(format_of(run)),
        "cut\nbound": lambda run: two_decimals(run.cut_bound),
        "certified": lambda run: or_dash(run.certified),
        "published": lambda run: published(run) + "*" * bool(tighter(run)),
        "lower by": short_proof,
        "upper by": lambda run: or_dash(run.upper_by),
        "seconds": lambda run: f"{run.seconds.search:.2f}",
        "status": lambda run: run.status,
    }
    if any(run.edge_class for run in runs):
        columns["class"] = lambda run: or_dash(run.edge_class)
    headers = list(columns)
    words = map(headers.index, ("graph", "result", "format", "lower by", "upper by", "status"))
    optional = map(headers.index, ("upper by", "cut\nbound", "published"))
    notes = [f"A lower bound by SAT {_ON_SAT}. One by SAT proof is certified."] * any(
        run.lower_by == "SAT" for run in runs
    )
    notes += [f"{run.instance}: {run.note}." for run in runs if run.status == "error"]
    notes += _problems(runs)
    notes += tighter_notes(runs) + reading_notes(runs) + _tally(runs) * (len(runs) > 1)
    rows = [[cell(run) for cell in columns.values()] for run in runs]
    return Table(headers, rows, list(words), notes=notes, optional=list(optional))


def _problems(runs: Sequence[BoundRun]) -> list[str]:
    """Say which rows are not about the plain graph."""
    asked = runs[0].options
    notes = [f"Yes or no says whether {asked.colors} colours suffice."] * (asked.colors is not None)
    notes += [f"Whatever is within distance {asked.distance} differs."] * (asked.distance > 1)
    if listed := [run.instance for run in runs if run.options.allowed]:
        notes.append(f"{some_of(listed)}: with fixed or allowed colours.")
    return notes


def _tally(runs: Sequence[BoundRun]) -> list[str]:
    """Say how many graphs have each answer."""

    def answer(run: BoundRun) -> tuple[int, int, str]:
        chi = "χ′" if run.options.edges else "χ"
        if run.status == "error":
            return 3, 0, "no result"
        if run.colors_asked is not None:
            return 2, list(_ANSWERS).index(run.colorable), _ANSWERS[run.colorable]
        return (
            (0, known(run.upper), f"{chi} = {run.upper}")
            if run.lower == run.upper
            else (1, 0, f"{chi} open")
        )

    counts = {key[2]: count for key, count in sorted(Counter(map(answer, runs)).items())}
    parts = [f"{what} on {count:,}" for what, count in counts.items() if count]
    lines = ("; ".join(parts[start : start + 4]) + "." for start in range(0, len(parts), 4))
    return [f"Of the {len(runs):,} graphs:", *lines]
