"""GWT: under the header, `<id> <id> <weight>` for each area and neighbour. Islands have no line."""

from array import array
from itertools import count, islice

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.maps import areas
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.tables.names import Names


def _weight(words: list[str]) -> float | None:
    return scanning.number(words[2].replace(",", ".")) if len(words) == 3 else None


def read(text: str, file: Context) -> Graph:
    """Read a GWT file, whose header counts the islands too."""
    rows, names, weights = areas.lines(text, file), Names(file), array("d")
    promised = areas.header(rows, file)
    for line, words in rows:
        if (weight := _weight(words)) is None:
            found = scanning.quote(" ".join(words))
            raise file.error(f"expected two ids and a weight, found {found}", line)
        names.join(words[0], words[1:2])
        weights.append(weight)
    if not weights:
        raise file.no_rows()
    file.warnings.extend(filter(None, [areas.one_sided(names)]))
    scanning.count_weights(file, np.frombuffer(weights))
    graph = names.graph(weights)
    if graph.n >= promised:
        file.check_count(promised, graph.n, "areas")
        return graph
    file.notes.append(f"no line names {promised - graph.n:,} of the {promised:,} areas: islands")
    return _with_islands(graph, promised)


def _with_islands(graph: Graph, n: int) -> Graph:
    """Return the graph with a vertex added for each island.

    Islands get the missing numbers only where the ids show that they count from 0 or from 1.
    """
    numbers = [label for label in graph.labels if isinstance(label, int)]
    for start, sign in (0, 0), (1, n):
        if len(numbers) == graph.n and sign in numbers:
            places = np.array(numbers) - start
            if places.min() >= 0 and places.max() < n:
                return Graph.from_edges(n, places[graph.edges], range(start, start + n))
    taken = set(graph.labels)
    free = (name for i in count(1) if (name := f"island {i}") not in taken)
    return Graph.from_edges(n, graph.edges, [*graph.labels, *islice(free, n - graph.n)])


def declares(head: str) -> bool:
    """Tell whether a text has GeoDa's header over lines of two ids and a weight."""
    if not areas.GEODA_HEADER.match(head):
        return False
    rows = [words for _, words in islice(areas.lines(head, Context("")), 1, 6)]
    return bool(rows) and all(_weight(words) is not None for words in rows)


FORMAT = Format("gwt", ("gwt", "kwt"), read, declares)
