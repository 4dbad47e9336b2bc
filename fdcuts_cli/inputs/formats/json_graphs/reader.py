"""The format `json`: which texts are JSON, and which kind of graph a document is.

`.json` is not among its endings. The content tells it, and certificates, baselines and the
metadata in archives have that ending too; `folders.py` picks the graphs among a folder's.
"""

import json
import re
from contextlib import suppress
from functools import partial
from typing import Any

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.json_graphs import edges, neighbors, node_link
from fdcuts_cli.inputs.formats.json_graphs.document import (
    PREAMBLE,
    is_number,
    load,
    own_kind,
    shown,
)
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.support.errors import InputError

_OBJECT = re.compile(
    r"""(?:\[\s*+)?\{\s*+(?:"(?:[^"\\\n]|\\.)*+"|'?(?:nodes|links|edges|elements|directed)'?)\s*+:"""
    r"|(?:\{\s*+\}|\[\s*+\])\s*+\Z"
)
_BETWEEN = re.compile(r"\s*+,\s*+")
_HEAD = 60_000
"""A head that is shorter than this is the whole text."""


def declares(head: str) -> bool:
    """Tell whether a text is JSON: an object, or a list that no other format could be.

    Other lists of rows may be a matrix, sets, a table under a header or Python's, and are left to
    the readers of rows.
    """
    above = PREAMBLE.match(head)
    if above and _OBJECT.match(head, above.end()):
        return True
    if not (start := re.match(r"\[\s*+", head)):
        return False
    rows, rest = _items(head, start.end())
    if len(head) < _HEAD and rest.strip() != "]":
        return bool(rows) and isinstance(rows[0], list) and head.count("[") > head.count("]")
    if not any(isinstance(row, list) for row in rows):
        return len(rows) > 2 and rest.count("]") == (len(head) < _HEAD)
    if not all(map(_is_edge, rows)) or (len(rest) > 2000 and len(head) >= _HEAD):
        return False
    first = rows[0][:2]
    if all(map(is_number, first)):
        return len(rows) > 2 or len(rows[0]) > 2  # two rows of two are also a matrix
    return isinstance(first[0], list) or any(end in first for row in rows[1:] for end in row[:2])


def _items(head: str, at: int) -> tuple[list[Any], str]:
    """Return the items of a list as far as they are JSON, and the text after them."""
    items, decoder = [], json.JSONDecoder()
    with suppress(ValueError, RecursionError):
        while True:
            item, at = decoder.raw_decode(head, at)
            items.append(item)
            if not (comma := _BETWEEN.match(head, at)) or head.startswith("]", comma.end()):
                break
            at = comma.end()
    return items, head[at:]


def _is_edge(row: Any) -> bool:
    if not isinstance(row, list) or len(row) not in (2, 3) or isinstance(row[0], bool):
        return False
    named = not any(map(is_number, row[:2]))
    return len(row) == 2 or isinstance(row[2], dict) or (named and is_number(row[2]))


def read(text: str, file: Context, by: node_link.By = None) -> Graph:
    """Read the graph. `by` says how edges give their ends, where there is a list of nodes."""
    if kind := own_kind(text):
        raise file.error(f"this JSON is fdcuts's own {kind}, and not a graph")
    document = load(text, file)
    if isinstance(document, dict):
        return _read_object(document, file, by)
    if not isinstance(document, list) or not document:
        raise _no_graph(document, file)
    if node_link.is_element(document[0]) and not edges.end_keys(document[0]):
        return node_link.read(node_link.from_elements(document, file), file, "id")
    if not (isinstance(document[0], list) or edges.end_keys(document[0]) or file.columns):
        raise _no_graph(document, file)
    if len(document) == 3 and all(_is_three_numbers(row) for row in document):
        raise file.error(
            "three JSON rows of three numbers have 2 readings; choose --input-format matrix, "
            "or --input-format edge-list for pairs with a weight"
        )
    return edges.read(document, file)


def _is_three_numbers(row: Any) -> bool:
    return isinstance(row, list) and len(row) == 3 and all(map(is_number, row))


def _read_object(document: dict[str, Any], file: Context, by: node_link.By) -> Graph:
    inner = document.get("graph")
    wrapped = isinstance(inner, dict) and not node_link.fits(document)
    if wrapped and (node_link.fits(document["graph"]) or list(document) == ["graph"]):
        document = document["graph"]
    elements = document.get("elements")
    if (isinstance(elements, dict) and not neighbors.fits({"elements": elements})) or (
        isinstance(elements, list) and any(map(node_link.is_element, elements[:1]))
    ):
        return node_link.read(node_link.from_elements(elements, file), file, "id")
    if node_link.fits(document):
        return node_link.read(document, file, by)
    keys = edges.end_keys(document)
    if keys and document.keys() <= {*keys, "weight", "value"} and _are_columns(document):
        rows = zip(*document.values(), strict=True)
        return edges.read([dict(zip(document, row, strict=True)) for row in rows], file)
    if neighbors.fits(document):
        return neighbors.read(document, file)
    raise _no_graph(document, file)


def _are_columns(document: dict[str, Any]) -> bool:
    """Tell whether `source` and `target` hold lists of one length, and are not vertices."""
    columns = document.values()
    return (
        all(isinstance(cells, list) and not any(k in cells for k in document) for cells in columns)
        and len(set(map(len, columns))) == 1
    )


def _no_graph(document: Any, file: Context) -> InputError:
    return file.error(
        f"this is JSON in no graph format that fdcuts reads: {shown(document)}; it reads nodes "
        "with links or edges, adjacency data, Cytoscape's elements, a dict of lists or of dicts, "
        "and a list of pairs"
    )


FORMAT = Format("json", (), read, declares)
BY_ID = Format("json-by-id", (), partial(read, by="id"))
BY_INDEX = Format("json-by-index", (), partial(read, by="index"))
