"""Replays the branching tree of a column enumeration.

Each node supposes that at most `colors` of its `sets` cover the vertices `left`. If that is true
of a node then it is true of one of its children, so it is false of a node that has none.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from fdcuts_cli.checker.clock import Clock, Undecided
from fdcuts_cli.checker.fields import require
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import bit, kernel, lowest_bit

WEIGHTS, PAIR = 0, 65535
MOST_BYTES = 2**28
NODE_BYTES = 2048


class Node(NamedTuple):
    """No set weighs over `capacity`."""

    sets: Array
    colors: int
    left: Array
    weights: Array
    capacity: int


@kernel
def weigh(sets: Array, weights: Array) -> Array:
    totals = np.zeros(len(sets), np.int64)
    for i in range(len(sets)):
        for k in range(sets.shape[1]):
            word = sets[i, k]
            while word:
                v = 64 * k + lowest_bit(word)
                totals[i] += weights[v]
                word ^= bit(v)
    return totals


def _holds(sets: Array, v: int) -> Array:
    return (sets[:, v // 64] & np.uint64(1 << v % 64)).astype(bool)


def _without(sets: Array, v: int, where: Array) -> Array:
    less = sets.copy()
    less[where, v // 64] &= ~np.uint64(1 << v % 64)
    return less


def _drop_light(node: Node, totals: Array) -> Node:
    """A set of the cover carries whatever weight the others cannot. Only `left` has weight."""
    least = int(node.weights.sum()) - (node.colors - 1) * node.capacity
    return Node(node.sets.compress(totals >= least, axis=0), *node[1:])


def _reweigh(node: Node, given: Array) -> Iterator[Node]:
    weights = np.zeros_like(node.weights)
    weights[node.left] = given
    totals = weigh(node.sets, weights)
    yield _drop_light(node._replace(weights=weights, capacity=int(totals.max(initial=0))), totals)


def _share_or_differ(node: Node, u: int, v: int) -> Iterator[Node]:
    """If they share a colour, u stands for both from now on."""
    left = node.left.copy()
    left[v] = False
    shared = _without(node.sets, u, ~_holds(node.sets, v))
    yield node._replace(sets=shared, left=left)
    both = _holds(node.sets, u) & _holds(node.sets, v)
    apart = [_without(node.sets, v, both), _without(node.sets, u, both)[both]]
    yield node._replace(sets=np.concatenate(apart))


def _take_each(node: Node, options: Array) -> Iterator[Node]:
    for taken in options.astype("<u8").view(np.uint8):
        left = node.left > np.unpackbits(taken, count=len(node.left), bitorder="little")
        child = Node(node.sets, node.colors - 1, left, node.weights * left, node.capacity)
        yield _drop_light(child, weigh(child.sets, child.weights))


class _Reader:
    """Hands out the words of the tree."""

    def __init__(self, tree: Array) -> None:
        self.tree, self.at = tree, 0

    def read(self, count: int) -> Array:
        self.at += count
        require(self.at <= len(self.tree), "the tree ends while a case is still open")
        return self.tree[self.at - count : self.at]


def _vertex(node: Node, word: int) -> int:
    require(1 <= word <= len(node.left) and node.left[word - 1], "the tree names no vertex left")
    return word - 1


def replay(root: Node, tree: Array, clock: Clock) -> int:
    """Reject unless the tree closes every case. Return the number of its leaves."""
    reader, leaves = _Reader(tree), 0
    path = [(iter([root]), 0)]  # the children still to come, and the bytes held down to there
    while path:
        children, held = path[-1]
        node = next(children, None)
        if node is None:
            path.pop()
            continue
        clock.tick("the tree", f"{100 * reader.at // (len(tree) + 1)}%")
        held += node.sets.nbytes + node.weights.nbytes + NODE_BYTES
        if held > MOST_BYTES:
            raise Undecided("the listing's tree needs too much memory")
        (step,) = reader.read(1).tolist()
        if step == WEIGHTS:
            path.append((_reweigh(node, reader.read(int(node.left.sum()))), held))
        elif step == PAIR:
            u, v = (_vertex(node, word) for word in reader.read(2).tolist())
            require(u != v, "the tree pairs a vertex with itself")
            path.append((_share_or_differ(node, u, v), held))
        elif len(options := node.sets[_holds(node.sets, _vertex(node, step))]):
            path.append((_take_each(node, options), held))
        else:
            leaves += 1
    require(reader.at == len(tree), "the tree goes on after its last case")
    return leaves
