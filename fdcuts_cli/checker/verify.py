"""Checks a certificate in integer arithmetic. It uses no solver, and none of the searches.

What must hold, and why that is enough, is in docs/proofs/certificate.md.
"""

from collections.abc import Callable
from dataclasses import dataclass, field
from fractions import Fraction
from functools import partial
from typing import Any, Literal

from fdcuts_cli.checker.clauses.check import check_clauses
from fdcuts_cli.checker.clock import Clock, Progress, Undecided
from fdcuts_cli.checker.coloring import check_coloring
from fdcuts_cli.checker.derived.problem import PLAIN, Problem
from fdcuts_cli.checker.enumeration.check import check_enumeration
from fdcuts_cli.checker.fields import Field, Proved, Rejected, require
from fdcuts_cli.checker.join import check_join
from fdcuts_cli.checker.mycielski import check_steps
from fdcuts_cli.checker.tower import check_tower
from fdcuts_cli.checker.versions import NEWEST_VERSION, has_field
from fdcuts_cli.checker.weighting import check_capacity, check_cycle
from fdcuts_cli.graphs.graph import Graph

KINDS: dict[str, Callable[[Graph, Any, Clock], Proved]] = {
    "tower": check_tower,
    "listing": check_enumeration,
    "clauses": check_clauses,
}
"""The check of each kind of proof, by its field in a certificate. A join is checked apart."""

DEEPEST_JOIN = 8
"""How deeply joins may nest: the proof of a part may itself be a join."""

ANOTHER_GRAPH = "it is for another graph: size or checksum differs"
ANOTHER_PROBLEM = "it is for another problem on this graph"
_ON_LISTS = {
    True: "the colours allowed suffice",
    False: "the colours allowed do not suffice",
    None: "it does not decide whether the colours allowed suffice",
}


@dataclass(frozen=True)
class Verdict:
    """`valid`, `rejected` or `undecided`, and the reason. A valid proof has an `explanation`.

    `colorable` is what a valid one says of a problem with the answer yes or no, if it decides it.
    `bounds` is what a valid one proves of the number of colours, or of the least cost. `question`
    is left to the caller, who knows how the graph was read.
    """

    status: Literal["valid", "rejected", "undecided"]
    reason: str
    explanation: str = field(default="", compare=False, repr=False)
    colorable: bool | None = field(default=None, compare=False, repr=False)
    bounds: tuple[Any, Any] | None = field(default=None, compare=False, repr=False)
    question: dict[str, Any] | None = field(default=None, compare=False, repr=False)


def verify(
    graph: Graph,
    certificate: dict[str, Any],
    time_limit: float,
    progress: Progress | None = None,
    problem: Problem = PLAIN,
) -> Verdict:
    """Decide whether a certificate proves `certified` ≤ χ ≤ `upper` for this graph and problem."""
    derived = problem.derive(problem.conflicts(graph))
    clock, so_far = Clock(time_limit, progress), "no fault was found"
    try:
        fields = Field(certificate, "")
        check_graph(graph, fields["graph"])
        version = certificate.get("version")
        stated = certificate.get("problem") if has_field(version, "problem") else None
        require(stated == problem.identity(derived), ANOTHER_PROBLEM)
        graph = derived.graph
        claim, upper = (fields[name].integer(0, 2**31) for name in ("certified", "upper"))
        check_coloring(graph, fields["coloring"], upper)
        proved, check_weights = _proof(graph, fields, clock, kinds_in(version), DEEPEST_JOIN)
        require(
            claim == proved.bound,
            f"the claim is {claim} colours, but the structure gives {proved.bound}",
        )
        so_far = "all else holds"
        check_weights()
    except Rejected as rejection:
        return Verdict("rejected", str(rejection))
    except Undecided as doubt:
        return Verdict("undecided", f"{so_far}, but {doubt}")
    except RecursionError:
        return Verdict("rejected", "a field is nested too deeply")
    colorable = problem.colorable(derived, claim, upper)
    reason = _ON_LISTS[colorable] if derived.closed else f"{claim} ≤ χ ≤ {upper}"
    bounds = None if derived.closed else (claim, upper)
    return Verdict("valid", reason, proved.explanation, colorable, bounds)


