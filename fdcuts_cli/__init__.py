"""Lower bounds on the chromatic number from finite-domain cuts.

The names in `__all__` are the public API (docs/guides/python.md). Every module below is private.
The names are imported on first use, so that the command line starts quickly.
"""

from collections.abc import Iterator
from types import ModuleType
from typing import TYPE_CHECKING

from fdcuts_cli.support.errors import InputError, RunError
from fdcuts_cli.version import __version__

if TYPE_CHECKING:
    from fdcuts_cli.api.chromatic import ChromaticBounds, chromatic_bounds, verify_certificate
    from fdcuts_cli.api.costs import CheapestColoring, cheapest_coloring
    from fdcuts_cli.api.cuts import check_inequality, find_cuts
    from fdcuts_cli.api.frames import load_results, run_bench
    from fdcuts_cli.api.given import read_graph
    from fdcuts_cli.api.lp import LpBound, lp_bound
    from fdcuts_cli.checker.verify import Verdict
    from fdcuts_cli.relaxation.cuts.facets.verdict import InequalityVerdict
    from fdcuts_cli.relaxation.cuts.found import FoundStructure, Inequality
    from fdcuts_cli.relaxation.cuts.plugins import Weighting, XCut, cut_family
    from fdcuts_cli.relaxation.lp.pulp_model import add_cuts

__all__ = [
    "CheapestColoring",
    "ChromaticBounds",
    "FoundStructure",
    "Inequality",
    "InequalityVerdict",
    "InputError",
    "LpBound",
    "RunError",
    "Verdict",
    "Weighting",
    "XCut",
    "__version__",
    "add_cuts",
    "cheapest_coloring",
    "check_inequality",
    "chromatic_bounds",
    "cut_family",
    "find_cuts",
    "load_results",
    "lp_bound",
    "read_graph",
    "run_bench",
    "verify_certificate",
]


def __dir__() -> list[str]:
    return __all__


def _public_modules() -> Iterator[ModuleType]:
    """Import and yield the modules that hold the public names, the lightest first."""
    from fdcuts_cli.relaxation.cuts import found, plugins

    yield from (plugins, found)
    from fdcuts_cli.relaxation.lp import pulp_model

    yield pulp_model
    from fdcuts_cli.api import chromatic, costs, cuts, given, lp

    yield from (chromatic, costs, cuts, given, lp)
    from fdcuts_cli.api import frames

    yield frames


if not TYPE_CHECKING:

    def __getattr__(name: str) -> object:
        if name in __all__:
            for module in _public_modules():
                if hasattr(module, name):
                    return getattr(module, name)
        raise AttributeError(f"module 'fdcuts_cli' has no attribute {name!r}")
