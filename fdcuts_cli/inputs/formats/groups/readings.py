"""Every reading of a table that its header, its data and --columns leave open.

The header suggests readings. The data then adds those that it cannot rule out: other columns,
finer names, the sides swapped, and fewer rows.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import islice, product

import numpy as np

from fdcuts_cli.inputs.formats.groups import rivals
from fdcuts_cli.inputs.formats.groups.chosen import chosen
from fdcuts_cli.inputs.formats.groups.conditions import conditions
from fdcuts_cli.inputs.formats.groups.evidence import Evidence, distinct
from fdcuts_cli.inputs.formats.groups.identity import finer_sides, may_be_namesakes
from fdcuts_cli.inputs.formats.groups.listings import listings
from fdcuts_cli.inputs.formats.groups.named import Named, Side, entries
from fdcuts_cli.inputs.formats.groups.reading import Reading, Shape, blanks
from fdcuts_cli.inputs.formats.groups.roster import may_be_roster, may_be_swapped, roster_of
from fdcuts_cli.inputs.formats.groups.suggested import suggested
from fdcuts_cli.inputs.formats.groups.ticks import Ticks
from fdcuts_cli.inputs.tables.columns import left_out, row_keys
from fdcuts_cli.inputs.tables.table import Table


@dataclass
class Readings:
    """The `open` readings of a table. They are `assumed` if only order says which side is which."""

    table: Table
    open: list[Reading] = field(default_factory=list)
    assumed: bool = False

    def __post_init__(self) -> None:
        self._seen = Evidence(self.table)
        self._shapes: list[Named | Ticks] = []
        if columns := self.table.file.columns:
            self.open = self._spelt_out(chosen(self.table, columns))
            return
        self._shapes, self.assumed = suggested(self.table)
        found = [reading for shape in self._contested() for reading in self._refined(shape)]
        found += [one.swapped() for one in found[:2] if self._may_be_swapped(one)]
        if may_be_roster(self.table):
            roster = Reading(roster_of(self.table))
            found[:0] = [roster, roster.swapped()]
        elif self.table.width == 1 and self.table.repeats(0) and self._lacks_groups(found):
            raise self.table.file.error(
                "each row holds one name, so nothing says who is in which group. If pupils stand "
                "under their courses, leave an empty line above each course"
            )
        self.open = list(dict.fromkeys(found + self._with_fewer_rows(found)))

    def further(self) -> list[Reading]:
        """Return what else to offer, once the open readings differ."""
        named = [shape for shape in self._shapes if isinstance(shape, Named)]
        shapes = [other for shape in named[:1] for other in rivals.others(self._seen, shape)]
        found = [reading for shape in shapes[:12] for reading in self._refined(shape)]
        if self.assumed:
            found += [one.swapped() for one in self.open if _has_two_sides(one.shape)]
        return found + self._with_fewer_rows(found)

    def _contested(self) -> list[Named | Ticks]:
        """Return the suggested shapes and their rivals, less a guess that gives no edges."""
        table, seen, found = self.table, self._seen, list(self._shapes)
        for shape in self._shapes[:4]:
            if isinstance(shape, Named):
                found += rivals.rivals(seen, listings(table, shape)[-1])
        if len(found := list(dict.fromkeys(found))) == 1:
            return found
        sizes: dict[Named | Ticks, int] = {}
        for shape in found:
            if isinstance(shape, Named) and rivals.is_long(listings(table, shape)[-1]):
                headed = all(rivals.is_headed(table, s) for s in (shape.groups, shape.members))
                size = rivals.explained(seen, shape)
                sizes[shape] = size or headed or len(blanks(table, shape)[0])
        if not any(sizes.values()):
            return found
        best = sorted(filter(sizes.__getitem__, sizes), key=lambda shape: -sizes[shape])
        return [*best, *(shape for shape in found if shape not in sizes)]

    def _refined(self, shape: Named | Ticks) -> list[Reading]:
        """Return the readings of a shape, after those with finer names on either side."""
        table = self.table
        if isinstance(shape, Ticks):
            spare = left_out(table, shape.used)[:50]
            across = Side(shape.columns, ",")
            finer = finer_sides(self._seen, shape.labels, across, spare, not shape.turned)
            labels = [*finer, shape.labels]
            return [Reading(replace(shape, labels=x, labeled=bool(finer))) for x in labels]
        found = []
        for reading in self._continued(Reading(shape)):
            seen = Evidence(reading.filled(table)) if reading.down else self._seen
            listed, spare = listings(seen.table, shape), left_out(table, shape.used)[:50]
            groups, members = listed[-1].groups, listed[-1].members
            finer = finer_sides(seen, groups, members, spare, True)
            if not finer and members.many and may_be_namesakes(seen, groups):
                finer = [Side(())]
            sides = product(
                [*finer, shape.groups],
                [*finer_sides(seen, members, groups, spare, False), shape.members],
            )
            for way in (Named(g, m) for g, m in sides if set(g.columns).isdisjoint(m.columns)):
                ways = listed if way == shape else listings(seen.table, way)
                found += [replace(reading, shape=one) for one in ways]
        return found

    def _spelt_out(self, reading: Reading) -> list[Reading]:
        """Return the readings that --columns leaves open, for blank cells and commas."""
        if not isinstance(shape := reading.shape, Named):
            return [reading]
        return [
            replace(one, shape=listed)
            for one in ([reading] if reading.down else self._continued(reading))
            for listed in listings(one.filled(self.table), shape)
        ]

    def _continued(self, reading: Reading) -> list[Reading]:
        """Return the readings of the blank cells on a reading's left side.

        A blank repeats the name above where each name is written once. Otherwise it may be a gap.
        """
        table, shape, asked = self.table, reading.shape, bool(self.table.file.columns)
        assert isinstance(shape, Named)
        if not shape.groups.columns or not len((found := blanks(table, shape))[0]):
            return [reading]
        (rows, columns), down = found, replace(reading, down=True)
        of_groups = shape.groups.columns < shape.members.columns
        listed = listings(table, shape)[0]
        left, right = (listed.groups, listed.members)[:: 1 if of_groups else -1]
        if left.many:
            return [reading]
        keys = row_keys(table, columns)
        once = distinct(keys[keys > 0]) == np.count_nonzero(keys)
        if once and not right.many and (len(rows) > 1 or (asked and of_groups)):
            return [down]
        if of_groups and not right.many:
            return [down, reading]
        likely = (once and len(rows) > of_groups) or 3 * len(rows) > len(table.lines) > 3
        return [reading, down] if likely and not asked else [reading]

    def _may_be_swapped(self, reading: Reading) -> bool:
        """Tell whether no header says which side is which, and the names suggest a roster."""
        table, shape, unsaid = self.table, reading.shape, self.table.file.afresh()
        if isinstance(shape, Ticks) and self.assumed and shape.labels.columns:
            rows = entries(table, shape.labels, unsaid)[2]
            return may_be_swapped(rows, [table.title(j) for j in shape.columns])
        if not (isinstance(shape, Named) and shape.groups.columns):
            return False
        sides = shape.groups, shape.members
        if any(rivals.is_headed(table, side) for side in sides):
            return False
        groups, members = (entries(table, side, unsaid)[2] for side in sides)
        return shape.groups.many or may_be_swapped(groups, members)

    def _lacks_groups(self, found: list[Reading]) -> bool:
        lists = any(isinstance(one.shape, Named) and one.shape.members.many for one in found)
        return not lists and not self.table.headings[0].plural

    def _with_fewer_rows(self, found: list[Reading]) -> list[Reading]:
        return [fewer for reading in found[:6] for fewer in self._conditioned(reading)]

    def _conditioned(self, reading: Reading) -> Iterator[Reading]:
        columns = conditions(reading.filled(self.table), reading.used)
        for only in islice(product(*([*ways, None] for ways in columns[:3])), 27):
            if any(only):
                yield replace(reading, only=tuple(filter(None, only)))
        for ways in columns[3:]:
            yield from (replace(reading, only=(way,)) for way in ways)


def _has_two_sides(shape: Shape) -> bool:
    return not isinstance(shape, Named) or bool(shape.groups.columns)
