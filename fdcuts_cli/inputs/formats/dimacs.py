"""The DIMACS graph format, as text and as binary `.col.b`."""

import re
from array import array

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.formats.scanning import is_whole, quote
from fdcuts_cli.inputs.tables.cells import is_number
from fdcuts_cli.support.errors import InputError

_PROBLEMS = ("edge", "edges", "col", "band")
_PLAIN_EDGES = re.compile(r"(?:e [0-9]{1,9} [0-9]{1,9} ?\n){8,}+")
_BINARY_START = re.compile(rb" *([0-9]{1,9})\r?\n(?=[cpCP]\b)")
_FIRST_ROW = re.compile(rb"\n[\x00\x80]")
_HEADER = re.compile(
    rf"(?i)(^|[\r\n])[ \t]*p\s+(({'|'.join(_PROBLEMS)})\s+\d+\s+\d|[a-z]+(\s+\d++){{2}}\s+e\s+\d)"
)
_RUN_LENGTH = 2**16


class _Parser:
    """The state of one pass over the lines of a file."""

    def __init__(self, file: Context) -> None:
        self.file, self.where, self.dropped = file, file.where, file.dropped
        self.line = 0
        self.n = -1
        self.promised = 0
        self.ends = array("i")
        self.weights = scanning.Weights()

    def error(self, problem: str) -> InputError:
        return self.file.error(problem, self.line)

    def feed(self, text: str) -> None:
        text, at = _mend_line_ends(text), 0
        while at < len(text):
            run = _PLAIN_EDGES.match(text, at, at + _RUN_LENGTH)
            end = run.end() if run else text.find("\n", at) + 1 or len(text)
            if not (run and self._take_plain_edges(run[0])):
                for line in text[at:end].removesuffix("\n").split("\n"):
                    self.line += 1
                    self._take_line(line)
            at = end
            limits.check_size(self.where, edges=len(self.ends) // 4)  # each may be listed twice
        if self.n < 0:
            raise self.error("the file ends with no 'p edge <vertices> <edges>' header line")

    def _take_plain_edges(self, lines: str) -> bool:
        """Take a run of faultless edge lines at once, which is most of most files."""
        ends = np.fromstring(lines.replace("e", ""), dtype=np.intc, sep=" ")
        if ends.min() < 1 or ends.max() > self.n:
            return False
        self.ends.frombytes(ends.tobytes())
        self.line += len(ends) // 2
        return True

    def _take_line(self, line: str) -> None:
        words = line.lower().split()
        if not words or words[0][0] in "c#%":
            return
        if words[0] == "e":
            self._take_edge(words, line)
        elif words[0] == "p":
            self._take_header(words, line)
        elif words[0] == "f" and self.file.lists is not None:
            self._take_list(words, line, self.file.lists)
        elif words[0] in ("n", "f") and len(words) > 1 and is_whole(words[1]):
            filtered = self.file.min_weight is not None  # then the weights of edges are not dropped
            weight = "vertex weight" if filtered else "weight"
            self.dropped[weight if words[0] == "n" else "precolouring"] += 1
        elif self.n < 0:
            raise self.error(
                f"expected the header 'p edge <vertices> <edges>', found {quote(line)}"
            )
        else:
            raise self.error(f"expected 'e <vertex> <vertex>' or a comment, found {quote(line)}")

    def _take_header(self, words: list[str], line: str) -> None:
        words = _before_comment(words, 4)
        if len(words) != 4 or words[1] not in _PROBLEMS or not all(map(is_whole, words[2:])):
            raise self.error(f"expected 'p edge <vertices> <edges>', found {quote(line)}")
        if self.n >= 0:
            raise self.error("a second 'p' header line; a file holds one graph")
        self.n, self.promised = int(words[2]), int(words[3])
        where = f"{self.where}, line {self.line}"
        limits.check_size(where, vertices=self.n)
        if self.promised > 2 * limits.MAX_EDGES:
            limits.check_size(where, edges=self.promised)

    def _take_list(self, words: list[str], line: str, lists: dict[int, set[str]]) -> None:
        words, ignore = _before_comment(words, 2)[1:], "; --plain ignores the f lines"
        if not words or not all(map(is_whole, words)):
            raise self.error(f"expected 'f <vertex> <colours>', found {quote(line)}{ignore}")
        vertex, *colors = map(int, words)
        if not 1 <= vertex <= self.n:
            raise self.error(f"no header above this line has a vertex {vertex}{ignore}")
        lists.setdefault(vertex - 1, set()).update(map(str, colors))

    def _take_edge(self, words: list[str], line: str) -> None:
        if self.n < 0:
            raise self.error("an edge comes before the 'p edge <vertices> <edges>' header line")
        words = _before_comment(words, 3)
        if len(words) == 4 and is_number(words[3]):
            self.dropped["weight"] += 1
            self.weights.put(len(self.ends) // 2, float(words.pop().replace(",", ".")))
        if len(words) != 3 or not all(is_whole(word.removeprefix("-")) for word in words[1:]):
            raise self.error(f"expected 'e <vertex> <vertex>', found {quote(line)}")
        for vertex in map(int, words[1:]):
            if not 1 <= vertex <= self.n:
                hint = "; the file looks 0-based, and DIMACS counts from 1" * (vertex == 0)
                raise self.error(f"vertex {vertex} is out of the range 1..{self.n}{hint}")
            self.ends.append(vertex)

    def check_count(self, m: int, loops: int, listed: int) -> None:
        """Warn of a header count that is neither m nor 2m, with or without the self-loops."""
        if self.promised in (m, 2 * m, m + loops, 2 * m + loops, 2 * (m + loops)):
            return
        if not listed:
            raise self.file.no_rows(self.promised)
        hint = "; the file looks cut short" * (listed < self.promised)
        self.file.warnings.append(
            f"the header says {self.promised} edges, but the file holds {m} distinct edges{hint}"
        )


def _before_comment(words: list[str], start: int) -> list[str]:
    for i in range(start, len(words)):
        if words[i] == "c" or words[i][0] in "#%":
            return words[:i]
    return words


def _mend_line_ends(text: str) -> str:
    """Return the text with a CR as a line end before a record, and as a blank elsewhere."""
    if "\r" not in text:
        return text
    if "\n" not in text.strip():
        return re.sub(r"\r(?![ \t]+\d)", "\n", text).replace("\r", "")
    return re.sub(r"\r(?=[ \t]*[cpenfCPENF]\s)", "\n", text).replace("\r ", " ")


def read_text(text: str, file: Context) -> Graph:
    """Parse DIMACS text."""
    parser = _Parser(file)
    parser.feed(text)
    ends, listed = np.frombuffer(parser.ends, dtype=np.intc) - 1, len(parser.ends) // 2
    graph = file.graph(parser.n, ends, weights=parser.weights.of(listed))
    parser.check_count(*scanning.unfiltered(graph, ends, file), listed)
    return graph


def is_binary(data: bytes) -> bool:
    """Tell whether the data is a `.col.b` file, whose first line is the length of its text."""
    return _BINARY_START.match(data) is not None


def read_binary(data: bytes, file: Context) -> Graph:
    """Parse `.col.b`: a text part, then the lower triangle as rows of bits, padded to bytes.

    Some public files overstate the text's length. The first row is one bit in a byte that starts
    no line of text, so it shows where the rows begin; size, padding and edge count must then agree.
    """
    match = _BINARY_START.match(data)
    assert match
    offset = stated = match.end() + int(match[1])
    if first_row := _FIRST_ROW.search(data, match.end(), stated):
        offset = first_row.start() + 1
    parser = _Parser(file)
    parser.line = 1
    parser.feed(data[match.end() : offset].decode("latin-1"))
    size = sum(v // 8 + 1 for v in range(parser.n))
    body = np.frombuffer(data[offset:], dtype=np.uint8)
    if len(body) < size or data[offset + size :].strip():
        hint = "; the file looks cut short" * (len(body) < size)
        raise InputError(
            f"{file.where}: {parser.n} vertices take {size} bytes of binary edges, "
            f"but the file has {len(body)}{hint}"
        )
    ones = int(np.bitwise_count(body[:size]).sum())
    limits.check_size(file.where, edges=ones)
    pairs, start, count = np.empty((ones, 2), dtype=np.int64), 0, 0
    for v in range(parser.n):
        row = np.unpackbits(body[start : start + v // 8 + 1], count=v + 1).view(bool).nonzero()[0]
        pairs[count : count + len(row), 0] = row
        pairs[count : count + len(row), 1] = v
        start, count = start + v // 8 + 1, count + len(row)
    graph = file.graph(parser.n, pairs[:count])
    parser.check_count(graph.m, file.dropped["self-loop"], parser.promised)
    if offset != stated:
        problem = f"the text part is {offset - match.end()} bytes long, not {int(match[1])}"
        if file.warnings or count != ones:
            raise file.error(f"{problem}, and the binary edges after it do not fit its header")
        file.notes.append(problem)
    return graph


def to_dimacs(graph: Graph, comment: str) -> str:
    """Write a graph as DIMACS text, each edge once."""
    lines = [f"c {comment}", f"p edge {graph.n} {graph.m}"]
    lines += [f"e {u} {v}" for u, v in (graph.edges + 1).tolist()]
    return "\n".join(lines) + "\n"


FORMAT = Format(
    "dimacs",
    ("col", "col.b", "clq", "clq.b", "dimacs"),
    read_text,
    _HEADER.search,
)
