"""A tower of steps of any height over a clique or an odd cycle (docs/proofs/towers.md).

The tower is a graph of its own, on *places*, and the certificate names a vertex for each place.
Its edges follow from the base and the heights alone, and each must fall on an edge of the graph.
"""

from typing import Any

import numpy as np

from fdcuts_cli.checker.clock import Clock
from fdcuts_cli.checker.edges import Edges, both_ways
from fdcuts_cli.checker.fields import Field, Proved, require
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array

MOST_EDGES = 5_000_000
MOST_STEPS = 1000


def check_tower(graph: Graph, proof: Any, clock: Clock) -> Proved:
    """Return a tower's bound, which is its base's plus one for each step, or reject it."""
    fields = Field(proof, "tower")
    shape, base = fields["shape"].text(), fields["base"].vertices(graph)
    size = len(base)
    if shape == "clique":
        require(size >= 2, "a tower's clique needs at least 2 vertices")
        colors, count, name = size, size * (size - 1) // 2, "a clique"
    else:
        require(shape == "cycle", "a tower stands only on a clique or an odd cycle")
        require(size >= 3 and size % 2, "a tower's cycle needs an odd length of at least 3")
        colors, count, name = 3, size, "an odd cycle"
    vertices, heights = _read_steps(graph, base, count, fields["steps"])

    if shape == "clique":
        edges = np.array(np.triu_indices(size, 1))
    else:
        edges = np.array([np.arange(size), np.arange(1, size + 1) % size])
    present, vertex_at, places = Edges(graph), np.array(vertices), size
    present.require(vertex_at[edges], "the tower")
    for height in heights:
        clock.tick("the tower")
        added = _step(edges, places, height)
        present.require(vertex_at[added], "the tower")
        edges, places = np.hstack([edges, added]), places + places * height + 1

    bound = colors + len(heights)
    return Proved(
        bound,
        f"The graph holds a tower on {name} of {size} vertices, which needs {colors} colours, "
        f"with steps of heights {heights}. By Stiebitz's theorem (1985) each step needs one more "
        f"colour, so χ ≥ {bound}.",
    )


def _read_steps(
    graph: Graph, vertices: list[int], edges: int, field: Field
) -> tuple[list[int], list[int]]:
    """The vertex at each place, and the heights. The tower's edges are only counted here."""
    steps = field.entries()
    require(len(field.value) <= MOST_STEPS, f"a tower may have at most {MOST_STEPS} steps")
    heights = []
    for step in steps:
        layers, places = step["layers"], len(vertices)
        for layer in layers.entries():
            vertices += layer.vertices(graph)
            layer.must_be(f"a vertex for each of {places} places", len(layer.value) == places)
        vertices.append(step["apex"].vertex(graph))
        heights.append(len(layers.value))
        edges += 2 * edges * heights[-1] + places
    require(edges <= MOST_EDGES, f"a tower may have at most {MOST_EDGES} edges")
    return vertices, heights


def _step(edges: Array, places: int, height: int) -> Array:
    """The edges that a step adds, as columns. Place p has the copy i·places + p in layer i."""
    starts = np.arange(height) * places
    lower, upper = (np.add.outer(starts, end).ravel() for end in both_ways(edges))
    top = np.arange(places) + height * places
    apex = np.full(places, (height + 1) * places)
    return np.hstack([[lower, upper + places], [top, apex]])
