"""Small reasons why there is no colouring, each with the prices that prove it."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np

from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.graphs.bitsets import DENSE_LIMIT, int_rows, members
from fdcuts_cli.graphs.cliques import large_clique
from fdcuts_cli.records.cost_proof import Branch, CostProof, Cover, Node, Prices, Structure
from fdcuts_cli.support.arrays import Array

_CLIQUE_STEPS = 100_000


@dataclass(frozen=True)
class Cause:
    """Why there is no colouring: `needed` is more than `available`. All numbers count from 0.

    - `no color`: the one vertex may take no colour.
    - `too large`: the one vertex's size is `needed`. The `colors` that it may take hold at most
      `available` each.
    - `capacity`: the `vertices` may take only the `colors`. Their sizes total `needed`, and those
      colours' capacities total `available`.
    - `minimum`: the minimums of the `colors` total `needed`. Only the `vertices` may take them,
      and their sizes total `available`.
    - `clique`: the `vertices` are all neighbours, and have too few `colors` between them.

    `limit` is the place of the limit in `problem.limits`. `proof` proves `problem.impossible`.
    """

    kind: Literal["no color", "too large", "capacity", "minimum", "clique"]
    vertices: list[int]
    colors: list[int]
    needed: int
    available: int
    proof: CostProof
    limit: int | None = None


def small_cause(problem: CostProblem) -> Cause | None:
    """Return a small reason why there is no colouring, if a quick search finds one."""
    for v in np.flatnonzero(~problem.allowed.any(axis=1)).tolist():
        return Cause("no color", [v], [], 1, 0, CostProof())
    return _too_large(problem) or broken_limit(problem, problem.allowed) or _crowded(problem)


def broken_limit(problem: CostProblem, allowed: Array) -> Cause | None:
    """Return a limit that the `allowed` pairs cannot meet, in all colours together or in one."""
    colors, choices = allowed.shape[1], allowed.sum(axis=1)
    for at, (sizes, low, high) in enumerate(problem.limits):
        for group in list(range(colors)), *([k] for k in range(colors)):
            inside = allowed[:, group].sum(axis=1)
            confined, able = np.flatnonzero(inside == choices), np.flatnonzero(inside)
            needed, available = int(sizes[confined].sum()), sum(high[group].tolist())
            if needed > available:
                proof = CostProof(nodes=[_charged(problem, at, confined, group, 1)])
                return Cause("capacity", confined.tolist(), group, needed, available, proof, at)
            needed, available = sum(low[group].tolist()), int(sizes[able].sum())
            if needed > available:
                proof = CostProof(nodes=[_charged(problem, at, able, group, -1)])
                return Cause("minimum", able.tolist(), group, needed, available, proof, at)
    return None


def _charged(problem: CostProblem, at: int, vertices: Array, colors: list[int], sign: int) -> Node:
    """Return prices that set some vertices' sizes against some colours' capacities or minimums."""
    prices = np.zeros(problem.graph.n, np.int64)
    prices[vertices] = sign * problem.limits[at].sizes[vertices]
    limits = np.zeros((len(problem.limits), len(problem.colors)), np.int64)
    limits[at, colors] = sign
    return Node(prices=Prices(scale=0, vertices=prices.tolist(), limits=limits.tolist(), covers=[]))


def _too_large(problem: CostProblem) -> Cause | None:
    """Find a vertex that fits no colour. Shares of it might, so the proof branches."""
    for at, (sizes, _, high) in enumerate(problem.limits):
        room = (problem.allowed * high).max(axis=1, initial=0)
        for v in np.flatnonzero(sizes > room).tolist():
            colors, nodes = np.flatnonzero(problem.allowed[v]).tolist(), list[Node]()
            for k in colors:
                if k != colors[-1]:
                    inside, outside = len(nodes) + 1, len(nodes) + 2
                    branch = Branch(vertex=v + 1, colors=[k + 1], inside=inside, outside=outside)
                    nodes.append(Node(branch=branch))
                nodes.append(_charged(problem, at, np.array([v]), [k], 1))
            proof = CostProof(nodes=nodes)
            return Cause("too large", [v], colors, int(sizes[v]), int(room[v]), proof, at)
    return None


def _crowded(problem: CostProblem) -> Cause | None:
    """Find a clique with fewer colours than vertices."""
    for clique in _tight_cliques(problem):
        if vertices := sorted(clique[_unmatched(problem.allowed[clique])].tolist()):
            colors = np.flatnonzero(problem.allowed[vertices].any(axis=0)).tolist()
            prices = Prices(
                scale=0,
                vertices=np.bincount(vertices, minlength=problem.graph.n).tolist(),
                limits=[[0] * len(problem.colors) for _ in problem.limits],
                covers=[Cover(colors=[k + 1 for k in colors], structures=[0], multiples=[1])],
            )
            structures = [Structure(vertices=[v + 1 for v in vertices])]
            proof = CostProof(structures=structures, nodes=[Node(prices=prices)])
            return Cause("clique", vertices, colors, len(vertices), len(colors), proof)
    return None


def _tight_cliques(problem: CostProblem) -> Iterator[Array]:
    """List a large clique, then one from each vertex that prefers neighbours with few colours."""
    choices, degrees = problem.allowed.sum(axis=1), problem.graph.degrees
    tight = np.flatnonzero(choices <= degrees)  # any other vertex always has a colour left
    tight = tight[np.lexsort((degrees[tight], -choices[tight]))][-DENSE_LIMIT:]
    rows, steps = int_rows(problem.graph.subgraph(tight)), _CLIQUE_STEPS
    yield tight[large_clique(rows, len(problem.colors) + 1, steps)]
    for start in reversed(range(len(tight))):
        clique, able = [start], rows[start]
        while able:
            clique.append(able.bit_length() - 1)
            able &= rows[clique[-1]]
        if choices[tight[clique]].min() < len(clique):
            steps -= len(clique) ** 2
            yield tight[clique]
        if (steps := steps - len(clique)) < 0:
            return


def _unmatched(allowed: Array) -> list[int]:
    """Return some rows that have one colour too few between them, or none if each can have its own.

    They are the rows that a failed search for an augmenting path reaches.
    """
    lists = [int.from_bytes(row.tobytes(), "little") for row in np.packbits(allowed, 1, "little")]
    holder: dict[int, int] = {}
    held: dict[int, int] = {}
    for start in range(len(lists)):
        reached, seen, asker, free = [start], 0, {}, -1
        for row in reached:
            for k in members(lists[row] & ~seen):
                asker[k] = row
                if k not in holder:
                    free = k
                    break
                reached.append(holder[k])
            if free >= 0:
                break
            seen |= lists[row]
        else:
            return reached
        while free >= 0:
            row = holder[free] = asker[free]
            held[row], free = free, held.get(row, -1)
    return []
