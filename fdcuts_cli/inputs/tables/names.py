"""Turns the names in a file into vertices: merges the spellings of a name, and orders them."""

import re
import unicodedata
from array import array
from collections import defaultdict
from collections.abc import Hashable, Iterable
from itertools import count
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from fdcuts_cli.graphs import limits
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cells import error_in, whole_number, whole_numbers
from fdcuts_cli.support.arrays import Array

_INVISIBLE = dict.fromkeys([0xAD, 0x200B, 0x200E, 0x200F, 0x2060, *range(0x202A, 0x202F)])
_WIDE_OR_LIGATURE = re.compile("[\ufb00-\ufb06\uff01-\uffee]+")
_GARBLED = re.compile("[ÂÃÐÑâ][\x80-\x9f\xa1-\xbf]")
_PUNCTUATION = ".,;:!?*。、 "
_MISSING = {"NA", "N/A", "n/a", "NaN", "nan", "None", "none", "null", "NULL"}


class Numeral(int):
    """A whole-number name that prints as its file spells it, such as 0042."""

    digits: int

    @classmethod
    def spelt(cls, name: str) -> Self:
        numeral = cls(name)
        numeral.digits = len(name)
        return numeral

    def __str__(self) -> str:
        return f"{int(self):0{self.digits}}"


def canonical(name: str) -> str:
    """Return one spelling for all names that differ only by Unicode form or kind of space.

    Superscripts and the like are kept: x² and x2 are different names.
    """
    if not name.isascii():
        name = _WIDE_OR_LIGATURE.sub(lambda m: unicodedata.normalize("NFKC", m[0]), name)
        name = unicodedata.normalize("NFC", name.translate(_INVISIBLE))
    name = " ".join(name.split())
    return re.sub(r" ?, ?", ", ", name) if name[:1] == "(" else name


class Names:
    """Gathers edges between names. `index[name]` numbers a name, new or not."""

    def __init__(self, file: Context) -> None:
        self.file = file
        self.index: dict[str, int] = defaultdict(count().__next__)
        self.ends = array("i")

    def join(self, name: str, others: Iterable[str]) -> None:
        """Add a vertex, and an edge to each of the others."""
        v = self.index[name]
        for other in others:
            self.ends.extend((v, self.index[other]))
        self.check_size()

    def check_size(self) -> None:
        """Stop a file that is past the limits, while it is still being read."""
        limits.check_size(self.file.where, len(self.index), len(self.ends) // 4)

    def graph(
        self, weights: ArrayLike | None = None, groups: tuple[Array, Array] | None = None
    ) -> Graph:
        """Return the graph of the edges gathered so far.

        Whole-number names are sorted; others keep the order of their first appearance. If the
        edges come from `groups`, those are each membership's group and the number of its name.
        """
        spellings = list(self.index)
        names = spellings if "".join(spellings).isdecimal() else list(map(canonical, spellings))
        if (numbers := whole_numbers(names)) is not None:
            labels, vertex = _numbered(names, numbers)
        else:
            labels, vertex = self._named(spellings, names)
        if groups:
            self.file.count_groups(groups[0], vertex[groups[1]], len(labels))
        pairs = vertex[np.frombuffer(self.ends, np.intc)]
        return self.file.graph(len(labels), pairs, labels, weights)

    def _named(self, spellings: list[str], names: list[str]) -> tuple[list[Hashable], Array]:
        if problem := next(filter(None, map(error_in, names)), None):
            raise self.file.error(problem)
        places = {name: place for place, name in enumerate(dict.fromkeys(names))}
        first = dict(zip(names[::-1], spellings[::-1], strict=True))
        if merged := len(names) - len(places):
            self.file.notes.append(
                f"{merged:,} spelling{'s' * (merged > 1)} differ{'s' * (merged == 1)} from another "
                "only by Unicode form or spaces: each pair is one vertex"
            )
        self._warn_of(list(places))
        labels = [name if name in self.index else first[name].strip() for name in places]
        return [*labels], np.array([places[name] for name in names], dtype=np.intc)

    def _warn_of(self, names: list[str]) -> None:
        warn = self.file.warnings.append
        words = [name for name in names if not name[:1].isdigit() or whole_number(name) is None]
        if len(words) < len(names):
            warn(f"{words[0]!r} is read as a vertex name, although other names are whole numbers")
        elif missing := _MISSING.intersection(names):
            warn(f"{min(missing)!r} is read as a vertex name, although it may mark a missing value")
        if marked := next((name for name in words if name[:1] in ("#", "%")), None):
            self.file.notes.append(
                f"{marked!r} is a name, so a comment needs a blank after its {marked[0]}"
            )
        if garbled := next(filter(_GARBLED.search, self.index), None):
            warn(f"{garbled!r} looks garbled: the file may mix UTF-8 with another encoding")
        seen: dict[str, str] = {}
        for name in words:
            folded = (name if name.isascii() else unicodedata.normalize("NFKC", name)).casefold()
            if (other := seen.setdefault(folded.rstrip(_PUNCTUATION) or folded, name)) != name:
                how = "case" if other.casefold() == name.casefold() else "typography"
                if how != "case" and {other[-1], name[-1]} & set(_PUNCTUATION):
                    how = "trailing punctuation"
                warn(f"{other!r} and {name!r} differ only by {how}, and are kept as two vertices")
                break


def _numbered(names: list[str], numbers: list[int]) -> tuple[list[Hashable], Array]:
    values, vertex = np.unique(np.array(numbers, dtype=np.int64), return_inverse=True)
    labels: list[Hashable] = values.tolist()
    if len(values) == len(names):
        for i, name in enumerate(names):
            if name[0] == "0" and len(name) > 1 and name.isdecimal():
                labels[vertex[i]] = Numeral.spelt(name)
    return labels, vertex.astype(np.intc)
