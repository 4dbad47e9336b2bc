"""What the searches for the cheapest colouring know so far, and where they hand in their finds."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.records.certificate import Proof
from fdcuts_cli.records.cost_proof import CostProof
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.controls import Controls
from fdcuts_cli.support.deadline import Deadline

BY_CLIQUES = "prices on cliques"
BY_CYCLES = f"{BY_CLIQUES} and odd cycles"


@dataclass(frozen=True)
class CostBounds:
    """certified ≤ lower ≤ the least cost ≤ upper, all in the problem's units.

    `upper` is the cost of `coloring`, or `problem.impossible` while there is none. So bounds that
    meet with no colouring say that none exists. `proof` proves `certified`: by prices, or by
    showing that the graph with its palette needs more colours than there are.

    `by_cliques` is the best bound from cliques alone, with no branching. `by_cycles` is that bound
    once odd cycles are added. Each is None if the search did not get that far.
    """

    certified: int
    lower: int
    upper: int
    proof: CostProof | Proof
    certified_by: str
    lower_by: str
    coloring: Array | None = None
    upper_by: str = ""
    by_cliques: int | None = None
    by_cycles: int | None = None

    @classmethod
    def trivial(cls, problem: CostProblem) -> "CostBounds":
        """Return the bounds that take no search."""
        upper, words = problem.impossible, "each vertex's cheapest colour"
        if problem.allowed.any(axis=1).all():
            least = int(problem.cost.min(axis=1, where=problem.allowed, initial=upper).sum())
        else:
            least, words = upper, "a vertex with no colour allowed"
        return cls(least, least, upper, CostProof(), words, words)


class CostState:
    """`bounds` is always up to date, and `tell` hears each change of it.

    `guide` is the latest solution of a relaxation of the whole problem: how much of each vertex has
    each colour. Searches for colourings may start from it.
    """

    def __init__(
        self,
        problem: CostProblem,
        controls: Controls | None = None,
        deadline: Deadline | None = None,
        tell: Callable[[CostBounds], None] = lambda bounds: None,
    ) -> None:
        self.problem, self.tell = problem, tell
        self.controls, self.deadline = controls or Controls(), deadline or Deadline()
        self.bounds = CostBounds.trivial(problem)
        self.guide: Array | None = None
        self.colorings_stalled = False  # whether their searches have long found nothing

    @property
    def settled(self) -> bool:
        """Whether a certificate proves the colouring cheapest, or proves that there is none."""
        return self.bounds.certified == self.bounds.upper

    def offer_coloring(self, coloring: Array, by: str) -> bool:
        """Keep a colouring if it is a solution and the cheapest so far, and tell whether it was."""
        cost = self.problem.cost_of(coloring)
        if cost >= self.bounds.upper or self.problem.fault_of(coloring):
            return False
        bounds = replace(self.bounds, upper=cost, coloring=coloring.copy(), upper_by=by)
        if cost < bounds.lower:  # the solver that gave that bound was misled by rounding
            bounds = replace(bounds, lower=bounds.certified, lower_by=bounds.certified_by)
        self._change(bounds)
        return True

    def offer_proof(self, bound: int, proof: CostProof | Proof, by: str) -> None:
        """Keep a proof that every colouring costs at least `bound`, if that is news."""
        bound = min(bound, self.problem.impossible)
        if bound > self.bounds.certified:
            bounds = replace(self.bounds, certified=bound, proof=proof, certified_by=by)
            self._change(
                replace(bounds, lower=bound, lower_by=by) if bound >= bounds.lower else bounds
            )

    def offer_lower(self, bound: int, by: str) -> None:
        """Take a solver's word, with no certificate, that no colouring costs under `bound`."""
        if (bound := min(bound, self.bounds.upper)) > self.bounds.lower:
            self._change(replace(self.bounds, lower=bound, lower_by=by))

    def note_root(self, by_cliques: int | None, by_cycles: int | None = None) -> None:
        """Keep the best bounds so far that cliques, and cliques with odd cycles, have given."""

        def higher(*known: int | None) -> int | None:
            return max(
                (min(b, self.problem.impossible) for b in known if b is not None), default=None
            )

        old = self.bounds
        by_cliques, by_cycles = higher(old.by_cliques, by_cliques), higher(old.by_cycles, by_cycles)
        if by_cycles is not None:
            by_cycles = higher(by_cliques, by_cycles)
        if (by_cliques, by_cycles) != (old.by_cliques, old.by_cycles):
            self._change(replace(old, by_cliques=by_cliques, by_cycles=by_cycles))

    def adopt(self, other: CostBounds) -> None:
        """Take whatever is better in the bounds of another search on this problem."""
        if other.coloring is not None:
            self.offer_coloring(other.coloring, other.upper_by)
        self.note_root(other.by_cliques, other.by_cycles)
        self.offer_proof(other.certified, other.proof, other.certified_by)
        if other.lower <= self.bounds.upper:
            self.offer_lower(other.lower, other.lower_by)

    def _change(self, bounds: CostBounds) -> None:
        if bounds.certified > bounds.upper:
            raise AssertionError(f"the bound {bounds.certified} is above a cost of {bounds.upper}")
        self.bounds = bounds
        self.tell(bounds)
