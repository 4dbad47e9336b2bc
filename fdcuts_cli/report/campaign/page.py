"""One self-contained HTML page on stored campaigns, with its figures as files too."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from importlib.resources import files
from pathlib import Path

import jinja2
import pandas as pd
from matplotlib.figure import Figure

from fdcuts_cli.records.runs import BenchRun, known
from fdcuts_cli.report.bench_parts import OBJECTIVES, SUM_NOTE, solver_settings
from fdcuts_cli.report.campaign import page_tables, plots
from fdcuts_cli.report.campaign.measurements import Dataset, count_graphs
from fdcuts_cli.report.campaign.round_plots import round_figures
from fdcuts_cli.report.campaign.statistics import SHIFT, pair_rows
from fdcuts_cli.report.figures import figure_bytes
from fdcuts_cli.report.table import Table, plain
from fdcuts_cli.report.text import describe_environment, merged_environment
from fdcuts_cli.support.files import write_file

_MEANS = (
    f"Mean seconds is the geometric mean shifted by {SHIFT:g} s. A row that was not solved, for "
    "any reason, counts as its whole time limit, so a mean with such rows is a lower estimate (≥)."
)
_NO_BASE = (
    " So are rows whose model's bound without cuts is not known: bench --optimum solves for it."
)


@dataclass
class Section:
    """A heading, a few sentences, and a table or a figure. `stem` names the figure's files."""

    title: str
    text: str
    table: Table | None = None
    figure: Figure | None = None
    stem: str = ""
    svg: str = ""


@dataclass
class Chapter:
    """One campaign, or one comparison."""

    title: str
    facts: list[str]
    sections: list[Section] = field(default_factory=list)


def _facts(dataset: Dataset) -> list[str]:
    """Say where and how the rows were measured."""
    runs = dataset.rows["run"]
    solvers = {"cbc", "highs", *(run.solver for run in runs if isinstance(run, BenchRun))}
    machines = [
        {k: v for k, v in (run.environment or {}).items() if k not in solvers} for run in runs
    ]
    places = runs.groupby(pd.Series([str(m) if m else None for m in machines]), sort=False)
    posed = any(dataset.rows["question"]) and not dataset.on_sum
    what = "the colours that each problem needs" if posed else OBJECTIVES[dataset.minimize]
    facts = [f"Lower bounds on {what}." + f" {SUM_NOTE}" * dataset.on_sum]
    facts += page_tables.problem_notes(dataset)
    for _, rows in places:
        environment = merged_environment(known(rows.iloc[0].environment), rows)
        facts.append(
            f"{len(rows)} rows: code {environment['code']}, {describe_environment(environment)}"
        )
    if places.ngroups > 1:
        facts.append(
            "These rows were measured under different conditions: compare times with care."
        )
    if any(isinstance(run, BenchRun) and run.plugins for run in runs):
        facts.append("Some bounds rest on plug-in cuts, which fdcuts takes on trust.")
    facts += solver_settings(run for run in runs if isinstance(run, BenchRun))
    settings = {k: v for row in dataset.rows["settings"] for k, v in row.items() if v is not None}
    shared = (f"{name}={value}" for name, value in settings.items() if name not in dataset.names)
    return [*facts, f"Shared settings: {', '.join(shared)}."]


def _gap_closed(dataset: Dataset) -> Section:
    figure = plots.gap_closed(dataset)
    return Section(
        "Gap closed",
        "The gap runs from a model's bound without cuts to the best colouring known. Bars are "
        "means, and dots are graphs. Graphs with no gap, or no known colouring, are left out."
        + _NO_BASE * bool((dataset.common["base"].isna() & dataset.common["bound"].notna()).any())
        + " A model's symmetry settings all start from its weakest." * ("symmetry" in dataset.names)
        if figure
        else "No graph here has a known gap. bench --optimum finds one.",
        figure=figure,
        stem="gap-closed",
    )


