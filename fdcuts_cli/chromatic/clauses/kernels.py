"""Reads a solver's log, and finds the lemmas that its conflict rests on."""

from typing import NamedTuple

import numpy as np

from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import kernel

NONE = -1
NEVER = 2**31 - 1
NOW, SIZE, STEPS, REVIVED = range(4)
"""The places in `at`: the clause reached, the trail's size, work done, and clauses put back."""


class State(NamedTuple):
    """Arrays over literals are indexed by the literal, the negative ones from the end."""

    literals: Array
    start: Array  # clause c is literals[start[c]:start[c + 1]]
    dies: Array  # the clauses from c + 1 to before dies[c] may use c
    needed: Array  # the last clause that does, or 0
    head: Array  # a literal's first watch. Row 0 has needed clauses, tried first for a small proof
    link: Array  # the watch that follows each
    rank: Array  # a literal's place on the trail, from 1, or 0 while it is not true
    reason: Array  # the clause that made it true
    seen: Array  # whether that clause has been blamed since
    trail: Array  # the true literals, in order
    at: Array


@kernel
def read_log(log: Array, literals: Array, start: Array, dies: Array, count: int, top: int) -> int:
    """Append binary DRAT to `count` clauses. Return the new count; damage ends the reading.

    A deletion finds its lemma by a hash. Those of the formula's own clauses are passed over.
    """
    buckets = len(log) // 32 + 1
    first, chain = np.full(buckets, NONE), np.empty(len(dies), np.int64)
    hashes = np.empty(len(dies), np.int64)
    end, kind, code, shift, mixed = start[count], 0, 0, 0, 0
    for byte in log:
        if not kind:
            kind, end, mixed = byte, start[count], 0
            if kind != 97 and kind != 100:  # "a" adds and "d" deletes
                break
        elif byte:
            code |= (byte & 127) << shift
            shift += 7
            if byte < 128:
                if not 1 <= code >> 1 <= top:
                    break
                literals[end] = -(code >> 1) if code & 1 else code >> 1
                code *= 6364136223846793005
                mixed += (code ^ code >> 29) * 1442695040888963407 ^ code >> 17
                end, code, shift = end + 1, 0, 0
        else:
            bucket = (mixed >> 8) % buckets
            if kind == 97:
                hashes[count], chain[count], first[bucket] = mixed, first[bucket], count
                count += 1
                start[count] = end
            else:
                c = first[bucket]
                while c != NONE and (hashes[c] != mixed or dies[c] != NEVER):
                    c = chain[c]
                if c != NONE:
                    dies[c] = count
            kind = 0
    return count


@kernel
def _assign(state: State, literal: int | np.int64, why: int | np.int64) -> None:
    state.trail[state.at[SIZE]], state.reason[literal] = literal, why
    state.at[SIZE] += 1
    state.rank[literal] = state.at[SIZE]


@kernel
def _watch(state: State, c: int) -> None:
    """Watch literals that are not false, or else those that became false last."""
    literals, start, rank = state.literals, state.start, state.rank
    size = start[c + 1] - start[c]
    for side in range(min(2, size)):
        mine = start[c] + side
        for i in range(mine + 1, start[c + 1]):
            held, rival = rank[-literals[mine]], rank[-literals[i]]
            if held and (not rival or rival > held):
                literals[mine], literals[i] = literals[i], literals[mine]
        if size > 1:
            tier = 0 if state.needed[c] else 1
            state.link[2 * c + side] = state.head[tier, literals[mine]]
            state.head[tier, literals[mine]] = 2 * c + side


@kernel
def _propagate(state: State, now: int, done: int) -> int:
    """Return a clause that has become false, or `NONE`."""
    literals, start, dies, needed, head, link, rank, reason, _, trail, at = state
    conflict, rest, size, steps = NONE, done, at[SIZE], 0
    while conflict == NONE and rest < size:
        if done < size:
            tier, false, done = 0, -trail[done], done + 1
        else:
            tier, false, rest = 1, -trail[rest], rest + 1
        following, head[tier, false] = head[tier, false], NONE
        while following != NONE:
            watch, following = following, link[following]
            c, steps = watch >> 1, steps + 1
            if not c < now < dies[c]:
                continue
            mine, other = start[c] + (watch & 1), literals[start[c] + 1 - (watch & 1)]
            if conflict == NONE and not rank[other]:
                for i in range(start[c] + 2, start[c + 1]):
                    if not rank[-literals[i]]:
                        literals[mine], literals[i] = literals[i], false
                        break
                else:
                    if rank[-other]:
                        conflict = c
                    else:
                        trail[size], reason[other], rank[other] = other, c, size + 1
                        size += 1
            to = 0 if needed[c] else 1
            link[watch], head[to, literals[mine]] = head[to, literals[mine]], watch
    at[SIZE] = size
    at[STEPS] += steps
    return conflict


@kernel
def _blame(state: State, now: int, conflict: int) -> None:
    """Mark the clauses behind a conflict as needed."""
    stack = [conflict]
    while stack:
        c = stack.pop()
        state.needed[c] = max(state.needed[c], now)
        for i in range(state.start[c], state.start[c + 1]):
            cause = -state.literals[i]
            if state.rank[cause] and not state.seen[cause]:
                state.seen[cause] = 1
                if state.reason[cause] != NONE:
                    stack.append(state.reason[cause])


@kernel
def forward(state: State, heights: Array, budget: int) -> bool:
    """Take clauses unchecked, noting the trail's height before each. True at the conflict."""
    literals, start, rank, at = state.literals, state.start, state.rank, state.at
    while at[NOW] < len(heights) and at[STEPS] < budget:
        c = at[NOW]
        heights[c], size = at[SIZE], start[c + 1] - start[c]
        at[NOW] += 1
        at[STEPS] += size + 1
        _watch(state, c)
        conflict = NONE
        if size == 0 or rank[-literals[start[c]]]:
            conflict = c
        elif not rank[literals[start[c]]] and (size == 1 or rank[-literals[start[c] + 1]]):
            _assign(state, np.int64(literals[start[c]]), c)
            conflict = _propagate(state, c + 1, heights[c])
        if conflict != NONE:
            _blame(state, c + 1, conflict)
            return True
    return False


@kernel
def backward(state: State, heights: Array, by_death: Array, given: int, budget: int) -> bool:
    """Check the needed lemmas, last first, down to the formula. False if one does not follow."""
    literals, start, rank, at = state.literals, state.start, state.rank, state.at
    while at[NOW] > given and at[STEPS] < budget:
        at[NOW] -= 1
        now = at[NOW]
        for i in range(heights[now], at[SIZE]):
            rank[state.trail[i]] = state.seen[state.trail[i]] = 0
        at[SIZE] = heights[now]
        while at[REVIVED] < len(by_death) and state.dies[by_death[at[REVIVED]]] > now:
            if by_death[at[REVIVED]] < now:
                _watch(state, by_death[at[REVIVED]])
            at[REVIVED] += 1
        if state.needed[now]:
            for i in range(start[now], start[now + 1]):
                if not rank[-literals[i]]:
                    _assign(state, -np.int64(literals[i]), np.int64(NONE))
            conflict = _propagate(state, now, heights[now])
            if conflict == NONE:
                return False
            _blame(state, now, conflict)
    return True
