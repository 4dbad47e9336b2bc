"""Vertex sets as bits: Python integers, and rows of 64-bit words for compiled code."""

from collections.abc import Iterator

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array

DENSE_LIMIT = 16_384
"""The most vertices for which an n × n bit matrix (32 MiB) is built."""


def members(bits: int) -> Iterator[int]:
    """List a set's vertices, highest first."""
    while bits:
        vertex = bits.bit_length() - 1
        bits ^= 1 << vertex
        yield vertex


def pack(flags: Array) -> Array:
    """Pack the last axis of a boolean array into 64-bit words."""
    size = flags.shape[-1]
    packed = np.zeros((*flags.shape[:-1], (size + 63) // 64 * 8), dtype=np.uint8)
    packed[..., : (size + 7) // 8] = np.packbits(flags, axis=-1, bitorder="little")
    return packed.view("<u8")


def word_rows(graph: Graph) -> Array:
    """Return the adjacency matrix, each row in 64-bit words."""
    rows = np.zeros((graph.n, (graph.n + 63) // 64), dtype=np.uint64)
    for tail, head in (graph.edges.T, graph.edges.T[::-1]):
        np.bitwise_or.at(rows, (tail, head >> 6), np.uint64(1) << (head & 63).astype(np.uint64))
    return rows


def int_rows(graph: Graph) -> list[int]:
    """Return each vertex's neighbours as an integer."""
    return [int.from_bytes(row.astype("<u8").tobytes(), "little") for row in word_rows(graph)]
