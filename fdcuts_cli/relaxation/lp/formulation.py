"""A description of an LP, from which its size, its value and its matrix are derived."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal

from fdcuts_cli.algorithms.coloring.dsatur import color_count, dsatur
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.selection import find_batches, find_sources, parse_cuts
from fdcuts_cli.relaxation.lp.models.model import Description, Model, Size, total
from fdcuts_cli.relaxation.lp.models.registry import REGISTRY
from fdcuts_cli.relaxation.structures.clique_cover import find_large_clique
from fdcuts_cli.relaxation.structures.cycles import MAX_COUNT
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support.errors import InputError

__all__ = [
    "MODELS",
    "SYMMETRIES",
    "Colors",
    "Formulation",
    "Size",
    "check_configuration",
    "formulate",
]

MODELS = tuple(REGISTRY)
SYMMETRIES = ("none", "order", "clique")
OBJECTIVES = ("colors", "sum")
Colors = int | Literal["auto"] | None


@dataclass(frozen=True)
class Formulation(Description):
    """A `Description` of an LP, together with the model that lays out its columns and rows."""

    @cached_property
    def layout(self) -> Model:
        """The model's columns and rows."""
        return REGISTRY[self.model](self)

    def cut_rows(self) -> int:
        """Count the rows that the cuts add."""
        return min(self.layout.cuts_size.rows, MAX_COUNT)

    def size(self, integer: bool = False) -> Size:
        """Compute the size without building anything."""
        rows, columns, nonzeros = total([self.layout.size(integer), self.layout.cuts_size])
        return Size(min(rows, MAX_COUNT), columns, min(nonzeros, MAX_COUNT))


def check_configuration(
    model: str, cuts: str, symmetry: str = "none", minimize: str = "colors"
) -> None:
    """Refuse a model or a symmetry setting that does not exist, or cuts that it cannot hold."""
    if model not in MODELS:
        raise InputError(f"unknown model {model!r}; the models are {', '.join(MODELS)}")
    if symmetry not in SYMMETRIES:
        raise InputError(f"unknown symmetry {symmetry!r}; choose from {', '.join(SYMMETRIES)}")
    if minimize not in OBJECTIVES:
        raise InputError(f"unknown objective {minimize!r}; minimize {' or '.join(OBJECTIVES)}")
    if minimize == "sum" and not REGISTRY[model].sums:
        able = ", ".join(name for name, kind in REGISTRY.items() if kind.sums)
        raise InputError(
            f"the model {model} is built to count colours; for the sum, use one of {able}"
        )
    if minimize == "sum" and symmetry != "none":
        raise InputError(
            f"--symmetry {symmetry} assumes that colours can be swapped, which changes their sum"
        )
    for name, forms in parse_cuts(cuts, minimize).items():
        for form in forms:
            if reason := REGISTRY[model].refuses.get(form):
                raise InputError(f"{name} {reason}")


def formulate(
    searches: Searches,
    model: str,
    cuts: str,
    colors: Colors = None,
    symmetry: str = "none",
    separate: bool = False,
) -> Formulation:
    """Run the searches for one configuration. By default n colours are on offer."""
    graph, minimize = searches.graph, searches.minimize
    check_configuration(model, cuts, symmetry, minimize)
    if minimize == "sum":
        colors = colors_for_sum(graph, colors)
    elif colors == "auto":
        colors = searches.get("colors", lambda _: (color_count(dsatur(graph)), True))
    cover = [cliques for cliques in REGISTRY[model].find_cover(searches) if len(cliques)]
    clique = find_large_clique(searches) if symmetry == "clique" else ()
    count, batches = graph.n if colors is None else int(colors), find_batches(searches, cuts)
    sources = tuple(find_sources(searches, cuts)) if separate else ()
    return Formulation(graph, model, count, cover, batches, symmetry, clique, minimize, sources)


def colors_for_sum(graph: Graph, colors: Colors) -> int:
    """Return a number of colours that suffices for a colouring with the least sum.

    In such a colouring each vertex has the lowest colour that its neighbours leave.
    """
    enough = int(graph.degrees.max(initial=-1)) + 1
    if isinstance(colors, int) and colors < enough:
        raise InputError(
            f"the least sum may need up to {enough} colours, one more than the largest degree, "
            f"so a bound with --colors {colors} could be too high; leave that option out"
        )
    return colors if isinstance(colors, int) else enough
