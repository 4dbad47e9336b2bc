"""A named graph and the problem posed on it, as experiments take them."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

from fdcuts_cli.checker.derived.problem import PLAIN, Problem
from fdcuts_cli.chromatic.problems.problem import DerivedProblem
from fdcuts_cli.costs.posed import PosedCosts
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.inputs import catalog
from fdcuts_cli.inputs.read import Notify, Reading, ReadOptions
from fdcuts_cli.inputs.sources import Source, resolve_one
from fdcuts_cli.records.certificate import Input
from fdcuts_cli.records.runs import Header, known
from fdcuts_cli.relaxation.structures.searches import Finding
from fdcuts_cli.support.errors import InputError


@dataclass(frozen=True)
class Instance:
    """A named graph, or the reason why it could not be read.

    `given` stands in for searches, on a graph that was built around a known structure. `posed` is
    what is asked of the graph, where that is not its chromatic number. With `costs` the question is
    the cheapest colouring, and `posed` says only what is coloured and what must differ.
    """

    name: str
    graph: Graph | None
    error: str = ""
    given: dict[str, Finding] = field(default_factory=dict)
    input: Input = field(default_factory=Input)
    posed: DerivedProblem | None = None
    costs: PosedCosts | None = None

    @classmethod
    def of(cls, name: str, reading: Reading, problem: Problem | PosedCosts = PLAIN) -> "Instance":
        """Return a graph with the record of how it was read."""
        costs = conflicts = None
        if isinstance(problem, PosedCosts):
            costs, conflicts = problem, problem.problem.graph
            problem = Problem(costs.original.edges, costs.original.distance)
        posed = None if problem == PLAIN else DerivedProblem.of(reading.graph, problem, conflicts)
        how = Input(
            format=reading.format or None,
            warnings=list(reading.warnings),
            unread=list(dict.fromkeys(reading.unread)),
            min_weight=reading.min_weight,
        )
        return cls(name, reading.graph, "", {}, how, posed, costs)

    @property
    def problem(self) -> DerivedProblem:
        """The problem on a graph that has been read."""
        return self.posed or DerivedProblem.of(known(self.graph))

    def header(self) -> Header:
        """Return the fields that start every row on this graph."""
        graph = self.graph
        entry = catalog.identify(graph) if graph else None
        return Header(
            instance=self.name,
            n=graph.n if graph else None,
            m=graph.m if graph else None,
            checksum=graph.checksum if graph else None,
            best_known=entry.best_coloring if entry else None,
            input=self.input,
        )


def load_instances(
    sources: Sequence[Source],
    notify: Notify,
    ask: Callable[[Reading], Problem | PosedCosts] = lambda _: PLAIN,
) -> Iterable[Instance]:
    """Yield each source's graph. Of several, one that cannot be read becomes an error row."""
    for source in sources:
        try:
            reading = source.read(notify)
            yield Instance.of(source.name, reading, ask(reading))
        except InputError as error:
            if len(sources) == 1:
                raise
            notify(f"error: {error}")
            yield Instance(source.name, None, " ".join(str(error).split()))


def load_one(argument: str, options: ReadOptions, notify: Notify) -> tuple[Header, Graph]:
    """Read the graph of a command that takes a single one."""
    source = resolve_one(argument, options, notify)
    reading = source.read(notify)
    return Instance.of(source.name, reading).header(), reading.graph
