"""A table of groups, read in the one way that it allows or refused with the choice."""

import shlex

from fdcuts_cli.errors import InputError
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.formats.groups.readings import Reading, readings
from fdcuts_cli.inputs.formats.groups.ticks import Ticks
from fdcuts_cli.inputs.tables.table import Table

_MOST_READINGS = 8


def graph_of_grid(grid: Table) -> Graph:
    """Read the table, and say how. Readings that give the same graph are one."""
    file, (found, assumed) = grid.file, readings(grid)
    if len(found) > 1:
        _refuse_if_different(grid, list(dict.fromkeys(found))[:_MOST_READINGS])
    reading = found[0]
    graph, other = reading.read(grid, file), reading.swapped().flag(grid)
    if assumed and (isinstance(reading, Ticks) or reading.groups.columns):
        file.warnings.append(
            f"no header says which are the groups, so {reading.said(grid)}; "
            f"--columns {shlex.quote(other)} swaps them, "
            f"and --columns {shlex.quote(reading.flag(grid))} confirms them"
        )
    else:
        file.notes.append(reading.said(grid))
    return graph


def _refuse_if_different(grid: Table, found: list[Reading]) -> None:
    sizes = []
    graphs: set[object] = set()
    for reading in found:
        try:
            graph = reading.read(grid, grid.file.afresh())
        except InputError as error:
            sizes.append(str(error))
            graphs.add((str(error), ()))
        else:
            sizes.append(f"{graph.n:,} vertices, {graph.m:,} edges")
            graphs.add((graph.checksum, tuple(graph.labels)))
    if len(graphs) > 1:
        flags = [f"--columns {shlex.quote(reading.flag(grid))}" for reading in found]
        width = max(map(len, flags))
        lines = [
            f"  {flag:{width}}  {size} ({reading.said(grid)})"
            for flag, size, reading in zip(flags, sizes, found, strict=True)
        ]
        top = f"{grid.file.where} has {len(found)} readings; choose one:"
        end = "It may be none of these: docs/groups.md describes the shapes that are read."
        raise InputError("\n".join([top, *lines, end]))
