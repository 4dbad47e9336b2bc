"""Checks a `bench` row against its configuration, its graph and itself, with no solver."""

import math

import numpy as np

from fdcuts_cli.experiments.bench.rows import TOLERANCE
from fdcuts_cli.experiments.bench.tasks import Config, Options
from fdcuts_cli.graphs.graph import Graph
from fdcuts_cli.records.runs import BenchRun

_CONFIGURATION = ("model", "cuts", "solver", "symmetry", "separate")
"""The LP method is not among them, since a row leaves it empty where the solver chose its own."""


def fault_in(run: BenchRun, graph: Graph | None, config: Config, options: Options) -> str | None:
    """Return what is wrong with a row, or None."""
    if any(getattr(run, name) != getattr(config, name) for name in _CONFIGURATION):
        return "it is about another configuration"
    if (run.integer, run.minimize) != (options.integer, options.minimize):
        return "it is about another program"
    whole = run.whole_bound if run.minimize == "sum" else run.colors
    if run.status == "error" or graph is None:
        return None if run.bound is None and whole is None else "it failed, and still has a bound"
    if fault := _coloring_fault(run, graph):
        return fault
    if run.integer and run.status == "optimal" and (whole is None or whole != run.incumbent):
        return "it is called optimal, and its bound does not meet its colouring"
    if run.bound is None or whole is None:  # it was stopped before it had a bound
        return None if run.bound is None and whole is None else "it is incomplete"
    return _rounding_fault(run.bound, whole) or _refutation(run, graph, whole)


def _coloring_fault(run: BenchRun, graph: Graph) -> str | None:
    """Return a fault unless a row's colouring, if it has one, is proper and has the stated sum."""
    if (colors := run.coloring) is None:
        return None
    if len(colors) != graph.n or not all(0 <= color < 2**31 for color in colors):
        return f"its colouring does not give {graph.n} vertices a colour each"
    if np.equal(*np.array(colors, np.int64)[graph.edges.T]).any():
        return "its colouring is not proper"
    return None if sum(colors) + graph.n == run.incumbent else "its colouring has another sum"


def _rounding_fault(bound: float, whole: int) -> str | None:
    """Return a fault unless `whole` can be `bound` rounded up.

    A bound just above a whole number is stored as that number, so `whole` may be one more.
    """
    if not math.isfinite(bound) or bound < 0:
        return f"its bound is {bound:g}"
    if not bound - TOLERANCE * max(1.0, bound) <= whole <= bound + 1:
        return f"its bound of {bound:g} does not round up to {whole}"
    return None


def _refutation(run: BenchRun, graph: Graph, whole: int) -> str | None:
    """Return a fault if some colouring is known to do better than the bound allows.

    First fit gives each vertex at most one colour more than it has earlier neighbours. So it uses
    at most Δ + 1 colours, and their sum is at most n + m.
    """
    if run.optimum and run.optimum.lower > run.optimum.upper:
        return "its bounds on the optimum are out of order"
    if run.minimize == "sum":
        reached = [graph.n + graph.m, run.incumbent]
    else:
        first_fit = int(graph.degrees.max(initial=-1)) + 1
        reached = [first_fit, run.incumbent, run.optimum.upper if run.optimum else None]
    best = min(value for value in reached if value is not None)
    return f"it claims {whole}, and a colouring reaches {best}" if whole > best else None
