"""Checks a certificate's colouring, which proves its upper bound."""

import numpy as np

from fdcuts_cli.checker.fields import Field, Rejected, require
from fdcuts_cli.graphs.graph import Graph


def check_coloring(graph: Graph, coloring: Field, upper: int) -> None:
    """Reject a colouring unless it is proper and uses exactly `upper` colours."""
    colors = coloring.integers(0, 2**31)
    require(len(colors) == graph.n, f"the colouring has {len(colors)} entries, not {graph.n}")
    clashes = graph.edges[np.equal(*np.array(colors)[graph.edges.T])]
    if len(clashes):
        u, v = clashes[0] + 1
        raise Rejected(f"the colouring gives the neighbours {u} and {v} one colour")
    used = len(set(colors))
    require(used == upper, f"the colouring uses {used} colours, but the claim is {upper}")
