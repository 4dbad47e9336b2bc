"""The x-cuts: one formula for cliques, cycles, webs and any weighting, and one for paths."""

from fractions import Fraction

from fdcuts_cli.graphs.weighting import ProvedWeighting, Structure
from fdcuts_cli.relaxation.cuts.domain import Domain
from fdcuts_cli.relaxation.structures.structure import OddPath, StatedCut
from fdcuts_cli.support.errors import InputError


def least_sum(total: int, capacity: int) -> int:
    """Return β, the least value of Σ a_i x_i over all colourings with the colours 0, 1, 2, ...

    No colour carries more than the capacity r, so the sum is least when the total weight A fills
    the lowest colours in turn (Lemma 1 and Theorem 3).

    >>> least_sum(10, 2)  # the paper's inequality (9)
    20
    """
    t, rest = divmod(total, capacity)
    return capacity * t * (t - 1) // 2 + rest * t


def pair_bound(total: int, capacity: int) -> Fraction:
    """Return 1 + 2β/A, the bound of a weighting's x-cut and z-cut together (Lemmas 2 and 3).

    >>> pair_bound(7, 2)  # the antihole W(7, 2)
    Fraction(25, 7)
    """
    return 1 + Fraction(2 * least_sum(total, capacity), total)


def x_cut(structure: Structure, domain: Domain) -> tuple[list[Fraction], Fraction]:
    """Return a and β of the structure's x-cut Σ a_i x_i ≥ β: (6), (28) or (39)."""
    weights = list(map(Fraction, structure.weights))
    if isinstance(structure, ProvedWeighting):
        needed = -(-structure.total // structure.capacity)
        *full, last = domain.first(needed)
        rest = structure.total - structure.capacity * len(full)
        return weights, structure.capacity * sum(full) + rest * last
    if isinstance(structure, OddPath):
        v0, v1, v2 = domain.first(3)
        inner = len(weights) - 2
        phi = (inner // 2 * (v1 - v0) + v2 - v0) * (v0 + v1)
        return [v2 - v0, *[v1 - v0] * inner, v2 - v0], phi
    assert isinstance(structure, StatedCut)
    if domain.step is None:
        raise InputError(f"the {structure.kind} cuts are stated for evenly spaced colours from 0")
    return weights, structure.rhs * domain.step
