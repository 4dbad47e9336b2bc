"""Takes the last step off a tower, given its apex."""

from collections import Counter
from collections.abc import Iterable
from itertools import chain

from fdcuts_cli.chromatic.towers.pieces import VISIT, Piece, Work

Shadows = dict[int, int]
"""The vertex that stands for each vertex of the base in one layer."""


def _count_neighbors(piece: Piece, vertices: Iterable[int]) -> Work[Counter[int]]:
    rows = [piece[v] for v in vertices]
    yield VISIT * (3 + len(rows)) + sum(map(len, rows))
    return Counter(chain.from_iterable(rows))


def layers_below(piece: Piece, apex: int, colors: int, strict: bool) -> Work[list[set[int]]]:
    """Return the layers from the apex down, found breadth first but not along stray edges.

    In a tower for `colors` colours, a vertex has at least `colors` - 2 neighbours in the layer
    above, and they are half of all its neighbours. If `strict`, a third is asked for, and the top
    layer keeps only vertices that have most of their neighbours in the next.
    """

    def below(layer: set[int], seen: set[int]) -> Work[set[int]]:
        counts = yield from _count_neighbors(piece, layer)
        yield 2 * len(counts)
        return {
            v
            for v, count in counts.items()
            if count >= colors - 2 and v not in seen and (not strict or 3 * count >= len(piece[v]))
        }

    layer = piece[apex]
    if strict:
        second = yield from below(layer, {apex} | layer)
        layer = {v for v in layer if 2 * len(piece[v] & second) >= len(piece[v])}
    layers, seen = [], {apex}
    while len(layer) >= colors - 1:
        layers.append(layer)
        seen |= layer
        layer = yield from below(layer, seen)
    return layers


def match_shadows(piece: Piece, base: Piece, layers: list[set[int]]) -> Work[list[Shadows]]:
    """Give each vertex of `base` its likeliest shadow in each layer, from the lowest layer up.

    Those with least choice go first, and take a free shadow if they can. Edges of `base` that the
    shadows do not repeat are removed from it. So the step is valid over whatever remains, however
    poor the guesses were.
    """
    found, last = [], {v: v for v in base}
    for layer in layers:
        upward = {u: piece[u] & layer for u in last.values()}
        downward = yield from _count_neighbors(upward, upward)
        choices = {}
        for v, around in base.items():
            if shared := (yield from _count_neighbors(upward, (last[u] for u in around))):
                most = max(shared.values())
                choices[v] = [u for u, count in shared.items() if count == most]
                yield 2 * len(shared) + VISIT * len(choices[v])
        shadows: Shadows = {}
        taken: set[int] = set()
        for _, v in sorted((len(best), v) for v, best in choices.items()):
            shadows[v] = min((u in taken, downward[u], -len(piece[u]), u) for u in choices[v])[-1]
            taken.add(shadows[v])
        for v, around in base.items():
            near = piece[shadows[v]] if v in shadows else set()
            yield VISIT + 2 * len(around)
            for u in [u for u in around if last[u] not in near]:
                around.remove(u)
                base[u].remove(v)
        for v in [v for v, around in base.items() if not around]:
            del base[v]
        found.append(last := shadows)
        if not base:
            break
    return found
