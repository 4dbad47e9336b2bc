"""`fdcuts instances`."""

from pathlib import Path

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.options import option
from fdcuts_cli.cli.progress import notify
from fdcuts_cli.support.errors import InputError, RunError

_paper = option("--paper", is_flag=True, help="Only the graphs of the paper's Tables 4 and 5.")


@click.group(short_help="List, download and generate graphs.")
def instances() -> None:
    """The catalogue of 131 public DIMACS graphs, and graph generators."""


@instances.command("list")
@_paper
@options.output_format
def list_(paper: bool, form: str) -> None:
    """List the catalogue, and where each graph would come from."""
    from fdcuts_cli.report.catalog import render_catalog

    click.echo(render_catalog(paper, form), nl=False)


@instances.command()
@click.argument("names", metavar="[NAME]...", nargs=-1)
@_paper
@option("--mirror", metavar="URL", help="A URL or folder that holds NAME.col.  [or $FDCUTS_MIRROR]")
def fetch(names: tuple[str, ...], paper: bool, mirror: str | None) -> None:
    """Download catalogue graphs, check them and cache them.

    With no NAME, fetch every graph that is neither generated nor here already.
    """
    from fdcuts_cli.inputs import catalog
    from fdcuts_cli.inputs.catalog import lookup
    from fdcuts_cli.inputs.catalog.download import Unreachable, download

    wanted = [lookup.entry_named(name) for name in names] or [
        entry
        for entry in catalog.entries().values()
        if (entry.in_paper or not paper) and lookup.availability(entry) in ("cached", "to fetch")
    ]
    missing = [entry for entry in wanted if not lookup.cached(entry)]
    failures = 0
    for entry in missing:
        try:
            click.echo(f"{entry.name}: {download(entry, mirror, notify)}")
        except Unreachable as error:
            raise RunError(f"{error}; check the network, or name another --mirror") from error
        except RunError as error:
            notify(f"error: {error}")
            failures += 1
    notify(f"fetched {len(missing) - failures} of the {len(missing)} graphs that were missing")
    if failures:
        raise click.exceptions.Exit(1)


@instances.command()
@click.argument("words", metavar="[NAME | KIND PARAMETER...]", nargs=-1)
@option("--paper", is_flag=True, help="The paper's 18 graphs that have a generator.")
@option(
    "--out", "-o", type=click.Path(path_type=Path), help="A file or a folder.  [default: stdout]"
)
@option(
    "--private", type=click.IntRange(0), help="Private vertices in each clique of a cycle or path."
)
@option("--seed", type=click.IntRange(0), help="The seed of gnp.  [default: 0]")
def generate(words: tuple[str, ...], paper: bool, out: Path | None, **given: int | None) -> None:
    """Write a generated graph as DIMACS.

    \b
    NAME is a DIMACS name, such as queen8_12, myciel5, 2-Insertions_4 or 3-FullIns_3.

    \b
    KIND and its parameters are one of:
      cycle Q [S]   a cycle of Q cliques that overlap in S vertices (default 1)
      path Q        a path of Q cliques
      web Q R       the web W(Q, R)
      kneser N K    the K-subsets of N things, joined when disjoint
      gnp N P       a random graph with N vertices and edge probability P

    \b
    Examples:
      fdcuts instances generate queen6_6 -o queen6_6.col
      fdcuts instances generate cycle 5 2 --private 1 | fdcuts bench -
      fdcuts instances generate gnp 60 0.5 --seed 7 -o random.col
      fdcuts instances generate --paper --out benchmarks/dimacs
    """
    from fdcuts_cli.graphs import constructed
    from fdcuts_cli.graphs.generators import can_generate
    from fdcuts_cli.inputs.catalog import paper_names
    from fdcuts_cli.inputs.formats.dimacs import to_dimacs
    from fdcuts_cli.support.files import write_file

    if paper == bool(words) or (paper and not out):
        raise InputError("name one graph, or give --paper with --out FOLDER")
    chosen = {name: value for name, value in given.items() if value is not None}
    flags = [f"--{name} {value}" for name, value in chosen.items()]
    for recipe in [(name,) for name in paper_names() if can_generate(name)] if paper else [words]:
        command = " ".join(["fdcuts instances generate", *recipe, *flags])
        text = to_dimacs(constructed.generate(recipe, **chosen), command)
        if out is None:
            click.echo(text, nl=False)
        else:
            path = out / f"{'_'.join(recipe)}.col" if paper or out.is_dir() else out
            write_file(path, text)
            notify(f"wrote {path}")
