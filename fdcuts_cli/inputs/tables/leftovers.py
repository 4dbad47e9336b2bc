"""Syntax that is left over in a name, which shows that a text was cut in the wrong places.

A real name may hold any mark, as `St. Louis`, `(0, 1)` and `2.1` do. So a mark counts only where
no name has it, or where the other names show that it is no part of this one.
"""

import re
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice, pairwise

from fdcuts_cli.inputs.tables.cells import kin, outside_groups
from fdcuts_cli.inputs.tables.names import canonical
from fdcuts_cli.inputs.tables.rows import NumberedCells, Rows

_MARKS = re.compile(r"[-–—=<>→.,;:|]+|\(blank\)|[,;].*|.*[,;:]|\w+\(.*\)\.|\{\}|\{['\"].*:.*")
_BRACKET = re.compile(r"[()\[\]{}]")
_JOINT = r"(?: ?(?:[,;:|/]|<?[-–—=]+>?|→) ?| )"
_PAIR = re.compile(
    rf"(?:\w*[(\[{{<] ?|\w )?['\"]?(\w+)['\"]?{_JOINT}['\"]?(\w+)['\"]?(?:{_JOINT}[\d.]+)?"
    r" ?[)\]}>]?(?:[:=][\d.]+)?\.?"
)
_DECIMAL = re.compile(r"[-+]?\d*[.,]\d+(?:[eE][-+]?\d+)?")
_POINT = re.compile(r"[(\[][-+]?\d*\.\d+[,; ] ?[-+]?\d*\.\d+[)\]]")
_ONCE = 0.8
"""The share of different names among their mentions above which they hardly recur."""


def leftover(labels: Sequence[Hashable], rows: Rows, headed: bool = False) -> str | None:
    """Return a name that holds syntax and what is wrong with it, or None if there is none.

    In a table that is `headed` as edges are, names may have any shape that is not plainly syntax.
    """
    odd = [name for name in labels if isinstance(name, str) and not name.isalnum()]
    if not odd:
        return None
    names = set(map(str, labels))
    found = [_marked(odd, names)]
    if not headed:
        found += _unbalanced(odd), _uncut(odd, names), _edges(odd, names, rows), _points(odd, rows)
    for faults in found:
        for name, why in faults:
            return f"{name[:60]!r} would be a vertex, but {why}"
    return None


def _marked(odd: list[str], names: set[str]) -> Iterator[tuple[str, str]]:
    for name in odd:
        if _MARKS.fullmatch(name):
            yield name, "it holds punctuation that is no part of a name"
        elif name[-1:] == "." and name[:-1].rstrip() in names:
            yield name, "it also stands without the full stop"


def _unbalanced(odd: list[str]) -> Iterator[tuple[str, str]]:
    for name in filter(_BRACKET.search, odd):
        if outside_groups(name, "") is None:
            yield name, "its brackets do not match"


def _uncut(odd: list[str], names: set[str]) -> Iterator[tuple[str, str]]:
    """Find `2 3` among 1 and 4, or `Bob;Cy` beside Bob and Cy.

    `Anna Maria` may stand beside Anna and Maria, unless most names with a blank are like that.
    """
    series = {kin(name) for name in names if name.isalnum() and not name[1:].isalpha()}
    spaced = [name for name in odd if " " in name]
    made = [name for name in spaced if names.issuperset(name.split())]
    found = made if len(made) > 1 and 2 * len(made) > len(spaced) else []
    for name in odd if len(odd) < len(names) else ():
        words, listed = re.split(r"[,;|\s]+", name), re.split(r" ?[;|] ?|,", name)
        alike = len(words) > 1 and len(kinds := set(map(kin, words))) == 1 and kinds <= series
        if alike or (len(listed) > 1 and names.issuperset(listed)):
            found.append(name)
    return ((name, "it is made of other names") for name in found)


def _edges(odd: list[str], names: set[str], rows: Rows) -> Iterator[tuple[str, str]]:
    """Find edges that were taken for names. Unlike the vertices of a grid, they do not recur.

    Neighbours in a grid or a line graph also share a part. Where the two on a line do not, it is
    enough that they recur too seldom to make a connected graph.
    """
    lines = ([_PAIR.fullmatch(cell) for cell in cells[:2]] for _, cells in rows.head)
    twos = (line for line in lines if len(line) == 2)
    strangers = any(a and b and set(a.groups()).isdisjoint(b.groups()) for a, b in twos)
    seldom = partial(_hardly_recur, among=_PAIR.fullmatch, names=odd, or_in_pieces=strangers)
    if not seldom(rows.head):
        return
    pairs = [match for name in odd if (match := _PAIR.fullmatch(name))]
    tails, heads = ({match[j] for match in pairs} for j in (1, 2))
    alike = tails & heads or len(set(map(kin, tails | heads))) == 1
    if 2 * len(pairs) > len(names) and alike and seldom(rows):
        yield pairs[0][0], "it looks like an edge, and each edge needs a line of its own"


def _points(odd: list[str], rows: Rows) -> Iterator[tuple[str, str]]:
    """Find decimals that stand in twos. Section numbers recur, and in more than one column."""
    bracketed = list(filter(_POINT.fullmatch, odd))
    if len(bracketed) > 2 and _hardly_recur(rows, _POINT.fullmatch, odd):
        yield bracketed[0], "it looks like coordinates"
    decimals = set(filter(_DECIMAL.fullmatch, odd))
    points = [
        cells
        for _, cells in (rows.head if decimals else ())
        if any(a in decimals and _DECIMAL.fullmatch(b) for a, b in pairwise(cells))
    ]
    if len(points) < 3 or 2 * len(points) < len(rows.head):
        return
    places = {(x, j) for cells in points for j, x in enumerate(cells) if x in decimals}
    apart = len(places) == len({x for x, _ in places}) and min(map(len, points)) > 3
    if (apart and rows.whole) or _hardly_recur(rows, decimals.__contains__, odd):
        yield next(name for name in odd if name in decimals), "it looks like a coordinate"


def _hardly_recur(
    rows: Iterable[NumberedCells],
    among: Callable[[str], object],
    names: list[str],
    or_in_pieces: bool = False,
) -> bool:
    """Tell whether the names seldom occur more than once in the rows.

    Twice as many mentions as `names` settle it, so a long file is not read again to its end.
    """
    found = (canonical(cell) for _, cells in rows for cell in cells if among(cell))
    mentions = list(islice(found, 2 * len(names) + 100))
    different = len(set(mentions))
    in_pieces = different > len(mentions) // 2 + 1  # more vertices than a tree of these rows has
    return different > _ONCE * len(mentions) or (or_in_pieces and in_pieces)
