"""A join: parts that are fully adjacent to each other. They share no colour, so their bounds add.

The parts are the components of the complement, of what is left after shrinking. The caller passes
in `solve_part`, which searches each as a graph of its own.
"""

from collections.abc import Callable, Generator

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search, interleave
from fdcuts_cli.checker.verify import DEEPEST_JOIN
from fdcuts_cli.chromatic.certificate import proof_of
from fdcuts_cli.chromatic.lower_bound_proof import LowerBoundProof
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.bitsets import DENSE_LIMIT, int_rows, members
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.shrink import Shrunk, shrink
from fdcuts_cli.records.certificate import JoinPart, JoinProof
from fdcuts_cli.support import seconds_per

SolvePart = Callable[[SearchState], Search]


def several(state: SearchState, solve_part: SolvePart) -> Search:
    """Solve a join of two or more parts that are not cliques. Rounding each up can gain colours."""
    return _search(state, solve_part, alone=False)


def cone(state: SearchState, solve_part: SolvePart) -> Search:
    """Solve a join of one part with a clique, which hides that part from some of the provers."""
    return _search(state, solve_part, alone=True)


def parts_of(graph: Graph) -> list[list[int]]:
    """Return the complement's components. Those of one vertex come last, as one clique."""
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


def _search(state: SearchState, solve_part: SolvePart, alone: bool) -> Search:
    if state.depth == DEEPEST_JOIN:
        return
    shrunk, found = yield from _split(state)
    parts = [part for part in found if part]
    if len(parts) < 2 or (len(found) == 2) != alone:
        return
    state.is_split |= not alone
    inner = [state.of_part(shrunk.graph.subgraph(part)) for part in parts]
    handed: object = None
    for cost in interleave((1.0, solve_part(one)) for one in inner):
        if handed != (handed := [(one.bounds.certified, one.bounds.upper) for one in inner]):
            _hand_in(state, shrunk, parts, inner)
        yield cost


def _hand_in(
    state: SearchState, shrunk: Shrunk, parts: list[list[int]], inner: list[SearchState]
) -> None:
    if sum(one.bounds.upper for one in inner) < state.bounds.upper:
        from fdcuts_cli.graphs.first_fit import extend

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
