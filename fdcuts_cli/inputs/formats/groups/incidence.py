"""Computes the pairs of members that share a group, within the limits on size."""

from collections.abc import Callable, Iterator
from itertools import pairwise

import numpy as np

from fdcuts_cli.graphs import limits
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.support.arrays import Array

_AT_ONCE = 2**21
"""The most pairs, with their repeats, that are listed in one step."""


def pairs_of(
    groups: Array, members: Array, file: Context, describe: Callable[[int], str]
) -> tuple[Array, Array]:
    """Return each pair (u, v), u < v, of members that share a group, and how many they share.

    `members[i]` is in `groups[i]`. Both count from 0, and a repeated entry counts once.
    `describe` names a group in a refusal. The limits apply before --min-weight does.

    >>> pairs, shared = pairs_of(np.array([0, 0, 5, 5]), np.array([2, 1, 1, 2]), Context(""), str)
    >>> pairs.tolist(), shared.tolist()
    ([[1, 2]], [2])
    """
    if not len(members):
        return np.empty((0, 2), np.int32), np.empty(0, np.int32)
    n = int(members.max()) + 1
    limits.check_size(file.where, n)
    ids, groups = np.unique(groups, return_inverse=True)
    keys = np.sort(groups.astype(np.int64) * n + members.astype(np.int64))
    groups, members = np.divmod(keys[np.diff(keys, prepend=-1) != 0], n)
    sizes = np.bincount(groups)
    size = int(sizes.max())
    largest = f"{describe(int(ids[sizes.argmax()]))} has {size:,} members"
    over = f"over the limit of {limits.MAX_EDGES:,}"
    if (edges := size * (size - 1) // 2) > limits.MAX_EDGES:
        raise file.error(f"{largest}, which alone make {edges:,} edges: {over}")
    too_many = file.error(f"the number of edges is {over}; {largest}, the most of any")
    least_degrees = np.zeros(n, np.int64)
    np.maximum.at(least_degrees, members, sizes[groups] - 1)
    if least_degrees.sum() > 2 * limits.MAX_EDGES:
        raise too_many
    few = (sizes * (sizes - 1) // 2).sum() <= _AT_ONCE
    parts, edges = [], 0
    for part in (_listed if few else _multiplied)(groups, members, sizes, n):
        parts.append(part)
        if (edges := edges + len(part[0])) > limits.MAX_EDGES:
            raise too_many
    return np.concatenate([p for p, _ in parts]), np.concatenate([s for _, s in parts])


def _listed(groups: Array, members: Array, sizes: Array, n: int) -> Iterator[tuple[Array, Array]]:
    """Pair each entry with the later ones of its group, and count the repeats."""
    places, small = np.arange(len(members)), members.astype(np.min_scalar_type(n * n))
    later = np.cumsum(sizes)[groups] - places - 1
    others = np.repeat((places + 1 - np.cumsum(later) + later).astype(np.int32), later)
    others += np.arange(len(others), dtype=np.int32)
    keys, shared = np.unique(np.repeat(small * n, later) + small[others], return_counts=True)
    yield (
        np.stack(np.divmod(keys, n), axis=1, dtype=np.int32, casting="unsafe"),
        shared.astype(np.int32),
    )


def _multiplied(
    groups: Array, members: Array, sizes: Array, n: int
) -> Iterator[tuple[Array, Array]]:
    """Multiply the incidence matrix by its transpose, a few rows at a time: no repeat is held."""
    from scipy.sparse import csr_array

    by_group = csr_array((np.ones(len(groups), np.int32), (groups, members)), (len(sizes), n))
    by_member = by_group.T.tocsr()
    most = np.cumsum(np.minimum(by_member @ sizes, n))
    cuts = np.flatnonzero(np.diff(most // _AT_ONCE)) + 1
    for start, end in pairwise([0, *cuts.tolist(), n]):
        block = (by_member[start:end] @ by_group).tocoo()
        upper = block.row + start < block.col
        pairs = np.column_stack([block.row[upper] + start, block.col[upper]])
        yield pairs.astype(np.int32), block.data[upper]
