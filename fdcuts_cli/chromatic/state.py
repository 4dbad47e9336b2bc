"""What the searches of one run know so far, and where they hand in what they prove."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property

from fdcuts_cli.algorithms.coloring.best import BestColoring
from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.algorithms.stable.incumbent import Incumbent
from fdcuts_cli.chromatic.lower_bound_proof import LowerBoundProof, MycielskiProof
from fdcuts_cli.chromatic.result import Bounds
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.controls import Controls
from fdcuts_cli.support.deadline import Deadline


@dataclass(frozen=True)
class StoppingCriterion:
    """When the searches stop, and all else that they know of a problem beyond its graph.

    With `colors`, they end once it is decided whether so many suffice. The colours of the clique
    `anchor` say much about the other vertices'.
    """

    colors: int | None = None
    anchor: tuple[int, ...] = ()

    def is_met(self, bounds: Bounds) -> bool:
        """Return whether these bounds answer the problem, with a proof."""
        if self.colors is not None and not bounds.certified <= self.colors < bounds.upper:
            return True
        return bounds.certified == bounds.upper


UNTIL_SOLVED = StoppingCriterion()


class SearchState:
    """What the searches know of one graph.

    `bounds` is always up to date, and `tell` hears each change of it.

    Cliques and weightings go to `best`, and colourings to `coloring`. Unless `wants_proof`, a
    solver's word is as good as a certificate. `refutations` has, for numbers of colours that SAT
    has refuted, the work that is left to certify that. A search says in `looks_long` whether it
    expects no answer soon. `depth` counts the joins that this graph is a part of.
    """

    def __init__(
        self,
        graph: Graph,
        controls: Controls | None = None,
        deadline: Deadline | None = None,
        tell: Callable[[Bounds], None] = lambda bounds: None,
        wants_proof: bool = True,
        criterion: StoppingCriterion = UNTIL_SOLVED,
    ) -> None:
        self.graph, self.tell = graph, tell
        self.wants_proof, self.criterion = wants_proof, criterion
        self.controls, self.deadline = controls or Controls(), deadline or Deadline()
        self.coloring = BestColoring(graph)
        self.best = Incumbent(graph, self.coloring, True, self.controls)
        self.refutations: dict[int, Search] = {}
        self.looks_long: dict[str, bool] = {}
        self.is_split = False
        self.depth = 0
        self._mycielski: MycielskiProof | None = None
        self._proof: LowerBoundProof | None = None
        self._refuted = self._assumed = 0
        self.bounds = Bounds.of(self.best, self.coloring)
        self.best.on_change = self.coloring.on_change = self._changed

    def of_part(self, graph: Graph) -> "SearchState":
        """Return a new search state for one part of a join."""
        part = SearchState(graph, self.controls, self.deadline)
        part.depth = self.depth + 1
        return part

    @cached_property
    def least_degree(self) -> int:
        return int(self.graph.degrees.min(initial=self.graph.n))

    @property
    def settled(self) -> bool:
        """Whether a certificate already proves χ."""
        return self.bounds.certified == self.bounds.upper

    @property
    def answered(self) -> bool:
        """Whether the stopping criterion is met."""
        return self.criterion.is_met(self.bounds)

    @property
    def asked(self) -> int:
        """The number of colours that is worth trying for."""
        return max(self.bounds.lower, self.criterion.colors or 0)

    def offer(self, proof: LowerBoundProof) -> None:
        """Keep a lower-bound proof if it proves more than any so far."""
        if proof.bound > self.bounds.certified:
            self._proof = proof
            self._changed()

    def offer_mycielski(self, mycielski: MycielskiProof) -> None:
        """Keep a Mycielski proof if it is the best of its kind. It wins a tie with other kinds."""
        if mycielski.bound > self.bounds.mycielski.bound:
            self._mycielski = mycielski
            self._changed()

    def refute(self, colors: int) -> None:
        """Take a solver's word, with no certificate, that this many colours do not suffice."""
        self._refuted = max(self._refuted, colors)
        self._changed()

    def adopt(self, bounds: Bounds, clique: Sequence[int] = ()) -> None:
        """Take whatever is better in the bounds of another search on this graph."""
        before, tell = self.bounds, self.tell
        self.tell = lambda _: None  # a report of one side alone could be worse than `bounds`
        if bounds.upper < self.bounds.upper:
            self.coloring.offer(bounds.coloring, bounds.upper_by)
        if bounds.weighting.kind == "clique":
            self.best.offer_clique(bounds.weighting.vertices)
        self.best.offer_clique(clique)
        self.best.offer(bounds.weighting)
        self.offer_mycielski(bounds.mycielski)
        if bounds.proof:
            self.offer(bounds.proof)
        if bounds.lower > self.bounds.lower:
            self.refute(bounds.lower - 1)
        self.tell = tell
        if self.bounds is not before:
            tell(self.bounds)

    def assume(self, whole: Bounds, names: Array) -> None:
        """Take the bounds of a larger graph with the same χ, where vertex v is `names[v]`.

        Its proof stays with it, and `tell` hears nothing, since nothing new has been found.
        """
        tell, self.tell = self.tell, lambda _: None
        if whole.upper < self.bounds.upper:
            self.coloring.offer(whole.coloring[names], whole.upper_by)
        self._assumed = max(self._assumed, whole.certified)
        self.refute(whole.lower - 1)
        self.tell = tell

    def _changed(self) -> None:
        self.bounds = Bounds.of(
            self.best, self.coloring, self._mycielski, self._refuted, self._proof, self._assumed
        )
        self.tell(self.bounds)
