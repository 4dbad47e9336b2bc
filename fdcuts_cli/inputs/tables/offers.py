"""Builds the message that asks which of several readings of a file is meant."""

from collections.abc import Sequence
from dataclasses import dataclass

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.errors import InputError

_SHOWN = 3


@dataclass(frozen=True)
class Offer:
    """One reading: the `flags` that ask for it, its `outcome`, and its `meaning` in words."""

    flags: str
    outcome: str
    meaning: str = ""


def a_few(names: Sequence[object], one: str = "vertex", many: str = "vertices") -> str:
    """Return how many names there are, and the first few.

    >>> a_few(["Art", "Law", "Maths", "Music"]), a_few(["Mon"], "colour", "colours")
    ('4 vertices: Art, Law, Maths, …', '1 colour: Mon')
    """
    first = [" ".join(str(name).split())[:30] for name in names[:_SHOWN]]
    listed = ", ".join(first + ["…"] * (len(names) > _SHOWN))
    return f"{len(names):,} {one if len(names) == 1 else many}{': ' * bool(first)}{listed}"


def outcome(result: Graph | InputError) -> str:
    """Return a graph's size and a few of its vertices, or why there is no graph."""
    if isinstance(result, InputError):
        return str(result)
    return f"{a_few(result.labels)}; {result.m:,} edge{'s' * (result.m != 1)}"


def question(where: str, offers: Sequence[Offer], why: str = "", end: str = "") -> InputError:
    """Make the refusal that lists the readings, each on an indented line that starts with flags."""
    width = max(len(offer.flags) for offer in offers)
    top = f"{where} has {len(offers)} readings; choose one:"
    if len(offers) == 1:
        top = f"{where} is not read unasked; to confirm this reading, give its flags:"
    lines = [
        f"  {offer.flags:{width}}  {offer.outcome}" + f" ({offer.meaning})" * bool(offer.meaning)
        for offer in offers
    ]
    return InputError("\n".join(filter(None, [top, *lines, why, end])))
