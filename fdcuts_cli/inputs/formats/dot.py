"""Graphviz's DOT. Vertices keep their ids and the order of first mention; directions are ignored.

pydot takes a second for a thousand edges, and as long for one edge inside eight nested subgraphs.
It also leaves ports, quoting and subgraphs as ends of edges to its caller. So DOT is parsed here.
"""

import re
from array import array
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.support.errors import InputError

_BLANK = r"(?:\s++|(?://|#)[^\r\n]*+|/\*(?s:.*?)\*/)*+"
_LETTER = r"[^\x00-/:-@\[-^`{-\x7f]"  # also digits, and anything past ASCII
_STRING = r'"(?:[^"\\]++|\\(?s:.))*+"'
_TOKEN = re.compile(
    rf"{_BLANK}(?:(?P<mark>--|->|[{{}}\[\];,=:+<]|\Z)|(?P<string>{_STRING})|(?P<open>\"|/\*)"
    rf"|(?P<word>(?:-?(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)|(?![0-9]){_LETTER}++)"
    rf"(?!{_LETTER}|\.|-[^->]))|(?P<other>(?:{_LETTER}|\.|-(?![->]))++|.))",
    re.ASCII,
)
_START = re.compile(
    rf"(?i){_BLANK}(?:strict\b{_BLANK})?(?:di)?graph\b{_BLANK}(?:{_STRING}|[\w.-]++)?{_BLANK}\{{"
)
_ANGLE = re.compile(r"[<>]")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_MAX_DEPTH = 100


def _tokens(text: str, file: Context) -> Iterator[tuple[str, str, int]]:
    """Yield (kind, text, position). A kind is "id", "other", a keyword, a mark, or "" (the end)."""
    at = 0
    while True:
        match = _TOKEN.match(text, at)
        assert match and match.lastgroup
        kind, at = match.lastgroup, match.end()
        token, start = match[kind], match.start(kind)
        if token == "<":
            depth = 0
            for angle in _ANGLE.finditer(text, start):
                depth += 1 if angle[0] == "<" else -1
                if depth == 0:
                    break
            kind, at = "open" if depth else "id", angle.end()
            token = token if depth else text[start + 1 : at - 1]
        elif kind == "string":
            kind, token = "id", token[1:-1].replace("\\\n", "").replace('\\"', '"')
        elif kind == "word":
            kind = token.lower() if token.lower() in _KEYWORDS else "id"
        elif kind == "mark":
            kind = token
        if kind == "open":
            raise scanning.fault(file, text, start, f"not valid DOT: {token!r} is never closed")
        yield kind, token, start


@dataclass
class _Subgraph:
    """A subgraph that is opened again under its name keeps what it had."""

    members: set[int] = field(default_factory=set)
    named: dict[str, "_Subgraph"] = field(default_factory=dict)
    weight: str | None = None  # of the edges that follow, from `edge [weight=...]`