def kinds_in(version: object) -> tuple[str, ...]:
    """Return the kinds of proof that are checked in this version, beside the weighting."""
    return tuple(kind for kind in (*KINDS, "join") if has_field(version, kind))


def check_lower_bound(graph: Graph, proof: Field, clock: Clock) -> int:
    """Return the number of colours that a proof of the newest version shows the graph to need."""
    proof.must_be("a JSON object", isinstance(proof.value, dict))
    return _part(clock, kinds_in(NEWEST_VERSION), DEEPEST_JOIN, graph, proof)


def check_graph(graph: Graph, named: Field) -> None:
    """Reject unless the certificate names this graph."""
    stated = named["n"].number(), named["m"].number(), named["checksum"].text()
    for key in named.value:
        require(key in ("n", "m", "checksum"), f"the field 'graph' has the unknown key {key!r:.40}")
    require(stated == (graph.n, graph.m, graph.checksum), ANOTHER_GRAPH)


def _proof(
    graph: Graph, fields: Field, clock: Clock, kinds: tuple[str, ...], depth: int
) -> tuple[Proved, Callable[[], None]]:
    """Return a proof's bound and its capacity check. Joins in it may nest `depth` deep."""
    present = [kind for kind in kinds if kind in fields.value]
    require(len(present) < 2, f"only one of the fields {present} may be present")
    proved, check_weights = _weighting_and_steps(graph, fields, clock)
    if present == ["join"]:
        require(depth, f"joins are nested over {DEEPEST_JOIN} deep")
        proved = check_join(graph, fields["join"], clock, partial(_part, clock, kinds, depth - 1))
    elif present:
        proved = KINDS[present[0]](graph, fields.value[present[0]], clock)
    return proved, check_weights


def _part(clock: Clock, kinds: tuple[str, ...], depth: int, graph: Graph, fields: Field) -> int:
    proved, check_weights = _proof(graph, fields, clock, kinds, depth)
    check_weights()
    return proved.bound


def _weighting_and_steps(
    graph: Graph, fields: Field, clock: Clock
) -> tuple[Proved, Callable[[], None]]:
    """Return the bound of the weighting and its steps, and the slow check of its capacity."""
    weighting = fields["weighting"]
    vertices = weighting["vertices"].vertices(graph)
    weights = weighting["weights"].integers(1, 2**40)
    capacity = weighting["capacity"].integer(1, 2**60)
    stated_total, stated_ratio = weighting["total"].number(), weighting["ratio"].text()
    require(len(set(vertices)) == len(vertices) == len(weights), "each vertex needs one weight")
    total, ratio = sum(weights), Fraction(sum(weights), capacity)
    require(total == stated_total, f"the weights sum to {total}, not the stated total")
    require(str(ratio) == stated_ratio, f"total/capacity is {ratio}, not the stated ratio")
    steps = check_steps(graph, vertices, fields["mycielski"], clock)
    is_cycle = weighting.value.get("overlap") is not None
    overlap = weighting["overlap"].integer(1, graph.n) if is_cycle else None

    def check_weights() -> None:
        if overlap is None:
            check_capacity(graph, vertices, weights, capacity, clock)
        else:
            check_cycle(graph, vertices, weights, capacity, overlap)

    base = -(-total // capacity)
    why = (
        f"Weights on {len(vertices)} of the vertices total {total}, and no colour can hold over "
        f"{capacity} of that, so χ ≥ {base}."
    )
    if steps:
        why += f" Each Mycielski step needs one more colour, and the proof has {steps}."
    return Proved(base + steps, why), check_weights
