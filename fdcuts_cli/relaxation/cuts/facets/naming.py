"""Which named family a facet belongs to."""

from collections.abc import Callable, Iterator, Sequence
from math import gcd

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.formulas import least_sum

Joined = Callable[[int, int], bool]


def _shapes(size: int) -> Iterator[tuple[str, str, int, Joined]]:
    """Yield each equal-weight structure's family, title, capacity, and joined places i < j.

    A triangle is named a clique, and an odd hole an odd cycle, although each is a web too.
    """
    yield "clique", f"clique, {size} vertices", 1, lambda i, j: True
    for q in range(5, size + 1, 2):
        if size % q == 0:

            def in_cycle(i: int, j: int, q: int = q) -> bool:
                return (j - i) % q in (0, 1, q - 1)

            yield "odd-cycle", f"odd cycle, q = {q}, s = {size // q}", q // 2, in_cycle
    for r in range(2, (size + 1) // 2):
        if gcd(size, r) == 1:

            def in_web(i: int, j: int, r: int = r) -> bool:
                return r <= j - i <= size - r

            yield "web", f"web W({size}, {r})", r, in_web
    for r in range(3, size // 2):

        def in_antiweb(i: int, j: int, r: int = r) -> bool:
            return not r <= j - i <= size - r

        yield "antiweb", f"antiweb, the complement of W({size}, {r})", size // r, in_antiweb


def _fits(graph: Graph, places: Sequence[set[int]], joined: Joined, placed: list[int]) -> bool:
    """Return whether distinct vertices can fill the remaining places, with the edges required."""
    if (j := len(placed)) == len(places):
        return True
    choices = places[j].difference(placed)
    choices = choices.intersection(
        *(graph.neighbors[v] for i, v in enumerate(placed) if joined(i, j))
    )
    return any(_fits(graph, places, joined, [*placed, v]) for v in choices)


def name(graph: Graph, coefficients: Sequence[int], rhs: int) -> tuple[str, str] | None:
    """Return the family and title of a subgraph whose x-cut is this inequality, if there is one."""
    support = {v for v, a in enumerate(coefficients) if a}
    ones, twos = ({v for v in support if coefficients[v] == a} for a in (1, 2))
    size = len(support)
    if ones == support:
        for family, title, capacity, joined in _shapes(size):
            if rhs == least_sum(size, capacity) and _fits(graph, [support] * size, joined, []):
                return family, title
    elif len(twos) == 2 and len(ones) == size - 2 and 2 * rhs == size + 2:
        places = [twos, *[ones] * (size - 2), twos]
        if _fits(graph, places, lambda i, j: j == i + 1, []):
            return "path", f"path, q = {size - 1}"
    return None
