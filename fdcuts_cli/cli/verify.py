"""`fdcuts verify`."""

from pathlib import Path

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.cost_options import CostFlags, costs
from fdcuts_cli.cli.progress import Progress, notify
from fdcuts_cli.support.errors import InputError


@click.command(short_help="Check a certificate, with no solver.")
@click.argument("argument", metavar="GRAPH")
@click.argument("certificate", type=options.FILE)
@options.reading
@costs
@options.option(
    "--export-cnf",
    type=options.FOLDER,
    metavar="DIR",
    help="Write a clause proof's formula and DRAT file here, for another checker.",
)
@options.time_limit(300, "Seconds after which the answer is 'undecided'.")
@options.option(
    "--format",
    "form",
    type=click.Choice(["text", "json"]),
    default="text",
    help="What goes to stdout.",
)
def verify(
    argument: str,
    certificate: Path,
    reading: options.Reading,
    cost_options: CostFlags,
    export_cnf: Path | None,
    time_limit: float,
    form: str,
) -> None:
    """Check in integer arithmetic that CERTIFICATE proves its bounds for GRAPH.

    Prints valid, rejected or undecided, with the reason. Only valid gives exit status 0.
    Give the flags that chose the reading and the problem for `bound` or `assign` again.
    The third graph of a graph6 or sparse6 stream is FILE#3.

    \b
    Examples:
      fdcuts verify myciel5 myciel5.json
      fdcuts verify myciel3 edges.json --edges --format json
      fdcuts verify exams.stu proof.json --palette periods.csv --costs wishes.csv
    """
    from fdcuts_cli.checker.verify import ANOTHER_GRAPH
    from fdcuts_cli.inputs.formats.registry import FORMATS
    from fdcuts_cli.inputs.sources import resolve_one
    from fdcuts_cli.records.certificate import Claims, is_about_costs, read_document
    from fdcuts_cli.records.codec import from_json
    from fdcuts_cli.report import inputs
    from fdcuts_cli.report.questions import verdict_json
    from fdcuts_cli.report.table import plain
    from fdcuts_cli.report.verdicts import check_kind, on_colors, on_costs

    document = check_kind(read_document(certificate), certificate, cost_options.given)
    of_costs = is_about_costs(document)
    if export_cnf and (of_costs or document["version"] == 1 or "clauses" not in document):
        raise InputError(f"{certificate} holds no clause proof of the whole graph to export")
    asked = cost_options if of_costs else cost_options.problem_options
    source = resolve_one(argument, asked.reading(reading), notify)
    # The certificate never chooses the reading: it could pick one that makes its claim true.
    claims = from_json(Claims, document)
    stored = inputs.format_of(claims)
    says = f"the certificate says that its graph was read as {stored}"
    advice = f"{says}; if that is what this file is, give --input-format {stored}"
    can_choose = stored in FORMATS and not source.entry
    try:
        read = source.read(notify)
    except InputError as error:
        if can_choose and stored != source.options.format and "one is needed" not in str(error):
            raise InputError(f"{error}\n{advice}") from error
        raise
    with Progress(1) as progress:
        judge = on_costs if of_costs else on_colors
        checked = judge(
            source.name, read, cost_options, document, time_limit, progress.now_and_then
        )
    verdict, header, problem = checked.verdict, checked.instance.header(), checked.instance.problem
    facts = [f"{source.name}: {inputs.describe_input(header)}"]
    facts += inputs.as_read(header, read.graph.labels) + checked.problem
    other_graph, weight = verdict.reason == ANOTHER_GRAPH, inputs.weight_flag(claims)
    if stored in FORMATS and stored != read.format:
        facts.append(advice if can_choose and other_graph else says)
    elif other_graph and weight and weight != inputs.weight_flag(header):
        facts.append(f"the certificate says that its graph was read with {weight[0]}")
    elif other_graph and can_choose:
        facts.append("if it was made with --columns, --sheet or --min-weight, give the same here")
    facts += inputs.stored_warnings(inputs.warnings_of(claims)) + checked.argument
    text = "\n  ".join(map(plain, [f"{verdict.status}: {verdict.reason}", *facts]))
    if form == "json":
        notify(text)
    click.echo(verdict_json(verdict, header) if form == "json" else f"{text}\n", nl=False)
    if export_cnf and (claims.graph, claims.problem) == (header.identity, problem.identity):
        from fdcuts_cli.chromatic.clauses import export

        for path in export.export_cnf(problem.graph, document["clauses"], export_cnf):
            notify(f"wrote {path}")
    raise click.exceptions.Exit(int(verdict.status != "valid"))
