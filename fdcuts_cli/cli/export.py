"""`fdcuts export`."""

from pathlib import Path
from typing import Unpack

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.options import option
from fdcuts_cli.cli.progress import notify
from fdcuts_cli.support.errors import InputError


@click.command(short_help="Write a model with its cuts as an LP or MPS file.")
@click.argument("argument", metavar="GRAPH")
@option("--output", "-o", type=options.FILE, required=True, help="A name ending in .lp or .mps.")
@options.reading
@option(
    "--model",
    default="edge",
    metavar="NAME",
    help="edge, clique, fd, pop, poph, pop2, poph2 or representatives.",
)
@option(
    "--symmetry",
    default="none",
    metavar="NAME",
    help="none; order uses the colours in order; clique also fixes a large clique's.",
)
@option("--cuts", default="odd-cycle", metavar="LIST", help="Families to combine, as a+b.")
@option("--integer", is_flag=True, help="Write the integer program in place of the LP.")
@options.minimize
@options.plugins
@options.search_options
@options.colors
@options.max_nonzeros
@options.time_limit(60, "Seconds for the search.")
def export(
    argument: str,
    output: Path,
    reading: options.Reading,
    model: str,
    symmetry: str,
    cuts: str,
    integer: bool,
    minimize: str,
    plugins: object,
    colors: options.Colors,
    max_nonzeros: int,
    **settings: Unpack[options.SearchSettings],
) -> None:
    """Write one configuration for another solver to read. By default it minimises the colours.

    \b
    Examples:
      fdcuts export myciel3 -o myciel3.lp --model fd --cuts odd-cycle+web
      fdcuts export queen6_6 -o queen6_6.mps --model clique --colors auto --integer
      fdcuts export myciel4 -o myciel4.lp --model pop --symmetry clique --integer
    """
    from fdcuts_cli.experiments.instance import load_one
    from fdcuts_cli.relaxation.lp import export as files
    from fdcuts_cli.relaxation.lp.formulation import check_configuration, formulate
    from fdcuts_cli.relaxation.structures.searches import Searches
    from fdcuts_cli.report.inputs import as_read

    if "," in cuts:
        raise InputError(f"a file holds one LP; to combine families write {cuts.replace(',', '+')}")
    files.writer_for(output)
    check_configuration(model, cuts, symmetry, minimize)
    header, graph = load_one(argument, reading, notify)
    for line in as_read(header, graph.labels):
        notify(line)
    searches = Searches(graph, minimize=minimize, **settings)
    formulation = formulate(searches, model, cuts, colors, symmetry)
    program = files.export(formulation, output, integer, max_nonzeros)
    if not searches.complete:
        notify(f"warning: {searches.warning}")
    notify(f"wrote {output}: {len(program.rhs):,} rows and {len(program.cost):,} columns")
