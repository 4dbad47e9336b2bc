"""What `bound` and `assign` share: the flags of a search, and of the files that it writes."""

from collections.abc import Callable
from pathlib import Path
from typing import TYPE_CHECKING, TypeVar

import click

from fdcuts_cli.cli import options
from fdcuts_cli.cli.options import option, together
from fdcuts_cli.support.errors import InputError

if TYPE_CHECKING:
    from fdcuts_cli.inputs.read import Reading

T = TypeVar("T")
_MOST_DRAWN = 200

search_flags = together(
    option(
        "--certificate",
        type=click.Path(),
        help="Write a certificate to this file; for several graphs, to NAME.json in this folder.",
    ),
    option(
        "--coloring",
        type=click.Path(),
        help="Write the colouring in the graph's own names, as CSV or to an .xlsx workbook; for "
        "several graphs, to NAME.csv in this folder.",
    ),
    option(
        "--draw", type=options.FILE, help="Draw a small coloured graph to a .png, .svg or .pdf."
    ),
    option(
        "--resume",
        type=click.Path(exists=True, path_type=Path),
        metavar="CERTIFICATE",
        help="Verify this certificate and go on from it; for several graphs, a folder of them.",
    ),
    option(
        "--threads",
        type=click.IntRange(1, 256),
        default=1,
        metavar="N",
        help="Cores for one graph. With more than one, a seed no longer fixes the result.",
    ),
    option("--seed", type=click.IntRange(0), default=0, help="Seed of the randomised searches."),
    options.memory_limit,
    options.campaign,
    options.output_format,
)


def for_drawing(
    pose: "Callable[[Reading], T]", path: Path | None, graphs: int
) -> "Callable[[Reading], T]":
    """Return a function that poses the problem, and with --draw refuses what cannot be drawn."""
    if path is None:
        return pose
    from fdcuts_cli.report.figures import picture_format

    picture_format(path)
    if graphs > 1:
        raise InputError(f"--draw takes one graph, and there are {graphs:,}")

    def ask(read: "Reading") -> T:
        if read.graph.n > _MOST_DRAWN:
            raise InputError(f"--draw takes up to {_MOST_DRAWN} vertices, not {read.graph.n:,}")
        return pose(read)

    return ask
