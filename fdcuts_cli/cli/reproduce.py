"""`fdcuts reproduce`."""

from contextlib import closing
from pathlib import Path

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.options import option
from fdcuts_cli.cli.progress import Progress, notify


@click.command(short_help="Compute the paper's tables and compare them with the printed ones.")
@click.argument("tables", metavar="[TABLE]...", nargs=-1, type=click.IntRange(1, 5))
@options.reduce
@options.solver
@option(
    "--lp-method",
    type=click.Choice(["auto", "dual", "primal", "barrier"]),
    help="[default: primal on CBC, which solves the most of these LPs; else auto]",
)
@options.time_limit(20, "Seconds for one LP; a stopped one shows the reduction's bound.")
@options.memory_limit
@options.max_nonzeros
@option(
    "--optimum-time",
    type=options.seconds,
    metavar="S",
    help="Seconds for each Opt that a short try leaves open.  [default: 30; none with --reduce]",
)
@options.jobs
@option("--out", type=options.FOLDER, help="Also write Markdown, CSV, LaTeX and JSON here.")
@options.output_format
def reproduce(
    tables: tuple[int, ...],
    solver: str,
    lp_method: str | None,
    optimum_time: float | None,
    jobs: int | None,
    out: Path | None,
    form: str,
    reduce: bool,
    time_limit: float,
    memory_limit: int | None,
    max_nonzeros: int,
) -> None:
    """Compute the paper's tables, by default all of them. Exit with 1 on an unexplained difference.

    A table that lacks rows, because a graph could not be had, goes to the folder `partial` inside
    --out, so that it never replaces a complete one.

    \b
    Examples:
      fdcuts reproduce 4 5 --reduce
      fdcuts reproduce 4 --solver highs --jobs 2 --out tables
    """
    from fdcuts_cli.cli.running import describe_bench_row, run_campaign
    from fdcuts_cli.experiments.bench.tasks import Options
    from fdcuts_cli.experiments.paper import reproduce as paper
    from fdcuts_cli.experiments.paper.tables import TABLES
    from fdcuts_cli.inputs.catalog.lookup import HOW_TO_GET
    from fdcuts_cli.records.codec import to_json
    from fdcuts_cli.report.paper_layout import paper_table, write_table
    from fdcuts_cli.report.table import render_tables
    from fdcuts_cli.report.text import describe_environment, flat_table, json_document
    from fdcuts_cli.workers.executors import LocalExecutor

    lp_method = lp_method or ("primal" if solver == "cbc" else "auto")
    numbers = sorted(set(tables or TABLES))
    limits = Options(
        reduce=reduce, time_limit=time_limit, memory_limit=memory_limit, max_nonzeros=max_nonzeros
    )
    work, missing = paper.prepare(numbers, solver, lp_method, limits, notify)
    for reason in missing.values():
        notify(f"warning: {reason.partition('; ')[0]}")
    results = run_campaign(
        work, describe_bench_row, Progress(sum(len(task.keys()) for _, task in work)), jobs
    )

    chosen = {"solver": solver, "lp_method": lp_method, "time_limit": limits.time_limit}
    environment = {**results.environment, **chosen, "reduce": limits.reduce}
    setting = (
        f"Solver {solver}, method {lp_method}, time limit {limits.time_limit:g} s"
        f"{', reduction first' * limits.reduce}. {describe_environment(environment)}"
    )
    seconds = None if results.interrupted else optimum_time or (None if limits.reduce else 30)
    if seconds:
        notify(f"computing the optimal values, for at most {seconds:g} s each")
    with closing(LocalExecutor(jobs or 1)) as executor:
        optimum = paper.optima((instance for instance, _ in work), results.runs, seconds, executor)
    cells = list(paper.cells(numbers, results.runs, optimum))
    by_table = {number: [cell for cell in cells if cell.table == number] for number in numbers}
    if form == "json":
        click.echo(json_document(environment, map(to_json, cells)), nl=False)
    elif form == "csv":
        click.echo(flat_table(map(to_json, cells)).render(form), nl=False)
    else:
        shown = [paper_table(number, by_table[number], setting) for number in numbers]
        click.echo(render_tables(shown, form), nl=False)
    for number in numbers if out else ():
        assert out
        folder = out if paper.is_whole(number, by_table[number]) else out / "partial"
        write_table(folder, number, by_table[number], setting, environment)
        notify(f"wrote table {number} to {folder}")
    if missing:
        names = " ".join(missing)
        notify(f"warning: the tables lack {names}; {HOW_TO_GET.format(names=names)}")
    results.exit()
    if any(cell.verdict == "different" for cell in cells):
        notify("error: some cells differ from the paper's without an explanation")
        raise click.exceptions.Exit(1)
