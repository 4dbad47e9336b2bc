"""Matrix Market: each nonzero off the diagonal of a square matrix is an edge.

scipy refuses a damaged banner or size line, which collections of graphs are full of, and sets
memory aside for as many entries as the size line claims. So the entries are read with numpy.
"""

import re
from array import array
from dataclasses import dataclass
from difflib import get_close_matches

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.formats import scanning
from fdcuts_cli.inputs.formats.protocol import Format
from fdcuts_cli.support.arrays import Array

Size = tuple[int, ...]  # rows, columns and, if it is given, the number of entries

_BANNER = re.compile(
    r"(?i)[%# \t]*+(matrix[ _-]?market|[a-z_]*+[ \t]*+matrix[ \t]++(coordinate|array)\b)"
)
_BANNER_WORDS = (
    *("matrixmarket", "coordinate", "array", "pattern", "complex"),
    *("general", "symmetric", "skew", "hermitian"),
)
_TWO_MODE = re.compile(r"(?m)^%[ \t]*+bip\b")
_IGNORED = re.compile(r"[%#].*|[,;]")
_SIZE_FILLING = re.compile(
    r"(?i)\b(size|rows?|col(umn)?s?|entries|nnz|non-?zeros|[mn])\b|[x×,;:=]|\.0*+(?!\d)"
)


_JACOBIAN = "--input-format jacobian joins its columns when they share a row"


@dataclass(frozen=True)
class Matrix:
    """The entries of a matrix.

    `places` has a (row, column) from 0 for each of the `values`, which are NaN in a pattern.

    If it is `mirrored`, only one triangle is listed. Its user counts from `first`.
    """

    rows: int
    columns: int
    places: Array
    values: Array
    mirrored: bool = False
    first: int = 1
    sure_of_zeros: bool = True


def read(text: str, file: Context) -> Graph:
    """Read an adjacency matrix."""
    return graph_of(read_matrix(text, file, square=True), file)


def graph_of(matrix: Matrix, file: Context) -> Graph:
    """Return the graph of an adjacency matrix."""
    if (n := matrix.rows) != matrix.columns:
        raise file.error(f"a graph needs a square matrix, not {n} × {matrix.columns}; {_JACOBIAN}")
    limits.check_size(file.where, n)
    nonzero, (row, column) = matrix.values != 0, matrix.places.astype(np.int64).T
    if zeros := int((~nonzero & (row != column)).sum()):
        said = file.notes if matrix.sure_of_zeros else file.warnings
        said.append(f"entries of 0 are no edges: {zeros:,} here")
    row, column, values = row[nonzero], column[nonzero], matrix.values[nonzero]
    if not matrix.mirrored and not np.isin(column * n + row, row * n + column).all():
        # One triangle with an empty diagonal is the usual way to list each edge once.
        said = file.notes if (row < column).all() or (row > column).all() else file.warnings
        said.append(f"the matrix is not symmetric, and directions are ignored; {_JACOBIAN}")
    scanning.count_weights(file, values)
    labels = range(matrix.first, matrix.first + n)
    return file.graph(n, matrix.places[nonzero], labels, values)


def read_matrix(text: str, file: Context, square: bool) -> Matrix:
    """Read the banner and the size line as far as they are there, then the entries."""
    text = scanning.unix_lines(text)
    banner: set[str] = set()
    commented: list[Size] = []
    for i, line in enumerate(scanning.lines(text)):
        start = line[0][:200]
        if i == 0 or (not banner and _BANNER.match(start)):
            banner = _banner_words(start)
            if banner and not _size(start):
                continue
        if start[0] not in "%#":
            break
        if len(size := _size(start.lstrip("%# \t"))) == 3:
            commented = [*commented[-9:], size]
    else:
        if commented and commented[-1][0] == commented[-1][1] and commented[-1][2] == 0:
            return Matrix(commented[-1][0], commented[-1][1], np.empty((0, 2), int), np.empty(0))
        raise file.error("a Matrix Market file with no size line and no entries")
    first = _size(start)
    if "array" in banner and len(first) != 3:
        return _read_array(text, line, first, banner, file)
    if square:
        return _read_coordinates(text, line, first, commented, banner, file)
    return _read_oblong(text, line, first, banner, file)


