"""Trims a solver's log to the lemmas that its refutation uses, and compresses them."""

import base64
import zlib
from collections.abc import Generator, Sequence

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import TIME_SLICE
from fdcuts_cli.chromatic.clauses import kernels
from fdcuts_cli.chromatic.clauses.kernels import NEVER, NONE, NOW, STEPS, State
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

MOST_NUMBERS = 15_000_000
LONGEST_LEMMA = 50_000
"""Both are within what the checker accepts."""


class TooLarge(Exception):
    """The proof is past the size that a certificate holds."""


class Unproved(Exception):
    """The log does not refute the formula by unit propagation."""


def trim(
    formula: Sequence[Array], variables: int, log: bytes
) -> Generator[float, None, tuple[int, str]]:
    """Return a certificate's `count` and `lemmas`. Each row of a block of `formula` is a clause."""
    literals, start, dies = _read(formula, variables, log)
    yield len(log) * seconds_per.TRIM_BYTE
    given, count, width = sum(map(len, formula)), len(dies), 2 * variables + 1
    needed, heights, link = (np.zeros(n, np.int32) for n in (count, count, 2 * count))
    head, at = np.full((2, width), NONE, np.int32), np.zeros(4, np.int64)
    rank, reason, seen, trail = (np.zeros(width, np.int32) for _ in range(4))
    state = State(literals, start, dies, needed, head, link, rank, reason, seen, trail, at)
    budget = int(TIME_SLICE / seconds_per.TRIM_STEP)

    def spent() -> float:
        steps, at[STEPS] = int(at[STEPS]), 0
        return steps * seconds_per.TRIM_STEP

    while not kernels.forward(state, heights, budget):
        if at[NOW] == count:
            raise Unproved
        yield spent()
    head.fill(NONE)
    by_death = np.argsort(-dies[: at[NOW]], kind="stable")
    while at[NOW] > given:
        if not kernels.backward(state, heights, by_death, given, budget):
            raise Unproved
        yield spent()
    lemmas, sizes = literals[start[given] :], np.diff(start[given:])
    return (yield from _pack(lemmas, sizes, needed[given:] - given))


def _read(formula: Sequence[Array], variables: int, log: bytes) -> tuple[Array, Array, Array]:
    sizes = np.concatenate([[0], *(np.full(*block.shape) for block in formula)])
    given, used, room = len(sizes) - 1, sizes.sum(), len(sizes) + log.count(0)
    literals, start = np.empty(used + len(log), np.int32), np.empty(room, np.int64)
    literals[:used] = np.concatenate([block.ravel() for block in formula])
    start[: given + 1], dies = sizes.cumsum(), np.full(room, NEVER, np.int32)
    count = kernels.read_log(np.frombuffer(log, np.uint8), literals, start, dies, given, variables)
    return literals[: start[count]], start[: count + 1], dies[:count]


def _pack(literals: Array, sizes: Array, last: Array) -> Generator[float, None, tuple[int, str]]:
    """Return the number of lemmas that are used, and their compressed text.

    `last` is the last lemma to use each, and is not positive for one that none uses.
    """
    keep = (last > 0) & (sizes > 0)
    kept = np.flatnonzero(keep)
    literals, sizes = literals[np.repeat(keep, sizes)], sizes[kept]
    if len(literals) + 2 * len(kept) + 2 > MOST_NUMBERS or (sizes > LONGEST_LEMMA).any():
        raise TooLarge
    lives = np.searchsorted(kept, last[kept]) - np.arange(len(kept))
    owners = np.repeat(np.arange(len(kept)) << 32, sizes)
    literals = np.sort(owners + literals) - owners  # sorted lemmas compress better
    numbers = np.concatenate([sizes, [0], lives, [0], literals], dtype="<i4")
    stream, parts = zlib.compressobj(5), []
    for chunk in np.array_split(
        numbers, 1 + int(len(numbers) * seconds_per.PACK_NUMBER / TIME_SLICE)
    ):
        parts.append(stream.compress(chunk.tobytes()))
        yield len(chunk) * seconds_per.PACK_NUMBER
    return len(kept) + 1, base64.b64encode(b"".join(parts) + stream.flush()).decode()
