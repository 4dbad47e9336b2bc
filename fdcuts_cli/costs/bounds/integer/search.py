"""Solves the whole problem as an integer program if it is small, and else neighbourhoods of it."""

from contextlib import closing
from dataclasses import replace

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import Search, at_most, ended
from fdcuts_cli.checker.costs.prices import PriceBound
from fdcuts_cli.checker.costs.problem import CostProblem, Limit
from fdcuts_cli.checker.costs.tree import narrowed
from fdcuts_cli.costs.bounds.integer.program import IntegerProgram
from fdcuts_cli.costs.bounds.prices import bound_of
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.cost_proof import CostProof
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.jit import draw

_BY = "an integer program"
_MOST_CLASHES = 30_000
"""The most edges, each counted for each colour that its ends share, in a program. On more, HiGHS
works for seconds without a pause."""
_SECONDS_PER_NEIGHBORHOOD = 0.25


def whole_program(state: CostState) -> Search:
    """Solve the problem, less the pairs that the best prices rule out, if few enough are left."""
    problem, goal = state.problem, state.bounds.upper
    allowed, cliques = _left_by_prices(state)
    if allowed is None:
        return
    rest, clashes = _without_idle_edges(replace(problem, allowed=allowed))
    yield 4 * (problem.cost.size + problem.graph.m) * seconds_per.CELL + seconds_per.CALL
    if clashes > _MOST_CLASHES:
        return
    program = IntegerProgram(rest, cliques)
    yield _seconds_to_build(rest)
    with closing(program.solve(goal, draw(state.controls.random, 2**30), state.deadline)) as search:
        while not ended(search):
            yield from at_most(seconds_per.CALL, search)
            if program.coloring is not None:
                state.offer_coloring(program.coloring, _BY)
            if program.lower is not None:
                state.offer_lower(program.lower, _BY)


def _left_by_prices(state: CostState) -> tuple[Array | None, list[list[int]]]:
    """Return the pairs that a cheaper colouring may use, and the cliques of the best proof."""
    problem, proof, goal = state.problem, state.bounds.proof, state.bounds.upper
    allowed = narrowed(problem.graph, problem.allowed, PriceBound(1, 0, problem.cost), goal)
    if allowed is None or not isinstance(proof, CostProof) or not proof.nodes:
        return allowed, []
    if not (prices := proof.nodes[0].prices):
        return allowed, []
    used = (proof.structures[s] for s in sorted({s for c in prices.covers for s in c.structures}))
    cliques = [[v - 1 for v in structure.vertices] for structure in used if not structure.overlap]
    bound = bound_of(problem, allowed, prices, proof.structures)
    return narrowed(problem.graph, allowed, bound, goal), cliques


def _without_idle_edges(problem: CostProblem) -> tuple[CostProblem, int]:
    """Drop the edges whose ends share no colour. Also count the colours that the others share."""
    edges, pairs = problem.graph.edges, np.packbits(problem.allowed, axis=1)
    shared = np.unpackbits(np.arange(256, dtype=np.uint8)[:, None], axis=1).sum(1, np.uint8)
    counts = np.zeros(len(edges), np.int64)
    for byte in pairs.T:
        counts += shared[byte[edges[:, 0]] & byte[edges[:, 1]]]
    graph = Graph.from_edges(problem.graph.n, edges[counts > 0])
    return replace(problem, graph=graph), int(counts.sum())


def _seconds_to_build(problem: CostProblem) -> float:
    return 50 * seconds_per.CALL + problem.graph.m * seconds_per.VERTEX


def neighborhoods(state: CostState) -> Search:
    """Free some vertices of the best colouring, and colour them as cheaply as possible.

    They are those nearest to a vertex that pays more than it must, in all the colours or in a few.
    Each of the two kinds grows while its programs are solved in time, and else shrinks.
    """
    problem, rng = state.problem, np.random.default_rng(draw(state.controls.random, 2**30))
    (n, colors), sizes = problem.cost.shape, [30.0, 40.0]
    cheapest = problem.cost.min(axis=1, where=problem.allowed, initial=2**60)
    while (coloring := state.bounds.coloring) is not None and min(sizes) < 4 * n:
        kind, regrets = int(rng.integers(2)), problem.cost[np.arange(n), coloring] - cheapest
        v = int(rng.choice(n, p=(regrets + 1e-9) / (regrets + 1e-9).sum()))
        palette = np.ones(colors, bool)
        if kind:
            palette = np.isin(np.arange(colors), coloring[rng.choice(n, 2 + int(sizes[1]) // 60)])
            better = problem.allowed[v] & (problem.cost[v] < problem.cost[v, coloring[v]])
            palette[[coloring[v], (better + rng.random(colors)).argmax()]] = True
        free = _nearest(problem.graph, v, palette[coloring], int(sizes[kind]), rng)
        part, clashes = _without_idle_edges(_freed(problem, coloring, free, palette))
        yield _seconds_to_build(part) + 4 * (problem.cost.size + problem.graph.m) * seconds_per.CELL
        solved = False
        if clashes <= _MOST_CLASHES:
            program, seed = IntegerProgram(part), int(rng.integers(2**30))
            with closing(
                program.solve(part.cost_of(coloring[free]), seed, state.deadline)
            ) as search:
                yield from at_most(_SECONDS_PER_NEIGHBORHOOD, search)
                solved = ended(search)
            if program.coloring is not None:
                changed = coloring.copy()
                changed[free] = program.coloring
                state.offer_coloring(changed, f"{_BY} on some of the vertices")
        sizes[kind] = max(8.0, sizes[kind] * (1.08 if solved else 0.8))


def _nearest(graph: Graph, v: int, able: Array, count: int, rng: np.random.Generator) -> Array:
    """Return v and other `able` vertices, each drawn by its neighbours among those before it."""
    pull, chosen = able * rng.random(graph.n), [v]
    pull[~able] = -np.inf
    for _ in range(min(count, int(able.sum())) - 1):
        pull[chosen[-1]], around = -np.inf, graph.around(chosen[-1])
        pull[around] += rng.random(len(around))
        chosen.append(int(pull.argmax()))
    return np.sort(chosen)


def _freed(problem: CostProblem, coloring: Array, free: Array, palette: Array) -> CostProblem:
    """Return the problem on the `free` vertices, in some colours, when the rest keep theirs."""
    graph, allowed = problem.graph, problem.allowed & palette
    around, owners = graph.around_all(free), free.repeat(graph.degrees[free])
    kept = ~np.isin(around, free)
    allowed[owners[kept], coloring[around[kept]]] = False
    limits = []
    for limit in problem.limits:
        inner = Limit(limit.sizes[free], limit.low, limit.high)
        taken = limit.loads(coloring) - inner.loads(coloring[free])
        limits.append(Limit(inner.sizes, np.maximum(limit.low - taken, 0), limit.high - taken))
    return replace(problem.part(free, allowed), limits=tuple(limits))