class _Parser:
    """A recursive-descent parser that looks one token ahead."""

    def __init__(self, text: str, file: Context) -> None:
        self.text, self.file = text, file
        self.tokens = _tokens(text, file)
        self.kind, self.token, self.at = next(self.tokens)
        self.index: dict[str, int] = {}
        self.ends = array("i")
        self.weights = scanning.Weights()
        self.scopes = [_Subgraph()]
        self.invisible = False

    def error(self, problem: str) -> InputError:
        return scanning.fault(self.file, self.text, self.at, problem)

    def accept(self, *kinds: str) -> bool:
        if self.kind not in kinds:
            return False
        self.kind, self.token, self.at = next(self.tokens)
        return True

    def expect(self, what: str, *kinds: str) -> str:
        token = self.token
        if not self.accept(*kinds):
            found = scanning.quote(token) if self.kind else "the end; the file looks cut short"
            hint = "; such a name needs quotation marks" * (self.kind == "other")
            raise self.error(f"not valid DOT: expected {what}, found {found}{hint}")
        return token

    def name(self) -> str:
        parts = [self.expect("a name", "id")]
        while self.accept("+"):
            parts.append(self.expect("a name", "id"))
        return "".join(parts)

    def graph(self) -> None:
        self.accept("strict")
        self.expect("'graph' or 'digraph'", "graph", "digraph")
        self.accept("id", "other")
        self.body()
        self.accept(";")
        if self.kind in ("strict", "graph", "digraph"):
            raise self.error("a second graph; give one graph per file")
        self.expect("nothing after the graph", "")

    def body(self) -> None:
        self.expect("'{'", "{")
        while not self.accept("}"):
            kind = self.kind
            if self.accept("graph", "node", "edge"):
                if self.kind != "[":
                    self.expect("'[' after a keyword", "[")
                if (weight := self.attributes(kind == "edge")) is not None and kind == "edge":
                    self.scopes[-1].weight = weight
            elif not self.accept(";"):
                self.statement()

    def statement(self) -> None:
        first = self.name() if self.kind == "id" else None
        if first is not None and self.accept("="):
            if not self.accept("other"):
                self.name()
            self.accept(",")
            return
        chain = [self.side(first)]
        while self.accept("--", "->"):
            chain.append(self.side(None))
        own = self.attributes(len(chain) > 1)
        given = [own, *(scope.weight for scope in reversed(self.scopes))]
        weight = scanning.number(next((text for text in given if text is not None), ""))
        weighted = own is not None and weight != 1
        for tails, heads in pairwise(chain):
            if count := len(tails) * len(heads):
                self.join(tails, heads, count)
                self.weights.put(len(self.ends) // 2 - count, weight, count)
                self.file.dropped["weight"] += count * weighted

    def join(self, tails: Collection[int], heads: Collection[int], count: int) -> None:
        listed = len(self.ends) // 2 + count  # each edge may be listed twice
        limits.check_size(self.file.where, edges=max(count, listed // 2))
        if count == 1:
            self.ends.extend((*tails, *heads))
        else:
            sides = np.meshgrid(*(np.fromiter(side, dtype=np.intc) for side in (tails, heads)))
            self.ends.frombytes(np.stack(sides, axis=-1).tobytes())

    def side(self, first: str | None) -> Collection[int]:
        """Read one end of an edge: a subgraph, or vertices with commas between them."""
        if first is None and self.kind in ("subgraph", "{"):
            return self.subgraph()
        vertices = [self.vertex(self.name() if first is None else first)]
        while self.accept(","):
            vertices.append(self.vertex(self.name()))
        return vertices

    def vertex(self, name: str) -> int:
        while self.accept(":"):  # a port is a place on the vertex
            self.name()
        vertex = self.index.setdefault(name, len(self.index))
        limits.check_size(self.file.where, len(self.index))
        for scope in self.scopes[1:]:
            scope.members.add(vertex)
        return vertex

    def subgraph(self) -> set[int]:
        scope = _Subgraph()
        if self.accept("subgraph") and self.kind != "{":
            scope = self.scopes[-1].named.setdefault(self.name(), scope)
        if len(self.scopes) > _MAX_DEPTH:
            raise self.error(f"subgraphs are nested more than {_MAX_DEPTH} deep")
        self.scopes.append(scope)
        self.body()
        return self.scopes.pop().members

    def attributes(self, of_edges: bool) -> str | None:
        """Pass over any lists of attributes, and return the weight that they give."""
        weight = None
        while self.accept("["):
            key = last = ""
            while not self.accept("]"):
                if self.kind == "=":
                    key = last
                elif key:
                    weight = self.token if key == "weight" else weight
                    self.invisible |= of_edges and key == "style" and "invis" in self.token
                    key = ""
                last = self.expect("']'", "id", "other", *"=,;+:", *_KEYWORDS)
        return weight


def read(text: str, file: Context) -> Graph:
    """Read the one graph, with the vertices and edges of all its subgraphs."""
    parser = _Parser(scanning.unix_lines(text), file)
    parser.graph()
    if parser.invisible:
        file.warnings.append("invisible edges (style=invis) are read as edges")
    ends, weights = np.frombuffer(parser.ends, np.intc), parser.weights.of(len(parser.ends) // 2)
    return file.graph(len(parser.index), ends, list(parser.index), weights)


FORMAT = Format("dot", ("dot", "gv"), read, _START.match)
