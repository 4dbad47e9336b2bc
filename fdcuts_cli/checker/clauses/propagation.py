"""Unit propagation, with two watched literals in each clause.

Arrays over literals are indexed by the literal itself, so the negative ones count from the end.
Clause c is `literals[start[c]:start[c + 1]]`, and may be used up to clause `last[c]`. Its first two
literals have the watches 2c and 2c + 1. `head` and `link` chain the watches of each literal. The
hunt for a new watch goes round the clause from `looked[c]`, where the last one ended: starting at
the front each time would take the square of a long clause's length.
"""

from collections.abc import Iterator
from typing import Any

import numpy as np

from fdcuts_cli.checker.clauses.formula import Clauses
from fdcuts_cli.checker.fields import require
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import kernel

TIME_SLICE = 200
_END = -1


def follow_lemmas(formula: Clauses, lemmas: Clauses, lives: Array, variables: int) -> Iterator[int]:
    """Yield how many lemmas are checked so far. Ends at a conflict with nothing assumed."""
    given, total = len(formula.sizes), len(formula.sizes) + len(lives)
    literals = np.concatenate([formula.literals, lemmas.literals], dtype=np.int32)
    start = np.concatenate([[0], formula.sizes, lemmas.sizes]).cumsum()
    last = np.concatenate([np.full(given, total), np.arange(given, total) + lives])
    head, link = np.full(2 * variables + 1, _END), np.full(2 * total, _END)
    true, trail = np.full(len(head), False), np.full(variables, _END)
    state = literals, start, start + 1, last, head, link, true, trail
    now = size = 0
    while size != _END:
        stop = now + TIME_SLICE  # the last lemma is empty, so the kernel never passes it
        now, size = _take_clauses(state, given, now, stop, size)
        require(now == stop or size == _END, f"lemma {now - given + 1} does not follow")
        yield max(0, now - given)


@kernel
def _take_clauses(state: Any, given: int, first: int, stop: int, size: int) -> tuple[int, int]:
    """Return the clause reached, and how many literals are known, or `_END` after a conflict."""
    literals, start, _, _, head, link, true, trail = state
    for now in range(first, stop):
        clause, free = literals[start[now] : start[now + 1]], 0
        for i, literal in enumerate(clause):  # those that are not false go to the front
            if not true[-literal]:
                clause[i], clause[free] = clause[free], literal
                free += 1
        if now >= given and not _follows(state, now, clause, size):
            return now, size
        if free > 1:
            for side in range(2):
                link[2 * now + side], head[clause[side]] = head[clause[side]], 2 * now + side
        elif not free:
            return now, _END
        elif not true[clause[0]]:
            true[clause[0]], trail[size] = True, clause[0]
            conflict, size = _propagate(state, now, size, size + 1)
            if conflict:
                return now, _END
    return stop, size


@kernel
def _follows(state: Any, now: int, clause: Array, known: int) -> bool:
    """Whether making the clause false leads to a conflict. What is known stays as it was."""
    true, trail = state[6:]
    size, satisfied = known, False
    for literal in clause:
        if true[literal]:
            satisfied = True
        elif not true[-literal]:
            true[-literal], trail[size] = True, -literal
            size += 1
    conflict, size = _propagate(state, now, known, size)
    for literal in trail[known:size]:
        true[literal] = False
    return satisfied or conflict


@kernel
def _propagate(state: Any, now: int, done: int, size: int) -> tuple[bool, int]:
    """Extend the trail from `done` on. Return whether a clause is false, and the trail's size."""
    literals, start, looked, last, head, link, true, trail = state
    conflict = False
    while done < size:
        false = -trail[done]
        done += 1
        following, head[false] = head[false], _END
        while following != _END:
            watch, following = following, link[following]
            c, side = watch >> 1, watch & 1
            if last[c] < now:
                continue
            mine, other = start[c] + side, literals[start[c] + 1 - side]
            if not (conflict or true[other]):
                first, end = start[c] + 2, start[c + 1]
                for _ in range(first, end):
                    i = looked[c] = looked[c] + 1 if looked[c] + 1 < end else first
                    if not true[-literals[i]]:
                        literals[mine], literals[i] = literals[i], false
                        break
                else:
                    conflict = true[-other]
                    if not conflict:
                        true[other], trail[size] = True, other
                        size += 1
            link[watch], head[literals[mine]] = head[literals[mine]], watch
        if conflict:
            return True, size
    return False, size
