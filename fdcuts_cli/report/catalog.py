"""The catalogue, as `instances list` prints it."""

from dataclasses import asdict

from fdcuts_cli.inputs import catalog
from fdcuts_cli.inputs.catalog.lookup import availability
from fdcuts_cli.report.table import Table, render_tables
from fdcuts_cli.report.text import flat_table, json_document
from fdcuts_cli.workers.environment import machine


def render_catalog(paper_only: bool, form: str) -> str:
    """List the catalogue's graphs, each with the place that it would be loaded from."""
    entries = [entry for entry in catalog.entries().values() if entry.in_paper or not paper_only]
    rows = [{**asdict(entry), "available": availability(entry)} for entry in entries]
    if form == "json":
        return json_document(machine(), rows)
    shown = ("name", "n", "m", "best_lower", "best_coloring", "proven", "in_paper", "available")
    words = {"True": "yes", "False": "no", "None": "-"}
    table = Table(
        ("graph", "n", "m", "best lower", "best known", "proven", "in paper", "available"),
        [[words.get(str(row[key]), str(row[key])) for key in shown] for row in rows],
        (0, 5, 6, 7),
        notes=[
            f"Best known colourings: {entries[0].source}.",
            *(f"For {e.name}: {e.source}." for e in entries if e.source != entries[0].source),
            f"Best lower bounds: {entries[0].lower_source}.",
        ],
    )
    return render_tables([flat_table(rows) if form == "csv" else table], form)
