"""Structures with their inequalities and bounds, strongest first, in the user's vertex names."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting, Structure
from fdcuts_cli.relaxation.cuts.domain import Domain
from fdcuts_cli.relaxation.cuts.formulas import x_cut
from fdcuts_cli.relaxation.cuts.selection import Batch, Form, parse_cuts
from fdcuts_cli.support.errors import InputError


@dataclass(frozen=True)
class Inequality:
    """One cut. With the coefficients a, their sum A and `rhs`, each `form` reads:

    0-1   Σ a_i y_ij ≤ rhs · w_j, for each colour j
    x     Σ a_i x_i ≥ rhs
    z     A z ≥ Σ a_i x_i + rhs
    """

    form: Form
    coefficients: dict[Hashable, Fraction]
    rhs: Fraction

    @property
    def total(self) -> Fraction:
        """The sum of the coefficients, A."""
        return sum(self.coefficients.values(), Fraction(0))


@dataclass(frozen=True)
class FoundStructure:
    """A structure, its inequalities, and the bound in colours that they give by themselves.

    `weights` lists the vertices in the structure's own order. `capacity` is None for a path
    and for an exact weighting. `domain` has the numbers that its cuts take for the colours.
    """

    family: str
    kind: str
    parameters: dict[str, int]
    weights: dict[Hashable, int]
    capacity: int | None
    inequalities: tuple[Inequality, ...]
    bound: Fraction
    domain: Domain = field(default=Domain(), compare=False, repr=False)

    @property
    def title(self) -> str:
        """The structure's name, such as `web W(7, 2)`."""
        if self.kind == "web" and self.parameters:
            return "web W({q}, {r})".format(**self.parameters)
        if self.kind == "antiweb" and self.parameters:
            return "antiweb, the complement of W({q}, {r})".format(**self.parameters)
        details = [f"{letter} = {value}" for letter, value in self.parameters.items()]
        return ", ".join([self.kind, *(details or [f"{len(self.weights)} vertices"])])


def check_domain(cuts: str, domain: Domain) -> None:
    """Refuse z-cuts where Theorem 2 does not hold, and exact cuts where their β does not."""
    for name, forms in parse_cuts(cuts).items():
        if name == "exact" and domain.step is None:
            raise InputError(
                "exact cuts need a domain that is evenly spaced from 0, because their right-hand "
                "sides are computed for the colours 0, 1, 2, ...; weighted:x takes any domain"
            )
        if "z" in forms and domain.step is None:
            raise InputError(
                "z-cuts need a domain that is evenly spaced from 0, because their proof mirrors "
                f"each colour x to z - x, which must be a colour too; {name}:x takes any domain"
            )


def _describe(graph: Graph, batch: Batch, structure: Structure, domain: Domain) -> FoundStructure:
    labels = [graph.labels[v] for v in structure.vertices]
    if "0-1" in batch.forms:
        coefficients, rhs = list(map(Fraction, structure.weights)), Fraction(batch.rhs)
        bound = structure.total / rhs
    else:
        coefficients, rhs = x_cut(structure, domain)
        bound = domain.colors_to_reach(len(batch.forms) * rhs / sum(coefficients))
    return FoundStructure(
        batch.family,
        structure.kind,
        structure.parameters,
        dict(zip(labels, structure.weights, strict=True)),
        structure.capacity if isinstance(structure, ProvedWeighting) else None,
        tuple(
            Inequality(f, dict(zip(labels, coefficients, strict=True)), rhs) for f in batch.forms
        ),
        bound,
        domain,
    )


def strongest_first(
    graph: Graph, batches: Sequence[Batch], domain: Domain
) -> Iterator[FoundStructure]:
    """List the structures lazily; there can be millions. Among equals the smaller comes first."""

    def rank(batch: Batch) -> tuple[Fraction, int]:
        group = batch.group
        if "0-1" in batch.forms:
            bound = Fraction(group.total, batch.rhs)
        elif domain.step:
            bound = 1 + Fraction(len(batch.forms) * batch.rhs, group.total)
        else:
            bound = _describe(graph, batch, next(group.members()), domain).bound
        return -bound, group.support

    for batch in sorted(batches, key=rank):
        for structure in batch.group.members():
            yield _describe(graph, batch, structure, domain)
