"""The LP over all pairs of a stable set and a colour, with proofs of its bounds.

Floating point only proposes. The exact search proves the centre when column generation ends, and
now and then before that. A proof also makes the centre's estimate exact. So proofs come often
where tabu search misses heavy sets, and seldom where it does not.
"""

from collections import deque
from collections.abc import Callable, Generator, Sequence
from typing import TypeVar

import numpy as np

from fdcuts_cli.algorithms.scheduler.time_slices import TIME_SLICE, at_most
from fdcuts_cli.checker.costs.problem import CostProblem
from fdcuts_cli.costs.bounds.columns.case import Scaled
from fdcuts_cli.costs.bounds.columns.generation import Generation
from fdcuts_cli.costs.bounds.columns.master import EPSILON
from fdcuts_cli.costs.bounds.columns.pricing import Estimate
from fdcuts_cli.costs.bounds.columns.proof import Prover
from fdcuts_cli.costs.bounds.prices import bound_of
from fdcuts_cli.costs.bounds.relaxation import Priced
from fdcuts_cli.records.cost_proof import Structure
from fdcuts_cli.support import seconds_per
from fdcuts_cli.support.arrays import Array

T = TypeVar("T")
_SECONDS, _FEWEST_SECONDS = 8, 0.4
"""The limits of the time for one proof. The checker's plainer search takes about thrice as long."""
_LARGE_SET = 22
"""Among larger stable sets, a search that does not end soon is ever less likely to end at all."""
_MOST_PATIENCE = 8
"""The longest wait for a proof, as a multiple of the last proof's time."""
_CASES_REMEMBERED = 500


class ColumnRelaxation:
    """A `Relaxation`. Each case starts from the duals of the last case that contained it."""

    def __init__(self, problem: CostProblem, random: Array) -> None:
        self.problem, self.generation = problem, Generation(Scaled(problem), random)
        self.spent = 0.0
        self._prover = Prover(self.generation.scaled)
        self._cases: deque[tuple[int, Array]] = deque(maxlen=_CASES_REMEMBERED)
        self._best: tuple[Estimate, Priced] | None = None
        self._patience, self._proof_seconds = 1.0, 0.0

    @property
    def structures(self) -> Sequence[Structure]:
        """The cliques that the covers refer to."""
        return self._prover.structures

    def solve(
        self, allowed: Array, goal: int, tell: Callable[[Priced], None] = lambda priced: None
    ) -> Generator[float, None, Priced | None]:
        """Price the colourings that use only `allowed` pairs, of which each vertex has one.

        `tell` hears the prices whenever they improve.
        If a proof is out of reach or the solver fails, return the best prices so far and no point.
        """
        generation, pairs = self.generation, int.from_bytes(np.packbits(allowed).tobytes())
        wider = (duals for known, duals in reversed(self._cases) if known | pairs == known)
        start = next(wider, generation.center.duals if self._cases else None)
        self._best, self._tell = None, tell
        yield from generation.pose(allowed, start)
        ended = start is not None or (yield from self._prove_level_prices())
        ended = ended and (yield from self._converge(goal))
        self._cases.append((pairs, generation.center.duals))
        return self._result(ended and generation.master.solved)

    def _result(self, solved: bool) -> Priced | None:
        point = self.generation.master.point() if solved else None
        return self._best and Priced(self._best[1].prices, self._best[1].bound, point)

    def _prove_level_prices(self) -> Generator[float, None, bool]:
        """Prove the first centre. If that meets a larger set, another level may be better."""
        generation, expected, seconds = (
            self.generation,
            self.generation.estimate,
            self._affordable(),
        )
        if not (yield from self._prove(seconds, seconds / 4)):
            return False
        if generation.estimate < expected:
            generation.center = yield from generation.level_prices()
            return (yield from self._prove(seconds, seconds / 4))
        return True

    def _converge(self, goal: int) -> Generator[float, None, bool]:
        """Go on until the proved bound is the goal or the best there is. Tell whether it is.

        A proof on the way is dropped if one colour shows that it would take longer than the rounds
        before it. The next try then waits for longer.
        """
        generation, last = self.generation, self.spent
        while (more := (yield from self._timed(generation.improve(goal)))) is not None:
            waited, most = self.spent - last, self._affordable()
            expected = min(goal, generation.estimate)
            if more and waited < self._patience * self._proof_seconds:
                continue
            if not more and self._proof_seconds > 5 * TIME_SLICE:  # it should not be in vain
                yield from self._timed(generation.scrutinize(self._proof_seconds / 10))
                if generation.estimate < expected:
                    continue
            seconds = min(waited, 2 * most) if more else 2 * most
            each = min(most, TIME_SLICE + 2 * seconds / max(1, len(generation.center.colors)))
            if (yield from self._prove(most, each)):
                if not more and generation.estimate >= expected:
                    return True
                last = self.spent
            elif seconds == 2 * most:
                break
            else:
                self._proof_seconds = min(2 * most, 2 * max(seconds, TIME_SLICE)) / self._patience
        return False

    def _affordable(self) -> float:
        """Return the most seconds for a proof of the centre."""
        largest = int(self.generation.center.members.sum(axis=1).max(initial=1))
        return max(_FEWEST_SECONDS, _SECONDS * min(1, _LARGE_SET / max(1, largest)) ** 2)

    def _prove(self, seconds: float, for_one_color: float) -> Generator[float, None, bool]:
        """Prove the centre, and go back to the best proved one if it fails its estimate."""
        generation, center, before = self.generation, self.generation.center, self.spent
        if self._best and self._best[0] is center:
            return True
        proving = self._timed(at_most(seconds, self._prover.prove(center, for_one_color)))
        if (proved := (yield from proving)) is None:
            return False
        (prices, sets), expected, met = proved, center.value, len(generation.pool)
        generation.pool.add(sets)
        center.meet(met)
        confirmed = center.value > expected - EPSILON
        self._patience = min(_MOST_PATIENCE, max(1, self._patience * (2 if confirmed else 0.5)))
        self._proof_seconds = self.spent - before
        if self._best and self._best[0].value > center.value:
            generation.center = self._best[0]
            return True
        bound = bound_of(self.problem, center.case.allowed, prices, self.structures)
        self._best = center, Priced(prices, bound, None)
        self._tell(self._best[1])
        yield len(prices.covers) * seconds_per.CALL / 2 + bound.slack.size * seconds_per.CELL
        return True

    def _timed(self, search: Generator[float, None, T]) -> Generator[float, None, T]:
        """Run a search, and add its seconds to `spent`."""
        while True:
            try:
                cost = next(search)
            except StopIteration as end:
                return end.value  # type: ignore[no-any-return]
            self.spent += cost
            yield cost
