"""KONECT: `% sym`, `% asym` or `% bip`, perhaps `% m n1 n2`, and then the edges.

The two sides of a `bip` file are each numbered from 1, so a number names two different vertices.
"""

import re
from array import array

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats.plain.weights import weight
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.inputs.tables.cells import whole_numbers
from fdcuts_cli.inputs.tables.rows import Rows, shown
from fdcuts_cli.support.arrays import Array

_KIND = re.compile(
    r"(?im)^[ \t]*+%++[ \t]*+(sym|asym|bip)\b"
    r"(?:[ \t,;]++(?:[a-z]*(?:weighted|signed|positive|dynamic)\b.*+|[a-z-]++))?[ \t,;]*+$"
)
_SIZES = re.compile(
    r"(?m)^[ \t]*+%[ \t]*+(\d{1,12})[ \t]++(\d{1,12})(?:[ \t]++(\d{1,12}))?[ \t]*+$"
)


def declares(head: str) -> bool:
    """Tell whether the comments at the top name a kind of KONECT network."""
    return head[:1] == "%" and _KIND.search(head[:4096].replace("\r", "\n")) is not None


def read(text: str, file: Context) -> Graph:
    """Read a KONECT file.

    Vertices without an edge are kept where the line of sizes counts them.
    """
    rows, ends, weights = Rows(text, file), array("q"), array("d")
    for line, cells in rows:
        if (pair := whole_numbers(cells[:2])) is None or len(pair) < 2:
            raise file.error(f"expected two vertex numbers, found {shown(cells)!r}", line)
        ends.extend(pair)
        weights.append(weight(cells, 2, file, line) if len(cells) > 2 else np.nan)
        file.dropped["weight"] += len(cells) > 2
        if not line & 4095:
            limits.check_size(file.where, edges=len(ends) // 4)
    pairs = np.frombuffer(ends, np.int64).reshape(-1, 2)
    kind, sizes = _KIND.search(rows.text, 0, 4096), _SIZES.search(rows.text, 0, 4096)
    m, first, second = (int(size or 0) for size in sizes.groups()) if sizes else (len(pairs), 0, 0)
    file.check_count(m, len(pairs))
    if not kind and first != second and second:
        raise file.error("the sizes of its two sides differ, but there is no '% bip' line")
    if not kind or kind[1].lower() != "bip":
        numbers, places = _side(pairs.ravel(), first, file)
        return file.graph(len(numbers), places, numbers, weights)
    left, tails = _side(pairs[:, 0], first, file)
    right, heads = _side(pairs[:, 1], second, file)
    labels = [f"L{number}" for number in left] + [f"R{number}" for number in right]
    return file.graph(len(labels), np.column_stack([tails, heads + len(left)]), labels, weights)


def _side(ends: Array, size: int, file: Context) -> tuple[list[int], Array]:
    """Return the numbers of some vertices, and the place of each end among them."""
    if ends.min() >= 1 and ends.max() <= size:
        limits.check_size(file.where, size)
        return list(range(1, size + 1)), ends - 1
    numbers, places = np.unique(ends, return_inverse=True)
    return numbers.tolist(), places


FORMAT = Format("konect", ("konect",), read, declares)
