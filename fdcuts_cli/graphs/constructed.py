"""The paper's constructed graphs, Kneser graphs and random graphs."""

import math
import random
from collections.abc import Callable, Iterable, Sequence
from itertools import chain, combinations

from fdcuts_cli.graphs.generators import generate_named, require
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.limits import MAX_VERTICES, check_size
from fdcuts_cli.support.errors import InputError


def _of_cliques(n: int, cliques: Iterable[Sequence[int]], private: int) -> Graph:
    """Join up each clique, after giving it `private` new vertices."""
    pairs: list[tuple[int, int]] = []
    for clique in cliques:
        pairs += combinations([*clique, *range(n, n + private)], 2)
        n += private
    return Graph.from_edges(n, pairs)


def overlap_sets(q: int, s: int) -> list[tuple[int, ...]]:
    """The sets S_1..S_q of `cycle`."""
    return [tuple(range(k * s, (k + 1) * s)) for k in range(q)]


def cycle(q: int, s: int = 1, private: int = 0) -> Graph:
    """A q-cycle with overlap s (section 4): the cliques V_k = S_k ∪ S_k+1 ∪ private vertices.

    >>> cycle(5, 2).m
    25
    """
    require(q >= 3 and s >= 1, "a cycle needs q ≥ 3 and s ≥ 1")
    check_size("cycle", q * (s + private), q * (math.comb(2 * s + private, 2) - math.comb(s, 2)))
    sets = overlap_sets(q, s)
    return _of_cliques(q * s, (sets[k] + sets[(k + 1) % q] for k in range(q)), private)


def path(q: int, private: int = 0) -> Graph:
    """A path of q cliques (section 6): the edges of 0, 1, ..., q, each with private vertices."""
    require(q >= 1, "a path needs q ≥ 1")
    check_size("path", q + 1 + q * private, q * math.comb(2 + private, 2))
    return _of_cliques(q + 1, ((k, k + 1) for k in range(q)), private)


def web(q: int, r: int) -> Graph:
    """The web W(q, r) (section 5): q vertices on a circle, joined at a distance of r or more."""
    require(r >= 1 and q >= 2 * r + 1, "a web needs r ≥ 1 and q ≥ 2r + 1")
    check_size("web", q, q * (q - 2 * r + 1) // 2)
    pairs = [(i, j) for i in range(q) for j in range(i + r, min(q, i + q - r + 1))]
    return Graph.from_edges(q, pairs)


def kneser(n: int, k: int) -> Graph:
    """The k-subsets of n things, joined when disjoint. For n ≥ 2k it needs n - 2k + 2 colours."""
    require(1 <= k <= n, "a Kneser graph needs 1 ≤ k ≤ n")
    require(n <= MAX_VERTICES and min(k, n - k) <= 20, "that Kneser graph is over the size limits")
    size = math.comb(n, k)
    check_size("Kneser graph", size, size * math.comb(n - k, k) // 2)
    if n < 2 * k:
        return Graph.from_edges(size, [])
    index = {subset: i for i, subset in enumerate(combinations(range(n), k))}
    pairs = (
        (i, index[other])
        for subset, i in index.items()
        for other in combinations([x for x in range(subset[0], n) if x not in subset], k)
    )
    return Graph.from_edges(size, list(chain(*pairs)))


def gnp(n: int, p: float, seed: int = 0) -> Graph:
    """G(n, p). It uses only `random.random`, whose sequence Python keeps across versions."""
    require(n >= 0 and 0 <= p <= 1, "G(n, p) needs n ≥ 0 and 0 ≤ p ≤ 1")
    check_size("G(n, p)", vertices=n)
    possible = math.comb(n, 2)
    check_size("G(n, p)", edges=round(p * possible))
    rng, ends, place = random.Random(seed), [], -1
    while p > 0:  # jump from one edge to the next, so that a sparse graph is quick
        gap = 0 if p == 1 else math.log1p(-rng.random()) / math.log1p(-p)
        place += 1 + int(min(gap, possible))
        if place >= possible:
            break
        v = (1 + math.isqrt(1 + 8 * place)) // 2
        ends += [place - v * (v - 1) // 2, v]
    return Graph.from_edges(n, ends)


_KINDS: dict[str, tuple[Callable[..., Graph], str, str | None]] = {
    "cycle": (cycle, "Q [S]", "private"),
    "path": (path, "Q", "private"),
    "web": (web, "Q R", None),
    "kneser": (kneser, "N K", None),
    "gnp": (gnp, "N P", "seed"),
}


def generate(words: Sequence[str], **options: int) -> Graph:
    """Build the graph of a DIMACS name, or of a kind and its parameters, such as `web 7 2`."""
    kind, *parameters = words
    generator, usage, takes = _KINDS.get(kind, (None, "", None))
    if extra := set(options) - {takes}:
        raise InputError(f"--{min(extra)} does not apply to {kind}")
    if generator is None:
        try:
            return generate_named(" ".join(words))
        except InputError as error:
            kinds = ", ".join(f"'{name} {entry[1]}'" for name, entry in _KINDS.items())
            raise InputError(f"{error}; give a name such as queen6_6, or {kinds}") from error
    letters = usage.split()
    try:
        if not len(letters) - usage.count("[") <= len(parameters) <= len(letters):
            raise ValueError
        numbers = [
            (float if x == "P" else int)(y) for x, y in zip(letters, parameters, strict=False)
        ]
    except ValueError:
        raise InputError(
            f"expected '{kind} {usage}' with numbers, found {' '.join(words)!r}"
        ) from None
    return generator(*numbers, **options)
