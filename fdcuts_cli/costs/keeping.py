"""Matches the colours of an earlier colouring with those of the palette."""

from collections.abc import Set

import numpy as np

from fdcuts_cli.costs.posed import Kept
from fdcuts_cli.inputs.costs.colors import color_key, in_order
from fdcuts_cli.inputs.costs.earlier import Earlier
from fdcuts_cli.inputs.costs.palette import Palette
from fdcuts_cli.inputs.read import Notify
from fdcuts_cli.inputs.tables.offers import a_few
from fdcuts_cli.support.errors import InputError

_CLOSE = "If they are closed now, list them in --palette with the cost `no`"


def kept_in(
    earlier: Earlier, palette: Palette, n: int, others: Set[str], where: str, notify: Notify
) -> Kept:
    """Return an earlier colouring of n things. `others` are the colours that other files name.

    `bound` counts colours from 0 and --colors from 1, so there each is read as the next one up.
    Any other colouring that seems to name its colours in another way is refused.
    """
    places, names = palette.places(), dict(earlier.colors)
    old = a_few(in_order(earlier.names), "colour", "colours")
    from_zero = "0" in earlier.names and all(map(str.isdecimal, earlier.names))
    offered = places.keys() if palette.flag in ("--palette", "--colors") else others
    if from_zero and palette.flag == "--colors":
        names = {thing: str(int(color_key(name)) + 1) for thing, name in names.items()}
        notify(
            f"warning: {where}: its colours count from 0 and those of --colors from 1, "
            "so 0 is read as 1, 1 as 2, and so on"
        )
    elif from_zero and "0" not in offered and "1" in offered:
        raise InputError(
            f"{where} counts its colours from 0, and the other files from 1. Renumber one of them, "
            "or give --colors K in place of --palette, which reads 0 as 1. If 0 is a colour of "
            "its own, list it in --palette, with the cost `no` if it is closed"
        )
    elif offered and offered is others and others.isdisjoint(earlier.names):
        notify(f"warning: {where} has {old}; no other file names any of them")
    colors = np.full(n, -1)
    colors[list(names)] = [places.get(color_key(name), -1) for name in names.values()]
    if colors.max() < 0:
        raise InputError(
            f"{where} has {old}; none is a colour of {palette.flag}, so everything would move. "
            f"{_CLOSE}"
        )
    if lost := [name for thing, name in names.items() if colors[thing] < 0]:
        missing = a_few(in_order(set(lost)), "colour", "colours")
        notify(f"warning: {where}: {len(lost):,} must move, as {palette.flag} lacks {missing}")
    shown = (palette.names[k] if k >= 0 else names.get(v) for v, k in enumerate(colors.tolist()))
    return Kept(tuple(shown), colors, earlier.gone)
