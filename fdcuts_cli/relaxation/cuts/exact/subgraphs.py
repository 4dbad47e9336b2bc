"""Choosing a small subgraph, and stating its exact cut."""

from collections.abc import Sequence

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.relaxation.cuts.least_sum import least_sum_coloring
from fdcuts_cli.relaxation.structures.structure import StatedCut
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline


def grown(graph: Graph, seeds: Sequence[int], size: int, cost: Array) -> list[int]:
    """Return up to `size` vertices of a dense subgraph that is grown from the seeds.

    Each step adds the neighbour with the most edges to those chosen, less its cost.

    A vertex of infinite cost is never added. The result is sorted.
    """
    chosen, score = list(seeds), -cost
    score[chosen] = -np.inf
    near = graph.around_all(np.array(chosen))
    np.add.at(score, near, 1)
    while len(chosen) < size and len(near):
        v = int(near[score[near].argmax()])
        if score[v] == -np.inf:
            break
        chosen.append(v)
        score[v] = -np.inf
        score[graph.around(v)] += 1
        near = np.concatenate([near, graph.around(v)])
    return sorted(chosen)


def exact_cut(
    subgraph: Graph, vertices: Sequence[int], weights: Sequence[int], deadline: Deadline
) -> StatedCut:
    """Return the x-cut of these weights.

    `vertices` are the subgraph's numbers in the whole graph.
    """
    rhs, _ = least_sum_coloring(subgraph, weights, deadline)
    support = tuple(int(v) for v, a in zip(vertices, weights, strict=True) if a)
    return StatedCut("exact weighting", support, tuple(filter(None, weights)), rhs)


def warm_up() -> None:
    """Import the LP for the deepest weights, and load its kernel."""
    from fdcuts_cli.relaxation.cuts.exact import deepest_weights

    deepest_weights.warm_up()
