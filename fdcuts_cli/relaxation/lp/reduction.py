"""An LP's value as an exact fraction, from witnesses on both sides (docs/reference/methods.md)."""

from dataclasses import dataclass
from fractions import Fraction

from fdcuts_cli.relaxation.cuts.formulas import least_sum
from fdcuts_cli.relaxation.lp.formulation import Formulation


@dataclass(frozen=True)
class Reduction:
    """Bounds on an LP's value that were found without building the LP.

    `upper` is None where its point is not proved feasible.

    At that point every x_i is `mean`, and no y_ij is above w_j / `ratio`.
    """

    lower: Fraction
    upper: Fraction | None
    mean: Fraction = Fraction(0)
    ratio: Fraction = Fraction(1)

    @property
    def exact(self) -> bool:
        """Whether the witnesses meet."""
        return self.lower == self.upper


def reduce(formulation: Formulation) -> Reduction:
    """Bound the LP's value from both sides without building it.

    Each lower witness is a sum of rows. A 0-1 row summed over the colours gives A/r. An x-cut with
    the rows z ≥ x_i, or a z-cut alone, gives 1 + β/A. The pair gives 1 + 2β/A. A fixed clique
    gives its size. These hold in every model.

    The upper witness gives every vertex the same distribution p over the colours, with
    w_j ≥ ρ p_j for the largest ratio ρ. Every x_i is then the mean of p, and each row turns into
    a condition on that mean. It counts only where the model says that it `averages`.
    """
    if formulation.graph.n == 0:
        return Reduction(Fraction(0), Fraction(0))
    if formulation.minimize == "sum":  # the argument is about the number of colours
        return Reduction(Fraction(formulation.graph.n), None)
    ratio = Fraction(max((cliques.shape[1] for cliques in formulation.cover), default=1))
    lower = Fraction(max(1, len(formulation.clique)))
    x_need = z_need = Fraction(0)
    for batch in formulation.batches:
        if "0-1" in batch.forms:
            ratio = max(ratio, Fraction(batch.group.total, batch.rhs))
            continue
        need = Fraction(batch.rhs, batch.group.total)
        lower = max(lower, 1 + len(batch.forms) * need)
        if "x" in batch.forms:
            x_need = max(x_need, need)
        if "z" in batch.forms:
            z_need = max(z_need, need)

    # As w_j ≤ 1, no p_j exceeds 1/ρ, which keeps the mean this far from the first and last colour.
    margin = Fraction(least_sum(ratio.numerator, ratio.denominator), ratio.numerator)
    mean = max(margin, x_need)
    upper = max(ratio, 1 + mean + z_need) if formulation.layout.linked else ratio
    feasible = upper <= formulation.colors and mean <= formulation.colors - 1 - margin
    proved = feasible and formulation.layout.averages
    return Reduction(max(lower, ratio), upper if proved else None, mean, ratio)
