"""GML. Ids tell vertices apart and labels name them; directions are ignored.

networkx refuses non-ASCII text, and repeated edges unless the file says `multigraph 1`. Gephi,
igraph and yEd write both, so the lists are walked here.
"""

import html
import re
from array import array
from collections.abc import Iterator

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.support.errors import InputError

_REST = r'|[\[\]"]|[^\s\[\]"]++)'
_TOKEN = re.compile(rf'#.*|("[^"]*+"{_REST}')
_TOKEN_WITH_ESCAPES = re.compile(rf'#.*|("(?:[^"\\]++|\\[\s\S])*+"{_REST}')
_START = re.compile(
    r'(?i)(?:\s*+(?:#[^\r\n]*+|(?!graph\b)[a-z]\w*+[ \t]++(?:"[^"]*+"|[\d.]++)))*+\s*+graph\s*+\['
    r"\s*+(?:[\]#]|[a-z_]\w*+[\s\[\"])"
)
_INTEGER = re.compile(r"([-+]?[0-9]{1,39})(?:\.0*)?")
_ENTITY = re.compile(r"&#?\w{1,10};")
_FIELDS = ("id", "label", "name", "source", "target", "weight", "value")
_MAX_DEPTH = 1000

Record = tuple[str, dict[str, str], int]  # "node" or "edge", its fields, where it ends


def read(text: str, file: Context) -> Graph:
    """Read the one graph. GML has no backslash escapes, but some tools write them."""
    text = scanning.unix_lines(text)
    try:
        return _build(text, _records(text, _TOKEN, file), file)
    except InputError:
        if '\\"' not in text:
            raise
    return _build(text, _records(text, _TOKEN_WITH_ESCAPES, file), file)


def _records(text: str, pattern: re.Pattern[str], file: Context) -> Iterator[Record]:
    path: list[str] = []
    fields: dict[str, str] = {}
    key, graphs = None, 0
    for match in pattern.finditer(text):
        if (token := match[1]) is None:
            continue
        problem = None
        if token == '"':
            problem = "a quotation mark is never closed"
        elif key is None and token == "]" and path:
            if path.pop() in ("node", "edge") and path == ["graph"]:
                yield fields.pop(""), fields, match.start()
        elif key is None:
            key = token.lower()
            if token[0] in '[]"' or "\\" in token:
                problem = f"expected a key, found {scanning.quote(token)}"
        elif token == "]":
            problem = f"{scanning.quote(key)} has no value"
        elif token == "[":
            graphs += key == "graph"
            if key in ("node", "edge") and path == ["graph"]:
                fields = {"": key}
            elif key in ("node", "edge") and (not path or path[-1] in ("node", "edge")):
                problem = f"'{key} [' does not stand directly in 'graph ['"
            elif graphs > 1:
                problem = "several graphs, or nested ones; give one plain graph"
            elif len(path) == _MAX_DEPTH:
                problem = "the lists are nested too deeply"
            path.append(key)
            key = None
        else:
            if key in _FIELDS and len(path) == 2 and path[1] in ("node", "edge"):
                if key in fields and key in (
                    ("id",) if path[1] == "node" else ("source", "target")
                ):
                    problem = f"'{key}' is given twice"
                fields.setdefault(key, token)
            elif key in ("node", "edge") and path == ["graph"]:
                problem = f"expected '[' after '{key}'"
            key = None
        if problem:
            raise scanning.fault(file, text, match.start(), f"not valid GML: {problem}")
    if not graphs:
        raise file.error("not valid GML: there is no 'graph ['")
    if path or key:
        raise file.error("not valid GML: it ends inside a list; the file looks cut short")


def _build(text: str, records: Iterator[Record], file: Context) -> Graph:
    index: dict[str, int] = {}  # numbered as first named, which an edge may do
    labels: dict[int, str | None] = {}
    ends, weights, weighted = array("i"), scanning.Weights(), 0
    for kind, fields, at in records:
        for key in ("id",) if kind == "node" else ("source", "target"):
            if key not in fields:
                raise scanning.fault(file, text, at, f"this {kind} has no {key}")
            whole = _INTEGER.fullmatch(fields[key])
            name = str(int(whole[1])) if whole else _unquote(fields[key])
            vertex = index.setdefault(name, len(index))
            if kind == "edge":
                ends.append(vertex)
            elif vertex in labels:
                raise scanning.fault(file, text, at, f"a second node has id {scanning.quote(name)}")
            else:
                labels[vertex] = _unquote(fields.get("label") or fields.get("name", ""))
        if kind == "edge":
            given = fields.get("weight") or fields.get("value")
            weighted += scanning.number(given or "1") != 1
            weights.put(len(ends) // 2 - 1, scanning.number(_unquote(given)) if given else None)
        limits.check_size(file.where, len(index), len(ends) // 4)
    if stray := [name for name, vertex in index.items() if vertex not in labels]:
        raise file.error(f"an edge names the id {scanning.quote(stray[0])}, which no node has")
    file.dropped["weight"] += weighted
    ids = [int(key) if scanning.is_whole(key) and key == str(int(key)) else key for key in index]
    names = scanning.distinct_names([ids[v] for v in labels], list(labels.values()))
    pairs = np.argsort(list(labels))[np.frombuffer(ends, np.intc)]
    return file.graph(len(ids), pairs, names, weights.of(len(ends) // 2))


def _unquote(token: str) -> str:
    inner = token[1:-1].replace('\\"', '"') if token[:1] == '"' else token
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), inner)


FORMAT = Format("gml", ("gml",), read, _START.match)
