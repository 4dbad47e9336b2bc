"""Searches a small graph's colourings, exactly, for one that violates a cut."""

from collections.abc import Hashable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from math import lcm

from fdcuts_cli.graphs.bitsets import int_rows, members
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.stable_sets import maximal_stable_sets
from fdcuts_cli.relaxation.cuts.domain import Domain
from fdcuts_cli.relaxation.cuts.found import FoundStructure, Inequality
from fdcuts_cli.relaxation.cuts.least_sum import completed, least_sum_coloring
from fdcuts_cli.support.deadline import Deadline, OutOfTime
from fdcuts_cli.support.errors import InputError, RunError

MOST_VERTICES = 200


@dataclass(frozen=True)
class Validation:
    """How many cuts were tried, and the family, cut and colouring of the first violation."""

    checked: int
    violation: tuple[str, Inequality, dict[Hashable, Fraction]] | None = None


def validate_all(
    graph: Graph, structures: Iterable[FoundStructure], domain: Domain, seconds: float
) -> Validation:
    """Try every cut of the structures, up to the first that some colouring violates."""
    if graph.n > MOST_VERTICES:
        raise InputError(f"--validate is exhaustive, and takes at most {MOST_VERTICES} vertices")
    deadline, checked = Deadline(seconds), 0
    for found in structures:
        for cut in found.inequalities:
            try:
                coloring = find_violation(graph, cut, domain, deadline)
            except OutOfTime:
                message = f"undecided at the time limit, after {checked} valid cuts"
                raise RunError(f"{message}; try a smaller graph") from None
            checked += 1
            if coloring:
                return Validation(checked, (found.family, cut, coloring))
    return Validation(checked)


def find_violation(
    graph: Graph, cut: Inequality, domain: Domain, deadline: Deadline
) -> dict[Hashable, Fraction] | None:
    """Return a proper colouring that violates the cut, or None if there is none.

    With n colours on offer any colouring of the cut's vertices extends to the graph.
    A 0-1 cut is violated at colour 0. Raises `OutOfTime` at the deadline.
    """
    rows = int_rows(graph)
    weights = {v: cut.coefficients[x] for v, x in enumerate(graph.labels) if x in cut.coefficients}
    values = list(domain.values) or [Fraction(0), Fraction(1)]
    while len(values) < graph.n:  # a short domain goes on by its last gap
        values.append(2 * values[-1] - values[-2])

    def weigh(vertices: int) -> Fraction:
        return sum((weights[v] for v in members(vertices)), Fraction(0))

    support = sum(1 << v for v in weights)
    heaviest = max(maximal_stable_sets(rows, support, deadline), key=weigh)
    if cut.form == "0-1":
        if weigh(heaviest) <= cut.rhs:
            return None
        colors = completed(rows, dict.fromkeys(members(heaviest), 0))
    else:
        # No colour holds more than the heaviest stable set, which often settles it at once.
        full, rest = divmod(cut.total, weigh(heaviest))
        if weigh(heaviest) * sum(values[:full]) + (rest and rest * values[full]) >= cut.rhs:
            return None
        whole = _made_whole([weights.get(v, Fraction(0)) for v in range(graph.n)])
        _, colors = least_sum_coloring(graph, whole, deadline, _made_whole(values))
        if sum(a * values[colors[v]] for v, a in weights.items()) >= cut.rhs:
            return None
    if cut.form == "z":  # the mirror image violates the z-cut (Theorem 2)
        top = max(colors)
        colors = [top - color for color in colors]
    return {label: values[colors[v]] for v, label in enumerate(graph.labels)}


def _made_whole(numbers: list[Fraction]) -> list[int]:
    scale = lcm(*(number.denominator for number in numbers))
    return [int(number * scale) for number in numbers]