def _banner_words(line: str) -> set[str]:
    """Return the words of a banner, misspelt or not.

    A comment that only mentions one is no banner.
    """
    words = re.findall(r"[a-z]+", line.lower())
    found = {w for word in words for w in get_close_matches(word, _BANNER_WORDS, 1, 0.78)}
    is_banner = _BANNER.match(line) or "matrixmarket" in found or len(found) > 1
    return found | {"matrixmarket"} if is_banner else set()


def _size(line: str) -> Size:
    words = _SIZE_FILLING.sub(" ", re.split("[%#]", line)[0]).split()
    whole = len(words) in (2, 3) and all(map(scanning.is_whole, words))
    return tuple(map(int, words)) if whole and not re.search(r"\.\d*[1-9]", line) else ()


def _is_mirrored(banner: set[str], size: Size, file: Context) -> bool:
    mirrored = bool(banner & {"symmetric", "skew", "hermitian"})
    if mirrored and size[0] != size[1]:
        raise file.error(f"a symmetric matrix must be square, not {size[0]} × {size[1]}")
    return mirrored


def _read_oblong(
    text: str, line: re.Match[str], size: Size, banner: set[str], file: Context
) -> Matrix:
    """Read the entries of a matrix that need not be square.

    In a matrix of any shape nothing tells a size line from an entry, so it must be whole.
    """
    if not banner or len(size) != 3:
        raise file.error(
            "a Jacobian is read from .npy, .npz, or Matrix Market with its banner and its size "
            "line; for a table of 0 and 1, --input-format groups joins the columns likewise"
        )
    limits.check_size(file.where, size[1])
    places, values = scanning.read_entries(text, line.end(), file, _IGNORED, max(size[:2]), 2)
    if len(outside := places[(places >= size[:2]).any(axis=1)]):
        row, column = outside[0] + 1
        raise file.error(f"the entry {row} {column} lies outside {size[0]} × {size[1]}")
    file.check_count(size[2], len(places), "entries")
    return Matrix(size[0], size[1], places, values, _is_mirrored(banner, size, file))


def _read_coordinates(
    text: str,
    line: re.Match[str],
    first: Size,
    commented: list[Size],
    banner: set[str],
    file: Context,
) -> Matrix:
    def entries(at: int, n: int = limits.MAX_VERTICES) -> tuple[Array, Array]:
        return scanning.read_entries(text, at, file, _IGNORED, n, 2)

    limits.check_size(file.where, max(first[:2], default=0))
    ends, values = entries(line.end())
    size: Size | None = first
    at = line.end()
    if not _is_size_line(first, ends, values, commented, banner, file):
        at = line.start()
        if _TWO_MODE.search(text, 0, at):
            raise file.error("'% bip' numbers two sides separately; use --input-format konect")
        ends, values = entries(at)
        size = _commented_size(commented, ends)
        if size:
            file.notes.append("the size line is commented out, and was read all the same")
    elif _TWO_MODE.search(text, 0, at):
        file.warnings.append("it is marked '% bip', but row i and column i are read as one vertex")
    if size is None:
        size = (int(ends.max(initial=-1)) + 1,) * 2
        file.warnings.append(
            f"there is no size line; the largest number, {size[0]}, is taken for the vertex count"
        )
    if size[0] == size[1] <= ends.max(initial=-1):
        entries(at, size[0])  # raises the error that names the line
    if size[2:]:
        file.check_count(size[2], len(ends), "entries")
    mirrored, sure = _is_mirrored(banner, size, file), bool(banner) and "pattern" not in banner
    return Matrix(size[0], size[1], ends, values, mirrored, sure_of_zeros=sure)


