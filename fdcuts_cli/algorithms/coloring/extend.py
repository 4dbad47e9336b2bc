"""Carries a colouring of a shrunk graph over to the whole."""

import numpy as np

from fdcuts_cli.graphs.first_fit import first_fit
from fdcuts_cli.graphs.shrink import Shrunk
from fdcuts_cli.support.arrays import Array


def extend(shrunk: Shrunk, coloring: Array) -> Array:
    """Colour the removed vertices too, last first, each with the first colour that is free."""
    colors = np.full(shrunk.whole.n, -1)
    colors[shrunk.kept] = coloring
    return first_fit(shrunk.whole, shrunk.removed, colors)
