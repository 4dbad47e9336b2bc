"""Turns a search's bounds, which are in units, into a run in the user's numbers, and back."""

from dataclasses import replace
from fractions import Fraction

import numpy as np

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.posed import Kept, PosedCosts, Thing
from fdcuts_cli.costs.state import CostBounds
from fdcuts_cli.records.assign_run import AssignRun, Move
from fdcuts_cli.records.certificate import GraphIdentity, Proof
from fdcuts_cli.records.cost_certificate import CostCertificate
from fdcuts_cli.records.cost_proof import CostProof
from fdcuts_cli.records.runs import known
from fdcuts_cli.support.arrays import Array

_NONE_FOUND = "a solver finds that there is no colouring, but no certificate shows it"


def stated_bound(problem: CostProblem, units: int) -> int | float | None:
    """Return a cost or a bound as the user counts it, or None if no colouring costs so much."""
    return None if units >= problem.impossible else problem.value(units)


def units_in(problem: CostProblem, value: float | None) -> int:
    """Undo `stated_bound`."""
    return problem.impossible if value is None else round(Fraction(repr(value)) / problem.unit)


def bounds_in(certificate: CostCertificate, problem: CostProblem) -> CostBounds:
    """Return the bounds of a verified certificate, for a search to start from."""
    bound, cost = units_in(problem, certificate.certified), units_in(problem, certificate.cost)
    proof: CostProof | Proof = certificate.chromatic or known(certificate.proof)
    bound = problem.impossible if certificate.chromatic else min(bound, problem.impossible)
    colors = None if certificate.coloring is None else np.array(certificate.coloring, np.int64)
    by = "an earlier run"
    return CostBounds(bound, bound, cost, proof, by, by, colors, by)


def with_bounds(run: AssignRun, bounds: CostBounds, problem: CostProblem) -> AssignRun:
    """Return a run with a search's bounds and proof. If those meet, its status says so."""
    certified, coloring = stated_bound(problem, bounds.certified), bounds.coloring
    status = run.status
    if status not in ("error", "interrupted") and bounds.lower == bounds.upper:
        status = "infeasible" if certified is None else status if coloring is None else "optimal"

    def of_root(units: int | None) -> int | float | None:
        return None if units is None else stated_bound(problem, units)

    return replace(
        run,
        status=status,
        cost=stated_bound(problem, bounds.upper),
        lower=None if certified is None else problem.value(bounds.lower),
        certified=certified,
        upper_by=None if coloring is None else bounds.upper_by,
        lower_by=bounds.lower_by,
        certified_by=bounds.certified_by,
        by_cliques=of_root(bounds.by_cliques),
        by_cycles=of_root(bounds.by_cycles),
        note=_NONE_FOUND if bounds.certified < bounds.lower == problem.impossible else "",
        coloring=None if coloring is None else coloring.tolist(),
        proof=bounds.proof if isinstance(bounds.proof, CostProof) else None,
        chromatic=bounds.proof if isinstance(bounds.proof, Proof) else None,
    )


def answered(run: AssignRun, posed: PosedCosts) -> AssignRun:
    """Return a run with every field that follows from its problem, its colouring and its bounds."""
    problem, graph, kept = posed.problem, posed.problem.graph, posed.kept
    conflicts = GraphIdentity(n=graph.n, m=graph.m, checksum=graph.checksum)
    things = posed.things() if kept else []
    run = replace(
        run,
        digest=problem.digest,
        conflicts=None if conflicts == run.identity else conflicts,
        color_names=list(problem.colors),
        new=[name_of(things[v]) for v in kept.new] if kept else None,
        gone=list(map(name_of, kept.gone)) if kept else None,
    )
    if run.coloring is None:
        run = replace(run, cost=None, counts=None, loads=None, cost_by_source={}, moves=None)
        return replace(run, feasible=False if run.certified is None else None)
    coloring = np.array(run.coloring, np.int64)
    counts = np.bincount(coloring, minlength=len(problem.colors)).tolist()
    return replace(
        run,
        feasible=True,
        cost=problem.value(problem.cost_of(coloring)),
        counts=counts,
        loads=posed.seats.loads(coloring) if posed.seats else counts,
        cost_by_source=posed.cost_by_source(coloring),
        moves=_moves(kept, things, problem, coloring) if kept else None,
    )


def name_of(thing: Thing) -> str:
    """Return a vertex's name, or an edge's two."""
    return "–".join(map(str, thing))


def _moves(kept: Kept, things: list[Thing], problem: CostProblem, coloring: Array) -> list[Move]:
    return [
        Move(vertex=name_of(things[v]), from_=known(kept.names[v]), to=problem.colors[coloring[v]])
        for v in kept.moved(coloring)
    ]
