"""Reads a table of groups if it has one reading, and otherwise asks the user to choose."""

import shlex

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.formats.groups.conditions import conditions
from fdcuts_cli.inputs.formats.groups.named import Named
from fdcuts_cli.inputs.formats.groups.reading import Reading
from fdcuts_cli.inputs.formats.groups.readings import Readings
from fdcuts_cli.inputs.tables.offers import Offer, outcome, question
from fdcuts_cli.inputs.tables.table import Table
from fdcuts_cli.support.errors import InputError

_MOST_READINGS = 24
_OTHERS = (
    "It may be none of these: --columns GROUP,MEMBER takes any columns; "
    "see docs/reference/groups.md."
)


def graph_of_table(table: Table) -> Graph:
    """Return the table's graph, and say how it was read. Readings with the same graph are one."""
    file, found = table.file, Readings(table)
    if len(found.open) > 1:
        _ask_if_different(found)
    reading = found.open[0]
    graph = reading.read(table, file)
    if found.assumed and (not isinstance(reading.shape, Named) or reading.shape.groups.columns):
        file.warnings.append(
            f"no header says which are the groups, so {reading.said(table)}; "
            f"{_flag(table, reading.swapped())} swaps them, "
            f"and {_flag(table, reading)} confirms them"
        )
    else:
        file.notes.append(reading.said(table))
    if file.columns:
        for ways in conditions(table, reading.used):
            file.warnings.append(
                f"every row counts, whatever {table.name(ways[0].column)} says; "
                f"add {ways[0].flag(table)} to --columns to read only some"
            )
    return graph


def _flag(table: Table, reading: Reading) -> str:
    return f"--columns {shlex.quote(reading.flag(table))}"


def _ask_if_different(found: Readings) -> None:
    table = found.table
    offers: dict[object, Offer] = {}
    failures: dict[str, None] = {}

    def attempt(readings: list[Reading]) -> None:
        for reading in readings[:_MOST_READINGS]:
            try:
                graph = reading.read(table, table.file.afresh())
            except InputError as error:
                failures[str(error)] = None
            else:
                offer = Offer(_flag(table, reading), outcome(graph), reading.said(table))
                offers.setdefault((graph.checksum, tuple(graph.labels)), offer)

    attempt(found.open)
    if len(offers) + len(failures) == 1:
        return
    why = "".join(f"Read otherwise, it fails: {failure}" for failure in list(failures)[:1])
    attempt([reading for reading in dict.fromkeys(found.further()) if reading not in found.open])
    if not offers:
        raise InputError(next(iter(failures)))
    raise question(table.file.where, list(offers.values()), why, _OTHERS)
