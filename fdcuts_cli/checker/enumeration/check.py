"""Checks a column enumeration: a k-colouring needs k of the sets listed, and no k cover.

The argument and the fields are in docs/proofs/enumeration.md.
"""

from typing import Any

import numpy as np

from fdcuts_cli.checker.clock import Clock, Undecided
from fdcuts_cli.checker.edges import induced
from fdcuts_cli.checker.fields import Field, Proved, require
from fdcuts_cli.graphs.graph import Graph

MOST_VERTICES = 2048


def check_enumeration(graph: Graph, proof: Any, clock: Clock) -> Proved:
    """Return the bound that a column enumeration proves, or reject it.

    The ranges of the fields keep every sum and product below 2**63.
    """
    fields = Field(proof, "listing")
    vertices, weights = fields["vertices"].vertices(graph), fields["weights"].integers(0, 2**32)
    colors = fields["colors"].integer(1, len(vertices))
    capacity, slack, count = (
        fields[key].integer(0, 2**48) for key in ("capacity", "slack", "sets")
    )
    require(len(set(vertices)) == len(vertices) == len(weights), "each vertex needs one weight")
    true_slack = colors * capacity - sum(weights)
    require(slack == true_slack, f"the slack is {true_slack}, not the stated {slack}")
    data = fields["tree"].decoded()
    fields["tree"].must_be("16-bit words, two bytes each", len(data) % 2 == 0)
    tree = np.frombuffer(data, "<u2")
    if len(vertices) > MOST_VERTICES:
        raise Undecided(f"a listing on over {MOST_VERTICES} vertices is too large to check")
    from fdcuts_cli.checker.enumeration.sets import list_sets
    from fdcuts_cli.checker.enumeration.tree import Node, replay, weigh

    whole = np.array(weights, np.int64)
    sets = list_sets(induced(graph, vertices).matrix(), whole, capacity - slack, count, clock)
    # The slack is not negative, so a set over the capacity would be among those listed.
    require((weigh(sets, whole) <= capacity).all(), "a stable set is over the listing's capacity")
    require(len(sets) == count, f"the slack allows {len(sets)} sets, not the stated {count}")
    leaves = replay(Node(sets, colors, np.ones(len(whole), bool), whole, capacity), tree, clock)
    return Proved(
        colors + 1,
        f"With {colors} colours, each would lie inside one of {count:,} maximal stable sets that "
        f"are heavy enough. A tree of cases, {leaves:,} in all, shows that no {colors} of those "
        f"cover the {len(vertices)} vertices, so χ ≥ {colors + 1}.",
    )
