"""`fdcuts bench`."""

from itertools import product
from pathlib import Path
from typing import Unpack

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.options import option, split_list
from fdcuts_cli.cli.progress import Progress, notify


@click.command(short_help="Compare models and cuts, as LPs or by branch and bound.")
@click.argument("graphs", metavar="GRAPH...", nargs=-1, required=True)
@options.reading
@option(
    "--model",
    default="edge",
    metavar="LIST",
    help="Any of edge, clique, fd, pop, poph, pop2, poph2 and representatives.",
)
@option("--cuts", default="odd-cycle", metavar="LIST", help="a,b compares; a+b combines.")
@option("--symmetry", default="none", metavar="LIST", help="Any of none, order and clique.")
@option(
    "--separate",
    default="none",
    metavar="LIST",
    help="Any of none (add all cuts beforehand), root (in rounds, where they are violated) and "
    "tree (also in SCIP's branch and bound).",
)
@options.minimize
@option("--integer", is_flag=True, help="Solve the integer program by branch and bound.")
@options.plugins
@options.search_options
@options.colors
@option("--solver", default="cbc", metavar="LIST", help=f"Any of {options.SOLVER_NAMES}.")
@option(
    "--solver-option",
    "solver_options",
    multiple=True,
    metavar="[SOLVER:]KEY=VALUE",
    help="Set a solver's own parameter, by its own name. May be repeated.",
)
@option("--lp-method", default="auto", metavar="LIST", help="Any of auto, dual, primal, barrier.")
@options.reduce
@options.time_limit(60, "Seconds for one row's search, build and solve together.")
@options.memory_limit
@options.max_nonzeros
@option(
    "--repeat",
    type=click.IntRange(1),
    default=1,
    metavar="N",
    help="Build and solve N times; report the median and the spread. --integer takes N seeds.",
)
@option(
    "--seed",
    type=click.IntRange(0, 10**9),
    default=0,
    metavar="N",
    help="The solver's first seed, with --integer.",
)
@option("--optimum", is_flag=True, help="Also find χ or its interval, and each gap closed.")
@option("--optimum-time", type=options.seconds, default=30, metavar="S", help="Seconds for that.")
@options.campaign
@options.output_format
def bench(
    graphs: tuple[str, ...],
    reading: options.Reading,
    model: str,
    cuts: str,
    symmetry: str,
    separate: str,
    solver: str,
    lp_method: str,
    jobs: int | None,
    out: Path | None,
    scheduler: str | None,
    optimum: bool,
    optimum_time: float,
    form: str,
    **settings: Unpack[options.RowSettings],
) -> None:
    """Compute a lower bound on the chromatic number for each graph and configuration.

    The bound is the LP's value, or with --integer what branch and bound proves.

    GRAPH is a file, a folder, - for standard input, or a catalogue name. A graph6 or sparse6
    stream may hold many graphs; FILE#3 is the third.

    \b
    Cut families:
      none
      0-1:            odd-hole, lifted, web-01, weighted-01
      finite-domain:  odd-cycle, clique, web, antiweb, path, weighted, exact;
                      :x or :z takes one half

    \b
    Examples:
      fdcuts bench queen6_6.col --cuts odd-cycle
      fdcuts bench myciel4 myciel5 --cuts none,odd-hole,lifted,odd-cycle
      fdcuts bench my.col --model edge,clique --cuts lifted+odd-cycle --solver highs
      fdcuts bench myciel4 --integer --model edge,poph --cuts none,odd-cycle --colors auto
      fdcuts bench queen8_8 --cuts odd-hole --separate root --solver highs
      fdcuts bench myciel4 --minimize sum --model fd --cuts clique --separate root
      fdcuts bench graphs/ --reduce --jobs 2 --out campaign --format csv
    """
    from fdcuts_cli.cli.running import describe_bench_row, run_campaign
    from fdcuts_cli.experiments.bench.experiment import Bench
    from fdcuts_cli.experiments.bench.tasks import Config, Options
    from fdcuts_cli.experiments.instance import load_instances
    from fdcuts_cli.inputs.sources import resolve
    from fdcuts_cli.report.bench_table import bench_table

    lists = map(split_list, (model, cuts, solver, lp_method, symmetry, separate))
    configs = [Config(*choice) for choice in product(*lists)]
    shared = Options(optimum_time=optimum_time if optimum else None, **settings)
    shared.check(configs, here=not scheduler)
    experiment = Bench(configs, shared)
    sources = resolve(graphs, reading, notify)
    instances = load_instances(sources, notify, shared.problem_of)
    work = ((instance, experiment) for instance in instances)
    progress = Progress(len(sources) * len(configs))
    results = run_campaign(
        work, describe_bench_row, progress, jobs, out, scheduler, graphs=len(sources)
    )
    results.print(form, bench_table)
    results.exit()
