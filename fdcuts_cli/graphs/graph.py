"""The immutable graph that every other layer works on."""

from __future__ import annotations

import hashlib
from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from fdcuts_cli.support.arrays import Array

LARGE = 20_000
"""From this many vertices on, a step of Python for each vertex is too slow."""


@dataclass(frozen=True, eq=False)
class Graph:
    """A simple graph on the vertices 0..n-1. Make one with `from_edges` or `from_networkx`.

    `edges` holds each edge once, as a row (u, v) with u < v, in sorted order. `labels` are the
    user's names for the vertices.
    """

    n: int
    edges: Array
    labels: Sequence[Hashable]

    @classmethod
    def from_edges(
        cls, n: int, pairs: ArrayLike, labels: Sequence[Hashable] | None = None
    ) -> Graph:
        """Build a graph from 0-based pairs, dropping repeats and self-loops."""
        ends = np.asarray(pairs, dtype=np.int64).reshape(-1, 2)
        if len(ends) and (ends.min() < 0 or ends.max() >= n):
            raise ValueError(f"an edge has an end outside 0..{n - 1}")
        low, high = np.minimum(ends[:, 0], ends[:, 1]), np.maximum(ends[:, 0], ends[:, 1])
        keys = np.sort((low * n + high)[low != high])
        keys = keys[np.diff(keys, prepend=-1) != 0]
        edges = np.column_stack(np.divmod(keys, max(n, 1))).astype(np.int32)
        edges.flags.writeable = False
        return cls(n, edges, range(1, n + 1) if labels is None else tuple(labels))

    @classmethod
    def from_networkx(cls, graph: Any) -> Graph:
        """Number a networkx graph's nodes in its own order. Directions are ignored."""
        index = {node: i for i, node in enumerate(graph)}
        pairs = [(index[u], index[v]) for u, v in graph.edges()]
        return cls.from_edges(len(index), pairs, list(index))

    def to_networkx(self) -> Any:
        """Return a networkx graph whose nodes are the labels."""
        import networkx as nx

        graph = nx.Graph()
        graph.add_nodes_from(self.labels)
        graph.add_edges_from((self.labels[u], self.labels[v]) for u, v in self.edges.tolist())
        return graph

    def __reduce__(self) -> tuple[Any, ...]:
        return Graph, (self.n, self.edges, self.labels)  # the caches stay behind

    @property
    def m(self) -> int:
        """The number of distinct edges."""
        return len(self.edges)

    @property
    def is_large(self) -> bool:
        """Whether the graph has too many vertices for a step of Python on each."""
        return self.n >= LARGE

    @cached_property
    def checksum(self) -> str:
        """SHA-256 of n and the sorted 1-based edges, all as little-endian 32-bit integers."""
        digest = hashlib.sha256(self.n.to_bytes(4, "little"))
        digest.update((self.edges + 1).astype("<u4").tobytes())
        return digest.hexdigest()

    @cached_property
    def degrees(self) -> Array:
        """The degree of each vertex."""
        return np.bincount(self.edges.ravel(), minlength=self.n)

    @cached_property
    def csr(self) -> tuple[Array, Array]:
        """(start, target): the sorted neighbours of v are target[start[v]:start[v + 1]]."""
        tails = np.concatenate([self.edges[:, 1], self.edges[:, 0]])
        heads = np.concatenate([self.edges[:, 0], self.edges[:, 1]])
        start = np.concatenate([[0], np.cumsum(self.degrees)]).astype(np.int64)
        return start, heads[np.argsort(tails, kind="stable")]

    def around(self, v: int) -> Array:
        """Return one vertex's sorted neighbours, without the memory that `neighbors` takes."""
        start, target = self.csr
        return target[start[v] : start[v + 1]]

    def around_all(self, vertices: Array) -> Array:
        """Return the neighbours of each of these vertices, end to end."""
        (start, target), sizes = self.csr, self.degrees[vertices]
        places = np.repeat(start[vertices] - np.cumsum(sizes) + sizes, sizes)
        return np.asarray(target[places + np.arange(len(places))])

    @cached_property
    def neighbors(self) -> tuple[frozenset[int], ...]:
        """The neighbours of each vertex."""
        start, target = self.csr
        flat = np.arange(self.n).astype(object)[target].tolist()  # one int object per vertex
        return tuple(frozenset(flat[a:b]) for a, b in pairwise(start.tolist()))

    def matrix(self) -> Array:
        """Return the n × n boolean adjacency matrix."""
        matrix = np.zeros((self.n, self.n), dtype=bool)
        matrix[self.edges[:, 0], self.edges[:, 1]] = True
        matrix[self.edges[:, 1], self.edges[:, 0]] = True
        return matrix

    def subgraph(self, vertices: ArrayLike) -> Graph:
        """Return the induced subgraph whose vertex i is `vertices[i]`."""
        kept = np.asarray(vertices, dtype=np.int64)
        position = np.full(self.n, -1)
        position[kept] = np.arange(len(kept))
        ends = position[self.edges]
        return Graph.from_edges(len(kept), ends[(ends[:, 0] >= 0) & (ends[:, 1] >= 0)])
