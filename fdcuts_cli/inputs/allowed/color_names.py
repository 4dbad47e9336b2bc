"""Recognises the names of colours, and tells whether a cell holds one or a list of them."""

import re
from collections.abc import Collection

from fdcuts_cli.inputs.tables.lists import parts

_KINDS = {
    "<day>": "mon(day)?|tue(s|sday)?|wed(s|nesday)?|thu(rs?|rsday)?|fri(day)?|sat(urday)?"
    "|sun(day)?",
    "<month>": "jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?"
    "|oct(ober)?|nov(ember)?|dec(ember)?",
    "<hour>": "am|pm|morning|noon|afternoon|evening|night",
    "<hue>": "red|green|blue|yellow|orange|purple|pink|brown|black|white|gr[ae]y|cyan|magenta",
    "<letter>": "[a-z]",
}
_KIND = {kind: re.compile(pattern) for kind, pattern in _KINDS.items()}
_DATE = re.compile(r"\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4}|\d\d/\d\d/\d\d")
_CLOCK = re.compile(r"\d[:h]\d\d")
_SURE = ";|"
"""Marks that are hardly ever part of a name."""
_LOOSE = "\n", ",", " or ", " and ", "/", "&", "+", " "


def shape(name: str) -> str:
    """Return a key that the names of one series share.

    >>> shape("Mon am") == shape("Tue pm"), shape("Day 1") == shape("Week 2")
    (True, False)
    """
    name = name.casefold()
    numbered = bool(re.search(r"\d", name))

    def kind(word: re.Match[str]) -> str:
        found = (kind for kind, pattern in _KIND.items() if pattern.fullmatch(word[0]))
        return next(found, word[0] if numbered else "<word>")

    return re.sub(r"[^\W\d_]+", kind, re.sub(r"\d+", "0", name))


def is_day(cell: str) -> bool:
    """Tell whether a cell is a weekday or a date, and nothing else."""
    return shape(cell) == "<day>" or bool(_DATE.fullmatch(cell))


def is_time(cell: str) -> bool:
    """Tell whether a cell is a weekday, a date or a time of day."""
    words = re.findall(r"<\w+>", shape(cell))
    said = words and set(words) <= {"<day>", "<month>", "<hour>"}
    return bool(said or _DATE.search(cell) or _CLOCK.search(cell))


def listed(cell: str, colors: Collection[str], marks: str = _SURE) -> list[str]:
    """Return the colours in a cell that looks like a list, or else the cell alone.

    The `marks` always part it. At any other, the parts must be alike, or among the `colors`.

    >>> [listed(cell, ()) for cell in ("1 2", "Mon;Tue", "Mon am, Tue am", "Day 1", "Mon, 5 Jan")]
    [['1', '2'], ['Mon', 'Tue'], ['Mon am', 'Tue am'], ['Day 1'], ['Mon, 5 Jan']]
    """
    marks += "," * (cell[:1] + cell[-1:] in ("[]", "{}"))
    for mark in *sorted(marks, key=cell.__contains__, reverse=True), *_LOOSE:
        names = parts(cell, mark)
        if names in ([], [cell]) or (mark == "/" and _DATE.fullmatch(cell.partition(" ")[0])):
            continue
        if mark in marks or _alike(names, colors, mark):
            return [color for name in names for color in listed(name, colors)]
    return _runs(cell) or _endings(cell) or [cell]


def _alike(names: list[str], colors: Collection[str], mark: str) -> bool:
    shapes, known = list(map(shape, names)), [name in colors for name in names]
    if len(names) < 2:
        return False
    if mark in ("\n", ",", " or "):
        return len(set(shapes)) < len(shapes) or any(known)
    plain_words = mark == " " and shapes[0] == "<word>"  # `New York` is one name
    return all(known) or (len(set(shapes)) == 1 and (any(known) or not plain_words))


def _runs(cell: str) -> list[str]:
    """Return the names in `Mon am Tue pm`, where nothing but their shapes parts them."""
    words = cell.split()
    for size in 2, 3:
        names = [" ".join(words[i : i + size]) for i in range(0, len(words), size)]
        if len(names) > 1 and len(set(map(shape, names))) == 1 and "<word>" not in shape(names[0]):
            return names
    return []


def _endings(cell: str) -> list[str]:
    """Return the names in `Mon am/pm` or `Mon 1 2`, which share their first word."""
    first, _, rest = cell.partition(" ")
    ends = re.split(r" ?[,/&+] ?| or | and | ", rest)
    alike = len(ends) > 1 and set(map(shape, ends)) in ({"0"}, {"<hour>"})
    return [f"{first} {end}" for end in ends] if alike and "<month>" not in shape(first) else []


def colors_in(cells: Collection[str], sure: bool = False) -> dict[str, list[str]]:
    """Return the colours in each of some cells, taken as lists.

    Words that change places, as in `early late` and `late last`, are colours too. If the user is
    `sure` of lists, the first mark that any cell holds parts them all, and failing that a blank.
    """
    words = [cell.split() for cell in cells if " " in cell]
    first = {name for name, *_ in words if not name.isdecimal()}
    colors = {*cells, *first.intersection(name for _, *later in words for name in later)}
    if not sure:
        return {cell: listed(cell, colors) for cell in cells}
    mark = next((mark for mark in f"\n{_SURE}," if any(mark in cell for cell in cells)), "")
    found = {cell: listed(cell, colors, mark + _SURE) for cell in cells}
    if not mark and all(names in ([cell], cell.split()) for cell, names in found.items()):
        alike = (cell for cell in cells if len(set(map(shape, cell.split()))) == 1)
        found |= {cell: cell.split() for cell in alike}
    return found
