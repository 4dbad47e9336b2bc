"""The largest input that is read. The DIMACS set stays under 6,000 vertices and 500,000 edges."""

from fdcuts_cli.support.errors import InputError

MAX_VERTICES = 2_000_000
MAX_EDGES = 20_000_000
MAX_BYTES = 512 * 2**20


def check_size(where: str, vertices: int = 0, edges: int = 0) -> None:
    """Refuse a graph past the limits. Call it before allocating anything of that size."""
    for count, limit, what in ((vertices, MAX_VERTICES, "vertices"), (edges, MAX_EDGES, "edges")):
        if count > limit:
            raise InputError(f"{where}: {count:,} {what} is over the limit of {limit:,}")
