"""Parts that are fully adjacent to each other share no colour, so their bounds add."""

from collections.abc import Callable

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.edges import induced
from fdcuts_cli.checker.fields import Field, Proved, Rejected, require
from fdcuts_cli.graphs.graph import Graph


def check_join(
    graph: Graph, join: Field, clock: Clock, prove: Callable[[Graph, Field], int]
) -> Proved:
    """Return the sum of the parts' bounds, or reject the join.

    `prove` checks a part's own proof, in which its vertices count from 1 in the order listed.
    """
    fields = list(join["parts"].entries())
    parts = [part["vertices"].vertices(graph) for part in fields]
    everything = [v for part in parts for v in part]
    require(len(parts) > 1 and all(parts), "a join needs two parts or more, none of them empty")
    require(len(set(everything)) == len(everything), "the parts of the join name a vertex twice")
    across, bounds = induced(graph, everything).m, []
    for number, (part, field) in enumerate(zip(parts, fields, strict=True), 1):
        clock.tick("the join")
        inner = induced(graph, part)
        across -= inner.m
        try:
            bounds.append(prove(inner, field))
        except Rejected as rejection:
            raise Rejected(f"in part {number} of the join, {rejection}") from None
    pairs = len(everything) ** 2 - sum(len(part) ** 2 for part in parts)
    require(2 * across == pairs, "an edge between two parts of the join is missing")
    return Proved(
        sum(bounds),
        f"{len(parts)} sets of vertices are fully adjacent to each other, so they share no colour. "
        f"Each has its own proof, and χ ≥ {' + '.join(map(str, bounds))} = {sum(bounds)}.",
    )
