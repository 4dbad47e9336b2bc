"""Each function imports one search and returns it, so that a run loads only what it reaches."""

from collections.abc import Callable

from fdcuts_cli.algorithms.scheduler.time_slices import Search
from fdcuts_cli.chromatic.state import SearchState
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.support.loading import LOADING

GraphSearch = Callable[[SearchState], Search]


def coloring() -> GraphSearch:
    """Return the search for a colouring that meets the lower bound, or the number asked about."""
    from fdcuts_cli.algorithms.coloring.tabu import improve_coloring

    return lambda state: improve_coloring(state.coloring, state.controls, lambda: state.asked)


def weightings() -> GraphSearch:
    """Return the search for cliques, uniform weights and column generation."""
    from fdcuts_cli.chromatic.schedule.weights import search

    return search


def cycles() -> GraphSearch:
    """Return the search for the paper's odd cycles of cliques."""
    from fdcuts_cli.chromatic.schedule.weights import cycles

    return cycles


def suggested_weights() -> GraphSearch:
    """Return the search for the weights that the best colouring suggests."""
    from fdcuts_cli.chromatic.schedule.weights import suggested

    return suggested


def symmetric_tabu() -> GraphSearch:
    """Return the search for a symmetric colouring, by tabu search."""
    from fdcuts_cli.chromatic.symmetric.by_tabu import search

    return search


def symmetric_sat() -> GraphSearch:
    """Return the search for a symmetric colouring, by SAT."""
    from fdcuts_cli.chromatic.symmetric.by_sat import search

    return search


def towers() -> GraphSearch:
    """Return the search for towers."""
    from fdcuts_cli.chromatic.towers.prover import search

    return search


def mycielski() -> GraphSearch:
    """Return the search for Mycielski extensions of weightings."""
    from fdcuts_cli.chromatic.mycielski import search

    return search


def enumeration() -> GraphSearch:
    """Return the search for a proof or a colouring by column enumeration."""
    from fdcuts_cli.chromatic.enumeration.prover import search

    return search


def sat_anchored() -> GraphSearch:
    """Return the search for a SAT answer with the anchor's colours fixed."""
    from fdcuts_cli.chromatic.clauses.prover import anchored

    return anchored


def sat_below() -> GraphSearch:
    """Return the search for a SAT answer at the lower bound."""
    from fdcuts_cli.chromatic.clauses.prover import below

    return below


def sat_in_parts() -> GraphSearch:
    """Return the search for a subgraph that SAT refutes."""
    from fdcuts_cli.chromatic.clauses.prover import in_parts

    return in_parts


def sat_above() -> GraphSearch:
    """Return the search for a SAT answer just under the upper bound."""
    from fdcuts_cli.chromatic.clauses.prover import above

    return above


def certify() -> GraphSearch:
    """Return the search for the proof within a SAT solver's refutation."""
    from fdcuts_cli.chromatic.clauses.prover import certify

    return certify


def warm_up() -> None:
    """Compile the kernels of every search, or load them from the cache."""
    with LOADING.importing():
        from fdcuts_cli.algorithms.coloring import tabu
        from fdcuts_cli.chromatic.clauses import prover as clause_prover
        from fdcuts_cli.chromatic.enumeration import prover as enumeration_prover
        from fdcuts_cli.chromatic.schedule import weights
        from fdcuts_cli.chromatic.symmetric import by_tabu
        from fdcuts_cli.graphs.peeling import peel_singly
    for module in weights, tabu, clause_prover, by_tabu, enumeration_prover:
        module.warm_up()
    peel_singly(Graph.from_edges(2, [(0, 1)]))
