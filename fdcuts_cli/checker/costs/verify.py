"""Checks a certificate of the least cost, in integer arithmetic and with no solver.

What must hold, and why that is enough, is in docs/proofs/costs.md.
"""

import math
from collections import Counter
from fractions import Fraction
from typing import Any

import numpy as np

from fdcuts_cli.checker.clock import Clock, Progress, Undecided
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.checker.costs.tree import check_tree
from fdcuts_cli.checker.fields import Field, Rejected, require
from fdcuts_cli.checker.verify import Verdict, check_graph, check_lower_bound
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array

FORMAT, VERSION = "fdcuts-cost-certificate", 1
OTHER_COSTS = "it is for other colours, costs or limits"


def verify_costs(
    problem: CostProblem,
    certificate: dict[str, Any],
    time_limit: float,
    progress: Progress | None = None,
) -> Verdict:
    """Decide whether a certificate proves `certified` ≤ the least cost ≤ `cost`.

    With `certified` null it must prove that there is no colouring. With `cost` null it has none.
    """
    clock, fields = Clock(time_limit, progress), Field(certificate, "")
    try:
        require(fields["format"].text() == FORMAT, "it is no certificate of a least cost")
        version = fields["version"].integer(1, 2**31)
        require(version == VERSION, f"its version, {version}, needs a newer fdcuts")
        check_graph(problem.graph, fields["graph"])
        require(fields["problem"]["digest"].text() == problem.digest, OTHER_COSTS)
        cost = _check_coloring(problem, fields)
        claim = fields["certified"]
        goal = problem.impossible if claim.value is None else _units(problem, claim)
        require(cost is None or goal <= cost, "the bound is above the cost of its own colouring")
        if "chromatic" in certificate:
            why = _check_too_few(problem, fields["chromatic"], clock)
        else:
            why = _explained(check_tree(problem, fields["proof"], goal, clock))
    except Rejected as rejection:
        return Verdict("rejected", str(rejection))
    except Undecided as doubt:
        return Verdict("undecided", f"no fault was found, but {doubt}")
    except RecursionError:
        return Verdict("rejected", "a field is nested too deeply")
    if goal >= problem.impossible:
        return Verdict("valid", "there is no colouring within these colours and limits", why, False)
    if cost is None:
        return Verdict("valid", f"any colouring costs at least {problem.value(goal)}", why)
    reason = f"{problem.value(goal)} ≤ least cost ≤ {problem.value(cost)}"
    return Verdict("valid", reason, why, True)


def with_palette(problem: CostProblem) -> Graph:
    """Return a graph that the problem's colours suffice for, if the problem has a colouring.

    If some pair is forbidden, colour k becomes vertex n + k of a clique, and is joined to the
    vertices that may not take it.
    """
    if problem.allowed.all():
        return problem.graph
    n, colors = problem.allowed.shape
    forbidden = np.argwhere(~problem.allowed) + np.array([0, n])
    clique = n + np.column_stack(np.triu_indices(colors, 1))
    return Graph.from_edges(n + colors, np.vstack([problem.graph.edges, forbidden, clique]))


def _check_too_few(problem: CostProblem, proof: Field, clock: Clock) -> str:
    """Return why the colours are too few, or reject the proof of that."""
    graph, colors = with_palette(problem), len(problem.colors)
    needed = check_lower_bound(graph, proof, clock)
    require(needed > colors, f"the proof needs only {needed} colours")
    why = f"The graph has χ ≥ {needed}, and the number of colours is {colors}."
    if graph is not problem.graph:
        why += " Here each colour is a vertex too, joined to the vertices that may not take it."
    return why


def _explained(used: Counter[str]) -> str:
    """Return a tree's argument in a few plain sentences."""
    why = "Each vertex must pay for the cheapest colour that is not ruled out for it."
    if used["prices"]:
        why = "Each vertex has a price, and each colour can save only so much on those prices."
        if used["structures"]:
            why += f" That rests on cliques or cycles, {used['structures']:,} in all."
    if used["branches"]:
        why += f" The proof branches on a vertex's colour at {used['branches']:,} of its nodes."
    if used["parts"]:
        why += f" It adds the costs of parts of the graph, {used['parts']:,} in all."
    return why


def _check_coloring(problem: CostProblem, fields: Field) -> int | None:
    """Return the cost of the certificate's colouring, in units, or None if it has none."""
    if fields["coloring"].value is None:
        require(fields["cost"].value is None, "it states a cost, and has no colouring")
        return None
    coloring: Array = np.array(fields["coloring"].integers(0, 2**31), np.int64)
    fault = problem.fault_of(coloring)
    require(fault is None, f"the colouring {fault}")
    cost = problem.cost_of(coloring)
    require(
        cost == _units(problem, fields["cost"]),
        f"the colouring costs {problem.value(cost)}, not the stated cost",
    )
    return cost


def _units(problem: CostProblem, stated: Field) -> int:
    """Return a stated cost in the problem's units. A decimal means exactly what its digits say."""
    value = stated.value
    stated.must_be(
        "a number", type(value) is int or (type(value) is float and math.isfinite(value))
    )
    units = Fraction(repr(value) if isinstance(value, float) else value) / problem.unit
    require(abs(units) <= 2**62, f"the field '{stated.path}' is too large")
    stated.must_be(f"a multiple of {problem.value(1)}", units.denominator == 1)
    return int(units)
