"""The registry of cut families. A family is a search and the space that its cuts live in."""

from collections.abc import Callable
from dataclasses import dataclass
from difflib import get_close_matches
from importlib import metadata
from typing import Literal, Protocol

from fdcuts_cli.relaxation.cuts.exact.family import exact_groups
from fdcuts_cli.relaxation.cuts.separators import cliques, exact, odd_cycles
from fdcuts_cli.relaxation.cuts.separators.protocol import Separator
from fdcuts_cli.relaxation.cuts.weighted import weighted_groups
from fdcuts_cli.relaxation.structures.clique_cover import clique_groups
from fdcuts_cli.relaxation.structures.cycles import cycle_groups, hole_groups
from fdcuts_cli.relaxation.structures.paths import path_groups
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.relaxation.structures.structure import Group
from fdcuts_cli.relaxation.structures.webs import antiweb_groups, web_groups
from fdcuts_cli.support.errors import InputError

Space = Literal["0-1", "finite-domain"]
ENTRY_POINTS = "fdcuts.cuts"


class Finder(Protocol):
    """Finds a family's structures in `searches.graph`."""

    def __call__(self, searches: Searches, /) -> list[Group]: ...


@dataclass(frozen=True)
class Family:
    """A family of cuts: its name, its variables and the search for its structures.

    A 0-1 family gives a row per colour for each structure, and the other kind an x- and z-cut.

    `plugin` is a digest of a plug-in's source, and empty for a built-in family. To separate, what
    `find` gives is kept as a pool, unless the family's own `separator` makes that needless.
    """

    name: str
    space: Space
    find: Finder
    plugin: str = ""
    separator: Callable[[Searches], Separator] | None = None
    pooled: bool = True


FAMILIES = {
    family.name: family
    for family in (
        Family("odd-hole", "0-1", hole_groups, "", odd_cycles.zero_one_separator, pooled=False),
        Family("lifted", "0-1", cycle_groups, separator=odd_cycles.zero_one_separator),
        Family("odd-cycle", "finite-domain", cycle_groups, separator=odd_cycles.x_separator),
        Family("clique", "finite-domain", clique_groups, separator=cliques.separator),
        Family("web", "finite-domain", web_groups),
        Family("web-01", "0-1", web_groups),
        Family("antiweb", "finite-domain", antiweb_groups),
        Family("path", "finite-domain", path_groups),
        Family("weighted", "finite-domain", weighted_groups),
        Family("weighted-01", "0-1", weighted_groups),
        Family("exact", "finite-domain", exact_groups, separator=exact.separator),
    )
}


def family_named(name: str) -> Family:
    """Look a family up. An installed plug-in is imported only when its name is asked for."""
    if name in FAMILIES:
        return FAMILIES[name]
    installed = metadata.entry_points(group=ENTRY_POINTS)
    if name in installed.names:
        try:
            installed[name].load()
        except Exception as error:
            raise InputError(f"the installed plug-in {name} does not load: {error!r}") from error
        if name not in FAMILIES:
            raise InputError(f"the entry point {name} has no @cut_family({name!r})")
        return FAMILIES[name]
    names = [*FAMILIES, *sorted(installed.names - set(FAMILIES))]
    close = get_close_matches(name, names, n=1)
    hint = f"did you mean {close[0]!r}? " if close else ""
    raise InputError(
        f"unknown cut family {name!r}; {hint}the families are none, {', '.join(names)}"
    )
