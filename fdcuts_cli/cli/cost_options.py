"""The flags that pose a problem of costs, for `assign` and `verify`."""

from collections.abc import Callable
from functools import wraps
from typing import TYPE_CHECKING, Any, TypeAlias, cast

import click

from fdcuts_cli.cli.options import FILE, option, problem, together

if TYPE_CHECKING:
    from fdcuts_cli.costs.options import CostOptions

CostFlags: TypeAlias = "CostOptions"

_TABLES = {
    "palette": "COLOR,COST,CAPACITY,MINIMUM",
    "costs": "VERTEX,COLOR,COST",
    "keep": "VERTEX,COLOR",
    "sizes": "VERTEX,SIZE",
}
_CHOICES = [f"{table}_{part}" for table in _TABLES for part in ("columns", "sheet")]
_OTHERS = "minimize", "change_cost", "balance", "decimal_mark"


def _table(name: str, holds: str, **settings: Any) -> Callable[[Any], Any]:
    """Return a table's flag, and the two that choose its columns and its sheet."""
    return together(
        option(f"--{name}", help=holds, **{"type": FILE, **settings}),
        option(f"--{name}-columns", metavar=_TABLES[name], help="Its columns."),
        option(f"--{name}-sheet", metavar="NAME", help="Its sheet in a workbook."),
    )


def costs(command: Callable[..., None]) -> Callable[..., None]:
    """Add the flags that pose costs, and those of `options.problem`, which it takes the place of.

    The command gets them as `cost_options`, which has the latter as its `problem_options`.
    """

    @_table("palette", "The colours in order: a table color, and any of cost, capacity, minimum.")
    @_table("costs", "A table vertex,color,cost, or a grid. The cost `no` forbids a pair.")
    @option("--minimize", type=click.Choice(["sum"]), help="Make the k-th colour cost k.")
    @_table("keep", "An earlier colouring, from which each move has a cost.")
    @option("--change-cost", metavar="C", help="The cost of a move.  [default: 1]")
    @_table(
        "sizes",
        "What a vertex takes of a capacity: a table vertex,size, or the number of groups that "
        "hold it.  [default: 1]",
        type=str,
        metavar="FILE|groups",
    )
    @option("--balance", is_flag=True, help="Give the colours equally many vertices, within one.")
    @option(
        "--decimal-mark",
        type=click.Choice(["point", "comma"]),
        help="How to read a number such as 1,500 in these tables.",
    )
    @problem
    @wraps(command)
    def with_costs(**given: Any) -> None:
        from fdcuts_cli.cli.progress import notify
        from fdcuts_cli.costs.options import CostOptions

        chosen = {name: given.pop(name) for name in (*_TABLES, *_CHOICES, *_OTHERS)}
        posed = CostOptions.of(
            **chosen, problem_options=given.pop("problem_options"), notify=notify
        )
        command(cost_options=posed, **given)

    return cast("Callable[..., None]", with_costs)
