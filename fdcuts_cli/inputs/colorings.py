"""Reads a whole colouring, of a graph's vertices or of its edges, from a table."""

from pathlib import Path

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.tables.fields import Choice, coloring_roles
from fdcuts_cli.inputs.tables.files import read_fields
from fdcuts_cli.inputs.tables.finder import Finder


def read_coloring(path: Path, graph: Graph, edges: bool) -> list[str]:
    """Return each vertex's or edge's colour, from a table that gives each one and nothing else."""
    fields = read_fields(path, coloring_roles(edges), Choice("--coloring"))
    file, finder, colors = fields.file, Finder(graph), dict[int, str]()
    if fields.unread:
        raise file.error(f"it holds more than a colouring: {', '.join(fields.unread)}")
    for row in fields.rows:
        *names, color = fields.values(row)
        if row.remark and any(finder.vertex(name) is None for name in names):
            continue
        thing = finder.find(names, f"{file.where}, line {row.line}")
        if thing in colors or not color:
            raise file.error(f"{' – '.join(names)!r} must have exactly one colour", row.line)
        colors[thing] = color
    count, kind = (graph.m, "edges") if edges else (graph.n, "vertices")
    if len(colors) < count:
        raise file.error(f"it colours {len(colors):,} of this graph's {count:,} {kind}")
    return [colors[thing] for thing in range(count)]
