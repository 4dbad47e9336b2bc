"""The PACE challenges' `.gr`: `p <problem> n m`, then bare pairs. Also shortest-path `.gr`."""

import re
from itertools import islice

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.protocol import Format

_PLAIN = ("tw", "td", "tdp", "tww", "cep", "ds", "vc", "fvs", "ocr")
_WEIGHTED = ("sp", "edge", "edges", "col")
_NO_GRAPHS = {"hs": "a hitting-set instance", "htd": "a hypergraph", "cnf": "a formula"}
_IGNORED = re.compile(r"(?m)(?<!\S)[cC%#].*|^[ \t]*+[aeAE](?=[ \t])")
_COMMENTS = r"(?:\s*+[c%#][^\r\n]*+)*+\s*+"
_START = re.compile(
    rf"(?i){_COMMENTS}p[ \t]++(?:(?:{'|'.join([*_PLAIN, *_NO_GRAPHS, 'sp'])})[ \t]++\d++[ \t]++\d"
    rf"|[a-z]{{2,}}+(?:[ \t]++\d++){{2}}[ \t]*+[\r\n]{_COMMENTS}\d++[ \t]++\d)"
)


def read(text: str, file: Context) -> Graph:
    """Read the header and the edges. Vertices are numbered from 1."""
    text = scanning.unix_lines(text)
    lines = (line for line in scanning.lines(text) if line[0][0] not in "cC%#")
    if (header := next(lines, None)) is None:
        raise file.error("the file ends with no 'p <problem> <vertices> <edges>' header line")
    problem, counts = _header(header, file)
    at = header.end()
    n, promised = (counts[0] + counts[1], counts[2]) if problem == "ocr" else counts
    limits.check_size(file.where, n, promised // 2)
    if len(counts) == 4:  # a cutwidth, and an order of the vertices that attains it
        for line in islice(lines, n):
            if not scanning.is_whole(line[0].strip()):
                raise scanning.fault(file, text, line.start(), "expected one vertex of the order")
            at = line.end()
    ends, values = scanning.read_entries(text, at, file, _IGNORED, n, int(problem in _WEIGHTED))
    scanning.count_weights(file, values)
    graph = file.graph(n, ends, weights=values)
    m, _ = scanning.unfiltered(graph, ends, file)
    if len(ends) != 2 * promised or m != promised:  # each edge may be listed twice
        file.check_count(promised, len(ends))
    return graph


def _header(line: re.Match[str], file: Context) -> tuple[str, list[int]]:
    words = re.split(r"[%#]|\sc\s", line[0][:200].lower())[0].split()
    problem, counts = "".join(words[1:2]), words[2:]
    if (
        words[:1] == ["p"]
        and problem.isalpha()
        and problem not in _NO_GRAPHS
        and len(counts) in ((3, 4) if problem == "ocr" else (2,))
        and all(map(scanning.is_whole, counts))
    ):
        return problem, list(map(int, counts))
    hint = f": {_NO_GRAPHS[problem]}, not a graph" if problem in _NO_GRAPHS else ""
    found = f"expected a header like 'p tw <vertices> <edges>', found {scanning.quote(line[0])}"
    raise scanning.fault(file, line.string, line.start(), found + hint)


FORMAT = Format("pace", ("gr",), read, _START.match)
