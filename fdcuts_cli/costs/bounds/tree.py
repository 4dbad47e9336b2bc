"""Branch and bound over any relaxation, with a proof of its bound at every moment.

The open case with the lowest bound is split next, and of equal ones the deepest. Both sides of a
split are priced at once, and a few splits are tried while their vertices' pseudo-costs are unknown.
A case whose vertices fall into independent parts gets a tree for each part.

Each case is narrowed as the checker will narrow it, for the goal of the moment. The goal only
falls, and the bound that is claimed is never above it. So the checker's cases have no pair that
ours lack, and all our prices hold there.
"""

import heapq
from collections.abc import Callable, Generator
from dataclasses import dataclass, field, replace
from itertools import count

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.checker.costs.prices import PriceBound
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.checker.costs.tree import DEEPEST_PARTS, narrowed
from fdcuts_cli.costs.bounds.branching import WHOLE, Branching, Splits
from fdcuts_cli.costs.bounds.prices import bound_of, least_of, value_of
from fdcuts_cli.costs.bounds.proofs import proof_of, size_of
from fdcuts_cli.costs.bounds.relaxation import Priced, Relaxation
from fdcuts_cli.costs.causes import broken_limit
from fdcuts_cli.costs.state import CostState
from fdcuts_cli.records.cost_proof import Branch, CostProof, Node, Part, Prices
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

Relax = Callable[[CostProblem], Relaxation]

LARGEST_PROOF = 3_000_000
"""A tree stops growing at this many numbers, which are some 15 MB of certificate."""
_MOST_PARTS = 300
"""No more parts than this are open at once, since each has a solver of its own."""
_SPLITS_TRIED = 6
_WAIT_PER_NUMBER = 2e-6
"""The seconds between reports, for each number in the proof. A report copies all of it."""


@dataclass(eq=False)
class _Case:
    """No colouring that uses only the `pairs`, packed as bits, costs under `least`.

    `value` is that bound before it is rounded up. `parts` are vertices with their trees.
    """

    pairs: Array
    least: int
    value: float
    depth: int = 0
    prices: Prices | None = None
    splits: Splits | None = None
    divided: Array | None = None
    branch: "tuple[int, Array, _Case, _Case] | None" = None
    parts: "list[tuple[Array, Tree]]" = field(default_factory=list)


@dataclass
class _Room:
    """What a tree and the trees of its parts have used, in numbers of proof and in open parts."""

    size: int = 0
    parts: int = 0


