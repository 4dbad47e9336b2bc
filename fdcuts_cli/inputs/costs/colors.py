"""Matches and orders the names of colours across tables."""

import re
from collections.abc import Iterable, Sequence
from difflib import get_close_matches

from fdcuts_cli.inputs.tables.cells import whole_number
from fdcuts_cli.inputs.tables.names import canonical

_DAYS = "mon", "tue", "wed", "thu", "fri", "sat", "sun"
_DAY = re.compile(r"(?:mon|tues?|wed(?:nes|s)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?(?![a-z])")
_HOURS = "am", "morning", "noon", "pm", "afternoon", "evening", "night"
_NUMBER = re.compile(r"-?[0-9]+(\.[0-9]+)?")


def color_key(name: str) -> str:
    """Return one spelling for all the names of a colour.

    >>> color_key("03"), color_key("3.0"), color_key("Mon  am")
    ('3', '3', 'Mon am')
    """
    number = whole_number(name := canonical(name))
    return name if number is None else str(number)


def in_order(names: Iterable[str]) -> list[str]:
    """Return names in their natural order: numbers by value, and days and hours as they come.

    >>> in_order(["10", "Tue am", "slot 10", "-1", "Mon evening", "slot 2", "Mon pm", "9"])
    ['-1', '9', '10', 'Mon pm', 'Mon evening', 'Tue am', 'slot 2', 'slot 10']
    """

    def rank(word: str) -> tuple[int, float, str]:
        if _NUMBER.fullmatch(word):
            return 0, float(word), ""
        if _DAY.fullmatch(word):
            return 1, _DAYS.index(word[:3]), ""
        return (2, _HOURS.index(word), "") if word in _HOURS else (3, 0, word)

    def words(name: str) -> list[str]:
        whole = _NUMBER.fullmatch(name)
        return [name] if whole else re.findall(r"[0-9]+|[^\W\d_]+", name.casefold())

    return sorted(names, key=lambda name: ([*map(rank, words(name))], name))


def unknown_color(name: str, colors: Sequence[str], flag: str) -> str:
    """Return the words for a name that is none of the colours that `flag` gives."""
    if flag == "--colors":
        return f"there is no colour {name!r}; those of --colors are 1 to {len(colors)}"
    nearest = get_close_matches(name, colors, 1, 0)
    return f"{flag} has no colour {name!r}; the nearest name is {nearest[0]!r}"
