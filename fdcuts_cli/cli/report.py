"""`fdcuts report`."""

from pathlib import Path

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.options import option
from fdcuts_cli.cli.progress import notify
from fdcuts_cli.support.errors import InputError


@click.command(short_help="Turn stored campaigns into an HTML page and figures.")
@click.argument(
    "paths", metavar="DIR...", nargs=-1, required=True, type=click.Path(exists=True, path_type=Path)
)
@option("--output", "-o", type=options.FILE, default="report.html", help="The page to write.")
@option("--figures", type=options.FOLDER, help="For SVG and PDF figures.  [default: PAGE-figures]")
@option(
    "--time",
    "timed",
    type=click.Choice(["total", "solve"]),
    default="total",
    help="Compare search, build and solve together, or the solve alone.",
)
def report(paths: tuple[Path, ...], output: Path, figures: Path | None, timed: str) -> None:
    """Write one self-contained page on the rows of bench, bound or assign, and print a summary.

    DIR is a folder made by --out, or a file of --format json output. Each later one is compared
    with the first. Rows of --minimize sum, and those of assign, are kept apart from the others.

    \b
    Examples:
      fdcuts report campaign -o campaign.html
      fdcuts report before after --time solve
    """
    from fdcuts_cli.experiments.results import read_runs
    from fdcuts_cli.records.assign_run import AssignRun
    from fdcuts_cli.report.campaign.cost_chapter import cost_chapter
    from fdcuts_cli.report.campaign.measurements import Measurement, by_objective
    from fdcuts_cli.report.campaign.page import write_report
    from fdcuts_cli.report.campaign.page_tables import integer_summary, summary_table

    if output.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"{output}: the page's name must end in .html")
    if table_file := next((p for p in paths if p.is_file() and p.suffix.lower() == ".csv"), None):
        raise InputError(
            f"{table_file}: a CSV lacks the rounds and the hardware that a report needs; "
            "give the --out folder, or --format json output"
        )
    names = [path.resolve().name.removesuffix(".json") for path in paths]
    datasets, assigned = [], {}
    for path, name in zip(paths, names, strict=True):
        title, runs = name if names.count(name) == 1 else str(path), read_runs(path, notify)
        rows = [Measurement.of(run, timed) for run in runs if not isinstance(run, AssignRun)]
        datasets += by_objective(title, rows, notify)
        if on_costs := [run for run in runs if isinstance(run, AssignRun)]:
            assigned[title] = on_costs
    others = [cost_chapter(assigned, notify)] if assigned else []
    figures = figures or output.with_name(f"{output.stem}-figures")
    write_report(datasets, timed, output, figures, others)
    for dataset in datasets:
        table = summary_table(dataset)
        table.caption = dataset.name
        click.echo(table.render("table"))
        if searches := integer_summary(dataset):
            click.echo(searches.render("table"))
    for chapter in others:
        if rows_table := chapter.sections[0].table:
            rows_table.caption = chapter.title
            click.echo(rows_table.render("table"))
    notify(f"wrote {output}, and figures in {figures}")