class Tree:
    """Proves that no colouring costs under `lower`, which rises with each `step` to meet `goal`.

    `goal` falls to the cost of each `coloring` that is found, and the caller may lower it too.
    `guide` is the point of the root.
    """

    def __init__(
        self, problem: CostProblem, relax: Relax, nesting: int = 0, room: _Room | None = None
    ) -> None:
        self.problem, self.goal, self.room = problem, problem.impossible, room or _Room()
        self.coloring: Array | None = None
        self.guide: Array | None = None
        self._relax, self._nesting, self._relaxation = relax, nesting, relax(problem)
        self._branching, self._serial = Branching(problem), count()
        self._costs = PriceBound(1, 0, problem.cost)
        least = least_of(problem, self._costs, problem.allowed)
        self._root = _Case(np.packbits(problem.allowed, axis=1), least, least)
        self._open: list[tuple[int, int, float, int, _Case]] = []
        self._push(self._root)
        self._pass = 3 * seconds_per.CALL + 4 * problem.cost.size * seconds_per.CELL

    @property
    def lower(self) -> int:
        """The bound that `proof` proves, between steps."""
        return min(self.goal, self._open[0][0]) if self._open else self.goal

    def step(self) -> Search:
        """Work on the open case with the lowest bound."""
        case = heapq.heappop(self._open)[-1]
        if case.parts:
            yield from self._step_in_parts(case)
        elif case.splits is None:
            yield from self._price(case, self._costs)
            self._keep(case)
        else:
            yield from self._divide(case, case.splits)

    def proof(self) -> CostProof:
        """Return the proof of `lower`. It has no cases below those that already reach it."""
        cases, nodes, lower = [self._root], [], self.lower
        for case in cases:
            node = Node(prices=case.prices)
            if case.parts:
                parts = [
                    Part(vertices=(vertices + 1).tolist(), bound=tree.lower, proof=tree.proof())
                    for vertices, tree in case.parts
                ]
                node = replace(node, parts=parts) if sum(p.bound for p in parts) >= lower else node
            elif case.branch and case.least < lower:
                v, flags, *sides = case.branch
                colors, at = (np.flatnonzero(flags) + 1).tolist(), len(cases)
                branch = Branch(vertex=v + 1, colors=colors, inside=at, outside=at + 1)
                node = replace(node, branch=branch)
                cases += sides
            nodes.append(node)
        return proof_of(nodes, self._relaxation.structures)

    def offer(self, coloring: Array) -> None:
        """Keep a colouring, and aim no higher than its cost, if it is a solution under the goal."""
        cost = self.problem.cost_of(coloring)
        if cost < self.goal and not self.problem.fault_of(coloring):
            self.coloring, self.goal = coloring, cost

    def _push(self, case: _Case) -> None:
        if case.least < self.goal:
            entry = case.least, -case.depth, case.value, next(self._serial), case
            heapq.heappush(self._open, entry)

    def _keep(self, case: _Case) -> None:
        self.room.size += case.pairs.size // 16 + (size_of(case.prices) if case.prices else 10)
        self._push(case)

    def _allowed(self, case: _Case) -> Array:
        return np.unpackbits(case.pairs, axis=1, count=len(self.problem.colors)).view(bool)

    def _narrowed(self, case: _Case, allowed: Array, bound: PriceBound) -> Array | None:
        """Return the pairs that are left by a bound, and raise the case's own bound by it."""
        left = narrowed(self.problem.graph, allowed, bound, self.goal)
        if left is None:
            case.least, case.value = max(case.least, self.goal), self.goal
        elif bound.scale:
            case.least = max(case.least, least_of(self.problem, bound, left))
            case.value = max(case.value, value_of(bound, left) / bound.scale)
        return left

    def _price(self, case: _Case, above: PriceBound) -> Search:
        """Bound a new case, by the prices above it if they suffice, and else by its own."""
        allowed = self._narrowed(case, self._allowed(case), above)
        yield self._pass
        if allowed is None:
            return
        case.pairs = np.packbits(allowed, axis=1)
        if allowed.sum() == len(allowed):
            priced: Priced | None = self._priced_coloring(allowed)
        else:
            priced = yield from self._relaxation.solve(allowed, self.goal)
        point = priced.point if priced else None
        if point is not None:
            self.offer(point.argmax(axis=1))
            self.guide = point if case is self._root else self.guide
        if priced:
            case.prices = priced.prices
            if self._narrowed(case, allowed, priced.bound) is None:
                return
        case.splits = self._branching.splits(allowed, point)
        case.divided = None if point is None else np.flatnonzero(point.max(axis=1) < 1 - WHOLE)
        yield self._pass

    def _priced_coloring(self, allowed: Array) -> Priced:
        """Return prices that close a case with one colouring: its costs, or a limit it breaks."""
        problem = self.problem
        cause = broken_limit(problem, allowed)
        prices = (cause and cause.proof.nodes[0].prices) or Prices(
            scale=1,
            vertices=problem.cost[allowed].tolist(),
            limits=[[0] * len(problem.colors) for _ in problem.limits],
            covers=[],
        )
        return Priced(prices, bound_of(problem, allowed, prices, []), allowed.astype(float))

    def _divide(self, case: _Case, splits: Splits) -> Search:
        """Replace a priced case by its parts, or by the two sides of its best split."""
        given, structures = self._allowed(case), self._relaxation.structures
        bound = PriceBound(0, 0, 0 * self.problem.cost)
        if case.prices:
            bound = bound_of(self.problem, given, case.prices, structures)
        allowed = self._narrowed(case, given, bound)
        yield 2 * self._pass
        if allowed is None:
            return
        if groups := self._parts(allowed, case.divided):
            for vertices in groups:
                part = self.problem.part(vertices, allowed)
                case.parts.append((vertices, Tree(part, self._relax, self._nesting + 1, self.room)))
                yield self._pass
            spare = self.goal - sum(tree.lower for _, tree in case.parts)
            for _, tree in case.parts:  # a part with no colouring must make up all the rest
                tree.goal = tree.lower + max(spare, 0)
            self.room.parts += len(groups)
            self._push(case)
            return
        best = -1.0
        for at in self._branching.ranked(splits)[:_SPLITS_TRIED]:
            v, inside = int(splits.vertices[at]), float(splits.inside[at])
            flags, known = self._branching.colors(v, splits.counts[at]), self._branching.is_known(v)
            sides = yield from self._sides(case, allowed, bound, v, flags)
            gains = [max(0, min(side.value, self.goal) - case.value) for side in sides]
            self._branching.learn(v, inside, gains)
            if (score := (gains[0] + 1e-4) * (gains[1] + 1e-4)) > best:
                best, case.branch = score, (v, flags, *sides)
            if known or max(side.least for side in sides) >= self.goal:
                break
        case.splits = case.divided = None
        for side in case.branch[2:] if case.branch else ():
            self._keep(side)

    def _sides(
        self, case: _Case, allowed: Array, bound: PriceBound, v: int, flags: Array
    ) -> Generator[float, None, tuple[_Case, _Case]]:
        """Return the priced cases in which vertex v takes one of some colours, and does not."""
        sides = []
        for colors in flags, ~flags:
            fewer = allowed.copy()
            fewer[v] &= colors
            sides.append(_Case(np.packbits(fewer, axis=1), case.least, case.value, case.depth + 1))
            yield from self._price(sides[-1], bound)
        return sides[0], sides[1]

    def _parts(self, allowed: Array, divided: Array | None) -> list[Array]:
        """Return independent sets of vertices, if two or more of them hold a `divided` vertex.

        An edge matters only while its ends share a colour. Limits tie all the vertices together.
        """
        if self.problem.limits or divided is None or self._nesting >= DEEPEST_PARTS:
            return []
        n, edges, pairs = len(allowed), self.problem.graph.edges, np.packbits(allowed, axis=1)
        live = edges[(pairs[edges[:, 0]] & pairs[edges[:, 1]]).any(axis=1)]
        matrix = coo_array((np.ones(len(live)), tuple(live.T)), (n, n))
        labels = connected_components(matrix, directed=False)[1]
        hard = np.unique(labels[divided])[: max(0, _MOST_PARTS - self.room.parts)]
        groups = [np.flatnonzero(labels == label) for label in hard]
        rest = np.flatnonzero(~np.isin(labels, hard))
        return groups + [rest] * bool(len(rest)) if len(hard) > 1 else []

    def _step_in_parts(self, case: _Case) -> Search:
        """Give a step to the open part that has had the fewest, and add up the parts."""
        trees = [tree for _, tree in case.parts]
        spare = self.goal - sum(tree.lower for tree in trees)
        if unsolved := [tree for tree in trees if tree.lower < tree.goal and spare > 0]:
            tree = min(unsolved, key=lambda tree: len(tree._open) - (tree._root.prices is None))
            tree.goal = min(tree.goal, tree.lower + spare)
            yield from tree.step()
        coloring = np.full(self.problem.graph.n, -1)
        for vertices, tree in case.parts:
            coloring[vertices] = -1 if tree.coloring is None else tree.coloring
        if coloring.min() >= 0:
            self.offer(coloring)
        case.least = max(case.least, sum(tree.lower for tree in trees))
        self._push(case)


def branch_and_bound(state: CostState, relax: Relax, by: str) -> Search:
    """Raise the certified bound until it meets the best colouring, or its proof grows too large.

    `relax` makes the relaxation of the problem, and of each part that the problem falls into.
    """
    tree, waited = Tree(state.problem, relax), 0.0
    while True:
        tree.goal = min(tree.goal, state.bounds.upper)
        ended = tree.lower >= tree.goal or tree.room.size > LARGEST_PROOF
        due = ended or waited >= tree.room.size * _WAIT_PER_NUMBER
        if due and tree.lower > state.bounds.certified:
            proof, waited = tree.proof(), 0.0
            branched = any(node.branch or node.parts for node in proof.nodes)
            state.offer_proof(tree.lower, proof, f"{by}, and branching" if branched else by)
        if ended:
            return
        for cost in tree.step():
            waited += cost
            yield cost
            tree.goal = min(tree.goal, state.bounds.upper)
        if tree.coloring is not None:
            state.offer_coloring(tree.coloring, "branch and bound")
        if tree.guide is not None:
            state.guide, tree.guide = tree.guide, None
