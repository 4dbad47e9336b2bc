"""From an LP's solution to the cuts that it violates, for any model and any family."""

import time
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import chain, islice
from typing import NamedTuple

import numpy as np

from fdcuts_cli.graphs.weighting import Structure
from fdcuts_cli.relaxation.cuts.selection import Batch, Form, Source, rhs_of
from fdcuts_cli.relaxation.cuts.separators.protocol import MARGIN
from fdcuts_cli.relaxation.lp.formulation import Formulation
from fdcuts_cli.relaxation.lp.program import Row
from fdcuts_cli.relaxation.lp.separation.pool import CutPool
from fdcuts_cli.relaxation.structures.structure import Group
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline, OutOfTime

_LOOKED_AT = 10
"""A separator is asked for this many times as many violated cuts as are wanted."""

Points = dict[Form, Sequence[Array]]
"""For each form of cut, the points at which to try it: see `Separator`."""


class _Cut(NamedTuple):
    depth: float
    structure: Structure
    rhs: int


class Finder:
    """Finds the cuts that a solution violates, in all the families of a formulation.

    `seconds` is the time that it has taken, and `rows` counts what it has given to a tree.
    """

    def __init__(self, formulation: Formulation) -> None:
        self.formulation, self.seconds, self.rows = formulation, 0.0, 0
        self.pools = {
            source.family: CutPool([b for b in formulation.batches if b.family == source.family])
            for source in formulation.sources
            if source.pooled
        }
        self._given: set[tuple[object, ...]] = set()

    @cached_property
    def forms(self) -> set[Form]:
        """The forms of cut that may come."""
        return {form for source in self.formulation.sources for form in source.forms}

    def points(self, values: Array) -> Points:
        """Return the points at which the separators try each form of cut, given a solution."""
        model, points = self.formulation.layout, Points()
        if self.forms - {"0-1"}:
            x = model.numbers(values)
            points = {"x": [x], "z": [values[model.counters].sum() - 1 - x]}
        if "0-1" in self.forms:
            y, w = model.shares(values)
            used = w > 100 * MARGIN
            points["0-1"] = list(np.unique((y[:, used] / w[used]).T.round(9), axis=0))
        return points

    def batches(self, points: Points, most: int, deadline: Deadline) -> list[Batch]:
        """Return up to `most` of each family's most violated structures. May raise `OutOfTime`.

        None is given twice, so a solver's rounding cannot keep the rounds going.
        """
        start = time.perf_counter()
        try:
            sources = self.formulation.sources
            return [b for source in sources for b in self._of(source, points, most, deadline)]
        finally:
            self.seconds += time.perf_counter() - start

    def in_tree(self, values: Array, deadline: Deadline) -> list[Row]:
        """Return the rows that a node's solution violates.

        A solver may have dropped some given before.
        """
        self._given.clear()
        rows: list[Row] = []
        with suppress(OutOfTime):
            batches = self.batches(self.points(values), self.formulation.graph.n // 4 + 5, deadline)
            blocks = self.formulation.layout.cut_rows(batches)
            rows = [row for block in blocks for row in block.violated(values, 10 * MARGIN)]
        self.rows += len(rows)
        return rows

    def _of(self, source: Source, points: Points, most: int, deadline: Deadline) -> list[Batch]:
        found: dict[tuple[object, ...], _Cut] = {}
        separators = [*filter(None, [self.pools.get(source.family), source.separator])]
        for form, separator in ((form, one) for form in source.forms for one in separators):
            cuts = chain.from_iterable(
                _violated(separator(point, deadline), form, point) for point in points[form]
            )
            keyed = ((_key(source, cut), cut) for cut in cuts)
            fresh = (pair for pair in keyed if pair[0] not in self._given and pair[0] not in found)
            for key, cut in islice(fresh, _LOOKED_AT * most):
                found[key] = cut
        shapes: dict[tuple[int, int, int], list[Structure]] = defaultdict(list)
        for key in sorted(found, key=lambda key: -found[key].depth)[:most]:
            self._given.add(key)
            _, structure, rhs = found[key]
            shapes[len(structure.vertices), structure.total, rhs].append(structure)
        return [
            Batch(
                source.family, source.forms, Group(len(same), size, total, None, same.__iter__), rhs
            )
            for (size, total, rhs), same in shapes.items()
        ]


def _key(source: Source, cut: _Cut) -> tuple[object, ...]:
    terms = zip(cut.structure.vertices, cut.structure.weights, strict=True)
    return source.family, cut.rhs, frozenset(terms)


def _violated(structures: Iterable[Structure], form: Form, point: Array) -> Iterator[_Cut]:
    """Return the cuts that the point violates, each with its distance from the point."""
    at = point.tolist()
    for structure in structures:
        rhs, weights = rhs_of(structure, form), structure.weights
        left = sum(a * at[v] for v, a in zip(structure.vertices, weights, strict=True))
        if (excess := left - rhs if form == "0-1" else rhs - left) > MARGIN * structure.total:
            yield _Cut(excess / sum(a * a for a in weights) ** 0.5, structure, rhs)
