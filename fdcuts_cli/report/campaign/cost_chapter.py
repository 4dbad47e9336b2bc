"""The report's chapter on runs of `assign`: a table, and a plot of their gaps."""

from collections.abc import Sequence
from dataclasses import dataclass

from matplotlib.figure import Figure
from matplotlib.ticker import PercentFormatter

from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.records.assign_run import AssignRun
from fdcuts_cli.records.codec import to_json
from fdcuts_cli.report.assign_table import assign_table, gap, percent
from fdcuts_cli.report.campaign.marks import MARKERS, color_of, styled
from fdcuts_cli.report.campaign.measurements import label, varying
from fdcuts_cli.report.campaign.page import Chapter, Section
from fdcuts_cli.report.table import Table, plain
from fdcuts_cli.report.text import describe_environment

_MOST_PLOTTED = 100


@dataclass(frozen=True)
class _Row:
    """A run, with the names that tell its problem and its settings from the others'."""

    run: AssignRun
    problem: str
    setting: str


def _rows(campaigns: dict[str, list[AssignRun]], notify: Notify) -> list[_Row]:
    """Return the latest run of each problem with each setting."""
    runs = [run for own in campaigns.values() for run in own]
    settings = [
        {"campaign": name, **to_json(run.options), "flags": "", "threads": run.options.threads}
        | {"resumed_from": "", "resumed": bool(run.options.resumed_from)}
        for name, own in campaigns.items()
        for run in own
    ]
    names, problems = varying(settings), dict[str, dict[object, str]]()
    for run in filter(lambda run: run.digest, runs):
        known = problems.setdefault(run.instance, {})
        known.setdefault(_identity(run), f"{run.instance} #{len(known) + 1}")
    latest: dict[tuple[str, str], _Row] = {}
    for run, setting in zip(runs, settings, strict=True):
        known = problems.get(run.instance, {})
        problem = known.get(_identity(run), run.instance) if len(known) > 1 else run.instance
        row = _Row(run, problem, label(setting, names))
        latest[row.problem, row.setting] = row
    if older := len(runs) - len(latest):
        notify(f"{older} rows of assign were run again later, and the later ones are used")
    return [latest[key] for key in sorted(latest)]


def _identity(run: AssignRun) -> object:
    return (run.conflicts or run).checksum, run.digest


def _table(rows: Sequence[_Row]) -> Table:
    """Return `assign`'s own table, with the flags and the settings where they say something."""
    table = assign_table([row.run for row in rows])
    more = {
        "flags": [row.run.options.flags for row in rows],
        "setting": [row.setting for row in rows],
    }
    more = {header: cells for header, cells in more.items() if any(cells)}
    table.left = [*table.left, *range(len(table.headers), len(table.headers) + len(more))]
    table.optional = [table.headers.index(header) for header in ("format", "m", "n")]
    table.headers = [*table.headers, *more]
    table.rows = [
        [row.problem + name.removeprefix(row.run.instance), *cells, *(c[at] for c in more.values())]
        for at, (row, (name, *cells)) in enumerate(zip(rows, table.rows, strict=True))
    ]
    return table


@styled
def _gaps(rows: Sequence[_Row]) -> Figure | None:
    """Plot each problem's gap under each setting, the widest first."""
    points = [(row, share) for row in rows if (share := gap(row.run)) is not None]
    points.sort(key=lambda point: -point[1])
    problems = list(dict.fromkeys(row.problem for row, _ in points))[:_MOST_PLOTTED]
    if not problems:
        return None
    settings = sorted({row.setting for row, _ in points})
    figure = Figure(
        figsize=(7.5, 1.1 + 0.22 * (len(problems) + len(settings))), layout="constrained"
    )
    axes = figure.add_subplot()
    for i, setting in enumerate(settings):
        own = {row.problem: share for row, share in points if row.setting == setting}
        shown = [problem for problem in problems if problem in own]
        shift = 0.5 * ((i + 0.5) / len(settings) - 0.5)
        shares, heights = [own[p] for p in shown], [problems.index(p) + shift for p in shown]
        axes.hlines(heights, 0, shares, color_of(i), alpha=0.4)
        marker = MARKERS[i % len(MARKERS)]
        axes.scatter(
            shares, heights, 18, color_of(i), marker=marker, label=plain(setting), clip_on=False
        )
    axes.set_yticks(range(len(problems)), list(map(plain, problems)))
    axes.set(xlim=(0, 1.05 * points[0][1] or 0.01), ylim=(len(problems) - 0.5, -0.5), xlabel="gap")
    axes.xaxis.set_major_formatter(PercentFormatter(1))
    if len(settings) > 1:
        figure.legend(loc="outside lower center", frameon=False)
    return figure


def _tally(rows: Sequence[_Row]) -> list[str]:
    """Say for each setting how many problems a certificate settles, and the mean gap."""
    lines = []
    for setting in sorted({row.setting for row in rows}):
        runs = [row.run for row in rows if row.setting == setting]
        settled = sum(run.has_result and run.certified == run.cost for run in runs)
        gaps = [share for run in runs if (share := gap(run)) is not None]
        line = f"{setting}: " * bool(setting) + f"{settled} of {len(runs)} settled by a certificate"
        if gaps:
            line += f"; mean gap {percent(sum(gaps) / len(gaps))} on the {len(gaps)} coloured"
        lines.append(f"{line}.")
    return lines


def cost_chapter(campaigns: dict[str, list[AssignRun]], notify: Notify) -> Chapter:
    """Return one chapter on all campaigns' runs. Its first section has the table."""
    rows = _rows(campaigns, notify)
    machines = (row.run.environment for row in rows)
    facts = list(dict.fromkeys(describe_environment(machine) for machine in machines if machine))
    table = _table(rows)
    table.notes[:0] = _tally(rows)
    sections = [Section("All rows", "Problems on one graph that differ are numbered.", table)]
    if figure := _gaps(rows):
        text = (
            "The gap is the cost less the lower bound, as a share of the larger in size. "
            f"Up to {_MOST_PLOTTED} problems with a colouring are shown, the widest gaps first."
        )
        sections.append(Section("Gaps", text, figure=figure, stem="cost-gaps"))
    return Chapter(f"{', '.join(campaigns)} (cheapest colourings)", facts, sections)
