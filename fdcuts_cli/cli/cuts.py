"""`fdcuts cuts`."""

from itertools import islice
from pathlib import Path
from typing import Unpack

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.options import option
from fdcuts_cli.cli.progress import notify


@click.command(short_help="List a graph's structures and their inequalities.")
@click.argument("argument", metavar="GRAPH")
@options.reading
@option("--cuts", "names", default="odd-cycle", metavar="LIST", help="The families to list.")
@option(
    "--domain", metavar="LIST", help="The numbers that stand for colours.  [default: 0,1,2,...]"
)
@option("--limit", type=click.IntRange(0), default=100, help="Structures to list; 0 lists all.")
@option("--draw", type=options.FILE, help="Draw the strongest structure to a .png, .svg or .pdf.")
@option(
    "--validate", is_flag=True, help="Try every cut against all colourings, in place of a list."
)
@options.plugins
@options.search_options
@options.time_limit(60, "Seconds for the search, and again for --validate.")
@options.output_format
def cuts(
    argument: str,
    reading: options.Reading,
    names: str,
    domain: str | None,
    limit: int,
    draw: Path | None,
    validate: bool,
    plugins: object,
    form: str,
    **settings: Unpack[options.SearchSettings],
) -> None:
    """List the structures found in GRAPH, strongest first, with their inequalities and bounds.

    \b
    Examples:
      fdcuts cuts myciel3 --cuts odd-cycle,web --limit 3 --draw myciel3.png
      fdcuts cuts myciel3 --cuts odd-cycle:x --domain 0,1,4,9 --format latex
      fdcuts cuts small.col --plugin my_cuts.py --cuts wheel --validate
    """
    from fdcuts_cli.experiments.instance import load_one
    from fdcuts_cli.relaxation.cuts.domain import Domain
    from fdcuts_cli.relaxation.cuts.found import check_domain, strongest_first
    from fdcuts_cli.relaxation.cuts.selection import find_batches
    from fdcuts_cli.relaxation.cuts.validate import validate_all
    from fdcuts_cli.relaxation.structures.searches import Searches
    from fdcuts_cli.report.inputs import as_read
    from fdcuts_cli.report.polyhedra import inequalities
    from fdcuts_cli.report.text import graph_document
    from fdcuts_cli.support.files import write_file

    selection = names.replace(",", "+")
    values = Domain.of(None if domain is None else domain.split(","))
    check_domain(selection, values)
    header, graph = load_one(argument, reading, notify)
    for line in as_read(header, graph.labels):
        notify(line)
    searches = Searches(graph, **settings)
    batches = find_batches(searches, selection)
    if not searches.complete:
        notify(f"warning: {searches.warning}")
    listed = list(islice(strongest_first(graph, batches, values), limit or None))
    if draw:
        from fdcuts_cli.report import figures
        from fdcuts_cli.report.polyhedra import drawing

        ending = figures.picture_format(draw)
        figure = drawing.draw(header.instance, graph, next(iter(listed), None))
        write_file(draw, figures.figure_bytes(figure, ending))
        notify(f"wrote {draw}")

    if validate:
        everything = strongest_first(graph, batches, values)
        found = validate_all(graph, everything, values, searches.time_limit)
        verdict, text = inequalities.describe_validation(found)
        click.echo(graph_document(header, [verdict]) if form == "json" else f"{text}\n", nl=False)
        raise click.exceptions.Exit(not verdict["valid"])
    count = sum(batch.group.count for batch in batches)
    caption = f"{header.instance}: {count:,} structure{'s' * (count != 1)} found for {names}."
    if len(listed) < count:
        notify(f"listing the {len(listed)} strongest of {count:,}; --limit changes that")
    if form == "json":
        click.echo(graph_document(header, map(inequalities.structure_json, listed)), nl=False)
    else:
        click.echo(inequalities.render_structures(caption, listed, form), nl=False)
