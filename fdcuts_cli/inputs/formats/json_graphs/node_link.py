"""JSON with a list of nodes: node-link, networkx's adjacency data, and Cytoscape's elements.

Vertices keep the order of the nodes. An edge gives its ends by id or, as in D3, by index.
"""

from collections.abc import Collection, Hashable, Sequence
from typing import Any, Literal

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.json_graphs import edges as edge_lists
from fdcuts_cli.inputs.formats.json_graphs.document import name_of, shown
from fdcuts_cli.inputs.tables.names import canonical
from fdcuts_cli.support.arrays import Array

By = Literal["id", "index"] | None

_NODES = ("nodes", "vertices")
_EDGES = ("links", "edges", "arcs")
_COUNTS = (*_NODES, "n", "num_nodes", "num_vertices")
_IDS = ("id", "key", "name", "label")


def fits(document: dict[str, Any]) -> bool:
    """Tell whether it has a list of edges, or nodes that are records."""
    nodes = [document[key] for key in _NODES if key in document]
    lists = [document[key] for key in (*_EDGES, "adjacency") if isinstance(document.get(key), list)]
    filled = [items for items in (*nodes, *lists) if isinstance(items, list) and items]
    return bool(nodes and lists) or any(isinstance(items[0], list | dict) for items in filled)


def from_elements(elements: Any, file: Context) -> dict[str, Any]:
    """Return Cytoscape's elements, in one list or in two, as a node-link document."""
    if isinstance(elements, dict):
        nodes, edges = (_data(elements.get(key, []), file) for key in ("nodes", "edges"))
        if "nodes" not in elements and "edges" not in elements:
            raise file.error('the JSON "elements" hold no "nodes" and no "edges"')
    else:
        nodes, edges = [], []
        for element, data in zip(elements, _data(elements, file), strict=True):
            is_edge = "source" in data or "target" in data or element.get("group") == "edges"
            (edges if is_edge and element.get("group") != "nodes" else nodes).append(data)
    return {"nodes": nodes, "edges": edges} if nodes or not edges else {"edges": edges}


def is_element(item: Any) -> bool:
    """Tell whether an item is a Cytoscape node or edge, which has its fields under `data`."""
    return isinstance(item, dict) and isinstance(item.get("data"), dict)


def _data(elements: Any, file: Context) -> list[dict[str, Any]]:
    if not isinstance(elements, list) or not all(map(is_element, elements)):
        raise file.error(f'expected JSON elements, each with its "data", found {shown(elements)}')
    return [element["data"] for element in elements]


def read(document: dict[str, Any], file: Context, by: By) -> Graph:
    """Read the nodes, and the edges between them."""
    keys = [key for key in (*_EDGES, "adjacency", "hyperedges") if key in document]
    keys = [key for key in keys if document[key]] or keys[:1]
    if len(keys) != 1 or keys == ["hyperedges"] or not isinstance(document[keys[0]], list):
        found = " and ".join(map(shown, keys)) or "none"
        raise file.error(f'the JSON needs one list of "links" or "edges", and has {found}')
    edges = document[keys[0]]
    nodes = next((document[k] for k in _NODES if isinstance(document.get(k), list | dict)), None)
    if nodes is None and keys != ["adjacency"]:
        return _without_nodes(document, edges, file)
    nodes = list(map(_record, nodes or []))
    if nodes and all(is_element(x) and x.keys().isdisjoint(_IDS) for x in (*nodes, *edges)):
        nodes, edges, by = _data(nodes, file), _data(edges, file), by or "id"
    if keys == ["adjacency"]:
        edges, by = _adjacent(nodes, edges, file), "id"
    ends, weights = edge_lists.ends_and_weights(edges, file)
    field, pairs = _resolve(document, nodes, ends, file, by)
    return file.graph(len(nodes), pairs, _labels(nodes, field, file), weights)


def _record(node: Any) -> dict[str, Any]:
    """Return a node as a record. It may be given as a bare id, or an id and its attributes."""
    if isinstance(node, list) and len(node) == 2 and isinstance(node[1], dict):
        return {"id": node[0]}
    return node if isinstance(node, dict) else {"id": node}


def _without_nodes(document: dict[str, Any], edges: list[Any], file: Context) -> Graph:
    graph = edge_lists.read(edges, file)
    for key in _COUNTS:
        if type(count := document.get(key)) is int and count != graph.n:
            file.warnings.append(
                f'"{key}" is {count}, but the edges name {graph.n} vertices; list them as "nodes"'
            )
    return graph