def _is_size_line(
    first: Size, ends: Array, values: Array, commented: list[Size], banner: set[str], file: Context
) -> bool:
    """Tell a size line from a first entry, by the entries that follow it.

    A square size that holds them all is safe: as an entry it would be the last vertex's self-loop.
    """
    if not first:
        return False
    count, holds = len(ends), _holds(first, ends)
    bare = bool(np.isnan(values).all())
    square = first[0] == first[1]
    if len(first) == 3 and ((bare and count) or (first[2] == count and square and holds)):
        return True
    known = _commented_size(commented, ends)
    if known and known[2] == count + 1 and max(first[:2]) <= known[0]:
        return False
    if square:
        return holds or (first[2:] == (count,) and count <= first[0] ** 2)
    if len(first) == 2:
        if not bare or (count and first[1] == count and ends.max() < first[0]):
            raise file.error(
                f"'{first[0]} {first[1]}' may count {first[0]} vertices and {first[1]} edges, or "
                "be the first edge; choose with --input-format counted or --input-format edge-list"
            )
        return False
    if first[2] == count == 0:
        return True
    may_be_oblong = first[2] > 1 and not banner & {"symmetric", "hermitian"}
    if holds and (first[2] == count or may_be_oblong):
        raise file.error(
            f"'{first[0]} {first[1]} {first[2]}' may be the size of a {first[0]} × {first[1]} "
            f"matrix, which is not square and so no graph, or the first of {count + 1} weighted "
            f"edges; for the edges, use --input-format edge-list, and for the matrix, {_JACOBIAN}"
        )
    return False


def _holds(size: Size, ends: Array) -> bool:
    return all(int(ends[:, side].max(initial=-1)) < size[side] for side in (0, 1))


def _commented_size(commented: list[Size], ends: Array) -> Size | None:
    """Find the size among the comments. Files made from KONECT's put the entries first."""
    sizes = commented[::-1]
    fitting = [size for size in sizes if _holds(size, ends)]
    turned = [(*size[1:], size[0]) for size in sizes if _holds(size[1:], ends)]
    for count in (len(ends), len(ends) + 1):
        exact = [size for size in fitting + turned if size[2] == count]
        if exact:
            return min(exact, key=lambda size: size[0] != size[1])
    too_small = [size for size in sizes if size[2] == len(ends)]  # an error follows
    return next((size for size in fitting + turned + too_small if size[0] == size[1]), None)


def _read_array(
    text: str, line: re.Match[str], size: Size, banner: set[str], file: Context
) -> Matrix:
    """Read a dense matrix, column by column; a symmetric one has its lower triangle only."""
    if not size:
        problem = f"expected the size '<rows> <columns>', found {scanning.quote(line[0])}"
        raise scanning.fault(file, text, line.start(), problem)
    n, width = size
    limits.check_size(file.where, width, n * width // 2)
    skew, parts = int("skew" in banner), 1 + ("complex" in banner)
    triangle = _is_mirrored(banner, size, file)
    needed = parts * (n * (n + 1) // 2 - skew * n if triangle else n * width)
    numbers = array("d")
    for word in re.compile(r"[%#].*|(\S+)").finditer(text, line.end()):
        if word[1] is None:
            continue
        if (value := scanning.number(word[1])) is None or len(numbers) == needed:
            problem = f"expected {needed} numbers and no more, found {scanning.quote(word[1])}"
            raise scanning.fault(file, text, word.start(), problem)
        numbers.append(value)
    if len(numbers) < needed:
        raise file.error(f"{len(numbers)} of {needed} numbers are there; the file looks cut short")
    table = np.array(numbers).reshape(-1, parts)
    at = np.flatnonzero(table.any(axis=1))
    column, row = (
        (side[at] for side in np.triu_indices(n, skew)) if triangle else np.divmod(at, max(n, 1))
    )
    values = table[at, 0] if parts == 1 else np.hypot(*table[at].T)
    return Matrix(n, width, np.column_stack([row, column]), values, triangle)


FORMAT = Format("mtx", ("mtx",), read, _BANNER.match)
