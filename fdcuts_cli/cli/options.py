"""Options that several commands share."""

import math
import re
from collections.abc import Callable
from functools import wraps
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, TypeAlias, TypedDict, TypeVar

import click

from fdcuts_cli.support.defaults import MAX_NONZEROS

if TYPE_CHECKING:
    from fdcuts_cli.chromatic.problems.options import ProblemOptions
    from fdcuts_cli.inputs.read import ReadOptions
    from fdcuts_cli.relaxation.cuts.plugins import PluginFile

ProblemFlags: TypeAlias = "ProblemOptions"
Reading: TypeAlias = "ReadOptions"
Plugins: TypeAlias = tuple["PluginFile", ...]
F = TypeVar("F", bound=Callable[..., Any])

FORMATS = ("table", "markdown", "csv", "json", "latex")
SOLVER_NAMES = "cbc, highs, scip, glpk, gurobi, cplex, or another that PuLP drives"
FILE = click.Path(dir_okay=False, path_type=Path)
FOLDER = click.Path(file_okay=False, path_type=Path)


Colors = int | Literal["auto"] | None


class SearchSettings(TypedDict):
    """The values of `search_options` and `time_limit`."""

    max_overlap: int
    max_cycles: int | None
    time_limit: float


class RowSettings(SearchSettings):
    """The options of `bench` that go to every row as they are."""

    plugins: Plugins
    colors: Colors
    reduce: bool
    memory_limit: int | None
    max_nonzeros: int
    repeat: int
    integer: bool
    seed: int
    solver_options: tuple[str, ...]
    minimize: str


def seconds(text: str) -> float:
    """Parse a time limit."""
    if not 0 < (value := float(text)) < math.inf:
        raise ValueError(f"{text} is not a positive number of seconds")
    return value


def size(text: str) -> int:
    """Parse a memory size. A bare number is in MiB.

    >>> size("2G") == size("2048") == size("2 GiB") == 2**31
    True
    """
    match = re.fullmatch(r"(\d+\.?\d*) *(?:([kmgt])(?:i?b)?)?", str(text).strip().lower())
    if not match or not float(match[1]):
        raise ValueError(f"{text!r} is not a size such as 500M or 2G")
    return int(float(match[1]) * 1024 ** (" kmgt".index(match[2] or "m")))


def color_limit(text: str) -> int | str:
    """Parse --colors."""
    if text != "auto" and not (text.isdecimal() and int(text) > 0):
        raise ValueError(f"{text!r} is neither a positive whole number nor 'auto'")
    return text if text == "auto" else int(text)


def split_list(text: str) -> list[str]:
    """Split a comma-separated option, dropping repeats."""
    return list(dict.fromkeys(part.strip() for part in text.split(",")))


def together(*decorators: Callable[[Any], Any]) -> Callable[[F], F]:
    """Apply options as if they were written one above another."""

    def apply(function: F) -> F:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def option(*names: str, **settings: Any) -> Callable[[F], F]:
    """Return a click option whose default is shown."""
    return click.option(*names, **{"show_default": True, **settings})


def time_limit(default: float, covers: str) -> Callable[[F], F]:
    """Return the option --time-limit, with a command's own default."""
    return option("--time-limit", type=seconds, default=default, metavar="S", help=covers)


output_format = option(
    "--format", "form", type=click.Choice(FORMATS), default="table", help="What goes to stdout."
)


class _InputFormat(click.Option):
    """The option --input-format. Its help lists the registry, which is imported only then."""

    def get_help_record(self, ctx: click.Context) -> tuple[str, str] | None:
        from fdcuts_cli.inputs.formats import registry

        *names, last = sorted(registry.FORMATS)
        self.help = f"Read files as {', '.join(names)} or {last}.  [default: told from each]"
        return super().get_help_record(ctx)


def reading(command: Callable[..., None]) -> Callable[..., None]:
    """Add the flags that say how files are read. The command gets them as `reading`."""

    @option("--input-format", cls=_InputFormat, metavar="F")
    @option(
        "--columns",
        metavar="A,B",
        help="A table's two columns that hold an edge, or a group and its member; by header or by "
        "number from 1.",
    )
    @option("--sheet", metavar="NAME", help="The sheet of a workbook.")
    @option("--min-weight", type=float, metavar="W", help="Keep the edges that weigh at least W.")
    @wraps(command)
    def with_reading(**given: object) -> None:
        from fdcuts_cli.inputs.read import ReadOptions

        chosen = map(given.pop, ("input_format", "columns", "sheet", "min_weight"))
        command(reading=ReadOptions.of(*chosen), **given)

    return with_reading


