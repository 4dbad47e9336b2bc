"""Cells that hold a list of names, such as `ALG101; BIO110`."""

import re
from collections.abc import Sequence

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.cells import outside_groups, unquoted

MARKS = "\n;|\t,"
"""What parts a list. The first that a column holds is the one, and the rest are part of names."""
_LOOSE_MARKS = "/+ "
_CODES = re.compile(r"[^\s/+]*\d[^\s/+]*")


def list_mark(cells: Sequence[str]) -> str:
    """Return the mark that would part these cells, if they were lists.

    It is empty if there is none.
    """
    text = "\0".join(cells)
    if "\n\0" in text + "\0":  # a list from JSON
        return "\n"
    held = [mark for mark in MARKS + _LOOSE_MARKS if mark in text]
    cuts = {m: sum(m in cell and len(parts(cell, m)) > 1 for cell in cells) for m in held}
    usual = max((cuts.get(mark, 0) for mark in MARKS), default=0)
    found = next((m for m in held if cuts[m] and (m not in "\n\t" or 4 * cuts[m] > usual)), "")
    return found or "," * any(cell[0] + cell[-1] == "[]" for cell in cells)


def parts(cell: str, mark: str) -> list[str]:
    """Cut a list, which may stand in brackets. A mark in quotes or brackets does not count.

    >>> parts("['Art, old', 'Law']", ","), parts("Art (a; b); Law;", ";")
    (['Art, old', 'Law'], ['Art (a; b)', 'Law'])
    """
    if mark == "\n" and not cell.endswith("\n"):  # typed, and not from JSON
        cell = re.sub(r"(?m)^ *[-–*•] +|[,;] *$", "", cell)
    if cell[:1] + cell[-1:] in ("[]", "{}") and outside_groups(cell[1:-1], ""):
        cell = re.sub(r"(?:^|(?<=[, ]))'([^'\"]*+)'(?=[, ]|$)", r'"\1"', cell[1:-1])
    grouped = mark in ";|\t, " and re.search(r'["(\[{]', cell) and outside_groups(cell, mark)
    return [name for part in grouped or cell.split(mark) if (name := unquoted(part, "'\""))]


def are_codes(cells: Sequence[str], mark: str) -> bool:
    """Tell whether every part is one word with a digit in it, so that no name was cut."""
    return all(_CODES.fullmatch(part) for cell in cells for part in parts(cell, mark))


def parts_recur(cells: Sequence[str], mark: str) -> bool:
    """Tell whether a part of one cell is also a part of another, or the whole of it."""
    names = [name for cell in cells for name in set(parts(cell, mark))]
    return len(set(names)) < len(names)


def cut(cells: Sequence[str], mark: str, file: Context) -> list[list[str]]:
    """Cut every cell. Another mark counts too where it stands between codes or known names."""
    lists = [parts(cell, mark) for cell in cells]
    names = dict.fromkeys(name for listed in lists for name in listed)
    mixed: dict[str, list[str]] = {}
    from_json = any(cell.endswith("\n") for cell in cells)
    for other in "" if from_json else "\n;|,".replace(mark, ""):
        for name in names:
            inner = parts(name, other) if other in name else []
            if len(inner) > 1 and all(x in names or _CODES.fullmatch(x) for x in inner):
                mixed[name] = inner
            elif len(inner) > 1 and (other == "\n" or any(x in names for x in inner)):
                mixed.setdefault(name, [name])
    for name, inner in {len(inner) > 1: (name, inner) for name, inner in mixed.items()}.values():
        how = "a list too" if len(inner) > 1 else "one name"
        file.warnings.append(f"lists are parted by {mark!r}, and {name!r} is read as {how}")
    return [[x for name in listed for x in mixed.get(name, [name])] for listed in lists]
