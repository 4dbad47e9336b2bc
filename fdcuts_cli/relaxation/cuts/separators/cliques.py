"""The x-cuts of all cliques. Within a maximal clique, only its lowest vertices need be tried."""

from collections import defaultdict
from collections.abc import Iterator
from functools import partial
from importlib import import_module

import numpy as np

from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.graphs.weighting import ProvedWeighting
from fdcuts_cli.relaxation.cuts.separators.protocol import MARGIN, Separator
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support.arrays import Array
from fdcuts_cli.support.deadline import Deadline
from fdcuts_cli.support.gave_up import GaveUp

MOST_MEMBERS = 5_000_000
"""The most vertices that are stored over all maximal cliques. A dense graph has far more."""


def separator(searches: Searches) -> Separator:
    """Return the separator of clique cuts. The maximal cliques are listed once, beforehand."""
    search = partial(_maximal_cliques, searches.graph)
    found = searches.get("maximal cliques", search, lambda: import_module("networkx"))
    return partial(_violated, found)


def _maximal_cliques(graph: Graph, deadline: Deadline) -> tuple[list[Array], bool | GaveUp]:
    """List the maximal cliques, in one array for each size, with a row for each clique."""
    import networkx as nx

    by_size: dict[int, list[list[int]]] = defaultdict(list)
    complete: bool | GaveUp = True
    members = 0
    for clique in nx.find_cliques(nx.from_edgelist(graph.edges.tolist())):
        by_size[len(clique)].append(clique)
        if (members := members + len(clique)) > MOST_MEMBERS:
            complete = GaveUp("there are too many maximal cliques to list them all")
        elif deadline.expired:
            complete = False
        if not complete:
            break
    return [np.array(same, dtype=np.int32) for same in by_size.values()], complete


def _violated(cliques: list[Array], x: Array, deadline: Deadline) -> Iterator[ProvedWeighting]:
    """Find in each maximal clique the k lowest vertices that fall furthest short of k(k - 1)/2."""
    found = []
    for same in cliques:
        deadline.check()
        sizes = np.arange(1, same.shape[1] + 1)
        short = (sizes - 1) / 2 - np.sort(x[same], axis=1).cumsum(axis=1) / sizes
        worst, size = (short * np.sqrt(sizes)).max(axis=1), (short * np.sqrt(sizes)).argmax(axis=1)
        found += [(worst[i], same[i], size[i] + 1) for i in np.flatnonzero(worst > MARGIN).tolist()]
    for _, clique, size in sorted(found, key=lambda entry: -entry[0]):
        lowest = clique[np.argsort(x[clique], kind="stable")[:size]]
        yield ProvedWeighting.uniform("clique", sorted(lowest.tolist()), 1)
