"""`fdcuts verify`."""

from contextlib import suppress
from pathlib import Path

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.progress import Progress, notify
from fdcuts_cli.support.errors import InputError


@click.command(short_help="Check a certificate, with no solver.")
@click.argument("argument", metavar="GRAPH")
@click.argument("certificate", type=options.FILE)
@options.reading
@options.problem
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
    problem_options: options.ProblemFlags,
    export_cnf: Path | None,
    time_limit: float,
    form: str,
) -> None:
    """Check in integer arithmetic that CERTIFICATE proves its bounds for GRAPH.

    Prints valid, rejected or undecided, with the reason. Only valid gives exit status 0.
    Give the flags that chose the reading and the problem for `bound` again.
    The third graph of a graph6 or sparse6 stream is FILE#3.

    \b
    Examples:
      fdcuts verify myciel5 myciel5.json
      fdcuts verify myciel3 edges.json --edges --format json
    """
    from fdcuts_cli.checker import verify as checker
    from fdcuts_cli.checker.derived.problem import PLAIN
    from fdcuts_cli.chromatic.problems.options import ProblemOptions
    from fdcuts_cli.experiments.instance import Instance
    from fdcuts_cli.inputs.formats.registry import FORMATS
    from fdcuts_cli.inputs.sources import resolve_one
    from fdcuts_cli.records.certificate import Certificate, Claims, read_certificate
    from fdcuts_cli.records.codec import Malformed, from_json
    from fdcuts_cli.report import inputs
    from fdcuts_cli.report.questions import verdict_json, with_question
    from fdcuts_cli.report.reasons import described, explained, flags_for
    from fdcuts_cli.report.table import plain, wrapped

    document = read_certificate(certificate)
    if export_cnf and (document["version"] == 1 or "clauses" not in document):
        raise InputError(f"{certificate} holds no clause proof of the whole graph to export")
    source = resolve_one(argument, problem_options.reading(reading), notify)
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
    posed = problem_options.problem_of(read)
    # With no flag to say otherwise, a plain certificate may be about a file that has f lines.
    without_lists = (
        bool(read.lists) and "problem" not in document and problem_options == ProblemOptions()
    )
    instance = Instance.of(source.name, read, PLAIN if without_lists else posed)
    header, problem = instance.header(), instance.problem
    with Progress(1) as progress:
        tell = progress.now_and_then
        verdict = checker.verify(read.graph, document, time_limit, tell, problem.original)
    verdict = with_question(verdict, header, problem)
    facts = [f"{source.name}: {inputs.describe_input(header)}"]
    facts += inputs.as_read(header, read.graph.labels) + described(problem)
    facts += inputs.not_read(problem_options.unread, "--allowed")
    if without_lists:
        facts.append("The certificate is about the plain graph: it says nothing of the f lines.")
    if verdict.reason == checker.ANOTHER_PROBLEM:
        facts += wrapped(f"the certificate needs {flags_for(claims.problem)}")
    other_graph, weight = verdict.reason == checker.ANOTHER_GRAPH, inputs.weight_flag(claims)
    if stored in FORMATS and stored != read.format:
        facts.append(advice if can_choose and other_graph else says)
    elif other_graph and weight and weight != inputs.weight_flag(header):
        facts.append(f"the certificate says that its graph was read with {weight[0]}")
    elif other_graph and can_choose:
        facts.append("if it was made with --columns, --sheet or --min-weight, give the same here")
    facts += inputs.stored_warnings(inputs.warnings_of(claims))
    if verdict.colorable is False or not problem.derived.closed:
        lead = "In the derived graph: " * bool(problem.identity and verdict.explanation)
        facts += wrapped(lead + verdict.explanation)
    if verdict.status == "valid":
        with suppress(Malformed):  # in a field that the checker has no need of
            proved = from_json(Certificate, document)
            facts += explained(problem, proved.proof, proved.certified, proved.upper)
    text = "\n  ".join(map(plain, [f"{verdict.status}: {verdict.reason}", *facts]))
    if form == "json":
        notify(text)
    click.echo(verdict_json(verdict, header) if form == "json" else f"{text}\n", nl=False)
    if export_cnf and (claims.graph, claims.problem) == (header.identity, problem.identity):
        from fdcuts_cli.chromatic.clauses import export

        for path in export.export_cnf(problem.graph, document["clauses"], export_cnf):
            notify(f"wrote {path}")
    raise click.exceptions.Exit(int(verdict.status != "valid"))
