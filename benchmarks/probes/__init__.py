"""The inputs and work that `make operation-times` measures. Any file here may add some.

A probe prepares an input and returns the work to time. The work returns the seconds that the table
predicts for it, from the search's own account wherever that can be had on its own.
"""

from collections.abc import Callable

from fdcuts_cli.graphs.graph import Graph

Work = Callable[[], float]
PROBES: list[tuple[tuple[str, ...], str, Callable[[Graph], Work], tuple[int, float]]] = []


def probe(
    names: str, n: int, p: float
) -> Callable[[Callable[[Graph], Work]], Callable[[Graph], Work]]:
    """Register a probe of the costs `names`, to be run on G(n, p)."""

    def register(prepare: Callable[[Graph], Work]) -> Callable[[Graph], Work]:
        PROBES.append((tuple(names.split()), prepare.__name__, prepare, (n, p)))
        return prepare

    return register
