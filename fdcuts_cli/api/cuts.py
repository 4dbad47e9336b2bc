"""The exported functions that list a graph's cuts and test an inequality."""

import sys
import warnings
from collections.abc import Iterable
from fractions import Fraction
from itertools import islice
from typing import Any, Unpack

from fdcuts_cli.api.given import How, graph_of
from fdcuts_cli.relaxation.cuts.domain import Domain
from fdcuts_cli.relaxation.cuts.facets.claim import read_claim
from fdcuts_cli.relaxation.cuts.facets.verdict import InequalityVerdict, judge_inequality
from fdcuts_cli.relaxation.cuts.found import FoundStructure, check_domain, strongest_first
from fdcuts_cli.relaxation.cuts.selection import find_batches
from fdcuts_cli.relaxation.structures.searches import Searches
from fdcuts_cli.support.arguments import require, seconds, texts, whole, whole_or_none


def find_cuts(
    graph: Any,
    cuts: str = "odd-cycle",
    *,
    domain: Iterable[float | Fraction] | None = None,
    limit: int | None = 1000,
    max_overlap: int = 3,
    time_limit: float | None = 60,
    **how: Unpack[How],
) -> list[FoundStructure]:
    """Return the `limit` strongest structures of some families, with their inequalities.

    The x-cuts are the paper's (6), (28) and (39), and the z-cuts follow by Theorem 2. `domain`
    lists the numbers that stand for the colours; by default they are 0, 1, 2, ...

    >>> import networkx as nx
    >>> best = find_cuts(nx.complement(nx.cycle_graph("abcdefg")), "web")[0]
    >>> best.title, sorted(best.weights), best.inequalities[0].rhs
    ('web W(7, 2)', ['a', 'b', 'c', 'd', 'e', 'f', 'g'], Fraction(9, 1))
    """
    texts(cuts=cuts)
    require("domain", domain, (Iterable, type(None)), "a list of numbers")
    max_overlap = whole("max_overlap", max_overlap, 1)
    limit = min(whole_or_none("limit", limit, 1) or sys.maxsize, sys.maxsize)
    values = Domain.of(domain)
    check_domain(cuts, values)
    searches = Searches(graph_of(graph, how), max_overlap, time_limit=seconds(time_limit))
    batches = find_batches(searches, cuts)
    if not searches.complete:
        warnings.warn(searches.warning, stacklevel=2)
    return list(islice(strongest_first(searches.graph, batches, values), limit))


def check_inequality(
    graph: Any, inequality: str, *, time_limit: float | None = 20, **how: Unpack[How]
) -> InequalityVerdict:
    """Return whether an inequality holds and is a facet, as `fdcuts facets --test` does.

    The coefficients follow the order of the nodes, and the colours count from 0.

    >>> import networkx as nx
    >>> verdict = check_inequality(nx.cycle_graph(5), "1,1,1,1,1>=4")
    >>> verdict.valid, verdict.facet
    (True, True)
    """
    texts(inequality=inequality)
    return judge_inequality(graph_of(graph, how), *read_claim(inequality), seconds(time_limit))
