"""From a formulation to its sparse matrix, and from a solution back to a colouring."""

from functools import partial

import numpy as np
from numpy.typing import ArrayLike

from fdcuts_cli.relaxation.lp.formulation import Formulation
from fdcuts_cli.relaxation.lp.models.registry import REGISTRY
from fdcuts_cli.relaxation.lp.program import Program


def build(formulation: Formulation, integer: bool = False) -> Program:
    """Build the LP, or with `integer` a program whose optimum is χ, or the least sum."""
    model = REGISTRY[formulation.model](formulation)  # a new one, so that every build costs alike
    upper = model.upper(integer)
    cost = model.cost(len(upper))
    names = partial(model.column_names, integer)
    return Program.stack(cost, upper, names, list(model.rows(integer)), integer)


def coloring_of(formulation: Formulation, values: ArrayLike) -> list[int]:
    """Read each vertex's colour from an integer solution. The caller checks that it is proper."""
    if formulation.graph.n == 0:
        return []
    colors = formulation.layout.coloring(np.asarray(values, dtype=float))
    return [round(color) for color in colors.tolist()]
