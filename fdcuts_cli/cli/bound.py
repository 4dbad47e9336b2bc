"""`fdcuts bound`."""

import time
from dataclasses import replace
from functools import partial
from pathlib import Path

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.options import option
from fdcuts_cli.cli.progress import Progress, notify
from fdcuts_cli.cli.searching import for_drawing, search_flags
from fdcuts_cli.support.errors import InputError


def _point_to_assign(_context: click.Context, _option: object, value: str | None) -> None:
    if value not in (None, "colors"):
        raise InputError(
            "bound minimises the number of colours; for their sum, or other costs, use "
            "`fdcuts assign`"
        )


@click.command(short_help="Find the strongest bounds on χ in a time budget.")
@click.argument("graphs", metavar="GRAPH...", nargs=-1, required=True)
@options.reading
@options.problem
@options.time_limit(30, "Seconds for each graph.")
@option(
    "--cuts-only", is_flag=True, help="Use cliques and weighted cuts alone for the lower bound."
)
@option("--minimize", hidden=True, expose_value=False, callback=_point_to_assign)
@search_flags
def bound(
    graphs: tuple[str, ...],
    reading: options.Reading,
    problem_options: options.ProblemFlags,
    draw: Path | None,
    cuts_only: bool,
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
    """Print lower ≤ χ ≤ upper for each GRAPH, and what proved each side.

    Ctrl-C prints the best so far. The first run compiles the searches, which takes some seconds.
    Files are written as the bounds improve, and what they already hold is kept where it is better.

    \b
    Examples:
      fdcuts bound myciel5 --certificate myciel5.json
      fdcuts bound DSJC250.5 --cuts-only --time-limit 10
      fdcuts bound graphs/ --jobs 2 --out campaign --certificate certificates
      fdcuts bound DSJC500.5 --threads 2 --resume best.json --certificate best.json
      fdcuts bound exams.stu --coloring timetable.xlsx
      fdcuts bound exams.stu --colors 12 --allowed slots.csv
      fdcuts bound myciel3 --edges --draw edges.svg
      nauty-geng -c 6 | fdcuts bound -
    """
    started = time.time()
    from fdcuts_cli.cli.running import run_campaign
    from fdcuts_cli.experiments.bound.experiment import Bound, BoundOptions
    from fdcuts_cli.experiments.bound.files import resume_from
    from fdcuts_cli.experiments.instance import load_instances
    from fdcuts_cli.experiments.output_files import OutputFiles
    from fdcuts_cli.inputs.sources import resolve
    from fdcuts_cli.records.runs import known
    from fdcuts_cli.report.bound_table import bound_table, bound_text, describe
    from fdcuts_cli.report.inputs import not_read

    sources = resolve(graphs, problem_options.reading(reading), notify)
    ask = for_drawing(problem_options.problem_of, draw, len(sources))
    inputs = {"allowed colours": problem_options.path}
    outputs = OutputFiles(sources, certificate, coloring, resume, notify, inputs)
    progress = Progress(len(sources))
    since = started if len(sources) == 1 and not scheduler and not resume else None
    shared = BoundOptions(
        time_limit, "cuts" if cuts_only else "certificate", seed, memory_limit, since, threads
    )
    resumed = partial(resume_from, progress=progress.now_and_then)
    work = (
        (instance, Bound(replace(shared, start=outputs.start(at, instance, resumed))))
        for at, instance in enumerate(load_instances(sources, notify, ask))
    )
    try:
        results = run_campaign(
            work, describe, progress, jobs, out, scheduler, len(sources), outputs, fork=True
        )
        single = len(sources) == len(results.runs) == 1 and results.runs[0].proof
        if form == "table" and single:
            problem = known(results.last).problem
            click.echo(bound_text(results.runs[0], problem, problem_options.unread), nl=False)
        else:
            results.print(form, bound_table, not_read(problem_options.unread, "--allowed"))
    finally:
        outputs.close()
    if draw and single:
        from fdcuts_cli.report.coloring_picture import draw_bounds, write_picture

        write_picture(draw, draw_bounds(results.runs[0], known(results.last).problem))
        notify(f"wrote {draw}")
    results.exit()
    if outputs.failed:
        raise click.exceptions.Exit(1)
