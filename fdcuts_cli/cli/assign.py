"""`fdcuts assign`."""

import time
from dataclasses import replace
from functools import partial
from pathlib import Path

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.cost_options import CostFlags, costs
from fdcuts_cli.cli.progress import Progress, notify
from fdcuts_cli.cli.searching import for_drawing, search_flags


@click.command(short_help="Find the cheapest colouring, and a bound on its cost.")
@click.argument("graphs", metavar="GRAPH...", nargs=-1, required=True)
@options.reading
@costs
@options.time_limit(30, "Seconds for each graph.")
@search_flags
def assign(
    graphs: tuple[str, ...],
    reading: options.Reading,
    cost_options: CostFlags,
    draw: Path | None,
    certificate: str | None,
    coloring: str | None,
    resume: Path | None,
    threads: int,
    jobs: int | None,
    out: Path | None,
    scheduler: str | None,
    form: str,
    time_limit: float,
    seed: int,
    memory_limit: int | None,
) -> None:
    """Print the cheapest colouring found for each GRAPH, and a cost that none is below.

    Costs from all sources add. With no colours, costs or limits given, colour k costs k.
    Ctrl-C prints the best so far. Files are written as the answer improves, and what they already
    hold is kept where it is better. The exit status is 0 also if there is no colouring.

    \b
    Examples:
      fdcuts assign queen8_8 --certificate proof.json
      fdcuts assign enrolments.xlsx --input-format groups --palette periods.csv \\
          --costs wishes.csv --sizes groups --coloring timetable.xlsx
      fdcuts assign late.xlsx --input-format groups --palette periods.csv --keep timetable.xlsx
      fdcuts assign counties.gal --colors 5 --balance
    """
    started = time.time()
    from fdcuts_cli.cli.running import run_campaign
    from fdcuts_cli.experiments.assign.experiment import Assign, AssignOptions
    from fdcuts_cli.experiments.assign.files import resume_from
    from fdcuts_cli.experiments.instance import load_instances
    from fdcuts_cli.experiments.output_files import OutputFiles
    from fdcuts_cli.inputs.sources import resolve
    from fdcuts_cli.report.assign_table import assign_table, describe
    from fdcuts_cli.report.assign_text import assign_text, unread_columns

    sources = resolve(graphs, cost_options.reading(reading), notify)
    pose = for_drawing(cost_options.pose, draw, len(sources))
    inputs = _protected(cost_options, coloring)
    outputs = OutputFiles(sources, certificate, coloring, resume, notify, inputs)
    progress = Progress(len(sources))
    since = started if len(sources) == 1 and not scheduler and not resume else None
    shared = AssignOptions(time_limit, seed, memory_limit, since, threads)
    resumed = partial(resume_from, progress=progress.now_and_then)
    work = (
        (instance, Assign(replace(shared, start=outputs.start(at, instance, resumed))))
        for at, instance in enumerate(load_instances(sources, notify, pose))
    )
    try:
        results = run_campaign(
            work, describe, progress, jobs, out, scheduler, len(sources), outputs, fork=True
        )
        posed = results.last.costs if results.last else None
        single = len(sources) == len(results.runs) == 1 and results.runs[0].has_result
        if form == "table" and single and posed:
            click.echo(assign_text(results.runs[0], posed), nl=False)
        else:
            results.print(form, assign_table, unread_columns(posed) if posed else ())
    finally:
        outputs.close()
    if draw and single and posed:
        from fdcuts_cli.report.coloring_picture import draw_costs, write_picture

        write_picture(draw, draw_costs(results.runs[0], posed))
        notify(f"wrote {draw}")
    results.exit()
    if outputs.failed:
        raise click.exceptions.Exit(1)


def _protected(cost_options: CostFlags, coloring: str | None) -> dict[str, Path]:
    """Return the tables that no output may overwrite. A new colouring may replace the kept one."""
    written = Path(coloring).resolve() if coloring else None
    return {
        f"file of {flag}": path
        for flag, path in cost_options.files.items()
        if (flag, path.resolve()) != ("--keep", written)
    }
