"""The 131 public DIMACS graphs: sizes, checksums and published bounds."""

import json
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from fdcuts_cli.graphs.graph import Graph


@dataclass(frozen=True)
class Entry:
    """What is known of one public graph. `source` is where `best_coloring` was published.

    `best_lower` is the highest lower bound in the tables of `lower_source`, or None where they
    disagree. A paper outside them may have more. `proven` says that the two bounds meet.
    """

    name: str
    n: int
    m: int
    checksum: str
    best_coloring: int
    proven: bool
    in_paper: bool
    source: str
    best_lower: int | None
    lower_source: str


@cache
def entries() -> dict[str, Entry]:
    """Return the catalogue by name."""
    document = json.loads(files(__name__).joinpath("catalog.json").read_bytes())
    usual = {
        "source": document["best_coloring_source"],
        "lower_source": document["best_lower_source"],
    }
    return {row["name"]: Entry(**usual | row) for row in document["graphs"]}


def paper_names() -> list[str]:
    """Return the names of the 23 graphs in the paper's Tables 4 and 5."""
    return [entry.name for entry in entries().values() if entry.in_paper]


@cache
def _checksums() -> dict[str | None, Entry]:
    return {entry.checksum: entry for entry in reversed(entries().values())}


def by_checksum(checksum: str | None) -> Entry | None:
    """Find the graph that has these edges."""
    return _checksums().get(checksum)


def identify(graph: Graph) -> Entry | None:
    """Find a graph by its edges. A file's name proves nothing, so it plays no part."""
    return by_checksum(graph.checksum)
