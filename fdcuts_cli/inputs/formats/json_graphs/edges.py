"""A JSON list of edges: pairs, pairs with a weight, or records with a source and a target."""

from array import array
from typing import Any

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.json_graphs.document import is_number, name_of, shown, weight_of
from fdcuts_cli.inputs.tables.names import Names

END_KEYS = (("source", "target"), ("from", "to"), ("src", "dst"), ("u", "v"), ("node1", "node2"))


def end_keys(record: Any) -> tuple[str, str] | None:
    """Return the keys under which a record has the ends of an edge."""
    if isinstance(record, dict):
        for tail, head in END_KEYS:
            if tail in record and head in record:
                return tail, head
    return None


def ends_and_weights(edges: list[Any], file: Context) -> tuple[list[Any], "array[float]"]:
    """Return the two ends of each edge in turn, as the file gives them, and the edges' weights."""
    ends: list[Any] = []
    weights = array("d")
    for place, edge in enumerate(edges, 1):
        if keys := end_keys(edge):
            ends += edge[keys[0]], edge[keys[1]]
            weights.append(weight_of(edge))
        elif isinstance(edge, list) and (len(edge) == 2 or (len(edge) == 3 and _weighs(edge[2]))):
            ends += edge[:2]
            weights.append(weight_of(edge[2] if edge[2:] else None))
        else:
            hint = "; rows of other lengths need --input-format sets, matrix or adjacency-list"
            raise file.error(
                f"expected a JSON edge, as a pair or with a source and a target, but item {place} "
                f"is {shown(edge)}{hint * isinstance(edge, list)}"
            )
    scanning.count_weights(file, np.frombuffer(weights))
    return ends, weights


def _weighs(value: Any) -> bool:
    return is_number(value) or isinstance(value, dict)


def read(edges: list[Any], file: Context) -> Graph:
    """Return the graph of a list of edges, whose vertices are those that the edges name."""
    if file.columns:
        edges = [_picked(edge, file.columns, file) for edge in edges]
    ends, weights = ends_and_weights(edges, file)
    names = Names(file)
    names.ends.extend(names.index[name_of(end, file)] for end in ends)
    if not file.chosen and _are_lists_by_place(edges):
        file.warnings.append(
            "read as a list of pairs, although row i may hold the neighbours of vertex i; if so, "
            "write them as a dict of lists"
        )
    return names.graph(weights)


def _picked(edge: Any, columns: tuple[str, str], file: Context) -> list[Any]:
    """Return the ends that --columns names: by key in a record, and by number from 1 in a row."""
    cells = {str(i): cell for i, cell in enumerate(edge, 1)} if isinstance(edge, list) else edge
    if not isinstance(cells, dict) or not all(column in cells for column in columns):
        raise file.error(f"--columns {','.join(columns)} does not fit the JSON item {shown(edge)}")
    weight = cells.get("3") if "3" not in columns and len(cells) == 3 else None
    attributes = edge if isinstance(edge, dict) else {"weight": weight_of(weight)}
    return [cells[columns[0]], cells[columns[1]], attributes]


def _are_lists_by_place(rows: list[Any]) -> bool:
    """Tell whether the pairs may be each vertex's two neighbours, in a graph of cycles.

    A triangle is the same either way.
    """
    return len(rows) > 3 and all(
        isinstance(row, list)
        and len(row) == 2
        and all(type(v) is int and 0 <= v < len(rows) and v != u for v in row)
        and all(isinstance(rows[v], list) and u in rows[v] for v in row)
        for u, row in enumerate(rows)
    )
