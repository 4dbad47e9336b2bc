"""`fdcuts check`."""

from itertools import chain, product
from pathlib import Path

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.options import option, split_list
from fdcuts_cli.cli.progress import Progress, notify
from fdcuts_cli.support.errors import InputError, RunError


@click.command(short_help="Recompute a baseline of bounds and counts, and show what moved.")
@click.argument("path", metavar="BASELINE", type=options.FILE)
@click.argument("graphs", metavar="[GRAPH]...", nargs=-1)
@option("--update", is_flag=True, help="Store the new values, and add entries for any GRAPH.")
@options.reading
@option("--model", default="edge", metavar="LIST", help="Models of the added entries.")
@option("--cuts", default="odd-cycle", metavar="LIST", help="Cuts of the added entries.")
@option("--symmetry", default="none", metavar="LIST", help="Symmetry of the added entries.")
@option("--integer", is_flag=True, help="Add integer programs, not LPs.")
@option("--max-overlap", type=click.IntRange(1, 64), default=3, help="Of the added entries.")
@option("--paper", is_flag=True, help="Add an entry for every LP of the paper's tables.")
@option("--full", is_flag=True, help="Solve LPs up to --max-nonzeros in full; reduce the rest.")
@options.plugins
@options.solver
@options.max_nonzeros
@options.time_limit(60, "Seconds for one entry.")
@options.jobs
def check(
    path: Path,
    graphs: tuple[str, ...],
    update: bool,
    reading: options.Reading,
    model: str,
    cuts: str,
    symmetry: str,
    integer: bool,
    max_overlap: int,
    paper: bool,
    full: bool,
    solver: str,
    jobs: int | None,
    plugins: options.Plugins,
    max_nonzeros: int,
    time_limit: float,
) -> None:
    """Recompute each entry of BASELINE, print what moved, and exit with 1 if anything did.

    \b
    Examples:
      fdcuts check mine.json --update graphs/ --cuts lifted,odd-cycle    (make one)
      fdcuts check mine.json                                             (compare)
      fdcuts check mine.json --update                                    (accept changes)
    """
    from fdcuts_cli.cli.running import describe_bench_row, run_campaign
    from fdcuts_cli.experiments import baseline
    from fdcuts_cli.experiments.bench.tasks import Config, Options
    from fdcuts_cli.experiments.paper import reproduce
    from fdcuts_cli.inputs.read import AUTOMATIC
    from fdcuts_cli.inputs.sources import resolve

    if (graphs or paper) and not update:
        raise InputError("GRAPH and --paper add entries to the baseline, which needs --update")
    if reading != AUTOMATIC and not graphs:
        raise InputError(
            "--input-format, --columns, --sheet and --min-weight apply to GRAPH; "
            "entries remember their own"
        )
    if (integer or symmetry != "none") and not graphs:
        raise InputError("--integer and --symmetry apply to GRAPH; entries remember their own")
    if not (path.exists() or graphs or paper):
        raise InputError(f"no such file: {path}; 'fdcuts check {path} --update GRAPH...' makes it")
    old = baseline.read_baseline(path) if path.exists() else {}
    choices = product(*map(split_list, (model, cuts, symmetry)))
    configs = [Config(m, c, solver, symmetry=s) for m, c, s in choices]
    sources = resolve(graphs, reading, notify)
    old, added = baseline.reconcile(
        old, baseline.keys_for(path, sources, configs, max_overlap, integer)
    )
    groups = baseline.by_graph(
        dict.fromkeys(chain(old, added, reproduce.baseline_keys() if paper else ()))
    )
    keys = list(chain(*groups.values()))
    for key in keys:
        Config(key.model, key.cuts, solver, symmetry=key.symmetry).check()

    limits = Options(
        reduce=not full, time_limit=time_limit, max_nonzeros=max_nonzeros, plugins=plugins
    )
    work = baseline.work(path, groups, solver, limits, notify, reproduce.load_instance)
    results = run_campaign(work, describe_bench_row, Progress(len(keys), each_row=False), jobs)
    if results.interrupted:
        raise KeyboardInterrupt
    new, moved = {}, 0
    for key, run in zip(keys, results.runs, strict=True):
        if values := baseline.values_of(run):
            new[key] = values
            changes = baseline.moves(old[key], values) if key in old else []
            moved += bool(changes)
        else:
            changes = [f"not recomputed: {run.note}"]
        if changes:
            click.echo(f"{key.name} ({key.setting}): {'; '.join(changes)}")
    in_full = sum(run.bound_from == "lp" for run in results.runs)
    branched = sum(run.integer and run.status == "optimal" for run in results.runs)
    how = f"{in_full} by full LP" + f", {branched} by branch and bound" * bool(branched)
    click.echo(f"{len(new)} of {len(keys)} entries recomputed, {how}: {moved} moved")
    if len(new) < len(keys):
        raise RunError(f"some entries could not be recomputed; {path} is unchanged")
    if update:
        baseline.write_baseline(path, new)
        notify(f"wrote {path}")
    elif moved:
        raise click.exceptions.Exit(1)