def problem(command: Callable[..., None]) -> Callable[..., None]:
    """Add the flags that pose another problem. The command gets them as `problem_options`."""

    @option(
        "--colors",
        type=click.IntRange(1),
        metavar="K",
        help="Decide whether K colours suffice. With costs, the colours are 1 to K.",
    )
    @option(
        "--allowed",
        type=FILE,
        help="A table vertex,color with a row for each colour that a vertex may take.",
    )
    @option(
        "--allowed-columns",
        metavar="VERTEX,COLOR",
        help="That table's columns, by heading or number; three with --edges. day&slot makes one "
        "name of two columns, 2-4 reads several, and COLOR:list reads lists in the cells.",
    )
    @option("--allowed-sheet", metavar="NAME", help="That table's sheet in a workbook.")
    @option("--edges", is_flag=True, help="Colour the edges.")
    @option(
        "--distance",
        type=click.IntRange(1),
        default=1,
        metavar="D",
        help="Make the vertices, or edges, within this distance differ.",
    )
    @option("--plain", is_flag=True, help="Ignore the colours that a DIMACS file's f lines allow.")
    @wraps(command)
    def with_problem(
        colors: int | None,
        allowed: Path | None,
        allowed_columns: str | None,
        allowed_sheet: str | None,
        edges: bool,
        distance: int,
        plain: bool,
        **others: object,
    ) -> None:
        from fdcuts_cli.chromatic.problems.options import ProblemOptions
        from fdcuts_cli.cli.progress import notify

        posed = colors, allowed, edges, distance, plain, allowed_columns, allowed_sheet
        command(problem_options=ProblemOptions.of(*posed, notify), **others)

    return with_problem


search_options = together(
    option(
        "--max-overlap",
        type=click.IntRange(1, 64),
        default=3,
        metavar="S",
        help="Search for cycles of s-cliques, for s = 1..S.",
    ),
    option(
        "--max-cycles",
        type=click.IntRange(0),
        metavar="N",
        help="Make cuts of the N strongest cycles only.",
    ),
)
colors = option(
    "--colors",
    type=color_limit,
    metavar="N|auto",
    help="Colours in the model: n by default, as in the paper; auto takes a greedy colouring's.",
)
minimize = option(
    "--minimize",
    type=click.Choice(["colors", "sum"]),
    default="colors",
    help="The number of colours, or the sum of all vertices' colours, counted from 1.",
)
max_nonzeros = option(
    "--max-nonzeros",
    type=click.IntRange(0, 2**31 - 1),
    default=MAX_NONZEROS,
    metavar="N",
    help="Build no LP larger than this.",
)
reduce = option(
    "--reduce",
    is_flag=True,
    help="Get each LP's exact value without building it, wherever that can be done.",
)
jobs = option(
    "--jobs",
    "-j",
    type=click.IntRange(1, 4096),
    metavar="N",
    help="Rows to run at a time, each in its own process.  [default: 1]",
)
memory_limit = option(
    "--memory-limit",
    type=size,
    metavar="SIZE",
    help="Memory for one row, solver included, such as 500M or 2G.",
)


def _check_solver(context: click.Context, _: object, name: str) -> str:
    if not context.resilient_parsing:
        from fdcuts_cli.relaxation.lp.solvers import check_solver

        check_solver(name)
    return name


solver = option(
    "--solver",
    default="cbc",
    metavar="NAME",
    callback=_check_solver,
    help=f"One of {SOLVER_NAMES}.",
)


def _load_plugins(context: click.Context, _: object, paths: tuple[Path, ...]) -> Plugins:
    if not paths or context.resilient_parsing:
        return ()
    from fdcuts_cli.relaxation.cuts.plugins import PluginFile, load_plugins

    files = tuple(PluginFile.read(path) for path in dict.fromkeys(paths))
    load_plugins(files)
    return files


plugins = option(
    "--plugin",
    "plugins",
    type=FILE,
    multiple=True,
    callback=_load_plugins,
    help="A Python file that defines cut families. It is run, so it must be one you trust.",
)
campaign = together(
    jobs,
    option("--out", type=FOLDER, help="Store each row here, and resume from what is here."),
    option("--scheduler", metavar="ADDRESS", help="Run the rows on this Dask cluster."),
)
