"""GraphML. Vertices keep their ids and their order in the file; directions are ignored.

networkx converts every attribute and fails on one of the wrong type or with no key. Only edge
weights matter here, so the elements are taken straight from the XML parser.
"""

import re
from array import array
from typing import NoReturn
from xml.parsers import expat

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.support.errors import InputError

_MAX_DEPTH = 1000
_OPAQUE = ("data", "key", "desc")
_REFUSED = {
    "hyperedge": "hyperedges are not read; write them as edges, or as --input-format sets",
    "locator": "a part of the graph is kept in another file, which is not read",
}


class _Reader:
    """The state of one pass over the elements."""

    def __init__(self, file: Context) -> None:
        self.file = file
        self.parser = expat.ParserCreate()
        self.parser.StartElementHandler = self.start
        self.parser.EndElementHandler = self.end
        self.parser.EntityDeclHandler = lambda *_: self.fail("XML entity definitions are not read")
        self.path: list[str] = []  # everything inside an attribute stands here as "data"
        self.graphs = self.repeats = 0
        self.weight_keys = {"weight"}
        self.weights = scanning.Weights()
        self.default: float | None = None
        self.in_weight_key = False
        self.gathering = 0  # the depth of the element whose text is a weight
        self.text: list[str] = []
        self.index: dict[str, int] = {}
        self.declared: dict[int, None] = {}
        self.ends = array("i")

    def fail(self, problem: str) -> NoReturn:
        raise self.file.error(problem, self.parser.CurrentLineNumber)

    def start(self, name: str, attributes: dict[str, str]) -> None:
        tag = name.rpartition(":")[2].lower()
        parent = self.path[-1] if self.path else None
        self.path.append("data" if parent in _OPAQUE else tag)
        if len(self.path) > _MAX_DEPTH:
            self.fail("the XML is nested too deeply")
        if parent in _OPAQUE:
            if parent == "key" and tag == "default" and self.in_weight_key:
                self.gather()
            return
        if parent is None and tag not in ("graphml", "graph"):
            self.fail(f"not valid GraphML: it starts with <{name[:40]}>, not <graphml>")
        if tag in ("node", "edge"):
            self.take(tag, parent, attributes)
        elif tag == "data":
            is_weight = parent == "edge" and attributes.get("key") in self.weight_keys
            self.file.dropped["weight"] += is_weight
            if is_weight:
                self.gather()
        elif tag == "key":
            named = attributes.get("attr.name", attributes.get("id", "")).lower() == "weight"
            self.in_weight_key = named and attributes.get("for", "all") in ("edge", "all")
            if named:
                self.weight_keys.add(attributes.get("id", ""))
        elif tag == "graph":
            self.graphs += 1
            if self.graphs > 1:
                self.fail("several graphs, or nested ones such as groups; give one plain graph")
        elif tag in _REFUSED:
            self.fail(_REFUSED[tag])

    def gather(self) -> None:
        self.gathering, self.text = len(self.path), []
        self.parser.CharacterDataHandler = self.text.append

    def end(self, name: str) -> None:
        if len(self.path) == self.gathering:
            self.gathering, self.parser.CharacterDataHandler = 0, None
            weight = scanning.number("".join(self.text))
            if self.path[-2] == "key":
                self.default = weight
            elif self.ends:
                self.weights.put(len(self.ends) // 2 - 1, np.nan if weight is None else weight)
        self.path.pop()

    def take(self, tag: str, parent: str | None, attributes: dict[str, str]) -> None:
        if parent != "graph":
            self.fail(f"not valid GraphML: <{tag}> does not stand directly in <graph>")
        for key in ("id",) if tag == "node" else ("source", "target"):
            if key not in attributes:
                self.fail(f"not valid GraphML: <{tag}> has no {key}")
            vertex = self.index.setdefault(attributes[key], len(self.index))
            if tag == "edge":
                self.ends.append(vertex)
            else:
                self.repeats += vertex in self.declared
                self.declared[vertex] = None
        if tag == "edge":
            self.weights.put(len(self.ends) // 2 - 1, self.default)
        limits.check_size(self.file.where, len(self.index), len(self.ends) // 4)


def read(text: str, file: Context) -> Graph:
    """Read the nodes and edges of the one graph, in any namespace or none."""
    reader = _Reader(file)
    try:  # the text is decoded already, so its declaration no longer holds
        reader.parser.Parse(re.sub(r"\A(\s*+)<\?xml[^>]*+>", r"\1", text), True)
    except InputError:
        raise
    except (expat.ExpatError, ValueError) as error:
        raise InputError(f"{file.where} is not valid GraphML: {error}") from error
    if not reader.graphs:
        raise file.error("not valid GraphML: there is no <graph>")
    ids = list(reader.index)
    strays = [v for v in range(len(ids)) if v not in reader.declared]
    if strays:
        file.warnings.append(
            f"edges name vertices that no <node> declares, such as {ids[strays[0]][:60]!r}; "
            f"{len(strays):,} added"
        )
    if reader.repeats:
        file.warnings.append(f"nodes with one id are one vertex; {reader.repeats:,} merged")
    order = [*reader.declared, *strays]
    ends = np.argsort(order)[np.frombuffer(reader.ends, dtype=np.intc)]
    return file.graph(len(ids), ends, [ids[v] for v in order], reader.weights.of(len(ends) // 2))


FORMAT = Format(
    "graphml",
    ("graphml", "graphmlz"),
    read,
    lambda head: head[:1] == "<" and re.search(r"<(\w{1,40}:)?graphml[\s>]", head),
)
