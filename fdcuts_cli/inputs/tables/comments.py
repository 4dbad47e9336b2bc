"""Tells a comment from a row whose first name starts with a comment mark, such as `%rax t1`."""

import re
from dataclasses import dataclass, field
from itertools import islice

from fdcuts_cli.inputs.tables.header_words import known_pairs

MARKED = re.compile(r"[#%][\w.]")
_SAMPLE = 2000


def _words(line: str) -> list[str]:
    marks = r"[,;|\t]" if re.search(r"[,;|\t]", line) else r"\s"
    parts = re.split(rf"{marks}|:(?!\S)|<?-+>|\s-+\s", line.partition(" # ")[0])
    return [word for part in parts if (word := part.strip(' "[]'))]


@dataclass
class MarkedNames:
    """The marks that start names, and the names and widths of the rows that show it."""

    marks: set[str] = field(default_factory=set)
    names: set[str] = field(default_factory=set)
    widths: set[int] = field(default_factory=set)

    def is_row(self, line: str) -> bool:
        """Tell whether a line that starts with a mark is like those rows, and is no header."""
        if line[0] not in self.marks or not MARKED.match(line):
            return False
        first, *rest = words = _words(line)
        known = first in self.names or (bool(rest) and self.names.issuperset(rest))
        return known or (len(words) in self.widths and not known_pairs([first[1:], *rest]))


def marked_names(text: str) -> MarkedNames:
    """Return the comment marks that also start names, judging by each row's later cells.

    After the second name of a row, a mark may open a remark. A row that is itself marked counts
    if another has one of its names, as `#nodes #edges` over a table does not.
    """
    found, rows = MarkedNames(), {}
    for mark in filter(text.__contains__, "#%"):
        for at in islice(re.finditer(rf'{mark}(?<=[ \t,;|>"\[]{mark})[\w.]', text), _SAMPLE):
            start, end = text.rfind("\n", 0, at.start()) + 1, text.find("\n", at.end())
            if start not in rows:
                rows[start] = _words(text[start : end if end > 0 else None])
    for first, *rest in (row for row in rows.values() if len(row) > 1):
        named = [word for word in rest if MARKED.match(word)]
        if first[0] in "#%/":
            others = (row for row in rows.values() if row != [first, *rest])
            if not MARKED.match(first) or all({first, *named}.isdisjoint(row) for row in others):
                continue
        if named and (
            named[0] == rest[0] or (named[0][0] == "%" and f"\n{named[0]}" in f"\n{text[: 2**16]}")
        ):
            found.marks.add(named[0][0])
            found.names.update([first, *rest])
            found.widths.add(len(rest) + 1)
    return found
