"""Adds cuts to a user's own PuLP model, on PuLP 3 or 4."""

import warnings
from collections.abc import Hashable, Iterable, Mapping, Sequence
from itertools import pairwise
from typing import Any

from fdcuts_cli.relaxation.cuts.found import FoundStructure, Inequality
from fdcuts_cli.support.arguments import require
from fdcuts_cli.support.errors import InputError


def add_cuts(
    problem: Any,
    structures: Iterable[FoundStructure],
    *,
    y: Mapping[Any, Any] | None = None,
    w: Sequence[Any] | Mapping[Any, Any] | None = None,
    x: Mapping[Any, Any] | None = None,
    z: Any = None,
) -> int:
    """Add the structures' inequalities to a `pulp.LpProblem`, and return the number of rows.

    For a 0-1 model give `w`, one variable per colour, and `y`, indexed `y[node, j]` or
    `y[node][j]`. The colours are numbered 0, 1, 2, ... in the order of `w`, so find the cuts on
    the default domain. They are mapped by equation (3). 0-1 cuts and x-cuts remove no colouring.
    z-cuts take z = Σ w_j - 1, and bring the rows z ≥ x_i for their vertices. That assumes that the
    colours in use come first, so there is a warning if the objective may prefer others.

    For a finite-domain model give `x`, indexed by node, and `z`, the largest colour value.
    Nothing is added unless every cut fits the model.
    """
    from pulp import LpProblem, lpSum

    require("problem", problem, LpProblem, "a pulp.LpProblem")
    require("structures", structures, Iterable, "a list from find_cuts")
    require("w", w, (Iterable, type(None)), "a list or dict of variables")
    structures = list(structures)
    for structure in structures:
        require("each structure", structure, FoundStructure, "one from find_cuts")
    cuts = [cut for structure in structures for cut in structure.inequalities]
    if (y is None) != (w is None) or (y is None) == (x is None):
        raise InputError("give y and w for a 0-1 model, or x and z for a finite-domain model")
    if y is not None and any(
        structure.domain.step != 1 and cut.form != "0-1"
        for structure in structures
        for cut in structure.inequalities
    ):
        raise InputError(
            "a 0-1 model numbers its colours 0, 1, 2, ...; find its cuts on that domain"
        )
    colors = dict(w) if isinstance(w, Mapping) else dict(enumerate(() if w is None else w))

    def assigned(node: Hashable, color: Any) -> Any:
        assert y is not None
        return y[node, color] if (node, color) in y else y[node][color]

    def value(node: Hashable) -> Any:
        if x is not None:
            return x[node]
        return lpSum(j * assigned(node, color) for j, color in enumerate(colors))

    def rows_of(cut: Inequality) -> list[Any]:
        terms, rhs = [(node, float(a)) for node, a in cut.coefficients.items()], float(cut.rhs)
        if cut.form == "0-1":
            if y is None:
                raise InputError("0-1 cuts need the variables y and w")
            return [
                lpSum(a * assigned(node, color) for node, a in terms) <= rhs * used
                for color, used in colors.items()
            ]
        left = lpSum(a * value(node) for node, a in terms)
        if cut.form == "z" and z is None:
            raise InputError("z-cuts need the variable z; or ask for the x-cuts alone, with :x")
        return [left >= rhs if cut.form == "x" else float(cut.total) * z >= left + rhs]

    try:
        if y is not None:
            z = lpSum(colors.values()) - 1
        rows = [row for cut in cuts for row in rows_of(cut)]
        below_z = [node for cut in cuts if cut.form == "z" for node in cut.coefficients]
        if y is not None:
            rows += [z >= value(node) for node in dict.fromkeys(below_z)]
    except (KeyError, IndexError) as error:
        raise InputError(f"the model has no variable for {error}") from error
    except (TypeError, ValueError) as error:
        if isinstance(error, InputError):
            raise
        raise InputError(f"y, w, x and z must hold PuLP variables: {error}") from error
    if y is not None and below_z and not _first_colors_suit(problem, y, colors):
        warnings.warn(
            "z-cuts assume that the colours in use are the first ones, and this objective may "
            "prefer others, so they may cut off the optimum; the x-cuts alone, with :x, never do",
            stacklevel=2,
        )
    for row in rows:
        problem += row
    return len(rows)


def _first_colors_suit(problem: Any, y: Mapping[Any, Any], w: Mapping[Any, Any]) -> bool:
    """Say whether moving a colouring down to the first colours can never make the objective worse.

    That holds if the objective has only y and w, and no colour is cheaper than an earlier one.
    """
    from pulp import LpMaximize, LpVariable

    sign = -1 if problem.sense == LpMaximize else 1
    terms = () if problem.objective is None else problem.objective.items()
    costs = {v.name: sign * cost for v, cost in terms if cost and v.name != "__dummy"}
    by_node: dict[Hashable, Any] = {}
    for key, item in y.items():
        if not isinstance(item, LpVariable) and isinstance(item, Mapping | Sequence):
            by_node[key] = item if isinstance(item, Mapping) else dict(enumerate(item))
        elif isinstance(key, tuple) and len(key) == 2:
            by_node.setdefault(key[0], {})[key[1]] = item
    unseen = set(costs)
    for variables in w, *by_node.values():
        names = [getattr(variables.get(color), "name", "") for color in w]
        if any(costs.get(a, 0) > costs.get(b, 0) for a, b in pairwise(names)):
            return False
        unseen -= set(names)
    return not unseen
