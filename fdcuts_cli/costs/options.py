"""Checks the flags of `assign` and reads their tables, once for all of its graphs."""

from collections.abc import Callable
from dataclasses import dataclass, replace
from fractions import Fraction
from os import PathLike
from pathlib import Path
from typing import Any

from fdcuts_cli.chromatic.problems.options import ProblemOptions
from fdcuts_cli.costs.posed import PosedCosts
from fdcuts_cli.costs.posing import Wanted, pose
from fdcuts_cli.costs.scaling import check_pairs
from fdcuts_cli.inputs.context import Context
from fdcuts_cli.inputs.costs.cost_table import CostTable
from fdcuts_cli.inputs.costs.given import Given, spelt
from fdcuts_cli.inputs.costs.numbers import MARKS, Numbers
from fdcuts_cli.inputs.costs.palette import ROLES, Color, Palette, given_palette, read_palette
from fdcuts_cli.inputs.costs.sizes import size_roles
from fdcuts_cli.inputs.read import Notify, Reading, ReadOptions
from fdcuts_cli.inputs.tables.fields import Choice, Role, coloring_roles
from fdcuts_cli.support.arguments import flag, whole_or_none
from fdcuts_cli.support.errors import InputError

GROUPS = "groups"
"""The value of --sizes that counts the groups of each vertex."""


@dataclass(frozen=True)
class CostOptions:
    """The flags that pose a problem of costs.

    `given` is set if any is one that `bound` lacks. `files` has the files that were read, by flag.
    They are read whole at once, so a new colouring may replace that of --keep.
    """

    wanted: Wanted
    given: bool
    files: dict[str, Path]
    notify: Notify

    @classmethod
    def of(
        cls,
        *,
        palette: object = None,
        colors: object = None,
        costs: object = None,
        minimize: object = None,
        keep: object = None,
        change_cost: object = None,
        sizes: object = None,
        balance: object = False,
        decimal_mark: object = None,
        problem_options: ProblemOptions | None = None,
        notify: Notify = lambda _: None,
        **choices: object,
    ) -> "CostOptions":
        """Check a user's choices, and read the tables: files, DataFrames or dicts.

        `colors` is by default that of `problem_options`. `choices` are `palette_columns`,
        `palette_sheet`, and the same for `costs`, `keep` and `sizes`.
        """
        base, notify = problem_options or ProblemOptions(), _once(notify)
        base = replace(base, colors=whole_or_none("colors", colors, 1) or base.colors)
        by_groups = isinstance(sizes, str) and sizes == GROUPS
        tables = {"palette": palette, "costs": costs, "keep": keep}
        tables["sizes"] = None if by_groups else sizes
        _check_choices(tables, choices)
        _check_word("--minimize", minimize, "sum")
        _check_word("--decimal-mark", decimal_mark, *MARKS)
        mark = MARKS.get(str(decimal_mark))
        if change_cost is not None and keep is None:
            raise InputError("--change-cost is the cost of leaving a colouring, so add --keep")
        if by_groups and base.edges:
            raise InputError("--sizes groups counts the groups of vertices, and not of --edges")
        if mark and all(table is None for table in tables.values()):
            raise InputError("--decimal-mark needs a table: --palette, --costs or --sizes")

        def chosen(name: str) -> tuple[object, object]:
            return choices.get(f"{name}_columns"), choices.get(f"{name}_sheet")

        def table(name: str, roles: tuple[Role, ...]) -> Given | None:
            choice = Choice.of(f"--{name}", roles, *chosen(name))
            return None if tables[name] is None else Given.of(tables[name], roles, choice)

        offered = _palette(palette, base.colors, chosen("palette"), mark, notify)
        if sizes is not None and not (offered and offered.limited):
            notify(
                "warning: --sizes changes nothing, since no colour has a capacity or a minimum "
                "in --palette" + "; --balance counts vertices" * bool(balance)
            )
        wanted = Wanted(
            base,
            offered,
            None if costs is None else CostTable.of(costs, base.edges, offered, *chosen("costs")),
            minimize is not None,
            table("keep", coloring_roles(base.edges)),
            Fraction(1) if change_cost is None else _change_cost(change_cost, mark),
            table("sizes", size_roles(base.edges)),
            by_groups,
            flag("balance", balance),
            mark,
        )
        given = wanted.balance or any(x is not None for x in (minimize, sizes, *tables.values()))
        paths = {**tables, "allowed": base.path}.items()
        files = {f"--{name}": Path(p) for name, p in paths if isinstance(p, str | PathLike)}
        return cls(wanted, given, files, notify)

    @property
    def problem_options(self) -> ProblemOptions:
        """The flags that `bound` has too."""
        return self.wanted.base

    def reading(self, options: ReadOptions) -> ReadOptions:
        """Return the read options, set to keep what the problem needs of a graph's file."""
        return replace(self.problem_options.reading(options), counting=self.wanted.by_groups)

    def pose(self, read: Reading) -> PosedCosts:
        """Return the problem that the options pose on this graph."""
        return pose(self.wanted, read, self.notify)


def _once(notify: Notify) -> Callable[[str], None]:
    """Return a `notify` that says each thing once, however many graphs there are."""
    said: set[str] = set()

    def tell(message: str) -> None:
        if message not in said:
            said.add(message)
            notify(message)

    return tell


def _check_word(name: str, value: object, *words: str) -> None:
    if value is not None and not (isinstance(value, str) and value in words):
        raise InputError(f"{name} takes {' or '.join(words)}, not {value!r}")


def _check_choices(tables: dict[str, object], choices: dict[str, object]) -> None:
    for keyword, value in choices.items():
        name, _, part = keyword.partition("_")
        if name not in tables or part not in ("columns", "sheet"):
            raise TypeError(f"got an unexpected keyword argument {keyword!r}")
        if value is not None and tables[name] is None:
            raise InputError(f"--{name}-{part} needs a table for --{name}")


def _change_cost(value: object, mark: str | None) -> Fraction:
    numbers = Numbers([], Context("--change-cost"), True, mark)
    return numbers.read(spelt(value), "the cost of a move", negative=False)


def _palette(
    given: Any, colors: int | None, chosen: tuple[object, object], mark: str | None, notify: Notify
) -> Palette | None:
    """Return the colours of --palette or --colors, if either was given."""
    if given is not None and colors is not None:
        raise InputError("--palette and --colors both give the colours; give one of them")
    if colors is not None:
        check_pairs(1, colors)
        own = {str(k): k for k in range(1, colors + 1)}
        return Palette([*map(Color, own)], "--colors", own)
    if given is None:
        return None
    table = given_palette(given, Choice.of("--palette", ROLES, *chosen))
    check_pairs(1, len(table.fields.rows) if table.fields else 0)
    palette = read_palette(table, mark)
    table.file.tell(notify)
    return palette
