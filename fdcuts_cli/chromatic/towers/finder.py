"""Finds a tower from the top: guess the apex, take its step off, and go on with what is under."""

from collections import Counter
from dataclasses import dataclass, replace

from fdcuts_cli.algorithms.stable.odd_cycle import find_odd_cycle
from fdcuts_cli.chromatic.towers.pieces import Piece, Work, greedy_colors, induced, size, trim
from fdcuts_cli.chromatic.towers.steps import Shadows, layers_below, match_shadows


@dataclass(frozen=True)
class Step:
    """An apex, and the shadows in each layer from the lowest up."""

    apex: int
    layers: list[Shadows]


@dataclass(frozen=True)
class Found:
    """A tower on a clique, or else on an odd cycle."""

    base: list[int]
    on_clique: bool
    steps: tuple[Step, ...] = ()

    def under(self, step: Step) -> "Found":
        """Add a step. An apex straight on a clique only makes a larger clique."""
        if self.on_clique and not self.steps and not step.layers:
            return Found([*self.base, step.apex], True)
        return replace(self, steps=(*self.steps, step))


@dataclass(frozen=True)
class Finder:
    """Tries `width` apexes for each step. With `fold`, dominated vertices are removed first."""

    width: int
    fold: bool

    def find(self, piece: Piece, colors: int) -> Work[Found | None]:
        """Look for a tower that needs `colors` ≥ 3 colours. The piece is used up."""
        yield from trim(piece, colors, self.fold)
        yield 2 * size(piece)
        if colors == 3:
            cycle = find_odd_cycle(piece, lambda v: sorted(piece[v]))
            return Found(cycle, len(cycle) == 3) if cycle else None
        if greedy_colors(piece) < colors:
            return None
        if all(len(around) == len(piece) - 1 for around in piece.values()):
            return Found(list(piece)[:colors], True)
        yield size(piece)
        for apex in _apexes(piece)[: self.width]:
            if found := (yield from self._from_apex(piece, apex, colors)):
                return found
        return None

    def _from_apex(self, piece: Piece, apex: int, colors: int) -> Work[Found | None]:
        tried: list[list[set[int]]] = []
        for strict in False, True:
            layers = yield from layers_below(piece, apex, colors, strict)
            for height in range(len(layers)):
                if (guess := layers[: height + 1]) in tried:
                    continue
                base = induced(piece, guess[-1])
                yield size(base) + len(tried)
                yield from trim(base, colors - 1, fold=False)
                if not base:
                    continue
                tried.append(guess)
                shadows = yield from match_shadows(piece, base, guess[-2::-1])
                if found := (yield from self.find(base, colors - 1)):
                    return found.under(Step(apex, shadows))
        return None


def _apexes(piece: Piece) -> list[int]:
    """Return the apexes to try: by falling degree, but one of each degree before a second.

    Few vertices have the degree of an apex.

    Among equals, low degrees around it come first, since the top layer has the lowest.
    """
    met: Counter[int] = Counter()
    ranked = []
    for v in sorted(piece, key=lambda v: sum(len(piece[u]) for u in piece[v])):
        degree = len(piece[v])
        met[degree] += 1
        ranked.append((met[degree], -degree, v))
    return [v for *_, v in sorted(ranked)]
