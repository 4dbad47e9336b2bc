"""`fdcuts facets`."""

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.progress import notify
from fdcuts_cli.support.errors import InputError


@click.command(short_help="List a small graph's facets, or test an inequality.")
@click.argument("argument", metavar="GRAPH")
@click.option(
    "--test",
    "claim",
    metavar="INEQUALITY",
    help='Test one inequality, such as "2,1,1,2,0>=3": a coefficient for each vertex, in order.',
)
@options.reading
@options.time_limit(20, "Seconds before the graph is refused. No partial list is printed.")
@options.output_format
def facets(
    argument: str, claim: str | None, reading: options.Reading, time_limit: float, form: str
) -> None:
    """List every facet of the convex hull of GRAPH's colour vectors, extended upwards.

    The list is exact and complete, and leaves out x ≥ 0. Any graph of up to 8 vertices is taken,
    and one of up to 12 while the time limit lasts.

    With --test, on up to 25 vertices, say whether an inequality holds for all colourings by
    0, 1, 2, ..., what its best right-hand side is, and whether it is a facet. The exit status is 0
    whatever the answer.

    \b
    Examples:
      fdcuts facets small.col
      fdcuts facets small.col --format json
      fdcuts facets myciel3 --test "1,1,1,1,1,1,1,1,1,1,1>=10"
    """
    from fdcuts_cli.experiments.instance import load_one
    from fdcuts_cli.relaxation.cuts.facets.claim import read_claim
    from fdcuts_cli.relaxation.cuts.facets.hull import facet_orbits
    from fdcuts_cli.relaxation.cuts.facets.verdict import TRY_TEST, judge_inequality
    from fdcuts_cli.report.inputs import as_read
    from fdcuts_cli.report.polyhedra.facets import facets_json, render_facets
    from fdcuts_cli.report.polyhedra.verdict import render_verdict, verdict_json
    from fdcuts_cli.report.text import graph_document
    from fdcuts_cli.support.deadline import Deadline, OutOfTime

    header, graph = load_one(argument, reading, notify)
    for line in as_read(header, graph.labels):
        notify(line)
    if claim is not None:
        verdict = judge_inequality(graph, *read_claim(claim), time_limit)
        if form == "json":
            click.echo(graph_document(header, [verdict_json(verdict)]), nl=False)
        else:
            click.echo(render_verdict(header.instance, verdict, form), nl=False)
        return
    try:
        orbits = facet_orbits(graph, Deadline(time_limit))
    except OutOfTime:
        raise InputError(
            f"the facets of these {graph.n} vertices were not all found in {time_limit:g} s; "
            f"raise --time-limit, or take a smaller graph; {TRY_TEST}"
        ) from None
    if form == "json":
        click.echo(graph_document(header, facets_json(orbits, graph.labels)), nl=False)
    else:
        click.echo(render_facets(header.instance, orbits, graph.labels, form), nl=False)
