"""The columns that a flag picks: by heading or by number, alone, several, or joined as one name."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Literal

from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.tables.header_words import key

_SPAN = re.compile(r"(\d{1,7})-(\d{0,7})")
_NUMBERS = re.compile(r"[-+&\d]+")
_SUFFIX = re.compile(r":(list|name)$")


@dataclass(frozen=True)
class Pick:
    """Some columns, counted from 0. `joined` ones make one name together, as `day&slot` does.

    `cells` says whether each cell is a list or one name, and is empty if the user has not said.
    """

    columns: tuple[int, ...]
    joined: bool = False
    cells: Literal["list", "name", ""] = ""

    def flag(self, header: Sequence[str], margin: int) -> str:
        """Return the text that `parse_pick` takes for these columns."""
        if not self.columns:
            return ""
        names = [_name(header, j) or str(j + margin + 1) for j in self.columns]
        first, last = self.columns[0], self.columns[-1]
        text = ("&" if self.joined else "+").join(names)
        if not self.joined and first < last and self.columns == tuple(range(first, last + 1)):
            text = f"{first + margin + 1}-{last + margin + 1}"
        return text + f":{self.cells}" * bool(self.cells)


def _name(header: Sequence[str], column: int) -> str:
    """Return a column's heading, if a flag can hold it and it names no other column."""
    title = header[column] if column < len(header) else ""
    unusable = header.count(title) > 1 or _NUMBERS.fullmatch(title) or re.search("[,&+:]", title)
    return "" if unusable else title


def headings_in(text: str) -> set[str]:
    """Return the keys of the headings that a pick may name."""
    bare = _SUFFIX.sub("", text)
    names = text, bare, *re.split("[&+]", bare)
    return {key(name) for name in names if name.strip() and not _NUMBERS.fullmatch(name.strip())}


def parse_pick(
    text: str, header: Sequence[str], margin: int, width: int, file: Context, flag: str
) -> Pick:
    """Return the columns for a heading, a number, `2-5`, `2-`, `a+b` or `a&b`.

    `:list` or `:name` may follow. Numbers count from 1, and count the `margin` of empty columns.
    """
    low, high = margin + 1, margin + width

    def columns(name: str) -> list[int]:
        if not _NUMBERS.fullmatch(name):
            for fold in str, key:
                if found := [j for j, t in enumerate(header) if t and fold(t) == fold(name)]:
                    return found
        if not (span := _SPAN.fullmatch(f"{name}-{name}" if name.isdecimal() else name)):
            return []
        first, last = int(span[1]), int(span[2] or high)
        return [*range(first - low, last - margin)] if low <= first and last <= high else []

    if found := columns(text):
        return Pick(tuple(found))
    if suffix := _SUFFIX.search(text):
        pick = parse_pick(text[: suffix.start()], header, margin, width, file, flag)
        return replace(pick, cells="list" if suffix[1] == "list" else "name")
    parts = [columns(name.strip()) for name in text.split("&" if "&" in text else "+")]
    if not all(parts):
        headings = f"one of {', '.join(filter(None, header))[:200]}, or " * any(header)
        raise file.error(
            f"{flag}: there is no column {text!r}; give {headings}a number from {low} to {high}"
        )
    return Pick(tuple(dict.fromkeys(j for part in parts for j in part)), "&" in text)
