"""Asks the SAT solver about k colours, and turns each refutation into a proof.

The SAT solver is CaDiCaL. Dominated vertices and those of degree below k are removed first, since
they can always be coloured last. The colours of one clique are fixed, which helps the solver only
near that clique, and the hard part of the graph may be elsewhere. So some of the time goes to dense
subgraphs of growing size, all over the graph.

After a refutation, the log is checked backwards from its conflict, and only the lemmas that are
used are kept. If that check fails, as it would after a full disk, nothing is claimed.
"""

from collections.abc import Generator

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.chromatic.clauses.trim import TooLarge, Unproved, trim
from fdcuts_cli.chromatic.lower_bound_proof import LowerBoundProof
from fdcuts_cli.chromatic.sat import SatColoring
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.cores import grow_from
from fdcuts_cli.graphs.first_fit import extend
from fdcuts_cli.graphs.shrink import shrink
from fdcuts_cli.records.proofs import ClauseProof
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

_MOST_CLAUSES = 8_000_000
_MOST_LITERALS = 28_000_000
"""With the clauses that order the colours, this is within what the checker accepts."""
_FIRST_PART = 12
"""The vertices, for each colour, of the smallest subgraphs that are tried on their own."""


def warm_up() -> None:
    """Compile the kernels, or load them from the cache."""
    formula = np.array([[1, 2], [1, -2], [-1, 2], [-1, -2]])
    list(trim([formula], 2, b"a\x02\x00"))


def below(state: SearchState) -> Search:
    """Ask SAT whether the lower bound, or the number that is asked about, is enough colours."""
    return _whole(state, state.asked)


def anchored(state: SearchState) -> Search:
    """Ask as `below` does, with the anchor's colours fixed and every colour in each full clique."""
    from fdcuts_cli.chromatic.clauses.full import large_cliques

    graph, k, anchor = state.graph, state.asked, state.criterion.anchor
    if graph.m * k > _MOST_CLAUSES:
        return
    full = yield from large_cliques(graph, anchor, k)
    if full and len(full[0]) > k:
        state.best.offer_clique(full[0])
        return
    if k * (2 * graph.m + graph.n * k + len(full) * k) > _MOST_LITERALS:
        return
    problem = SatColoring(graph, k, anchor, state.wants_proof, full)
    if (yield from _decide(state, problem, np.arange(graph.n))):
        state.coloring.offer(problem.coloring, "SAT")
    yield problem.cost


def above(state: SearchState) -> Search:
    """Ask about one colour fewer than the best colouring has."""
    return _whole(state, state.bounds.upper - 1)


def _whole(state: SearchState, k: int) -> Search:
    shrunk = shrink(state.graph, k)
    yield shrunk.cost
    if shrunk.graph.m * k > _MOST_CLAUSES:
        return
    seeds = np.flatnonzero(np.isin(shrunk.kept, state.best.clique)).tolist()
    problem = SatColoring(shrunk.graph, k, seeds, state.wants_proof)
    if (yield from _decide(state, problem, shrunk.kept)):
        state.coloring.offer(extend(shrunk, np.array(problem.coloring)), "SAT")
    yield problem.cost


def _decide(
    state: SearchState, problem: SatColoring, vertices: Array
) -> Generator[float, None, bool]:
    yield from problem.building
    while (answer := problem.step()) is None:
        yield problem.cost
    if not answer:
        _hand_in(state, problem, vertices)
    return answer


def in_parts(state: SearchState) -> Search:
    """Try to refute dense subgraphs all over the graph, then ones twice as large, and so on.

    Fixing a clique's colours helps the solver only near that clique. Where the obstacle lies
    elsewhere, the whole question can take minutes and the right part a moment.
    """
    k = state.asked
    shrunk = shrink(state.graph, k)
    yield shrunk.cost
    graph, size, steps = shrunk.graph, _FIRST_PART * k, 1
    while 2 * size <= graph.n:
        covered = np.zeros(graph.n, dtype=bool)
        for seed in np.argsort(-graph.degrees, kind="stable").tolist():
            if covered[seed]:
                continue
            part = grow_from(graph, [seed], size)
            covered[part[: size // 4]] = True  # the rim of one part is the middle of another
            inner = graph.subgraph(part)
            if inner.m * k > _MOST_CLAUSES:
                return
            yield size * seconds_per.VERTEX + (graph.n + graph.m) * seconds_per.CELL
            problem = SatColoring(inner, k, [0], state.wants_proof)
            yield from problem.building
            for _ in range(steps):
                answer = problem.step()
                if answer is False:
                    _hand_in(state, problem, shrunk.kept[part])
                    return
                yield problem.cost
                if answer:
                    break
        size, steps = 2 * size, 2 * steps


def certify(state: SearchState) -> Search:
    """Turn the strongest refutation into a proof."""
    return state.refutations[max(state.refutations)]


def _hand_in(state: SearchState, problem: SatColoring, vertices: Array) -> None:
    """Queue a refutation to be certified. Without a log, take the solver's word for it.

    No bound is claimed before its proof is ready, so a run may be stopped at any point.
    """
    if (log := problem.take_log()) is None:
        state.refute(problem.colors)
    else:
        state.refutations.setdefault(problem.colors, _trimming(state, problem, vertices, log))


def _trimming(state: SearchState, problem: SatColoring, vertices: Array, log: bytes) -> Search:
    k = problem.colors
    try:
        count, lemmas = yield from trim(problem.formula, problem.variables.size, log)
    except TooLarge:
        state.refute(k)
    except Unproved:
        pass  # the log is damaged, as on a full disk, or the solver is wrong: claim nothing
    else:
        names = vertices + 1
        record = ClauseProof(
            colors=k,
            vertices=names.tolist(),
            clique=names[problem.clique].tolist(),
            order_=names[problem.order].tolist(),
            count=count,
            lemmas=lemmas,
            full=[names[clique].tolist() for clique in problem.full],
        )
        words = f"SAT proof of {count:,} clause{'s' * (count > 1)}"
        state.offer(LowerBoundProof("clauses", k + 1, words, record))
