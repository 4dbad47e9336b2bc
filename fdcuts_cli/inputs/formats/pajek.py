"""Pajek's `.net`. Numbers tell vertices apart and labels name them; directions are ignored.

networkx merges vertices that share a label, needs a line for every vertex, and passes over list
sections without a word, so the sections are read here.
"""

import re
from array import array
from functools import cached_property

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.support.errors import InputError

_WORD = re.compile(r'"[^"]*+"|\S+')
_HEADING = re.compile(r"\*[ \t]*+([A-Za-z]*+)(.*)")
_RELATION = re.compile(r"([0-9]{1,9}):")
_START = re.compile(r"(?i)(?:\s*+[%#][^\r\n]*+)*+\s*+\*[ \t]?(?:network|vertices)\b")
_PAIRS, _LISTS = ("edges", "arcs"), ("edgeslist", "arcslist")
_EXTRAS = ("partition", "vector", "permutation", "cluster", "hierarchy")


class _Reader:
    """The state of one pass over the lines."""

    def __init__(self, text: str, file: Context) -> None:
        self.text, self.file, self.at = text, file, 0
        self.section = ""
        self.n, self.first_mode = -1, 0
        self.labels: dict[int, str | None] = {}
        self.ends = array("i")
        self.weights = scanning.Weights()
        self.has_edges = False
        self.relations: set[str] = set()
        self.promised: int | None = None
        self.listed = 0  # the section's lines, or a matrix's cells

    def error(self, problem: str) -> InputError:
        return scanning.fault(self.file, self.text, self.at, problem)

    def take(self, line: str) -> None:
        if heading := _HEADING.match(line):
            self.close()
            self.open(heading[1].lower(), heading[2])
        elif self.section == "vertices":
            self.take_vertex(line)
        elif self.section in _PAIRS + _LISTS:
            self.take_edges(line)
        elif self.section == "matrix":
            self.take_cells(line)
        elif self.section not in (*_EXTRAS, "description"):
            raise self.error(f"expected '*Vertices <count>', found {scanning.quote(line)}")

    def open(self, section: str, rest: str) -> None:
        words = re.split("[%#]", rest[:200])[0].split()
        if section == "vertices" and self.section in _EXTRAS:
            return  # a project's partitions and vectors count their own vertices
        if section in ("network", "vertices") and self.n >= 0:
            raise self.error("a second network; give one graph per file")
        if section == "vertices":
            words = [word for word in (word.strip(":") for word in words) if word]
            if len(words) not in (1, 2) or not all(map(scanning.is_whole, words)):
                raise self.error("expected '*Vertices <count>'")
            self.n, self.first_mode = int(words[0]), int(words[1]) if words[1:] else 0
            limits.check_size(self.file.where, self.n)
            if self.first_mode > self.n:
                raise self.error("the first mode has more vertices than the network")
        elif section in (*_PAIRS, *_LISTS, "matrix"):
            if self.n < 0:
                raise self.error("edges come before '*Vertices <count>'")
            self.has_edges = True
            self.relations.update(re.findall(r"^\s*:\s*(\d+)", rest[:200]))
            if section in _PAIRS and len(words) == 1 and scanning.is_whole(words[0]):
                self.promised = int(words[0])
        elif section not in (*_EXTRAS, "network", "description"):
            raise self.error(f"the section {scanning.quote('*' + section)} is not read")
        self.section = section

    def close(self) -> None:
        rows, columns = self.shape()
        if self.section == "matrix" and self.listed != rows * columns:
            hint = "; the file looks cut short" * (self.listed < rows * columns)
            raise self.error(f"a {rows} × {columns} matrix has {self.listed} numbers{hint}")
        if self.promised is not None:
            self.file.check_count(self.promised, self.listed)
        self.promised, self.listed = None, 0

    def shape(self) -> tuple[int, int]:
        return self.first_mode or self.n, self.n - self.first_mode

    def take_vertex(self, line: str) -> None:
        word, rest = [*line.split(None, 1), ""][:2]
        if not scanning.is_whole(word):
            raise self.error(f"expected a vertex's number and label, found {scanning.quote(line)}")
        if int(word) in self.labels:
            raise self.error(f"vertex {word} is listed twice")
        if len(self.labels) == self.n:
            raise self.error(f"more than the {self.n} vertices that '*Vertices' counts")
        label = re.match(r'"(.*?)"(?!\S)|\S+', rest)
        self.labels[int(word)] = label and (label[0] if label[1] is None else label[1])

    @cached_property
    def index(self) -> dict[int, int] | None:
        """Return each vertex's place by its number, or None for the usual numbers 1..n.

        A file that lists every vertex may number them as it likes.
        """
        if all(1 <= key <= self.n for key in self.labels):
            return None
        if len(self.labels) < self.n:
            raise self.error(f"only some vertices are listed, and not all are in 1..{self.n}")
        return {key: v for v, key in enumerate(sorted(self.labels))}

    @cached_property
    def by_label(self) -> dict[str | None, int | None]:
        found: dict[str | None, int | None] = {}
        for key, label in self.labels.items():
            found[label] = None if label in found else key
        return found

    def vertex(self, word: str) -> int:
        key = int(word) if scanning.is_whole(word) else self.by_label.get(word.strip('"'))
        if key is None:
            raise self.error(f"{scanning.quote(word)} is no vertex number, nor one vertex's label")
        vertex = key - 1 if self.index is None else self.index.get(key, -1)
        if not 0 <= vertex < self.n:
            known = "is not listed" if self.index else f"is out of the range 1..{self.n}"
            raise self.error(f"vertex {key} {known}")
        return vertex

    def take_edges(self, line: str) -> None:
        if self.section in _PAIRS and (relation := _RELATION.match(line)):
            self.relations.add(relation[1])
            line = line[relation.end() :]
        words = (word[0] for word in _WORD.finditer(line))
        source = self.vertex(next(words, ""))
        if self.section in _LISTS:
            for word in words:
                self.add(source, self.vertex(word))
            return
        if (target := next(words, None)) is None:
            raise self.error(f"expected two vertices, found {scanning.quote(line)}")
        self.add(source, self.vertex(target), scanning.number(next(words, "")))
        self.listed += 1

    def take_cells(self, line: str) -> None:
        rows, columns = self.shape()
        for word in _WORD.finditer(line):
            if (value := scanning.number(word[0])) is None:
                raise self.error(f"expected a number, found {scanning.quote(word[0])}")
            if value and self.listed < rows * columns:
                row, column = divmod(self.listed, columns)
                self.add(row, self.first_mode + column, value)
            self.listed += 1

    def add(self, u: int, v: int, weight: float | None = None) -> None:
        self.file.dropped["weight"] += weight not in (1, None)
        self.weights.put(len(self.ends) // 2, weight)
        self.ends.extend((u, v))
        if len(self.ends) > 4 * limits.MAX_EDGES:  # each edge may be listed twice
            limits.check_size(self.file.where, edges=len(self.ends) // 4)


def read(text: str, file: Context) -> Graph:
    """Read the one network, as the union of all its sections of edges and arcs."""
    reader = _Reader(scanning.unix_lines(text), file)
    for line in scanning.lines(reader.text):
        if line[0][0] not in "%#":
            reader.at = line.start()
            reader.take(line[0])
    reader.close()
    if reader.n < 0:
        raise file.error("the file ends with no '*Vertices <count>' line")
    if not reader.has_edges:
        file.warnings.append("there is no section of edges or arcs; the file looks cut short")
    if len(reader.relations) > 1:
        file.warnings.append(f"{len(reader.relations)} relations are read as one graph")
    ids = list(reader.index) if reader.index else range(1, reader.n + 1)
    labels = reader.labels
    names = scanning.distinct_names(ids, [labels.get(key) for key in ids]) if labels else None
    weights = reader.weights.of(len(reader.ends) // 2)
    return file.graph(reader.n, np.frombuffer(reader.ends, dtype=np.intc), names, weights)


FORMAT = Format("pajek", ("net", "pajek", "paj"), read, _START.match)
