"""A join: parts that are fully adjacent to each other. They share no colour, so their bounds add.

The parts are the components of the complement, of what is left after shrinking. Each gets all the
searches, as a graph of its own.
"""

from collections.abc import Generator

import numpy as np

from fdcuts_cli.algorithms.scheduler.schedule import ActiveSearch, take_turns
from fdcuts_cli.algorithms.scheduler.time_slices import Search, interleave
from fdcuts_cli.checker.verify import DEEPEST_JOIN
from fdcuts_cli.chromatic.certificate import proof_of
from fdcuts_cli.chromatic.lower_bound_proof import LowerBoundProof
from fdcuts_cli.chromatic.schedule.table import rows_for
from fdcuts_cli.chromatic.small import try_easy
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.bitsets import DENSE_LIMIT, int_rows, members
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.shrink import Shrunk, shrink
from fdcuts_cli.records.certificate import JoinPart, JoinProof
from fdcuts_cli.support import seconds_per


def several(state: SearchState) -> Search:
    """Where two parts or more have work to do, rounding each apart can gain colours."""
    return _search(state, alone=False)


def cone(state: SearchState) -> Search:
    """Where one part is joined to a clique, that only keeps some proofs from finding it."""
    return _search(state, alone=True)


def parts_of(graph: Graph) -> list[list[int]]:
    """The components of the complement. Those of one vertex are put together, last, as a clique."""
    if graph.n > DENSE_LIMIT or 2 * graph.degrees.max(initial=0) < graph.n:
        return []
    rows, left, parts = int_rows(graph), (1 << graph.n) - 1, []
    while left:
        part = [left.bit_length() - 1]
        left ^= 1 << part[0]
        for v in part:
            part += members(left & ~rows[v])
            left &= rows[v]
        parts.append(sorted(part))
    return [part for part in parts if len(part) > 1] + [[p[0] for p in parts if len(p) == 1]]


def _split(state: SearchState) -> Generator[float, None, tuple[Shrunk, list[list[int]]]]:
    shrunk = shrink(state.graph, state.bounds.certified)
    yield shrunk.cost + shrunk.graph.n * seconds_per.VERTEX
    return shrunk, parts_of(shrunk.graph)


def _search(state: SearchState, alone: bool) -> Search:
    if state.depth == DEEPEST_JOIN:
        return
    shrunk, found = yield from _split(state)
    parts = [part for part in found if part]
    if len(parts) < 2 or (len(found) == 2) != alone:
        return
    state.is_split |= not alone
    inner = [state.of_part(shrunk.graph.subgraph(part)) for part in parts]
    handed: object = None
    for cost in interleave((1.0, _turns(one)) for one in inner):
        if handed != (handed := [(one.bounds.certified, one.bounds.upper) for one in inner]):
            _hand_in(state, shrunk, parts, inner)
        yield cost


def _turns(part: SearchState) -> Search:
    part.coloring.offer_greedy()
    try_easy(part)
    yield seconds_per.CALL + part.graph.m * seconds_per.VERTEX
    turns = take_turns([ActiveSearch(row, part) for row in rows_for(0, 1, cuts_only=False)])
    while not part.settled and (cost := next(turns, None)) is not None:
        yield cost


def _hand_in(
    state: SearchState, shrunk: Shrunk, parts: list[list[int]], inner: list[SearchState]
) -> None:
    if sum(one.bounds.upper for one in inner) < state.bounds.upper:
        from fdcuts_cli.algorithms.coloring.extend import extend

        colors, used = np.zeros(shrunk.graph.n, dtype=np.int64), 0
        for part, one in zip(parts, inner, strict=True):
            colors[part], used = one.bounds.coloring + used, used + one.bounds.upper
        state.coloring.offer(extend(shrunk, colors), "joined parts")
    if (total := sum(one.bounds.certified for one in inner)) > state.bounds.certified:
        proofs = [
            JoinPart(vertices=(shrunk.kept[part] + 1).tolist(), proof=proof_of(one.bounds))
            for part, one in zip(parts, inner, strict=True)
        ]
        words = f"join of {len(parts)} parts"
        state.offer(LowerBoundProof("join", total, words, JoinProof(parts=proofs)))
