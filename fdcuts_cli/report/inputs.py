"""How each run's graph was read, for people. Runs of early releases do not say."""

from collections.abc import Hashable, Iterable, Sequence

from fdcuts_cli.records.certificate import Claims
from fdcuts_cli.records.runs import Header
from fdcuts_cli.report.table import quoted, wrapped

MARK = "†"

MOST_WARNINGS = 20
LONGEST_WARNING = 1000
FIRST_NAMES = 5
MOST_HEADINGS = 12
LONGEST_NAME = 40


def format_of(stored: Header | Claims) -> str | None:
    """Return the format stored in a run or a certificate."""
    return stored.input.format if stored.input else None


def warnings_of(stored: Header | Claims) -> list[str]:
    """Return the warnings stored in a run or a certificate."""
    return stored.input.warnings if stored.input else []


def unread_of(stored: Header | Claims) -> list[str]:
    """Return the headings of the columns that were left out of a run's or certificate's graph."""
    return stored.input.unread if stored.input else []


def weight_flag(stored: Header | Claims) -> list[str]:
    """Return the --min-weight that a run's or certificate's graph was read with, if any."""
    least = stored.input.min_weight if stored.input else None
    return [] if least is None else [f"--min-weight {str(least).removesuffix('.0')}"]


def describe_input(run: Header) -> str:
    """Describe a graph as it was read, such as `n = 5, m = 4, format metis`."""
    size = f"n = {run.n}, m = {run.m}, format {format_of(run) or 'unknown'}"
    return ", ".join([size, *weight_flag(run)])


def first_names(labels: Sequence[Hashable]) -> list[str]:
    """Return lines with the first few vertices, unless their names only count them.

    >>> first_names("abcdefg"), first_names([2, 0, 1])
    (['7 vertices: a, b, c, d, e, …'], [])
    """
    n = len(labels)
    if isinstance(labels, range) or any(
        set(map(str, labels)) == set(map(str, range(first, first + n))) for first in (0, 1)
    ):
        return []
    return wrapped(f"{n:,} {'vertex' if n == 1 else 'vertices'}: {_first(labels, FIRST_NAMES)}")


def not_read(headings: Sequence[str], where: str = "") -> list[str]:
    """Return lines that name the columns left out of a table, if any were."""
    lead = f"Not read in {where}" if where else "Not read"
    return wrapped(f"{lead}: {_first(headings, MOST_HEADINGS)}") if headings else []


def as_read(run: Header, labels: Sequence[Hashable]) -> list[str]:
    """Return the lines by which a person can tell that one graph was misread."""
    return [*first_names(labels), *not_read(unread_of(run))]


def _first(names: Sequence[Hashable], most: int) -> str:
    shown = [_cut(str(name), LONGEST_NAME) for name in names[:most]]
    return ", ".join([*map(quoted, shown), *["…"] * (len(names) > most)])


def _cut(text: str, longest: int) -> str:
    return text[:longest] + "…" * (len(text) > longest)


def marked_name(run: Header) -> str:
    """Return the graph's name, marked if reading it gave a warning."""
    return run.instance + f" {MARK}" * bool(warnings_of(run))


def some_of(names: Iterable[str]) -> str:
    """List the first few of some names.

    >>> some_of("aabcdef")
    'a, b, c, d and 2 more'
    """
    distinct = list(dict.fromkeys(names))
    return ", ".join(distinct[:4]) + f" and {len(distinct) - 4} more" * (len(distinct) > 4)


def _warning_notes(runs: Sequence[Header]) -> list[str]:
    """Return a footnote for each warning, with the graphs that it concerns."""
    graphs: dict[str, list[str]] = {}
    for run in runs:
        for warning in warnings_of(run):
            graphs.setdefault(warning, []).append(run.instance)
    return [f"{MARK} Input warning for {some_of(names)}: {text}." for text, names in graphs.items()]


def reading_notes(runs: Sequence[Header]) -> list[str]:
    """Return footnotes on --min-weight, the columns left out and the warnings, by graph."""
    weighed: dict[str, list[str]] = {}
    narrowed: dict[tuple[str, ...], list[str]] = {}
    for run in runs:
        for flag in weight_flag(run):
            weighed.setdefault(flag, []).append(run.instance)
        if headings := tuple(unread_of(run)):
            narrowed.setdefault(headings, []).append(run.instance)
    notes = [f"Read with {flag}: {some_of(names)}." for flag, names in weighed.items()]
    notes += [" ".join(not_read(headings, some_of(names))) for headings, names in narrowed.items()]
    return notes + _warning_notes(runs)


def stored_warnings(warnings: list[str]) -> list[str]:
    """Return a file's stored warnings, shortened so that they cannot hide the verdict."""
    shown = [_cut(text, LONGEST_WARNING) for text in warnings[:MOST_WARNINGS]]
    lines = [f"warning stored in the certificate: {text}" for text in shown]
    if more := len(warnings) - len(shown):
        lines.append(f"and {more:,} more")
    return lines
