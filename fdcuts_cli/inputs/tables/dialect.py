"""Finds what separates the cells of a file, from a sample of its lines."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import takewhile

from fdcuts_cli.inputs.tables.cells import (
    all_numbers,
    is_measure,
    kin,
    outside_groups,
    split,
    unquoted,
)
from fdcuts_cli.inputs.tables.lines import unwrapped

_MARKS = ";\t,|"
_ARROW = re.compile(r"<?[-=]{1,3}>|<-{1,2}|[→↔←]|(?<!\S)-{2,3}(?!\S)")
_DASH = re.compile(r"(?<!\S)[-–—](?!\S)")
_TIGHT_DASHES = re.compile(r"(?<=[\w)\"])--(?=[\w(\"])")
_TIGHT_DASH = re.compile(r"(?<=\w)[-–—](?=\w)")
_LIST_HEAD = re.compile(
    r"(?i:(?:vertex|node) (?=\d++ ?:[^a-z]*+$))?"
    r"""("[^"]*+"|'[^']*+'|\([^()]*+\)|[^:,;\t"{]++)\s?:([^:]*+)"""
)
_NO_NAMES = {"-", "–", "—", "∅", "set()"}
_ATTRIBUTES = re.compile(r"[ \t,;|]\{(?:\}$|['\"]?\w+['\"]?:)")


@dataclass(frozen=True)
class Separated:
    """Cells are separated by one mark. A `regular` table has as many tabs on every line.

    With `hashes`, names start with #, so a word that does opens no remark.
    """

    mark: str
    regular: bool = False
    hashes: bool = False

    def rows(self, line: str) -> Iterable[list[str]]:
        """Cut one line. The attributes that networkx writes last, in braces, are one cell."""
        last, mark = [], self.mark
        if line[-1:] == "}" and (match := _ATTRIBUTES.search(line)):
            line, last = line[: match.start()], [line[match.start() + 1 :]]
        if mark == " " or (mark == "\t" and "\t" not in line.strip() and not self.regular):
            cells = split(line.rstrip(",;"), " ")
            if "#" in line and not self.hashes:
                cells = cells[: next((i for i, c in enumerate(cells[2:], 2) if c[:1] == "#"), None)]
        else:
            cells = split(line, mark)
            if mark == "\t" and not self.regular:
                cells = [cell for cell in cells if cell]
        while cells and not cells[-1]:
            cells.pop()
        return (cells + last,)


@dataclass(frozen=True)
class Arrows:
    """`a -- b` or `a -> b`. With `words`, names hold no blanks, so more cells may follow."""

    arrow: re.Pattern[str]
    words: bool
    chained: bool = False

    def rows(self, line: str) -> Iterator[list[str]]:
        """Cut one line, which may hold several statements."""
        statements = [s for s in outside_groups(line, ",;") or [line] if s.strip()]
        for statement in statements if all(map(self.arrow.search, statements)) else [line]:
            first, *rest = self.arrow.split(statement.strip(), 1)
            if rest and first[:1] not in "[{" and (inside := _bracketed(rest[0])) is not None:
                yield [unquoted(first), *_listed(inside, "," not in inside)]
                continue
            statement, bracket, note = statement.rstrip(",; ").partition(" [")
            *names, last = self.arrow.split(statement)
            if len(names) > 1 and not self.chained:
                yield [statement]  # no edge: the reader's error shows the line
                continue
            after = _listed(last.replace(": ", " ") if self.words else last, self.words)
            yield [
                *map(unquoted, names),
                *after,
                *["[" + note] * bool(bracket and not self.chained),
            ]


@dataclass(frozen=True)
class Lists:
    """`1: 2 5`. With `words`, blanks part the names after the colon, as commas always do."""

    words: bool

    def rows(self, line: str) -> Iterable[list[str]]:
        """Cut one line. A line with no colon gives a row that starts with an empty cell."""
        if not (match := _LIST_HEAD.fullmatch(line)):
            return (["", line],)
        rest = _ARROW.sub(",", match[2].strip().rstrip(",;"))
        inside = "" if rest in _NO_NAMES else _bracketed(rest)
        return (
            [unquoted(match[1], "'\""), *_listed(rest if inside is None else inside, self.words)],
        )


Dialect = Separated | Arrows | Lists


def _bracketed(text: str) -> str | None:
    """Return the inside of `[2, 3]` or `{2 3}`. Round brackets make a tuple, which is one name."""
    text = text.strip()
    return unwrapped(text) if text[:1] in ("[", "{") else None


def _listed(text: str, words: bool) -> list[str]:
    parts = outside_groups(text, ",;\t " if words else ",;\t") or [text]
    return [unquoted(part) for part in parts if part.strip()]


def find_dialect(lines: Sequence[str], lists: bool) -> Dialect:
    """Return the way of separating cells that most lines use, so that no title decides it."""
    return (_lists(lines) if lists else None) or _arrows(lines) or _table(lines)


def _most(count: int, lines: Sequence[str]) -> bool:
    return 2 * count > len(lines) or (count == 1 and len(lines) == 2)


def _lists(lines: Sequence[str]) -> Lists | None:
    found = [match for line in lines if ":" in line and (match := _LIST_HEAD.fullmatch(line))]
    if 2 * len(found) <= len(lines) or any(_ARROW.search(match[1]) for match in found):
        return None
    heads = {unquoted(match[1], "'\"") for match in found}
    words = {word for match in found for word in re.findall(r"[^\s,;\[\]{}'\"]+", match[2])}
    spaced = all(not match[2][:1].strip() for match in found)
    if not (spaced or heads & words or all_numbers(heads | words)):
        return None  # names with a colon in them, such as GO:0008150
    commas = any(len(outside_groups(match[2].strip(",; "), ",;") or "") > 1 for match in found)
    blanks = any(len(split(match[1], " ")) > 1 for match in found[1:] or found)
    return Lists(all_numbers(w for w in words if not _ARROW.fullmatch(w)) or not (commas or blanks))


def _arrows(lines: Sequence[str]) -> Arrows | None:
    for arrow in _ARROW, _DASH, _TIGHT_DASHES, _TIGHT_DASH:
        found = [parts for line in lines if len(parts := arrow.split(line.rstrip(",; "))) > 1]
        if not _most(len(found), lines):
            continue
        # A dash may be part of a name, so it counts only where nothing else parts the line.
        others = _MARKS + " " * (arrow is _TIGHT_DASH)
        plain = [parts[0] if arrow is _ARROW else "-".join(parts) for parts in found]
        if any(len(outside_groups(text.strip(), others) or "") != 1 for text in plain):
            continue
        chained = any(len(parts) > 2 and not set(parts[1]) & set(",;") for parts in found)
        if chained and arrow is _TIGHT_DASH:
            continue
        return Arrows(arrow, _are_words(found), chained)
    return None


def _are_words(sides: Sequence[list[str]]) -> bool:
    """Tell `a -- b 5` and `a -> b c`, where a blank ends the name, from `Ann -- Bob Lee`."""
    left = [split(parts[0], " ") for parts in sides]
    right = [[word.rstrip(",:") for word in split(parts[1], " ")] for parts in sides]
    tails, heads = ({words[0] for words in side if words} for side in (left, right))
    alike = tails & heads or all_numbers(heads) or set(map(kin, tails)) & set(map(kin, heads))
    if any(len(words) != 1 for words in left) or not alike:
        return False
    later = {word for words in right for word in words[1:] if word[:1].isalpha()}
    surnames = later and later.isdisjoint(tails | heads) and not any(map(is_measure, later))
    return not (surnames and len(tails) < len(left) and min(map(len, right)) == 1)


def _table(lines: Sequence[str]) -> Separated:
    """Return the separator, of those on most lines, under which names recur across columns."""
    tables = {}
    for mark in _MARKS:
        rows = [row for line in lines if mark in line for row in Separated(mark, True).rows(line)]
        rows = [row for row in rows if sum(bool(cell) and cell[0] != "{" for cell in row) > 1]
        if rows and (2 * len(rows) >= len(lines) or _alone(lines, mark)):
            tables[mark] = rows
    if not tables:
        return Separated(" ", hashes=any(line[:1] == "#" for line in lines))
    mark = max(tables, key=lambda m: (len(tables[m]), _recurring(tables[m]), -_debris(tables[m])))
    if _blanks_part_names(tables[mark], [split(line, " ") for line in lines]):
        return Separated(" ")
    return Separated(mark, mark == "\t" and _has_gaps(lines))


def _has_gaps(lines: Sequence[str]) -> bool:
    """Tell whether tabs mark empty cells, as in a spreadsheet, and do not just align text."""
    tabs = {line.count("\t") for line in lines if "\t" in line.strip()}
    gaps = {tuple(not cell for cell in line.split("\t")) for line in lines if "\t" in line}
    return len(tabs) == 1 and len(gaps) > 1


def _alone(lines: Sequence[str], mark: str) -> bool:
    """Tell whether the lines without a mark are titles above it, or single names."""
    titles = list(takewhile(lambda line: mark not in line, lines))
    if any(all_numbers(title.split()) for title in titles):
        return False
    rest = (line for line in lines[len(titles) :] if mark not in line)
    cells = {cell for line in lines if mark in line for cell in split(line, mark)}
    return len(titles) < 10 and all(x in cells or re.fullmatch(r"[^\s,;|]+", x) for x in rest)


def _recurring(rows: Sequence[list[str]]) -> int:
    places = Counter(cell for cell, _ in {(c, i) for row in rows for i, c in enumerate(row[:4])})
    return sum(count > 1 for cell, count in places.items() if cell)


def _debris(rows: Sequence[list[str]]) -> int:
    return sum(cell[-1] in _MARKS for row in rows for cell in row[:2] if cell)


def _shared(rows: Sequence[list[str]]) -> set[str]:
    pairs = [row for row in rows if len(row) > 1]
    return {row[0] for row in pairs} & {row[1] for row in pairs}


def _blanks_part_names(by_mark: Sequence[list[str]], by_blanks: Sequence[list[str]]) -> bool:
    """Tell `1 2<tab>5`, which is an edge and a weight, from `New York<tab>Oslo`."""
    shared = _shared(by_mark)
    if not any(" " in cell for row in by_mark for cell in row[:2]):
        return False
    if any(" " in name for name in shared | _shared([row[1:] for row in by_mark])):
        return False
    pairs = [[cell.split() for cell in row] for row in by_mark]
    firsts, later = ({x for row in pairs for x in row[j]} for j in (0, 1))
    if all(len(words) == 2 for row in pairs for words in row) and 2 * len(firsts & later) > len(
        later
    ):
        return False  # two edges on a line, which are then refused as names
    body = by_blanks[len(by_blanks) // 2 :]
    numbers = all(len(row) > 1 and row[0].isdecimal() and row[1].isdecimal() for row in body)
    return numbers or len(_shared(by_blanks)) > len(shared)
