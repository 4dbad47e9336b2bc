"""The formula that a colouring with k colours would satisfy."""

from typing import Any, NamedTuple

import numpy as np

from fdcuts_cli.checker.edges import Edges, induced
from fdcuts_cli.checker.fields import Field, require
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array

MOST_LITERALS = 32_000_000


class Clauses(NamedTuple):
    """The length of each clause, and all their literals end to end, numbered as in DIMACS."""

    sizes: Array
    literals: Array


def formula_of(graph: Graph, proof: Any) -> tuple[Clauses, int]:
    """Return the clauses and the number of variables. `has[i, c]` gives vertex i colour c."""
    fields = Field(proof, "clauses")
    k, vertices = fields["colors"].integer(1, graph.n), fields["vertices"].vertices(graph)
    place = {v: i for i, v in enumerate(vertices)}
    require(0 < len(place) == len(vertices), "the subgraph needs vertices, each named once")
    clique, order = (_places(graph, place, fields[name], name) for name in ("clique", "order"))
    inner, q = induced(graph, vertices), len(clique)
    require(q <= k, "the clique has more vertices than there are colours")
    require(2 * induced(inner, clique).m == q * (q - 1), "the clique lacks an edge")
    full = _full_cliques(graph, place, fields, k)
    members = np.unique(full)
    size = k * (inner.n + q + 2 * inner.m + len(order) ** 2 + full.size + len(members) * (k - 1))
    require(size <= MOST_LITERALS, f"the formula's size is {size:,}, over {MOST_LITERALS:,}")

    has = np.arange(inner.n * k).reshape(inner.n, k) + 1
    blocks = [has]  # in each block, a row is a clause
    blocks.append(-has[clique][~np.eye(q, k, dtype=bool)][:, None])
    blocks.append(-np.column_stack([has[ends].ravel() for ends in inner.edges.T]))
    for i, v in enumerate(order):  # a spare colour comes only after the spare colour before it
        blocks.append(np.column_stack([-has[v, q + 1 :], has[order[:i], q:-1].T]))
    blocks.append(has[full].transpose(0, 2, 1).reshape(-1, k))  # each colour is in a full clique
    for low in range(k if len(full) else 0):  # and none of its vertices has two
        highs = has[members, low + 1 :]
        blocks.append(-np.column_stack([has[members, low].repeat(k - low - 1), highs.ravel()]))
    sizes = np.concatenate([np.full(*block.shape) for block in blocks])
    return Clauses(sizes, np.concatenate([block.ravel() for block in blocks])), has.size


def _places(graph: Graph, place: dict[int, int], named: Field, what: str) -> list[int]:
    vertices = named.vertices(graph)
    require(place.keys() >= set(vertices), f"the {what} has a vertex outside the subgraph")
    return [place[v] for v in vertices]


def _full_cliques(graph: Graph, place: dict[int, int], fields: Field, k: int) -> Array:
    """A row for each clique of k vertices that the proof names."""
    named = list(fields["full"].entries()) if "full" in fields.value else []
    require(len(named) * k * k <= MOST_LITERALS, "the full cliques are too many")
    edges, cliques = Edges(graph), []
    for clique in named:
        cliques.append(_places(graph, place, clique, "full clique"))
        require(len(clique.value) == k, f"a full clique needs {k} vertices")
        pairs = np.array(np.triu_indices(k, 1))
        edges.require(np.array(clique.vertices(graph))[pairs], "a full clique")
    return np.array(cliques, dtype=int).reshape(-1, k)