def _campaign(dataset: Dataset, timed: str) -> Iterator[Section]:
    what = "the solve alone" if timed == "solve" else "search, build and solve together"
    shared, total = count_graphs(dataset.common), count_graphs(dataset.rows)
    yield Section(
        "Summary",
        f"Over the {shared} of {total} graphs that every configuration was run on. Times are of "
        f"{what}. {_MEANS}",
        page_tables.summary_table(dataset),
    )
    if table := page_tables.integer_summary(dataset):
        text = "Solved means that the proved bound met the incumbent, the best colouring found."
        yield Section("Branch and bound", text, table)
    if figure := plots.nodes(dataset):
        text = "Bars are the means above, and dots are the graphs that all of these solved."
        yield Section("Nodes", text, figure=figure, stem="nodes")
    if not dataset.on_sum:
        yield _gap_closed(dataset)
    yield Section(
        "Bound against time",
        "A hollow point was not solved. It stands at its time limit, with the bound it had.",
        figure=plots.bound_against_time(dataset),
        stem="bound-against-time",
    )
    for number, figure in enumerate(round_figures(dataset), 1):
        yield Section(
            "Rounds of cuts" + f", part {number}" * (number > 1),
            "The LP's value after each round at the root. A line ends hollow if its row was not "
            "solved. A square is the same configuration with its cuts added beforehand; separating "
            "can find cuts that are not among those.",
            figure=figure,
            stem="rounds" + f"-{number}" * (number > 1),
        )
    yield Section(
        "Performance profiles",
        "After Dolan and Moré: the share of graphs solved within a multiple of the fastest time in "
        "the same panel. Higher is better. An unsolved row never counts.",
        figure=plots.profiles(dataset),
        stem="profiles",
    )
    yield Section("All rows", "Choose a heading to sort by it.", page_tables.rows_table(dataset))


def _comparison(first: Dataset, second: Dataset) -> Chapter:
    title, pairs = f"{first.name} against {second.name}", pair_rows(first, second)
    if pairs.empty:
        return Chapter(title, ["The two campaigns have no graph and configuration in common."])
    names = first.name, second.name
    both = zip(pairs["settings"], pairs["settings_2"], strict=True)
    differ = dict.fromkeys(name for a, b in both for name in a if a[name] != b.get(name, a[name]))
    facts = [f"{len(pairs)} rows match, of {len(first.rows)} and {len(second.rows)}."]
    facts.append(f"Settings that differ: {', '.join(differ) or 'none'}.")
    changed = page_tables.changed_rows(names, pairs)
    sections = [
        Section("Times", _MEANS, page_tables.paired_times(names, pairs)),
        Section(
            "Row by row",
            f"Below the line, {second.name} is faster. A hollow point was not solved on some side.",
            figure=plots.time_against_time(names, pairs),
            stem="comparison",
        ),
        Section(
            "Changed bounds and statuses",
            f"{len(changed.rows)} rows differ.",
            changed if changed.rows else None,
        ),
    ]
    return Chapter(title, facts, sections)


def write_report(
    datasets: Sequence[Dataset],
    timed: str,
    page: Path,
    figures: Path,
    others: Sequence[Chapter] = (),
) -> None:
    """Write the page, and each figure as SVG and PDF.

    Each campaign is compared with the first that has its objective. The `others` come last.
    """
    chapters = [Chapter(d.name, _facts(d), list(_campaign(d, timed))) for d in datasets]
    firsts = {dataset.minimize: dataset for dataset in reversed(datasets)}
    chapters += [
        _comparison(firsts[d.minimize], d) for d in datasets if d is not firsts[d.minimize]
    ]
    chapters += others
    for number, chapter in enumerate(chapters, 1):
        for section in chapter.sections:
            if section.figure:
                stem = f"{number}-{section.stem}" if len(chapters) > 1 else section.stem
                svg = figure_bytes(section.figure, "svg")
                write_file(figures / f"{stem}.svg", svg)
                write_file(figures / f"{stem}.pdf", figure_bytes(section.figure, "pdf"))
                section.svg = svg[svg.index(b"<svg") :].decode()
    templates = jinja2.Environment(autoescape=True, trim_blocks=True, lstrip_blocks=True)
    templates.filters["plain"] = plain
    source = files("fdcuts_cli.report.campaign").joinpath("page.html").read_text(encoding="utf-8")
    write_file(page, templates.from_string(source).render(chapters=chapters))
