"""From a name such as `lifted+odd-cycle:x` to the batches of cuts that it stands for."""

from dataclasses import dataclass
from typing import Literal

from fdcuts_cli.graphs.weighting import ProvedWeighting, Structure
from fdcuts_cli.relaxation.cuts.domain import Domain
from fdcuts_cli.relaxation.cuts.families import family_named
from fdcuts_cli.relaxation.cuts.formulas import least_sum, x_cut
from fdcuts_cli.relaxation.cuts.separators.protocol import Separator
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.relaxation.structures.structure import Group, StatedCut
from fdcuts_cli.support.errors import InputError

Form = Literal["0-1", "x", "z"]
"""With weights a, total A and capacity r:

0-1   Σ a_i y_ij ≤ r w_j, for each colour j
x     Σ a_i x_i ≥ β
z     A z ≥ Σ a_i x_i + β
"""


@dataclass(frozen=True)
class Batch:
    """The cuts of one group of structures. `rhs` is r for the 0-1 form, and otherwise β."""

    family: str
    forms: tuple[Form, ...]
    group: Group
    rhs: int


@dataclass(frozen=True)
class Source:
    """Where one family's violated cuts come from: its separator, a pool of its batches, or both."""

    family: str
    forms: tuple[Form, ...]
    separator: Separator | None
    pooled: bool


def parse_cuts(text: str, minimize: str = "colors") -> dict[str, tuple[Form, ...]]:
    """Return the forms asked of each family. The sum of the colours has no z.

    >>> parse_cuts("lifted+odd-cycle:z")
    {'lifted': ('0-1',), 'odd-cycle': ('z',)}
    """
    selection: dict[str, tuple[Form, ...]] = {}
    for term in text.split("+"):
        name, colon, half = term.strip().partition(":")
        if name == "none" and not colon:
            continue
        forms: tuple[Form, ...] = ("x", "z") if minimize == "colors" else ("x",)
        if family_named(name).space == "0-1":
            if colon:
                raise InputError(f"{term}: {name} is a 0-1 family, which has no :x or :z half")
            forms = ("0-1",)
        elif colon:
            forms = tuple(form for form in forms if form == half)
            if not forms and half == "z":
                raise InputError(f"{term}: z-cuts bound the largest colour, and not the sum")
            if not forms:
                raise InputError(f"{term}: the halves of a finite-domain family are :x and :z")
        selection[name] = tuple(sorted({*selection.get(name, ()), *forms}))
    return selection


def plugins_in(cuts: str) -> dict[str, str]:
    """Return the digest of each plug-in family in a selection."""
    return {name: digest for name in parse_cuts(cuts) if (digest := family_named(name).plugin)}


def find_batches(searches: Searches, cuts: str) -> list[Batch]:
    """Run the searches that a selection needs."""
    return [
        Batch(name, forms, group, _rhs(group, forms))
        for name, forms in parse_cuts(cuts, searches.minimize).items()
        for group in family_named(name).find(searches)
    ]


def find_sources(searches: Searches, cuts: str) -> list[Source]:
    """Run the searches that a selection's separators need."""
    chosen = ((family_named(n), forms) for n, forms in parse_cuts(cuts, searches.minimize).items())
    return [
        Source(f.name, forms, f.separator(searches) if f.separator else None, f.pooled)
        for f, forms in chosen
    ]


def rhs_of(structure: Structure, form: Form) -> int:
    """Return a cut's right-hand side: r for the 0-1 form, and otherwise β."""
    if isinstance(structure, ProvedWeighting):
        return (
            structure.capacity if form == "0-1" else least_sum(structure.total, structure.capacity)
        )
    return structure.rhs if isinstance(structure, StatedCut) else int(x_cut(structure, Domain())[1])


def _rhs(group: Group, forms: tuple[Form, ...]) -> int:
    if group.capacity is None:
        return rhs_of(next(group.members()), forms[0])
    return group.capacity if "0-1" in forms else least_sum(group.total, group.capacity)