def _adjacent(nodes: list[dict[str, Any]], lists: list[Any], file: Context) -> list[Any]:
    if len(lists) != len(nodes) or not all(isinstance(others, list) for others in lists):
        raise file.error(f'the JSON "adjacency" needs a list for each of the {len(nodes)} "nodes"')
    if not all(isinstance(other, dict) for others in lists for other in others):
        raise file.error('each neighbour in the JSON "adjacency" must be an object with an "id"')
    return [
        [node.get("id"), other.get("id"), other]
        for node, others in zip(nodes, lists, strict=True)
        for other in others
    ]


def _resolve(
    document: dict[str, Any], nodes: list[dict[str, Any]], ends: list[Any], file: Context, by: By
) -> tuple[str | None, Array]:
    """Return the field that names the nodes, and the vertex at each end."""
    fields = [field for field in _IDS if all(field in node for node in nodes)]
    if by != "index" and "id" not in fields and any("id" in node for node in nodes):
        raise file.error('some JSON nodes have an "id" and others have none')
    first = next(iter(fields), None)
    indexed = by != "id" and all(type(end) is int and 0 <= end < len(nodes) for end in ends)
    indices = np.array(ends if indexed else [], dtype=np.int64)
    strays: list[list[str]] = []
    for field in fields if by != "index" else ():
        ids = [name_of(node[field], file) for node in nodes]
        index = {name: v for v, name in enumerate(ids)}
        names = [name_of(end.get(field) if isinstance(end, dict) else end, file) for end in ends]
        if not index.keys() >= set(names):
            names = _respelt(names, index, file)
        strays.append([name for name in names if name not in index])
        if strays[-1]:
            continue
        if len(index) < len(ids) and (ends or field == "id"):
            twice = next(name for v, name in enumerate(ids) if index[name] != v)
            raise file.error(f"two JSON nodes have the {field} {shown(twice)}")
        vertices = np.array([index[name] for name in names], dtype=np.int64)
        if indexed and not _agree(vertices, indices, file):
            return field, _choose(document, vertices, indices, file)
        return field, vertices
    if not indexed:
        if strays:
            raise file.error(f"a JSON edge names {shown(strays[0][0])}, which no node has")
        raise file.error(
            "the JSON edges must give their ends by "
            + {"id": "id, and a node has none", "index": "index from 0"}.get(
                by or "", "index from 0, since a node has no id"
            )
        )
    if strays and len(strays[0]) < len(ends):
        file.warnings.append(
            f"no node has the {first} {strays[0][0]}, so every end is read as an index from 0"
        )
    return first, indices


def _respelt(names: list[str], ids: Collection[str], file: Context) -> list[str]:
    """Return the ends, each spelt as the only id that differs from it by width or spacing."""
    spellings: dict[str, list[str]] = {}
    for name in ids:
        spellings.setdefault(canonical(name), []).append(name)
    like = {name: spellings.get(canonical(name), []) for name in set(names).difference(ids)}
    if any(len(found) > 1 for found in like.values()) or not any(like.values()):
        return names
    file.notes.append("ends that differ from a node's id only by Unicode form or spaces name it")
    return [(like.get(name) or [name])[0] for name in names]


def _agree(by_id: Array, by_index: Array, file: Context) -> bool:
    """Tell whether both give one graph. Weights that count must also stay with their edges."""
    keys = [np.sort(ends.reshape(-1, 2)) @ (2**32, 1) for ends in (by_id, by_index)]
    return np.array_equal(*(map(np.sort, keys) if file.min_weight is None else keys))


def _in_order(ends: Array, directed: bool) -> bool:
    """Tell whether the edges stand in the order in which networkx writes them.

    networkx lists edges node by node, and an undirected one at the earlier of its nodes.
    """
    tails, heads = ends.reshape(-1, 2).T
    return bool((np.diff(tails) >= 0).all() and (directed or (tails <= heads).all()))


def _choose(document: dict[str, Any], by_id: Array, by_index: Array, file: Context) -> Array:
    """Return the ends as ids or as indices, where the two give different graphs.

    networkx 1 wrote `links` by index, and later ones write ids.
    """
    if "multigraph" in document and "directed" in document:
        ordered = [_in_order(ends, document["directed"]) for ends in (by_id, by_index)]
        if "links" not in document or ordered == [True, False]:
            return by_id
    raise file.error(
        "the ends of the JSON edges fit both the nodes' ids and their places, so it has 2 "
        "readings; choose one:\n"
        "  --input-format json-by-id     an end is the id of a node\n"
        "  --input-format json-by-index  an end is the place of a node in the list, from 0"
    )


def _labels(nodes: list[dict[str, Any]], field: str | None, file: Context) -> Sequence[Hashable]:
    if field is None:
        return range(len(nodes))
    names = [name_of(node[field], file) for node in nodes]
    if all(scanning.is_whole(name) and name == str(int(name)) for name in names):
        return list(map(int, names)) if len(set(names)) == len(names) else range(len(nodes))
    return scanning.distinct_names(range(len(nodes)), names)
